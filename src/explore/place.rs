//! From what a user gives to a point of the Hilbert surface.

use crate::curve::{Gundlach, IgusaClebsch, ModuliPoint};
use crate::error::{Error, Result};
use crate::field::{Field, Words};
use crate::poly::Poly;
use crate::spec::{CurveSpec, FieldSpec, Place, Value};

impl Place {
    pub(super) fn field(&self) -> &FieldSpec {
        match self {
            Self::Point(field, _) | Self::Invariants(field, ..) | Self::Curve(CurveSpec { field, .. }) => {
                field
            }
        }
    }

    /// The point over `k`, which holds the place's field. `None` if its s20 does not lie in `k`.
    pub(super) fn locate(&self, k: &Field) -> Result<Option<ModuliPoint>> {
        let off_the_surface = |name: &str, given: &Words, wanted: &Words| {
            let root = k.sqrt(wanted).map(|root| k.value(&root));
            off_the_surface(name, &k.value(&k.square(given)), &k.value(wanted), root)
        };
        match self {
            Self::Point(_, values) => {
                let [g2, s6, s10, s20] = values.each_ref().map(|value| k.element(&value.0));
                let is_origin = [&g2, &s6, &s10].iter().all(|x| k.is_zero(x));
                let point = Gundlach { g2, s6, s10 };
                if is_origin {
                    return Err(Error::input("At no point are g2, s6 and s10 all zero.").in_field("point"));
                }
                if k.square(&s20) != point.s20_squared(k) {
                    return Err(off_the_surface("s20", &s20, &point.s20_squared(k)));
                }
                Ok(Some(point.with_s20(s20)))
            }
            Self::Invariants(_, [j1, j2], j3) => {
                let point =
                    Gundlach::from_invariants(k.element(&j1.0), k.element(&j2.0), k).ok_or_else(|| {
                        let advice =
                            "J2 = 0 means g2 = 0, where J1 has no value. Give (g2, s6, s10, s20) instead.";
                        Error::input(advice).in_field("point")
                    })?;
                let Some(j3) = j3.as_ref().map(|j3| k.element(&j3.0)) else { return Ok(point.lift(k)) };
                // Here g2 = 1, so s10 = 1/J2.
                let wanted = k.mul(&point.s20_squared(k), &k.pow(&k.element(&j2.0), &4u32.into()));
                if k.square(&j3) != wanted {
                    return Err(off_the_surface("J3", &j3, &wanted));
                }
                Ok(Some(point.with_s20(k.mul(&j3, &k.square(&point.s10)))))
            }
            Self::Curve(curve) => {
                let refuse = |message: &str| Err(Error::input(message).in_field("curve"));
                if curve.genus() != 2 {
                    return refuse(
                        "Hilbert modular polynomials are for curves of genus 2, and this has genus 1.",
                    );
                }
                let siegel = IgusaClebsch::of_polynomial(&Poly::from_values(&curve.f, k), k)
                    .and_then(|igusa| igusa.siegel(k));
                let points = siegel.map_or_else(Vec::new, |siegel| Gundlach::above(&siegel, k));
                if points.is_empty() {
                    return refuse(
                        "The curve has no real multiplication by Z[φ]: its invariants are not those of a point \
                         of the Hilbert surface over this field.",
                    );
                }
                Ok(points.iter().find_map(|point| point.lift(k)))
            }
        }
    }
}

fn off_the_surface(name: &str, found: &Value, wanted: &Value, root: Option<Value>) -> Error {
    let advice = match root {
        Some(root) => format!("So {name} must be ±({root})."),
        None => "That is not a square in this field.".to_owned(),
    };
    let message = format!(
        "The point is not on the Hilbert surface: {name}² is {found}, but the other invariants make it {wanted}. \
         {advice}"
    );
    Error::input(message).in_field("point")
}
