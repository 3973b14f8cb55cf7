//! The norms that have modular polynomials.

use crate::error::{Error, Result};
use crate::integer::is_small_prime;

/// The largest norm that a table may have. Its size grows like N⁴, and the time to make it like N⁵.
pub(crate) const MAX_NORM: u32 = 199;

/// Passes the norms of the tables in `pkg/tables` to a macro.
macro_rules! with_shipped_norms {
    ($then:ident) => {
        $then![4, 5, 9, 11, 19, 29, 31, 41, 49, 59, 61, 71, 79, 89, 101]
    };
}
#[cfg(not(target_arch = "wasm32"))]
pub(super) use with_shipped_norms;

macro_rules! array {
    ($($norm:literal),*) => { [$($norm),*] };
}

/// The norms of the tables in `pkg/tables`: those of all prime ideals up to 101.
pub(crate) const SHIPPED_NORMS: [u32; 15] = with_shipped_norms!(array);

/// The name of a table. Its file has the extension `.js`.
pub(crate) fn table_name(norm: u32) -> String {
    format!("norm-{norm}")
}

/// The rational prime below the prime ideals of this norm, if there are any.
pub(crate) fn prime_below(norm: u32) -> Option<u32> {
    let inert = |ell: u32| matches!(ell % 5, 2 | 3);
    let ell = if norm.isqrt().pow(2) == norm { norm.isqrt() } else { norm };
    (is_small_prime(ell.into()) && inert(ell) == (ell != norm)).then_some(ell)
}

/// Refuses a number that is not the norm of a prime ideal of Z\[φ\], or is too large for a table.
pub(crate) fn check_norm(norm: u32) -> Result<()> {
    if norm > MAX_NORM {
        let message =
            format!("Modular polynomials go up to norm {MAX_NORM}, so there is none of norm {norm}.");
        return Err(Error::limit(message).in_field("norm"));
    }
    if prime_below(norm).is_none() {
        let valid = |n: &u32| prime_below(*n).is_some();
        let nearest = [(0..norm).rfind(valid), (norm..=MAX_NORM).find(valid)];
        let error = Error::input(format!(
            "No prime ideal of Z[φ] has norm {norm}. The norms are 5, the primes ≡ ±1 mod 5, and the squares of \
             the other primes: 4, 5, 9, 11, 19, 29, 31, 41, 49 and so on."
        ));
        return Err(error
            .in_field("norm")
            .suggesting(nearest.iter().flatten().map(u32::to_string).collect()));
    }
    Ok(())
}

/// The μ = (a + b√5)/2 that a table is for, as `[a, b]`: totally positive, with the least b ≥ 0.
/// The norm must be that of a prime ideal.
pub(crate) fn mu_of_norm(norm: u32) -> [i64; 2] {
    let a_squared = |b: i64| 4 * i64::from(norm) + 5 * b * b;
    let b = (0..i64::from(norm)).find(|&b| a_squared(b).isqrt().pow(2) == a_squared(b));
    let b = b.expect("every ideal has a totally positive generator");
    [a_squared(b).isqrt(), b]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn every_norm_up_to_101_is_shipped() {
        assert_eq!((0..=101).filter(|&norm| check_norm(norm).is_ok()).collect::<Vec<_>>(), SHIPPED_NORMS);
        assert_eq!([4, 5, 49, 61, 169].map(mu_of_norm), [[4, 0], [5, 1], [14, 0], [17, 3], [26, 0]]);
    }

    #[test]
    fn other_numbers_are_refused() {
        assert_eq!(check_norm(25).unwrap_err().suggestions, ["19", "29"]);
        assert_eq!(check_norm(121).unwrap_err().kind, ErrorKind::Input);
        assert_eq!(check_norm(u32::MAX).unwrap_err().kind, ErrorKind::Limit);
    }
}
