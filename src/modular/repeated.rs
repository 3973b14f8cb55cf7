//! The neighbours behind a repeated rational root of W, where N6/W′ and N10/W′ are 0/0.
//!
//! This happens at about one point in p, mostly because two different neighbours share their g2. Move the point
//! along a path with parameter ε. The m neighbours then have g2′ = r + yᵢε + …, and they part if their slopes yᵢ
//! differ. Put X = r + Yε and keep the lowest power of ε in W, N6 and N10: what is left is a triple of the same
//! kind for just these m neighbours, with the slopes as its roots.

use super::Isogenies;
use super::monomials::SIXTEEN_S20_SQUARED;
use super::specialize::{cusp_values, surface_gradient};
use crate::curve::{Gundlach, ModuliPoint};
use crate::field::{Field, Ring};
use crate::poly::{Poly, Series};
use fastrand::Rng;

/// A random direction fails to part two neighbours about once in q times.
const DIRECTIONS: usize = 8;

/// Each unit of multiplicity costs an evaluation of the table in each direction. Higher multiplicities
/// come from automorphisms or the characteristic, and no direction helps there.
const MAX_MULTIPLICITY: usize = 6;

impl<F: Field> Isogenies<'_, F> {
    /// The triple for the neighbours at this root, its first entry squarefree. `None` if they cannot be parted.
    pub(super) fn blow_up(&self, root: &F::Elem, multiplicity: usize, k: &F) -> Option<[Poly<F>; 3]> {
        let (mut rng, series) = (Rng::with_seed(0), Series::new(k, multiplicity + 1));
        (0..DIRECTIONS).filter(|_| multiplicity <= MAX_MULTIPLICITY).find_map(|_| {
            let monomials =
                self.table.monomial_values(path(&self.point, multiplicity, &mut rng, k)?, &series);
            let mut lowest = [Vec::new(), Vec::new(), Vec::new()];
            for order in (0..=multiplicity).rev() {
                let values: Vec<_> = monomials.iter().map(|value| value.coefficient(order, k)).collect();
                for (i, term) in self.table.combine_all(&self.point.g2, &values, k).iter().enumerate() {
                    let Some(power) = (multiplicity - usize::from(i > 0)).checked_sub(order) else {
                        continue;
                    };
                    let term = term.translate(root, k);
                    // Lower powers of ε are left only if the neighbours do not move smoothly.
                    term.truncate(power, k).is_zero().then(|| lowest[i].push(term.coefficient(power, k)))?;
                }
            }
            Some(lowest.map(|coefficients| Poly::new(coefficients, k))).filter(|[w, ..]| w.is_squarefree(k))
        })
    }

    /// The s20 of a neighbour whose other forms are known: the sign from which μ leads back to the start.
    /// `None` if both do.
    pub(super) fn s20_by_return(&self, neighbour: &Gundlach<F::Elem>, k: &F) -> Option<F::Elem> {
        let lifted = neighbour.lift(k)?;
        let norm = k.at(k.integer(self.table.norm().into()));
        let g2 = (norm.pow(2) * k.at(self.point.g2)).value;
        let leads_back = |candidate: &ModuliPoint<F::Elem>| {
            let [w, n6, n10] = self.table.evaluate(candidate, k);
            let slope = k.at(w.derivative(k).evaluate(&g2, k));
            let expected =
                [k.at(k.zero()), norm.pow(6) * k.at(self.point.s6), norm.pow(10) * k.at(self.point.s10)];
            [w, n6, n10].map(|polynomial| polynomial.evaluate(&g2, k)) == expected.map(|s| (s * slope).value)
        };
        let mut signs = [lifted, lifted.conjugate(k)].into_iter().filter(leads_back).map(|point| point.s20);
        signs.next().filter(|&s20| signs.all(|other| other == s20))
    }
}

/// s6, s10 and s20 up to ε^`order` along a random path on the surface that keeps g2.
/// `None` where the surface, cut at this g2, is singular.
fn path<F: Field>(point: &ModuliPoint<F::Elem>, order: usize, rng: &mut Rng, k: &F) -> Option<[Poly<F>; 3]> {
    let (series, gradient) = (Series::new(k, order + 1), surface_gradient(point, k));
    let (solved, scale) = (0..3).rev().find_map(|i| Some((i, k.inverse(&gradient[i + 1])?)))?;
    let mut path = cusp_values(point).map(|start| Poly::new(vec![start, k.random(rng)], k));
    let g2_powers = k.powers(&point.g2, 6);
    // Each step solves the surface's equation to one more order.
    for _ in 0..order {
        let [s6_powers, s10_powers] = [0, 1].map(|i| series.powers(&path[i], 6));
        let mut excess = series.square(&path[2]).scale(&k.integer(16), k);
        for (coefficient, [a, b, c]) in SIXTEEN_S20_SQUARED {
            let factor = k.mul(&k.integer(coefficient), &g2_powers[a]);
            excess = excess.sub(&series.mul(&s6_powers[b], &s10_powers[c]).scale(&factor, k), k);
        }
        path[solved] = path[solved].sub(&excess.scale(&scale, k), k);
    }
    Some(path)
}
