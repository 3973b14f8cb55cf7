//! Real multiplication on a given model of a curve.
//!
//! An endomorphism is known by its action on the forms L(x)·dx/y, L linear. That of √5 has trace 0, so
//! it is L ↦ 2QL′ − Q′L for a quadratic Q of discriminant 5, whose factors are the eigenforms.
//! Q is found from the equation alone: it is the normal direction to the Humbert surface.
//!
//! [`RmCurve`] is the one place that ties the sign of Q to the sign of s20, and so φ to the ideal (μ).

use super::{CurveMap, Expansion, Gundlach, IgusaClebsch, ModuliPoint, NormalForm, Tower, WeierstrassField};
use crate::field::{Dual, DualNumbers, Field, Ring};
use crate::golden::Golden;
use crate::poly::{Poly, Quotient, null_space};
use crate::spec::Value;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

/// The Kodaira–Spencer pairing of deformations of the sextic f with quadratic differentials q·dx²/y²:
/// the function from δf·q to Σ δf(r)q(r)/f′(r)² over the roots r of f. `None` if f has a double root.
pub(crate) fn pairing<'a, F: Field>(
    f: &Poly<F>,
    k: &'a F,
) -> Option<impl Fn(&Poly<F>) -> F::Elem + use<'a, F>> {
    let ring = Quotient::new(f, k);
    let weight = ring.inverse(&ring.square(&f.derivative(k)))?;
    Some(move |product: &Poly<F>| ring.trace(&ring.mul(product, &weight)))
}

/// The Q, up to a factor, whose pairing with δf is the change in the equation of the Humbert surface.
fn normal_direction<F: Field>(f: &Poly<F>, point: &Gundlach<F::Elem>, k: &F) -> Option<Poly<F>> {
    let (duals, pair) = (DualNumbers(k), pairing(f, k)?);
    let [g, s, t] = [point.g2, point.s6, point.s10].map(|x| k.at(x));
    // Along the surface, this combination of the changes in (ψ4, ψ6, χ10, χ12) is zero.
    let conormal = [288 * t - 3 * s * g * g, 2 * g * s, -2304 * g * g, 3456 * g].map(|term| term.value);
    let moments: Vec<_> = (0..9).map(|i| pair(&Poly::one(k).shift_up(i, k))).collect();
    let mut rows = Vec::new();
    for j in 0..7 {
        let moved: Vec<_> =
            (0..7).map(|i| Dual { value: f[i], slope: k.integer(i64::from(i == j)) }).collect();
        let change = IgusaClebsch::of(&moved, &duals)?.siegel(&duals)?.map(|form| form.slope);
        rows.push(vec![moments[j], moments[j + 1], moments[j + 2], k.dot(&conormal, &change)]);
    }
    let direction = Poly::new(null_space(rows, 4, k).pop()?[..3].to_vec(), k);
    (!direction.is_zero()).then_some(direction)
}

/// Eigenforms L1·dx/y and L2·dx/y, on which √5 acts as −root5 and root5, with L1L2′ − L2L1′ = 1.
pub(crate) struct Frame<L: Field> {
    pub forms: [Poly<L>; 2],
    /// The curve in the coordinate L2/L1.
    pub normal_form: NormalForm<L::Elem>,
}

/// What the equation says about real multiplication.
pub(crate) enum RealMultiplication<F: Field> {
    /// The curve is not on the Humbert surface, or p is 3 or 5.
    Absent,
    /// The curve is on it, but has automorphisms that hide how φ acts.
    Special(Gundlach<F::Elem>),
    /// Frobenius sends √5 to −√5. If that action is confirmed over F_{q²}, then t = 0.
    Conjugated(Gundlach<F::Elem>),
    Rational(RmCurve<F>),
}

/// A sextic with an action of Z\[φ\] defined over its field.
pub(crate) struct RmCurve<F: Field> {
    pub f: Poly<F>,
    pub point: ModuliPoint<F::Elem>,
    /// Q.
    quadratic: Poly<F>,
    /// The square root of f's discriminant that this action selects.
    pub root_of_discriminant: F::Elem,
    /// The monic irreducible factors of f, by increasing degree.
    pub factors: Vec<Poly<F>>,
}

