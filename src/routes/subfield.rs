//! The route for a curve over a large extension whose equation lies in the prime field: count it there.

use super::context::Context;
use super::steps::settle::decide;
use crate::error::Result;
use crate::evidence::{Answer, Theory};
use crate::spec::{CurveSpec, FieldSpec};
use crate::zeta::extended_traces;
use num_traits::Zero;

/// Whether the field is an extension that the equation does not need.
pub(super) fn descends(curve: &CurveSpec) -> bool {
    curve.field.degree() > 1 && curve.f.iter().all(|c| c.0.iter().skip(1).all(Zero::is_zero))
}

/// The same equation over F_p.
fn below(context: &Context) -> CurveSpec {
    CurveSpec { field: FieldSpec::prime(context.field().p.clone()), f: context.survey.given.f.clone() }
}

pub(super) fn estimate(context: &Context) -> Result<f64> {
    context.estimate_other(&below(context))
}

pub(super) async fn count(context: &Context) -> Result<Answer> {
    let Answer { traces, tool, tables, .. } = context.count_other(&below(context)).await?;
    let pair = extended_traces(&traces, &context.field().p, context.field().degree());
    Ok(Answer { tables, ..decide(context, vec![pair], tool, Theory::Subfield(traces)).await? })
}
