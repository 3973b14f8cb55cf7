//! From a field given as plain data to the representation that suits it.

use super::{Extension, Field, PrimeField};
use crate::spec::FieldSpec;
use num_bigint::BigUint;

/// The representations, named for the most bits of p that they hold.
pub(crate) enum AnyField {
    Prime64(PrimeField<1>),
    Prime128(PrimeField<2>),
    Prime192(PrimeField<3>),
    Prime256(PrimeField<4>),
    Prime512(PrimeField<8>),
    Quadratic64(Extension<PrimeField<1>, 2>),
    Quadratic128(Extension<PrimeField<2>, 2>),
    /// Degrees 3 to 24.
    Extension64(Extension<PrimeField<1>, 24>),
}

fn extension<const N: usize, const CAPACITY: usize>(
    p: &BigUint,
    modulus: &[BigUint],
) -> Extension<PrimeField<N>, CAPACITY> {
    let base = PrimeField::new(p);
    let modulus: Vec<_> = modulus.iter().map(|c| base.element(std::slice::from_ref(c))).collect();
    Extension::new(&base, &modulus)
}

impl AnyField {
    /// Whether some representation holds the field of this degree over F_p.
    pub fn supports(p: &BigUint, degree: usize) -> bool {
        matches!((degree, p.bits()), (1, ..=512) | (2, ..=128) | (3..=24, ..=64))
    }

    /// The field must be one that [`AnyField::supports`].
    pub fn new(spec: &FieldSpec) -> Self {
        assert!(Self::supports(&spec.p, spec.degree()), "the field's size was not checked");
        let p = &spec.p;
        match (&spec.modulus, spec.degree(), p.bits()) {
            (None, _, ..=64) => Self::Prime64(PrimeField::new(p)),
            (None, _, ..=128) => Self::Prime128(PrimeField::new(p)),
            (None, _, ..=192) => Self::Prime192(PrimeField::new(p)),
            (None, _, ..=256) => Self::Prime256(PrimeField::new(p)),
            (None, _, _) => Self::Prime512(PrimeField::new(p)),
            (Some(modulus), 2, ..=64) => Self::Quadratic64(extension(p, modulus)),
            (Some(modulus), 2, _) => Self::Quadratic128(extension(p, modulus)),
            (Some(modulus), _, _) => Self::Extension64(extension(p, modulus)),
        }
    }
}

/// Evaluates an expression with `k` bound to a reference to the field that a `&FieldSpec` describes.
///
/// The expression is compiled once for each representation. To keep the program small, heavy code
/// lists those that it can use, and says what happens for the others:
/// `with_field!(spec, [Prime64, Quadratic64], |k| work(k), else refuse())`.
macro_rules! with_field {
    ($spec:expr, |$k:ident| $body:expr) => {
        $crate::field::with_field!(
            $spec,
            [Prime64, Prime128, Prime192, Prime256, Prime512, Quadratic64, Quadratic128, Extension64],
            |$k| $body
        )
    };
    ($spec:expr, [$($kind:ident),+], |$k:ident| $body:expr $(, else $otherwise:expr)?) => {
        match &$crate::field::AnyField::new($spec) {
            $($crate::field::AnyField::$kind($k) => $body,)+
            $(_ => $otherwise,)?
        }
    };
}
pub(crate) use with_field;
