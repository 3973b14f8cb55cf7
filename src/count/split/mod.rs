//! The routes for curves with an elliptic involution, whose Jacobians split into two elliptic curves.

mod descent;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::answer::Answer;
use super::context::Context;
use super::elliptic::{estimated_seconds, trace};
use super::settle::{decide, supersingular};
use crate::curve::Quotients;
use crate::curve::elliptic::Elliptic;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{AnyField, Field, with_field};
use crate::poly::Poly;
use crate::spec::{CurveSpec, FieldSpec};
use crate::zeta::extended_trace;
use descent::{DEGREE, descend};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

/// A quotient whose field suggests more seconds than this is either refused or has a short cut.
const LONGEST_ESTIMATE: f64 = 3.0 * 3600.0;

/// Counts an inert model with these quotients. The error is a limit if they cannot be counted.
pub(super) async fn count(context: &Context, curve: &CurveSpec, quotients: &Quotients) -> Result<Answer> {
    let (pairs, theory) = match quotients {
        Quotients::Rational([first, second]) => {
            context.announce(
                "split",
                "The curve is y² = g(x²) in other coordinates, so its Jacobian is isogenous to the product of the \
                 elliptic curves y² = g(x) and y² = x³g(1/x).",
            );
            let (a, b) = (quotient_trace(context, first).await?, quotient_trace(context, second).await?);
            let theory = format!("The two elliptic quotients have the proved traces {a} and {b}.");
            (vec![[&a + &b, a * b]], theory)
        }
        Quotients::Geometric([first, second]) => {
            context.announce(
                "split",
                "The curve has an elliptic involution over an extension of its field. The quotients' counts fix a \
                 power of Frobenius, which leaves a few candidates for χ.",
            );
            let a = trace_at_the_top(context, first, &curve.field).await?;
            let b = if first == second {
                a.clone()
            } else {
                trace_at_the_top(context, second, &curve.field).await?
            };
            if [&a, &b].iter().all(|trace| (trace.magnitude() % &curve.field.p).is_zero()) {
                let theory = "The elliptic quotients are supersingular, so √q divides t and q divides s.";
                (supersingular(&curve.field), theory.to_owned())
            } else {
                let pairs = descend([&a + &b, a * b], &curve.field.order().into());
                let theory = format!(
                    "Proved counts of the elliptic quotients give χ over the extension of degree {DEGREE}. Candidates \
                     over F_q that lead to it: {}.",
                    pairs.len()
                );
                (pairs, theory)
            }
        }
    };
    decide(context, curve, pairs, "split", &theory).await
}

fn out_of_reach(field: &FieldSpec, cause: &str) -> Error {
    let bits = field.order().bits();
    Error::limit(format!(
        "The Jacobian splits, but its elliptic factors lie over a field of {bits} bits. {cause}"
    ))
}

async fn quotient_trace(context: &Context, quotient: &CurveSpec) -> Result<BigInt> {
    let seconds =
        Some(2.0 * estimated_seconds(&quotient.field)).filter(|&seconds| seconds < LONGEST_ESTIMATE);
    context.edit(|report| report.estimated_seconds = report.estimated_seconds.max(seconds.unwrap_or(0.0)));
    trace(context, quotient).await.map_err(|error| match error.kind {
        ErrorKind::Limit => out_of_reach(&quotient.field, &error.message),
        _ => error,
    })
}

/// The trace, over the extension of `base` of degree [`DEGREE`], of the curves whose j-invariant has this
/// minimal polynomial. One of them is counted over F_p(j), the smallest field that will do.
async fn trace_at_the_top(context: &Context, minimal: &[BigUint], base: &FieldSpec) -> Result<BigInt> {
    let p = &base.p;
    let (field, j) = match minimal {
        [constant, _] => (FieldSpec::prime(p.clone()), vec![(p - constant) % p]),
        _ => (FieldSpec { p: p.clone(), modulus: Some(minimal.to_vec()) }, vec![0u32.into(), 1u32.into()]),
    };
    if !AnyField::supports(p, field.degree()) {
        let feasible =
            "Quadratic extensions are supported for p of up to 128 bits, and degrees up to 24 for 64 bits.";
        return Err(out_of_reach(&field, feasible));
    }
    let f = with_field!(&field, |k| k.values(&cubic_with_j(&k.element(&j), k)));
    let (size, steps) = (field.order(), DEGREE as usize * base.degree() / field.degree());
    Ok(extended_trace(&quotient_trace(context, &CurveSpec { field, f }).await?, &size, steps))
}

fn cubic_with_j<F: Field>(j: &F::Elem, k: &F) -> Poly<F> {
    match Elliptic::with_j(j, k) {
        None => Poly::from_integers(&[0, 1, 0, 1], k),
        Some(_) if k.is_zero(j) => Poly::from_integers(&[1, 0, 0, 1], k),
        Some(curve) => curve.cubic(),
    }
}
