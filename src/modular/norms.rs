//! The norms that have modular polynomials.

use crate::error::{Error, Result};
use crate::quadratic::{GOLDEN, PrimeIdeal};

/// The largest norm that a table may have. Its size grows like N⁴, and the time to make it like N⁵.
pub(crate) const MAX_NORM: u32 = 199;

/// Passes the norms of the tables in `pkg/tables` to a macro.
macro_rules! with_shipped_norms {
    ($then:ident) => {
        $then![4, 5, 9, 11, 19, 29, 31, 41, 49, 59, 61, 71, 79, 89, 101]
    };
}
pub(super) use with_shipped_norms;

macro_rules! array {
    ($($norm:literal),*) => { [$($norm),*] };
}

/// The norms of the tables in `pkg/tables`: those of all prime ideals up to 101.
pub(crate) const SHIPPED_NORMS: [u32; 15] = with_shipped_norms!(array);

/// The checksums of those tables, by which they are told from any others.
pub(super) const SHIPPED_CHECKSUMS: [u32; 15] = [
    0xd6c3_d42e,
    0xddf3_ee5d,
    0x5e69_44a9,
    0xfe6b_3696,
    0xa567_5c6c,
    0x98ea_0b5d,
    0x0e68_cf68,
    0x26c8_e619,
    0x2e36_047d,
    0x986f_45e9,
    0x503a_8a34,
    0x2b0b_d5ed,
    0xb07a_dd4c,
    0x16df_bf1e,
    0xcac9_bc65,
];

/// The name of a table. Its file has the extension `.js`.
pub(crate) fn table_name(norm: u32) -> String {
    format!("norm-{norm}")
}

/// The ideal that the table of this norm is for. Refuses a number that is no prime ideal's norm, or too large.
pub(crate) fn check_norm(norm: u32) -> Result<PrimeIdeal> {
    if norm > MAX_NORM {
        let message =
            format!("Modular polynomials go up to norm {MAX_NORM}, so there is none of norm {norm}.");
        return Err(Error::limit(message).in_field("norm"));
    }
    GOLDEN.ideals_of_norm(norm).first().copied().ok_or_else(|| {
        let valid = |n: &u32| !GOLDEN.ideals_of_norm(*n).is_empty();
        let nearest = [(0..norm).rfind(valid), (norm..=MAX_NORM).find(valid)];
        let error = Error::input(format!(
            "No prime ideal of Z[φ] has norm {norm}. The norms are 5, the primes ≡ ±1 mod 5, and the squares of \
             the other primes: 4, 5, 9, 11, 19, 29, 31, 41, 49 and so on."
        ));
        error.in_field("norm").suggesting(nearest.iter().flatten().map(u32::to_string).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn every_norm_up_to_101_is_shipped() {
        assert_eq!((0..=101).filter(|&norm| check_norm(norm).is_ok()).collect::<Vec<_>>(), SHIPPED_NORMS);
    }

    #[test]
    fn other_numbers_are_refused() {
        assert_eq!(check_norm(25).unwrap_err().suggestions, ["19", "29"]);
        assert_eq!(check_norm(121).unwrap_err().kind, ErrorKind::Input);
        assert_eq!(check_norm(u32::MAX).unwrap_err().kind, ErrorKind::Limit);
    }
}
