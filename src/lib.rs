//! Point counting on curves of genus 1 and 2 over finite fields.

mod batch;
mod curve;
mod error;
mod export;
mod field;
mod golden;
mod integer;
mod local;
mod modular;
mod parse;
mod pace;
mod poly;
mod search;
mod report;
mod spec;
mod zeta;

pub use error::{Error, ErrorKind};
pub use export::Format;
