//! Exact convolutions of large integers, by transforms modulo several small primes.
//!
//! With M the product of the primes pᵢ, an integer 0 ≤ c < M/2 equals Σ yᵢ·M/pᵢ − t·M, where
//! yᵢ = c·(M/pᵢ)⁻¹ mod pᵢ and t = ⌊Σ yᵢ/pᵢ⌋. The caller evaluates that sum modulo its own prime, so c
//! itself is never formed.

use super::TransformSize;
use super::lanes::{Lanes, WIDTH, groups, groups_mut, vectorised};
use super::ntt::{self, PRIMES, SmallPrime, Twiddles};
use std::ops::Range;
use std::sync::LazyLock;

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

fn primes_needed(bits: u64, size: TransformSize) -> usize {
    let needed = 2 * bits + u64::from(size.terms.next_power_of_two().ilog2()) + 1;
    BASES.partition_point(|(available, _)| *available < needed)
}

/// A polynomial over Z, transformed modulo each prime in turn.
pub(crate) struct Residues(Vec<u32>);

/// Integers written as Σ yᵢ·M/pᵢ − t·M.
pub(super) struct Expansion {
    pub prime_count: usize,
    /// A row of yᵢ for each prime, then the row of t. Each has the integers from last to first.
    pub digits: Vec<u32>,
    pub row_length: usize,
}

impl Residues {
    /// `limbs` holds integers of at most `bits` bits, `width` limbs each.
    pub(super) fn transform(limbs: &[u64], width: usize, bits: u64, size: TransformSize) -> Self {
        let (length, count) = (1 << size.log_length, (limbs.len() / width).max(1).next_multiple_of(WIDTH));
        let mut digits = vec![0; bits.div_ceil(32) as usize * count];
        for (place, row) in digits.chunks_exact_mut(count).enumerate() {
            for (digit, integer) in row.iter_mut().zip(limbs.chunks_exact(width)) {
                *digit = (integer[place / 2] >> (place % 2 * 32)) as u32;
            }
        }
        let (mut spectrum, mut input) = (vec![0; primes_needed(bits, size) * length], vec![0; length]);
        for (index, output) in spectrum.chunks_exact_mut(length).enumerate() {
            input.fill(0);
            reduce_digits(PRIMES[index], &digits, &mut input[..count]);
            ntt::forward(&Twiddles::get(index, length), &mut input, output);
        }
        Self(spectrum)
    }

    /// The coefficients in `range` of the sum of the pairs' cyclic products.
    pub(super) fn convolve(
        pairs: &[(&Self, &Self)],
        bits: u64,
        size: TransformSize,
        range: Range<usize>,
    ) -> Expansion {
        let (length, prime_count) = (1 << size.log_length, primes_needed(bits, size));
        let row_length = range.len().max(1).next_multiple_of(WIDTH);
        let mut digits = vec![0; (prime_count + 1) * row_length];
        let (rows, quotients) = digits.split_at_mut(prime_count * row_length);
        // Σ yᵢ/pᵢ in units of 2⁻²⁴. Its fractional part c/M is below ½, so a start at ¼ absorbs all rounding.
        quotients.fill(1 << 22);
        let (mut product, mut output) = (vec![0; length], vec![0; length + 1 + WIDTH]);
        for (index, row) in rows.chunks_exact_mut(row_length).enumerate() {
            let (prime, place) = (PRIMES[index], index * length..(index + 1) * length);
            product.fill(0);
            for (a, b) in pairs {
                add_products(prime, &mut product, &a.0[place.clone()], &b.0[place.clone()]);
            }
            ntt::backward(&Twiddles::get(index, length), &mut product, &mut output[..length]);
            output[length] = output[0];
            // The products were divided by 2³², and `backward` multiplied by the length.
            let scale = prime.mul(1 << (32 - size.log_length), BASES[prime_count].1[index]);
            extract_digits(prime, scale, &output[length + 1 - range.end..][..row_length], row, quotients);
        }
        quotients.iter_mut().for_each(|t| *t >>= 24);
        Expansion { prime_count, digits, row_length }
    }
}

vectorised! {
    /// Adds each integer modulo the prime, from its column of base-2³² digits. The sums are below 2p.
    fn reduce_digits(prime: SmallPrime, digits: &[u32], sums: &mut [u32]) {
        let mut weight = 1;
        for row in digits.chunks_exact(sums.len()) {
            let factor = prime.factor(weight);
            for (sum, digit) in groups_mut(sums).iter_mut().zip(groups(row)) {
                *sum = prime.fold(Lanes::load(sum).plus(prime.mul_fixed(Lanes::load(digit), factor))).words();
            }
            // 2³²w less its quotient by p times p.
            weight = factor[1].words()[0].wrapping_mul(prime.p).wrapping_neg();
        }
    }
}

vectorised! {
    /// Adds ab/2³² pointwise. All values are below 2p.
    fn add_products(prime: SmallPrime, sums: &mut [u32], a: &[u32], b: &[u32]) {
        for ((sum, a), b) in groups_mut(sums).iter_mut().zip(groups(a)).zip(groups(b)) {
            *sum = prime.fold(Lanes::load(sum).plus(prime.mul_montgomery(Lanes::load(a), Lanes::load(b)))).words();
        }
    }
}

vectorised! {
    /// The yᵢ, left below 2p since t makes up for it, and their share of t.
    fn extract_digits(prime: SmallPrime, scale: u32, values: &[u32], row: &mut [u32], quotients: &mut [u32]) {
        let (scale, reciprocal) = (prime.factor(scale), Lanes::splat(prime.companion(1 << 24)));
        for ((digits, quotient), value) in groups_mut(row).iter_mut().zip(groups_mut(quotients)).zip(groups(values)) {
            let digit = prime.mul_fixed(Lanes::load(value), scale);
            (*digits, *quotient) = (digit.words(), Lanes::load(quotient).plus(digit.mul_high(reciprocal)).words());
        }
    }
}
