//! The prime ideals of Z\[φ\]. A prime ℓ ≡ ±1 mod 5 splits into two, 5 is a square, and the rest stay prime.

use super::{Golden, ResidueField};
use crate::integer::is_small_prime;
use serde::{Deserialize, Serialize};

/// The ideal (μ), for the totally positive μ = (a + b√5)/2 of least trace a.
///
/// Tables are made for b ≥ 0. The conjugate ideal, with b < 0, reads the same table at −s20.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PrimeIdeal {
    pub a: i64,
    pub b: i64,
}

impl PrimeIdeal {
    /// The prime ideals of this norm: two, one or none. The one with b ≥ 0 comes first.
    pub fn of_norm(norm: u32) -> Vec<Self> {
        let root = norm.isqrt();
        if root * root == norm && is_small_prime(root.into()) && matches!(root % 5, 2 | 3) {
            return vec![Self { a: 2 * i64::from(root), b: 0 }];
        }
        if !is_small_prime(norm.into()) || matches!(norm % 5, 2 | 3) {
            return Vec::new();
        }
        let a_squared = |b: i64| 4 * i64::from(norm) + 5 * b * b;
        let b = (1..).find(|&b| a_squared(b).isqrt().pow(2) == a_squared(b)).unwrap_or(0);
        let signs = if norm == 5 { &[1][..] } else { &[1, -1] };
        signs.iter().map(|sign| Self { a: a_squared(b).isqrt(), b: sign * b }).collect()
    }

    /// The prime ideals that divide the prime ℓ.
    pub fn above(ell: u32) -> Vec<Self> {
        Self::of_norm(if matches!(ell % 5, 2 | 3) { ell * ell } else { ell })
    }

    pub fn norm(self) -> u32 {
        ((self.a * self.a - 5 * self.b * self.b) / 4) as u32
    }

    pub fn is_inert(self) -> bool {
        self.b == 0
    }

    /// The rational prime that it divides.
    pub fn ell(self) -> u32 {
        if self.is_inert() { self.a as u32 / 2 } else { self.norm() }
    }

    pub fn generator(self) -> Golden {
        Golden::new((self.a - self.b) / 2, self.b)
    }

    pub fn residue_field(self) -> ResidueField {
        ResidueField { ell: self.ell(), size: self.norm() }
    }

    /// The image of φ in the residue field.
    pub fn phi(self) -> u32 {
        let (ell, m) = (self.ell(), (self.a - self.b) / 2);
        let kills_mu = |phi: &u32| (m + self.b * i64::from(*phi)) % i64::from(ell) == 0;
        if self.is_inert() { ell } else { (0..ell).find(kills_mu).unwrap_or(0) }
    }

    pub fn reduce(self, x: &Golden) -> u32 {
        let field = self.residue_field();
        field.add(field.integer(&x.m), field.mul(field.integer(&x.n), self.phi()))
    }

    /// A small element with this residue.
    pub fn lift(self, residue: u32) -> Golden {
        let [m, n] = self.residue_field().coordinates(residue);
        Golden::new(m, n)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reduction_is_a_homomorphism_that_kills_the_generator() {
        let norms: Vec<u32> = (0..62).filter(|&norm| !PrimeIdeal::of_norm(norm).is_empty()).collect();
        assert_eq!(norms, [4, 5, 9, 11, 19, 29, 31, 41, 49, 59, 61]);
        let (x, y) = (Golden::new(-1234, 577), Golden::new(89, -4001));
        for ideal in norms.into_iter().flat_map(PrimeIdeal::of_norm) {
            let field = ideal.residue_field();
            assert_eq!(ideal.generator().norm(), ideal.norm().into());
            assert_eq!(ideal.reduce(&ideal.generator().balanced()), 0);
            assert_eq!(ideal.reduce(&(&x * &y)), field.mul(ideal.reduce(&x), ideal.reduce(&y)));
            assert!((0..field.size).all(|u| ideal.reduce(&ideal.lift(u)) == u));
        }
    }
}
