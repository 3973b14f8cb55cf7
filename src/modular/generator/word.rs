//! Arithmetic modulo a prime just below 2⁶², and products of power series by the number-theoretic transform.
//!
//! The generator runs natively and multiplies by one fixed series hundreds of times. So it has its own
//! transform, on primes twice as wide as those that suit wasm, which halves the number of primes.

use crate::integer::is_small_prime;

/// The integers modulo a prime p < 2⁶². An element x is held as x·2⁶⁴ mod p, in `0..p`.
#[derive(Clone, Copy, Debug)]
pub(super) struct WordField {
    pub p: u64,
    /// p⁻¹ mod 2⁶⁴.
    p_inverse: u64,
    /// 2¹²⁸ mod p.
    radix_squared: u64,
}

/// A sum of products that is not yet reduced. It stays below p·2⁶⁴.
#[derive(Clone, Copy, Default)]
pub(super) struct Sum(u128);

impl WordField {
    /// The fields that contain the roots of unity of this order, from the largest down.
    pub fn with_roots_of_unity(order: u64) -> impl Iterator<Item = Self> {
        let candidates = (1..(1 << 62) / order).rev().map(move |k| k * order + 1);
        candidates.filter(|&p| is_small_prime(p)).map(|p| {
            let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
            let radix_squared = ((u128::MAX % u128::from(p) + 1) % u128::from(p)) as u64;
            Self { p, p_inverse: (0..6).fold(1, newton), radix_squared }
        })
    }

    pub fn int(self, n: i64) -> u64 {
        self.mul(n.rem_euclid(self.p as i64) as u64, self.radix_squared)
    }

    /// The integer in `0..p` that `a` stands for.
    pub fn lift(self, a: u64) -> u64 {
        self.reduce(Sum(a.into()))
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        below(a + b, self.p)
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        below(a + self.p - b, self.p)
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(Sum(u128::from(a) * u128::from(b)))
    }

    pub fn add_product(self, sum: &mut Sum, a: u64, b: u64) {
        let total = sum.0 + u128::from(a) * u128::from(b);
        sum.0 = u128::from(below((total >> 64) as u64, self.p)) << 64 | u128::from(total as u64);
    }

    /// Montgomery's reduction: subtract the multiple of p that clears the low word.
    pub fn reduce(self, sum: Sum) -> u64 {
        let multiple = (sum.0 as u64).wrapping_mul(self.p_inverse);
        self.sub((sum.0 >> 64) as u64, high_word(multiple, self.p))
    }

