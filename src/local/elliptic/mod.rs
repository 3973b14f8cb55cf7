//! What one prime ℓ says about the trace t of an elliptic curve.

pub(crate) mod cm;
mod pattern;
#[cfg(test)]
mod tests;
mod torsion;

pub(crate) use torsion::schoof;

use super::atkin::{Constraint, pattern_of, trace_from_eigenvalue};
use crate::curve::elliptic::Elliptic;
use crate::field::Field;
use crate::golden::ResidueField;
use crate::modular::elliptic::{EtaPolynomial, Isogenies, classical_polynomial};
use crate::pace::Pace;
use crate::poly::{Poly, Quotient};
use crate::report::PolynomialsReport;
use serde::{Deserialize, Serialize};

/// What to do with a prime.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Request {
    pub ell: u32,
    /// Whether a rational isogeny is followed by Elkies' step.
    pub elkies: bool,
    /// Whether to factor the classical Φ_ℓ(j, x), for the report.
    pub classical: bool,
}

/// What the ℓ-isogenies say.
pub(crate) struct Finding {
    /// Atkin's constraint, if a modular polynomial was squarefree.
    pub constraint: Option<Constraint>,
    /// Frobenius' eigenvalue on a kernel, and t modulo ℓ.
    pub eigenvalue: Option<[u32; 2]>,
    pub polynomials: Option<PolynomialsReport>,
    /// Why a step gave less than it usually does.
    pub remark: Option<&'static str>,
}

/// Φ_ℓ(j, x) with its factors, and their degrees if none is repeated.
fn factor_classical<F: Field>(
    curve: &Elliptic<F>,
    ell: u32,
) -> Option<(PolynomialsReport, Option<Vec<u32>>)> {
    let k = curve.k;
    let polynomial = classical_polynomial(ell, &curve.j()?, k)?;
    let factors = polynomial.factor(k);
    let degree = |(factor, power): &(Poly<F>, usize)| (*power == 1).then_some(factor.degree() as u32);
    let pattern = factors.iter().map(degree).collect();
    let factors = factors.iter().flat_map(|(factor, power)| vec![k.texts(factor); *power]).collect();
    Some((PolynomialsReport { g: Some(k.texts(&polynomial)), factors, ..Default::default() }, pattern))
}

/// Elkies' step on a kernel: the eigenvalue, and the trace that follows.
async fn elkies<F: Field>(
    curve: &Elliptic<'_, F>,
    kernel: &Poly<F>,
    ell: u32,
    pace: &Pace,
) -> Option<[u32; 2]> {
    let (field, eigenvalue) =
        (ResidueField::prime(ell), torsion::eigenvalue(curve, kernel, ell, pace).await?);
    Some([eigenvalue, trace_from_eigenvalue(field, eigenvalue, field.natural(curve.k.order()))?])
}

/// The pattern of the η-quotient's polynomial if it is squarefree, and Elkies' step if it has a simple root.
async fn by_eta_quotient<F: Field>(
    curve: &Elliptic<'_, F>,
    request: Request,
    pace: &Pace,
) -> Option<(Option<Vec<u32>>, Option<[u32; 2]>)> {
    let (k, ell) = (curve.k, request.ell);
    let isogenies = Isogenies::new(&EtaPolynomial::new(ell, k.characteristic())?, curve)?;
    let (polynomial, q) = (&isogenies.polynomial, k.order());
    let (ring, mut frobenius) = (Quotient::new(polynomial, k), Poly::one(k));
    for bit in (0..q.bits()).rev() {
        frobenius = ring.square_and_shift(&frobenius, q.bit(bit));
        if bit % 32 == 0 {
            pace.pause(0.6 - 0.4 * bit as f64 / q.bits() as f64).await;
        }
    }
    let (rational, rest) = (polynomial.gcd(&frobenius.sub(&Poly::x(k), k), k), pace.part(0.6, 1.0));
    let roots = if request.elkies { rational.roots(k) } else { Vec::new() };
    let eigenvalue = match roots.iter().find_map(|root| isogenies.kernel(root)) {
        Some(kernel) => elkies(curve, &kernel, ell, &rest).await,
        None => None,
    };
    let field = ResidueField::prime(ell);
    let pattern = match eigenvalue {
        _ if !polynomial.is_squarefree(k) => None,
        // The eigenvalues already give the order of Frobenius.
        Some([_, trace]) if rational.degree() <= 2 => Some(pattern_of(field, trace, field.natural(q))),
        _ => pattern::pattern(&ring, &frobenius, rational.degree(), &rest).await,
    };
    Some((pattern, eigenvalue))
}

/// Atkin's step for a prime other than the characteristic, and Elkies' if it is asked for and possible.
pub(crate) async fn examine<F: Field>(curve: &Elliptic<'_, F>, request: Request, pace: &Pace) -> Finding {
    let (k, ell) = (curve.k, request.ell);
    let classical = if request.classical || ell < 5 { factor_classical(curve, ell) } else { None };
    let (polynomials, mut pattern) =
        classical.map_or((None, None), |(shown, pattern)| (Some(shown), pattern));
    let repeated = polynomials.is_some() && pattern.is_none();
    let wants_kernel = request.elkies && ell > 2 && pattern.as_ref().is_none_or(|degrees| degrees[0] == 1);
    let mut eigenvalue = None;
    if ell == 3 && wants_kernel {
        // A subgroup of order 3 has one abscissa, a root of ψ₃.
        if let Some(x) = curve.division_polynomial(3).roots(k).first() {
            eigenvalue = elkies(curve, &Poly::linear(x, k), 3, pace).await;
        }
    } else if (wants_kernel || pattern.is_none())
        && let Some(found) = by_eta_quotient(curve, request, pace).await
    {
        (pattern, eigenvalue) = (pattern.or(found.0), found.1);
    }
    let remark = match &pattern {
        None if *k.characteristic() <= (ell + 1).into() => Some("p is too small for this modular polynomial"),
        None => Some("the modular polynomial has a repeated root, so its pattern says nothing"),
        Some(degrees) if wants_kernel && degrees[0] == 1 && eigenvalue.is_none() => {
            Some("Elkies' step was given up, as no simple root gave a verified kernel")
        }
        Some(_) if repeated => {
            Some("Φ_ℓ(j, x) has a repeated root, so the pattern is that of the η-quotient's polynomial")
        }
        Some(_) => None,
    };
    let field = ResidueField::prime(ell);
    let constraint = pattern.map(|pattern| Constraint::new(field, field.natural(k.order()), &pattern));
    Finding { constraint, eigenvalue, polynomials, remark }
}
