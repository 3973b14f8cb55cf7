//! Point counting on curves of genus 1 and 2 over finite fields.

mod batch;
mod count;
mod curve;
mod error;
mod experiment;
mod explore;
mod export;
mod field;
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
mod zeta;

pub use error::{Error, ErrorKind};
pub use export::Format;
