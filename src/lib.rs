//! Point counting on curves of genus 1 and 2 over finite fields.

mod error;
mod integer;
mod report;
mod spec;

pub use error::{Error, ErrorKind};
