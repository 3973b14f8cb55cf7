//! Elkies' step in genus 2: from a rational neighbour to the eigenvalue of Frobenius on the isogeny's kernel.
//!
//! The isogeny is diagonal on the eigenforms of the RM, and its two entries follow from how the
//! neighbour moves when the curve does (the method of Kieffer, Page and Robert). Deformations pair with
//! squares of eigenforms, and the isogeny scales the pairing with the i-th by μᵢ/dᵢ², where dᵢ is its
//! entry and μᵢ is μ in that embedding. That leaves the sign of d2/d1, and the wrong sign gives a series
//! that is not rational.

use super::atkin::trace_from_eigenvalue;
use super::kernel::{Kernel, Obstacle};
use super::schoof::{Residue, coefficient_in_ideal};
use crate::curve::{
    CurveMap, Expansion, Gundlach, NormalForm, RmCurve, Tower, TowerElem, WeierstrassField, pairing,
};
use crate::field::{Dual, DualNumbers, Field, Ring};
use crate::golden::PrimeIdeal;
use crate::modular::Neighbour;
use crate::pace::Pace;
use crate::poly::{Poly, null_space};
use fastrand::Rng;

/// The isogeny's target, and its action on differentials up to the sign of the second.
struct Tangent<L: Field> {
    target: Poly<L>,
    pullbacks: [Poly<L>; 2],
}

/// A random first-order deformation of a normal form that keeps its RM.
fn deform<L: Field>(form: &NormalForm<L::Elem>, rng: &mut Rng, l: &L) -> NormalForm<Dual<L::Elem>> {
    let [b0, b1, _, b3, _, b5, b6] = form.0.map(|b| l.at(b));
    let gradient = [20 * b6, 5 * b5, -2 * b3, 5 * b1, 20 * b0].map(|term| term.value);
    let mut deformed = form.0.map(|value| Dual { value, slope: l.zero() });
    for direction in null_space(vec![gradient.to_vec()], 5, l) {
        let weight = l.random(rng);
        for (i, c) in [0, 1, 3, 5, 6].into_iter().zip(&direction) {
            deformed[i].slope = l.add(&deformed[i].slope, &l.mul(c, &weight));
        }
    }
    NormalForm(deformed)
}

/// `None` if the neighbour has no normal form of degree 6 for this √5, or the deformation is unlucky.
fn tangent<F: Field>(
    curve: &RmCurve<F>,
    ideal: PrimeIdeal,
    neighbour: &Neighbour<F::Elem>,
    (root5, l): (TowerElem<F>, &Tower<F>),
    rng: &mut Rng,
) -> Option<Tangent<Tower<F>>> {
    let (k, duals, frame) = (l.base(), DualNumbers(l), curve.frame(root5, l)?);
    // The neighbour for a conjugate ideal is given with φ and its conjugate exchanged.
    let table_root5 = duals.constant(if ideal.b < 0 { l.neg(&root5) } else { root5 });
    let source = deform(&frame.normal_form, rng, l);
    let moved = source.moduli_point(table_root5, &duals)?;
    let (point, rows) = (&neighbour.point, neighbour.derivative.as_ref()?);
    let follow = |value: &F::Elem, row: &[F::Elem; 3]| Dual {
        value: l.embed(value),
        slope: l.dot(&row.map(|x| l.embed(&x)), &[moved.g2.slope, moved.s6.slope, moved.s10.slope]),
    };
    let image = Gundlach {
        g2: follow(&point.g2, &rows[0]),
        s6: follow(&point.s6, &rows[1]),
        s10: follow(&point.s10, &rows[2]),
    };
    let s20 = l.embed(&point.s20);
    let s20 = Dual { value: s20, slope: l.div(&image.s20_squared(&duals).slope, &l.double(&s20))? };
    let target = NormalForm::from_moduli(&image, duals.div(&s20, &table_root5)?, &duals)?;

    let slopes = |form: &NormalForm<Dual<TowerElem<F>>>| Poly::new(form.0.map(|b| b.slope).to_vec(), l);
    let target_curve = Poly::new(target.0.map(|b| b.value).to_vec(), l);
    let (pair_source, pair_target) = (pairing(&l.lift(&curve.f), l)?, pairing(&target_curve, l)?);
    let [first, second] = &frame.forms;
    let source_slope = slopes(&source).substitute(6, second, first, l);
    let squared_entry = |i: usize, sign: i64| {
        let mu = (ideal.a + sign * ideal.b * l.at(root5)).over_integer(2)?;
        let below = pair_source(&source_slope.mul(&frame.forms[i].mul(&frame.forms[i], l), l));
        (mu * l.at(pair_target(&slopes(&target).shift_up(2 * i, l)))).over(l.at(below))
    };
    let (d1_squared, d2_squared) = (squared_entry(0, -1)?, squared_entry(1, 1)?);
    // The determinant d1·d2 is rational up to √5, so its root is taken in the small field.
    let square = l.restrict(&(d1_squared * d2_squared).value)?;
    let determinant = match k.sqrt(&square) {
        Some(root) => l.embed(&root),
        None => l.mul(&root5, &l.embed(&k.sqrt(&k.div(&square, &k.integer(5))?)?)),
    };
    // Twisting the target by d1² makes the first entry 1.
    let pullbacks = [first.clone(), second.scale(&l.div(&determinant, &d1_squared.value)?, l)];
    Some(Tangent { target: target_curve.scale(&d1_squared.value, l), pullbacks })
}

