//! The route for a curve over a large extension whose equation lies in the prime field: count it there.

use super::answer::Answer;
use super::context::Context;
use super::route::genus_two;
use super::settle::decide;
use crate::error::Result;
use crate::spec::{CurveSpec, FieldSpec};
use crate::zeta::extended_traces;
use num_traits::Zero;

/// Up to this many bits the general route is quick, and has more to show.
const LEAST_BITS: u64 = 32;

/// The same equation over F_p, if this route applies.
pub(super) fn descend(curve: &CurveSpec) -> Option<CurveSpec> {
    let is_rational = curve.f.iter().all(|c| c.0.iter().skip(1).all(Zero::is_zero));
    let pays = curve.field.degree() > 1 && curve.field.order().bits() > LEAST_BITS;
    (is_rational && pays)
        .then(|| CurveSpec { field: FieldSpec::prime(curve.field.p.clone()), f: curve.f.clone() })
}

/// Counts the inert model `model`, given the same curve over F_p.
pub(super) async fn count(context: &Context, model: &CurveSpec, below: &CurveSpec) -> Result<Answer> {
    context.announce("subfield", "The equation lies in F_p, so the curve is counted there, and Frobenius over F_q is a power of that over F_p.");
    let Answer { traces, method, .. } = context.quietly(Box::pin(genus_two(context, below))).await?;
    let theory = format!("Over F_p the curve has the proved values t = {} and s = {}.", traces[0], traces[1]);
    let pair = extended_traces(&traces, &below.field.p, model.field.degree());
    decide(context, model, vec![pair], method, &theory).await
}
