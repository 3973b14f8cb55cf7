//! A first look at a curve: all that its equation says at once, and that the choice of a route needs.

use crate::curve::elliptic::Elliptic;
use crate::curve::{
    Gundlach, IgusaClebsch, InvariantValues, PointValues, Quotients, RealMultiplication, RmSpec, Symmetry,
    inert_model,
};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::local::elliptic::cm::Multiplication;
use crate::poly::Poly;
use crate::spec::{CurveSpec, Value};

/// What is known of real multiplication by Z\[φ\].
#[derive(Default)]
pub(crate) enum Rm {
    /// The curve is not on the Humbert surface, or p is 3 or 5, or the genus is 1.
    #[default]
    Absent,
    /// It is on the surface, but its automorphisms hide how φ acts.
    Hidden(PointValues),
    /// The RM is defined only over F_{q²}.
    Conjugated(PointValues),
    Rational(PointValues, Box<RmSpec>),
}

pub(crate) struct Survey {
    /// The curve as it was given.
    pub given: CurveSpec,
    /// The curve as it is counted. In genus 2 it is a sextic: the inert one, except over some tiny fields.
    pub model: CurveSpec,
    /// In genus 1.
    pub j: Option<Value>,
    /// If j is one of the rational invariants with complex multiplication.
    pub multiplication: Option<Multiplication>,
    /// In genus 2, for p > 5.
    pub invariants: Option<InvariantValues>,
    pub rm: Rm,
    /// In genus 2.
    pub symmetry: Option<Symmetry>,
    pub is_humbert_singularity: bool,
}

impl Survey {
    pub fn new(curve: &CurveSpec) -> Result<Self> {
        let mut survey = Self {
            given: curve.clone(),
            model: curve.clone(),
            j: None,
            multiplication: None,
            invariants: None,
            rm: Rm::Absent,
            symmetry: None,
            is_humbert_singularity: false,
        };
        let k = &Field::new(&curve.field);
        match curve.genus() {
            1 => survey.look_at_genus_one(k)?,
            _ => survey.look_at_genus_two(k),
        }
        Ok(survey)
    }

    fn look_at_genus_one(&mut self, k: &Field) -> Result<()> {
        let j = Elliptic::jacobian_of(&Poly::from_values(&self.given.f, k), k).j();
        let j = j.ok_or_else(|| Error::internal("An elliptic curve turned out to be singular."))?;
        (self.j, self.multiplication) = (Some(k.value(&j)), Multiplication::of(&j, k));
        Ok(())
    }

    fn look_at_genus_two(&mut self, k: &Field) {
        let f = Poly::from_values(&self.given.f, k);
        // If f takes no non-square value, its twist has an inert model, unless f vanishes everywhere.
        let through_twist = || inert_model(&f.scale(&k.non_square(), k), k).zip(k.inverse(&k.non_square()));
        let model = inert_model(&f, k)
            .or_else(|| through_twist().map(|(model, scale)| model.scale(&scale, k)))
            .unwrap_or(f);
        if model.degree() == 6 {
            self.rm = Rm::of(&model, k);
        }
        let invariants = IgusaClebsch::of_polynomial(&model, k);
        let siegel = invariants.as_ref().and_then(|invariants| invariants.siegel(k));
        self.invariants = invariants.and_then(|invariants| invariants.values(k));
        self.symmetry = Some(Symmetry::of(&model, &self.given.field, k));
        self.is_humbert_singularity = siegel.is_some_and(|siegel| Gundlach::is_singular(&siegel, k));
        self.model.f = k.values(&model);
    }

    /// The elliptic quotients by an involution.
    pub fn quotients(&self) -> Option<&Quotients> {
        self.symmetry.as_ref()?.quotients.as_ref()
    }

    /// Whether the curve has elliptic quotients over its own field.
    pub fn splits(&self) -> bool {
        matches!(self.quotients(), Some(Quotients::Rational(_)))
    }

    /// Whether j is 0 or 1728.
    pub fn has_special_j(&self) -> bool {
        self.multiplication.is_some_and(Multiplication::has_extra_automorphisms)
    }
}

impl Rm {
    fn of(sextic: &Poly, k: &Field) -> Self {
        match RealMultiplication::of(sextic, k) {
            RealMultiplication::Absent => Self::Absent,
            RealMultiplication::Special(point) => {
                Self::Hidden(point.values(point.lift(k).map(|point| point.s20).as_deref(), k))
            }
            RealMultiplication::Conjugated(point) => Self::Conjugated(point.values(None, k)),
            RealMultiplication::Rational(curve) => {
                Self::Rational(curve.point.values(k), Box::new(curve.to_spec(k)))
            }
        }
    }

    /// The curve with its action of φ, if that is defined over its field.
    pub fn rational(&self) -> Option<&RmSpec> {
        if let Self::Rational(_, curve) = self { Some(curve) } else { None }
    }

    pub fn is_conjugated(&self) -> bool {
        matches!(self, Self::Conjugated(_))
    }
}
