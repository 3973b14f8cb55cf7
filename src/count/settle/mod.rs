//! Deciding between candidates for χ, even where the orders of divisors cannot.
//!
//! If the Jacobian is isogenous to E × E, with E of trace a, then q + 1 − a annihilates it, and every
//! (T² − aT + q)(T² − bT + q) passes every check on divisors. Two things still tell them apart:
//!
//! - the order of a subgroup divides χ(1), and likewise χ(−1) for the twist. Once the subgroups are the
//!   whole groups, and q > 135, the Weil bounds leave one multiple of each. Mostly small primes suffice.
//! - the Cartier–Manin matrix gives χ modulo p, and the p-rank then fixes the Newton polygon.
//!
//! Each is tried as far as a budget allows, and the budget grows until one candidate is left. Chance
//! affects only the time: the true χ is never dropped.

mod pool;
mod side;
mod subgroup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::answer::Answer;
use super::check::CheckWork;
use super::context::Context;
use super::costs::Costs;
use super::direct;
use super::job::{TableText, Work};
use crate::curve::Jacobian;
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::local::{cartier_manin, schoof};
use crate::pace::Pace;
use crate::poly::Poly;
use crate::search::{Congruence, Modulus, Vector};
use crate::spec::{CurveSpec, FieldSpec};
use fastrand::Rng;
use num_bigint::BigInt;
use pool::Pool;
use serde::{Deserialize, Serialize};
use side::Side;

/// The divisors drawn from each group for one budget. Each gets a quarter of the steps of the one before.
const SAMPLES: u64 = 5;
/// Fields of up to this many bits are counted directly if all else fails.
const DIRECT_BITS: u64 = 13;

/// The longest that one step may take, in seconds. Past 64 bits, what is not quick is hopeless.
fn patience(field: &FieldSpec) -> f64 {
    if field.order().bits() <= 64 { 600.0 } else { 0.25 }
}

/// What is known of (t, s).
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Known {
    /// It is one of these.
    Among(Vec<Vector>),
    /// It satisfies these, whose moduli are integers.
    Congruent(Vec<Congruence>),
}

