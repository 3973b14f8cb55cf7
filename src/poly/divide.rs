//! Division with remainder.
//!
//! Read from the top, a = qb + r says that rev(q) = rev(a)/rev(b) as power series. So the quotient
//! is a series division, and only the low part of qb is needed for the remainder.

use super::{Poly, Series};
use crate::field::Field;

impl<F: Field> Poly<F> {
    /// The quotient. Dividing by zero gives zero.
    pub fn div(&self, divisor: &Self, k: &F) -> Self {
        let length = (self.len() + 1).saturating_sub(divisor.len());
        let top = |a: &Self| a.shift_down(a.len().saturating_sub(length)).reverse(length.min(a.len()), k);
        let quotient = Series::new(k, length).quotient(&top(self), &top(divisor));
        quotient.map_or_else(Self::zero, |quotient| quotient.reverse(length, k))
    }

    /// The quotient and the remainder. `divisor` must not be zero.
    pub fn div_rem(&self, divisor: &Self, k: &F) -> (Self, Self) {
        debug_assert!(!divisor.is_zero());
        if self.len() < divisor.len() {
            return (Self::zero(), self.clone());
        }
        let (quotient, length) = (self.div(divisor, k), divisor.degree());
        let remainder = self.truncate(length, k).sub(&quotient.mul_low(divisor, length, k), k);
        (quotient, remainder)
    }

    pub fn rem(&self, divisor: &Self, k: &F) -> Self {
        self.div_rem(divisor, k).1
    }
}
