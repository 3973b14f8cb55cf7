//! The ring Z\[φ\] with φ² = φ + 1: its elements, prime ideals and residue fields.

mod ideal;
mod residue;

pub(crate) use ideal::PrimeIdeal;
pub(crate) use residue::ResidueField;

use num_bigint::BigInt;
use std::ops::Mul;

/// The two real images of φ.
pub(crate) const PHI: [f64; 2] = [1.618_033_988_749_895, -0.618_033_988_749_895];

/// m + nφ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Golden {
    pub m: BigInt,
    pub n: BigInt,
}

impl Golden {
    pub fn new(m: impl Into<BigInt>, n: impl Into<BigInt>) -> Self {
        Self { m: m.into(), n: n.into() }
    }

    pub fn trace(&self) -> BigInt {
        2 * &self.m + &self.n
    }

    pub fn norm(&self) -> BigInt {
        &self.m * (&self.m + &self.n) - &self.n * &self.n
    }

    /// The multiple by a unit whose two images are closest in size.
    pub fn balanced(mut self) -> Self {
        let size = |x: &Self| (x * x).trace();
        for unit in [Self::new(0, 1), Self::new(-1, 1)] {
            while size(&(&self * &unit)) < size(&self) {
                self = &self * &unit;
            }
        }
        self
    }
}

impl Mul for &Golden {
    type Output = Golden;
    fn mul(self, other: Self) -> Golden {
        let top = &self.n * &other.n;
        Golden::new(&self.m * &other.m + &top, &self.m * &other.n + &self.n * &other.m + top)
    }
}
