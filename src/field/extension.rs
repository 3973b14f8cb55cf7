//! Extension fields k\[z\]/(m), of a degree chosen at run time up to a fixed capacity.

use super::{Field, Ring, Shape};
use crate::spec::Value;
use fastrand::Rng;
use num_bigint::BigUint;
use std::ops::Range;

/// The field k\[z\]/(m). An element is its coefficients in powers of z, with zeros past the degree.
#[derive(Clone)]
pub(crate) struct Extension<F: Field, const CAPACITY: usize> {
    base: F,
    /// m, monic.
    modulus: Vec<F::Elem>,
    /// z^n, …, z^(2n − 1) reduced modulo m, for n = deg m.
    high_powers: Vec<[F::Elem; CAPACITY]>,
    order: BigUint,
}

impl<F: Field, const CAPACITY: usize> Extension<F, CAPACITY> {
    /// `modulus` must be monic of degree 1 to `CAPACITY`, and exactly 2 if that is the capacity.
    /// That it is irreducible is not checked.
    pub fn new(base: &F, modulus: &[F::Elem]) -> Self {
        let (k, n) = (base, modulus.len() - 1);
        debug_assert!((1..=CAPACITY).contains(&n) && (CAPACITY != 2 || n == 2) && modulus[n] == k.one());
        let mut power = [k.zero(); CAPACITY];
        power[n - 1] = k.one();
        let mut high_powers = Vec::new();
        for _ in 0..n {
            let top = power[n - 1];
            for i in (0..n).rev() {
                power[i] = k.sub(&if i > 0 { power[i - 1] } else { k.zero() }, &k.mul(&top, &modulus[i]));
            }
            high_powers.push(power);
        }
        Self { base: base.clone(), modulus: modulus.to_vec(), high_powers, order: base.order().pow(n as u32) }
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
            return self.high_powers[0];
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
    #[inline(always)]
    fn reduce_columns(&self, column: impl Fn(usize) -> F::Sum) -> [F::Elem; CAPACITY] {
        let (k, n) = (&self.base, self.relative_degree());
        let mut reduced = self.zero();
        let mut high = self.zero();
        for i in (0..2 * n - 1).rev() {
            let mut sum = column(i);
            if i < n {
                for (c, power) in high[..n - 1].iter().zip(&self.high_powers) {
                    // Most moduli are sparse.
                    if !k.is_zero(&power[i]) {
                        k.accumulate(&mut sum, c, &power[i]);
                    }
                }
            }
            *(if i < n { &mut reduced[i] } else { &mut high[i - n] }) = k.reduce_sum(&sum);
        }
        reduced
    }

    /// The i such that z^i·z^j = z^column with i, j < n.
    #[inline(always)]
    fn contributors(&self, column: usize) -> Range<usize> {
        let n = self.relative_degree();
        (column + 1).saturating_sub(n)..n.min(column + 1)
    }

    fn base_shape(&self, shape: Shape) -> Shape {
        Shape { terms: shape.terms * self.relative_degree(), ..shape }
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
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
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
        self.reduce_columns(|column| {
            let mut sum = self.base.empty_sum();
            for i in self.contributors(column) {
                for (a, b) in a.iter().zip(b) {
                    self.base.accumulate(&mut sum, &a[i], &b[column - i]);
                }
            }
            sum
        })
    }

    fn transform_threshold(&self) -> usize {
        (3 * self.base.transform_threshold() / (self.relative_degree() + 2)).max(16)
    }

    fn transform(&self, coefficients: &[Self::Elem], shape: Shape) -> Self::Spectrum {
        let part = |i: usize| coefficients.iter().map(|c| c[i]).collect::<Vec<_>>();
        (0..self.relative_degree()).map(|i| self.base.transform(&part(i), self.base_shape(shape))).collect()
    }

    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        shape: Shape,
        range: Range<usize>,
    ) -> Vec<Self::Elem> {
        let (k, n) = (&self.base, self.relative_degree());
        let mut result = vec![self.zero(); range.len()];
        for column in 0..2 * n - 1 {
            let mut parts = Vec::new();
            for (a, b) in pairs {
                parts.extend(self.contributors(column).map(|i| (&a[i], &b[column - i])));
            }
            for (element, c) in
                result.iter_mut().zip(k.convolve(&parts, self.base_shape(shape), range.clone()))
            {
                if column < n {
                    element[column] = c;
                    continue;
                }
                for (x, y) in element[..n].iter_mut().zip(&self.high_powers[column - n]) {
                    if !k.is_zero(y) {
                        *x = k.add(x, &k.mul(&c, y));
                    }
                }
            }
        }
        result
    }
}
