//! All N + 1 neighbours, in orbits under Frobenius, and the modular ideal in the paper's invariants.
//!
//! An orbit is a field k\[X\]/(m) that holds the forms of one of its neighbours. G_μ is the product of the
//! characteristic polynomials of J1′ = s6′/g2′³ over the orbits, and each is a power of a minimal polynomial:
//! so G_μ comes with its factors, and nothing is divided by an integer, which matters for small p.

use super::Isogenies;
use crate::curve::Gundlach;
use crate::field::{Field, Ring};
use crate::poly::{Poly, Quotient};
use crate::report::{MilioReport, PointReport, PolynomialsReport};

struct Orbit<'k, F: Field> {
    ring: Quotient<'k, F>,
    /// g2′, s6′ and s10′.
    forms: [Poly<F>; 3],
    s20: Option<Poly<F>>,
}

impl<F: Field> Orbit<'_, F> {
    fn ratio(&self, top: &Poly<F>, top_power: u32, bottom: &Poly<F>, bottom_power: u32) -> Option<Poly<F>> {
        let ring = &self.ring;
        ring.div(&ring.pow(top, &top_power.into()), &ring.pow(bottom, &bottom_power.into()))
    }

    fn j1(&self) -> Option<Poly<F>> {
        self.ratio(&self.forms[1], 1, &self.forms[0], 3)
    }

    fn j2(&self) -> Option<Poly<F>> {
        self.ratio(&self.forms[0], 5, &self.forms[2], 1)
    }

    fn j3(&self) -> Option<Poly<F>> {
        self.ratio(self.s20.as_ref()?, 1, &self.forms[2], 2)
    }
}

/// An element a of an orbit's field.
struct Invariant<'o, F: Field> {
    orbit: &'o Orbit<'o, F>,
    a: Poly<F>,
    minimal: Poly<F>,
}

impl<'o, F: Field> Invariant<'o, F> {
    /// In a field, any nonzero sequence L(aⁱ) with L linear has a's minimal polynomial as its least recurrence.
    /// L takes the top coefficient, so the factor X^(d−1) makes the sequence start with 1.
    fn new(orbit: &'o Orbit<'o, F>, a: Poly<F>) -> Self {
        let (ring, k, d) = (&orbit.ring, orbit.ring.field(), orbit.ring.degree());
        let sequence = ring.projections(&a, &[(&ring.one().shift_up(d - 1, k), 2 * d)]).remove(0);
        let recurrence = sequence.pade_denominator(2 * d, d - 1, k);
        // For a = 0 the reversed polynomial is 1, and only its length is lost.
        Self { orbit, a, minimal: recurrence.reverse(recurrence.len().max(2), k).monic(k) }
    }

    /// The characteristic polynomial's irreducible factors.
    fn factors(&self) -> impl Iterator<Item = &Poly<F>> {
        std::iter::repeat_n(&self.minimal, self.orbit.ring.degree() / self.minimal.degree())
    }

    /// The numerator of Σ b/(x − a) = Σ Tr(b·aⁱ)/x^(i+1) over the conjugates, and the characteristic polynomial.
    fn partial_fractions(&self, b: &Poly<F>) -> [Poly<F>; 2] {
        let ring = &self.orbit.ring;
        let (k, d) = (ring.field(), ring.degree());
        let traces = ring.projections(&self.a, &[(&ring.mul(b, &ring.modulus().derivative(k)), d)]).remove(0);
        let denominator = product(self.factors(), k);
        [denominator.mul(&traces.reverse(d, k), k).shift_down(d), denominator]
    }
}

fn product<'a, F: Field>(factors: impl Iterator<Item = &'a Poly<F>>, k: &F) -> Poly<F> {
    factors.fold(Poly::one(k), |product, factor| product.mul(factor, k))
}

/// A neighbour over the field. Its s20 is missing only behind a repeated root of W, and rarely there.
pub(crate) type RationalNeighbour<E> = (Gundlach<E>, Option<E>);

/// The neighbours of one point.
pub(crate) struct Orbits<'k, F: Field> {
    k: &'k F,
    point: Gundlach<F::Elem>,
    w: Poly<F>,
    orbits: Vec<Orbit<'k, F>>,
}

impl<F: Field> Isogenies<'_, F> {
    /// The neighbours, given W's monic irreducible factors with their multiplicities, as from [`Poly::factor`].
    /// None are found if the characteristic divides 30·N, and a repeated factor may hide some.
    pub fn orbits<'k>(&self, factors: &[(Poly<F>, usize)], k: &'k F) -> Orbits<'k, F> {
        let mut orbits = Vec::new();
        let separable = !k.is_zero(&k.integer(30 * i64::from(self.table.norm())));
        for (factor, multiplicity) in factors.iter().filter(|_| separable) {
            if *multiplicity == 1 {
                let ring = Quotient::new(factor, k);
                let found = self.symbolic(&ring);
                orbits.extend(found.map(|found| Orbit { ring, forms: found.forms, s20: Some(found.s20) }));
            } else if factor.degree() == 1 {
                orbits.extend(self.behind_repeated_root(k.neg(&factor[0]), *multiplicity, k));
            }
        }
        Orbits { k, point: self.point.symmetric(), w: self.w.clone(), orbits }
    }

    fn behind_repeated_root<'k>(&self, g2: F::Elem, multiplicity: usize, k: &'k F) -> Vec<Orbit<'k, F>> {
        let Some([w, n6, n10]) = self.blow_up(&g2, multiplicity, k) else { return Vec::new() };
        let orbit = |(factor, _): &(Poly<F>, usize)| {
            let ring = Quotient::new(factor, k);
            let scale = ring.inverse(&ring.reduce(&w.derivative(k)))?;
            let [s6, s10] = [&n6, &n10].map(|numerator| ring.mul(numerator, &scale));
            let rational = Gundlach { g2, s6: s6.coefficient(0, k), s10: s10.coefficient(0, k) };
            let s20 = if ring.degree() == 1 { self.s20_by_return(&rational, k) } else { None };
            let s20 = s20.map(|s20| Poly::constant(s20, k));
            Some(Orbit { ring, forms: [Poly::constant(g2, k), s6, s10], s20 })
        };
        w.factor(k).iter().filter_map(orbit).collect()
    }
}

