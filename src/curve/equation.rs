//! Humbert's equations: for each discriminant D, the polynomial in the Siegel forms that vanishes on the curves with RM by its order.
//!
//! Its variables are ψ4, ψ6, −4·χ10 and 12·χ12, whose Fourier coefficients are integers, and its weight is −60·L(−1, (D|·)).
//! `humbert tables --equations` makes the files, and docs/tables.md gives their format. That of discriminant 5 is not needed, since
//! the pull-back to its Hilbert surface is a formula.

use crate::field::{Elem, Field, List};
use crate::poly::Poly;
use crate::quadratic::{ORDERS, Order};

const MAGIC: &[u8; 4] = b"HUMQ";
const VERSION: u16 = 1;
/// What χ10 and χ12 are multiplied by.
const SCALES: [i64; 4] = [1, 1, -4, 12];
const WEIGHTS: [usize; 4] = [4, 6, 10, 12];

/// For each order after the first.
pub(crate) const SHIPPED_EQUATIONS: [&[u8]; 4] = [
    include_bytes!("equations/humbert-8.bin"),
    include_bytes!("equations/humbert-12.bin"),
    include_bytes!("equations/humbert-13.bin"),
    include_bytes!("equations/humbert-17.bin"),
];

/// One equation, read in place. A coefficient is 0 or ±2ᵃ·3ᵇ·m.
pub(crate) struct Equation {
    weight: usize,
    /// For each monomial, twice the length of m in bytes, plus 1 if it is negative.
    heads: &'static [u8],
    /// The low bytes and the high bytes of the changes in a from one monomial to the next, and those for b.
    changes: [&'static [u8]; 4],
    /// Each m, from its lowest byte.
    magnitudes: &'static [u8],
}

/// The powers of ψ6 in the monomials ψ4ᵃ·ψ6ᵇ of this even weight.
fn powers_of_psi6(weight: usize) -> impl ExactSizeIterator<Item = usize> {
    (weight / 2 % 2..weight / 6 + 1).step_by(2)
}

impl Equation {
    /// −60·L(−1, χ), by the generalised Bernoulli number B₂ = Σ χ(n)·n²/D of an even character.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn weight(order: Order) -> usize {
        let sum: i64 = (1..order.discriminant()).map(|n| order.character(n) * i64::from(n * n)).sum();
        30 * sum as usize / order.discriminant() as usize
    }

    /// The exponents of the monomials of a weight, in the order of a file: by χ12, then χ10, then ψ6.
    pub fn monomials(weight: usize) -> impl Iterator<Item = [usize; 4]> {
        (0..=weight / 12).flat_map(move |d| {
            (0..=(weight - 12 * d) / 10).flat_map(move |c| {
                let rest = weight - 12 * d - 10 * c;
                powers_of_psi6(rest).map(move |b| [(rest - 6 * b) / 4, b, c, d])
            })
        })
    }

    /// `None` for Z\[φ\].
    pub fn of(order: Order) -> Option<Self> {
        let file = SHIPPED_EQUATIONS[ORDERS[1..].iter().position(|&other| other == order)?];
        let (&[v0, v1, _, _, w0, w1, n0, n1], body) = file.strip_prefix(MAGIC)?.split_first_chunk()?;
        let [version, weight, count] =
            [[v0, v1], [w0, w1], [n0, n1]].map(|two| usize::from(u16::from_le_bytes(two)));
        let column = |i: usize| &body[i * count..][..count];
        (version == usize::from(VERSION)).then(|| Self {
            weight,
            heads: column(0),
            changes: [1, 2, 3, 4].map(column),
            magnitudes: &body[5 * count..],
        })
    }

    /// The file for these coefficients, one for each of the [`Equation::monomials`].
    #[cfg(not(target_arch = "wasm32"))]
    pub fn encode(order: Order, coefficients: &[num_bigint::BigInt]) -> Vec<u8> {
        use num_traits::{Signed, Zero};
        let (mut columns, mut previous) = (<[Vec<u8>; 6]>::default(), [0u16; 2]);
        for coefficient in coefficients {
            let mut m = coefficient.magnitude().clone();
            for (i, prime) in [2u32, 3].into_iter().enumerate() {
                let mut exponent = if m.is_zero() { previous[i] } else { 0 };
                while !m.is_zero() && (&m % prime).is_zero() {
                    (m, exponent) = (m / prime, exponent + 1);
                }
                let [low, high] = exponent
                    .wrapping_sub(std::mem::replace(&mut previous[i], exponent))
                    .wrapping_add(128)
                    .to_le_bytes();
                columns[1 + 2 * i].push(low);
                columns[2 + 2 * i].push(high);
            }
            let bytes = if m.is_zero() { Vec::new() } else { m.to_bytes_le() };
            columns[0].push(2 * bytes.len() as u8 + u8::from(coefficient.is_negative()));
            columns[5].extend(bytes);
        }
        let numbers =
            [VERSION.into(), order.discriminant() as usize, Self::weight(order), coefficients.len()];
        let mut file =
            [&MAGIC[..], numbers.map(|n| (n as u16).to_le_bytes()).as_flattened(), &columns.concat()]
                .concat();
        file.extend(crc32fast::hash(&file).to_le_bytes());
        file
    }

