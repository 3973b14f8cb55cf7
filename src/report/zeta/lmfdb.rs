//! The LMFDB's name for an isogeny class of abelian varieties.

use crate::zeta::Weil;
use num_bigint::BigInt;
use num_traits::Signed;

/// Base 26 with digits a to z, and a leading `a` for a minus sign.
fn code(n: &BigInt) -> String {
    let sign = n.is_negative().then_some(0);
    sign.into_iter().chain(n.magnitude().to_radix_be(26)).map(|digit| char::from(b'a' + digit)).collect()
}

/// `g.q.codes`, with a code for each of the coefficients a₁, …, a_g of the L-polynomial.
pub(super) fn label(weil: &Weil) -> String {
    let codes: Vec<_> = weil.charpoly().iter().rev().skip(1).take(weil.genus()).map(code).collect();
    format!("{}.{}.{}", weil.genus(), weil.q, codes.join("_"))
}

/// Every class has a label, but only those over small fields have a page.
pub(super) fn url(weil: &Weil) -> Option<String> {
    const LARGEST_FIELD: u32 = 211;
    let path = label(weil).replace('.', "/");
    (weil.q <= LARGEST_FIELD.into()).then(|| format!("https://www.lmfdb.org/Variety/Abelian/Fq/{path}"))
}