impl<F: Field> Orbits<'_, F> {
    /// The lengths of the orbits, increasing. `None` unless all neighbours were found.
    pub fn lengths(&self) -> Option<Vec<u32>> {
        let mut lengths: Vec<_> = self.orbits.iter().map(|orbit| orbit.ring.degree() as u32).collect();
        lengths.sort_unstable();
        (lengths.iter().sum::<u32>() as usize == self.w.degree()).then_some(lengths)
    }

    /// The neighbours that rational isogenies lead to. With `conjugate`, the point was conjugated to read the
    /// table for μ̄, and they are conjugated back.
    pub fn rational(&self, conjugate: bool) -> Vec<RationalNeighbour<F::Elem>> {
        let k = self.k;
        let neighbour = |orbit: &Orbit<F>| {
            let [g2, s6, s10] = orbit.forms.each_ref().map(|form| form.coefficient(0, k));
            let s20 = orbit.s20.as_ref().map(|s20| s20.coefficient(0, k));
            (Gundlach { g2, s6, s10 }, s20.map(|s20| if conjugate { k.neg(&s20) } else { s20 }))
        };
        self.orbits.iter().filter(|orbit| orbit.ring.degree() == 1).map(neighbour).collect()
    }

    /// [`Orbits::rational`] as a report shows them.
    pub fn neighbours(&self, conjugate: bool) -> Vec<PointReport> {
        self.rational(conjugate).into_iter().map(|(point, s20)| point.report(s20, self.k)).collect()
    }

    /// W, G_μ and its factors, H_{μ,2}, H_{μ,3} and Milio's polynomial. `conjugate` is as for
    /// [`Orbits::rational`]: it changes the sign of the J3′ that H_{μ,3} gives.
    pub fn polynomials(&self, conjugate: bool) -> PolynomialsReport {
        let k = self.k;
        let mut report =
            PolynomialsReport { w: Some(k.texts(&self.w)), milio: self.milio(), ..Default::default() };
        if let Some(j1) = self.invariants(Orbit::j1) {
            let mut factors: Vec<_> = j1.iter().flat_map(Invariant::factors).collect();
            factors.sort_by_cached_key(|f| {
                (f.len(), f.iter().rev().flat_map(|c| k.value(c).0).collect::<Vec<_>>())
            });
            report.factors = factors.iter().map(|factor| k.texts(factor)).collect();
            report.g = Some(k.texts(&product(factors.into_iter(), k)));
            report.h2 = interpolation(&j1, &Orbit::j2, k);
            let j3 = |orbit: &Orbit<F>| orbit.j3().map(|j3| if conjugate { j3.neg(k) } else { j3 });
            report.h3 = interpolation(&j1, &j3, k);
        }
        report
    }

    fn milio(&self) -> Option<MilioReport> {
        let (k, j2) = (self.k, self.invariants(Orbit::j2)?);
        let [g2, s6, s10] = [self.point.g2, self.point.s6, self.point.s10].map(|x| k.at(x));
        let invariants =
            [g2.pow(5).over(s10)?, (g2 * g2 * s6).over(s10)?].map(|j| k.value(&j.value).to_string());
        let polynomial = product(j2.iter().flat_map(Invariant::factors), k);
        let pattern = self.lengths().filter(|_| polynomial.is_squarefree(k)).unwrap_or_default();
        Some(MilioReport { invariants, polynomial: k.texts(&polynomial), pattern })
    }

    /// An invariant on every orbit. `None` if it has a pole on one, or one is missing.
    fn invariants<'o>(&'o self, of: fn(&Orbit<'o, F>) -> Option<Poly<F>>) -> Option<Vec<Invariant<'o, F>>> {
        self.lengths()?;
        self.orbits.iter().map(|orbit| Some(Invariant::new(orbit, of(orbit)?))).collect()
    }
}

type OrbitFunction<'a, 'o, F> = &'a dyn Fn(&Orbit<'o, F>) -> Option<Poly<F>>;

/// H⁽⁰⁾ = −Σ J′·G(x)/(x − J1′) over the neighbours and H⁽¹⁾ = G′, so that J′ = −H⁽⁰⁾(J1′)/H⁽¹⁾(J1′).
fn interpolation<'o, F: Field>(
    j1: &[Invariant<'o, F>],
    of: OrbitFunction<'_, 'o, F>,
    k: &F,
) -> Option<[Vec<String>; 2]> {
    let (mut numerator, mut g) = (Poly::zero(), Poly::one(k));
    for invariant in j1 {
        let [top, bottom] = invariant.partial_fractions(&of(invariant.orbit)?);
        numerator = numerator.mul(&bottom, k).sub(&top.mul(&g, k), k);
        g = g.mul(&bottom, k);
    }
    Some([numerator, g.derivative(k)].map(|polynomial| k.texts(&polynomial.padded(g.degree(), k))))
}
