//! Finite fields with a run-time modulus, and the rings built on them.
//!
//! A ring is a value that holds its modulus; elements are plain data that only their ring can
//! interpret. So `k.mul(&a, &b)` multiplies in `k`, and [`Ring::at`] gives operators for formulas.

mod dispatch;
mod dual;
mod extension;
mod formula;
mod lanes;
mod limbs;
mod ntt;
mod prime;
mod residues;
#[cfg(test)]
mod tests;

pub(crate) use dispatch::{AnyField, with_field};
pub(crate) use dual::{Dual, DualNumbers};
pub(crate) use extension::Extension;
pub(crate) use formula::Term;
pub(crate) use ntt::{MAX_LOG_LENGTH, MIN_LOG_LENGTH};
pub(crate) use prime::PrimeField;

use crate::spec::Value;
use fastrand::Rng;
use num_bigint::BigUint;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

/// A commutative ring of odd characteristic. Equal elements have equal representations.
pub(crate) trait Ring: Sized {
    type Elem: Clone + PartialEq + Debug;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn integer(&self, n: i64) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `None` exactly when `a` is not a unit.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;

    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    #[inline]
    fn double(&self, a: &Self::Elem) -> Self::Elem {
        self.add(a, a)
    }

    #[inline]
    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    /// ab + cd, which most rings can reduce once instead of twice.
    #[inline]
    fn mul_add_mul(&self, a: &Self::Elem, b: &Self::Elem, c: &Self::Elem, d: &Self::Elem) -> Self::Elem {
        self.add(&self.mul(a, b), &self.mul(c, d))
    }

    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    /// By sliding windows of up to four bits.
    fn pow(&self, a: &Self::Elem, exponent: &BigUint) -> Self::Elem {
        let width = (exponent.bits() / 24).clamp(1, 4);
        let mut odd_powers = vec![a.clone()];
        if width > 1 {
            let square = self.square(a);
            for i in 1..1 << (width - 1) {
                odd_powers.push(self.mul(&odd_powers[i - 1], &square));
            }
        }
        let (mut power, mut top) = (self.one(), exponent.bits());
        while top > 0 {
            let window = top.saturating_sub(width)..top;
            let low =
                window.into_iter().find(|&i| exponent.bit(top - 1) && exponent.bit(i)).unwrap_or(top - 1);
            let mut digit = 0;
            for i in (low..top).rev() {
                power = self.square(&power);
                digit = 2 * digit + usize::from(exponent.bit(i));
            }
            if digit > 0 {
                power = self.mul(&power, &odd_powers[digit / 2]);
            }
            top = low;
        }
        power
    }

    /// 1, a, …, a^(count − 1).
    fn powers(&self, a: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        let mut powers = Vec::with_capacity(count);
        for i in 0..count {
            powers.push(if i == 0 { self.one() } else { self.mul(&powers[i - 1], a) });
        }
        powers
    }

    /// Inverts every entry for one inversion and three products each (Montgomery's trick).
    /// If one of them is not a unit, nothing changes and the result is `None`.
    fn invert_all(&self, values: &mut [Self::Elem]) -> Option<()> {
        let mut prefixes = Vec::with_capacity(values.len());
        let mut product = self.one();
        for value in values.iter() {
            let next = self.mul(&product, value);
            prefixes.push(std::mem::replace(&mut product, next));
        }
        let mut inverse = self.inverse(&product)?;
        for (value, prefix) in values.iter_mut().zip(&prefixes).rev() {
            let rest = self.mul(&inverse, value);
            *value = self.mul(&inverse, prefix);
            inverse = rest;
        }
        Some(())
    }

    /// `a` with the operators + − × attached.
    #[inline]
    fn at(&self, a: Self::Elem) -> Term<'_, Self> {
        Term::new(self, a)
    }
}

/// The size of a cyclic convolution, and how large its coefficients may grow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TransformSize {
    /// Polynomials are taken modulo x^(2^log_length) − 1.
    pub log_length: u32,
    /// No coefficient of the result is a sum of more products than this.
    pub terms: usize,
}

