//! Schoof's step: testing Frobenius' equation on a symbolic torsion point.
//!
//! With RM this is Gaudry, Kohel and Smith's π²D + qD = u·πD on J\[μ\], which has N² points. Without it,
//! it is Gaudry and Schost's χ(π)D = 0 on J\[ℓ\], which has ℓ⁴. The 2-torsion is spanned by the
//! Weierstrass points, so there the factors of f say everything.

use super::kernel::{GenusTwo, Kernel, Obstacle};
use super::symbolic::{Point, PointFrobenius, SymbolicGroup};
use crate::curve::{CurveMap, Expansion, RmCurve, Tower, WeierstrassField};
use crate::field::{Field, Ring};
use crate::golden::{Golden, PrimeIdeal, ResidueField};
use crate::pace::Pace;
use crate::poly::{Composer, Poly, Quotient};
use fastrand::Rng;

/// ψ modulo one ideal, and the evidence.
pub(crate) struct Residue {
    pub u: u32,
    pub eigenvalue: Option<u32>,
    pub kernel_degree: Option<usize>,
}

type Group<'a, F> = SymbolicGroup<'a, F, GenusTwo>;

/// The c in the residue field with `target` = c·`base`. For an inert ideal, `doubled_phi` is
/// 2(j + φ)·`base` and j. `None` unless there is exactly one and `base` has order ℓ.
pub(super) async fn coefficient_in_ideal<F: Field>(
    group: &mut Group<'_, F>,
    ideal: PrimeIdeal,
    target: &Point<F>,
    base: &Point<F>,
    doubled_phi: Option<(Point<F>, u32)>,
) -> Option<u32> {
    let Some((image, j)) = doubled_phi else { return group.logarithm(target, base, ideal.ell()).await };
    match group.relations(target, [base, &image], ideal.ell()).await?[..] {
        [[m, n]] => Some(ideal.residue_field().element(m + 2 * n * j, 2 * n)),
        _ => None,
    }
}

/// π²D + qD, given πD.
async fn twisted_sum<F: Field>(
    group: &mut Group<'_, F>,
    frobenius: &PointFrobenius<'_, F>,
    [d, pi_d]: [&Point<F>; 2],
    q: u32,
    ell: u32,
) -> Option<[Point<F>; 2]> {
    let (square, multiple) = (frobenius.apply(pi_d), group.multiple_modulo(d, q, ell).await?);
    Some([group.add(&square, &multiple).await?, square])
}

/// Multiplication by an odd n, expanded for the Weierstrass point of the first of f's factors that serves.
fn multiplication<F: Field>(f: &Poly<F>, n: u32, k: &F) -> Option<(CurveMap<Tower<F>>, Tower<F>)> {
    let field = WeierstrassField::new(f.degree_parts(k).factors_up_to(6, k).first()?, k);
    let mut rng = Rng::with_seed(0);
    let expansion = (0..8).find_map(|_| Expansion::of_multiple(f, &field, n, &k.random(&mut rng), k))?;
    Some((expansion.rational_map(&field.tower)?, field.tower))
}

/// ψ modulo 2. Frobenius permutes the roots of f as an element of A5 = SL2(F_4), whose trace is ψ.
///
/// The 5-cycles form two classes, with traces φ and φ + 1. An odd permutation exchanges them, and also
/// changes the sign of ∏(rᵢ − rⱼ) over the roots in Frobenius' order. So that product, compared with the
/// root of the discriminant that φ selects, tells them apart.
fn golden_modulo_two<F: Field>(curve: &RmCurve<F>, k: &F) -> Option<u32> {
    match &curve.factors[..] {
        [_, cubic] if cubic.degree() == 3 => Some(1),
        [linear, quintic] if quintic.degree() == 5 => {
            let ring = Quotient::new(quintic, k);
            let (x, next) = (ring.x(), ring.power_of_x(k.order()));
            let differences =
                ring.mul(&x.sub(&next, k), &x.sub(&Composer::new(&ring, &next, 5).apply(&next), k));
            let product = k.at(quintic.resultant(&differences, k))
                * k.at(linear.resultant(quintic, k))
                * k.at(curve.f[6]).pow(5);
            let roots = [k.neg(&curve.root_of_discriminant), curve.root_of_discriminant];
            Some(2 + roots.iter().position(|root| *root == product.value)? as u32)
        }
        factors => factors.iter().all(|factor| factor.degree() <= 2).then_some(0),
    }
}

