//! Questions that need no count: the modular ideal at a point, and what a factorization pattern says.

mod ideal;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod matrix;
mod pattern;
mod place;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod text;

pub(crate) use ideal::{ModularReport, modular};
pub(crate) use pattern::{PatternReport, determinants, pattern, pattern_frequencies};
