//! The job that searches one shard of the candidates, in either genus.

use super::check::order_equation;
use super::job::{TableText, Work};
use crate::curve::elliptic::Elliptic;
use crate::curve::{Group, Jacobian, RmCurve};
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::pace::Pace;
use crate::poly::Poly;
use crate::search::{Babies, Candidates, Effort, Equation, Resources, Shape, Vector, solve};
use crate::spec::CurveSpec;
use fastrand::Rng;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// One shard of a search.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SearchWork {
    /// In genus 2, an inert model.
    pub(super) curve: CurveSpec,
    pub(super) candidates: Candidates,
    pub(super) shard: (usize, Resources),
    pub(super) seed: u64,
    /// The shards on threads hold the same one. A shard that is sent to a worker gets its own.
    #[serde(skip)]
    pub(super) babies: Arc<Babies>,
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
        let mut matches = solve(&jacobian, first, &self.candidates, self.shard, &self.babies, pace).await?;
        for equation in others {
            matches.effort.group_operations +=
                matches.solutions.as_mut().map_or(0, |solutions| equation.filter(&jacobian, solutions));
        }
        Ok((matches.solutions, matches.effort))
    }

    async fn search_elliptic<F: Field>(&self, pace: &Pace, k: &F) -> Result<(Option<Vec<Vector>>, Effort)> {
        let curve = Elliptic::jacobian_of(&k.elements(&self.curve.f), k);
        let equation = order_equation(&curve, 1, k.order(), 1, &mut Rng::with_seed(self.seed));
        let matches = solve(&curve, &equation, &self.candidates, self.shard, &self.babies, pace).await?;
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
