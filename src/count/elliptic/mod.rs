//! The routes of genus 1: Schoof, Elkies and Atkin, and the short cuts for special invariants.

mod offers;
mod primes;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub(super) use primes::PrimeWork;

use super::answer::Answer;
use super::check::CheckWork;
use super::context::{Context, Method, Options};
use super::costs::Costs;
use super::direct;
use super::finish::{Verdict, finish};
use super::ledger::Ledger;
use super::planner::{Plan, plan};
use crate::curve::elliptic::Elliptic;
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::golden::ResidueField;
use crate::local::elliptic::cm::Multiplication;
use crate::report::IdealReport;
use crate::search::{Shape, Vector};
use crate::spec::{CurveSpec, FieldSpec, Value};
use crate::zeta::extended_trace;
use num_bigint::BigInt;
use num_traits::Zero;
use offers::{Menu, usable};
use primes::{MOST_BITS, PrimeStep};

/// Over larger fields, the orders of the points of a curve and its twist always determine the trace
/// (Cremona and Sutherland's form of Mestre's theorem).
const LARGEST_AMBIGUOUS_FIELD: u32 = 49;

/// A plan of fewer seconds than this is not worth an extra round.
const LEAST_SPLIT_PLAN: f64 = 0.1;

const ADVICE: &str = "Elliptic curves are counted over prime fields of up to 256 bits, and of up to 512 bits \
    if j is 0, 1728 or another rational invariant with complex multiplication. Over extension fields the \
    reach is least in small characteristic. Each method but auto reaches less.";

/// What the j-invariant says at once.
struct Invariant {
    j: Value,
    multiplication: Option<Multiplication>,
}

impl Invariant {
    fn of(curve: &CurveSpec) -> Result<Self> {
        let invariant = with_field!(&curve.field, |k| {
            let j = Elliptic::jacobian_of(&k.elements(&curve.f), k).j();
            j.map(|j| Self { j: k.value(&j), multiplication: Multiplication::of(&j, k) })
        });
        invariant.ok_or_else(|| Error::internal("An elliptic curve turned out to be singular."))
    }

    /// A curve over F_p with this invariant, if it lies in F_p and the field is larger.
    fn descend(&self, field: &FieldSpec) -> Option<CurveSpec> {
        if field.degree() == 1 || !self.j.0[1..].iter().all(Zero::is_zero) {
            return None;
        }
        let field = FieldSpec::prime(field.p.clone());
        let f = with_field!(
            &field,
            [Prime64, Prime128],
            |k| k.values(&Elliptic::with_j(&k.element(&self.j.0), k)?.cubic()),
            else return None
        );
        Some(CurveSpec { field, f })
    }
}

/// The steps on primes for one curve.
struct Primes<'a> {
    context: &'a Context,
    menu: Menu<'a>,
    ledger: Ledger,
}

impl<'a> Primes<'a> {
    fn new(context: &'a Context, field: &'a FieldSpec, shown: bool) -> Self {
        let menu = Menu { field, method: context.options.method, shown, schoof_tried: Vec::new() };
        Self { context, menu, ledger: Ledger::new(Shape::Integer, field.order()) }
    }

    fn plan(&self) -> Plan<PrimeStep> {
        let step_seconds = Costs::new(self.menu.field).search_step(1);
        plan(self.context, self.menu.offers(&self.ledger), &usable(&self.ledger), step_seconds)
    }

    async fn run(&mut self, curve: &CurveSpec, steps: Vec<PrimeStep>) -> Result<()> {
        let (context, ledger) = (self.context, &mut self.ledger);
        let work = |&step: &PrimeStep| {
            let known = ledger.ideals.iter().find(|prime| prime.ell == step.ell()).cloned();
            let known = known.unwrap_or_else(|| IdealReport::unknown(ResidueField::prime(step.ell()), None));
            PrimeWork { curve: curve.clone(), known: Box::new(known), step }
        };
        let works = steps.iter().map(work).collect();
        let schoof = steps.iter().filter(|step| matches!(step, PrimeStep::Schoof(_)));
        self.menu.schoof_tried.extend(schoof.map(|step| step.ell()));
        context.edit(|report| ledger.publish(report));
        let receive = |_, prime| {
            ledger.record(prime);
            context.edit(|report| ledger.publish(report));
        };
        context.run(works, receive).await
    }

    /// Takes the steps on the small primes, for a count that does not need them.
    async fn show(mut self, curve: &CurveSpec) -> Result<()> {
        let offers = self.menu.offers(&self.ledger).into_iter();
        let wanted = offers.filter(|offer| offer.required && curve.field.p.bits() <= MOST_BITS);
        self.run(curve, wanted.filter_map(|offer| offer.work).collect()).await
    }

    /// Takes the steps that pay, and searches what they leave.
    async fn count(mut self, curve: &CurveSpec) -> Result<Answer> {
        if curve.field.p.bits() > MOST_BITS {
            let bits = curve.field.order().bits();
            return Err(Error::limit(format!("A field of {bits} bits is too large. {ADVICE}")));
        }
        loop {
            let mut plan = self.plan();
            plan.commit(self.context, ADVICE)?;
            if plan.works.is_empty() {
                break;
            }
            // What a prime tells varies by several bits. So the dearest wait, in case the others are enough.
            if plan.seconds > LEAST_SPLIT_PLAN {
                plan.works.drain(..((plan.works.len() - 1) / 2).min(4));
            }
            self.run(curve, plan.works).await?;
        }
        match finish(self.context, curve, &self.ledger.candidates(), self.ledger.method()).await? {
            Verdict::Proved(answer) => Ok(answer),
            Verdict::Undecided(Some(traces)) => {
                let theory = "The search covered every trace that Hasse's bound and the congruences allow.";
                decide(self.context, curve, traces, self.ledger.method(), theory).await
            }
            Verdict::Undecided(None) => Err(Error::internal(
                "The search drew only points of small order, so no count is given. Another seed will do better.",
            )),
        }
    }
}

