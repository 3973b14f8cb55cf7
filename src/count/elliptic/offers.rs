//! What each step of genus 1 should cost, and how much it should shorten the search.
//!
//! A prime ℓ that leaves s residues takes log ℓ from the range of t, but adds log s choices. Once the
//! range is used up, a further prime helps only by replacing one with a worse ratio log s / log ℓ. So with
//! the best primes chosen, the logarithm of the search's size is, by the duality of linear programming,
//!
//! ```text
//! the largest, over 0 < w ≤ 1, of   w·log(4√q) − Σ max(0, w·log ℓ − log s).
//! ```
//!
//! In genus 1 the primes go so far that this matters: most large Atkin primes are never used.

use super::primes::PrimeStep;
use crate::count::context::Method;
use crate::count::costs::Costs;
use crate::count::ledger::Ledger;
use crate::count::planner::Offer;
use crate::integer::primes_up_to;
use crate::local::elliptic::Request;
use crate::search::{Candidates, Congruence, Shape};
use crate::spec::FieldSpec;
use num_integer::Integer;

/// A report holds Φ_ℓ(j, x) and its factors up to this prime.
const LARGEST_SHOWN: u32 = 13;
/// The largest ℓ for which a modular polynomial is computed.
const LARGEST_LEVEL: u32 = 400;
/// The largest ℓ for Schoof's step. Its division polynomial has degree 8064.
const LARGEST_TORSION: u32 = 127;
/// The number of values of w that are tried.
const WEIGHTS: usize = 20;

/// The expression above, for each w.
#[derive(Clone)]
struct Outlook([f64; WEIGHTS]);

/// The bits saved, for each w, by a prime that leaves s residues with probability p, for each (s, p).
fn savings(ell: u32, outcomes: &[(usize, f64)]) -> [f64; WEIGHTS] {
    let (mut total, bits) = ([0.0; WEIGHTS], f64::from(ell).log2());
    for &(size, probability) in outcomes {
        let choices = (size as f64).log2();
        for (i, sum) in total.iter_mut().enumerate() {
            *sum += probability * (bits * (i + 1) as f64 / WEIGHTS as f64 - choices).max(0.0);
        }
    }
    total
}

impl Outlook {
    fn bits(&self) -> f64 {
        self.0.into_iter().fold(f64::MIN, f64::max)
    }

    /// Replaces one saving by another, and returns the gain, which is never quite nothing.
    fn improve(&mut self, old: [f64; WEIGHTS], new: [f64; WEIGHTS]) -> f64 {
        let before = self.bits();
        self.0 = std::array::from_fn(|i| self.0[i] + old[i] - new[i]);
        (before - self.bits()).max(1e-9)
    }
}

/// The sizes of the set that a pattern leaves, with their probabilities. Half of all matrices lie in a
/// cyclic group of order ℓ + 1 and half in one of order ℓ − 1, and the order e leaves φ(e) traces.
fn pattern_outcomes(ell: u32, elkies: bool) -> Vec<(usize, f64)> {
    let in_torus = |order: u32| {
        let totient = |e: u32| (1..=e).filter(|i| i.gcd(&e) == 1).count();
        let sizes = (1..=order).filter(move |&e| order.is_multiple_of(e)).map(totient);
        sizes.map(move |size| (size, 0.5 * size as f64 / f64::from(order)))
    };
    let split = if elkies { vec![(1, 0.5)] } else { in_torus(ell - 1).collect() };
    in_torus(ell + 1).chain(split).collect()
}

/// The candidates under those congruences only that the search can use.
pub(super) fn usable(ledger: &Ledger) -> Candidates {
    let mut candidates = Candidates::new(Shape::Integer, ledger.candidates().q);
    let mut range = candidates.count();
    let mut primes: Vec<_> = ledger.ideals.iter().map(|prime| (f64::from(prime.ell), prime)).collect();
    primes.sort_by(|(a, x), (b, y)| {
        (x.residues.len() as f64).log(*a).total_cmp(&(y.residues.len() as f64).log(*b))
    });
    for (ell, prime) in primes {
        if range > prime.residues.len() as f64 || prime.residues.len() == 1 {
            candidates.congruences.push(Congruence::integer(prime.ell, &prime.residues));
            range /= ell;
        }
    }
    candidates
}

