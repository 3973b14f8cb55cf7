//! The candidates for the unknown vector: a region and congruences.

use super::{Shape, Vector};
use crate::golden::{Golden, PrimeIdeal};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use serde::{Deserialize, Serialize};

/// A modulus for vectors, which are read as elements x + yφ of Z\[φ\].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Modulus {
    Ideal(PrimeIdeal),
    /// Both coordinates modulo this number.
    Integer(BigUint),
}

impl Modulus {
    pub(super) fn generator(&self) -> Golden {
        match self {
            Self::Ideal(ideal) => ideal.generator(),
            Self::Integer(n) => Golden::new(n.clone(), 0),
        }
    }

    /// A canonical representative.
    fn reduce(&self, x: &Golden) -> Golden {
        match self {
            Self::Ideal(ideal) => ideal.lift(ideal.reduce(x)),
            Self::Integer(n) => {
                Golden::new(x.m.mod_floor(&n.clone().into()), x.n.mod_floor(&n.clone().into()))
            }
        }
    }

    /// The multiple of `others` that is 1 modulo this. An integer modulus goes with integer ones only.
    pub(super) fn idempotent(&self, others: &Golden) -> Option<Golden> {
        let inverse = match self {
            Self::Ideal(ideal) => ideal.lift(ideal.residue_field().inverse(ideal.reduce(others))?),
            Self::Integer(n) => {
                Golden::new(others.m.modinv(&n.clone().into()).filter(|_| others.n.is_zero())?, 0)
            }
        };
        Some(others * &inverse)
    }
}

/// The unknown is one of `residues` modulo `modulus`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Congruence {
    pub modulus: Modulus,
    pub residues: Vec<Vector>,
}

impl Congruence {
    /// Residues of ψ, as numbers of the ideal's residue field.
    pub fn golden(ideal: PrimeIdeal, residues: &[u32]) -> Self {
        let residues = residues.iter().map(|&u| ideal.lift(u)).map(|x| [x.m, x.n]).collect();
        Self { modulus: Modulus::Ideal(ideal), residues }
    }

    /// Residues of an integer.
    pub fn integer(ell: u32, residues: &[u32]) -> Self {
        Self::pairs(ell, &residues.iter().map(|&u| [u, 0]).collect::<Vec<_>>())
    }

    /// Residues of (t, s).
    pub fn pairs(ell: u32, pairs: &[[u32; 2]]) -> Self {
        Self {
            modulus: Modulus::Integer(ell.into()),
            residues: pairs.iter().map(|pair| pair.map(BigInt::from)).collect(),
        }
    }

    pub fn allows(&self, [x, y]: &Vector) -> bool {
        let reduce = |x: &BigInt, y: &BigInt| self.modulus.reduce(&Golden::new(x.clone(), y.clone()));
        let residue = reduce(x, y);
        self.residues.iter().any(|[x, y]| reduce(x, y) == residue)
    }

    /// Whether negation keeps the set of residues, as it does all of Atkin's sets.
    pub(super) fn is_symmetric(&self) -> bool {
        self.residues.iter().all(|[x, y]| self.allows(&[-x, -y]))
    }

    /// The number of classes that a vector of this shape can be in.
    pub(super) fn classes(&self, shape: Shape) -> f64 {
        let norm = self.modulus.generator().norm().to_f64().unwrap_or(f64::INFINITY);
        if shape == Shape::Integer { norm.sqrt() } else { norm }
    }
}

/// The vectors within the Weil bounds for F_q that satisfy congruences with coprime moduli.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Candidates {
    pub shape: Shape,
    pub q: BigUint,
    pub congruences: Vec<Congruence>,
}

impl Candidates {
    pub fn new(shape: Shape, q: BigUint) -> Self {
        Self { shape, q, congruences: Vec::new() }
    }

    pub fn contains(&self, vector: &Vector) -> bool {
        self.shape.contains(vector, &self.q)
            && self.congruences.iter().all(|congruence| congruence.allows(vector))
    }

    /// Their expected number: the region's size times the share of residues that each congruence allows.
    pub fn count(&self) -> f64 {
        let share =
            |congruence: &Congruence| congruence.residues.len() as f64 / congruence.classes(self.shape);
        (self.shape.size(&self.q) * self.congruences.iter().map(share).product::<f64>()).max(1.0)
    }

    /// [`Candidates::count`] as a report shows it.
    pub fn count_text(&self) -> String {
        format!("{:.0}", self.count())
    }
}