/// ψ modulo an ideal, from the kernel of its generator.
pub(crate) async fn golden<F: Field>(
    curve: &RmCurve<F>,
    ideal: PrimeIdeal,
    pace: &Pace,
    k: &F,
) -> Result<Residue, Obstacle> {
    let ell = ideal.ell();
    if ell == 2 {
        let u = golden_modulo_two(curve, k).ok_or("f does not factor as RM requires")?;
        return Ok(Residue { u, eigenvalue: None, kernel_degree: None });
    }
    let phi = ideal.is_inert().then(|| curve.doubled_phi(k).ok_or("φ could not be evaluated")).transpose()?;
    let mu = ideal.generator().balanced();
    let units = [Golden::new(1, 0), Golden::new(0, 1), Golden::new(-1, 1)];
    let map = if ideal.is_inert() {
        multiplication(&curve.f, ell, k)
    } else {
        units.iter().find_map(|unit| curve.endomorphism(&(&mu * unit), k))
    };
    let (map, l) = map.ok_or("μ could not be expanded as a power series: p is too small")?;
    let (size, companion) = (ideal.norm().pow(2) as usize, phi.as_ref().map(|(map, _)| map));
    let Kernel { mut group, divisor, image, degree } =
        Kernel::new(&curve.f, (&map, &l), size, companion, pace, k).await?;
    let frobenius = group.frobenius(2).await;
    let conjugate = frobenius.apply(&divisor);
    let q = ideal.residue_field().natural(k.order());
    let failed = "the kernel failed its check of order and stability";
    let [sum, _] = twisted_sum(&mut group, &frobenius, [&divisor, &conjugate], q, ell).await.ok_or(failed)?;
    let doubled_phi = phi.map(|(_, j)| (frobenius.apply(&image), j));
    let u = coefficient_in_ideal(&mut group, ideal, &sum, &conjugate, doubled_phi).await.ok_or(failed)?;
    Ok(Residue { u, eigenvalue: None, kernel_degree: Some(degree) })
}

/// (t, s) modulo 2. On the six Weierstrass points Frobenius has the polynomial ∏(T^d + 1), over the
/// degrees d of f's factors, and on J\[2\] it has that over (T + 1)² = T² + 1.
pub(crate) fn pair_modulo_two<F: Field>(f: &Poly<F>, k: &F) -> [u32; 2] {
    let bits = f.degree_parts(k).pattern().iter().fold(1u32, |product, d| product ^ product << d);
    [bits >> 1 & 1, (bits >> 2 ^ bits) & 1]
}

/// The pairs (t, s) modulo a prime ℓ ≠ p that J\[ℓ\] allows, for a sextic f, and the kernel polynomial's degree.
pub(crate) async fn pairs<F: Field>(
    f: &Poly<F>,
    ell: u32,
    pace: &Pace,
    k: &F,
) -> Result<(Vec<[u32; 2]>, Option<usize>), Obstacle> {
    if ell == 2 {
        return Ok((vec![pair_modulo_two(f, k)], None));
    }
    let (map, l) =
        multiplication(f, ell, k).ok_or("multiplication by ℓ could not be expanded as a power series")?;
    let Kernel { mut group, divisor, degree, .. } =
        Kernel::new(f, (&map, &l), ell.pow(4) as usize, None, pace, k).await?;
    let (field, frobenius) = (ResidueField::prime(ell), group.frobenius(4).await);
    let q = field.natural(k.order());
    // With S = π²D + qD, the equation χ(π)D = 0 reads π²S + qS = t·πS − s·π²D.
    let solutions = async {
        let [sum, square] =
            twisted_sum(&mut group, &frobenius, [&divisor, &frobenius.apply(&divisor)], q, ell).await?;
        let conjugate = frobenius.apply(&sum);
        let [target, _] = twisted_sum(&mut group, &frobenius, [&sum, &conjugate], q, ell).await?;
        let negative = group.neg(&square);
        group.relations(&target, [&negative, &conjugate], ell).await.filter(|solutions| !solutions.is_empty())
    };
    let solutions = solutions.await.ok_or("the torsion failed its check of order and stability")?;
    let mut pairs: Vec<_> = solutions.into_iter().map(|[s, t]| [t, s]).collect();
    // Several pairs fit only if ψ is a scalar on the points used. If they span J[ℓ], its two roots are equal.
    if pairs.len() > 1 && group.degree() >= ell.pow(3) as usize {
        pairs.retain(|&[t, s]| field.mul(t, t) == field.mul(4 % ell, s));
    }
    Ok((pairs, Some(degree)))
}
