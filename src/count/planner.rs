//! The planner: which steps are worth their cost before the search.
//!
//! Each bit learnt shortens the search by √2. The steps are taken in order of bits per second, as far as
//! gives the least total time. After each round the plan is made again from what the steps really gave.

use super::context::Context;
use crate::error::{Error, Result};
use crate::search::Candidates;

/// A count that is expected to take longer than this is refused.
const MOST_SECONDS: f64 = 3.0 * 3600.0;

/// A step that could be taken.
pub(crate) struct Offer<W> {
    /// `None` for a step that may become possible after another. It counts towards the estimate only.
    pub work: Option<W>,
    /// What it is expected to tell.
    pub bits: f64,
    pub seconds: f64,
    /// To be taken even if it does not pay, because the report should show it.
    pub required: bool,
}

/// The next round, and the time from now to the answer.
pub(crate) struct Plan<W> {
    /// The dearest first. If there are none, it is time to search.
    pub works: Vec<W>,
    pub seconds: f64,
}

/// `step_seconds` is the cost of one step of the search.
pub(crate) fn plan<W>(
    context: &Context,
    mut offers: Vec<Offer<W>>,
    candidates: &Candidates,
    step_seconds: f64,
) -> Plan<W> {
    let resources = context.resources(1);
    let count = candidates.count();
    // How far the present congruences fall short of the ideal square root. Later ones are taken to do the same.
    let waste = (candidates.search_steps(resources) / resources.steps_for(count)).min(8.0);
    let search = |bits: f64| step_seconds * waste * resources.steps_for(count / bits.exp2());
    let price = |offer: &Offer<W>| if offer.required { 0.0 } else { offer.seconds / offer.bits };
    offers.sort_by(|a, b| price(a).total_cmp(&price(b)));
    let (mut bits, mut spent, mut best) = (0.0, 0.0, (0, search(0.0)));
    for (i, offer) in offers.iter().enumerate() {
        (bits, spent) = (bits + offer.bits, spent + offer.seconds);
        if offer.required || spent + search(bits) < best.1 {
            best = (i + 1, spent + search(bits));
        }
    }
    offers.truncate(best.0);
    offers.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
    Plan { works: offers.into_iter().filter_map(|offer| offer.work).collect(), seconds: best.1 }
}

/// A time in words.
fn duration(seconds: f64) -> String {
    let units = [(3.156e7, "years"), (86_400.0, "days"), (3600.0, "hours")];
    let (size, name) = units.into_iter().find(|(size, _)| seconds >= 2.0 * size).unwrap_or((60.0, "minutes"));
    if seconds > 1e6 * units[0].0 {
        "more than a million years".to_owned()
    } else {
        format!("about {:.0} {name}", seconds / size)
    }
}

impl<W> Plan<W> {
    /// Puts the estimate in the report, or refuses if it is hopeless. `advice` says what is feasible.
    pub fn commit(&self, context: &Context, advice: &str) -> Result<()> {
        let seconds = self.seconds * context.options.slowdown;
        if seconds.is_nan() || seconds > MOST_SECONDS {
            let limit = duration(MOST_SECONDS);
            return Err(Error::limit(format!(
                "This count would take {}, and the limit is {limit}. {advice}",
                duration(seconds)
            )));
        }
        context.edit(|report| report.estimated_seconds = report.estimated_seconds.max(self.seconds));
        Ok(())
    }
}
