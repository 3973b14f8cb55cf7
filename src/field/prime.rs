//! Prime fields in Montgomery's form: with R = 2^(64N), the element a is stored as aR mod p.
//!
//! Dividing by R modulo p is cheap: add the multiple of p that clears the low limb, drop that limb,
//! and repeat N times. If the input is below pR the output is below 2p.

use super::limbs::{self, ProductSum, unrolled};
use super::ntt::PRIMES;
use super::residues::Residues;
use super::{Field, Ring, TransformSize};
use crate::spec::Value;
use fastrand::Rng;
use num_bigint::BigUint;
use std::ops::Range;
use std::sync::OnceLock;

/// F_p for an odd prime p of at most N limbs.
#[derive(Clone, Debug)]
pub(crate) struct PrimeField<const N: usize> {
    p: [u64; N],
    /// −1/p mod 2⁶⁴.
    clearing_factor: u64,
    /// R, R² and R³ modulo p.
    radix_powers: [[u64; N]; 3],
    /// p's top limb, shifted right by this, has 32 bits.
    top_shift: u32,
    /// 2⁶³ over those 32 bits, rounded down; or 0 if R/p > 2³², when sums never outgrow pR.
    top_reciprocal: u64,
    modulus: BigUint,
    /// The weights of an expansion, by its number of primes.
    weights: Vec<OnceLock<Vec<[u64; N]>>>,
}

fn to_limbs<const N: usize>(n: &BigUint) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

impl<const N: usize> PrimeField<N> {
    /// `modulus` must be odd and fit in N limbs. That it is prime is not checked, and sums and products do not need it.
    pub fn new(modulus: &BigUint) -> Self {
        assert!(modulus.bit(0) && modulus.bits() <= 64 * N as u64);
        let p = to_limbs::<N>(modulus);
        // Each of Newton's steps doubles the number of correct bits, from 3.
        let inverse = (0..5).fold(p[0], |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(p[0]))));
        let top_shift = 32u32.saturating_sub(p[N - 1].leading_zeros());
        Self {
            p,
            clearing_factor: inverse.wrapping_neg(),
            radix_powers: [1, 2, 3].map(|e| to_limbs(&((BigUint::from(1u32) << (64 * N * e)) % modulus))),
            top_shift: top_shift.max(1),
            top_reciprocal: if top_shift == 0 { 0 } else { (1 << 63) / ((p[N - 1] >> top_shift) + 1) },
            modulus: modulus.clone(),
            weights: vec![OnceLock::new(); 4 * N + N / 2 + 4],
        }
    }

    /// Reduces a + R·overflow, which is below 2p.
    #[inline(always)]
    fn reduce_once(&self, a: &[u64; N], overflow: bool) -> [u64; N] {
        let (difference, borrow) = limbs::sub(a, &self.p);
        limbs::select(borrow & !overflow, a, &difference)
    }

    /// (a + mp)/2⁶⁴ for the m that makes it exact, without `top`, the limb above a: and the carry into it.
    #[inline(always)]
    fn clear_low_limb(&self, a: &[u64; N], top: u64) -> ([u64; N], bool) {
        let (sum, carry) = limbs::add_multiple(a, &self.p, a[0].wrapping_mul(self.clearing_factor));
        let (top, overflow) = top.overflowing_add(carry);
        let mut shifted = [top; N];
        let kept = N - 1;
        unrolled!(for i in 0..kept {
            shifted[i] = sum[(i + 1) % N];
        });
        (shifted, overflow)
    }

    /// Whether p has 32 bits on a target that multiplies by halves, so that most of the halves are zero.
    #[inline(always)]
    fn is_narrow(&self) -> bool {
        !limbs::WIDE_PRODUCTS && N == 1 && self.p[0] >> 32 == 0
    }

    /// The product for one limb. Subtracting the multiple of p with the same low limb needs no carry.
    #[inline(always)]
    fn word_product<const NARROW: bool>(&self, a: u64, b: u64) -> u64 {
        let mask = if NARROW { limbs::LOW } else { u64::MAX };
        let (low, high) = if NARROW { (a.wrapping_mul(b), 0) } else { limbs::mac(a, b, 0, 0) };
        let multiple = low.wrapping_mul(self.clearing_factor.wrapping_neg());
        // Adding !low fills the low limb without a carry. It keeps the compiler from seeing a bare high
        // product, for which WebAssembly would call a slow library routine.
        let padding = if limbs::WIDE_PRODUCTS { 0 } else { !low };
        let (_, excess) = limbs::mac(multiple, self.p[0] & mask, padding, 0);
        let (value, borrow) = high.overflowing_sub(excess);
        value.wrapping_add(std::hint::select_unpredictable(borrow, self.p[0], 0))
    }

    /// ab/R mod p, for a < p and any b. After each limb of b the running value is below 2p.
    #[inline(always)]
    fn montgomery_product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if N == 1 {
            let narrow = self.is_narrow() && b[0] >> 32 == 0;
            return [if narrow {
                self.word_product::<true>(a[0], b[0])
            } else {
                self.word_product::<false>(a[0], b[0])
            }; N];
        }
        let (mut value, mut overflow) = ([0; N], false);
        unrolled!(for i in 0..N {
            let (sum, top) = limbs::add_multiple(&value, a, b[i]);
            let (top, first) = top.overflowing_add(u64::from(overflow));
            let (shifted, second) = self.clear_low_limb(&sum, top);
            (value, overflow) = (shifted, first | second);
        });
        self.reduce_once(&value, overflow)
    }

    #[inline(never)]
    fn outlined_product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.montgomery_product(a, b)
    }

    /// sum/R mod p.
    #[inline(always)]
    fn montgomery_reduction(&self, sum: &ProductSum<N>) -> [u64; N] {
        let (mut low, high, top) = sum.limbs();
        unrolled!(for _round in 0..N {
            low = self.clear_low_limb(&low, 0).0;
        });
        let (value, carry) = limbs::add(&low, &high);
        let top = top + u64::from(carry);
        // With a few spare bits above p, short sums are nearly reduced already.
        if self.top_shift < 30 && top == 0 && value[N - 1] >> 1 < self.p[N - 1] {
            return self.reduce_once(&value, false);
        }
        // Now value + R·top < (2²⁴ + 1)p. The leading bits give its quotient by p, or one less.
        let leading = top << (64 - self.top_shift) | value[N - 1] >> self.top_shift;
        let quotient = ((leading >> 25) * self.top_reciprocal) >> 38;
        let (multiple, multiple_top) = limbs::add_multiple(&[0; N], &self.p, quotient);
        let (value, borrow) = limbs::sub(&value, &multiple);
        self.reduce_once(&value, top - multiple_top != u64::from(borrow))
    }

    #[inline(never)]
    fn outlined_reduction(&self, sum: &ProductSum<N>) -> [u64; N] {
        self.montgomery_reduction(sum)
    }

    /// The M/pᵢ and −M modulo p, as plain numbers, for M the product of so many of the transform's primes.
    fn expansion_weights(&self, count: usize) -> Vec<[u64; N]> {
        let product: BigUint = PRIMES[..count].iter().map(|prime| prime.p).product();
        let cofactors = PRIMES[..count].iter().map(|prime| &product / prime.p);
        cofactors.chain([&product * (&self.modulus - 1u32)]).map(|n| to_limbs(&(n % &self.modulus))).collect()
    }

    fn word(n: u64) -> [u64; N] {
        std::array::from_fn(|i| if i == 0 { n } else { 0 })
    }
}

