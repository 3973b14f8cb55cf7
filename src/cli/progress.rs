//! One line of progress on standard error, if that is a terminal.

use crate::api::runner::Watcher;
use std::io::{IsTerminal, Write, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The time between two drawings, and before the first: quick work shows nothing.
const PAUSE: Duration = Duration::from_millis(150);
/// A longer wait than this is announced before it starts, on a terminal or not.
const LONG_SECONDS: f64 = 10.0;
/// Short enough not to wrap, since a wrapped line cannot be drawn over.
const WIDTH: usize = 78;

/// Clears its line when it is dropped.
pub(super) struct Progress {
    start: Instant,
    is_terminal: bool,
    lists_jobs: bool,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    drawn_at: Option<Duration>,
    expected_seconds: Option<f64>,
    announced: bool,
}

impl Progress {
    pub fn new() -> Self {
        Self {
            start: Instant::now(),
            is_terminal: stderr().is_terminal(),
            lists_jobs: false,
            state: Mutex::default(),
        }
    }

    /// Whether to write each job's time as it ends, on a terminal or not.
    pub fn listing_jobs(mut self, lists_jobs: bool) -> Self {
        self.lists_jobs = lists_jobs;
        self
    }
}

impl State {
    fn clear(&mut self) {
        if self.drawn_at.take().is_some() {
            write!(stderr(), "\r{:WIDTH$}\r", "").ok();
        }
    }
}

fn duration_text(seconds: f64) -> String {
    match seconds {
        ..120.0 => format!("{seconds:.0} s"),
        ..7200.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.0} h", seconds / 3600.0),
    }
}

impl Watcher for Progress {
    fn expecting(&self, seconds: f64) {
        let Ok(mut state) = self.state.lock() else { return };
        state.expected_seconds = Some(seconds).filter(|&seconds| seconds >= 1.0);
        if seconds > LONG_SECONDS && !std::mem::replace(&mut state.announced, true) {
            state.clear();
            super::tell(&format!("This count is expected to take about {}.", duration_text(seconds)));
        }
    }

    fn run_job(&self, label: &str, job: &dyn Fn()) {
        let start = Instant::now();
        job();
        let time = start.elapsed();
        if let (true, Ok(mut state)) = (self.lists_jobs, self.state.lock()) {
            state.clear();
            super::tell(&format!("{:9.4} s  {label}", time.as_secs_f64()));
        }
    }

    fn working(&self, label: &str, fraction: Option<f64>) {
        let Ok(mut state) = self.state.lock() else { return };
        let elapsed = self.start.elapsed();
        // Work with no fraction is heard of only once, so it cannot wait for the next drawing.
        let last = state.drawn_at.filter(|_| fraction.is_some()).unwrap_or_default();
        if self.is_terminal && elapsed >= last + PAUSE {
            let expected = state
                .expected_seconds
                .map(|seconds| format!(" of about {}", duration_text(seconds)))
                .unwrap_or_default();
            let percent = fraction.map(|fraction| format!("{:3.0}% ", 100.0 * fraction)).unwrap_or_default();
            let line = format!("[{}{expected}] {percent}{label}", duration_text(elapsed.as_secs_f64()));
            write!(stderr(), "\r{line:WIDTH$.WIDTH$}").ok();
            state.drawn_at = Some(elapsed);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.state.get_mut().map(State::clear).ok();
    }
}
