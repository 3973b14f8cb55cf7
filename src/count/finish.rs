//! The end of a count in either genus: the search, then checks of its survivors on fresh divisors.
//!
//! The true χ satisfies every congruence and annihilates every divisor, and the search covers every
//! candidate. So if one χ is left, it is the true one.

use super::answer::Answer;
use super::context::Context;
use super::costs::Costs;
use super::job::{TableText, Work};
use crate::curve::elliptic::Elliptic;
use crate::curve::{Group, Jacobian, RmCurve};
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::golden::Golden;
use crate::pace::Pace;
use crate::poly::Poly;
use crate::report::SearchReport;
use crate::search::{Candidates, Effort, Equation, Resources, Shape, Vector, solve};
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
/// A search shorter than this, in seconds, is not worth splitting.
const LEAST_SHARD: f64 = 0.02;

/// How a search ended.
pub(super) enum Verdict {
    Proved(Answer),
    /// The pairs (t, s) that no divisor separates, or `None` if they are too many to list.
    Undecided(Option<Vec<Vector>>),
}

/// χ(±1)·D = 0 as an equation in (t, s), for a random D of the curve (+) or its twist (−).
fn order_equation<G: Group>(group: &G, genus: usize, q: &BigUint, sign: i32, rng: &mut Rng) -> Equation<G> {
    let (divisor, factor) = (group.random(rng), BigInt::from(q + 1u32) * sign);
    let multiple = group.multiple(&divisor, &factor);
    if genus == 1 {
        return Equation { generators: [divisor, group.zero()], target: multiple };
    }
    Equation { generators: [multiple, group.neg(&divisor)], target: group.multiple(&multiple, &factor) }
}

/// One shard of a search.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SearchWork {
    /// In genus 2, an inert model.
    curve: CurveSpec,
    candidates: Candidates,
    shard: (usize, Resources),
    seed: u64,
}

impl SearchWork {
    /// Equations that the true vector satisfies, each on a new divisor. None if φ cannot be evaluated.
    fn equations<F: Field>(&self, jacobian: &Jacobian<F>, f: &Poly<F>, k: &F) -> Vec<Equation<Jacobian<F>>> {
        let (mut rng, order) = (Rng::with_seed(self.seed), BigInt::from(&self.candidates.q + 1u32));
        // (q + 1 − ψ)D = 0, where q is that of the field over which ψ is defined.
        let on = |divisor, image| Equation {
            generators: [divisor, image],
            target: jacobian.multiple(&divisor, &order),
        };
        match self.candidates.shape {
            Shape::Pair => vec![order_equation(jacobian, 2, k.order(), 1, &mut rng)],
            Shape::Integer => vec![on(jacobian.random(&mut rng), None)],
            Shape::Golden => {
                let Some((map, j)) = RmCurve::new(f, k).and_then(|curve| curve.doubled_phi(k)) else {
                    return Vec::new();
                };
                let mut equation = || {
                    let [divisor, image] = jacobian.random_with_image(&map, &mut rng)?;
                    Some(on(divisor, jacobian.add(&image, &jacobian.multiple(&divisor, &-BigInt::from(j)))))
                };
                (0..3).filter_map(|_| equation()).collect()
            }
        }
    }

    async fn search<F: Field>(&self, pace: &Pace, k: &F) -> Result<(Option<Vec<Vector>>, Effort)> {
        let f = Poly::new(k.elements(&self.curve.f), k);
        let jacobian =
            Jacobian::new(&f, k).ok_or_else(|| Error::internal("The search's curve has no inert model."))?;
        let equations = self.equations(&jacobian, &f, k);
        let Some((first, others)) = equations.split_first() else { return Ok((None, Effort::default())) };
        let mut matches = solve(&jacobian, first, &self.candidates, self.shard, pace).await?;
        for equation in others {
            matches.effort.group_operations +=
                matches.solutions.as_mut().map_or(0, |solutions| equation.filter(&jacobian, solutions));
        }
        Ok((matches.solutions, matches.effort))
    }

    async fn search_elliptic<F: Field>(&self, pace: &Pace, k: &F) -> Result<(Option<Vec<Vector>>, Effort)> {
        let curve = Elliptic::jacobian_of(&k.elements(&self.curve.f), k);
        let equation = order_equation(&curve, 1, k.order(), 1, &mut Rng::with_seed(self.seed));
        let matches = solve(&curve, &equation, &self.candidates, self.shard, pace).await?;
        Ok((matches.solutions, matches.effort))
    }
}