/// The few (t, s) that a supersingular surface can have, and some that none has.
pub(super) fn supersingular(field: &FieldSpec) -> Vec<Vector> {
    let mut pool = Pool::all(field);
    pool.require_residues_modulo_p(Default::default(), field);
    pool.into_list().unwrap_or_default()
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SettleWork {
    /// An inert model.
    curve: CurveSpec,
    known: Known,
    seed: u64,
}

/// The pool that this knowledge gives, and the congruences that can only be tested once it is a list.
fn starting_pool(known: Known, modulo_two: [u32; 2], field: &FieldSpec) -> (Pool, Vec<Congruence>) {
    let (mut pool, mut congruences) = match known {
        Known::Among(pairs) => (Pool::listed(pairs, field), Vec::new()),
        Known::Congruent(congruences) => (Pool::all(field), congruences),
    };
    congruences.push(Congruence::pairs(2, &[modulo_two]));
    congruences.retain(|congruence| {
        let (Modulus::Integer(modulus), [only]) = (&congruence.modulus, &congruence.residues[..]) else {
            return true;
        };
        pool.require_residues(only.clone(), &modulus.clone().into());
        false
    });
    (pool, congruences)
}

impl SettleWork {
    async fn narrow<F: Field>(self, pace: &Pace, k: &F) -> Option<(Vec<Vector>, bool)> {
        let (field, f) = (&self.curve.field, Poly::new(k.elements(&self.curve.f), k));
        let (mut pool, congruences) = starting_pool(self.known, schoof::pair_modulo_two(&f, k), field);
        let (jacobian, q) = (Jacobian::new(&f, k)?, BigInt::from(field.order()));
        let mut sides = [Side::new(jacobian.twist()?, -1, &q), Side::new(jacobian, 1, &q)];
        let (mut rng, step_seconds) = (Rng::with_seed(self.seed), Costs::new(field).search_step(2));
        let (matrix_seconds, mut used_matrix) = (cartier_manin::estimated_seconds(field), false);
        let budgets = (4..20).map(|level| 1u64 << (2 * level));
        for steps in budgets.take_while(|&steps| steps as f64 * step_seconds <= patience(field)) {
            let seconds = steps as f64 * step_seconds;
            let pace = &pace.part(0.0, (seconds / patience(field)).powf(0.25));
            if !used_matrix && matrix_seconds.is_some_and(|needed| needed <= 4.0 * seconds) {
                let residues = cartier_manin::residues(&self.curve, pace).await?;
                pool.require_residues_modulo_p(residues.map(Into::into), field);
                used_matrix = true;
            }
            for turn in 0..2 * SAMPLES {
                pool.retain_listed(|pair| congruences.iter().all(|congruence| congruence.allows(pair)));
                if pool.is_decided() {
                    return Some((pool.into_list()?, used_matrix));
                }
                sides[turn as usize % 2].sample(&mut pool, steps >> (turn / 2 * 2), &mut rng, pace).await;
            }
        }
        Some((pool.into_list()?, used_matrix))
    }
}

impl Work for SettleWork {
    /// The pairs left, and whether the Cartier–Manin matrix was used. `None` if they are too many to list.
    type Output = Option<(Vec<Vector>, bool)>;

    fn label(&self) -> String {
        "finding the structure of the group".to_owned()
    }

    async fn run(self, _: TableText, pace: &Pace) -> Result<Self::Output> {
        Ok(with_field!(
            &self.curve.field,
            [Prime64, Prime128, Quadratic64, Quadratic128, Extension64],
            |k| self.narrow(pace, k).await,
            else None
        ))
    }
}

/// The pairs that fresh divisors of the curve and its twist allow, and how many divisors were drawn.
async fn check(context: &Context, curve: &CurveSpec, pairs: Vec<Vector>) -> Result<(Vec<Vector>, usize)> {
    let work = CheckWork { curve: curve.clone(), pairs, seed: context.options.seed.wrapping_add(2) };
    let checked = context.run_one(work).await?;
    if checked.0.is_empty() {
        return Err(Error::internal("No candidate survived the checks, so no count is given."));
    }
    Ok(checked)
}

/// The true one among `pairs` for the inert model `curve`. `theory` says why it is among them.
pub(super) async fn decide(
    context: &Context,
    curve: &CurveSpec,
    pairs: Vec<Vector>,
    method: &'static str,
    theory: &str,
) -> Result<Answer> {
    let subject = if pairs.len() == 1 { "The answer" } else { "Only this one" };
    let (pairs, checks) = check(context, curve, pairs).await?;
    let [traces] = &pairs[..] else {
        return settle(context, curve, Known::Among(pairs), method, theory).await;
    };
    let proof = format!("{theory} {subject} survived {checks} fresh divisors of the curve and its twist.");
    Ok(Answer { traces: traces.clone(), method, proof })
}

/// Takes over from a search that left several candidates, or too many to list.
pub(super) async fn after_search(
    context: &Context,
    curve: &CurveSpec,
    known: Known,
    method: &'static str,
) -> Result<Answer> {
    settle(context, curve, known, method, "The search began from the Weil bounds and the congruences.").await
}

/// The same as [`decide`] where divisors have been tried already.
async fn settle(
    context: &Context,
    curve: &CurveSpec,
    known: Known,
    method: &'static str,
    theory: &str,
) -> Result<Answer> {
    let work = SettleWork { curve: curve.clone(), known, seed: context.options.seed.wrapping_add(3) };
    let Some((pairs, used_matrix)) = context.run_one(work).await?.filter(|(pairs, _)| pairs.len() < 2) else {
        if curve.field.order().bits() <= DIRECT_BITS {
            return direct::count(context, curve).await;
        }
        return Err(Error::limit(
            "The Jacobian's exponent is so small that its divisors fit several Frobenius polynomials, and the \
             field is too large to tell them apart by the group's structure. No count is given rather than a guess. \
             Such groups are settled over fields of up to about 50 bits.",
        ));
    };
    let (mut pairs, checks) = check(context, curve, pairs).await?;
    let matrix = if used_matrix { "the Cartier–Manin matrix, " } else { "" };
    let proof = format!(
        "{theory} The orders of divisors did not tell the candidates apart. Only this one agrees with {matrix}the \
         2-torsion and the orders of subgroups of the Jacobian and its twist. It survived {checks} fresh divisors."
    );
    Ok(Answer { traces: pairs.swap_remove(0), method, proof })
}
