//! Power series to a fixed precision: the ring k\[x\]/(x^precision).

use super::Poly;
use super::multiply::product;
use crate::field::{Field, Ring};

/// Series with this many coefficients. Operands may have more, which products ignore.
pub(crate) struct Series<'a, F> {
    k: &'a F,
    precision: usize,
}

impl<'a, F: Field> Series<'a, F> {
    pub fn new(k: &'a F, precision: usize) -> Self {
        Self { k, precision }
    }

    /// a/b, or `None` if b(0) = 0.
    pub fn quotient(&self, a: &Poly<F>, b: &Poly<F>) -> Option<Poly<F>> {
        if self.precision.min(b.len()) < 4 * self.k.transform_threshold() {
            self.quotient_by_recurrence(a, b)
        } else {
            Some(self.mul(a, &self.inverse(b)?))
        }
    }

    /// Solves Σ bᵢq_(n−i) = aₙ for qₙ, one n after another.
    pub(super) fn quotient_by_recurrence(&self, a: &Poly<F>, b: &Poly<F>) -> Option<Poly<F>> {
        let (k, n) = (self.k, self.precision);
        let first = b.first()?;
        let scale = if *first == k.one() { *first } else { k.inverse(first)? };
        let mut reversed = vec![k.zero(); n];
        for i in (0..n).rev() {
            let known = k.dot(&b[1..], &reversed[i + 1..]);
            reversed[i] = k.mul(&k.sub(&a.coefficient(n - 1 - i, k), &known), &scale);
        }
        reversed.reverse();
        Some(Poly::new(reversed, k))
    }

    /// The square root with constant term 1 of a series with constant term 1.
    pub fn sqrt(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let (k, n) = (self.k, self.precision);
        let half = k.inverse(&k.integer(2)).filter(|_| a.first() == Some(&k.one()))?;
        // Coefficient i of the square is 2rᵢ + Σ rⱼr_(i−j) over 0 < j < i, whose terms pair up.
        let (mut root, mut reversed) = (vec![k.one(); n], vec![k.one(); n]);
        for i in 1..n {
            let middle = if i % 2 == 0 { k.square(&root[i / 2]) } else { k.zero() };
            let pairs = k.dot(&root[1..i.div_ceil(2)], &reversed[n - i..]);
            root[i] = k.sub(&k.mul(&k.sub(&a.coefficient(i, k), &middle), &half), &pairs);
            reversed[n - 1 - i] = root[i];
        }
        Some(Poly::new(root, k))
    }

    /// The integral with constant term 0, or `None` if the characteristic is below the precision.
    pub fn integral(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let k = self.k;
        let mut terms: Vec<_> = (1..self.precision).map(|i| k.integer(i as i64)).collect();
        k.invert_all(&mut terms)?;
        terms.iter_mut().enumerate().for_each(|(i, term)| *term = k.mul(term, &a.coefficient(i, k)));
        Some(Poly::new(terms, k).shift_up(1, k))
    }
}

impl<F: Field> Ring for Series<'_, F> {
    type Elem = Poly<F>;

    fn zero(&self) -> Poly<F> {
        Poly::zero()
    }

    fn one(&self) -> Poly<F> {
        Poly::one(self.k)
    }

    fn integer(&self, n: i64) -> Poly<F> {
        Poly::from_integers(&[n], self.k)
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.add(b, self.k)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.sub(b, self.k)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.mul_low(b, self.precision, self.k)
    }

    /// Newton's step b ↦ b − b(ab − 1) doubles the precision of b = 1/a.
    fn inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let (k, n) = (self.k, self.precision);
        if n.min(a.len()) < 4 * k.transform_threshold() {
            return self.quotient_by_recurrence(&self.one(), a);
        }
        let known = n.div_ceil(2);
        let low = Self::new(k, known).inverse(a)?;
        let error = Poly::new(product(a, &low, known..n, k), k);
        Some(low.sub(&low.mul_low(&error, n - known, k).shift_up(known, k), k))
    }
}
