//! Root finding in the splitting field of a sextic.

use crate::field::{Field, Ring};
use crate::poly::{Poly, Quotient};
use fastrand::Rng;
use num_bigint::BigUint;

/// A root in the field `l` of an irreducible polynomial over its base, by Cantor and Zassenhaus.
///
/// The degree is at most 3, so plain lists serve as polynomials over `l`. That spares compiling all of
/// [`Poly`] for one more kind of field.
pub(super) fn root_in<F: Field>(l: &Quotient<F>, factor: &Poly<F>) -> Option<Poly<F>> {
    if !l.degree().is_multiple_of(factor.degree()) {
        return None;
    }
    let (k, mut rng) = (l.field(), Rng::with_seed(0));
    let half: BigUint = k.order().pow(l.degree() as u32) >> 1;
    let mut g: Vec<_> = factor.iter().map(|c| Poly::constant(*c, k)).collect();
    while g.len() > 2 {
        let base = [Poly::random(l.degree(), &mut rng, k), l.one()];
        let mut power = vec![l.one()];
        for bit in (0..half.bits()).rev() {
            power = remainder(times(&power, &power, l), &g, l);
            if half.bit(bit) {
                power = remainder(times(&power, &base, l), &g, l);
            }
        }
        power[0] = l.sub(&power[0], &l.one());
        let (mut common, mut rest) = (g.clone(), remainder(power, &g, l));
        while let Some(leading) = rest.last() {
            let scale = l.inverse(leading)?;
            let monic = times(&rest, &[scale], l);
            (rest, common) = (remainder(common, &monic, l), monic);
        }
        if common.len() > 1 {
            g = common;
        }
    }
    Some(l.neg(&g[0]))
}

fn times<R: Ring>(a: &[R::Elem], b: &[R::Elem], ring: &R) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); a.len() + b.len()];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum = ring.add(sum, &ring.mul(x, y)));
    }
    product.pop();
    product
}

/// The remainder by a monic polynomial, with no leading zeros.
fn remainder<R: Ring>(mut a: Vec<R::Elem>, monic: &[R::Elem], ring: &R) -> Vec<R::Elem> {
    while let Some(top) = a.last().filter(|top| ring.is_zero(top) || a.len() >= monic.len()).cloned() {
        a.pop();
        let lower = monic.iter().rev().skip(1);
        a.iter_mut().rev().zip(lower).for_each(|(x, y)| *x = ring.sub(x, &ring.mul(&top, y)));
    }
    a
}
