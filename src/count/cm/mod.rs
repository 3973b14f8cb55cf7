//! The route for y² = x⁵ + a and its twists, which have complex multiplication by Z\[ζ\], ζ⁵ = 1.
//!
//! If q ≡ 1 mod 5, Frobenius commutes with ζ and so is an element π of Z\[ζ\] with ππ̄ = q. By Stickelberger's
//! theorem its ideal is known, which leaves the ten choices of a root of unity: one for each twist.
//! Otherwise x ↦ x⁵ permutes F_q, the only other twist is the quadratic one, and χ depends on q mod 5 alone.

mod cyclotomic;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::answer::Answer;
use super::context::Context;
use super::settle::decide;
use crate::error::Result;
use crate::search::Vector;
use crate::spec::{CurveSpec, FieldSpec};
use cyclotomic::Cyclotomic;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use std::collections::BTreeSet;

fn modulo_five(n: &BigUint) -> u32 {
    (n % 5u32).to_u32().unwrap_or_default()
}

/// Frobenius up to conjugation and a root of unity, for q ≡ 1 mod 5.
fn frobenius(field: &FieldSpec) -> Cyclotomic {
    if modulo_five(&field.p) != 1 {
        // Complex conjugation fixes each prime above p, so the ideal of π is that of √q.
        return Cyclotomic::monomial(field.order().sqrt().into(), 0);
    }
    // The Jacobi sum over F_p. Its absolute value is right as it stands: ππ̄ is the norm of the generator.
    let generator = Cyclotomic::prime_above(&field.p);
    let over_prime_field = generator.mul(&generator.conjugate(2));
    (1..field.degree()).fold(over_prime_field.clone(), |power, _| power.mul(&over_prime_field))
}

/// The (t, s) of all the twists, and why they are all.
fn candidates(field: &FieldSpec) -> (Vec<Vector>, &'static str) {
    let q = field.order();
    match modulo_five(&q) {
        1 => {
            let pi = frobenius(field);
            let unit = |n: usize| Cyclotomic::monomial(if n < 5 { 1 } else { -1 }.into(), n);
            let pairs: BTreeSet<_> = (0..10).map(|n| pi.mul(&unit(n)).real_trace_and_norm()).collect();
            let theory =
                "Frobenius lies in Z[ζ5], where it is a Jacobi sum times one of the ten roots of unity.";
            (Vec::from_iter(pairs), theory)
        }
        4 => (vec![Default::default()], "As q ≡ −1 mod 5, a Gauss sum shows that χ = (T² + q)²."),
        _ => (
            vec![[BigInt::ZERO, BigInt::from(q) * -2]],
            "As q ≡ ±2 mod 5, x ↦ x⁵ permutes F_q and F_q², so χ = T⁴ + q².",
        ),
    }
}

/// Counts an inert model whose automorphism group is C10.
pub(super) async fn count(context: &Context, curve: &CurveSpec) -> Result<Answer> {
    context.announce(
        "cm",
        "The curve has an automorphism of order 5, so it is a twist of y² = x⁵ + 1, with complex multiplication by Z[ζ5].",
    );
    let (pairs, theory) = candidates(&curve.field);
    decide(context, curve, pairs, "cm", theory).await
}
