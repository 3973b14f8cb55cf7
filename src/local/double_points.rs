//! The double points of a rational space curve x ↦ k(x) of degree d.
//!
//! A *moving plane* is a vector p(x) of polynomials with p(x)·k(x) = 0. There are three independent ones
//! of degree m ≈ d/3, and they cut out the point k(x). So k(x) and k(a) are the same point, for x ≠ a,
//! when x is a common root of the three polynomials gᵢ(x) = pᵢ(x)·k(a)/(x − a). The resultants of g₁
//! with g₂ and g₃ are polynomials in a, and their gcd has the double points as its roots. The linear
//! subresultant gives the partner x. All three are interpolated from their values at many a.

use crate::field::Field;
use crate::pace::Pace;
use crate::poly::{Elimination, Interpolator, Poly, null_space};
use fastrand::Rng;
use std::collections::HashSet;

/// The parameters of the double points are the roots a of `parameters`.
pub(super) struct DoublePoints<F: Field> {
    pub parameters: Poly<F>,
    /// The other parameter of the same point is the root x of partner\[1\](a)·x + partner\[0\](a).
    pub partner: [Poly<F>; 2],
}

/// A value as a numerator and a denominator, which is not zero.
type Fraction<E> = [E; 2];

/// The subresultants of degree 0 and 1 of two polynomials of one degree n ≥ 2, up to signs that depend
/// on n alone. `None` if the degrees of the remainders do not fall one at a time.
///
/// S(j − 1) is the pseudo-remainder of S(j + 1) by S(j), over the square of S(j + 1)'s leading
/// coefficient. To spare the inversions, the rows here are cS(j) for a fraction c that is carried along.
fn last_subresultants<F: Field>(a: &[F::Elem], b: &[F::Elem], k: &F) -> Option<[Fraction<F::Elem>; 3]> {
    let n = a.len() - 1;
    let minus_lead = k.neg(&a[n]);
    let (mut high, mut low): (_, Vec<_>) =
        (b.to_vec(), (0..n).map(|i| k.mul_add_mul(&a[i], &b[n], &b[i], &minus_lead)).collect());
    let (mut high_scale, mut low_scale) = ([b[n], k.one()], [k.one(); 2]);
    for j in (1..n).rev() {
        let (top, elimination) = (high[j + 1], Elimination::new(&high, &low, k));
        high.truncate(j);
        elimination.apply_low(&mut high, &low, k);
        let scale = [
            k.mul(&k.square(&k.mul(&low_scale[0], &top)), &high_scale[1]),
            k.mul(&k.square(&low_scale[1]), &high_scale[0]),
        ];
        (high_scale, low_scale) = (low_scale, scale);
        std::mem::swap(&mut high, &mut low);
    }
    let unscaled = |c: &F::Elem, scale: &Fraction<F::Elem>| [k.mul(c, &scale[1]), scale[0]];
    let results =
        [unscaled(&low[0], &low_scale), unscaled(&high[0], &high_scale), unscaled(&high[1], &high_scale)];
    (!k.is_zero(&low_scale[0]) && !k.is_zero(&high_scale[0])).then_some(results)
}

/// Three random moving planes of degree m. Each lists its four coefficients of xⁱ for i = 0, 1, …, m.
fn moving_planes<F: Field>(
    curve: &[Poly<F>],
    m: usize,
    degree: usize,
    rng: &mut Rng,
    k: &F,
) -> [Vec<F::Elem>; 3] {
    let width = 4 * (m + 1);
    let entry = |power: usize, column: usize| {
        power.checked_sub(column / 4).map_or(k.zero(), |i| curve[column % 4].coefficient(i, k))
    };
    let rows =
        (0..=degree + m).map(|power| (0..width).map(|column| entry(power, column)).collect()).collect();
    let basis: Vec<_> = null_space(rows, width, k).into_iter().map(|vector| Poly::new(vector, k)).collect();
    [0; 3].map(|_| {
        basis
            .iter()
            .fold(Poly::zero(), |sum, plane| sum.add(&plane.scale(&k.random(rng), k), k))
            .padded(width, k)
    })
}

/// The two resultants and the linear subresultant at one a.
fn sample<F: Field>(
    curve: &[Poly<F>],
    planes: &[Vec<F::Elem>; 3],
    degree: usize,
    a: &F::Elem,
    k: &F,
) -> Option<[Fraction<F::Elem>; 4]> {
    let powers = k.powers(a, degree + 1);
    let point: Vec<_> = curve.iter().map(|c| k.dot(c, &powers)).collect();
    let [g1, g2, g3] = planes.each_ref().map(|plane| {
        let mut quotient: Vec<_> = plane.chunks_exact(4).skip(1).map(|c| k.dot(c, &point)).collect();
        for i in (1..quotient.len()).rev() {
            quotient[i - 1] = k.add(&quotient[i - 1], &k.mul(a, &quotient[i]));
        }
        quotient
    });
    let ([first, constant, linear], [second, ..]) =
        (last_subresultants(&g1, &g2, k)?, last_subresultants(&g1, &g3, k)?);
    Some([first, second, constant, linear])
}

/// The double points of the curve with these four coordinates, by moving planes of degree m ≥ 3. If m is
/// too small for the curve, `parameters` has other roots too. `None` if the field has too few sample points.
pub(super) async fn double_points<F: Field>(
    curve: &[Poly<F>],
    m: usize,
    rng: &mut Rng,
    pace: &Pace,
    k: &F,
) -> Option<DoublePoints<F>> {
    let degree = curve.iter().map(Poly::degree).max()?;
    let planes = moving_planes(curve, m, degree, rng, k);
    let needed = 2 * (m - 1) * degree.checked_sub(1)? + 1;
    let (mut tried, mut points) = (HashSet::new(), Vec::new());
    let (mut values, mut denominators) = (Vec::new(), Vec::new());
    for attempt in 0..3 * needed + 50 {
        if points.len() == needed {
            break;
        }
        let a = k.random(rng);
        if let Some(fractions) =
            tried.insert(k.fingerprint(&a)).then(|| sample(curve, &planes, degree, &a, k)).flatten()
        {
            points.push(a);
            values.extend(fractions.map(|fraction| fraction[0]));
            denominators.extend(fractions.map(|fraction| fraction[1]));
        }
        if attempt % (1 + 200_000 / (m * m)) == 0 {
            pace.pause(0.5 * points.len() as f64 / needed as f64).await;
        }
    }
    k.invert_all(&mut denominators).filter(|_| points.len() == needed)?;
    let interpolator = Interpolator::new(&points, k)?;
    let mut polynomials = Vec::new();
    for column in 0..4 {
        pace.pause(0.55 + 0.05 * column as f64).await;
        let values: Vec<_> =
            values.iter().zip(&denominators).skip(column).step_by(4).map(|(a, b)| k.mul(a, b)).collect();
        polynomials.push(interpolator.interpolate(&values, k));
    }
    pace.pause(0.75).await;
    let parameters = polynomials[0].gcd(&polynomials[1], k);
    Some(DoublePoints { parameters, partner: [polynomials.swap_remove(2), polynomials.swap_remove(2)] })
}
