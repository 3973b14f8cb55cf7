//! Extension fields k\[z\]/(m), of a degree chosen at run time up to a fixed capacity.

use super::{Field, Ring, TransformSize};
use crate::spec::Value;
use fastrand::Rng;
use num_bigint::BigUint;
use std::ops::Range;
use std::slice::from_ref;

/// The field k\[z\]/(m). An element is its coefficients in powers of z, with zeros past the degree.
#[derive(Clone)]
pub(crate) struct Extension<F: Field, const CAPACITY: usize> {
    base: F,
    /// m, monic.
    modulus: Vec<F::Elem>,
    /// The nonzero terms of zⁿ − m, for n = deg m, as (power, coefficient). Most moduli have one or two.
    tail: Vec<(usize, F::Elem)>,
    order: BigUint,
}

impl<F: Field, const CAPACITY: usize> Extension<F, CAPACITY> {
    /// `modulus` must be monic of degree 1 to `CAPACITY`, and exactly 2 if that is the capacity.
    /// That it is irreducible is not checked.
    pub fn new(base: &F, modulus: &[F::Elem]) -> Self {
        let (k, n) = (base, modulus.len() - 1);
        assert!((1..=CAPACITY).contains(&n) && (CAPACITY != 2 || n == 2) && modulus[n] == k.one());
        let tail = (0..n).filter(|&i| !k.is_zero(&modulus[i])).map(|i| (i, k.neg(&modulus[i]))).collect();
        Self { base: base.clone(), modulus: modulus.to_vec(), tail, order: base.order().pow(n as u32) }
    }

    pub fn base(&self) -> &F {
        &self.base
    }

    /// The degree over the base. It is a constant for quadratic fields, so that their loops unroll.
    #[inline(always)]
    pub fn relative_degree(&self) -> usize {
        if CAPACITY == 2 { 2 } else { (self.modulus.len() - 1).min(CAPACITY) }
    }

    pub fn embed(&self, a: &F::Elem) -> [F::Elem; CAPACITY] {
        let mut element = self.zero();
        element[0] = *a;
        element
    }

    /// `a` as an element of the base, if it is one.
    pub fn restrict(&self, a: &[F::Elem; CAPACITY]) -> Option<F::Elem> {
        (self.embed(&a[0]) == *a).then_some(a[0])
    }

    /// The class of z.
    pub fn generator(&self) -> [F::Elem; CAPACITY] {
        if self.relative_degree() == 1 {
            return self.embed(&self.base.neg(&self.modulus[0]));
        }
        self.build(|i| if i == 1 { self.base.one() } else { self.base.zero() })
    }

    #[inline(always)]
    fn build(&self, mut coefficient: impl FnMut(usize) -> F::Elem) -> [F::Elem; CAPACITY] {
        let mut element = self.zero();
        for (i, c) in element[..self.relative_degree()].iter_mut().enumerate() {
            *c = coefficient(i);
        }
        element
    }

    /// Reduces modulo m the polynomial whose coefficient of z^i is the sum `column(i)`, for i < 2n − 1.
    /// This is long division from the top, with one reduction in the base for each coefficient.
    #[inline(always)]
    fn reduce_columns(&self, column: impl Fn(usize) -> F::Sum) -> [F::Elem; CAPACITY] {
        let (k, n) = (&self.base, self.relative_degree());
        let (mut remainder, mut quotient) = (self.zero(), self.zero());
        for i in (0..2 * n - 1).rev() {
            let mut sum = column(i);
            for (power, c) in &self.tail {
                if let Some(earlier) = quotient[..n - 1].get(i.wrapping_sub(*power)) {
                    k.accumulate(&mut sum, earlier, c);
                }
            }
            *(if i < n { &mut remainder[i] } else { &mut quotient[i - n] }) = k.reduce_sum(&sum);
        }
        remainder
    }