/// An [`RmCurve`] as plain data, so that a job need not find its RM again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct RmSpec {
    f: Vec<Value>,
    point: [Value; 4],
    quadratic: Vec<Value>,
    root_of_discriminant: Value,
    factors: Vec<Vec<Value>>,
}

impl<F: Field> RealMultiplication<F> {
    /// For a squarefree f of degree exactly 6.
    pub fn of(f: &Poly<F>, k: &F) -> Self {
        let siegel = IgusaClebsch::of(f, k).and_then(|invariants| invariants.siegel(k));
        let mut best = Self::Absent;
        for point in siegel.map_or_else(Vec::new, |siegel| Gundlach::above(&siegel, k)) {
            match Self::at(f, point, k) {
                Some(rational @ Self::Rational(_)) => return rational,
                Some(conjugated) => best = conjugated,
                None if matches!(best, Self::Absent) => best = Self::Special(point),
                None => {}
            }
        }
        best
    }

    fn at(f: &Poly<F>, symmetric: Gundlach<F::Elem>, k: &F) -> Option<Self> {
        let direction = normal_direction(f, &symmetric, k)?;
        let [c, b, a] = [0, 1, 2].map(|i| k.at(direction.coefficient(i, k)));
        let discriminant = b * b - 4 * a * c;
        // Confirm the direction where its factors are rational, by the shape of the normal form.
        let (l, root) = Tower::with_sqrt(&discriminant.value, k);
        let frame = Frame::new(&l.lift(f), &l.lift(&direction), root, &l)
            .filter(|frame| frame.normal_form.has_rm(&l))?;
        let Some(scale) = k.sqrt(&k.div(&k.integer(5), &discriminant.value)?) else {
            return Some(Self::Conjugated(symmetric));
        };
        let root5 = l.mul(&root, &l.embed(&scale));
        let found = frame.normal_form.moduli_point(root5, &l)?;
        let point = symmetric.lift(k)?;
        let sign = [1, -1].into_iter().map(|sign| k.at(k.integer(sign))).find(|&sign| {
            let expected = [point.g2, point.s6, point.s10, (sign * k.at(point.s20)).value];
            expected.map(|x| l.embed(&x)) == [found.g2, found.s6, found.s10, found.s20]
        })?;
        let sigma5_over_root5 = l.restrict(&l.div(&frame.normal_form.sigma5(&l)?, &root5)?)?;
        Some(Self::Rational(RmCurve {
            f: f.clone(),
            point,
            quadratic: direction.scale(&(sign * k.at(scale)).value, k),
            root_of_discriminant: (128 * sign * k.at(sigma5_over_root5)).value,
            factors: f.degree_parts(k).factors_up_to(6, k),
        }))
    }
}

/// 2QL′ − Q′L.
fn act<F: Field>(quadratic: &Poly<F>, form: &Poly<F>, k: &F) -> Poly<F> {
    quadratic.scale(&k.double(&form.coefficient(1, k)), k).sub(&quadratic.derivative(k).mul(form, k), k)
}

impl<L: Field> Frame<L> {
    /// `root` is a square root of the quadratic's discriminant. `None` if it is zero.
    fn new(f: &Poly<L>, quadratic: &Poly<L>, root: L::Elem, l: &L) -> Option<Self> {
        // The action squares to root², so adding an eigenvalue to it projects onto that eigenform.
        let eigenform = |eigenvalue: L::Elem| {
            let project = |form: Poly<L>| act(quadratic, &form, l).add(&form.scale(&eigenvalue, l), l);
            [Poly::one(l), Poly::x(l)].into_iter().map(project).find(|form| !form.is_zero())
        };
        let (first, second) = (eigenform(l.neg(&root))?, eigenform(root)?);
        let determinant = first.mul(&second.derivative(l), l).sub(&second.mul(&first.derivative(l), l), l);
        let second = second.scale(&l.inverse(determinant.first()?)?, l);
        let [[a, b], [c, d]] = [&first, &second].map(|form| [0, 1].map(|i| form.coefficient(i, l)));
        let (top, bottom) = (Poly::new(vec![l.neg(&c), a], l), Poly::new(vec![d, l.neg(&b)], l));
        let normal = f.substitute(6, &top, &bottom, l);
        Some(Self {
            forms: [first, second],
            normal_form: NormalForm(std::array::from_fn(|i| normal.coefficient(i, l))),
        })
    }
}

