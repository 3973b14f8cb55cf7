//! What a route sees of its session: the options, the report so far, and a way to run jobs.

use super::job::{Job, Outcome, Work, decode};
use crate::error::{Error, Result};
use crate::modular::SHIPPED_NORMS;
use crate::pace::yield_once;
use crate::report::Report;
use crate::search::Resources;
use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

/// Which steps a count may use before its search. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Whatever is fastest.
    #[default]
    Auto,
    /// Factorization patterns only.
    Atkin,
    /// Patterns, and Elkies' step wherever there is a rational isogeny.
    Elkies,
    /// Frobenius on torsion points only, with no modular polynomials.
    Schoof,
}

/// How to count.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub method: Method,
    /// Chooses the random divisors.
    pub seed: u64,
    /// How many jobs run at once.
    pub threads: usize,
    /// The norms whose tables are on offer.
    pub norms: Vec<u32>,
    /// How many times slower than native code the jobs run.
    pub slowdown: f64,
    /// Bytes for all jobs together.
    pub memory: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            seed: 0,
            threads: 1,
            norms: SHIPPED_NORMS.to_vec(),
            slowdown: 1.0,
            memory: if cfg!(target_arch = "wasm32") { 600 << 20 } else { 1600 << 20 },
        }
    }
}

/// The state that a session shares with its route.
pub(crate) struct Context {
    pub options: Options,
    pub(super) report: RefCell<Report>,
    /// Whether changes to the report are dropped.
    quiet: Cell<bool>,
    /// Jobs that the session has yet to hand out.
    pub(super) waiting: RefCell<Vec<Job>>,
    /// Outcomes that the route has yet to see.
    pub(super) arrived: RefCell<VecDeque<Outcome>>,
}

impl Context {
    pub(super) fn new(options: Options) -> Self {
        Self {
            options,
            report: RefCell::default(),
            quiet: Cell::new(false),
            waiting: RefCell::default(),
            arrived: RefCell::default(),
        }
    }

    pub fn edit(&self, change: impl FnOnce(&mut Report)) {
        if !self.quiet.get() {
            change(&mut self.report.borrow_mut());
        }
    }

    /// Runs a count of some other curve, which must not show in the report.
    pub async fn quietly<T>(&self, count: impl Future<Output = T>) -> T {
        let before = self.quiet.replace(true);
        let result = count.await;
        self.quiet.set(before);
        result
    }

    /// Adds a warning to the report, once.
    pub fn warn(&self, warning: String) {
        self.edit(|report| {
            if !report.warnings.contains(&warning) {
                report.warnings.push(warning);
                report.warnings.sort();
            }
        });
    }

    /// Names the route in the report, and says why it was taken.
    pub fn announce(&self, route: &str, reason: impl Into<String>) {
        self.edit(|report| (report.route, report.reason) = (route.to_owned(), reason.into()));
    }

    /// What a search with this many shards may use.
    pub fn resources(&self, shards: usize) -> Resources {
        // Web workers share no memory.
        Resources { shards, one_table: !cfg!(target_arch = "wasm32"), memory: self.options.memory }
    }

    /// Runs one round, and gives each result with its index to `receive` as it arrives.
    pub async fn run<W: Work>(&self, works: Vec<W>, mut receive: impl FnMut(usize, W::Output)) -> Result<()> {
        let mut missing = vec![true; works.len()];
        self.waiting
            .replace(works.into_iter().enumerate().map(|(index, work)| Job::new(index, work)).collect());
        while missing.contains(&true) {
            let outcome = self.arrived.borrow_mut().pop_front();
            match outcome {
                Some(Outcome { index, result }) if missing.get(index) == Some(&true) => {
                    missing[index] = false;
                    receive(index, decode(&result?)?);
                }
                Some(_) => return Err(Error::internal("An outcome came that no job was waiting for.")),
                None => yield_once().await,
            }
        }
        Ok(())
    }

    /// Runs a round of one job.
    pub async fn run_one<W: Work>(&self, work: W) -> Result<W::Output> {
        let mut result = Err(Error::internal("A job gave no outcome."));
        self.run(vec![work], |_, output| result = Ok(output)).await?;
        result
    }
}
