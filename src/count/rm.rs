//! The routes for curves with real multiplication.
//!
//! If it is rational, the unknown is ψ in Z\[φ\]. If Frobenius conjugates it, then t = 0 and the same steps
//! run over F_{q²}, where ψ is an integer. Conjugate ideals then say the same, so each ℓ tells half as much.

use super::answer::Answer;
use super::context::{Context, Method};
use super::costs::Costs;
use super::finish::{Verdict, finish};
use super::general;
use super::ideals::{IdealStep, IdealWork, find_rm};
use super::ledger::Ledger;
use super::planner::{Offer, Plan, plan};
use super::settle::{Known, after_search};
use crate::curve::RmSpec;
use crate::error::{Error, Result};
use crate::golden::{Golden, PrimeIdeal};
use crate::integer::exact_sqrt;
use crate::report::IdealReport;
use crate::search::{Shape, Vector};
use crate::spec::CurveSpec;

/// Schoof's step needs about 40·N² field elements of memory, and is not offered past this norm.
const LARGEST_SCHOOF_NORM: u32 = 131;
/// Up to these norms, patterns and Elkies' step are taken even where they do not pay, so that a report shows them.
const LARGEST_PATTERN_SHOWN: u32 = 41;
const LARGEST_KERNEL_SHOWN: u32 = 11;
/// The most bits of p for which the steps on ideals are compiled.
pub(super) const MOST_BITS: u64 = 192;

/// φ comes from a series of 54 terms, whose integral divides by every number up to that.
pub(super) const LEAST_PRIME: u32 = 59;

const ADVICE: &str = "With RM over the field, primes of up to 192 bits are feasible. With RM only over its \
    quadratic extension, those of up to 128 bits are. Extension fields, and methods other than auto, reach less.";

/// One RM count.
pub(super) struct RmCount<'a> {
    context: &'a Context,
    /// The sextic over the field where its RM is rational.
    model: &'a CurveSpec,
    rm: RmSpec,
    shape: Shape,
    ledger: Ledger,
    /// The ideals on which Schoof's step has been run.
    schoof_tried: Vec<PrimeIdeal>,
}

impl<'a> RmCount<'a> {
    pub fn new(context: &'a Context, model: &'a CurveSpec, shape: Shape) -> Result<Self> {
        Ok(Self {
            context,
            model,
            rm: find_rm(model)?,
            shape,
            ledger: Ledger::new(shape, model.field.order()),
            schoof_tried: Vec::new(),
        })
    }

    fn known(&self, ideal: PrimeIdeal) -> Option<&IdealReport> {
        self.ledger.ideals.iter().find(|report| report.ideal() == Some(ideal))
    }

    /// The ideals of a norm that are prime to p, less those that repeat what another says.
    fn ideals(&self, norm: u32) -> Vec<PrimeIdeal> {
        let mut ideals = PrimeIdeal::of_norm(norm);
        ideals.retain(|ideal| {
            self.model.field.p != ideal.ell().into() && (self.shape == Shape::Golden || ideal.b >= 0)
        });
        ideals
    }

    fn work(&self, ideals: &[PrimeIdeal], step: IdealStep) -> IdealWork {
        let report = |&ideal: &PrimeIdeal| {
            self.known(ideal)
                .cloned()
                .unwrap_or_else(|| IdealReport::unknown(ideal.residue_field(), Some(ideal)))
        };
        IdealWork {
            field: self.model.field.clone(),
            curve: Box::new(self.rm.clone()),
            ideals: ideals.iter().map(report).collect(),
            step,
        }
    }

    /// Every step still open, with what it should tell and cost. Past `elkies_up_to`, a table gives its pattern only.
    fn offers(&self, method: Method, elkies_up_to: u32) -> Vec<Offer<IdealWork>> {
        let (costs, norms, mut offers) =
            (Costs::new(&self.model.field), &self.context.options.norms, Vec::new());
        for norm in 4..=norms.iter().copied().fold(LARGEST_SCHOOF_NORM, u32::max) {
            let (ideals, size) = (self.ideals(norm), f64::from(norm));
            let Some(&first) = ideals.first() else { continue };
            let all_bits = if self.shape == Shape::Golden { size } else { f64::from(first.ell()) }.log2();
            // A pattern tells about two bits, and half of all patterns lead on to the exact residue.
            let pattern_bits = all_bits.min(2.0 + all_bits / 12.0);
            let table_open = method != Method::Schoof && norms.contains(&norm) && self.known(first).is_none();
            if table_open {
                let (step, share) =
                    if norm <= elkies_up_to { (IdealStep::Elkies, 0.5) } else { (IdealStep::Atkin, 0.0) };
                offers.push(Offer {
                    work: Some(self.work(&ideals, step)),
                    bits: ideals.len() as f64 * (pattern_bits + share * (all_bits - pattern_bits)),
                    seconds: ideals.len() as f64 * (costs.pattern(size) + share * costs.elkies(size)),
                    required: norm <= LARGEST_PATTERN_SHOWN,
                });
            }
            let allowed = matches!(method, Method::Auto | Method::Schoof) && norm <= LARGEST_SCHOOF_NORM;
            for &ideal in ideals.iter().filter(|ideal| allowed && !self.schoof_tried.contains(ideal)) {
                let seconds = if norm == 4 { 1e-4 } else { costs.schoof(size) };
                let bits = self.known(ideal).map_or(all_bits, |report| (report.residues.len() as f64).log2());
                let required = method == Method::Schoof && norm <= 11;
                offers.push(match table_open {
                    true => Offer {
                        work: None,
                        bits: (all_bits - pattern_bits) / 2.0,
                        seconds: seconds / 2.0,
                        required,
                    },
                    false => {
                        Offer { work: Some(self.work(&[ideal], IdealStep::Schoof)), bits, seconds, required }
                    }
                });
            }
        }
        offers.retain(|offer| offer.bits > 0.0);
        offers
    }