    /// Σ aᵢbᵢ in degree 2, in one pass over the operands.
    #[inline(always)]
    fn quadratic_dot(&self, a: &[[F::Elem; CAPACITY]], b: &[[F::Elem; CAPACITY]]) -> [F::Elem; CAPACITY] {
        let k = &self.base;
        let (mut low, mut middle, mut top) = (k.empty_sum(), k.empty_sum(), k.empty_sum());
        for (a, b) in a.iter().zip(b) {
            k.accumulate(&mut low, &a[0], &b[0]);
            k.accumulate(&mut middle, &a[0], &b[1]);
            k.accumulate(&mut middle, &a[1], &b[0]);
            k.accumulate(&mut top, &a[1], &b[1]);
        }
        let (top, mut sums) = (k.reduce_sum(&top), [low, middle]);
        for (power, c) in &self.tail {
            k.accumulate(&mut sums[*power], &top, c);
        }
        self.build(|i| k.reduce_sum(&sums[i]))
    }

    /// A product in degree other than 2. A factor from the base, as integers are, takes n products instead of n².
    #[inline(never)]
    fn product(&self, a: &[F::Elem; CAPACITY], b: &[F::Elem; CAPACITY]) -> [F::Elem; CAPACITY] {
        let (k, n) = (&self.base, self.relative_degree());
        let is_scalar = |x: &[F::Elem]| x[1..n].iter().all(|c| k.is_zero(c));
        let (a, b) = if is_scalar(a) { (b, a) } else { (a, b) };
        if is_scalar(b) {
            return self.build(|i| k.mul(&a[i], &b[0]));
        }
        self.reduce_columns(|column| {
            let mut sum = k.empty_sum();
            for i in self.contributors(column) {
                k.accumulate(&mut sum, &a[i], &b[column - i]);
            }
            sum
        })
    }

    /// The i such that z^i·z^j = z^column with i, j < n.
    #[inline(always)]
    fn contributors(&self, column: usize) -> Range<usize> {
        let n = self.relative_degree();
        (column + 1).saturating_sub(n)..n.min(column + 1)
    }

    fn base_size(&self, size: TransformSize) -> TransformSize {
        TransformSize { terms: size.terms * self.relative_degree(), ..size }
    }
}

impl<F: Field, const CAPACITY: usize> Ring for Extension<F, CAPACITY> {
    type Elem = [F::Elem; CAPACITY];

    #[inline]
    fn zero(&self) -> Self::Elem {
        [self.base.zero(); CAPACITY]
    }

    fn one(&self) -> Self::Elem {
        self.embed(&self.base.one())
    }

    #[inline(never)]
    fn integer(&self, n: i64) -> Self::Elem {
        self.embed(&self.base.integer(n))
    }

    #[inline(never)]
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.build(|i| self.base.add(&a[i], &b[i]))
    }

    #[inline(never)]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.build(|i| self.base.sub(&a[i], &b[i]))
    }

    #[inline]
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if self.relative_degree() == 2 { self.dot(from_ref(a), from_ref(b)) } else { self.product(a, b) }
    }

    #[inline]
    fn mul_add_mul(&self, a: &Self::Elem, b: &Self::Elem, c: &Self::Elem, d: &Self::Elem) -> Self::Elem {
        if CAPACITY == 2 {
            self.dot(&[*a, *c], &[*b, *d])
        } else {
            self.add(&self.mul(a, b), &self.mul(c, d))
        }
    }

    #[inline(never)]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        a[..self.relative_degree()].iter().all(|c| self.base.is_zero(c))
    }

    /// Euclid's algorithm one term at a time, with the invariant r = s·a mod m on both pairs (r, s).
    #[inline(never)]
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let k = &self.base;
        let degree = |r: &[F::Elem]| r.iter().rposition(|c| !k.is_zero(c));
        let (mut large, mut small) = ((self.modulus.clone(), self.zero()), (a.to_vec(), self.one()));
        loop {
            let low = degree(&small.0)?;
            let scale = k.inverse(&small.0[low])?;
            if low == 0 {
                return Some(self.build(|i| k.mul(&small.1[i], &scale)));
            }
            while let Some(high) = degree(&large.0).filter(|&high| high >= low) {
                let factor = k.mul(&large.0[high], &scale);
                for (to, from) in [(&mut large.0[..], &small.0[..]), (&mut large.1[..], &small.1[..])] {
                    for (x, y) in to[high - low..].iter_mut().zip(from) {
                        *x = k.sub(x, &k.mul(&factor, y));
                    }
                }
            }
            std::mem::swap(&mut large, &mut small);
        }
    }
}

