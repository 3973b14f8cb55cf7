//! Operators on ring elements, so that long formulas read as they do on paper.

use super::Ring;
use std::ops::{Add, Mul, Neg, Sub};

/// An element together with its ring. Integers mix in freely: `3 * x * x - 2`.
pub(crate) struct Term<'a, R: Ring> {
    ring: &'a R,
    pub value: R::Elem,
}

impl<R: Ring> Clone for Term<'_, R> {
    fn clone(&self) -> Self {
        Self::new(self.ring, self.value.clone())
    }
}

impl<R: Ring<Elem: Copy>> Copy for Term<'_, R> {}

impl<'a, R: Ring> Term<'a, R> {
    pub(super) fn new(ring: &'a R, value: R::Elem) -> Self {
        Self { ring, value }
    }

    /// An integer of the same ring.
    #[inline(never)]
    fn constant(&self, n: i64) -> Self {
        Self::new(self.ring, self.ring.integer(n))
    }

    pub fn pow(self, exponent: u32) -> Self {
        (0..exponent).fold(self.constant(1), |power, _| power * self.clone())
    }

    /// `None` if the divisor is not a unit.
    pub fn over(self, divisor: Self) -> Option<Self> {
        Some(Self::new(self.ring, self.ring.div(&self.value, &divisor.value)?))
    }

    /// `None` if the characteristic divides `n`.
    pub fn over_integer(self, n: i64) -> Option<Self> {
        let divisor = self.constant(n);
        self.over(divisor)
    }
}

// Formulas run a few times for each curve, so small code matters more here than inlining does.
macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<R: Ring> $name for Term<'_, R> {
            type Output = Self;
            #[inline(never)]
            fn $method(self, other: Self) -> Self {
                Self::new(self.ring, self.ring.$method(&self.value, &other.value))
            }
        }

        impl<R: Ring> $name<i64> for Term<'_, R> {
            type Output = Self;
            fn $method(self, n: i64) -> Self {
                let other = self.constant(n);
                self.$method(other)
            }
        }

        impl<'a, R: Ring> $name<Term<'a, R>> for i64 {
            type Output = Term<'a, R>;
            fn $method(self, term: Term<'a, R>) -> Term<'a, R> {
                term.constant(self).$method(term)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl<R: Ring> Neg for Term<'_, R> {
    type Output = Self;
    fn neg(self) -> Self {
        0 - self
    }
}
