//! Point counting on curves of genus 1 and 2 over finite fields.
//!
//! Describe a field and a curve in text, and get the proved characteristic polynomial of Frobenius. [`count()`]
//! does that with the default settings, and [`Request`] changes them. The modular polynomials are built in.
//!
//! ```
//! let count = humbert::count("15531731", "y^2 = x^5 - 5x^3 + 5x + 8502032")?;
//! assert_eq!(count.charpoly(), ["241234667856361", "62111392269", "34921181", "3999", "1"]);
//! println!("{count}");
//! # Ok::<(), humbert::Error>(())
//! ```

// The fuzz targets reach only the readers. Without the counts they compile in a third of the time.
#![cfg_attr(fuzzing, allow(unused))]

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
mod notation;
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

#[cfg(not(any(target_arch = "wasm32", fuzzing)))]
pub use api::{Count, Request, count};
#[cfg(not(any(target_arch = "wasm32", fuzzing)))]
pub use cli::run_command_line;
pub use count::Method;
pub use error::{Error, ErrorKind};
pub use export::Format;
