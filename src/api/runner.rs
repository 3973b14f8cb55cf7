//! Runs a count's jobs on threads, as the page does on workers.

use crate::engine::{Job, Outcome, TableFile};
use crate::error::{Error, Result};
use crate::evidence::Evidence;
use crate::modular::TableStore;
use crate::routes::Session;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// Whoever wants to hear how a count is going. `()` hears nothing.
pub(crate) trait Watcher: Sync {
    /// Before each round, the time that the whole count is expected to take.
    fn expecting(&self, _seconds: f64) {}
    /// Often during a job, from any thread, with the fraction of this round that is done.
    fn working(&self, _label: &str, _fraction: Option<f64>) {}
    /// Runs a job, and may time it. Nothing else here reads a clock, which wasm32 does not have.
    fn run_job(&self, _label: &str, job: &dyn Fn()) {
        job();
    }
}

impl Watcher for () {}

/// Turns a panic, which is always our fault, into an error.
pub(crate) fn without_panics<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(Error::from_panic(&*payload)))
}

/// Runs a count to its end.
pub(crate) fn run(
    mut session: Session,
    store: &TableStore,
    threads: usize,
    watcher: &dyn Watcher,
) -> Result<Evidence> {
    loop {
        let jobs = session.engine.next_round()?;
        if jobs.is_empty() {
            return Ok(session.evidence().clone());
        }
        watcher.expecting(session.evidence().estimated_seconds / threads as f64);
        for outcome in Round::run(jobs, store, threads, watcher)? {
            session.engine.accept(outcome);
        }
    }
}

struct Round<'a> {
    store: &'a TableStore,
    watcher: &'a dyn Watcher,
    state: Mutex<State>,
}

struct State {
    waiting: std::iter::Enumerate<std::vec::IntoIter<Job>>,
    fractions: Vec<f64>,
    outcomes: Vec<Option<Outcome>>,
    failure: Option<Error>,
}

impl Round<'_> {
    /// The outcomes in the order of the jobs, whichever thread finishes first.
    fn run(
        jobs: Vec<Job>,
        store: &TableStore,
        threads: usize,
        watcher: &dyn Watcher,
    ) -> Result<Vec<Outcome>> {
        const STACK_BYTES: usize = 8 << 20;
        let helpers = threads.min(jobs.len()) - 1;
        let (fractions, outcomes) = jobs.iter().map(|_| (0.0, None)).unzip();
        let state = State { waiting: jobs.into_iter().enumerate(), fractions, outcomes, failure: None };
        let round = Round { store, watcher, state: Mutex::new(state) };
        thread::scope(|scope| {
            for _ in 0..helpers {
                // If the system has no thread to spare, those that exist take its share.
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || round.work()).ok();
            }
            round.work();
        });
        let mut state = round.state();
        state.failure.take().map_or_else(|| Ok(state.outcomes.drain(..).flatten().collect()), Err)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        let next = || self.state().waiting.next();
        let result = without_panics(|| {
            while let Some((index, job)) = next() {
                self.finish(index, &job);
            }
            Ok(())
        });
        if let Err(error) = result {
            let mut state = self.state();
            state.waiting.by_ref().for_each(drop);
            state.failure = Some(error);
        }
    }

    fn finish(&self, index: usize, job: &Job) {
        let listener = |fraction: f64| {
            let mut state = self.state();
            state.fractions[index] = fraction;
            let done = state.fractions.iter().sum::<f64>() / state.fractions.len() as f64;
            self.watcher.working(&job.label, Some(done));
        };
        let file =
            |norm| Ok(TableFile { text: self.store.text(norm)?, is_supplied: self.store.is_supplied(norm) });
        self.watcher.run_job(&job.label, &|| {
            let outcome = job.run(job.table.map(file), &listener);
            listener(1.0);
            self.state().outcomes[index] = Some(outcome);
        });
    }
}
