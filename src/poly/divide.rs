//! Division with remainder.
//!
//! Long division finds each coefficient with one dot product. For long operands there is a faster way:
//! read from the top, a = qb + r says that rev(q) = rev(a)/rev(b) as power series.

use super::{Poly, Series};
use crate::field::Field;

/// Long division by a divisor of degree n, in place: the remainder is left in the first n places and the
/// quotient after them. `tail` is the divisor's coefficients from n − 1 down, and `scale` is the inverse
/// of its leading one, or `None` if it is monic.
pub(super) fn long_division<F: Field>(a: &mut [F::Elem], tail: &[F::Elem], scale: Option<&F::Elem>, k: &F) {
    let n = tail.len();
    for i in (0..a.len()).rev() {
        let known = k.dot(&a[n.max(i + 1)..], &tail[n.saturating_sub(i + 1)..]);
        a[i] = k.sub(&a[i], &known);
        if let Some(scale) = scale.filter(|_| i >= n) {
            a[i] = k.mul(&a[i], scale);
        }
    }
}

impl<F: Field> Poly<F> {
    /// The quotient and the remainder. `divisor` must not be zero.
    pub fn div_rem(&self, divisor: &Self, k: &F) -> (Self, Self) {
        assert!(!divisor.is_zero());
        if self.len() < divisor.len() {
            return (Self::zero(), self.clone());
        }
        let (n, length) = (divisor.degree(), self.len() - divisor.degree());
        if n.min(length) < 4 * k.transform_threshold() {
            let (mut remainder, tail) =
                (self.to_vec(), divisor[..n].iter().rev().copied().collect::<Vec<_>>());
            let scale = Some(divisor.leading(k)).filter(|c| *c != k.one()).and_then(|c| k.inverse(&c));
            long_division(&mut remainder, &tail, scale.as_ref(), k);
            return (Self(remainder.split_off(n)), Self::new(remainder, k));
        }
        let top = |a: &Self| a.shift_down(a.len().saturating_sub(length)).reverse(length.min(a.len()), k);
        let reversed = Series::new(k, length).quotient(&top(self), &top(divisor));
        let quotient = reversed.map_or_else(Self::zero, |quotient| quotient.reverse(length, k));
        let remainder = self.truncate(n, k).sub(&quotient.mul_low(divisor, n, k), k);
        (quotient, remainder)
    }

    /// The quotient. Dividing by zero gives zero.
    pub fn div(&self, divisor: &Self, k: &F) -> Self {
        if divisor.is_zero() { Self::zero() } else { self.div_rem(divisor, k).0 }
    }

    pub fn rem(&self, divisor: &Self, k: &F) -> Self {
        self.div_rem(divisor, k).1
    }
}
