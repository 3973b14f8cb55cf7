//! The jobs of genus 1: one step on one prime ℓ.

use crate::count::job::{TableText, Work};
use crate::curve::elliptic::Elliptic;
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::local::elliptic::{Request, examine, schoof};
use crate::pace::Pace;
use crate::report::IdealReport;
use crate::spec::CurveSpec;
use serde::{Deserialize, Serialize};

/// The most bits of p for which these jobs and the search are compiled.
pub(super) const MOST_BITS: u64 = 256;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum PrimeStep {
    /// Atkin's step, and perhaps Elkies'.
    Isogenies(Request),
    Schoof(u32),
}

impl PrimeStep {
    pub fn ell(self) -> u32 {
        match self {
            Self::Isogenies(Request { ell, .. }) | Self::Schoof(ell) => ell,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PrimeWork {
    pub(super) curve: CurveSpec,
    /// What is known of the prime so far.
    pub(super) known: Box<IdealReport>,
    pub(super) step: PrimeStep,
}

impl PrimeWork {
    async fn take_step<F: Field>(&self, pace: &Pace, k: &F) -> IdealReport {
        let (curve, mut report) = (Elliptic::jacobian_of(&k.elements(&self.curve.f), k), *self.known.clone());
        match self.step {
            PrimeStep::Schoof(ell) => match schoof(&curve, ell, pace).await {
                Some((t, degree)) => report.settle("schoof", t, None, Some(degree)),
                None => report.remark("Schoof's step found no relation"),
            },
            PrimeStep::Isogenies(request) => {
                let finding = examine(&curve, request, pace).await;
                finding.remark.into_iter().for_each(|remark| report.remark(remark));
                finding.constraint.into_iter().for_each(|constraint| report.constrain(constraint));
                if let Some([eigenvalue, t]) = finding.eigenvalue {
                    report.settle("elkies", t, Some(eigenvalue), Some(request.ell as usize / 2));
                }
                report.polynomials = finding.polynomials;
            }
        }
        report
    }
}

impl Work for PrimeWork {
    type Output = IdealReport;

    fn label(&self) -> String {
        match self.step {
            PrimeStep::Isogenies(request) => format!("the modular polynomial for ℓ = {}", request.ell),
            PrimeStep::Schoof(ell) => format!("Schoof's step for ℓ = {ell}"),
        }
    }

    async fn run(self, _: TableText, pace: &Pace) -> Result<IdealReport> {
        with_field!(
            &self.curve.field,
            [Prime64, Prime128, Prime192, Prime256, Quadratic64, Quadratic128, Extension64],
            |k| Ok(self.take_step(pace, k).await),
            else Err(Error::limit("The field is too large for the steps on primes."))
        )
    }
}
