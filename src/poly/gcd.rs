//! Euclid's algorithm, and the half-gcd that speeds it up.
//!
//! The first half of the quotients depends only on the top halves of the two polynomials. So a
//! recursive call on those halves gives the matrix that does many steps at once.

use super::Poly;
use crate::field::Field;

/// Some of Euclid's steps: the matrix that takes the first pair to the pair of remainders reached.
pub(super) struct Steps<F: Field>([[Poly<F>; 2]; 2]);

type Pair<F> = [Poly<F>; 2];

impl<F: Field> Steps<F> {
    fn none(k: &F) -> Self {
        Self([[Poly::one(k), Poly::zero()], [Poly::zero(), Poly::one(k)]])
    }

    /// Makes one more step, from (a, b) to (b, a mod b).
    fn step(&mut self, pair: &mut Pair<F>, k: &F) {
        let (quotient, remainder) = pair[0].div_rem(&pair[1], k);
        pair[0] = remainder;
        pair.swap(0, 1);
        self.0[0] = [0, 1].map(|j| self.0[0][j].sub(&quotient.mul(&self.0[1][j], k), k));
        self.0.swap(0, 1);
    }

    fn times(&self, columns: &[[&Poly<F>; 2]], k: &F) -> impl FnMut() -> Poly<F> + use<F> {
        let rows = [self.0[0].each_ref(), self.0[1].each_ref()];
        let mut entries = Poly::pair_products(&rows, columns, k).into_iter();
        move || entries.next().unwrap_or_else(Poly::zero)
    }

    /// These steps after the `earlier` ones.
    fn after(&self, earlier: &Self, k: &F) -> Self {
        let [[a, b], [c, d]] = &earlier.0;
        let mut entry = self.times(&[[a, c], [b, d]], k);
        Self([[entry(), entry()], [entry(), entry()]])
    }

    /// One step at a time, until the second remainder has degree below `bound`.
    pub(super) fn naive(pair: &mut Pair<F>, bound: usize, k: &F) -> Self {
        let mut steps = Self::none(k);
        while pair[1].len() > bound {
            steps.step(pair, k);
        }
        steps
    }

    /// The same steps as [`Steps::naive`], for deg a ≥ deg b.
    pub(super) fn fast(pair: &mut Pair<F>, bound: usize, k: &F) -> Self {
        let degree = pair[0].degree();
        if pair[1].len() <= bound || degree < 48 {
            return Self::naive(pair, bound, k);
        }
        // To lower the degree by n, the top 2n coefficients are enough.
        let ignored = (2 * bound).saturating_sub(degree);
        if ignored > 1 {
            let mut top = pair.each_ref().map(|a| a.shift_down(ignored));
            let steps = Self::fast(&mut top, bound - ignored, k);
            let low = pair.each_ref().map(|a| a.truncate(ignored, k));
            let mut entry = steps.times(&[low.each_ref()], k);
            *pair = top.map(|a| a.shift_up(ignored, k).add(&entry(), k));
            return steps;
        }
        let mut steps = Self::fast(pair, (degree + bound).div_ceil(2) + 1, k);
        if pair[1].len() <= bound {
            return steps;
        }
        steps.step(pair, k);
        Self::fast(pair, bound, k).after(&steps, k)
    }
}

impl<F: Field> Poly<F> {
    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self, k: &F) -> Self {
        let mut pair = [self.clone(), other.clone()];
        while !pair[1].is_zero() {
            pair[0] = pair[0].rem(&pair[1], k);
            pair.swap(0, 1);
            let degree = pair[0].degree();
            if degree > 4 * k.transform_threshold() {
                Steps::fast(&mut pair, 3 * degree / 4, k);
            }
        }
        pair[0].monic(k)
    }

    /// (g, s, t) with g = s·self + t·other the monic greatest common divisor.
    pub fn extended_gcd(&self, other: &Self, k: &F) -> (Self, Self, Self) {
        if self.len() < other.len() {
            let (g, t, s) = other.extended_gcd(self, k);
            return (g, s, t);
        }
        let mut pair = [self.clone(), other.clone()];
        let Steps([[s, t], _]) = Steps::fast(&mut pair, 0, k);
        let scale = k.inverse(&pair[0].leading(k)).unwrap_or_else(|| k.zero());
        (pair[0].scale(&scale, k), s.scale(&scale, k), t.scale(&scale, k))
    }

    /// The denominator of the Padé approximant to this series of `precision` terms whose numerator
    /// has degree at most `degree`. Its own degree is below `precision − degree`.
    pub fn pade_denominator(&self, precision: usize, degree: usize, k: &F) -> Self {
        let mut pair = [Self::one(k).shift_up(precision, k), self.truncate(precision, k)];
        let Steps([_, [_, denominator]]) = Steps::fast(&mut pair, degree + 1, k);
        denominator
    }

    /// The resultant. For monic `self` it is the product of `other` over the roots of `self`.
    pub fn resultant(&self, other: &Self, k: &F) -> F::Elem {
        let (mut a, mut b, mut value) = (self.clone(), other.clone(), k.one());
        while b.degree() > 0 {
            let remainder = a.rem(&b, k);
            value = k.mul(&value, &k.pow(&b.leading(k), &(a.degree() - remainder.degree()).into()));
            if a.degree() * b.degree() % 2 == 1 {
                value = k.neg(&value);
            }
            (a, b) = (b, remainder);
        }
        k.mul(&value, &k.pow(&b.leading(k), &a.degree().into()))
    }
}
