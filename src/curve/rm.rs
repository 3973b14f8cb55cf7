//! Real multiplication on a given model of a curve.
//!
//! An endomorphism is known by its action on the forms L(x)·dx/y, L linear. That of √5 has trace 0, so
//! it is L ↦ 2QL′ − Q′L for a quadratic Q of discriminant 5, whose factors are the eigenforms.
//! Q is found from the equation alone: it is the normal direction to the Humbert surface.
//!
//! [`RmCurve`] is the one place that ties the sign of Q to the sign of s20, and so φ to the ideal (μ).

use super::poncelet::Poncelet;
use super::{
    CurveMap, Expansion, Group, Gundlach, IgusaClebsch, Jacobian, ModuliPoint, NormalForm, Tower,
    WeierstrassField,
};
use crate::field::{Dual, DualNumbers, Elem, Field, List, Ring, Term, Words};
use crate::poly::{Poly, Quotient, null_space};
use crate::quadratic::{Element, GOLDEN};
use crate::spec::Value;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

/// The Kodaira–Spencer pairing of deformations of the sextic f with quadratic differentials q·dx²/y²:
/// the function from δf·q to Σ δf(r)q(r)/f′(r)² over the roots r of f. `None` if f has a double root.
pub(crate) fn pairing<'a>(f: &Poly, k: &'a Field) -> Option<impl Fn(&Poly) -> Elem + use<'a>> {
    let ring = Quotient::new(f, k);
    let weight = ring.inverse(&ring.square(&f.derivative(k)))?;
    Some(move |product: &Poly| ring.trace(&ring.mul(product, &weight)))
}

/// The Q, up to a factor, whose pairing with δf is the change in the equation of the Humbert surface.
fn normal_direction(f: &Poly, point: &Gundlach<Elem>, k: &Field) -> Option<Poly> {
    let (duals, pair) = (DualNumbers(k), pairing(f, k)?);
    let formulas = k.formulas();
    let [g, s, t] = point.terms(&formulas);
    // Along the surface, this combination of the changes in (ψ4, ψ6, χ10, χ12) is zero.
    let conormal =
        List::from_iter([288 * t - 3 * s * g * g, 2 * g * s, -2304 * g * g, 3456 * g].map(Term::get));
    let moments: Vec<_> = (0..9).map(|i| pair(&Poly::one(k).shift_up(i, k))).collect();
    let mut rows = Vec::new();
    for j in 0..7 {
        let moved: Vec<_> = (0..7)
            .map(|i| Dual { value: f.coefficient(i, k), slope: k.integer(i64::from(i == j)) })
            .collect();
        let change =
            List::from_iter(IgusaClebsch::of(&moved, &duals)?.siegel(&duals)?.map(|form| form.slope));
        rows.push(moments[j..j + 3].iter().chain([&k.dot(conormal.all(), change.all())]).collect());
    }
    let direction = Poly::new(null_space(rows, 4, k).pop()?).truncate(3);
    (!direction.is_zero()).then_some(direction)
}

/// Eigenforms L1·dx/y and L2·dx/y, on which √5 acts as −root5 and root5, with L1L2′ − L2L1′ = 1.
pub(crate) struct Frame {
    pub forms: [Poly; 2],
    /// The curve in the coordinate L2/L1.
    pub normal_form: NormalForm<Elem>,
}

/// What the equation says about real multiplication.
pub(crate) enum RealMultiplication {
    /// The curve is not on the Humbert surface, or p is 3 or 5.
    Absent,
    /// The curve is on it, but has automorphisms that hide how φ acts.
    Special(Gundlach<Elem>),
    /// Frobenius sends √5 to −√5. If that action is confirmed over F_{q²}, then t = 0.
    Conjugated(Gundlach<Elem>),
    Rational(RmCurve),
}

/// A sextic with an action of Z\[φ\] defined over its field.
pub(crate) struct RmCurve {
    pub f: Poly,
    pub point: ModuliPoint<Elem>,
    /// Q.
    quadratic: Poly,
    /// The square root of f's discriminant that this action selects.
    pub root_of_discriminant: Elem,
    /// The monic irreducible factors of f, by increasing degree.
    pub factors: Vec<Poly>,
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

impl RealMultiplication {
    /// For a squarefree f of degree exactly 6.
    pub fn of(f: &Poly, k: &Field) -> Self {
        let siegel = IgusaClebsch::of_polynomial(f, k).and_then(|invariants| invariants.siegel(k));
        let mut best = Self::Absent;
        for point in siegel.map_or_else(Vec::new, |siegel| Gundlach::above(&siegel, k)) {
            match Self::at(f, point.clone(), k) {
                Some(rational @ Self::Rational(_)) => return rational,
                Some(conjugated) => best = conjugated,
                None if matches!(best, Self::Absent) => best = Self::Special(point),
                None => {}
            }
        }
        best
    }

