//! Newton's identities, from the power sums of a polynomial's roots to its coefficients.

use super::Poly;
use crate::field::Field;

impl<F: Field> Poly<F> {
    /// The monic polynomial of degree n whose roots have these first n power sums, or `None` unless p > n.
    pub fn from_power_sums(sums: &[F::Elem], k: &F) -> Option<Self> {
        let n = sums.len();
        let mut factors: Vec<_> = (1..=n).map(|i| k.integer(-(i as i64))).collect();
        k.invert_all(&mut factors)?;
        let mut coefficients = vec![k.one(); n + 1];
        for (place, factor) in (0..n).rev().zip(&factors) {
            coefficients[place] = k.mul(&k.dot(sums, &coefficients[place + 1..]), factor);
        }
        Some(Self(coefficients))
    }
}
