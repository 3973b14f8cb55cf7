//! Jobs: plain data that can cross to another thread or worker, run there in slices, and report back.

use crate::error::{Error, Result};
use crate::pace::{Pace, run_slice};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::pin::Pin;

/// The text of the table that a job asked for, or why it could not be had.
pub(crate) type TableText = Option<Result<String>>;

/// One kind of job.
pub(crate) trait Work: Into<Kind> {
    type Output: Serialize + DeserializeOwned;

    /// What it is doing, for a progress line.
    fn label(&self) -> String;

    /// The norm of the table that it wants.
    fn table(&self) -> Option<u32> {
        None
    }

    async fn run(self, table: TableText, pace: &Pace) -> Result<Self::Output>;
}

fn encode(output: &impl Serialize) -> Result<String> {
    serde_json::to_string(output)
        .map_err(|error| Error::internal(format!("An outcome could not be written: {error}.")))
}

pub(super) fn decode<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text)
        .map_err(|error| Error::internal(format!("An outcome could not be read: {error}.")))
}

macro_rules! kinds {
    ($($name:ident($work:ty),)+) => {
        /// Any work.
        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub(crate) enum Kind {
            $($name($work),)+
        }

        $(impl From<$work> for Kind {
            fn from(work: $work) -> Self {
                Self::$name(work)
            }
        })+

        impl Kind {
            fn start(self, table: TableText, pace: Pace) -> Pin<Box<dyn Future<Output = Result<String>>>> {
                match self {
                    $(Self::$name(work) => Box::pin(async move { encode(&work.run(table, &pace).await?) }),)+
                }
            }
        }
    };
}

kinds! {
    Check(super::check::CheckWork),
    Direct(super::direct::DirectWork),
    Ideal(super::ideals::IdealWork),
    Prime(super::elliptic::PrimeWork),
    Search(super::shard::SearchWork),
    Settle(super::settle::SettleWork),
    Torsion(super::general::TorsionWork),
}

/// A piece of a count that depends on nothing else in its round.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    index: usize,
    label: String,
    table: Option<u32>,
    kind: Kind,
}

impl Job {
    pub(super) fn new(index: usize, work: impl Work) -> Self {
        Self { index, label: work.label(), table: work.table(), kind: work.into() }
    }

    /// What it does, for a progress line.
    pub fn label(&self) -> String {
        self.label.clone()
    }

    /// The norm of the table that [`Task::new`] should be given.
    pub fn table(&self) -> Option<u32> {
        self.table
    }
}

/// What a job found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub(super) index: usize,
    pub(super) result: Result<String>,
}

/// The state of a task after a slice.
pub(crate) enum Step {
    /// This fraction is done.
    Working(f64),
    Done(Outcome),
}

/// A running job.
pub(crate) struct Task {
    index: usize,
    pace: Pace,
    /// `None` once it has finished.
    work: Option<Pin<Box<dyn Future<Output = Result<String>>>>>,
}

impl Task {
    pub fn new(job: Job, table: TableText) -> Self {
        let pace = Pace::new();
        Self { index: job.index, work: Some(job.kind.start(table, pace.clone())), pace }
    }

    /// Runs one short slice.
    pub fn step(&mut self) -> Step {
        let finished = || Some(Err(Error::internal("A finished task was run again.")));
        let Some(result) = self.work.as_mut().map_or_else(finished, |work| run_slice(work.as_mut())) else {
            return Step::Working(self.pace.progress());
        };
        self.work = None;
        Step::Done(Outcome { index: self.index, result })
    }
}
