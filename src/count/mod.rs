//! The count: choosing a route, planning its steps, and handing them out as independent jobs.
//!
//! A route is an `async` function that reads from top to bottom. When it awaits a round of jobs, the
//! [`Session`] gives them to its caller, who runs each as a [`Task`] on any thread or worker.
//! What a route plans depends on the curve alone, so threads and seeds change only the search's statistics.

mod answer;
mod check;
mod cm;
mod context;
mod costs;
mod direct;
mod elliptic;
mod finish;
mod general;
mod ideals;
mod job;
mod kinds;
mod ledger;
mod lift;
mod planner;
mod rm;
mod route;
mod session;
mod settle;
mod shard;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod soak;
mod split;
mod subfield;
mod survey;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod vector_tests;

pub use context::Method;
pub(crate) use context::Options;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use job::Outcome;
pub(crate) use job::{Job, Step, Task};
pub(crate) use session::Session;
