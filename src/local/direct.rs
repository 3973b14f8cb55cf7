//! Counting by enumeration, for tiny fields.
//!
//! Let η be the quadratic character. Summing η(Res(u, f)) over all monic u of each degree gives the
//! coefficients of L(T)·(1 − εT), where L is the reverse of χ and ε is η of f's leading coefficient, or 0
//! if f has odd degree. Linear u give the trace, and quadratic u the rest, without building F_{q²}.

use crate::field::Field;
use crate::pace::Pace;
use crate::poly::Poly;
use num_traits::ToPrimitive;
use std::collections::HashSet;

/// Every element of a small field. In F_p they come as 0, 1, 2, ….
fn all_elements<F: Field>(k: &F) -> Vec<F::Elem> {
    let [p, q] = [k.characteristic(), k.order()].map(|n| n.to_u64().unwrap_or(0));
    let element = |index: u64| {
        k.element(&(0..k.degree() as u32).map(|i| (index / p.pow(i) % p).into()).collect::<Vec<_>>())
    };
    (0..q).map(element).collect()
}

/// (t, s) for y² = f(x) of genus 2, in q² steps; or (t, 0) in genus 1, in q steps.
pub(crate) async fn count_directly<F: Field>(f: &Poly<F>, pace: &Pace, k: &F) -> [i64; 2] {
    let elements = all_elements(k);
    let squares: HashSet<_> = elements.iter().map(|a| k.square(a)).collect();
    let character = |a: &F::Elem| if k.is_zero(a) { 0 } else { 2 * i64::from(squares.contains(a)) - 1 };
    let epsilon = if f.degree().is_multiple_of(2) { character(&f.leading(k)) } else { 0 };
    let a1 = epsilon + elements.iter().map(|x| character(&f.evaluate(x, k))).sum::<i64>();
    if f.degree() < 5 {
        return [-a1, 0];
    }
    let mut a2 = epsilon * a1;
    for (i, centre) in elements.iter().enumerate() {
        // With u = (x − centre)² − w and f = e(w) + (x − centre)·o(w), the resultant is e² − w·o².
        let shifted = f.translate(centre, k);
        let [even, odd] =
            [0, 1].map(|start| Poly::new(shifted.iter().skip(start).step_by(2).copied().collect(), k));
        let resultant = even.mul(&even, k).sub(&odd.mul(&odd, k).shift_up(1, k), k);
        a2 += elements.iter().map(|w| character(&resultant.evaluate(w, k))).sum::<i64>();
        pace.pause(i as f64 / elements.len() as f64).await;
    }
    [-a1, a2 - 2 * elements.len() as i64]
}
