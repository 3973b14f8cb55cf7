//! Residues modulo an odd composite, in Montgomery's form, with a meter of the work done on them.

use crate::field::limbs::{self, mac};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;
use std::cell::Cell;

/// x·2^(64N) mod n, fully reduced, from the lowest word.
pub(super) type Residue<const N: usize> = [u64; N];

pub(super) struct Residues<'a, const N: usize> {
    pub modulus: &'a BigUint,
    words: [u64; N],
    /// −1/n mod 2⁶⁴.
    inverse: u64,
    products: Cell<u64>,
    allowed_products: u64,
}

fn to_words<const N: usize>(n: &BigUint) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

impl<'a, const N: usize> Residues<'a, N> {
    /// The work in one product and the sums around it.
    const PRODUCT_WORK: u64 = (3 * N * N / 2 + 2 * N + 2) as u64;

    /// The modulus must be odd and fit in N words.
    pub fn new(modulus: &'a BigUint, allowed_work: u64) -> Self {
        let words = to_words::<N>(modulus);
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(x)));
        let inverse = (0..6).fold(1, newton).wrapping_neg();
        Self {
            modulus,
            words,
            inverse,
            products: Cell::new(0),
            allowed_products: allowed_work / Self::PRODUCT_WORK,
        }
    }

    pub fn work_done(&self) -> u64 {
        self.products.get() * Self::PRODUCT_WORK
    }

    /// Whether so many more products stay within the allowed work.
    pub fn affords(&self, products: u64) -> bool {
        self.products.get() + products <= self.allowed_products
    }

    pub fn element(&self, n: impl Into<BigUint>) -> Residue<N> {
        to_words(&((n.into() << (64 * N)) % self.modulus))
    }

    /// The gcd of `a` and the modulus, unless it is 1 or the modulus.
    pub fn proper_divisor(&self, a: &Residue<N>) -> Option<BigUint> {
        let bytes: Vec<u8> = a.iter().flat_map(|word| word.to_le_bytes()).collect();
        Some(BigUint::from_bytes_le(&bytes).gcd(self.modulus)).filter(|d| !d.is_one() && d != self.modulus)
    }

    /// Reduces a value below 2n, whose bit 64N is `top`.
    #[inline(always)]
    fn reduce_once(&self, value: Residue<N>, top: bool) -> Residue<N> {
        let (reduced, borrow) = limbs::sub(&value, &self.words);
        limbs::select(borrow & !top, &value, &reduced)
    }

    pub fn add(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (sum, carry) = limbs::add(a, b);
        self.reduce_once(sum, carry)
    }

    pub fn sub(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (difference, borrow) = limbs::sub(a, b);
        limbs::add(&difference, &limbs::select(borrow, &self.words, &[0; N])).0
    }

    /// Each pass adds a·bᵢ and the multiple of n that clears the low word, then drops that word.
    /// The running value stays below 2n.
    pub fn mul(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        self.products.set(self.products.get() + 1);
        let (mut value, mut top) = ([0; N], 0);
        for &word in b {
            let (low, mut carry) = mac(a[0], word, value[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let (_, mut reduction_carry) = mac(self.words[0], multiple, low, 0);
            for i in 1..N {
                let sum;
                (sum, carry) = mac(a[i], word, value[i], carry);
                (value[i - 1], reduction_carry) = mac(self.words[i], multiple, sum, reduction_carry);
            }
            (value[N - 1], top) = mac(top, 1, carry, reduction_carry);
        }
        self.reduce_once(value, top != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::super::random_below;
    use super::*;

    #[test]
    fn residues_versus_big_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for n in [(BigUint::one() << 192) - 1u32, BigUint::from(3u32).pow(100), BigUint::from(15u32)] {
            let ring = Residues::<3>::new(&n, 0);
            for trial in 0..200 {
                let a = if trial < 2 { &n - 1u32 } else { random_below(&n, &mut rng) };
                let b = if trial < 1 { &n - 1u32 } else { random_below(&n, &mut rng) };
                let (x, y) = (ring.element(a.clone()), ring.element(b.clone()));
                assert_eq!(ring.mul(&x, &y), ring.element(&a * &b));
                assert_eq!(ring.add(&x, &y), ring.element(&a + &b));
                assert_eq!(ring.sub(&x, &y), ring.element(a + &n - b));
            }
        }
    }
}
