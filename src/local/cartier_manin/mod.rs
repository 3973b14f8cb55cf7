//! χ modulo the characteristic, from the Cartier–Manin matrix.
//!
//! Let cₘ be the coefficient of xᵐ in f^((p − 1)/2), and H = (c_{ip − j}) for i, j = 1, 2. Over F_q with
//! q = pᵏ, Frobenius acts on H¹(C, O) by H^(pᵏ⁻¹)···H^(p)·H, where the powers are taken entry by entry.
//! Its trace and determinant are t and s modulo p (Manin).
//!
//! The coefficients obey a linear recurrence. It divides by m, so it cannot pass m = p; but c_{2p − 1}
//! and c_{2p − 2} lie as near to the top as c_{p − 2} and c_{p − 1} do to the bottom, and so are found
//! from the reversed polynomial.

mod giant_steps;
#[cfg(test)]
mod tests;

use crate::field::{Field, with_field};
use crate::pace::Pace;
use crate::poly::Poly;
use crate::spec::{CurveSpec, FieldSpec};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// Below this p, the power of f is written out.
const RECURRENCE_FROM: u64 = 16;
/// From this p on, the recurrence is run in giant steps.
const GIANT_STEPS_FROM: u64 = 1 << 16;
/// Past this many bits of p, the giant steps take hours.
const MAX_BITS: u64 = 44;
/// The single steps taken between two pauses.
const SLICE: u64 = 1 << 12;

/// Rough time on one native thread. `None` where p is too large.
pub(crate) fn estimated_seconds(field: &FieldSpec) -> Option<f64> {
    let p = field.p.to_u64().filter(|_| field.p.bits() <= MAX_BITS)?;
    let degree = field.degree() as f64;
    let over_prime_field = if p < GIANT_STEPS_FROM {
        1e-7 * p as f64
    } else {
        let block = giant_steps::block_length(p, field.degree()) as f64;
        2e-5 * (3.0 * block + p as f64 / block)
    };
    Some(1e-4 + over_prime_field * degree * degree.sqrt())
}

/// (t, s) modulo p. `None` where p is too large.
pub(crate) async fn residues(curve: &CurveSpec, pace: &Pace) -> Option<[BigUint; 2]> {
    let p = curve.field.p.to_u64().filter(|_| curve.field.p.bits() <= MAX_BITS)?;
    with_field!(
        &curve.field,
        [Prime64, Quadratic64, Extension64],
        |k| {
            let f = Poly::new(k.elements(&curve.f), k);
            let matrix = if p < RECURRENCE_FROM {
                by_definition(&f, p, k)
            } else {
                by_recurrence(&f, p, p >= GIANT_STEPS_FROM, pace, k).await?
            };
            Some(trace_and_determinant(matrix, k))
        },
        else None
    )
}

type Matrix<F> = [[<F as crate::field::Ring>::Elem; 2]; 2];

/// Those of the product of the conjugates of H. They lie in F_p.
fn trace_and_determinant<F: Field>(matrix: Matrix<F>, k: &F) -> [BigUint; 2] {
    let mut product = matrix;
    for _ in 1..k.degree() {
        let conjugate = product.map(|row| row.map(|c| k.pow(&c, k.characteristic())));
        product = conjugate.map(|row| [0, 1].map(|j| k.dot(&row, &[matrix[0][j], matrix[1][j]])));
    }
    let [[a, b], [c, d]] = product;
    [k.add(&a, &d), k.sub(&k.mul(&a, &d), &k.mul(&b, &c))].map(|x| k.value(&x).0.swap_remove(0))
}

fn by_definition<F: Field>(f: &Poly<F>, p: u64, k: &F) -> Matrix<F> {
    let power = (0..p / 2).fold(Poly::one(k), |power, _| power.mul(f, k));
    [1, 2].map(|i| [1, 2].map(|j| power.coefficient(i * p as usize - j, k)))
}

