//! The route for tiny fields, in either genus.

use super::answer::Answer;
use super::context::Context;
use super::job::{TableText, Work};
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::local::direct::count_directly;
use crate::pace::Pace;
use crate::poly::Poly;
use crate::spec::CurveSpec;
use serde::{Deserialize, Serialize};

/// Fields up to this size are counted directly.
pub(super) const LARGEST_FIELD: u32 = 300;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DirectWork(CurveSpec);

impl Work for DirectWork {
    type Output = [i64; 2];

    fn label(&self) -> String {
        "counting points one by one".to_owned()
    }

    async fn run(self, _: TableText, pace: &Pace) -> Result<[i64; 2]> {
        with_field!(
            &self.0.field,
            [Prime64, Quadratic64, Extension64],
            |k| Ok(count_directly(&Poly::new(k.elements(&self.0.f), k), pace, k).await),
            else Err(Error::limit("The field is too large to list."))
        )
    }
}

/// Takes q² steps in genus 2, and q in genus 1.
pub(super) async fn count(context: &Context, curve: &CurveSpec) -> Result<Answer> {
    let traces = context.run_one(DirectWork(curve.clone())).await?.map(Into::into);
    let fields = if curve.genus() == 1 { "F_q" } else { "F_q and F_q²" };
    Ok(Answer {
        traces,
        method: "direct",
        proof: format!("The points over {fields} were counted one by one."),
    })
}
