//! Counting by enumeration, for tiny fields.
//!
//! Let η be the quadratic character. Summing η(Res(u, f)) over all monic u of each degree gives the
//! coefficients of L(T)·(1 − εT), where L is the reverse of χ and ε is η of f's leading coefficient, or 0
//! if f has odd degree. Linear u give the trace, and quadratic u the rest, without building F_{q²}.

use crate::field::{Field, List, Words};
use crate::poly::Poly;
use crate::progress::Progress;
use num_traits::ToPrimitive;
use std::collections::HashSet;

/// Every element of a field. In F_p they come as 0, 1, 2, …. `None` if there are 2³² or more.
fn all_elements(k: &Field) -> Option<List> {
    let [p, q] = [k.characteristic().to_u32()?, k.order().to_u32()?];
    let element = |index: u32| {
        k.element(&(0..k.degree() as u32).map(|i| (index / p.pow(i) % p).into()).collect::<Vec<_>>())
    };
    Some((0..q).map(element).collect())
}

/// (t, s) for y² = f(x) of genus 2, in q² steps; or (t, 0) in genus 1, in q steps.
/// `None` if the field is too large to list.
pub(crate) fn count_directly(f: &Poly, progress: Progress, k: &Field) -> Option<[i64; 2]> {
    let elements = all_elements(k)?;
    let mut powers = vec![List::from_iter(std::iter::repeat_n(k.one(), elements.len())), elements.clone()];
    (1..6).for_each(|i| powers.push(k.mul_each(powers[i].all(), elements.all())));
    let squares: HashSet<_> = powers[2].iter().collect();
    let character = |a: &Words| if k.is_zero(a) { 0 } else { 2 * i64::from(squares.contains(a)) - 1 };
    let epsilon = if f.degree().is_multiple_of(2) { character(&f.leading(k)) } else { 0 };
    // A polynomial's values everywhere are a combination of the rows of powers.
    let rows = k.pack(powers.iter().flat_map(List::iter).collect::<List>().all());
    let character_sum =
        |g: &Poly| k.combination(g.all(), &rows, elements.len()).iter().map(character).sum::<i64>();
    let a1 = epsilon + character_sum(f);
    if f.degree() < 5 {
        return Some([-a1, 0]);
    }
    let mut a2 = epsilon * a1;
    for (i, centre) in elements.iter().enumerate() {
        // With u = (x − centre)² − w and f = e(w) + (x − centre)·o(w), the resultant is e² − w·o².
        let shifted = f.translate(centre, k);
        let [even, odd] = [0, 1].map(|start| shifted.iter().skip(start).step_by(2).collect::<Poly>());
        let resultant = even.mul(&even, k).sub(&odd.mul(&odd, k).shift_up(1, k), k);
        a2 += character_sum(&resultant);
        progress.report(i as f64 / elements.len() as f64);
    }
    Some([-a1, a2 - 2 * elements.len() as i64])
}
