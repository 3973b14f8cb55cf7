//! Exact convolutions of large integers, by transforms modulo several small primes.
//!
//! With M the product of the primes pᵢ, an integer 0 ≤ c < M/2 equals Σ yᵢ·M/pᵢ − t·M, where
//! yᵢ = c·(M/pᵢ)⁻¹ mod pᵢ and t = ⌊Σ yᵢ/pᵢ⌋. The caller evaluates that sum modulo its own prime, so c
//! itself is never formed.

use super::Shape;
use super::ntt::{self, PRIMES, SmallPrime, Twiddles, vectorised};
use std::ops::Range;
use std::sync::LazyLock;

/// Integers are cut into digits of this many bits, so that 19 of them times 30-bit weights fit a word.
const DIGIT_BITS: usize = 28;

/// Entry n is for the first n primes: ⌊log₂ M⌋, and each (M/pᵢ)⁻¹ mod pᵢ.
static BASES: LazyLock<Vec<(u64, Vec<u32>)>> = LazyLock::new(|| {
    let (mut bases, mut bits) = (vec![(0, Vec::new())], 0.0);
    for (n, new) in PRIMES.iter().enumerate() {
        let old = PRIMES.iter().zip(&bases[n].1);
        let mut inverses: Vec<u32> = old.map(|(m, &inverse)| m.mul(inverse, m.pow(new.p, m.p - 2))).collect();
        inverses.push(new.pow(PRIMES[..n].iter().fold(1, |product, m| new.mul(product, m.p)), new.p - 2));
        bits += f64::from(new.p).log2();
        bases.push((bits as u64, inverses));
    }
    bases
});

fn primes_needed(bits: u64, shape: Shape) -> usize {
    let needed = 2 * bits + u64::from(shape.terms.next_power_of_two().ilog2()) + 1;
    BASES.partition_point(|(available, _)| *available < needed)
}

/// A polynomial over Z, transformed modulo each prime in turn.
pub(crate) struct Residues(Vec<u32>);

/// Integers written as Σ yᵢ·M/pᵢ − t·M.
pub(super) struct Expansion {
    prime_count: usize,
    /// A row of yᵢ for each prime, then the row of t.
    pub digits: Vec<u32>,
}

impl Expansion {
    pub fn primes(&self) -> impl Iterator<Item = u32> {
        PRIMES[..self.prime_count].iter().map(|prime| prime.p)
    }
}

impl Residues {
    /// `limbs` holds integers of at most `bits` bits, `width` limbs each.
    pub(super) fn transform(limbs: &[u64], width: usize, bits: u64, shape: Shape) -> Self {
        let (length, count) = (1 << shape.log_length, limbs.len() / width);
        let mut spectrum = vec![0; primes_needed(bits, shape) * length];
        if count == 0 {
            return Self(spectrum);
        }
        let mut digits = vec![0; (bits as usize).div_ceil(DIGIT_BITS) * count];
        for (place, row) in digits.chunks_exact_mut(count).enumerate() {
            let (limb, shift) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
            let straddles = shift + DIGIT_BITS > 64 && limb + 1 < width;
            for (digit, integer) in row.iter_mut().zip(limbs.chunks_exact(width)) {
                let high = if straddles { integer[limb + 1] << (64 - shift) } else { 0 };
                *digit = (integer[limb] >> shift | high) as u32 & ((1 << DIGIT_BITS) - 1);
            }
        }
        let (mut sums, mut input) = (vec![0; count], vec![0; length]);
        for (index, output) in spectrum.chunks_exact_mut(length).enumerate() {
            reduce_digits(PRIMES[index], &digits, &mut sums, &mut input[..count]);
            input[count..].fill(0);
            ntt::forward(&Twiddles::get(index, length), &mut input, output);
        }
        Self(spectrum)
    }

    /// The coefficients in `range` of the sum of the pairs' cyclic products.
    pub(super) fn convolve(
        pairs: &[(&Self, &Self)],
        bits: u64,
        shape: Shape,
        range: Range<usize>,
    ) -> Expansion {
        let (length, count, prime_count) = (1 << shape.log_length, range.len(), primes_needed(bits, shape));
        let mut digits = vec![0; (prime_count + 1) * count];
        let (rows, quotients) = digits.split_at_mut(prime_count * count);
        // Σ yᵢ/pᵢ in units of 2⁻²⁴. Its fractional part c/M is below ½, so a start at ¼ absorbs all rounding.
        quotients.fill(1 << 22);
        let (mut product, mut output) = (vec![0; length], vec![0; length + 1]);
        for (index, row) in rows.chunks_exact_mut(count.max(1)).enumerate() {
            let (prime, place) = (PRIMES[index], index * length..(index + 1) * length);
            product.fill(0);
            for (a, b) in pairs {
                add_products(prime, &mut product, &a.0[place.clone()], &b.0[place.clone()]);
            }
            ntt::backward(&Twiddles::get(index, length), &mut product, &mut output[..length]);
            output[length] = output[0];
            // Both factors and their product were each divided by 2³², and `backward` multiplied by the length.
            let radix = ((1u64 << 32) % u64::from(prime.p)) as u32;
            let scale =
                prime.mul(prime.mul(radix, radix), prime.mul(radix, prime.p - (prime.p >> shape.log_length)));
            let reversed = &output[length + 1 - range.end..=length - range.start];
            extract_digits(prime, prime.mul(scale, BASES[prime_count].1[index]), reversed, row, quotients);
        }
        quotients.iter_mut().for_each(|t| *t >>= 24);
        Expansion { prime_count, digits }
    }
}

vectorised! {
    /// Each integer over 2³², modulo the prime and below 4p, from its column of digits.
    fn reduce_digits(prime: SmallPrime, digits: &[u32], sums: &mut [u64], output: &mut [u32]) {
        sums.fill(0);
        let mut weight = 1;
        for row in digits.chunks_exact(sums.len()) {
            for (sum, &digit) in sums.iter_mut().zip(row) {
                *sum = sum.wrapping_add(u64::from(digit).wrapping_mul(u64::from(weight)));
            }
            weight = prime.mul(weight, 1 << DIGIT_BITS);
        }
        output.iter_mut().zip(sums).for_each(|(value, sum)| *value = prime.montgomery(*sum));
    }
}

vectorised! {
    /// Adds ab/2³² pointwise. All values are below 2p.
    fn add_products(prime: SmallPrime, sums: &mut [u32], a: &[u32], b: &[u32]) {
        for ((sum, &a), &b) in sums.iter_mut().zip(a).zip(b) {
            *sum = prime.fold(sum.wrapping_add(prime.montgomery(u64::from(a).wrapping_mul(u64::from(b)))));
        }
    }
}

vectorised! {
    /// The yᵢ, left below 2p since t makes up for it, and their share of t.
    fn extract_digits(prime: SmallPrime, scale: u32, reversed: &[u32], row: &mut [u32], quotients: &mut [u32]) {
        let (companion, reciprocal) = (prime.companion(scale), prime.companion(1 << 24));
        for ((digit, quotient), &value) in row.iter_mut().zip(quotients).zip(reversed.iter().rev()) {
            *digit = prime.mul_fixed(value, scale, companion);
            *quotient = quotient.wrapping_add((u64::from(*digit).wrapping_mul(u64::from(reciprocal)) >> 32) as u32);
        }
    }
}