    fn at(f: &Poly, symmetric: Gundlach<Elem>, k: &Field) -> Option<Self> {
        let direction = normal_direction(f, &symmetric, k)?;
        let t = k.formulas();
        let [c, b, a] = [0, 1, 2].map(|i| t.at(direction.coefficient(i, k)));
        let discriminant = b * b - 4 * a * c;
        // Confirm the direction where its factors are rational, by the shape of the normal form.
        let (l, root) = Tower::with_sqrt(discriminant.get(), k);
        let frame = Frame::new(&l.lift(f), &l.lift(&direction), &root, &l)
            .filter(|frame| frame.normal_form.has_rm(l.field()))?;
        let Some(scale) = k.sqrt(&k.div(&k.integer(5), discriminant.get())?) else {
            return Some(Self::Conjugated(symmetric));
        };
        let root5 = l.mul(&root, &l.embed(&scale));
        let found = frame.normal_form.moduli_point(root5.clone(), l.field())?;
        let point = symmetric.lift(k)?;
        let is_found = |point: &ModuliPoint| point.forms().map(|x| l.embed(x)).each_ref() == found.forms();
        let (sign, _) =
            [(1, point.clone()), (-1, point.conjugate(k))].into_iter().find(|(_, point)| is_found(point))?;
        let sigma5_over_root5 = l.restrict(&l.div(&frame.normal_form.sigma5(l.field())?, &root5)?)?;
        Some(Self::Rational(RmCurve {
            f: f.clone(),
            point,
            quadratic: direction.scale((sign * t.at(scale)).get(), k),
            root_of_discriminant: (128 * sign * t.at(sigma5_over_root5)).value(),
            factors: f.degree_parts(k).factors_up_to(6, k),
        }))
    }
}

/// 2QL′ − Q′L.
fn act(quadratic: &Poly, form: &Poly, k: &Field) -> Poly {
    quadratic.scale(&k.double(&form.coefficient(1, k)), k).sub(&quadratic.derivative(k).mul(form, k), k)
}

impl Frame {
    /// `root` is a square root of the quadratic's discriminant. `None` if it is zero.
    fn new(f: &Poly, quadratic: &Poly, root: &Words, l: &Field) -> Option<Self> {
        // The action squares to root², so adding an eigenvalue to it projects onto that eigenform.
        let eigenform = |eigenvalue: &Words| {
            let project = |form: Poly| act(quadratic, &form, l).add(&form.scale(eigenvalue, l), l);
            [Poly::one(l), Poly::x(l)].into_iter().map(project).find(|form| !form.is_zero())
        };
        let (first, second) = (eigenform(&l.neg(root))?, eigenform(root)?);
        let determinant = first.mul(&second.derivative(l), l).sub(&second.mul(&first.derivative(l), l), l);
        let second = second.scale(&l.inverse(determinant.first()?)?, l);
        let [[a, b], [c, d]] = [&first, &second].map(|form| [0, 1].map(|i| form.coefficient(i, l)));
        let (top, bottom) = (Poly::of(&[&l.neg(&c), &a]), Poly::of(&[&d, &l.neg(&b)]));
        let normal = f.substitute(6, &top, &bottom, l);
        Some(Self {
            forms: [first, second],
            normal_form: NormalForm(std::array::from_fn(|i| normal.coefficient(i, l))),
        })
    }
}

impl RmCurve {
    /// `None` unless the sextic f has RM defined over the field.
    pub fn new(f: &Poly, k: &Field) -> Option<Self> {
        match RealMultiplication::of(f, k) {
            RealMultiplication::Rational(curve) => Some(curve),
            _ => None,
        }
    }

    pub fn to_spec(&self, k: &Field) -> RmSpec {
        RmSpec {
            f: k.values(&self.f),
            point: self.point.forms().map(|x| k.value(x)),
            quadratic: k.values(&self.quadratic),
            root_of_discriminant: k.value(&self.root_of_discriminant),
            factors: self.factors.iter().map(|factor| k.values(factor)).collect(),
        }
    }

