//! Point counting on curves of genus 1 and 2 over finite fields.

mod batch;
mod error;
mod export;
mod field;
mod integer;
mod modular;
mod parse;
mod poly;
mod report;
mod spec;
mod zeta;

pub use error::{Error, ErrorKind};
pub use export::Format;
