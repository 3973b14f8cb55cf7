//! Moving a curve to the field over which its RM is rational.

use crate::field::{Field, with_field};
use crate::poly::{Poly, horner, sparse_extension};
use crate::spec::CurveSpec;
use num_bigint::BigUint;

/// The same curve over F_{q²}, or `None` if no representation holds that field.
pub(super) fn over_quadratic_extension(curve: &CurveSpec) -> Option<CurveSpec> {
    let field = sparse_extension(&curve.field.p, 2 * curve.field.degree())?;
    let Some(old) = &curve.field.modulus else { return Some(CurveSpec { field, f: curve.f.clone() }) };
    let f = with_field!(&field, [Extension64], |k| {
        let constants = |values: &[BigUint]| values.iter().map(|c| k.element(std::slice::from_ref(c))).collect::<Vec<_>>();
        let z = *Poly::new(constants(old), k).roots(k).first()?;
        curve.f.iter().map(|c| k.value(&horner(&constants(&c.0), &z, k))).collect()
    }, else return None);
    Some(CurveSpec { field, f })
}