/// What may still be done for one curve.
pub(super) struct Menu<'a> {
    pub field: &'a FieldSpec,
    pub method: Method,
    /// Whether the small primes are wanted for a report, whatever they cost.
    pub shown: bool,
    /// The primes on which Schoof's step has been run.
    pub schoof_tried: Vec<u32>,
}

impl Menu<'_> {
    /// Making the modular polynomial, which is done over F_p, and using it.
    fn isogenies_seconds(&self, ell: f64, elkies: bool) -> f64 {
        let (costs, base) = (Costs::new(self.field), Costs::new(&FieldSpec::prime(self.field.p.clone())));
        let making =
            ell / 16.0 * base.modular_product(ell * ell / 12.0) + ell.powi(4) / 2000.0 * base.product;
        let pattern = (costs.bits + if elkies { 0.6 } else { 1.0 } * ell) * costs.modular_product(ell + 1.0);
        let eigenvalue = (1.2 * costs.bits + 22.0 * ell.sqrt()) * costs.modular_product(ell / 2.0);
        2e-4 + making + pattern + if elkies { eigenvalue / 2.0 } else { 0.0 }
    }

    fn schoof_seconds(&self, ell: f64) -> f64 {
        let costs = Costs::new(self.field);
        1e-4 + (2.2 * costs.bits + 50.0 * ell.sqrt()) * costs.modular_product(ell * ell / 2.0)
    }

    /// Every step still open.
    pub fn offers(&self, ledger: &Ledger) -> Vec<Offer<PrimeStep>> {
        let (method, p, nothing) = (self.method, &self.field.p, [0.0; WEIGHTS]);
        let range = Candidates::new(Shape::Integer, self.field.order()).count().log2();
        let mut outlook = Outlook(std::array::from_fn(|i| range * (i + 1) as f64 / WEIGHTS as f64));
        for prime in &ledger.ideals {
            outlook.improve(nothing, savings(prime.ell, &[(prime.residues.len(), 1.0)]));
        }
        let (elkies, mut offers) = (method != Method::Atkin, Vec::new());
        for ell in primes_up_to(LARGEST_LEVEL).into_iter().filter(|&ell| *p != ell.into()) {
            let (known, size) = (ledger.ideals.iter().find(|prime| prime.ell == ell), f64::from(ell));
            let shown = self.shown && ell <= LARGEST_SHOWN;
            // The primes are costed as if taken in order, and a search of a few bits needs no more of them.
            if !shown && outlook.bits() < 8.0 {
                break;
            }
            let mut saved = known.map_or(nothing, |prime| savings(ell, &[(prime.residues.len(), 1.0)]));
            let open = method != Method::Schoof && known.is_none() && *p > (ell + 1).into();
            if open {
                saved = savings(ell, &pattern_outcomes(ell, elkies));
                offers.push(Offer {
                    work: Some(PrimeStep::Isogenies(Request { ell, elkies, classical: shown })),
                    bits: outlook.improve(nothing, saved),
                    seconds: self.isogenies_seconds(size, elkies),
                    required: shown,
                });
            }
            let settled =
                known.is_some_and(|prime| prime.residues.len() == 1) || self.schoof_tried.contains(&ell);
            if matches!(method, Method::Auto | Method::Schoof) && ell <= LARGEST_TORSION && !settled {
                // Where there is a modular polynomial, Schoof's step is the exception, and is not counted on.
                let mut aside = outlook.clone();
                let outlook = if open || known.is_some() { &mut aside } else { &mut outlook };
                offers.push(Offer {
                    work: (!open).then_some(PrimeStep::Schoof(ell)),
                    bits: outlook.improve(saved, savings(ell, &[(1, 1.0)])),
                    seconds: self.schoof_seconds(size) * if open { 0.5 } else { 1.0 },
                    required: shown && !open && known.is_none() && ell <= 7,
                });
            }
        }
        offers
    }
}