/// A finite field of odd characteristic, whose elements need no allocation.
pub(crate) trait Field: Ring<Elem: Copy + Eq + Hash> + Clone + 'static {
    /// A sum of up to 2²⁴ products whose reduction has been put off.
    type Sum: Copy;
    /// The number-theoretic transform of a polynomial.
    type Spectrum;

    fn characteristic(&self) -> &BigUint;
    /// The number of elements, q.
    fn order(&self) -> &BigUint;
    /// The degree over F_p.
    fn degree(&self) -> usize;
    fn random(&self, rng: &mut Rng) -> Self::Elem;
    /// The natural number with these base-2⁶⁴ digits, least significant first.
    fn natural(&self, digits: &[u64]) -> Self::Elem;
    /// The element with these coordinates over F_p. Missing ones are zero.
    fn element(&self, coordinates: &[BigUint]) -> Self::Elem;
    /// The `degree()` coordinates of `a` over F_p.
    fn value(&self, a: &Self::Elem) -> Value;
    /// A word that equal elements share and others rarely do. Its bits are not mixed.
    fn fingerprint(&self, a: &Self::Elem) -> u64;

    fn empty_sum(&self) -> Self::Sum;
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem);
    fn reduce_sum(&self, sum: &Self::Sum) -> Self::Elem;

    /// Σ aᵢbᵢ over the shorter length.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;

    /// The length of polynomials from which transforms multiply them faster than dot products.
    fn transform_threshold(&self) -> usize;
    /// The transform of a polynomial with at most 2^`size.log_length` coefficients.
    fn transform(&self, coefficients: &[Self::Elem], size: TransformSize) -> Self::Spectrum;
    /// The coefficients in `range` of the sum of the cyclic products of the pairs, all of this size.
    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Self::Elem>;

    /// The elements with these plain values.
    fn elements(&self, values: &[Value]) -> Vec<Self::Elem> {
        values.iter().map(|value| self.element(&value.0)).collect()
    }

    /// The plain values of these elements.
    fn values(&self, elements: &[Self::Elem]) -> Vec<Value> {
        elements.iter().map(|a| self.value(a)).collect()
    }

    /// The elements as a report shows them.
    fn texts(&self, elements: &[Self::Elem]) -> Vec<String> {
        elements.iter().map(|a| self.value(a).to_string()).collect()
    }

    /// Zero counts as a square.
    fn is_square(&self, a: &Self::Elem) -> bool {
        self.is_zero(a) || self.pow(a, &(self.order() >> 1)) == self.one()
    }

    /// A non-square, the same one every time.
    fn non_square(&self) -> Self::Elem {
        let mut rng = Rng::with_seed(0);
        loop {
            let a = self.random(&mut rng);
            if !self.is_square(&a) {
                return a;
            }
        }
    }

    /// A square root, the same one every time, by Tonelli and Shanks. `None` for non-squares.
    fn sqrt(&self, a: &Self::Elem) -> Option<Self::Elem> {
        if self.is_zero(a) {
            return Some(*a);
        }
        // With q − 1 = 2^e·m, the loop keeps root² = a·error, and error's order is a power of 2 that falls.
        let mut e = (self.order() - 1u32).trailing_zeros()?;
        let m = self.order() >> e;
        let half_power = self.pow(a, &(&m >> 1));
        let mut root = self.mul(a, &half_power);
        let mut error = self.mul(&root, &half_power);
        let mut generator = None;
        while error != self.one() {
            let squares = std::iter::successors(Some(error), |x| Some(self.square(x)));
            let order = squares.take(e as usize).position(|x| x == self.one())? as u64;
            let mut fix = generator.unwrap_or_else(|| self.pow(&self.non_square(), &m));
            for _ in order + 1..e {
                fix = self.square(&fix);
            }
            root = self.mul(&root, &fix);
            fix = self.square(&fix);
            error = self.mul(&error, &fix);
            (generator, e) = (Some(fix), order);
        }
        Some(root)
    }
}
