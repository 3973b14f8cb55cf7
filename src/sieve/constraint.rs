//! What each prime of a report allows, as a test on differences from the answer.

use super::space::{Offset, Space};
use crate::report::Report;
use crate::search::Shape;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

pub(super) fn reduce(n: &BigInt, ell: u32) -> u64 {
    n.mod_floor(&ell.max(1).into()).to_u64().unwrap_or(0)
}

/// What one prime allows.
pub(super) struct Constraint {
    pub ell: u64,
    /// The residue of (a, b) is a + b·phi mod ℓ or, with no `phi`, the pair itself, written a + bℓ.
    pub phi: Option<u64>,
    /// The answer modulo ℓ.
    pub answer: [u64; 2],
    /// Increasing.
    pub allowed: Vec<u64>,
}

impl Constraint {
    /// Both coordinates modulo ℓ. Offsets are wide and their remainders slow, so sums are made of these.
    pub fn reduced(&self, offset: Offset) -> [u64; 2] {
        offset.map(|n| n.rem_euclid(self.ell.into()) as u64)
    }

    pub fn residue(&self, [a, b]: [u64; 2]) -> u64 {
        let (a, b) = (a % self.ell, b % self.ell);
        self.phi.map_or(a + b * self.ell, |phi| (a + b * phi) % self.ell)
    }

    /// For an offset that is a sum of [`Constraint::reduced`] ones.
    pub fn allows_reduced(&self, [a, b]: [u64; 2]) -> bool {
        let residue = self.residue([a + self.answer[0], b + self.answer[1]]);
        self.allowed.is_empty() || self.allowed.binary_search(&residue).is_ok()
    }

    pub fn allows(&self, offset: Offset) -> bool {
        self.allows_reduced(self.reduced(offset))
    }
}

pub(super) fn constraints(report: &Report, space: &Space) -> Vec<Constraint> {
    let constraint = |ell: u32, phi: Option<u32>, mut allowed: Vec<u64>| {
        allowed.sort_unstable();
        Constraint {
            ell: ell.max(1).into(),
            phi: phi.map(u64::from),
            answer: space.answer.each_ref().map(|n| reduce(n, ell)),
            allowed,
        }
    };
    if space.shape == Shape::Pair {
        let counted = report.congruences.iter().filter(|congruence| congruence.candidates.is_some());
        let code = |ell: u32, [t, s]: [u32; 2]| u64::from(t) + u64::from(s) * u64::from(ell);
        return counted
            .map(|c| constraint(c.ell, None, c.pairs.iter().map(|&p| code(c.ell, p)).collect()))
            .collect();
    }
    let phi = |image| if space.shape == Shape::Integer { Some(0) } else { image };
    let ideals = report.ideals.iter();
    ideals.map(|i| constraint(i.ell, phi(i.phi), i.residues.iter().map(|&u| u.into()).collect())).collect()
}
