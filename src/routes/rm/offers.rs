//! The steps on ideals that are still open, with what each should tell and cost.

use super::ideals::IdealStep;
use crate::engine::{Offer, Plan};
use crate::evidence::{Ledger, Step};
use crate::quadratic::{GOLDEN, PrimeIdeal};
use crate::routes::context::Context;
use crate::routes::costs::Costs;
use crate::routes::options::Method;
use crate::search::Shape;
use crate::spec::FieldSpec;
use num_bigint::BigUint;

/// Schoof's step needs about 40·N² field elements of memory, and is not offered past this norm.
const LARGEST_SCHOOF_NORM: u32 = 131;
/// Up to these norms, patterns and the exact steps are taken even where they do not pay, so that a report shows them.
const LARGEST_PATTERN_SHOWN: u32 = 41;
const LARGEST_KERNEL_SHOWN: u32 = 11;

/// A step, and the ideals of one norm to take it on.
pub(super) type Choice = (Vec<PrimeIdeal>, IdealStep);

/// What may be done for one curve.
pub(super) struct Menu {
    p: BigUint,
    /// Over the field of the RM.
    costs: Costs,
    /// One step of the search, which is over the curve's own field.
    step_seconds: f64,
    /// The tables on offer.
    pub norms: Vec<u32>,
}

impl Menu {
    /// For a curve over `field` whose RM is defined over the extension of this degree, with its empty ledger.
    pub fn new(context: &Context, field: &FieldSpec, degree: usize) -> (Self, Ledger) {
        let shape = if degree == 1 { Shape::Quadratic(GOLDEN) } else { Shape::Integer };
        let menu = Self {
            p: field.p.clone(),
            costs: Costs::of_degree(&field.p, degree * field.degree()),
            step_seconds: Costs::new(field).search_step(2),
            norms: context.options.norms.clone(),
        };
        (menu, Ledger::new(shape, field.order().pow(degree as u32)))
    }

    pub fn plan(&self, context: &Context, ledger: &Ledger) -> Plan<Choice> {
        context.plan(self.offers(context.options.method, ledger), &ledger.candidates(), self.step_seconds)
    }

    /// The patterns that a report needs.
    pub fn shown(&self, ledger: &Ledger) -> Vec<Offer<Choice>> {
        self.offers(Method::Atkin, ledger).into_iter().filter(|offer| offer.required).collect()
    }

    fn offers(&self, method: Method, ledger: &Ledger) -> Vec<Offer<Choice>> {
        let mut offers = Vec::new();
        for norm in 4..=self.norms.iter().copied().fold(LARGEST_SCHOOF_NORM, u32::max) {
            // For an integer ψ, an ideal's conjugate would say the same again.
            let mut ideals = GOLDEN.ideals_of_norm(norm);
            ideals.retain(|ideal| {
                self.p != ideal.ell().into() && (ledger.shape != Shape::Integer || ideal.b >= 0)
            });
            let Some(&first) = ideals.first() else { continue };
            let all_bits = f64::from(if ledger.shape == Shape::Integer { first.ell() } else { norm }).log2();
            // A pattern tells about two bits, and half of all patterns lead on to the exact residue.
            let pattern_bits = all_bits.min(2.0 + all_bits / 12.0);
            let half_the_rest = (all_bits - pattern_bits) / 2.0;
            let table_open =
                method != Method::Schoof && self.norms.contains(&norm) && ledger.of_ideal(first).is_none();
            if table_open {
                offers.push(self.table_offer(&ideals, method, [pattern_bits, half_the_rest]));
            }
            for ideal in ideals {
                let known = ledger.of_ideal(ideal);
                let bits = known.map_or(all_bits, |record| (record.residues().len() as f64).log2());
                if let Some(record) =
                    known.filter(|record| method != Method::Atkin && record.is_open_to(Step::Elkies))
                {
                    let choice = (vec![ideal], IdealStep::Elkies(record.starts.to_vec()));
                    offers.push(Offer::new(Some(choice), bits, self.costs.elkies(norm.into())));
                } else if matches!(method, Method::Auto | Method::Schoof)
                    && norm <= LARGEST_SCHOOF_NORM
                    && known.is_none_or(|record| record.is_open_to(Step::Schoof))
                {
                    let seconds = self.costs.schoof(norm);
                    let offer = match table_open {
                        true => Offer::new(None, half_the_rest, seconds / 2.0),
                        false => Offer::new(Some((vec![ideal], IdealStep::Schoof)), bits, seconds),
                    };
                    offers.push(offer.required_if(method == Method::Schoof && norm <= LARGEST_KERNEL_SHOWN));
                }
            }
        }
        offers.retain(|offer| offer.bits > 0.0);
        offers
    }

    /// The pattern on the ideals of one table, with Elkies' step as its sequel. `bits` are those of each on one ideal.
    fn table_offer(&self, ideals: &[PrimeIdeal], method: Method, bits: [f64; 2]) -> Offer<Choice> {
        let (norm, count) = (ideals[0].norm(), ideals.len() as f64);
        let offer = |step, bits: f64, seconds: f64| {
            Offer::new(Some((ideals.to_vec(), step)), count * bits, count * seconds)
        };
        let seconds = [self.costs.pattern(norm.into()), self.costs.elkies(norm.into()) / 2.0];
        let pattern = offer(IdealStep::Pattern, bits[0], seconds[0]);
        let offer = match method {
            Method::Atkin => pattern,
            Method::Auto if norm > LARGEST_KERNEL_SHOWN => Offer {
                sequel: Some(Box::new(offer(IdealStep::PatternAndElkies, bits[1], seconds[1]))),
                ..pattern
            },
            _ => offer(IdealStep::PatternAndElkies, bits[0] + bits[1], seconds[0] + seconds[1]),
        };
        offer.required_if(norm <= LARGEST_PATTERN_SHOWN)
    }
}