impl<F: Field> RmCurve<F> {
    /// `None` unless the sextic f has RM defined over the field.
    pub fn new(f: &Poly<F>, k: &F) -> Option<Self> {
        match RealMultiplication::of(f, k) {
            RealMultiplication::Rational(curve) => Some(curve),
            _ => None,
        }
    }

    pub fn to_spec(&self, k: &F) -> RmSpec {
        let ModuliPoint { g2, s6, s10, s20 } = &self.point;
        RmSpec {
            f: k.values(&self.f),
            point: [g2, s6, s10, s20].map(|x| k.value(x)),
            quadratic: k.values(&self.quadratic),
            root_of_discriminant: k.value(&self.root_of_discriminant),
            factors: self.factors.iter().map(|factor| k.values(factor)).collect(),
        }
    }

    pub fn from_spec(spec: &RmSpec, k: &F) -> Self {
        let polynomial = |values: &Vec<Value>| Poly::new(k.elements(values), k);
        let [g2, s6, s10, s20] = spec.point.each_ref().map(|x| k.element(&x.0));
        Self {
            f: polynomial(&spec.f),
            point: ModuliPoint { g2, s6, s10, s20 },
            quadratic: polynomial(&spec.quadratic),
            root_of_discriminant: k.element(&spec.root_of_discriminant.0),
            factors: spec.factors.iter().map(polynomial).collect(),
        }
    }

    /// The eigenforms, over a field that holds √5.
    pub fn frame(&self, root5: <Tower<F> as Ring>::Elem, l: &Tower<F>) -> Option<Frame<Tower<F>>> {
        Frame::new(&l.lift(&self.f), &l.lift(&self.quadratic), root5, l)
    }

    /// The map P ↦ α(P − W) for a small α, and the field of the Weierstrass point W. It tries each W in
    /// turn, since the series cannot start from one whose tangent α turns towards a Weierstrass point.
    pub fn endomorphism(&self, alpha: &Golden, k: &F) -> Option<(CurveMap<Tower<F>>, Tower<F>)> {
        let half = k.at(k.inverse(&k.integer(2))?);
        let [a, b] = [alpha.trace().to_i64()?, alpha.n.to_i64()?].map(|n| (n * half).value);
        let pullbacks = [Poly::one(k), Poly::x(k)]
            .map(|form| form.scale(&a, k).add(&act(&self.quadratic, &form, k).scale(&b, k), k));
        let degree = (alpha * alpha).trace().to_usize()?;
        self.factors.iter().find_map(|factor| {
            let WeierstrassField { tower: l, root } = WeierstrassField::new(factor, k);
            let f = l.lift(&self.f);
            let expansion = Expansion::of_isogeny(
                &f,
                &root,
                &f,
                &pullbacks.each_ref().map(|form| l.lift(form)),
                degree,
                &l,
            )?;
            Some((expansion.rational_map(&l)?, l))
        })
    }

    /// The map P ↦ 2α(P − W) = α(P − P̄), which is rational whatever W is, with its α = j + φ.
    pub fn doubled_phi(&self, k: &F) -> Option<(CurveMap<F>, u32)> {
        (0..3).find_map(|j| {
            let (map, l) = self.endomorphism(&Golden::new(2 * j, 2), k)?;
            Some((map.descend(&l)?, j))
        })
    }
}