/// The one among `traces` that the points of the curve and its twist allow. `theory` says why it is there.
async fn decide(
    context: &Context,
    curve: &CurveSpec,
    mut traces: Vec<Vector>,
    method: &'static str,
    theory: &str,
) -> Result<Answer> {
    let mut points = 0;
    for attempt in 1..=4 {
        let seed = context.options.seed.wrapping_add(attempt);
        let (left, checks) = context.run_one(CheckWork { curve: curve.clone(), pairs: traces, seed }).await?;
        (traces, points) = (left, points + checks);
        if let [only] = &traces[..] {
            let proof =
                format!("{theory} Only this one survived {points} fresh points of the curve and its twist.");
            return Ok(Answer { traces: only.clone(), method, proof });
        }
    }
    Err(Error::internal("The checks on points did not leave exactly one trace, so no count is given."))
}

fn as_vectors(traces: impl IntoIterator<Item = BigInt>) -> Vec<Vector> {
    let mut vectors: Vec<_> = traces.into_iter().map(|t| [t, BigInt::ZERO]).collect();
    vectors.sort();
    vectors.dedup();
    vectors
}

/// `shown` says whether to add the steps that only a report needs.
async fn route(context: &Context, curve: &CurveSpec, shown: bool) -> Result<Answer> {
    let (field, invariant, method) = (&curve.field, Invariant::of(curve)?, context.options.method);
    let special = invariant.multiplication.is_some_and(Multiplication::has_extra_automorphisms);
    context.edit(|report| {
        report.j = Some(invariant.j.to_string());
        report.kinds.extend(special.then(|| "extra automorphisms".to_owned()));
    });
    let primes = Primes::new(context, field, shown);
    let listed = if method == Method::Auto { direct::LARGEST_FIELD } else { LARGEST_AMBIGUOUS_FIELD };
    if field.order() <= listed.into() {
        context.announce("direct", "The field is small enough to list.");
        primes.show(curve).await?;
        return direct::count(context, curve).await;
    }
    // Extra automorphisms give most modular polynomials repeated roots, but do not disturb Schoof's step.
    let by_theory = method == Method::Auto || (special && method != Method::Schoof);
    if let Some(multiplication) = invariant.multiplication.filter(|_| by_theory) {
        let reason = format!(
            "The curve's j-invariant has complex multiplication by the order of discriminant −{}.",
            -multiplication.discriminant
        );
        context.announce("cm", reason);
        if method != Method::Auto {
            context.warn(
                "Atkin's and Elkies' steps need j ≠ 0, 1728, so complex multiplication was used.".to_owned(),
            );
        }
        primes.show(curve).await?;
        let traces = with_field!(
            &FieldSpec::prime(field.p.clone()),
            [Prime64, Prime128, Prime192, Prime256, Prime512],
            |k| multiplication.traces(k, field.degree()),
            else Vec::new()
        );
        let theory = "Complex multiplication gives the trace of each twist of the curve.";
        return decide(context, curve, as_vectors(traces), "cm", theory).await;
    }
    if let Some(small) = invariant.descend(field).filter(|_| method == Method::Auto) {
        context
            .announce("elliptic", "The j-invariant lies in F_p, so a curve over F_p gives t up to its sign.");
        let below = context.quietly(Box::pin(route(context, &small, false))).await?;
        primes.show(curve).await?;
        let t = extended_trace(&below.traces[0], &field.p, field.degree());
        let theory = "A proved count over F_p gives the traces of the curve and its twist.";
        return decide(context, curve, as_vectors([-&t, t]), below.method, theory).await;
    }
    context.announce(
        "elliptic",
        "The curve has genus 1. So χ is fixed by the trace t, which has about 4√q candidates.",
    );
    primes.count(curve).await
}

/// Counts a curve of genus 1, and tells the report how.
pub(super) async fn count(context: &Context, curve: &CurveSpec) -> Result<Answer> {
    let answer = route(context, curve, true).await?;
    if (answer.traces[0].magnitude() % &curve.field.p).is_zero() {
        context.edit(|report| report.kinds.push("supersingular".to_owned()));
    }
    Ok(answer)
}

/// The proved trace of y² = f, for f of degree 3 or 4. The report is left as it is.
pub(super) async fn trace(context: &Context, curve: &CurveSpec) -> Result<BigInt> {
    let [t, _] = context.quietly(route(context, curve, false)).await?.traces;
    Ok(t)
}

/// About how long [`trace`] takes on one native thread, for a curve with nothing special about it.
/// It is infinite if the field is too large.
pub(super) fn estimated_seconds(field: &FieldSpec) -> f64 {
    if field.p.bits() > MOST_BITS {
        return f64::INFINITY;
    }
    Primes::new(&Context::new(Options::default()), field, false).plan().seconds
}