    /// The steps that a report needs.
    fn shown(&self, elkies_up_to: u32) -> Vec<Offer<IdealWork>> {
        self.offers(Method::Atkin, elkies_up_to).into_iter().filter(|offer| offer.required).collect()
    }

    /// The next round. The shown patterns alone may leave so short a search that further kernels do not pay.
    fn plan(&self, step_seconds: f64) -> Plan<IdealWork> {
        let (method, candidates) = (self.context.options.method, self.ledger.candidates());
        let best = |offers| plan(self.context, offers, &candidates, step_seconds);
        let full = best(self.offers(method, if method == Method::Atkin { 0 } else { u32::MAX }));
        let is_first_round = method == Method::Auto && self.ledger.ideals.is_empty();
        let light = is_first_round.then(|| best(self.shown(LARGEST_KERNEL_SHOWN)));
        light.filter(|light| light.seconds < full.seconds).unwrap_or(full)
    }

    async fn run(&mut self, works: Vec<IdealWork>) -> Result<()> {
        let schoof = works.iter().filter(|work| work.step == IdealStep::Schoof);
        self.schoof_tried.extend(schoof.filter_map(|work| work.ideals[0].ideal()));
        let (context, ledger) = (self.context, &mut self.ledger);
        context.edit(|report| ledger.publish(report));
        let receive = |_, findings: super::ideals::Findings| {
            findings.warning.into_iter().for_each(|warning| context.warn(warning));
            findings.ideals.into_iter().for_each(|ideal| ledger.record(ideal));
            context.edit(|report| ledger.publish(report));
        };
        context.run(works, receive).await
    }

    /// Factors the small modular polynomials, whether or not the count needs them.
    pub async fn show_patterns(&mut self) -> Result<()> {
        self.run(self.shown(0).into_iter().filter_map(|offer| offer.work).collect()).await
    }

    /// Counts `curve`, the same sextic over F_q.
    pub async fn count(mut self, curve: &CurveSpec) -> Result<Answer> {
        let context = self.context;
        if curve.field.p.bits() > MOST_BITS {
            return Err(Error::limit(format!(
                "A field of {} bits is too large. {ADVICE}",
                curve.field.order().bits()
            )));
        }
        if self.shape == Shape::Golden && curve.field.p < LEAST_PRIME.into() {
            context.announce(
                "general",
                "The curve has RM, but p is too small for the power series that gives φ.",
            );
            general::check_limit(context, curve)?;
            self.show_patterns().await?;
            return general::count(context, curve, self.ledger.pairs()).await;
        }
        let step_seconds = Costs::new(&curve.field).search_step(2);
        loop {
            let plan = self.plan(step_seconds);
            plan.commit(context, ADVICE)?;
            if plan.works.is_empty() {
                break;
            }
            self.run(plan.works).await?;
        }
        match finish(context, curve, &self.ledger.candidates(), self.ledger.method()).await? {
            Verdict::Proved(answer) => Ok(answer),
            Verdict::Undecided(Some(pairs)) => {
                after_search(context, curve, Known::Among(pairs), self.ledger.method()).await
            }
            Verdict::Undecided(None) => {
                context.announce(
                    "general",
                    "The curve has RM, but its group could not tell the candidates for ψ apart.",
                );
                general::count(context, curve, self.ledger.pairs()).await
            }
        }
    }
}

/// The ψ = m + nφ of trace t and norm s that agrees with the ideals, for a count that did not search for it.
pub(super) fn psi_from_traces([t, s]: &Vector, ideals: &[IdealReport]) -> Option<[String; 2]> {
    let n = exact_sqrt(&((t * t - s * 4) / 5))?;
    let agrees = |psi: &Golden| {
        let allows =
            |known: &IdealReport| known.ideal().is_none_or(|mu| known.residues.contains(&mu.reduce(psi)));
        psi.norm() == *s && ideals.iter().all(allows)
    };
    let psi = [n.clone(), -n].into_iter().map(|n| Golden::new((t - &n) / 2, n)).find(agrees)?;
    Some([psi.m.to_string(), psi.n.to_string()])
}