/// The isogeny to a neighbour, with the field of the Weierstrass point at which it was expanded.
fn isogeny<F: Field>(
    curve: &RmCurve<F>,
    ideal: PrimeIdeal,
    neighbour: &Neighbour<F::Elem>,
    k: &F,
) -> Result<(CurveMap<Tower<F>>, Tower<F>), Obstacle> {
    let degree = ideal.a as usize;
    if k.is_zero(&neighbour.point.s10) {
        return Err("the neighbour is a product of elliptic curves");
    }
    if k.is_zero(&neighbour.point.s20) || neighbour.derivative.is_none() {
        return Err("the curve or its neighbour has s20 = 0, so extra automorphisms");
    }
    if *k.characteristic() <= (4 * degree + 6).into() {
        return Err("p is too small for the power series");
    }
    let mut rng = Rng::with_seed(0);
    for (field, root5) in curve.factors.iter().filter_map(|factor| WeierstrassField::with_root5(factor, k)) {
        let WeierstrassField { tower: l, root } = field;
        let mut signs = [root5, l.neg(&root5)].into_iter().cycle().take(6);
        let Tangent { mut target, mut pullbacks } = signs
            .find_map(|root5| tangent(curve, ideal, neighbour, (root5, &l), &mut rng))
            .ok_or("the neighbour's curve is degenerate")?;
        // The series starts above X = (second pullback)/(first). If that is infinite, use 1/X instead.
        if l.is_zero(&pullbacks[0].evaluate(&root, &l)) {
            target = target.reverse(7, &l);
            pullbacks.swap(0, 1);
        }
        for _ in 0..2 {
            let expansion = Expansion::of_isogeny(&l.lift(&curve.f), &root, &target, &pullbacks, degree, &l);
            if let Some(map) = expansion.and_then(|expansion| expansion.rational_map(&l)) {
                return Ok((map, l));
            }
            pullbacks[1] = pullbacks[1].neg(&l);
        }
    }
    Err("the isogeny's series degenerates at every Weierstrass point within reach")
}

/// ψ modulo an ideal of odd norm, from a neighbour that the ideal's table gave.
pub(crate) async fn elkies<F: Field>(
    curve: &RmCurve<F>,
    ideal: PrimeIdeal,
    neighbour: &Neighbour<F::Elem>,
    pace: &Pace,
    k: &F,
) -> Result<Residue, Obstacle> {
    let (map, l) = isogeny(curve, ideal, neighbour, k)?;
    let phi = ideal.is_inert().then(|| curve.doubled_phi(k).ok_or("φ could not be evaluated")).transpose()?;
    let companion = phi.as_ref().map(|(map, _)| map);
    let Kernel { mut group, divisor, image, degree } =
        Kernel::new(&curve.f, (&map, &l), ideal.norm() as usize, companion, pace, k).await?;
    let conjugate = group.frobenius(1).await.apply(&divisor);
    let eigenvalue =
        coefficient_in_ideal(&mut group, ideal, &conjugate, &divisor, phi.map(|(_, j)| (image, j))).await;
    let field = ideal.residue_field();
    let u =
        eigenvalue.and_then(|eigenvalue| trace_from_eigenvalue(field, eigenvalue, field.natural(k.order())));
    Ok(Residue {
        u: u.ok_or("the kernel failed its check of order and stability")?,
        eigenvalue,
        kernel_degree: Some(degree),
    })
}
