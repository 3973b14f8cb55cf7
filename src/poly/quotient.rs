//! The algebra k\[x\]/(m). Computing in it is computing with all the roots of m at once.

use super::divide::long_division;
use super::multiply::size_for;
use super::{Poly, Series};
use crate::field::{Field, MAX_LOG_LENGTH, Ring, TransformSize};
use num_bigint::BigUint;
use std::cell::RefCell;
use std::rc::Rc;

/// k\[x\]/(m) for a monic m of positive degree. Elements are remainders modulo m.
#[derive(Clone)]
pub(crate) struct Quotient<'a, F: Field> {
    k: &'a F,
    modulus: Poly<F>,
    /// The coefficients of m from the second highest down, for long division.
    tail: Vec<F::Elem>,
    spectra: Option<Rc<Spectra<F>>>,
    /// The factor of m that made the last inversion fail.
    zero_divisor: RefCell<Option<Poly<F>>>,
}

/// The fixed factors of Barrett's reduction, transformed once. The reciprocal ⌊x^(2n − 1)/m⌋, for
/// n = deg m, turns division by m into a product.
struct Spectra<F: Field> {
    long: TransformSize,
    reciprocal: F::Spectrum,
    short: TransformSize,
    modulus: F::Spectrum,
}

/// The remainder modulo x^length − 1.
fn wrapped<F: Field>(a: &[F::Elem], length: usize, k: &F) -> Vec<F::Elem> {
    let mut sum = a[..length.min(a.len())].to_vec();
    for chunk in a.chunks(length).skip(1) {
        sum.iter_mut().zip(chunk).for_each(|(x, y)| *x = k.add(x, y));
    }
    sum
}

impl<'a, F: Field> Quotient<'a, F> {
    /// `modulus` must have positive degree. It is made monic.
    pub fn new(modulus: &Poly<F>, k: &'a F) -> Self {
        let (modulus, n) = (modulus.monic(k), modulus.degree());
        assert!(n > 0);
        let reciprocal = || {
            let series = Series::new(k, n).inverse(&modulus.reverse(n + 1, k));
            series.map_or_else(Poly::zero, |series| series.reverse(n, k))
        };
        let tail = modulus[..n].iter().rev().copied().collect();
        let (long, short) = (size_for(2 * n - 1, n), size_for(n, n));
        let spectra = (n >= k.transform_threshold() && long.log_length <= MAX_LOG_LENGTH).then(|| Spectra {
            long,
            reciprocal: k.transform(&reciprocal(), long),
            short,
            modulus: k.transform(&wrapped(&modulus, 1 << short.log_length, k), short),
        });
        Self { k, modulus, tail, spectra: spectra.map(Rc::new), zero_divisor: RefCell::new(None) }
    }

    pub fn field(&self) -> &'a F {
        self.k
    }

    pub fn modulus(&self) -> &Poly<F> {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// Runs a computation. Whenever it fails by inverting a zero divisor, that splits the modulus: the
    /// algebra shrinks to the larger part and the computation runs again, so it must reduce its inputs.
    pub fn persist<T>(&mut self, computation: impl Fn(&Self) -> Option<T>) -> Option<T> {
        loop {
            self.zero_divisor.take();
            if let Some(result) = computation(self) {
                return Some(result);
            }
            let factor = self.zero_divisor.take().filter(|factor| factor.degree() < self.degree())?;
            let keep_factor = 2 * factor.degree() > self.degree();
            *self = Self::new(&if keep_factor { factor } else { self.modulus.div(&factor, self.k) }, self.k);
        }
    }

    /// The class of x.
    pub fn x(&self) -> Poly<F> {
        self.reduce(&Poly::x(self.k))
    }

    /// The remainder of any polynomial.
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.remainder(a.to_vec())
    }

    fn remainder(&self, mut a: Vec<F::Elem>) -> Poly<F> {
        let (k, n) = (self.k, self.degree());
        while a.len() > n {
            let spectra = self.spectra.as_deref().filter(|_| 2 * (a.len() - n) >= k.transform_threshold());
            let Some(Spectra { long, reciprocal, short, modulus }) = spectra else {
                long_division(&mut a, &self.tail, None, k);
                a.truncate(n);
                break;
            };
            // The remainder is shorter than the short transform, so it survives wrapping around.
            let top = a.split_off(a.len().saturating_sub(2 * n));
            let quotient =
                k.convolve(&[(&k.transform(&top[n..], *long), reciprocal)], *long, n - 1..top.len() - 1);
            let multiple = k.convolve(&[(&k.transform(&quotient, *short), modulus)], *short, 0..n);
            a.extend(wrapped(&top, 1 << short.log_length, k).iter().zip(&multiple).map(|(x, y)| k.sub(x, y)));
        }
        Poly::new(a, k)
    }

    /// One step of binary powering of x: a², times x if `bit`. The factor x is only a shift.
    pub fn square_and_shift(&self, a: &Poly<F>, bit: bool) -> Poly<F> {
        let mut square = a.mul(a, self.k).0;
        if bit {
            square.insert(0, self.k.zero());
        }
        self.remainder(square)
    }

    /// x^exponent.
    pub fn power_of_x(&self, exponent: &BigUint) -> Poly<F> {
        (0..exponent.bits()).rev().fold(self.one(), |power, i| self.square_and_shift(&power, exponent.bit(i)))
    }

    /// The sum of a over the roots of the modulus m. It is the residue at infinity of a·m′/m.
    pub fn trace(&self, a: &Poly<F>) -> F::Elem {
        self.mul(a, &self.modulus.derivative(self.k)).coefficient(self.degree() - 1, self.k)
    }
}

impl<F: Field> Ring for Quotient<'_, F> {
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
        self.remainder(a.mul(b, self.k).0)
    }

    fn mul_add_mul(&self, a: &Poly<F>, b: &Poly<F>, c: &Poly<F>, d: &Poly<F>) -> Poly<F> {
        self.remainder(a.mul(b, self.k).add(&c.mul(d, self.k), self.k).0)
    }

    fn inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let inverse = self.reduce(a).inverse_modulo(&self.modulus, self.k);
        inverse.map_err(|common| self.zero_divisor.replace(Some(common))).ok()
    }
}
