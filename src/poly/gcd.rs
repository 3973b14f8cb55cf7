//! Euclid's algorithm, and the half-gcd that speeds it up.
//!
//! The first half of the quotients depends only on the top halves of the two polynomials. So a
//! recursive call on those halves gives the matrix that does many steps at once.

use super::{Elimination, Poly};
use crate::field::Field;

/// Below this degree a step avoids its inversion.
const ELIMINATION_LIMIT: usize = 96;
/// Below this degree the half-gcd makes its steps one at a time.
const RECURSION_LIMIT: usize = 48;

/// Some of Euclid's steps: the matrix that takes the first pair to the pair of remainders reached. Each remainder
/// is right up to a nonzero factor.
pub(super) struct Steps<F: Field>([[Poly<F>; 2]; 2]);

type Pair<F> = [Poly<F>; 2];

impl<F: Field> Steps<F> {
    /// Columns that are not wanted start as zero. They stay so, and cost nothing.
    fn with_columns(wanted: [bool; 2], k: &F) -> Self {
        let [first, second] = wanted.map(|wanted| if wanted { Poly::one(k) } else { Poly::zero() });
        Self([[first, Poly::zero()], [Poly::zero(), second]])
    }

    /// Makes one more step, from (a, b) to (b, a mod b).
    fn step(&mut self, pair: &mut Pair<F>, k: &F) {
        let ([a, b], [upper, lower]) = (&mut *pair, &mut self.0);
        let columns = upper.iter_mut().zip(&*lower).filter(|(x, y)| !x.is_zero() || !y.is_zero());
        if a.len() == b.len() + 1 && (1..ELIMINATION_LIMIT).contains(&b.degree()) {
            let elimination = Elimination::new(a, b, k);
            elimination.apply(a, b, b.degree(), k);
            columns.for_each(|(x, y)| elimination.apply(x, y, x.len().max(y.len() + 1), k));
        } else {
            let quotient;
            (quotient, *a) = a.div_rem(b, k);
            columns.for_each(|(x, y)| *x = x.sub(&quotient.mul(y, k), k));
        }
        pair.swap(0, 1);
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
    pub(super) fn naive(pair: &mut Pair<F>, bound: usize, columns: [bool; 2], k: &F) -> Self {
        let mut steps = Self::with_columns(columns, k);
        while pair[1].len() > bound {
            steps.step(pair, k);
        }
        steps
    }

    /// The second column of the same steps, by the faster way, for deg a ≥ deg b.
    fn second_column(pair: &mut Pair<F>, bound: usize, k: &F) -> Pair<F> {
        let Self([[_, upper], [_, lower]]) = match pair[0].degree() < ELIMINATION_LIMIT {
            true => Self::naive(pair, bound, [false, true], k),
            false => Self::fast(pair, bound, k),
        };
        [upper, lower]
    }

    /// The same steps as [`Steps::naive`], for deg a ≥ deg b.
    pub(super) fn fast(pair: &mut Pair<F>, bound: usize, k: &F) -> Self {
        let degree = pair[0].degree();
        if pair[1].len() <= bound || degree < RECURSION_LIMIT {
            return Self::naive(pair, bound, [true; 2], k);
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
        let (mut pair, mut steps) = ([self.clone(), other.clone()], Steps::with_columns([false; 2], k));
        while pair[1].degree() > 0 {
            steps.step(&mut pair, k);
            let degree = pair[0].degree();
            if degree > 4 * k.transform_threshold() {
                Steps::fast(&mut pair, 3 * degree / 4, k);
            }
        }
        if pair[1].is_zero() { pair[0].monic(k) } else { Self::one(k) }
    }

    /// The inverse modulo a polynomial of greater degree, or else their monic common factor.
    pub(super) fn inverse_modulo(&self, modulus: &Self, k: &F) -> Result<Self, Self> {
        let mut pair = [modulus.clone(), self.clone()];
        let [_, cofactor] = Steps::second_column(&mut pair, 1, k);
        let scale = k.inverse(&pair[1].leading(k)).ok_or_else(|| pair[0].monic(k))?;
        Ok(cofactor.scale(&scale, k))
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
    /// has degree at most `degree`, up to a factor. Its own degree is below `precision − degree`.
    pub fn pade_denominator(&self, precision: usize, degree: usize, k: &F) -> Self {
        let mut pair = [Self::one(k).shift_up(precision, k), self.truncate(precision, k)];
        let [_, denominator] = Steps::second_column(&mut pair, degree + 1, k);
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
