//! Power projection, the transpose of modular composition, and moving to a subalgebra with it.
//!
//! Let L be the linear form that takes the top coefficient. For an element h with minimal polynomial M,
//! the series Σ L(a·hⁱ)/x^(i+1) is a fraction with denominator M. If a is a polynomial in h, its
//! numerator is that polynomial times the numerator for a = 1.

use super::multiply::product;
use super::{Poly, Quotient, Series};
use crate::field::{Field, Ring};

impl<F: Field> Quotient<'_, F> {
    /// For each (a, count): L(a·hⁱ) for i < count, by baby steps and giant steps.
    pub fn projections(&self, h: &Poly<F>, requests: &[(&Poly<F>, usize)]) -> Vec<Poly<F>> {
        let (k, n) = (self.field(), self.degree());
        let total: usize = requests.iter().map(|(_, count)| count).sum();
        let width = (3 * total / 2).isqrt().min(super::compose::TABLE_LIMIT / n).max(1);
        let babies = self.powers(h, width + 1);
        // L(b·xʲ) for j < n is the expansion of b/modulus at infinity.
        let reciprocal =
            Series::new(k, n).inverse(&self.modulus().reverse(n + 1, k)).unwrap_or_else(Poly::zero);
        let project = |&(a, count): &(&Poly<F>, usize)| {
            let (mut values, mut giant) = (Vec::new(), a.clone());
            loop {
                let form = product(&giant.reverse(n, k), &reciprocal, 0..n, k);
                values
                    .extend(babies[..width.min(count - values.len())].iter().map(|baby| k.dot(baby, &form)));
                if values.len() == count {
                    return Poly::new(values, k);
                }
                giant = self.mul(&giant, &babies[width]);
            }
        };
        requests.iter().map(project).collect()
    }

    /// The minimal polynomial of h, and `elements` as polynomials in h. It takes on trust that h has
    /// degree at most `bound` and that the elements are polynomials in h. `None` in some cases where
    /// L is degenerate on k\[h\], which are rare over large fields.
    pub fn subalgebra(
        &self,
        h: &Poly<F>,
        bound: usize,
        elements: &[Poly<F>],
    ) -> Option<(Poly<F>, Vec<Poly<F>>)> {
        let (k, one) = (self.field(), self.one());
        let requests: Vec<_> =
            [(&one, 2 * bound)].into_iter().chain(elements.iter().map(|a| (a, bound))).collect();
        let sequences = self.projections(h, &requests);
        let reversed = sequences[0].pade_denominator(2 * bound, bound.checked_sub(1)?, k);
        if reversed.degree() != bound || k.is_zero(&reversed[0]) {
            return None;
        }
        let minimal = reversed.reverse(bound + 1, k).monic(k);
        let ring = Quotient::new(&minimal, k);
        let numerator = |sequence: &Poly<F>| sequence.mul_low(&reversed, bound, k).reverse(bound, k);
        let scale = ring.inverse(&numerator(&sequences[0]))?;
        let images = sequences[1..].iter().map(|sequence| ring.mul(&numerator(sequence), &scale)).collect();
        Some((minimal, images))
    }
}
