//! Points of the Hilbert modular surface of Q(√5), and its map to the moduli of abelian surfaces.
//!
//! A point is a tuple of values of the forms g2, s6, s10 and s20 = s5·s15, up to scaling by their
//! weights. The first three fix the surface and s20²; the sign of s20 says which endomorphism is φ and
//! which is its conjugate. The image in the moduli of surfaces is the Humbert surface.

use crate::field::{Field, Ring};
use crate::poly::Poly;
use crate::report::PointReport;

/// The symmetric forms of Gundlach: a point of the Hilbert surface up to conjugating φ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Gundlach<E> {
    pub g2: E,
    pub s6: E,
    pub s10: E,
}

/// A point of the Hilbert surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ModuliPoint<E> {
    pub g2: E,
    pub s6: E,
    pub s10: E,
    pub s20: E,
}

impl<E: Copy + PartialEq> Gundlach<E> {
    /// The point with J1 = s6/g2³ and J2 = g2⁵/s10. `None` if J2 = 0, where J1 does not determine it.
    pub fn from_invariants<F: Field<Elem = E>>(j1: E, j2: E, k: &F) -> Option<Self> {
        Some(Self { g2: k.one(), s6: j1, s10: k.inverse(&j2)? })
    }

    /// The values (ψ4, ψ6, χ10, χ12) of the Siegel forms here.
    pub fn siegel<R: Ring<Elem = E>>(&self, ring: &R) -> Option<[E; 4]> {
        let [g, s, t] = [self.g2, self.s6, self.s10].map(|x| ring.at(x));
        let forms =
            [g * g, g * g * g - 864 * s, t.over_integer(-4)?, (3 * s * s - 2 * g * t).over_integer(12)?];
        Some(forms.map(|form| form.value))
    }

    /// The g2, s6, s10 that solve the equations of [`Gundlach::siegel`] for ψ6, χ10 and χ12, where these
    /// are linear in g2. They solve the one for ψ4 too exactly on the Humbert surface.
    pub fn pull_back<F: Field<Elem = E>>(siegel: &[E; 4], k: &F) -> Option<Self> {
        let [top, bottom] = Self::g2_fraction(siegel, k);
        Self::with_g2(k.div(&top, &bottom)?, siegel, k)
    }

    fn g2_fraction<F: Field<Elem = E>>(siegel: &[E; 4], k: &F) -> [E; 2] {
        let [psi4, psi6, chi10, chi12] = siegel.map(|x| k.at(x));
        let top = psi4.pow(3) + psi6 * psi6 - 4 * 864 * 864 * chi12;
        [3 * top, 6 * psi4 * psi6 - 8 * 864 * 864 * chi10].map(|term| term.value)
    }

    /// Whether the Humbert surface, top² = ψ4·bottom² for g2 = top/bottom, is singular at these values.
    /// Its two branches there may be conjugate, so that no point lies above.
    pub fn is_singular<F: Field<Elem = E>>(siegel: &[E; 4], k: &F) -> bool {
        Self::g2_fraction(siegel, k).iter().all(|x| k.is_zero(x))
    }

    fn with_g2<F: Field<Elem = E>>(g2: E, siegel: &[E; 4], k: &F) -> Option<Self> {
        let s6 = (k.at(g2).pow(3) - k.at(siegel[1])).over_integer(864)?.value;
        Some(Self { g2, s6, s10: (-4 * k.at(siegel[2])).value })
    }

    /// The points over the field with these Siegel values: none off the Humbert surface, and two where
    /// it crosses itself.
    pub fn above<F: Field<Elem = E>>(siegel: &[E; 4], k: &F) -> Vec<Self> {
        let mut points = Vec::from_iter(Self::pull_back(siegel, k));
        if points.is_empty() {
            let roots = Poly::new(vec![k.neg(&siegel[0]), k.zero(), k.one()], k).roots(k);
            points.extend(roots.into_iter().filter_map(|g2| Self::with_g2(g2, siegel, k)));
        }
        points.retain(|point| point.siegel(k).as_ref() == Some(siegel));
        points
    }

    /// s20² = s10·s15², with Müller's expression for s15².
    pub fn s20_squared<R: Ring<Elem = E>>(&self, ring: &R) -> E {
        let [g, s, t] = [self.g2, self.s6, self.s10].map(|x| ring.at(x));
        let (gg, ss) = (g * g, s * s);
        let cubic = ((50_000 * t + (gg * g - 1000 * s) * gg) * t + (1800 * s - 2 * gg * g) * g * ss) * t
            + (gg * g - 864 * s) * ss * ss;
        // 2 is a unit in all our rings.
        (t * cubic).over_integer(16).map_or_else(|| ring.zero(), |square| square.value)
    }

    pub fn with_s20(&self, s20: E) -> ModuliPoint<E> {
        ModuliPoint { g2: self.g2, s6: self.s6, s10: self.s10, s20 }
    }

    /// One of the two points above this one, the same every time. `None` if they are not rational.
    pub fn lift<F: Field<Elem = E>>(&self, k: &F) -> Option<ModuliPoint<E>> {
        Some(self.with_s20(k.sqrt(&self.s20_squared(k))?))
    }

    /// The forms with J1 = s6/g2³, J2 = g2⁵/s10 and J3 = s20/s10².
    pub fn report<F: Field<Elem = E>>(&self, s20: Option<E>, k: &F) -> PointReport {
        let text = |x: E| k.value(&x).to_string();
        let (g, t) = (k.at(self.g2), k.at(self.s10));
        let ratio = |top: E, bottom: E| k.div(&top, &bottom).map(text);
        PointReport {
            g2: text(self.g2),
            s6: text(self.s6),
            s10: text(self.s10),
            s20: s20.map(text),
            j1: ratio(self.s6, g.pow(3).value),
            j2: ratio(g.pow(5).value, self.s10),
            j3: s20.and_then(|s20| ratio(s20, t.pow(2).value)),
            j3_squared: ratio(self.s20_squared(k), t.pow(4).value),
        }
    }
}

impl<E: Copy + PartialEq> ModuliPoint<E> {
    pub fn symmetric(&self) -> Gundlach<E> {
        Gundlach { g2: self.g2, s6: self.s6, s10: self.s10 }
    }

    /// The same surface with φ and its conjugate exchanged.
    pub fn conjugate<R: Ring<Elem = E>>(&self, ring: &R) -> Self {
        Self { s20: ring.neg(&self.s20), ..*self }
    }

    pub fn report<F: Field<Elem = E>>(&self, k: &F) -> PointReport {
        self.symmetric().report(Some(self.s20), k)
    }
}
