//! Polynomials in one variable over a finite field.

mod compose;
mod divide;
mod eliminate;
mod factor;
mod gcd;
mod interpolate;
mod linear;
mod modulus;
mod multiply;
mod newton;
mod project;
mod quotient;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use compose::{Composer, Frobenius};
pub(crate) use eliminate::Elimination;
pub(crate) use interpolate::Interpolator;
pub(crate) use linear::{null_space, row_reduce};
pub(crate) use modulus::{is_irreducible, sparse_extension, sparse_modulus};
pub(crate) use multiply::product;
pub(crate) use quotient::Quotient;
pub(crate) use series::Series;

use crate::field::{Field, Ring};
use fastrand::Rng;
use std::fmt;
use std::ops::Deref;

/// Coefficients from the constant term. The last is never zero, so the zero polynomial is empty.
pub(crate) struct Poly<F: Field>(Vec<F::Elem>);

impl<F: Field> Clone for Poly<F> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<F: Field> PartialEq for Poly<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<F: Field> fmt::Debug for Poly<F> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl<F: Field> Deref for Poly<F> {
    type Target = [F::Elem];
    fn deref(&self) -> &[F::Elem] {
        &self.0
    }
}

impl<F: Field> Poly<F> {
    #[inline(never)]
    pub fn new(mut coefficients: Vec<F::Elem>, k: &F) -> Self {
        while coefficients.pop_if(|c| k.is_zero(c)).is_some() {}
        Self(coefficients)
    }

    pub fn zero() -> Self {
        Self(Vec::new())
    }

    pub fn constant(c: F::Elem, k: &F) -> Self {
        Self::new(vec![c], k)
    }

    pub fn one(k: &F) -> Self {
        Self(vec![k.one()])
    }

    pub fn x(k: &F) -> Self {
        Self(vec![k.zero(), k.one()])
    }

    /// x − root.
    pub fn linear(root: &F::Elem, k: &F) -> Self {
        Self(vec![k.neg(root), k.one()])
    }

    pub fn from_integers(coefficients: &[i64], k: &F) -> Self {
        Self::new(coefficients.iter().map(|&c| k.integer(c)).collect(), k)
    }

    /// Of degree below `length`.
    pub fn random(length: usize, rng: &mut Rng, k: &F) -> Self {
        Self::new((0..length).map(|_| k.random(rng)).collect(), k)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    pub fn coefficient(&self, power: usize, k: &F) -> F::Elem {
        self.get(power).copied().unwrap_or_else(|| k.zero())
    }

    pub fn leading(&self, k: &F) -> F::Elem {
        self.coefficient(self.degree(), k)
    }

    /// The first `length` coefficients, zeros included.
    pub fn padded(&self, length: usize, k: &F) -> Vec<F::Elem> {
        let mut coefficients = self[..length.min(self.len())].to_vec();
        coefficients.resize(length, k.zero());
        coefficients
    }

    /// Applies a map to each coefficient, such as an embedding into the field `target`.
    pub fn map<G: Field>(&self, map: impl FnMut(&F::Elem) -> G::Elem, target: &G) -> Poly<G> {
        Poly::new(self.iter().map(map).collect(), target)
    }

    pub fn add(&self, other: &Self, k: &F) -> Self {
        let mut sum = self.padded(self.len().max(other.len()), k);
        sum.iter_mut().zip(other.iter()).for_each(|(a, b)| *a = k.add(a, b));
        Self::new(sum, k)
    }

    pub fn sub(&self, other: &Self, k: &F) -> Self {
        let mut difference = self.padded(self.len().max(other.len()), k);
        difference.iter_mut().zip(other.iter()).for_each(|(a, b)| *a = k.sub(a, b));
        Self::new(difference, k)
    }

    pub fn neg(&self, k: &F) -> Self {
        Self::zero().sub(self, k)
    }

    pub fn scale(&self, factor: &F::Elem, k: &F) -> Self {
        self.map(|c| k.mul(c, factor), k)
    }

    /// Zero stays zero.
    pub fn monic(&self, k: &F) -> Self {
        k.inverse(&self.leading(k)).map_or_else(Self::zero, |inverse| self.scale(&inverse, k))
    }

    /// The remainder modulo x^length.
    pub fn truncate(&self, length: usize, k: &F) -> Self {
        Self::new(self[..length.min(self.len())].to_vec(), k)
    }

    /// The product with x^places.
    pub fn shift_up(&self, places: usize, k: &F) -> Self {
        let mut coefficients = vec![k.zero(); places];
        coefficients.extend_from_slice(self);
        Self::new(coefficients, k)
    }

    /// The quotient by x^places.
    pub fn shift_down(&self, places: usize) -> Self {
        Self(self[places.min(self.len())..].to_vec())
    }

    /// The first `length` coefficients in reverse order.
    pub fn reverse(&self, length: usize, k: &F) -> Self {
        let mut coefficients = self.padded(length, k);
        coefficients.reverse();
        Self::new(coefficients, k)
    }

    pub fn derivative(&self, k: &F) -> Self {
        let mut power = k.zero();
        let term = |c: &F::Elem| {
            power = k.add(&power, &k.one());
            k.mul(c, &power)
        };
        self.shift_down(1).map(term, k)
    }

    pub fn evaluate(&self, x: &F::Elem, k: &F) -> F::Elem {
        horner(self, x, k)
    }

    /// self(x + a), in quadratic time.
    pub fn translate(&self, a: &F::Elem, k: &F) -> Self {
        let mut c = self.0.clone();
        for start in 0..self.degree() {
            for i in (start..self.degree()).rev() {
                c[i] = k.add(&c[i], &k.mul(a, &c[i + 1]));
            }
        }
        Self(c)
    }

    /// The binary form of this degree at (numerator, denominator): Σ cᵢ·numeratorⁱ·denominator^(degree − i).
    pub fn substitute(&self, degree: usize, numerator: &Self, denominator: &Self, k: &F) -> Self {
        let (mut value, mut power) = (Self::zero(), Self::one(k));
        for i in (0..=degree).rev() {
            value = value.mul(numerator, k).add(&power.scale(&self.coefficient(i, k), k), k);
            power = power.mul(denominator, k);
        }
        value
    }
}

/// Σ cᵢxⁱ in any ring.
pub(crate) fn horner<R: Ring>(coefficients: &[R::Elem], x: &R::Elem, ring: &R) -> R::Elem {
    coefficients.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, x), c))
}
