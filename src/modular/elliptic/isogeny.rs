//! From a root of the modular polynomial to the isogenous curve and the kernel, after Elkies.
//!
//! The curve is y² = x³ − 3E₄x + 2E₆. Serre's derivative acts by E₄′ = −E₆/3 and E₆′ = −E₄²/2, and kills η.
//! Moving the curve along it, as a power series in ε, moves a simple root X too. Ramanujan's equations
//! for the two curves then give, with a tilde for the value at ℓτ,
//!
//! ```text
//! G = ℓẼ₂ − E₂ = 12X′/X,     ℓ²Ẽ₄ = G² + E₄ − 12G′,     ℓ³Ẽ₆ = G·ℓ²Ẽ₄ − 3(ℓ²Ẽ₄)′.
//! ```
//!
//! Nothing here divides by j or j − 1728 of either curve, so no neighbour is special.

use super::EtaPolynomial;
use crate::curve::elliptic::Elliptic;
use crate::field::{Field, Ring};
use crate::poly::{Poly, Series, horner};

/// Three derivatives of X are needed.
const PRECISION: usize = 4;

/// The ℓ + 1 isogenies of degree ℓ from one curve.
pub(crate) struct Isogenies<'a, F: Field> {
    curve: &'a Elliptic<'a, F>,
    ell: u32,
    /// E₄, as a series in ε.
    e4: Poly<F>,
    /// The power sums of the roots, as series in ε.
    sums: Vec<Poly<F>>,
    /// Monic, with one root for each isogeny.
    pub polynomial: Poly<F>,
}

impl<'a, F: Field> Isogenies<'a, F> {
    /// `modular` must have been made for the characteristic of the curve's field.
    pub fn new(modular: &EtaPolynomial, curve: &'a Elliptic<'a, F>) -> Option<Self> {
        let (k, series) = (curve.k, Series::new(curve.k, PRECISION));
        let [third, half] = [k.inverse(&k.integer(-3))?, k.inverse(&k.integer(-2))?];
        let [e4, e6] = [k.at(curve.a4) * k.at(third), -k.at(curve.a6) * k.at(half)];
        let delta = (e4.pow(3) - e6 * e6).over_integer(1728)?.value;
        let start = [e4, e6].map(|term| Poly::constant(term.value, k));
        let mut forms = start.clone();
        for _ in 1..PRECISION {
            let slopes = [forms[1].scale(&third, k), series.square(&forms[0]).scale(&half, k)];
            for i in 0..2 {
                forms[i] = start[i].add(&series.integral(&slopes[i])?, k);
            }
        }
        let sums = modular.evaluate(&forms, &delta, &series, k);
        let values: Vec<_> = sums.iter().map(|sum| sum.coefficient(0, k)).collect();
        let [e4, _] = forms;
        Some(Self { curve, ell: modular.ell, e4, sums, polynomial: Poly::from_power_sums(&values, k)? })
    }

    /// The polynomial's coefficients as series in ε. Reversed, it is C = exp(−A) with A = Σ (n-th sum)·Tⁿ/n,
    /// so ∂C/∂ε = −C·∂A/∂ε gives the coefficient of each power of ε from those before it.
    fn moving_coefficients(&self) -> Option<Vec<Poly<F>>> {
        let (k, length) = (self.curve.k, self.polynomial.len());
        let in_t = Series::new(k, length);
        let (mut slopes, mut layers) = (Vec::new(), vec![self.polynomial.reverse(length, k)]);
        for i in 1..PRECISION {
            let sums = Poly::new(self.sums.iter().map(|sum| sum.coefficient(i, k)).collect(), k);
            slopes.push(in_t.integral(&sums)?.scale(&k.integer(i as i64), k));
            let pairs = slopes.iter().zip(layers.iter().rev());
            let total = pairs.fold(Poly::zero(), |total, (a, c)| total.sub(&in_t.mul(a, c), k));
            layers.push(total.scale(&k.inverse(&k.integer(i as i64))?, k));
        }
        let coefficient = |n| Poly::new(layers.iter().map(|layer| layer.coefficient(n, k)).collect(), k);
        Some((0..length).rev().map(coefficient).collect())
    }

