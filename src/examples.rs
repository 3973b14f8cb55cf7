//! Random inputs to try, for the command line and the page alike.

use crate::count::random_rm_curve;
use crate::error::{Error, Result};
use crate::export::notation::equation_text;
use crate::integer::random_prime;
use crate::parse::MAX_PRIME_BITS;
use crate::spec::FieldSpec;
use num_bigint::BigUint;

/// An odd prime of exactly `bits` bits; if `split_five`, one that is ±1 modulo 5.
pub(crate) fn prime(bits: u64, seed: u64, split_five: bool) -> Result<BigUint> {
    let fewest = if split_five { 4 } else { 2 };
    if bits < fewest {
        return Err(Error::input(format!("Such a prime has at least {fewest} bits.")).in_field("bits"));
    }
    if bits > MAX_PRIME_BITS {
        return Err(Error::limit(format!("Primes may have up to {MAX_PRIME_BITS} bits.")).in_field("bits"));
    }
    let is_split = |p: &BigUint| [1u32, 4].map(BigUint::from).contains(&(p % 5u32));
    Ok(random_prime(bits, &mut fastrand::Rng::with_seed(seed), |p| !split_five || is_split(p)))
}

/// The equation of a curve with real multiplication over `field`.
pub(crate) fn rm_curve(field: &FieldSpec, seed: u64) -> Result<String> {
    Ok(equation_text(&random_rm_curve(field, seed)?.f, &[0; 0]))
}
