//! The job that checks candidates for χ on fresh divisors, in either genus.

use super::job::{TableText, Work};
use crate::curve::elliptic::Elliptic;
use crate::curve::{Group, Jacobian};
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::pace::Pace;
use crate::poly::Poly;
use crate::search::{Equation, Vector};
use crate::spec::CurveSpec;
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

/// A lone survivor is still checked on this many divisors, half of them on the twist.
const LEAST_CHECKS: usize = 4;
/// Survivors that pass this many checks together are taken to be inseparable.
const MOST_CHECKS: usize = 32;
/// More survivors than this, after the least checks, mean a small exponent. Further checks would be wasted.
const CROWD: usize = 16;

/// χ(±1)·D = 0 as an equation in (t, s), for a random D of the curve (+) or its twist (−).
pub(super) fn order_equation<G: Group>(
    group: &G,
    genus: usize,
    q: &BigUint,
    sign: i32,
    rng: &mut Rng,
) -> Equation<G> {
    let (divisor, factor) = (group.random(rng), BigInt::from(q + 1u32) * sign);
    let multiple = group.multiple(&divisor, &factor);
    if genus == 1 {
        return Equation { generators: [divisor, group.zero()], target: multiple };
    }
    Equation { generators: [multiple, group.neg(&divisor)], target: group.multiple(&multiple, &factor) }
}

/// Keeps the pairs (t, s) whose orders annihilate fresh divisors of a curve and its twist. In genus 1, s is 0.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CheckWork {
    pub(super) curve: CurveSpec,
    pub(super) pairs: Vec<Vector>,
    pub(super) seed: u64,
}

impl CheckWork {
    async fn check<F: Field>(self, pace: &Pace, k: &F) -> Option<(Vec<Vector>, usize)> {
        let f = Poly::new(k.elements(&self.curve.f), k);
        if self.curve.genus() == 1 {
            let curve = Elliptic::jacobian_of(&f, k);
            return Some(self.sift([(curve.twist(), -1), (curve, 1)], k.order(), pace).await);
        }
        let jacobian = Jacobian::new(&f, k)?;
        Some(self.sift([(jacobian.twist()?, -1), (jacobian, 1)], k.order(), pace).await)
    }

    async fn sift<G: Group>(
        mut self,
        groups: [(G, i32); 2],
        q: &BigUint,
        pace: &Pace,
    ) -> (Vec<Vector>, usize) {
        let (genus, mut rng, mut checks) = (self.curve.genus(), Rng::with_seed(!self.seed), 0);
        while !self.pairs.is_empty()
            && checks < if (2..=CROWD).contains(&self.pairs.len()) { MOST_CHECKS } else { LEAST_CHECKS }
        {
            let (group, sign) = &groups[checks % 2];
            order_equation(group, genus, q, *sign, &mut rng).filter(group, &mut self.pairs);
            checks += 1;
            pace.pause(checks as f64 / MOST_CHECKS as f64).await;
        }
        (self.pairs, checks)
    }
}

impl Work for CheckWork {
    /// The pairs left, and the number of divisors tried.
    type Output = (Vec<Vector>, usize);

    fn label(&self) -> String {
        "checking on the curve and its twist".to_owned()
    }

    async fn run(self, _: TableText, pace: &Pace) -> Result<Self::Output> {
        with_field!(&self.curve.field, |k| self.check(pace, k).await)
            .ok_or_else(|| Error::internal("The curve to check has no inert model."))
    }
}
