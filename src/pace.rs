//! Long work in short slices.
//!
//! A web worker must return to its event loop to hear that it should stop. So long computations are
//! `async` functions that await [`Pace::pause`] now and then, and each poll runs one slice. Nothing
//! else is ever awaited, so there is no executor and no waker.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// Where a computation pauses, and says how far it is.
#[derive(Clone)]
pub(crate) struct Pace {
    progress: Rc<Cell<f64>>,
    /// The share of the whole that this handle's work covers.
    span: [f64; 2],
}

impl Pace {
    pub fn new() -> Self {
        Self { progress: Rc::default(), span: [0.0, 1.0] }
    }

    fn position(&self, fraction: f64) -> f64 {
        self.span[0] + fraction.clamp(0.0, 1.0) * (self.span[1] - self.span[0])
    }

    /// The pace for a part of this work, given as two fractions of it.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { progress: self.progress.clone(), span: [self.position(from), self.position(to)] }
    }

    /// The fraction of the whole that is done. It never falls.
    pub fn progress(&self) -> f64 {
        self.progress.get()
    }

    /// Ends the slice, with this fraction of this handle's work done.
    pub fn pause(&self, fraction: f64) -> impl Future<Output = ()> + use<> {
        self.progress.set(self.progress().max(self.position(fraction)));
        yield_once()
    }
}

/// Pending once, then ready.
pub(crate) fn yield_once() -> impl Future<Output = ()> {
    let mut paused = false;
    std::future::poll_fn(
        move |_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending },
    )
}

/// Runs one slice, and gives the result if it was the last.
pub(crate) fn run_slice<T>(work: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Option<T> {
    match work.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

/// Runs all the slices.
#[cfg(test)]
pub(crate) fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    std::iter::repeat_with(|| run_slice(work.as_mut())).flatten().next().unwrap()
}
