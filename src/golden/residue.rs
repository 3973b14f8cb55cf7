//! Small residue fields: F_ℓ, and F_ℓ\[φ\] for inert ℓ. The element a + bφ is the number a + bℓ.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Z/ℓ, or Z\[φ\]/ℓ for an inert prime ℓ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ResidueField {
    pub ell: u32,
    /// The number of elements: ℓ or ℓ².
    pub size: u32,
}

impl ResidueField {
    pub fn prime(ell: u32) -> Self {
        Self { ell, size: ell }
    }

    /// (a, b) for a + bφ.
    pub fn coordinates(self, x: u32) -> [u32; 2] {
        [x % self.ell, x / self.ell]
    }

    /// a + bφ. In a prime field b must be 0.
    pub fn element(self, a: u32, b: u32) -> u32 {
        a % self.ell + b % self.ell * self.ell
    }

    pub fn natural(self, n: &BigUint) -> u32 {
        (n % self.ell).to_u32().unwrap_or(0)
    }

    pub fn integer(self, n: &BigInt) -> u32 {
        n.mod_floor(&self.ell.into()).to_u32().unwrap_or(0)
    }

    pub fn add(self, x: u32, y: u32) -> u32 {
        let ([a, b], [c, d]) = (self.coordinates(x), self.coordinates(y));
        self.element(a + c, b + d)
    }

    pub fn neg(self, x: u32) -> u32 {
        self.mul(x, self.ell - 1)
    }

    pub fn sub(self, x: u32, y: u32) -> u32 {
        self.add(x, self.neg(y))
    }

    pub fn mul(self, x: u32, y: u32) -> u32 {
        let ([a, b], [c, d]) = (self.coordinates(x), self.coordinates(y));
        self.element(a * c + b * d, a * d + b * c + b * d)
    }

    /// `None` for zero.
    pub fn inverse(self, x: u32) -> Option<u32> {
        (1..self.size).find(|&y| self.mul(x, y) == 1)
    }

    pub fn is_square(self, x: u32) -> bool {
        (0..self.size).any(|y| self.mul(y, y) == x)
    }
}
