//! The route for any curve of genus 2, after Gaudry and Schost: (t, s) modulo small primes ℓ from the
//! ℓ-torsion, then a search in two dimensions.

use super::answer::Answer;
use super::context::Context;
use super::costs::Costs;
use super::finish::{Verdict, finish};
use super::job::{TableText, Work};
use super::planner::{Offer, Plan, plan};
use super::settle::{Known, after_search};
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::local::{cartier_manin, schoof};
use crate::pace::Pace;
use crate::poly::Poly;
use crate::report::{CongruenceReport, Report};
use crate::search::{Candidates, Congruence, Shape};
use crate::spec::CurveSpec;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

const MOST_BITS: u64 = 56;
/// Over extensions the Cartier–Manin matrix is cheap, and the planner's estimate decides up to here.
const MOST_EXTENSION_BITS: u64 = 64;
/// The source of the congruence modulo p, and the method of a count that has one.
const MATRIX: &str = "cartier-manin";
const PRIMES: [u32; 7] = [2, 3, 5, 7, 11, 13, 17];

const ADVICE: &str = "Without real multiplication, prime fields of up to 56 bits are feasible, and extension fields \
    of 40 to 64, the more for a lower degree. Curves with RM by Z[φ], such as y^2 = x^5 - 5x^3 + 5x + a, go much \
    further: to 128 bits and beyond.";

/// χ modulo ℓ: from the ℓ-torsion, or for ℓ = p from the Cartier–Manin matrix.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TorsionWork {
    /// A sextic.
    curve: CurveSpec,
    ell: u32,
}

impl Work for TorsionWork {
    type Output = CongruenceReport;

    fn label(&self) -> String {
        if self.curve.field.p == self.ell.into() {
            return "the Cartier–Manin matrix".to_owned();
        }
        format!("Frobenius on the {}-torsion", self.ell)
    }

    async fn run(self, _: TableText, pace: &Pace) -> Result<CongruenceReport> {
        let ell = self.ell;
        if self.curve.field.p == ell.into() {
            let residues = cartier_manin::residues(&self.curve, pace).await;
            let pair = residues.and_then(|[t, s]| Some([t.to_u32()?, s.to_u32()?]));
            let pair =
                pair.ok_or_else(|| Error::internal("The Cartier–Manin matrix could not be computed."))?;
            return Ok(CongruenceReport {
                ell,
                pairs: vec![pair],
                source: MATRIX.to_owned(),
                ..Default::default()
            });
        }
        let found = with_field!(
            &self.curve.field,
            [Prime64, Quadratic64, Extension64],
            |k| schoof::pairs(&Poly::new(k.elements(&self.curve.f), k), ell, pace, k).await,
            else Err("the field is too large")
        );
        let blank = CongruenceReport { ell, source: "torsion".to_owned(), ..Default::default() };
        Ok(match found {
            Ok((pairs, kernel_degree)) => CongruenceReport { pairs, kernel_degree, ..blank },
            Err(obstacle) => CongruenceReport {
                pairs: (0..ell * ell).map(|i| [i / ell, i % ell]).collect(),
                note: Some(format!("Schoof's step was given up, as {obstacle}")),
                ..blank
            },
        })
    }
}

/// One count by this route.
struct GeneralCount<'a> {
    context: &'a Context,
    curve: &'a CurveSpec,
    /// By increasing ℓ.
    congruences: Vec<CongruenceReport>,
}