impl<F: Field, const CAPACITY: usize> Field for Extension<F, CAPACITY> {
    type Sum = Self::Elem;
    /// One spectrum for each power of z.
    type Spectrum = Vec<F::Spectrum>;

    fn characteristic(&self) -> &BigUint {
        self.base.characteristic()
    }

    fn order(&self) -> &BigUint {
        &self.order
    }

    fn degree(&self) -> usize {
        self.base.degree() * self.relative_degree()
    }

    fn random(&self, rng: &mut Rng) -> Self::Elem {
        self.build(|_| self.base.random(rng))
    }

    fn natural(&self, digits: &[u64]) -> Self::Elem {
        self.embed(&self.base.natural(digits))
    }

    fn element(&self, coordinates: &[BigUint]) -> Self::Elem {
        let mut chunks = coordinates.chunks(self.base.degree());
        self.build(|_| self.base.element(chunks.next().unwrap_or(&[])))
    }

    fn value(&self, a: &Self::Elem) -> Value {
        Value(a[..self.relative_degree()].iter().flat_map(|c| self.base.value(c).0).collect())
    }

    fn fingerprint(&self, a: &Self::Elem) -> u64 {
        let mix = |word: u64, c| {
            word.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ self.base.fingerprint(c)
        };
        a[..self.relative_degree()].iter().fold(0, mix)
    }

    fn empty_sum(&self) -> Self::Elem {
        self.zero()
    }

    fn accumulate(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn reduce_sum(&self, sum: &Self::Elem) -> Self::Elem {
        *sum
    }

    #[inline(never)]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        if self.relative_degree() == 2 {
            return self.quadratic_dot(a, b);
        }
        let (k, length) = (&self.base, a.len().min(b.len()));
        if length == 1 {
            return self.product(&a[0], &b[0]);
        }
        let (a, b) = (&a[..length], &b[..length]);
        self.reduce_columns(|column| {
            let mut sum = k.empty_sum();
            for i in self.contributors(column) {
                for place in 0..length {
                    k.accumulate(&mut sum, &a[place][i], &b[place][column - i]);
                }
            }
            sum
        })
    }

    fn transform_threshold(&self) -> usize {
        (3 * self.base.transform_threshold() / (self.relative_degree() + 2)).max(16)
    }

    fn transform(&self, coefficients: &[Self::Elem], size: TransformSize) -> Self::Spectrum {
        let part = |i: usize| coefficients.iter().map(|c| c[i]).collect::<Vec<_>>();
        (0..self.relative_degree()).map(|i| self.base.transform(&part(i), self.base_size(size))).collect()
    }

    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Self::Elem> {
        let (k, n) = (&self.base, self.relative_degree());
        let column = |column: usize| {
            let mut parts = Vec::new();
            for (a, b) in pairs {
                parts.extend(self.contributors(column).map(|i| (&a[i], &b[column - i])));
            }
            k.convolve(&parts, self.base_size(size), range.clone())
        };
        let mut columns: Vec<_> = (0..2 * n - 1).map(column).collect();
        for high in (n..2 * n - 1).rev() {
            let quotients = std::mem::take(&mut columns[high]);
            for (power, c) in &self.tail {
                let lower = columns[high - n + power].iter_mut();
                lower.zip(&quotients).for_each(|(x, quotient)| *x = k.add(x, &k.mul(quotient, c)));
            }
        }
        (0..range.len()).map(|place| self.build(|i| columns[i][place])).collect()
    }
}