impl Work for SearchWork {
    type Output = (Option<Vec<Vector>>, Effort);

    fn label(&self) -> String {
        format!("searching {:.2e} candidates", self.candidates.count())
    }

    async fn run(self, _: TableText, pace: &Pace) -> Result<Self::Output> {
        let too_large = || Err(Error::limit("The field is too large for a search."));
        if self.curve.genus() == 1 {
            return with_field!(
                &self.curve.field,
                [Prime64, Prime128, Prime192, Prime256, Quadratic64, Quadratic128, Extension64],
                |k| self.search_elliptic(pace, k).await,
                else too_large()
            );
        }
        with_field!(
            &self.curve.field,
            [Prime64, Prime128, Prime192, Quadratic64, Quadratic128, Extension64],
            |k| self.search(pace, k).await,
            else too_large()
        )
    }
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

/// The (t, s) over F_q that a vector of this shape stands for.
fn pair(shape: Shape, [x, y]: &Vector, q: &BigUint) -> Vector {
    let psi = Golden::new(x.clone(), y.clone());
    match shape {
        Shape::Pair => [psi.m, psi.n],
        Shape::Golden => [psi.trace(), psi.norm()],
        // χ = T⁴ − ψT² + q².
        Shape::Integer => [0.into(), -psi.m - BigInt::from(q << 1)],
    }
}

/// How many jobs to make of a search.
pub(super) fn shards(context: &Context, candidates: &Candidates, step_seconds: f64) -> usize {
    let seconds = candidates.search_steps(context.resources(1)) * step_seconds * context.options.slowdown;
    ((seconds / LEAST_SHARD) as usize).clamp(1, context.options.threads)
}

/// Searches the candidates, and checks what is found. In genus 2, `curve` is an inert model.
pub(super) async fn finish(
    context: &Context,
    curve: &CurveSpec,
    candidates: &Candidates,
    method: &'static str,
) -> Result<Verdict> {
    let genus = curve.genus();
    let resources =
        context.resources(shards(context, candidates, Costs::new(&curve.field).search_step(genus)));
    let mut report = SearchReport { candidates: candidates.count_text(), ..Default::default() };
    let mut found = None;
    // A divisor of small order matches too much. Another may do better, unless the whole group is like that.
    for seed in [0, 1].map(|attempt| context.options.seed.wrapping_add(attempt)) {
        context.edit(|whole| whole.search = Some(report.clone()));
        let work = |shard| SearchWork {
            curve: curve.clone(),
            candidates: candidates.clone(),
            shard: (shard, resources),
            seed,
        };
        found = Some(Vec::new());
        let receive = |_, (solutions, effort): (Option<Vec<Vector>>, Effort)| {
            found = found.take().zip(solutions).map(|(all, more)| [all, more].concat());
            report.baby_steps += effort.baby_steps;
            report.giant_steps += effort.giant_steps;
            report.group_operations += effort.group_operations;
        };
        context.run((0..resources.shards).map(work).collect(), receive).await?;
        if found.is_some() {
            break;
        }
    }
    let Some(mut found) = found else { return Ok(Verdict::Undecided(None)) };
    found.sort();
    found.dedup();
    let as_pair = |vector: &Vector| {
        if genus == 1 { vector.clone() } else { pair(candidates.shape, vector, &curve.field.order()) }
    };
    let mut pairs: Vec<_> = found.iter().map(as_pair).collect();
    pairs.sort();
    pairs.dedup();
    let (mut pairs, checks) =
        context.run_one(CheckWork { curve: curve.clone(), pairs, seed: context.options.seed }).await?;
    (report.survivors, report.checks) = (found.len(), checks);
    context.edit(|whole| whole.search = Some(report));
    if pairs.len() > 1 {
        return Ok(Verdict::Undecided(Some(pairs)));
    }
    let traces = pairs
        .pop()
        .ok_or_else(|| Error::internal("No candidate survived the search, so no count is given."))?;
    if let Some(psi) =
        found.iter().find(|vector| candidates.shape == Shape::Golden && as_pair(vector) == traces)
    {
        context.edit(|whole| whole.psi = Some(psi.each_ref().map(BigInt::to_string)));
    }
    let elements = if genus == 1 { "points" } else { "divisors" };
    let proof = format!(
        "The search covered every candidate that the Weil bounds and the congruences allow. This is the only one \
         that survived it and {checks} fresh {elements} of the curve and its twist."
    );
    Ok(Verdict::Proved(Answer { traces, method, proof }))
}
