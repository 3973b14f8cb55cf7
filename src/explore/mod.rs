//! Questions that need no count: the modular ideal at a point, and what a factorization pattern says.

mod ideal;
mod pattern;
mod place;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod text;

pub(crate) use ideal::{ModularReport, modular};
pub(crate) use pattern::{PatternReport, determinants, pattern, pattern_frequencies};
