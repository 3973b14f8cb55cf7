//! Modular composition by Brent and Kung's baby steps and giant steps, and Frobenius with it.

use super::{Poly, Quotient};
use crate::field::{Field, Ring};

/// The table of powers never holds more field elements than this.
pub(super) const TABLE_LIMIT: usize = 1 << 22;

/// Evaluates polynomials at one fixed element h of a quotient algebra.
pub(crate) struct Composer<'a, F: Field> {
    ring: Quotient<'a, F>,
    /// Row i holds the coefficients of xⁱ in 1, h, …, h^(width − 1).
    table: Vec<F::Elem>,
    width: usize,
    /// h^width.
    giant: Poly<F>,
}

impl<'a, F: Field> Composer<'a, F> {
    /// `workload` is the total length of the polynomials to be evaluated. It only affects speed.
    pub fn new(ring: &Quotient<'a, F>, h: &Poly<F>, workload: usize) -> Self {
        let (k, n) = (ring.field(), ring.degree());
        let width = workload.isqrt().min(TABLE_LIMIT / n).max(1);
        let mut table = vec![k.zero(); n * width];
        let mut power = ring.one();
        for column in 0..width {
            power.iter().enumerate().for_each(|(i, c)| table[i * width + column] = *c);
            power = ring.mul(&power, h);
        }
        Self { ring: ring.clone(), table, width, giant: power }
    }

    /// a(h): each block of `width` coefficients costs dot products, and Horner's rule joins the blocks.
    pub fn apply(&self, a: &Poly<F>) -> Poly<F> {
        let (ring, k) = (&self.ring, self.ring.field());
        a.chunks(self.width).rev().fold(Poly::zero(), |value, block| {
            let block =
                Poly::new(self.table.chunks_exact(self.width).map(|row| k.dot(row, block)).collect(), k);
            ring.add(&ring.mul(&value, &self.giant), &block)
        })
    }
}

/// The map a ↦ a^q of a quotient algebra. It fixes the coefficients, so it is a ↦ a(x^q).
pub(crate) struct Frobenius<'a, F: Field> {
    ring: Quotient<'a, F>,
    /// Absent where q is so small that powering is faster.
    composer: Option<Composer<'a, F>>,
}

impl<'a, F: Field> Frobenius<'a, F> {
    /// `image_of_x` is x^q, and `uses` says how often the map will be applied.
    pub fn new(ring: &Quotient<'a, F>, image_of_x: &Poly<F>, uses: usize) -> Self {
        let (n, bits) = (ring.degree(), ring.field().order().bits() as usize);
        // Both in products of the algebra. The n² field products of a composition weigh about n/400 of those.
        let composing = 2 * (n * uses).isqrt() + uses * n / 400;
        Self {
            ring: ring.clone(),
            composer: (composing < uses * bits).then(|| Composer::new(ring, image_of_x, n * uses)),
        }
    }

    pub fn ring(&self) -> &Quotient<'a, F> {
        &self.ring
    }

    pub fn apply(&self, a: &Poly<F>) -> Poly<F> {
        match &self.composer {
            Some(composer) => composer.apply(a),
            None if a.degree() == 0 => a.clone(),
            None => self.ring.pow(a, self.ring.field().order()),
        }
    }
}
