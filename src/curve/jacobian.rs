//! The group of rational divisor classes.
//!
//! Every curve is moved to a sextic whose leading coefficient is not a square. Its two points at
//! infinity are then conjugate, so each rational class is 0 or P + Q − K with P and Q affine, and Cantor's
//! algorithm needs no special cases. Quintics and sextics, with or without a root, all go this way.

use super::{CurveMap, Group, Mumford, Sextic};
use crate::field::Field;
use crate::poly::Poly;
use fastrand::Rng;

/// An isomorphic model of y² = f(x), of genus 2, whose leading coefficient is a non-square. It has the
/// same invariants. `None` if f takes no such value, which needs q < 32.
pub(crate) fn inert_model<F: Field>(f: &Poly<F>, k: &F) -> Option<Poly<F>> {
    if !k.is_square(&f.coefficient(6, k)) {
        return Some(f.clone());
    }
    let mut rng = Rng::with_seed(0);
    let x = (0..1000).map(|_| k.random(&mut rng)).find(|x| !k.is_square(&f.evaluate(x, k)))?;
    Some(f.substitute(6, &Poly::new(vec![k.integer(-1), x], k), &Poly::x(k), k))
}

/// A rational divisor class. `None` is zero.
pub(crate) type Divisor<F> = Option<Mumford<<F as crate::field::Ring>::Elem>>;

/// The Jacobian of an inert model.
pub(crate) struct Jacobian<F: Field> {
    k: F,
    f: Poly<F>,
    sextic: Sextic<F::Elem>,
}

impl<F: Field> Jacobian<F> {
    /// Divisors are written on the [`inert_model`] of f.
    pub fn new(f: &Poly<F>, k: &F) -> Option<Self> {
        let f = inert_model(f, k)?;
        Some(Self { k: k.clone(), sextic: Sextic(std::array::from_fn(|i| f[i])), f })
    }

    /// The Jacobian of the quadratic twist.
    pub fn twist(&self) -> Option<Self> {
        Self::new(&self.f.scale(&self.f[6], &self.k), &self.k)
    }

    /// A random class D = 2(P + Q − K), with its image under the α for which `map` is P ↦ α(P − P̄).
    /// `None` if no generic points turn up, as over tiny fields.
    pub fn random_with_image(&self, map: &CurveMap<F>, rng: &mut Rng) -> Option<[Divisor<F>; 2]> {
        let k = &self.k;
        let mut try_point = || {
            let x = k.random(rng);
            let y = k.sqrt(&self.f.evaluate(&x, k)).map(|y| if rng.bool() { y } else { k.neg(&y) })?;
            let slope = k.div(&self.f.derivative(k).evaluate(&x, k), &k.double(&y))?;
            let tangent = Mumford {
                u: [k.square(&x), k.neg(&k.double(&x))],
                v: [k.sub(&y, &k.mul(&slope, &x)), slope],
            };
            Some([Some(tangent), Some(map.apply(|c| c.evaluate(&x, k), &y, k)?)])
        };
        let mut points = (0..200).filter_map(|_| try_point());
        let (first, second) = (points.next()?, points.next()?);
        Some([0, 1].map(|i| self.add(&first[i], &second[i])))
    }

    /// Cantor's algorithm: the reference, and the way through the cases that the formulas leave out.
    pub(super) fn cantor(&self, a: &Mumford<F::Elem>, b: &Mumford<F::Elem>) -> Divisor<F> {
        let (k, f) = (&self.k, &self.f);
        let polynomials =
            |d: &Mumford<F::Elem>| (Poly::new(vec![d.u[0], d.u[1], k.one()], k), Poly::new(d.v.to_vec(), k));
        let ((u1, v1), (u2, v2)) = (polynomials(a), polynomials(b));
        // Join the two, less the pairs of opposite points, which are the roots of d.
        let (common, e1, e2) = u1.extended_gcd(&u2, k);
        let (d, c1, c2) = common.extended_gcd(&v1.add(&v2, k), k);
        let mut u = u1.mul(&u2, k).div(&d.mul(&d, k), k);
        let cross = e1.mul(&u1, k).mul(&v2, k).add(&e2.mul(&u2, k).mul(&v1, k), k);
        let mut v = c1.mul(&cross, k).add(&c2.mul(&v1.mul(&v2, k).add(f, k), k), k).div(&d, k).rem(&u, k);
        if u.degree() > 2 {
            u = f.sub(&v.mul(&v, k), k).div(&u, k).monic(k);
            v = v.neg(k).rem(&u, k);
        }
        (u.degree() == 2).then(|| Mumford { u: [u[0], u[1]], v: [v.coefficient(0, k), v.coefficient(1, k)] })
    }

