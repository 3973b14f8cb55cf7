//! A first look at a curve: its model, its invariants and its real multiplication.

use crate::curve::{Gundlach, IgusaClebsch, RealMultiplication, Symmetry, inert_model};
use crate::field::{Field, with_field};
use crate::poly::Poly;
use crate::report::{InvariantsReport, RmReport};
use crate::spec::{CurveSpec, Problem, Value};
use num_traits::ToPrimitive;

/// A report lists the points of curves over prime fields up to this size.
const LARGEST_PLOT: u32 = 1100;

/// What the equation of a genus-2 curve says at once.
pub(super) struct Survey {
    /// A sextic model: the inert one, except over some tiny fields.
    pub model: CurveSpec,
    pub invariants: Option<InvariantsReport>,
    pub rm: Option<RmReport>,
    pub symmetry: Symmetry,
    pub is_humbert_singularity: bool,
}

impl Survey {
    pub fn new(curve: &CurveSpec) -> Self {
        with_field!(&curve.field, |k| Self::over(curve, k))
    }

    fn over<F: Field>(curve: &CurveSpec, k: &F) -> Self {
        let f = Poly::new(k.elements(&curve.f), k);
        // If f takes no non-square value, its twist has an inert model, unless f vanishes everywhere.
        let through_twist = || inert_model(&f.scale(&k.non_square(), k), k).zip(k.inverse(&k.non_square()));
        let model = inert_model(&f, k)
            .or_else(|| through_twist().map(|(model, scale)| model.scale(&scale, k)))
            .unwrap_or(f);
        let found = |rational, point| Some(RmReport { rational, point, extension: None });
        let rm = match if model.degree() == 6 {
            RealMultiplication::of(&model, k)
        } else {
            RealMultiplication::Absent
        } {
            RealMultiplication::Absent => None,
            RealMultiplication::Special(point) => {
                found(None, point.report(point.lift(k).map(|point| point.s20), k))
            }
            RealMultiplication::Conjugated(point) => found(Some(false), point.report(None, k)),
            RealMultiplication::Rational(curve) => found(Some(true), curve.point.report(k)),
        };
        let invariants = IgusaClebsch::of(&model, k);
        let siegel = invariants.and_then(|invariants| invariants.siegel(k));
        Self {
            invariants: invariants.and_then(|invariants| invariants.report(k)),
            rm,
            symmetry: Symmetry::of(&model, &curve.field, k),
            is_humbert_singularity: siegel.is_some_and(|siegel| Gundlach::is_singular(&siegel, k)),
            model: CurveSpec { field: curve.field.clone(), f: k.values(&model) },
        }
    }
}

/// The affine points of y² + h·y = f, if the field is a small prime field.
pub(super) fn affine_points(problem: &Problem) -> Option<Vec<[u32; 2]>> {
    let field = &problem.curve.field;
    let p = field.p.to_u32().filter(|&p| p <= LARGEST_PLOT && field.degree() == 1)?;
    let at = |polynomial: &[Value], x: u32| {
        let coefficient = |c: &Value| c.0.first().and_then(ToPrimitive::to_u32).unwrap_or(0);
        polynomial.iter().rev().fold(0, |value, c| (value * x + coefficient(c)) % p)
    };
    let above = |x: u32| {
        let (f, h) = (at(&problem.f, x), at(&problem.h, x));
        (0..p).filter(move |y| y * (y + h) % p == f).map(move |y| [x, y])
    };
    Some((0..p).flat_map(above).collect())
}
