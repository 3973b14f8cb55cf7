//! Runs a count's jobs on native threads, as the page does on workers.

use crate::count::{Job, Outcome, Session, Step, Task};
use crate::error::{Error, Result};
use crate::modular::TableStore;
use crate::report::Report;
use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Whoever wants to hear how a count is going. `()` hears nothing.
pub(crate) trait Watcher: Sync {
    /// Before each round, the time that the whole count is expected to take.
    fn expecting(&self, _seconds: f64) {}
    /// After each slice of work, from any thread, with the fraction of this round that is done.
    fn working(&self, _label: &str, _fraction: Option<f64>) {}
    /// After each job, with the time that it took.
    fn finished(&self, _label: &str, _time: Duration) {}
}

impl Watcher for () {}

/// Turns a panic, which is always our fault, into an error.
pub(crate) fn without_panics<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(Error::from_panic(&*payload)))
}

pub(crate) fn run(
    mut session: Session,
    store: &TableStore,
    threads: usize,
    watcher: &dyn Watcher,
) -> Result<Report> {
    loop {
        let jobs = session.next_round()?;
        let report = session.report();
        if jobs.is_empty() {
            return if report.proved {
                Ok(report)
            } else {
                Err(Error::internal("The count ended without a proof."))
            };
        }
        watcher.expecting(report.estimated_seconds / threads as f64);
        for outcome in Round::run(jobs, store, threads, watcher)? {
            session.accept(outcome);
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
                self.finish(index, job);
            }
            Ok(())
        });
        if let Err(error) = result {
            let mut state = self.state();
            state.waiting.by_ref().for_each(drop);
            state.failure = Some(error);
        }
    }

    /// Does one job to its end, unless another fails meanwhile.
    fn finish(&self, index: usize, job: Job) {
        let (label, table) =
            (job.label(), job.table().map(|norm| self.store.text(norm).map(Cow::into_owned)));
        let (start, mut task) = (Instant::now(), Task::new(job, table));
        loop {
            let step = task.step();
            let mut state = self.state();
            (state.fractions[index], state.outcomes[index]) = match step {
                Step::Working(fraction) => (fraction, None),
                Step::Done(outcome) => (1.0, Some(outcome)),
            };
            self.watcher
                .working(&label, Some(state.fractions.iter().sum::<f64>() / state.fractions.len() as f64));
            if state.outcomes[index].is_some() || state.failure.is_some() {
                return self.watcher.finished(&label, start.elapsed());
            }
        }
    }
}
