//! What the ideals have said so far, in genus 1 or 2, and the candidates that are left.

use crate::golden::{Golden, PrimeIdeal, ResidueField};
use crate::local::atkin::Constraint;
use crate::report::{CongruenceReport, IdealReport, PrimeType, Report};
use crate::search::{Candidates, Congruence, Shape};
use num_bigint::BigUint;

impl IdealReport {
    /// An ideal about which nothing is known yet. In genus 1 it is a rational prime, and there is no `mu`.
    pub fn unknown(field: ResidueField, mu: Option<PrimeIdeal>) -> Self {
        Self {
            norm: field.size,
            ell: field.ell,
            mu: mu.map(|ideal| [ideal.a, ideal.b]),
            phi: mu.filter(|ideal| !ideal.is_inert()).map(PrimeIdeal::phi),
            pattern: Vec::new(),
            prime_type: PrimeType::Degenerate,
            order: None,
            parity: None,
            atkin_residues: (0..field.size).collect(),
            residues: (0..field.size).collect(),
            step: "atkin".to_owned(),
            eigenvalue: None,
            kernel_degree: None,
            candidates: String::new(),
            note: None,
            neighbours: Vec::new(),
            polynomials: None,
        }
    }

    pub fn ideal(&self) -> Option<PrimeIdeal> {
        self.mu.map(|[a, b]| PrimeIdeal { a, b })
    }

    /// Records a pattern, unless no matrix has it.
    pub fn constrain(&mut self, constraint: Constraint) {
        if constraint.residues.is_empty() {
            return self.remark("no Frobenius has the modular polynomial's pattern, so it was not used");
        }
        (self.pattern, self.prime_type) = (constraint.pattern, constraint.prime_type);
        (self.order, self.parity) = (Some(constraint.order), constraint.parity);
        (self.atkin_residues, self.residues) = (constraint.residues.clone(), constraint.residues);
    }

    /// Records the exact residue that a step found, unless the pattern rules it out.
    pub fn settle(&mut self, step: &str, u: u32, eigenvalue: Option<u32>, kernel_degree: Option<usize>) {
        if !self.residues.contains(&u) {
            return self.remark("a residue disagreed with the pattern, so it was not used");
        }
        (self.residues, self.step) = (vec![u], step.to_owned());
        (self.eigenvalue, self.kernel_degree) = (eigenvalue, kernel_degree);
    }

    /// Adds a clause to the note.
    pub fn remark(&mut self, remark: &str) {
        self.note =
            Some(self.note.take().map_or_else(|| remark.to_owned(), |note| format!("{note}; {remark}")));
    }
}

/// The ideals by increasing norm.
pub(crate) struct Ledger {
    /// [`Shape::Golden`] if ψ is in Z\[φ\], or [`Shape::Integer`].
    shape: Shape,
    q: BigUint,
    pub ideals: Vec<IdealReport>,
}

impl Ledger {
    pub fn new(shape: Shape, q: BigUint) -> Self {
        Self { shape, q, ideals: Vec::new() }
    }

    /// Adds an ideal, or replaces what was known of it.
    pub fn record(&mut self, mut ideal: IdealReport) {
        if self.shape == Shape::Integer {
            ideal.atkin_residues.retain(|&u| u < ideal.ell);
            ideal.residues.retain(|&u| u < ideal.ell);
        }
        self.ideals.retain(|known| (known.norm, known.mu) != (ideal.norm, ideal.mu));
        self.ideals.push(ideal);
        self.ideals.sort_by_key(|ideal| (ideal.norm, ideal.mu.map(|[_, b]| -b)));
    }

    fn congruence(&self, report: &IdealReport) -> Congruence {
        match report.ideal() {
            Some(ideal) if self.shape == Shape::Golden => Congruence::golden(ideal, &report.residues),
            _ => Congruence::integer(report.ell, &report.residues),
        }
    }

    pub fn candidates(&self) -> Candidates {
        let congruences = self.ideals.iter().map(|ideal| self.congruence(ideal)).collect();
        Candidates { shape: self.shape, q: self.q.clone(), congruences }
    }

    /// The strongest step used, or `search` if there was none.
    pub fn method(&self) -> &'static str {
        let used = |step: &&str| self.ideals.iter().any(|ideal| ideal.step == *step);
        ["elkies", "schoof", "atkin"].into_iter().find(used).unwrap_or("search")
    }

    /// The pairs (t, s) modulo each ℓ, where all the ideals above ℓ are known and ψ is in Z\[φ\].
    pub fn pairs(&self) -> Vec<CongruenceReport> {
        let above = |group: &[IdealReport]| {
            let (first, ideal) = (&group[0], group[0].ideal()?);
            let field = ResidueField::prime(first.ell);
            let from_element = |x: Golden| [field.integer(&x.trace()), field.integer(&x.norm())];
            let mut pairs: Vec<[u32; 2]> = match group {
                [_, second] => {
                    let both =
                        |&u: &u32| second.residues.iter().map(move |&v| [field.add(u, v), field.mul(u, v)]);
                    first.residues.iter().flat_map(both).collect()
                }
                _ if PrimeIdeal::above(first.ell).len() == 1 => {
                    first.residues.iter().map(|&u| from_element(ideal.lift(u))).collect()
                }
                _ => return None,
            };
            pairs.sort_unstable();
            pairs.dedup();
            Some(CongruenceReport {
                ell: first.ell,
                pairs,
                source: "ideals".to_owned(),
                ..Default::default()
            })
        };
        let groups = self.ideals.chunk_by(|a, b| a.norm == b.norm).filter(|_| self.shape == Shape::Golden);
        groups.filter_map(above).collect()
    }

    /// Puts the ideals in the report, each with the number of candidates left after it.
    pub fn publish(&self, report: &mut Report) {
        let mut candidates = Candidates::new(self.shape, self.q.clone());
        report.initial_candidates = Some(candidates.count_text());
        report.ideals = self.ideals.clone();
        for ideal in &mut report.ideals {
            candidates.congruences.push(self.congruence(ideal));
            ideal.candidates = candidates.count_text();
        }
        report.congruences = self.pairs();
        report.method = self.method().to_owned();
    }
}
