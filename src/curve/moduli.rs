//! Points of the Hilbert modular surface of Q(√5), and its map to the moduli of abelian surfaces.
//!
//! A point is a tuple of values of the forms g2, s6, s10 and s20 = s5·s15, up to scaling by their
//! weights. The first three fix the surface and s20²; the sign of s20 says which endomorphism is φ and
//! which is its conjugate. The image in the moduli of surfaces is the Humbert surface.

use crate::field::{Elem, Field, Formulas, Ring, Term, Words};
use crate::poly::Poly;
use crate::spec::Value;
use serde::{Deserialize, Serialize};

/// The symmetric forms of Gundlach: a point of the Hilbert surface up to conjugating φ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Gundlach<E = Elem> {
    pub g2: E,
    pub s6: E,
    pub s10: E,
}

/// A point of the Hilbert surface.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ModuliPoint<E = Elem> {
    pub g2: E,
    pub s6: E,
    pub s10: E,
    pub s20: E,
}

/// A point with its invariants, as plain data. An invariant is `None` at its poles.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PointValues {
    pub g2: Value,
    pub s6: Value,
    pub s10: Value,
    /// `None` if it is not known, or not in the field.
    pub s20: Option<Value>,
    pub j1: Option<Value>,
    pub j2: Option<Value>,
    pub j3: Option<Value>,
    pub j3_squared: Option<Value>,
}

impl<E: Clone> Gundlach<E> {
    /// g2, s6 and s10, for formulas.
    pub fn terms<'a, R: Ring<Elem = E>>(&self, formulas: &'a Formulas<R>) -> [Term<'a, R>; 3] {
        [&self.g2, &self.s6, &self.s10].map(|x| formulas.at(x.clone()))
    }

    /// s20² = s10·s15², with Müller's expression for s15².
    pub fn s20_squared<R: Ring<Elem = E>>(&self, ring: &R) -> E {
        let formulas = ring.formulas();
        let [g, s, t] = self.terms(&formulas);
        let (gg, ss) = (g * g, s * s);
        let cubic = ((50_000 * t + (gg * g - 1000 * s) * gg) * t + (1800 * s - 2 * gg * g) * g * ss) * t
            + (gg * g - 864 * s) * ss * ss;
        (t * cubic).over_integer(16).expect("a ring has odd characteristic").value()
    }
}

impl Gundlach {
    /// The point with J1 = s6/g2³ and J2 = g2⁵/s10. `None` if J2 = 0, where J1 does not determine it.
    pub fn from_invariants(j1: Elem, j2: Elem, k: &Field) -> Option<Self> {
        Some(Self { g2: k.one(), s6: j1, s10: k.inverse(&j2)? })
    }

    /// The values (ψ4, ψ6, χ10, χ12) of the Siegel forms here.
    pub fn siegel(&self, k: &Field) -> Option<[Elem; 4]> {
        let formulas = k.formulas();
        let [g, s, t] = self.terms(&formulas);
        let forms =
            [g * g, g * g * g - 864 * s, t.over_integer(-4)?, (3 * s * s - 2 * g * t).over_integer(12)?];
        Some(forms.map(Term::value))
    }

    /// The g2, s6, s10 that solve the equations of [`Gundlach::siegel`] for ψ6, χ10 and χ12, where these
    /// are linear in g2. They solve the one for ψ4 too exactly on the Humbert surface.
    pub fn pull_back(siegel: &[Elem; 4], k: &Field) -> Option<Self> {
        let [top, bottom] = Self::g2_fraction(siegel, k);
        Self::with_g2(k.div(&top, &bottom)?, siegel, k)
    }

    fn g2_fraction(siegel: &[Elem; 4], k: &Field) -> [Elem; 2] {
        let t = k.formulas();
        let [psi4, psi6, chi10, chi12] = siegel.each_ref().map(|x| t.at(x));
        let top = psi4.pow(3) + psi6 * psi6 - 4 * 864 * 864 * chi12;
        [3 * top, 6 * psi4 * psi6 - 8 * 864 * 864 * chi10].map(Term::value)
    }

    /// Whether the Humbert surface, top² = ψ4·bottom² for g2 = top/bottom, is singular at these values.
    /// Its two branches there may be conjugate, so that no point lies above.
    pub fn is_singular(siegel: &[Elem; 4], k: &Field) -> bool {
        Self::g2_fraction(siegel, k).iter().all(|x| k.is_zero(x))
    }

    fn with_g2(g2: Elem, siegel: &[Elem; 4], k: &Field) -> Option<Self> {
        let t = k.formulas();
        let s6 = (t.at(&g2).pow(3) - t.at(&siegel[1])).over_integer(864)?.value();
        Some(Self { g2, s6, s10: (-4 * t.at(&siegel[2])).value() })
    }

    /// The points over the field with these Siegel values: none off the Humbert surface, and two where
    /// it crosses itself.
    pub fn above(siegel: &[Elem; 4], k: &Field) -> Vec<Self> {
        let mut points = Vec::from_iter(Self::pull_back(siegel, k));
        if points.is_empty() {
            let roots = Poly::of(&[&k.neg(&siegel[0]), &k.zero(), &k.one()]).roots(k);
            points.extend(roots.into_iter().filter_map(|g2| Self::with_g2(g2, siegel, k)));
        }
        points.retain(|point| point.siegel(k).as_ref() == Some(siegel));
        points
    }

    pub fn with_s20(&self, s20: Elem) -> ModuliPoint {
        let Self { g2, s6, s10 } = self.clone();
        ModuliPoint { g2, s6, s10, s20 }
    }

    /// One of the two points above this one, the same every time. `None` if they are not rational.
    pub fn lift(&self, k: &Field) -> Option<ModuliPoint> {
        Some(self.with_s20(k.sqrt(&self.s20_squared(k))?))
    }

    /// The forms with J1 = s6/g2³, J2 = g2⁵/s10 and J3 = s20/s10².
    pub fn values(&self, s20: Option<&Words>, k: &Field) -> PointValues {
        let formulas = k.formulas();
        let [g, s, t] = self.terms(&formulas);
        let ratio = |top: &Words, bottom: Term<Field>| k.div(top, bottom.get()).map(|x| k.value(&x));
        PointValues {
            g2: k.value(&self.g2),
            s6: k.value(&self.s6),
            s10: k.value(&self.s10),
            s20: s20.map(|s20| k.value(s20)),
            j1: ratio(s.get(), g.pow(3)),
            j2: ratio(g.pow(5).get(), t),
            j3: s20.and_then(|s20| ratio(s20, t.pow(2))),
            j3_squared: ratio(&self.s20_squared(k), t.pow(4)),
        }
    }
}

impl ModuliPoint {
    pub fn from_forms([g2, s6, s10, s20]: [Elem; 4]) -> Self {
        Self { g2, s6, s10, s20 }
    }

    pub fn forms(&self) -> [&Elem; 4] {
        [&self.g2, &self.s6, &self.s10, &self.s20]
    }

    pub fn symmetric(&self) -> Gundlach {
        let Self { g2, s6, s10, .. } = self.clone();
        Gundlach { g2, s6, s10 }
    }

    /// The same surface with φ and its conjugate exchanged.
    pub fn conjugate(&self, k: &Field) -> Self {
        self.symmetric().with_s20(k.neg(&self.s20))
    }

    pub fn values(&self, k: &Field) -> PointValues {
        self.symmetric().values(Some(&self.s20), k)
    }
}