impl<const N: usize> Ring for PrimeField<N> {
    type Elem = [u64; N];

    #[inline(always)]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline(always)]
    fn one(&self) -> [u64; N] {
        self.radix_powers[0]
    }

    #[inline(never)]
    fn integer(&self, n: i64) -> [u64; N] {
        let size = self.mul(&self.radix_powers[1], &Self::word(n.unsigned_abs()));
        if n < 0 { self.neg(&size) } else { size }
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = limbs::add(a, b);
        self.reduce_once(&sum, carry)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = limbs::sub(a, b);
        limbs::add(&difference, &limbs::select(borrow, &self.p, &[0; N])).0
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if N == 1 && limbs::WIDE_PRODUCTS {
            self.montgomery_product(a, b)
        } else {
            self.outlined_product(a, b)
        }
    }

    /// Kaliski's binary algorithm. It keeps p = ur + vs, and ar = ±v·2^shifts, as = ∓u·2^shifts mod p.
    fn inverse(&self, a: &[u64; N]) -> Option<[u64; N]> {
        let (mut u, mut v, mut r, mut s) = (self.p, *a, Self::word(1), [0; N]);
        let (mut shifts, mut positive) = (0, true);
        while v != [0; N] {
            while v[0] & 1 == 0 {
                let bits = v[0].trailing_zeros().min(63);
                (v, s) = (limbs::shift_right(&v, bits), limbs::shift_left(&s, bits));
                shifts += bits as usize;
            }
            let (difference, swap) = limbs::sub(&v, &u);
            (u, v) = (limbs::select(swap, &v, &u), limbs::select(swap, &limbs::sub(&u, &v).0, &difference));
            (r, s) = (limbs::add(&r, &s).0, limbs::select(swap, &r, &s));
            positive ^= swap;
        }
        if u != Self::word(1) {
            return None;
        }
        // The stored form of the inverse is R²/a = ∓s·R²/2^shifts, and shifts < 128N.
        let mut inverse = if positive { self.neg(&s) } else { s };
        let mut missing = 128 * N - shifts;
        if missing >= 64 * N {
            inverse = self.mul(&inverse, &self.radix_powers[1]);
            missing -= 64 * N;
        }
        let mut power = [0; N];
        power[missing / 64] = 1 << (missing % 64);
        Some(self.mul(&self.mul(&inverse, &self.radix_powers[1]), &power))
    }
}

