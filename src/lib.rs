//! Point counting on curves of genus 1 and 2 over finite fields.

#[cfg(not(target_arch = "wasm32"))]
mod api;
mod batch;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod count;
mod curve;
mod error;
mod examples;
mod experiment;
mod explore;
mod export;
mod field;
#[cfg(fuzzing)]
pub mod fuzzing;
mod golden;
mod integer;
mod local;
mod modular;
mod pace;
mod parse;
mod poly;
mod report;
mod search;
#[cfg(any(test, target_arch = "wasm32"))]
mod sieve;
mod spec;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod wasm;
mod zeta;

#[cfg(not(target_arch = "wasm32"))]
pub use api::{Count, Request, count};
#[cfg(not(target_arch = "wasm32"))]
pub use cli::run_command_line;
pub use count::Method;
pub use error::{Error, ErrorKind};
pub use export::Format;