    /// In the prime field.
    fn coefficients(&self, k: &Field) -> List {
        let (k, mut rest, mut list) = (k.prime_field(), self.magnitudes, List::default());
        for &head in self.heads {
            let (bytes, mut digits);
            ((bytes, rest), digits) = (rest.split_at(usize::from(head / 2)), [0; 16]);
            bytemuck::cast_slice_mut(&mut digits)[..bytes.len()].copy_from_slice(bytes);
            let m = k.natural(&digits.map(u64::from_le)[..bytes.len().div_ceil(8).max(1)]);
            list.push(&if head % 2 == 1 { k.neg(&m) } else { m });
        }
        [2, 3].into_iter().zip(self.changes.as_chunks().0).fold(list, |list, (prime, [lows, highs])| {
            let exponents = lows.iter().zip(*highs).scan(0u16, |exponent, (&low, &high)| {
                *exponent = exponent.wrapping_add(u16::from_le_bytes([low, high])).wrapping_sub(128);
                Some(usize::from(*exponent))
            });
            let exponents: Vec<_> = exponents.collect();
            let powers = k.powers(&k.integer(prime), exponents.iter().max().map_or(0, |top| top + 1));
            k.mul_each(list.all(), powers.chosen(&exponents).all())
        })
    }

    /// The equation at these ψ4, ψ6 and χ10, as a polynomial in χ12.
    pub fn in_chi12(&self, [psi4, psi6, chi10]: &[Elem; 3], k: &Field) -> Poly {
        // Entry i lists the monomials in ψ4 and ψ6 of weight 2i.
        let (mut lists, of_psi6) = (Vec::<List>::new(), k.powers(psi6, self.weight / 6 + 1));
        for i in 0..=self.weight / 2 {
            let mut list =
                i.checked_sub(2).map_or_else(List::default, |below| k.scale(lists[below].all(), psi4));
            if i % 3 == 0 {
                list.push(&of_psi6[i / 3]);
            }
            lists.push(list);
        }
        let of_chi10 = k.powers(&k.mul(chi10, &k.integer(SCALES[2])), self.weight / 10 + 1);
        let (coefficients, mut start) = (self.coefficients(k), 0);
        let mut inner = |weight: usize| {
            let list = &lists[weight / 2];
            start += list.len();
            k.scaled_sum(list.all(), coefficients.slice(start - list.len()..start))
        };
        let outer = |(d, scale): (usize, &_)| {
            let rest = self.weight - 12 * d;
            let sums: List = (0..=rest / 10).map(|c| inner(rest - 10 * c)).collect();
            k.mul(&k.dot(sums.all(), of_chi10.all()), scale)
        };
        k.powers(&k.integer(SCALES[3]), self.weight / 12 + 1).iter().enumerate().map(outer).collect()
    }

    pub fn vanishes_at(&self, [psi4, psi6, chi10, chi12]: &[Elem; 4], k: &Field) -> bool {
        k.is_zero(&self.in_chi12(&[psi4, psi6, chi10].map(Elem::clone), k).evaluate(chi12, k))
    }

    /// The derivatives by ψ4, ψ6, χ10 and χ12, term by term.
    pub fn gradient(&self, siegel: &[Elem; 4], k: &Field) -> List {
        let powers = [0, 1, 2, 3]
            .map(|i| k.powers(&k.mul(&siegel[i], &k.integer(SCALES[i])), self.weight / WEIGHTS[i] + 1));
        let coefficients = self.coefficients(k);
        let derivative = |variable: usize| {
            let term = |exponents: [usize; 4]| {
                let factors =
                    (0..4).map(|i| &powers[i][exponents[i].saturating_sub(usize::from(i == variable))]);
                factors.fold(k.integer(SCALES[variable] * exponents[variable] as i64), |x, y| k.mul(&x, y))
            };
            k.scaled_sum(Self::monomials(self.weight).map(term).collect::<List>().all(), coefficients.all())
        };
        (0..4).map(derivative).collect()
    }
}