    pub fn from_spec(spec: &RmSpec, k: &Field) -> Self {
        let polynomial = |values: &Vec<Value>| Poly::from_values(values, k);
        Self {
            f: polynomial(&spec.f),
            point: ModuliPoint::from_forms(spec.point.each_ref().map(|x| k.element(&x.0))),
            quadratic: polynomial(&spec.quadratic),
            root_of_discriminant: k.element(&spec.root_of_discriminant.0),
            factors: spec.factors.iter().map(polynomial).collect(),
        }
    }

    /// The eigenforms, over a field that holds √5.
    pub fn frame(&self, root5: &Words, l: &Tower) -> Option<Frame> {
        Frame::new(&l.lift(&self.f), &l.lift(&self.quadratic), root5, l)
    }

    /// The forms to which α pulls dx/y and x·dx/y back.
    fn pullbacks(&self, alpha: &Element, l: &Tower) -> Option<[Poly; 2]> {
        let k = l.base();
        let half = k.inverse(&k.integer(2))?;
        let [a, b] = [GOLDEN.trace(alpha).to_i64()?, alpha.n.to_i64()?].map(|n| k.mul(&k.integer(n), &half));
        let pullback = |form: Poly| form.scale(&a, k).add(&act(&self.quadratic, &form, k).scale(&b, k), k);
        Some([Poly::one(k), Poly::x(k)].map(|form| l.lift(&pullback(form))))
    }

    /// The series of α by its differential equation, which needs a large characteristic.
    pub(super) fn by_integration(
        &self,
        alpha: &Element,
        degree: usize,
        field: &WeierstrassField,
    ) -> Option<Expansion> {
        let WeierstrassField { tower: l, root } = field;
        let f = l.lift(&self.f);
        Expansion::of_isogeny(&f, root, &f, &self.pullbacks(alpha, l)?, degree, l)
    }

    /// The same by the group law, as m + nφ = (m + n)·φ − m·(φ − 1).
    pub(super) fn by_group_law(
        &self,
        alpha: &Element,
        degree: usize,
        field: &WeierstrassField,
    ) -> Option<Expansion> {
        let WeierstrassField { tower: l, root } = field;
        let (f, m, n) = (l.lift(&self.f), alpha.m.to_i64()?, alpha.n.to_i64()?);
        let unit = |shift: i64| Poncelet::new(&f, root, self.pullbacks(&Element::new(shift, 1), l)?, l);
        let (parts, mut rng) = ([(m + n, &unit(0)?), (-m, &unit(-1)?)], fastrand::Rng::with_seed(0));
        (0..8).find_map(|_| Expansion::of_combination(&f, parts, degree, &l.random(&mut rng), l))
    }

    /// The map P ↦ α(P − W) for a small α, and the field of the Weierstrass point W. It tries each W in
    /// turn, since the series cannot start from one whose tangent α turns towards a Weierstrass point.
    pub fn endomorphism(&self, alpha: &Element, k: &Field) -> Option<(CurveMap, Tower)> {
        let degree = GOLDEN.trace(&GOLDEN.mul(alpha, alpha)).to_usize()?;
        let expand = if Expansion::can_integrate(degree, k.characteristic()) {
            Self::by_integration
        } else {
            Self::by_group_law
        };
        self.factors.iter().find_map(|factor| {
            let field = WeierstrassField::new(factor, k);
            Some((expand(self, alpha, degree, &field)?.rational_map(&field.tower)?, field.tower))
        })
    }

    /// Whether (q + 1 − ψ)D ≠ 0 for one of a few random D, which shows that this is not π + q/π.
    pub fn refutes(&self, psi: &Element, k: &Field) -> bool {
        let (Some(jacobian), Some((map, j))) = (Jacobian::new(&self.f, k), self.doubled_phi(k)) else {
            return false;
        };
        let (mut rng, whole) =
            (fastrand::Rng::with_seed(0), BigInt::from(k.order() + 1u32) - &psi.m + &psi.n * j);
        let draws = if k.order().bits() > 32 { 1 } else { 8 };
        let mut pairs = (0..draws).filter_map(|_| jacobian.random_with_image(&map, &mut rng));
        pairs.any(|[divisor, image]| jacobian.multiple(&divisor, &whole) != jacobian.multiple(&image, &psi.n))
    }

    /// The map P ↦ 2α(P − W) = α(P − P̄), which is rational whatever W is, with its α = j + φ.
    pub fn doubled_phi(&self, k: &Field) -> Option<(CurveMap, u32)> {
        (0..3).find_map(|j| {
            let (map, l) = self.endomorphism(&Element::new(2 * j, 2), k)?;
            Some((map.descend(&l)?, j))
        })
    }
}