    /// A divisor with this u, if there is one with v1 ≠ 0. Here (y_P − y_Q)² = f(x_P) + f(x_Q) − 2y_P·y_Q.
    fn divisor_over(&self, u: [F::Elem; 2], rng: &mut Rng) -> Divisor<F> {
        let k = &self.k;
        let rest = self.f.rem(&Poly::new(vec![u[0], u[1], k.one()], k), k);
        let [u0, u1, f0, f1] = [u[0], u[1], rest.coefficient(0, k), rest.coefficient(1, k)].map(|x| k.at(x));
        let mut signed_root =
            |square: F::Elem| Some(k.at(k.sqrt(&square)?) * if rng.bool() { 1 } else { -1 });
        let product = signed_root((f0 * f0 - f0 * f1 * u1 + f1 * f1 * u0).value)?;
        let v1 = signed_root((2 * (f0 - product) - f1 * u1).over(u1 * u1 - 4 * u0)?.value)?;
        let v0 = (f1 + u1 * v1 * v1).over(2 * v1)?;
        Some(Mumford { u, v: [v0.value, v1.value] })
    }
}

impl<F: Field> Group for Jacobian<F> {
    type Point = Divisor<F>;

    fn zero(&self) -> Divisor<F> {
        None
    }

    fn neg(&self, a: &Divisor<F>) -> Divisor<F> {
        a.map(|a| a.neg(&self.k))
    }

    #[inline(never)]
    fn add(&self, a: &Divisor<F>, b: &Divisor<F>) -> Divisor<F> {
        match (a, b) {
            (Some(a), Some(b)) => self.sextic.add(a, b, &self.k).or_else(|| self.cantor(a, b)),
            _ => a.or(*b),
        }
    }

    #[inline(never)]
    fn add_to_all(&self, step: &Divisor<F>, points: &mut [Divisor<F>]) {
        let (k, Some(b)) = (&self.k, step) else { return };
        let (mut slopes, mut inverses) = (Vec::with_capacity(points.len()), Vec::with_capacity(points.len()));
        for (i, point) in points.iter_mut().enumerate() {
            if let Some(a) = point {
                let slope = self.sextic.chord(a, b, k);
                let denominator = slope.denominator(k);
                if !k.is_zero(&denominator) {
                    slopes.push((i, slope));
                    inverses.push(denominator);
                    continue;
                }
            }
            *point = self.add(point, step);
        }
        k.invert_all(&mut inverses);
        for ((i, slope), inverse) in slopes.iter().zip(&inverses) {
            if let Some(a) = &mut points[*i] {
                *a = self.sextic.finish([a, b], slope, inverse, k);
            }
        }
    }

    #[inline]
    fn key(&self, a: &Divisor<F>) -> u64 {
        let mix = |a: &Mumford<F::Elem>| {
            let first = self.k.fingerprint(&a.u[0]).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            first.rotate_left(31) ^ self.k.fingerprint(&a.u[1])
        };
        a.as_ref().map_or(u64::MAX, mix)
    }

    /// Nearly uniform. A try succeeds one time in four, except over tiny fields, where this may give 0.
    fn random(&self, rng: &mut Rng) -> Divisor<F> {
        (0..200).find_map(|_| self.divisor_over([self.k.random(rng), self.k.random(rng)], rng))
    }
}
