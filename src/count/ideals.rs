//! The jobs of the RM routes: everything that the ideals of one norm can tell.

use super::job::{TableText, Work};
use crate::curve::{RmCurve, RmSpec};
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::golden::PrimeIdeal;
use crate::local::atkin::Constraint;
use crate::local::{elkies::elkies, schoof};
use crate::modular::{ReducedTable, Table};
use crate::pace::Pace;
use crate::poly::Poly;
use crate::report::IdealReport;
use crate::spec::{CurveSpec, FieldSpec};
use serde::{Deserialize, Serialize};

/// A report holds the modular polynomials and their factors up to this norm.
const LARGEST_NORM_SHOWN: u32 = 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum IdealStep {
    /// The pattern.
    Atkin,
    /// The pattern, and Elkies' step if there is a rational root.
    Elkies,
    Schoof,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct IdealWork {
    pub(super) field: FieldSpec,
    pub(super) curve: Box<RmSpec>,
    /// What is known of one ideal, or of the two of one norm.
    pub(super) ideals: Vec<IdealReport>,
    pub(super) step: IdealStep,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Findings {
    pub(super) ideals: Vec<IdealReport>,
    pub(super) warning: Option<String>,
}

impl Work for IdealWork {
    type Output = Findings;

    fn label(&self) -> String {
        let task = if self.step == IdealStep::Schoof { "Schoof's step" } else { "the modular polynomial" };
        format!("{task} for norm {}", self.ideals[0].norm)
    }

    fn table(&self) -> Option<u32> {
        (self.step != IdealStep::Schoof).then(|| self.ideals[0].norm)
    }

    async fn run(mut self, text: TableText, pace: &Pace) -> Result<Findings> {
        let table = match self.table().map(|norm| read_table(norm, text)).transpose() {
            Ok(table) => table,
            Err(error) => {
                self.ideals.iter_mut().for_each(|ideal| ideal.remark("its table could not be read"));
                return Ok(Findings {
                    ideals: self.ideals,
                    warning: Some(format!("{error} The count went on without it.")),
                });
            }
        };
        with_field!(
            &self.field,
            [Prime64, Prime128, Prime192, Quadratic64, Quadratic128, Extension64],
            |k| Ok(self.examine(table.as_ref(), pace, k).await),
            else Err(Error::limit("The field is too large for the steps on ideals."))
        )
    }
}

/// The RM of a sextic, which must be rational.
pub(super) fn find_rm(model: &CurveSpec) -> Result<RmSpec> {
    let found = with_field!(&model.field, |k| RmCurve::new(&Poly::new(k.elements(&model.f), k), k)
        .map(|curve| curve.to_spec(k)));
    found.ok_or_else(|| Error::internal("A curve that was taken to have RM has none."))
}

fn read_table(norm: u32, text: TableText) -> Result<Table> {
    let text = text.unwrap_or_else(|| Err(Error::table(format!("The table for norm {norm} is missing."))))?;
    Table::decode_norm(&text, norm)
        .map_err(|error| Error::table(format!("The table for norm {norm} cannot be used. {error}")))
}

impl IdealWork {
    async fn examine<F: Field>(mut self, table: Option<&Table>, pace: &Pace, k: &F) -> Findings {
        let curve = RmCurve::from_spec(&self.curve, k);
        let (table, count) = (table.map(|table| ReducedTable::new(table, k)), self.ideals.len() as f64);
        for (i, report) in self.ideals.iter_mut().enumerate() {
            let pace = pace.part(i as f64 / count, (i + 1) as f64 / count);
            let Some(ideal) = report.ideal() else { continue };
            pace.pause(0.0).await;
            match &table {
                Some(table) => use_table(&curve, ideal, table, self.step, report, &pace, k).await,
                None => match schoof::golden(&curve, ideal, &pace, k).await {
                    Ok(residue) => report.settle("schoof", residue.u, None, residue.kernel_degree),
                    Err(obstacle) => report.remark(&format!("Schoof's step was given up, as {obstacle}")),
                },
            }
        }
        Findings { ideals: self.ideals, warning: None }
    }
}

async fn use_table<F: Field>(
    curve: &RmCurve<F>,
    ideal: PrimeIdeal,
    table: &ReducedTable<F>,
    step: IdealStep,
    report: &mut IdealReport,
    pace: &Pace,
    k: &F,
) {
    let (conjugate, shown) = (ideal.b < 0, ideal.norm() <= LARGEST_NORM_SHOWN);
    let isogenies = table.at(&if conjugate { curve.point.conjugate(k) } else { curve.point }, k);
    let mut roots = Vec::new();
    let factors = if isogenies.w.is_squarefree(k) {
        let (parts, field) = (isogenies.w.degree_parts(k), ideal.residue_field());
        report.constrain(Constraint::new(field, field.natural(k.order()), &parts.pattern()));
        let factors = parts.factors_up_to(if shown { usize::MAX } else { 1 }, k);
        roots.extend(factors.iter().filter(|factor| factor.degree() == 1).map(|factor| k.neg(&factor[0])));
        factors.into_iter().map(|factor| (factor, 1)).collect()
    } else {
        report.remark("the modular polynomial has a repeated root, so its pattern says nothing");
        if shown { isogenies.w.factor(k) } else { Vec::new() }
    };
    pace.pause(0.4).await;
    let orbits = isogenies.orbits(&factors, k);
    report.neighbours = orbits.neighbours(conjugate);
    report.polynomials = shown.then(|| orbits.polynomials(conjugate));
    if step != IdealStep::Elkies || report.residues.len() == 1 || report.pattern.is_empty() {
        return;
    }
    // Any rational neighbour will do, so a degenerate one is passed over.
    let mut last_obstacle = None;
    for neighbour in roots.iter().filter_map(|root| isogenies.neighbour(root, k)).take(3) {
        match elkies(curve, ideal, &neighbour, &pace.part(0.5, 1.0), k).await {
            Ok(residue) => {
                return report.settle("elkies", residue.u, residue.eigenvalue, residue.kernel_degree);
            }
            Err(obstacle) => last_obstacle = Some(obstacle),
        }
    }
    if let Some(obstacle) = last_obstacle {
        report.remark(&format!("Elkies' step was given up, as {obstacle}"));
    }
}
