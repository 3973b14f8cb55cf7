//! The end of a count in either genus: the search, then checks of its survivors on fresh divisors.
//!
//! The true χ satisfies every congruence and annihilates every divisor, and the search covers every
//! candidate. So if one χ is left, it is the true one.

use super::answer::Answer;
use super::check::CheckWork;
use super::context::Context;
use super::costs::Costs;
use super::shard::SearchWork;
use crate::error::{Error, Result};
use crate::golden::Golden;
use crate::report::SearchReport;
use crate::search::{Candidates, Effort, Shape, Vector};
use crate::spec::CurveSpec;
use num_bigint::{BigInt, BigUint};
use std::sync::Arc;

/// A search shorter than this, in seconds, is not worth splitting.
const LEAST_SHARD: f64 = 0.02;

/// How a search ended.
pub(super) enum Verdict {
    Proved(Answer),
    /// The pairs (t, s) that no divisor separates, or `None` if they are too many to list.
    Undecided(Option<Vec<Vector>>),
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
fn shards(context: &Context, candidates: &Candidates, step_seconds: f64) -> usize {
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
        let babies = Arc::default();
        let work = |shard| SearchWork {
            curve: curve.clone(),
            candidates: candidates.clone(),
            shard: (shard, resources),
            seed,
            babies: Arc::clone(&babies),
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