/// H for an isomorphic sextic that vanishes neither at 0 nor at infinity. One exists for p > 7.
async fn by_recurrence<F: Field>(f: &Poly<F>, p: u64, fast: bool, pace: &Pace, k: &F) -> Option<Matrix<F>> {
    let mut regular = (0..8).map(|x| k.integer(x)).filter(|x| !k.is_zero(&f.evaluate(x, k)));
    let numerator = Poly::new(vec![regular.next()?, regular.next()?], k);
    let f = f.substitute(6, &numerator, &Poly::from_integers(&[1, 1], k), k);
    let mut ends = Vec::new();
    for (half, g) in [f.clone(), f.reverse(7, k)].iter().enumerate() {
        let mut run = Run::new(g, p, [half as f64 / 2.0, 0.5], pace, k)?;
        if fast {
            run.take_giant_steps().await?;
        }
        run.finish().await;
        // The steps left out the factor 1/∏2m, which is −1 by the theorems of Fermat and Wilson.
        let scale = k.neg(&k.pow(&g[0], &(p / 2).into()));
        ends.push([0, 1].map(|i| k.mul(&run.window[i], &scale)));
    }
    Some([ends[0], [ends[1][1], ends[1][0]]])
}

/// The coefficients hₘ of h = (g/g₀)^(−1/2), which agree with those of (g/g₀)^((p − 1)/2) below xᵖ.
/// From 2gh′ = −g′h comes 2m·hₘ = Σ (i − 2m)·(gᵢ/g₀)·hₘ₋ᵢ, summed over i = 1, …, 6.
struct Run<'a, F: Field> {
    k: &'a F,
    p: u64,
    /// gᵢ/g₀ for i = 1, …, 6.
    ratios: [F::Elem; 6],
    /// The index m that has been reached.
    index: u64,
    /// (hₘ, …, hₘ₋₅) times 2ᵐ·m!.
    window: [F::Elem; 6],
    pace: &'a Pace,
    /// Where this run starts in the whole job's progress, and its share of that.
    span: [f64; 2],
}

impl<'a, F: Field> Run<'a, F> {
    fn new(g: &Poly<F>, p: u64, span: [f64; 2], pace: &'a Pace, k: &'a F) -> Option<Self> {
        let inverse = k.inverse(&g[0])?;
        let ratios = std::array::from_fn(|i| k.mul(&g[i + 1], &inverse));
        let window = std::array::from_fn(|i| k.integer((i == 0).into()));
        Some(Self { k, p, ratios, index: 0, window, pace, span })
    }

    async fn pause(&self, fraction: f64) {
        self.pace.pause(self.span[0] + self.span[1] * fraction).await;
    }

    /// Moves a window from index `from` to index `to`, one step at a time.
    fn advance(&self, window: &mut [F::Elem; 6], from: u64, to: u64) {
        let (k, two) = (self.k, self.k.integer(2));
        let mut twice_m = k.natural(&[2 * from]);
        let mut weights: [F::Elem; 6] =
            std::array::from_fn(|i| k.mul(&k.sub(&k.integer(i as i64 + 1), &twice_m), &self.ratios[i]));
        let slopes = self.ratios.map(|ratio| k.double(&ratio));
        for _ in from..to {
            twice_m = k.add(&twice_m, &two);
            weights.iter_mut().zip(&slopes).for_each(|(weight, slope)| *weight = k.sub(weight, slope));
            let next = k.dot(&weights, window);
            for i in (1..6).rev() {
                window[i] = k.mul(&window[i - 1], &twice_m);
            }
            window[0] = next;
        }
    }

    /// Takes single steps up to index p − 1.
    async fn finish(&mut self) {
        while self.index < self.p - 1 {
            let (mut window, to) = (self.window, (self.index + SLICE).min(self.p - 1));
            self.advance(&mut window, self.index, to);
            (self.window, self.index) = (window, to);
            self.pause(to as f64 / self.p as f64).await;
        }
    }
}
