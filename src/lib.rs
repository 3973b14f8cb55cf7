//! Point counting on curves of genus 1 and 2 over finite fields.

mod error;
mod field;
mod integer;
mod modular;
mod poly;
mod report;
mod spec;

pub use error::{Error, ErrorKind};
