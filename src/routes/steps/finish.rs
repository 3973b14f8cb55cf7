//! The end of a count in either genus: the search, then checks of its survivors on fresh divisors.
//!
//! The true χ annihilates every divisor, and the search covers every candidate. So if the congruences are
//! right and one χ is left, it is the true one.

use super::check::check;
use super::shard::{Found, SearchWork};
use crate::arrange::Arrange;
use crate::error::Result;
use crate::evidence::{Answer, Proof, Search, Tool};
use crate::routes::context::Context;
use crate::routes::costs::Costs;
use crate::search::{Candidates, Shape, Vector};
use num_bigint::BigInt;
use std::sync::Arc;

/// A search shorter than this, in seconds of native code, is not worth splitting. WebAssembly is slower.
const LEAST_SHARD: f64 = if cfg!(target_arch = "wasm32") { 0.02 / 3.0 } else { 0.02 };

/// The vector that a search found.
pub(crate) struct Solution {
    pub vector: Vector,
    /// The further random divisors on which it solved the search's equation.
    pub witnesses: usize,
}

/// How a search ended.
pub(crate) enum Verdict {
    Proved(Box<Answer>, Solution),
    /// The pairs (t, s) that no divisor separates, or `None` if they are too many to list.
    Undecided(Option<Vec<Vector>>),
    /// No candidate is left, so a congruence was wrong.
    Refuted,
}

/// The (t, s) over F_q that a vector of this shape stands for.
fn pair(context: &Context, shape: Shape, vector: &Vector) -> Vector {
    match shape {
        Shape::Quadratic(order) => [order.trace(&vector.into()), order.norm(&vector.into())],
        // χ = T⁴ − ψT² + q².
        Shape::Integer if context.curve().genus() == 2 => {
            [BigInt::ZERO, -&vector[0] - BigInt::from(context.field().order() << 1)]
        }
        _ => vector.clone(),
    }
}

/// How many jobs to make of a search.
fn shards(context: &Context, candidates: &Candidates) -> usize {
    let step_seconds = Costs::new(context.field()).search_step(context.curve().genus());
    let seconds = candidates.search_steps(context.resources(1)) * step_seconds;
    ((seconds / LEAST_SHARD) as usize).clamp(1, context.options.threads)
}

/// The solutions in order, and the fewest witnesses that one of them has. `None` if they are too many.
async fn search(
    context: &Context,
    candidates: &Candidates,
    mut witnesses: usize,
    record: &mut Search,
) -> Result<Option<(Vec<Vector>, usize)>> {
    let (resources, wanted) = (context.resources(shards(context, candidates)), witnesses);
    // A divisor of small order matches too much. Another may do better, unless the whole group is like that.
    for seed in [0, 1].map(|attempt| context.options.seed.wrapping_add(attempt)) {
        context.edit(|evidence| evidence.search = Some(record.clone()));
        let babies = Arc::default();
        let work = |shard| SearchWork {
            curve: context.curve().clone(),
            rm: context
                .survey
                .rm
                .rational()
                .filter(|_| matches!(candidates.shape, Shape::Quadratic(_)))
                .cloned(),
            candidates: candidates.clone(),
            shard: (shard, resources),
            witnesses: wanted,
            seed,
            babies: Arc::clone(&babies),
        };
        let mut all = Some(Vec::new());
        let mut receive = |found: Found| {
            if found.solutions.as_ref().is_some_and(|solutions| !solutions.is_empty()) {
                witnesses = witnesses.min(found.witnesses);
            }
            all = all.take().zip(found.solutions).map(|(all, more)| [all, more].concat());
            record.effort.baby_steps += found.effort.baby_steps;
            record.effort.giant_steps += found.effort.giant_steps;
            record.effort.group_operations += found.effort.group_operations;
        };
        context.rounds.run((0..resources.shards).map(work).collect(), &mut receive).await?;
        if let Some(mut all) = all {
            all.arrange();
            all.dedup();
            return Ok(Some((all, witnesses)));
        }
    }
    Ok(None)
}

/// Searches the candidates, and checks what is found. A few solutions are also tried on so many `witnesses`.
pub(crate) async fn finish(
    context: &Context,
    candidates: &Candidates,
    tool: Tool,
    witnesses: usize,
) -> Result<Verdict> {
    let mut record = Search { candidates: candidates.rounded_count(), ..Search::default() };
    let Some((found, witnesses)) = search(context, candidates, witnesses, &mut record).await? else {
        return Ok(Verdict::Undecided(None));
    };
    let as_pair = |vector: &Vector| pair(context, candidates.shape, vector);
    let mut pairs: Vec<_> = found.iter().map(as_pair).collect();
    pairs.arrange();
    pairs.dedup();
    let (pairs, checks) = check(context, pairs, 0).await?;
    context.edit(|evidence| evidence.search = Some(Search { survivors: found.len(), checks, ..record }));
    if pairs.len() > 1 {
        return Ok(Verdict::Undecided(Some(pairs)));
    }
    let Some(vector) = found.into_iter().find(|vector| pairs.contains(&as_pair(vector))) else {
        return Ok(Verdict::Refuted);
    };
    let psi = matches!(candidates.shape, Shape::Quadratic(_)).then(|| (&vector).into());
    let answer = Answer { psi, ..Answer::new(as_pair(&vector), tool, Proof::Searched { checks }) };
    Ok(Verdict::Proved(Box::new(answer), Solution { vector, witnesses }))
}
