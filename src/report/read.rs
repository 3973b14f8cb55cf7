//! The numbers in a finished report, for the work that starts from a stored one.

use super::Report;
use crate::zeta::Weil;
use num_bigint::BigInt;

fn integers(texts: &[String]) -> Option<Vec<BigInt>> {
    texts.iter().map(|text| text.parse().ok()).collect()
}

impl Report {
    /// χ. `None` if the count is not finished, or the report is damaged.
    pub fn weil(&self) -> Option<Weil> {
        Weil::new(self.field.p.parse().ok()?, self.field.q.parse().ok()?, &integers(self.charpoly.as_ref()?)?)
    }

    /// (m, n) with ψ = m + nφ.
    #[cfg(any(test, all(target_arch = "wasm32", feature = "bindings")))]
    pub fn psi(&self) -> Option<[BigInt; 2]> {
        integers(self.psi.as_ref()?)?.try_into().ok()
    }
}
