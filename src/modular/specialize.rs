//! A table modulo p, and its three polynomials at a point of the Hilbert surface.

use super::Table;
use super::monomials::{Monomial, Monomials, SIXTEEN_S20_SQUARED, weights};
use crate::curve::ModuliPoint;
use crate::field::{Field, Ring};
use crate::poly::Poly;

/// A table whose coefficients are reduced into a field. One serves every point, and both μ and μ̄.
pub(crate) struct ReducedTable<F: Field> {
    norm: u32,
    monomials: Monomials,
    /// W, N6 and N10 at X + g2: the coefficients of their forms, from the leading form down.
    polynomials: [Vec<Vec<F::Elem>>; 3],
}

impl<F: Field> ReducedTable<F> {
    pub fn new(table: &Table, k: &F) -> Self {
        let powers = table.prime_powers().map(|(prime, top)| k.powers(&k.integer(prime.into()), top + 1));
        let mut coefficients = Vec::new();
        table.for_each(&mut |negative, exponents, digits| {
            let factors = powers.iter().zip(exponents).map(|(powers, exponent)| &powers[exponent]);
            let size = factors.fold(k.natural(digits), |product, factor| k.mul(&product, factor));
            coefficients.push(if negative { k.neg(&size) } else { size });
        });
        let (norm, mut coefficients) = (table.norm(), coefficients.into_iter());
        let monomials = Monomials::for_norm(norm);
        let mut form = |weight| coefficients.by_ref().take(monomials.dimension(weight)).collect();
        let polynomials = weights(norm).map(|weights| weights.into_iter().map(&mut form).collect());
        Self { norm, monomials, polynomials }
    }

    pub fn norm(&self) -> u32 {
        self.norm
    }

    /// W alone, which is monic of degree N + 1.
    pub fn w(&self, point: &ModuliPoint<F::Elem>, k: &F) -> Poly<F> {
        self.combine(0, &point.g2, &self.monomial_values(cusp_values(point), k), k)
    }

    /// W, N6 and N10.
    pub(super) fn evaluate(&self, point: &ModuliPoint<F::Elem>, k: &F) -> [Poly<F>; 3] {
        self.combine_all(&point.g2, &self.monomial_values(cusp_values(point), k), k)
    }

    /// The partial derivatives of W, N6 and N10 by g2, s6, s10 and s20, as if those were independent.
    pub(super) fn partials(&self, point: &ModuliPoint<F::Elem>, k: &F) -> [[Poly<F>; 3]; 4] {
        let values = self.monomial_values(cusp_values(point), k);
        let by_g2 = [0, 1, 2].map(|which| {
            // The table holds Q(X) = P(X + g2), so ∂P/∂g2 = ∂Q/∂g2 − Q′ at X − g2.
            let q = self.expand(which, [point.g2, k.one()], &[&values, &[]], k);
            q[1].sub(&q[0].derivative(k), k).translate(&k.neg(&point.g2), k)
        });
        let [by_s6, by_s10, by_s20] = [0, 1, 2].map(|variable| {
            let slope = |&monomial: &Monomial| match monomial.derivative(variable) {
                Some((factor, lower)) => k.mul(&k.integer(factor), &values[self.monomials.index(lower)]),
                None => k.zero(),
            };
            self.combine_all(&point.g2, &self.monomials.list.iter().map(slope).collect::<Vec<_>>(), k)
        });
        [by_g2, by_s6, by_s10, by_s20]
    }

    /// The cusp monomials at these s6, s10 and s20.
    pub(super) fn monomial_values<R: Ring>(&self, variables: [R::Elem; 3], ring: &R) -> Vec<R::Elem> {
        let mut values = vec![ring.one()];
        for &monomial in &self.monomials.list[1..] {
            let (variable, lower) = monomial.split();
            values.push(ring.mul(&values[self.monomials.index(lower)], &variables[variable]));
        }
        values
    }

    /// W, N6 and N10 with `values` in place of the cusp monomials. They are linear in those.
    fn combine_all(&self, g2: &F::Elem, values: &[F::Elem], k: &F) -> [Poly<F>; 3] {
        [0, 1, 2].map(|which| self.combine(which, g2, values, k))
    }

    fn combine(&self, which: usize, g2: &F::Elem, values: &[F::Elem], k: &F) -> Poly<F> {
        self.expand(which, [*g2, k.zero()], &[values], k)[0].translate(&k.neg(g2), k)
    }

    /// The first terms in ε of a stored polynomial, W, N6 or N10 at X + g2, where g2 is `g2[0]` + `g2[1]`·ε and
    /// `values[j]` holds the coefficients of εʲ in the cusp monomials. An empty list stands for zeros.
    pub(super) fn expand(
        &self,
        which: usize,
        g2: [F::Elem; 2],
        values: &[&[F::Elem]],
        k: &F,
    ) -> Vec<Poly<F>> {
        let (mut terms, weights) = (vec![Vec::new(); values.len()], weights(self.norm));
        for (form, &weight) in self.polynomials[which].iter().zip(&weights[which]).rev() {
            // Horner's rule in g2: the monomials of one weight share its power.
            let mut sums = vec![k.zero(); values.len()];
            for range in self.monomials.by_weight(weight) {
                let mut lower = k.zero();
                for (sum, values) in sums.iter_mut().zip(values) {
                    let part = k.dot(&form[range.clone()], values.get(range.clone()).unwrap_or_default());
                    let shifted = k.mul(sum, &g2[0]);
                    let shifted =
                        if k.is_zero(&lower) { shifted } else { k.add(&shifted, &k.mul(&lower, &g2[1])) };
                    lower = std::mem::replace(sum, k.add(&shifted, &part));
                }
            }
            terms.iter_mut().zip(sums).for_each(|(term, sum)| term.push(sum));
        }
        terms.into_iter().map(|term| Poly::new(term, k)).collect()
    }
}

fn cusp_values<E: Copy>(point: &ModuliPoint<E>) -> [E; 3] {
    [point.s6, point.s10, point.s20]
}

/// The surface's equation is E = 16·s20² − 16·s10·s15² = 0. These are the partial derivatives of E by g2, s6,
/// s10 and s20.
pub(super) fn surface_gradient<F: Field>(point: &ModuliPoint<F::Elem>, k: &F) -> [F::Elem; 4] {
    let powers = [point.g2, point.s6, point.s10].map(|x| k.powers(&x, 6));
    let mut gradient = [k.zero(), k.zero(), k.zero(), k.mul(&k.integer(32), &point.s20)];
    for (coefficient, exponents) in SIXTEEN_S20_SQUARED {
        for variable in (0..3).filter(|&variable| exponents[variable] > 0) {
            let factors = (0..3).map(|i| &powers[i][exponents[i] - usize::from(i == variable)]);
            let term = factors.fold(k.integer(coefficient * exponents[variable] as i64), |x, y| k.mul(&x, y));
            gradient[variable] = k.sub(&gradient[variable], &term);
        }
    }
    gradient
}