    /// The image of the isogeny that preserves dx/y, and the sum of the abscissas of its kernel's ℓ − 1
    /// nonzero points. `None` if the root is not simple.
    pub fn neighbour(&self, root: &F::Elem) -> Option<(Elliptic<'a, F>, F::Elem)> {
        let (k, series) = (self.curve.k, Series::new(self.curve.k, PRECISION));
        let slope = k.inverse(&self.polynomial.derivative(k).evaluate(root, k))?;
        let (coefficients, mut x) = (self.moving_coefficients()?, Poly::constant(*root, k));
        for _ in 1..PRECISION {
            x = x.sub(&horner(&coefficients, &x, &series).scale(&slope, k), k);
        }
        let times = |n: i64, a: &Poly<F>| a.scale(&k.integer(n), k);
        let g = times(12, &series.quotient(&x.derivative(k), &x)?);
        let e4 = series.square(&g).add(&self.e4, k).sub(&times(12, &g.derivative(k)), k);
        let e6 = series.mul(&g, &e4).sub(&times(3, &e4.derivative(k)), k);
        let ell = i64::from(self.ell);
        let [a4, a6, sum] = [(-3 * ell * ell, e4), (2 * ell.pow(3), e6), (-ell, g)]
            .map(|(n, a)| times(n, &a).coefficient(0, k));
        Some((Elliptic { k, a2: k.zero(), a4, a6 }, sum))
    }

    /// The polynomial of degree (ℓ − 1)/2 whose roots are the abscissas of the kernel.
    ///
    /// The isogeny is x ↦ x + Σ hₙ/xⁿ. Its differential equation gives each hₙ from those before it, and
    /// Vélu's formulas say that hₙ = (2n + 1)pₙ₊₁ + (2n − 1)a·pₙ₋₁ + (2n − 2)b·pₙ₋₂, where pₙ is the sum of
    /// xⁿ over the kernel's nonzero points.
    pub fn kernel(&self, root: &F::Elem) -> Option<Poly<F>> {
        let (k, (image, sum)) = (self.curve.k, self.neighbour(root)?);
        let [a, b, zero] = [self.curve.a4, self.curve.a6, k.zero()].map(|x| k.at(x));
        let degree = i64::from(self.ell / 2);
        let mut inverses: Vec<_> = (1..i64::from(self.ell) + 1).map(|n| k.integer(n)).collect();
        k.invert_all(&mut inverses)?;
        let over = |n: i64| k.at(inverses[n as usize - 1]);
        let entry = |list: &[F::Elem], n: i64| usize::try_from(n).map_or(zero, |n| k.at(list[n]));
        let (mut h, mut p) = (vec![k.zero()], vec![k.integer(2 * degree), sum]);
        for n in 1..degree {
            let next = match n {
                1 => (a - k.at(image.a4)) * over(5),
                2 => (b - k.at(image.a6)) * over(7),
                _ => {
                    let reversed: Vec<_> = h.iter().rev().copied().collect();
                    let linear = (2 * n - 3) * a * entry(&h, n - 2) + (2 * n - 6) * b * entry(&h, n - 3);
                    (3 * k.at(k.dot(&h, &reversed)) * over(n - 2) - linear) * over(2 * n + 3)
                }
            };
            h.push(next.value);
            let known = (2 * n - 1) * a * entry(&p, n - 1) + (2 * n - 2) * b * entry(&p, n - 2);
            p.push(((next - known) * over(2 * n + 1)).value);
        }
        let halves: Vec<_> = p[1..].iter().map(|sum| (k.at(*sum) * over(2)).value).collect();
        Poly::from_power_sums(&halves, k)
    }
}