    pub fn dot(self, pairs: impl IntoIterator<Item = (u64, u64)>) -> u64 {
        let mut sum = Sum::default();
        pairs.into_iter().for_each(|(a, b)| self.add_product(&mut sum, a, b));
        self.reduce(sum)
    }

    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(self.int(1), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The inverse of a nonzero element.
    pub fn inv(self, a: u64) -> u64 {
        self.pow(a, self.p - 2)
    }

    /// The powers ω⁰, …, ω^(order − 1) of a primitive root of unity. The order must divide p − 1.
    pub fn roots_of_unity(self, order: usize) -> Vec<u64> {
        let one = self.int(1);
        let cycle = |base| {
            let root = self.pow(self.int(base), (self.p - 1) / order as u64);
            std::iter::successors(Some(one), |&x| Some(self.mul(x, root)).filter(|&y| y != one)).collect()
        };
        (2..).map(cycle).find(|powers: &Vec<u64>| powers.len() == order).expect("F_p* is cyclic")
    }

    fn fixed(self, a: u64) -> Fixed {
        let value = self.lift(a);
        // value·2⁶⁴ = quotient·p + a, so the quotient is −a/p modulo 2⁶⁴.
        Fixed { value, quotient: a.wrapping_neg().wrapping_mul(self.p_inverse) }
    }
}

/// Brings `a` < 2·`bound` below `bound`.
fn below(a: u64, bound: u64) -> u64 {
    a.min(a.wrapping_sub(bound))
}

fn high_word(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// A factor w with ⌊w·2⁶⁴/p⌋, for Shoup's multiplication.
#[derive(Clone, Copy)]
struct Fixed {
    value: u64,
    quotient: u64,
}

impl Fixed {
    /// w·a mod p in `0..2p`, for any word `a`.
    fn times(self, a: u64, p: u64) -> u64 {
        self.value.wrapping_mul(a).wrapping_sub(high_word(self.quotient, a).wrapping_mul(p))
    }
}

/// A series transformed once, to multiply many others by.
pub(super) struct Multiplier(Vec<Fixed>);

/// The ring of power series modulo q^`length`.
pub(super) struct SeriesRing {
    field: WordField,
    length: usize,
    /// One root of unity for each block of a layer, in bit-reversed order.
    roots: Vec<Fixed>,
    inverse_roots: Vec<Fixed>,
}

impl SeriesRing {
    /// The order of the roots of unity that the field must contain.
    pub fn transform_size(length: usize) -> usize {
        (2 * length).next_power_of_two().max(4)
    }

    pub fn new(field: WordField, length: usize) -> Self {
        let size = Self::transform_size(length);
        let powers = field.roots_of_unity(size);
        let exponents = (0..size / 2).map(|i| i.reverse_bits() >> (usize::BITS + 1 - size.ilog2()));
        let roots = exponents.clone().map(|e| field.fixed(powers[e])).collect();
        let inverse_roots = exponents.map(|e| field.fixed(powers[(size - e) % size])).collect();
        Self { field, length, roots, inverse_roots }
    }

    pub fn multiplier(&self, series: &[u64]) -> Multiplier {
        let (field, values) = (self.field, self.transform(series));
        let scale = field.inv(field.int(values.len() as i64));
        // A value is below 4p, so its product with `scale` is below p·2⁶⁴, as `mul` needs.
        Multiplier(values.into_iter().map(|value| field.fixed(field.mul(value, scale))).collect())
    }

    pub fn mul(&self, series: &[u64], by: &Multiplier) -> Vec<u64> {
        let (p, mut values) = (self.field.p, self.transform(series));
        values.iter_mut().zip(&by.0).for_each(|(value, factor)| *value = factor.times(*value, p));
        for level in 0..values.len().ilog2() {
            // Values stay below 2p.
            layer(&mut values, 1 << level, &self.inverse_roots, |x, y, root| {
                (below(x + y, 2 * p), root.times(x + 2 * p - y, p))
            });
        }
        values[..self.length].iter().map(|&value| below(value, p)).collect()
    }

    /// The values of `series` at the roots of unity, each below 4p: Harvey's lazy butterflies.
    fn transform(&self, series: &[u64]) -> Vec<u64> {
        let (p, half) = (self.field.p, self.roots.len());
        // The upper half of the input is zero, so the first layer only copies.
        let mut values = vec![0; 2 * half];
        values[..self.length].copy_from_slice(series);
        values.copy_within(..half, half);
        for level in (0..half.ilog2()).rev() {
            layer(&mut values, 1 << level, &self.roots, |x, y, root| {
                let (x, y) = (below(x, 2 * p), root.times(y, p));
                (x + y, x + 2 * p - y)
            });
        }
        values
    }
}

/// Applies `butterfly` to the entries that lie `gap` apart in each block of 2·`gap`.
fn layer(values: &mut [u64], gap: usize, roots: &[Fixed], butterfly: impl Fn(u64, u64, Fixed) -> (u64, u64)) {
    if gap == 1 {
        for (pair, &root) in values.chunks_exact_mut(2).zip(roots) {
            (pair[0], pair[1]) = butterfly(pair[0], pair[1], root);
        }
        return;
    }
    for (block, &root) in values.chunks_exact_mut(2 * gap).zip(roots) {
        let (low, high) = block.split_at_mut(gap);
        for (x, y) in low.chunks_exact_mut(2).zip(high.chunks_exact_mut(2)) {
            (x[0], y[0]) = butterfly(x[0], y[0], root);
            (x[1], y[1]) = butterfly(x[1], y[1], root);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn series_product_versus_schoolbook_on_plain_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for field in WordField::with_roots_of_unity(256).take(3) {
            let p = u128::from(field.p);
            for length in [1, 2, 3, 31, 32, 33, 128] {
                let mut random = || -> Vec<u64> {
                    (0..length).map(|_| if rng.bool() { field.p - 1 } else { rng.u64(..field.p) }).collect()
                };
                let (a, b, ring) = (random(), random(), SeriesRing::new(field, length));
                let plain = |x| u128::from(field.lift(x));
                for (n, &found) in ring.mul(&a, &ring.multiplier(&b)).iter().enumerate() {
                    let expected = (0..=n).map(|i| plain(a[i]) * plain(b[n - i]) % p).sum::<u128>() % p;
                    assert_eq!(plain(found), expected);
                    assert_eq!(field.dot((0..=n).map(|i| (a[i], b[n - i]))), found);
                }
            }
        }
    }
}