impl<const N: usize> Field for PrimeField<N> {
    type Sum = ProductSum<N>;
    type Spectrum = Residues;

    fn characteristic(&self) -> &BigUint {
        &self.modulus
    }

    fn order(&self) -> &BigUint {
        &self.modulus
    }

    fn degree(&self) -> usize {
        1
    }

    #[inline(never)]
    fn random(&self, rng: &mut Rng) -> [u64; N] {
        let [low, high] =
            [1, 2].map(|i| self.mul(&self.radix_powers[i], &std::array::from_fn(|_| rng.u64(..))));
        self.add(&low, &high)
    }

    /// Horner's rule in base R.
    fn natural(&self, digits: &[u64]) -> [u64; N] {
        let mut value = [0; N];
        for (i, chunk) in digits.chunks(N).rev().enumerate() {
            let mut digit = [0; N];
            digit[..chunk.len()].copy_from_slice(chunk);
            let digit = self.mul(&self.radix_powers[1], &digit);
            value = if i == 0 { digit } else { self.add(&self.mul(&value, &self.radix_powers[1]), &digit) };
        }
        value
    }

    fn element(&self, coordinates: &[BigUint]) -> [u64; N] {
        coordinates.first().map_or([0; N], |n| self.natural(&n.to_u64_digits()))
    }

    fn value(&self, a: &[u64; N]) -> Value {
        let bytes: Vec<u8> = self.mul(a, &Self::word(1)).iter().flat_map(|limb| limb.to_le_bytes()).collect();
        Value(vec![BigUint::from_bytes_le(&bytes)])
    }

    #[inline]
    fn fingerprint(&self, a: &[u64; N]) -> u64 {
        a.iter().fold(0, |word, limb| word.rotate_left(23) ^ limb)
    }

    #[inline(always)]
    fn empty_sum(&self) -> ProductSum<N> {
        ProductSum::new()
    }

    #[inline(always)]
    fn accumulate(&self, sum: &mut ProductSum<N>, a: &[u64; N], b: &[u64; N]) {
        sum.add_product(a, b);
    }

    #[inline(always)]
    fn reduce_sum(&self, sum: &ProductSum<N>) -> [u64; N] {
        if N == 1 && limbs::WIDE_PRODUCTS {
            self.montgomery_reduction(sum)
        } else {
            self.outlined_reduction(sum)
        }
    }

    #[inline(never)]
    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let mut sum = ProductSum::new();
        if self.is_narrow() {
            a.iter().zip(b).for_each(|(a, b)| sum.add_product(&[a[0] & limbs::LOW; N], &[b[0] & limbs::LOW]));
        } else if !limbs::WIDE_PRODUCTS && N == 1 && self.p[0] >> limbs::SHORT_BITS == 0 {
            sum.add_short_products(a, b);
        } else {
            for (a, b) in a.iter().zip(b) {
                sum.add_product(a, b);
            }
        }
        self.montgomery_reduction(&sum)
    }

    fn transform_threshold(&self) -> usize {
        let native = if N == 1 && self.p[0] >> 38 != 0 { 160 } else { 104 };
        if limbs::WIDE_PRODUCTS || self.is_narrow() { native } else { native * 3 / 8 }
    }

    fn transform(&self, coefficients: &[[u64; N]], size: TransformSize) -> Residues {
        Residues::transform(coefficients.as_flattened(), N, self.modulus.bits(), size)
    }

    /// The integer convolution holds abR². Reducing it as a sum of products leaves abR.
    fn convolve(
        &self,
        pairs: &[(&Residues, &Residues)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<[u64; N]> {
        let count = range.len();
        let expansion = Residues::convolve(pairs, self.modulus.bits(), size, range);
        let weights =
            self.weights[expansion.prime_count].get_or_init(|| self.expansion_weights(expansion.prime_count));
        let coefficient = |i: usize| {
            let mut sum = ProductSum::new();
            for (row, weight) in weights.iter().enumerate() {
                sum.add_product(weight, &[u64::from(expansion.digits[row * expansion.row_length + i])]);
            }
            self.montgomery_reduction(&sum)
        };
        (0..count).rev().map(coefficient).collect()
    }
}
