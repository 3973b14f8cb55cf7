//! A step of Euclid's algorithm with no inversion.
//!
//! If deg a = deg b + 1, there are c ≠ 0, q1 and q0 for which c·a + (q1·x + q0)·b has lower degree than b. That
//! is c times the remainder of a by b. It takes three products for each coefficient where division takes two, so it
//! pays for short polynomials, where the one inversion would cost more than all the rest.

use super::Poly;
use crate::field::Field;

/// The map from a and b to c·a + (q1·x + q0)·b.
pub(crate) struct Elimination<F: Field> {
    c: F::Elem,
    q1: F::Elem,
    q0: F::Elem,
}

impl<F: Field> Elimination<F> {
    /// The one that cancels the top two coefficients. `a` has one more than `b`, which has at least two.
    pub fn new(a: &[F::Elem], b: &[F::Elem], k: &F) -> Self {
        let n = b.len() - 1;
        let (top, minus_lead) = (&a[n + 1], k.neg(&b[n]));
        let q0 = k.mul_add_mul(top, &b[n - 1], &minus_lead, &a[n]);
        Self { c: k.square(&b[n]), q1: k.mul(&minus_lead, top), q0 }
    }

    /// Replaces `a` by as many coefficients of the combination.
    #[inline(never)]
    pub fn apply_low(&self, a: &mut [F::Elem], b: &[F::Elem], k: &F) {
        let zero = k.zero();
        let mut below = &zero;
        for (i, x) in a.iter_mut().enumerate() {
            let (mut sum, y) = (k.empty_sum(), b.get(i).unwrap_or(&zero));
            k.accumulate(&mut sum, &self.c, x);
            k.accumulate(&mut sum, &self.q1, below);
            k.accumulate(&mut sum, &self.q0, y);
            (*x, below) = (k.reduce_sum(&sum), y);
        }
    }

    /// Replaces `a` by the combination, which is known to have at most `length` coefficients.
    pub(super) fn apply(&self, a: &mut Poly<F>, b: &Poly<F>, length: usize, k: &F) {
        let mut coefficients = std::mem::take(&mut a.0);
        coefficients.resize(length, k.zero());
        self.apply_low(&mut coefficients, b, k);
        *a = Poly::new(coefficients, k);
    }
}