impl GeneralCount<'_> {
    /// The candidates that the first so many congruences leave.
    fn candidates(&self, count: usize) -> Candidates {
        let congruences = self.congruences[..count]
            .iter()
            .map(|known| Congruence::pairs(known.ell, &known.pairs))
            .collect();
        Candidates { shape: Shape::Pair, q: self.curve.field.order(), congruences }
    }

    fn publish(&self, report: &mut Report) {
        report.initial_candidates = Some(self.candidates(0).count_text());
        report.congruences = self.congruences.clone();
        for (i, congruence) in report.congruences.iter_mut().enumerate() {
            congruence.candidates = Some(self.candidates(i + 1).count_text());
        }
    }

    fn method(&self) -> &'static str {
        if self.congruences.iter().any(|known| known.source == MATRIX) { MATRIX } else { "schoof" }
    }

    /// χ modulo p. Over a prime field the torsion and the search together are always faster.
    fn matrix_offer(&self) -> Option<Offer<TorsionWork>> {
        let field = &self.curve.field;
        let ell = field.p.to_u32().filter(|_| field.degree() > 1 && self.method() != MATRIX)?;
        Some(Offer {
            work: Some(TorsionWork { curve: self.curve.clone(), ell }),
            bits: 2.0 * f64::from(ell).log2(),
            seconds: cartier_manin::estimated_seconds(field)?,
            required: false,
        })
    }

    /// The next round, or the refusal.
    fn plan(&self) -> Result<Plan<TorsionWork>> {
        let (field, costs) = (&self.curve.field, Costs::new(&self.curve.field));
        let (q, bits) = (field.order(), field.order().bits());
        if bits > if field.degree() == 1 { MOST_BITS } else { MOST_EXTENSION_BITS } {
            return Err(Error::limit(format!(
                "This curve has no RM that the count can use, and a field of {bits} bits is too large. {ADVICE}"
            )));
        }
        let offer = |ell: u32| {
            let known = self.congruences.iter().find(|known| known.ell == ell);
            // The kernel polynomial is interpolated from nearly 3ℓ⁴ points.
            let possible = field.p != ell.into()
                && q > (6 * ell.pow(4)).into()
                && known.is_none_or(|known| known.source != "torsion");
            let bits = known.map_or(f64::from(ell * ell), |known| known.pairs.len() as f64).log2();
            let work = Some(TorsionWork { curve: self.curve.clone(), ell });
            (possible && bits > 0.0).then(|| Offer {
                work,
                bits,
                seconds: costs.torsion(ell.into()),
                required: ell == 2,
            })
        };
        let offers = PRIMES.into_iter().filter_map(offer).chain(self.matrix_offer()).collect();
        let plan = plan(self.context, offers, &self.candidates(self.congruences.len()), costs.search_step(2));
        plan.commit(self.context, ADVICE)?;
        Ok(plan)
    }

    async fn run(&mut self, works: Vec<TorsionWork>) -> Result<()> {
        let context = self.context;
        context.edit(|report| self.publish(report));
        let receive = |_, found: CongruenceReport| {
            self.congruences.retain(|known| known.ell != found.ell);
            self.congruences.push(found);
            self.congruences.sort_by_key(|known| known.ell);
            context.edit(|report| self.publish(report));
        };
        context.run(works, receive).await
    }
}

/// Refuses a curve that this route cannot count.
pub(super) fn check_limit(context: &Context, curve: &CurveSpec) -> Result<()> {
    GeneralCount { context, curve, congruences: Vec::new() }.plan().map(drop)
}

/// Counts a sextic, starting from any congruences that are known.
pub(super) async fn count(
    context: &Context,
    curve: &CurveSpec,
    congruences: Vec<CongruenceReport>,
) -> Result<Answer> {
    let mut count = GeneralCount { context, curve, congruences };
    loop {
        let works = count.plan()?.works;
        if works.is_empty() {
            break;
        }
        count.run(works).await?;
    }
    let (candidates, method) = (count.candidates(count.congruences.len()), count.method());
    let known = match finish(context, curve, &candidates, method).await? {
        Verdict::Proved(answer) => return Ok(answer),
        Verdict::Undecided(Some(pairs)) => Known::Among(pairs),
        Verdict::Undecided(None) => Known::Congruent(candidates.congruences),
    };
    after_search(context, curve, known, method).await
}
