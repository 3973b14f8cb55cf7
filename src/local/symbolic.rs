//! Group arithmetic on a symbolic torsion point, in genus 1 or 2.
//!
//! The point's coordinates lie in an algebra k\[x\]/(K), one copy of the point for each root of K. The
//! generic formulas may fail for some roots and not others. The failed inversion then splits K, and the
//! work goes on with the larger part. A relation that holds for all the roots holds for those left.

use crate::field::{Field, Ring};
use crate::pace::Pace;
use crate::poly::{Frobenius, Poly, Quotient};

/// The generic formulas of a curve's group law.
pub(crate) trait GroupLaw<F: Field> {
    /// The coordinates from this index on change sign with the point.
    const FIRST_ODD: usize;

    /// What `add` is told of the curve δy² = f(x): the coefficients of f/δ, unless the law prefers others.
    fn coefficients(f: &Poly<F>, _delta: &Poly<F>, inverse: &Poly<F>, k: &F) -> Vec<Poly<F>> {
        f.iter().map(|c| inverse.scale(c, k)).collect()
    }

    /// a + b for a ≠ −b, on the curve with these coefficients. `None` if an inversion fails.
    fn add(curve: &[Poly<F>], a: &[Poly<F>], b: &[Poly<F>], ring: &Quotient<F>) -> Option<Vec<Poly<F>>>;
}

/// A point by its coordinates. Zero has none.
pub(crate) type Point<F> = Vec<Poly<F>>;

/// The points of y² = f(x)/δ over an algebra. They stand for points of y² = f(x) whose odd coordinates
/// are √δ times these, so that no square root is ever needed.
pub(crate) struct SymbolicGroup<'a, F: Field, Law> {
    ring: Quotient<'a, F>,
    /// The law's [`GroupLaw::coefficients`].
    curve: Vec<Poly<F>>,
    delta: Poly<F>,
    pace: Pace,
    law: std::marker::PhantomData<Law>,
}

impl<'a, F: Field, Law: GroupLaw<F>> SymbolicGroup<'a, F, Law> {
    /// `None` if δ is zero at most roots.
    pub fn new(modulus: &Poly<F>, f: &Poly<F>, delta: &Poly<F>, pace: &Pace, k: &'a F) -> Option<Self> {
        let mut ring = Quotient::new(modulus, k);
        let inverse = ring.persist(|ring| ring.inverse(&ring.reduce(delta)))?;
        let curve = Law::coefficients(f, delta, &inverse, k);
        Some(Self { ring, curve, delta: delta.clone(), pace: pace.clone(), law: std::marker::PhantomData })
    }

    /// The number of roots left.
    pub fn degree(&self) -> usize {
        self.ring.degree()
    }

    fn reduce(ring: &Quotient<F>, a: &[Poly<F>]) -> Point<F> {
        a.iter().map(|c| ring.reduce(c)).collect()
    }

    pub fn equal(&self, a: &Point<F>, b: &Point<F>) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.ring.reduce(&self.ring.sub(a, b)).is_zero())
    }

    pub fn neg(&self, a: &Point<F>) -> Point<F> {
        a.iter()
            .enumerate()
            .map(|(i, c)| if i < Law::FIRST_ODD { c.clone() } else { self.ring.neg(c) })
            .collect()
    }

    /// `None` if the sum is not generic at any root.
    pub async fn add(&mut self, a: &Point<F>, b: &Point<F>) -> Option<Point<F>> {
        if a.is_empty() || b.is_empty() {
            return Some([&a[..], b].concat());
        }
        self.pace.pause(0.7).await;
        let (opposite, curve) = (self.neg(b), &self.curve);
        self.ring.persist(|ring| {
            let [curve, a, b, opposite] = [curve, a, b, &opposite].map(|x| Self::reduce(ring, x));
            if a == opposite { Some(Vec::new()) } else { Law::add(&curve, &a, &b, ring) }
        })
    }

    /// na, by doubling and adding.
    pub async fn multiple(&mut self, a: &Point<F>, n: u32) -> Option<Point<F>> {
        let mut sum = Vec::new();
        for bit in (0..32 - n.leading_zeros()).rev() {
            sum = self.add(&sum, &sum).await?;
            if n >> bit & 1 == 1 {
                sum = self.add(&sum, a).await?;
            }
        }
        Some(sum)
    }

    /// na for a point of odd order ℓ, by the shorter way round.
    pub async fn multiple_modulo(&mut self, a: &Point<F>, n: u32, ell: u32) -> Option<Point<F>> {
        let n = n % ell;
        if 2 * n < ell { self.multiple(a, n).await } else { self.multiple(&self.neg(a), ell - n).await }
    }

    /// Frobenius on points, to be applied about this many times.
    pub async fn frobenius(&self, uses: usize) -> PointFrobenius<'a, F> {
        let (ring, k) = (&self.ring, self.ring.field());
        let (q, mut image_of_x) = (k.order(), ring.one());
        for bit in (0..q.bits()).rev() {
            image_of_x = ring.square_and_shift(&image_of_x, q.bit(bit));
            if ring.degree() > 200 {
                self.pace.pause(0.25 * (1.0 - bit as f64 / q.bits() as f64)).await;
            }
        }
        // (√δ)^q = δ^((q − 1)/2)·√δ.
        let character = ring.pow(&ring.reduce(&self.delta), &(q >> 1));
        self.pace.pause(0.5).await;
        PointFrobenius {
            map: Frobenius::new(ring, &image_of_x, uses * 2 * Law::FIRST_ODD),
            character,
            first_odd: Law::FIRST_ODD,
        }
    }

    /// The multiples 0, a, 2a, …, as far as `last`.
    async fn multiples(&mut self, a: &Point<F>, last: u32) -> Option<Vec<Point<F>>> {
        let mut multiples = vec![Vec::new()];
        for i in 0..last as usize {
            multiples.push(self.add(&multiples[i], a).await?);
        }
        Some(multiples)
    }

    /// The j modulo ℓ with `point` = ja, if ±j is in the list of multiples of a.
    fn look_up(&self, point: &Point<F>, multiples: &[Point<F>], ell: u32) -> Option<u32> {
        let find = |point: &Point<F>| {
            multiples.iter().position(|multiple| self.equal(multiple, point)).map(|j| j as u32)
        };
        find(point).or_else(|| Some(ell - find(&self.neg(point))?))
    }

    /// The n with `target` = n·`base`, by baby steps and giant steps. `None` unless there is one and
    /// `base` has order exactly ℓ, an odd prime.
    pub async fn logarithm(&mut self, target: &Point<F>, base: &Point<F>, ell: u32) -> Option<u32> {
        let last = (ell / 3).isqrt().max(1);
        let babies = self.multiples(base, last).await?;
        let (stride, top) = (2 * last, &babies[last as usize]);
        let giant = self.add(top, top).await?;
        let near_ell = self.multiple(&giant, (ell + last) / stride).await?;
        let excess = self.look_up(&near_ell, &babies, ell)?;
        if base.is_empty() || excess % ell != (ell + last) / stride * stride % ell {
            return None;
        }
        let mut point = target.clone();
        for step in 0..=ell / stride {
            if let Some(j) = self.look_up(&point, &babies, ell) {
                return Some((j + ell - step * stride % ell) % ell);
            }
            point = self.add(&point, &giant).await?;
        }
        None
    }

    /// Every (m, n) modulo ℓ with `target` = m·a + n·b. `None` unless a has order exactly ℓ, an odd prime.
    pub async fn relations(
        &mut self,
        target: &Point<F>,
        [a, b]: [&Point<F>; 2],
        ell: u32,
    ) -> Option<Vec<[u32; 2]>> {
        let mut multiples = self.multiples(a, ell.div_ceil(2)).await?;
        let past_half = multiples.pop()?;
        if a.is_empty() || !self.equal(&past_half, &self.neg(multiples.last()?)) {
            return None;
        }
        let (mut point, step, mut solutions) = (target.clone(), self.neg(b), Vec::new());
        for n in 0..ell {
            solutions.extend(self.look_up(&point, &multiples, ell).map(|m| [m % ell, n]));
            // Two solutions differ by a relation between a and b, and one without that is the only one.
            if n + 1 == ell || (!solutions.is_empty() && self.look_up(b, &multiples, ell).is_none()) {
                break;
            }
            point = self.add(&point, &step).await?;
        }
        Some(solutions)
    }
}

/// Frobenius on the points of a [`SymbolicGroup`].
pub(crate) struct PointFrobenius<'a, F: Field> {
    map: Frobenius<'a, F>,
    character: Poly<F>,
    first_odd: usize,
}

impl<F: Field> PointFrobenius<'_, F> {
    pub fn apply(&self, a: &Point<F>) -> Point<F> {
        let image = |(i, c): (usize, &Poly<F>)| {
            let power = self.map.apply(&self.map.ring().reduce(c));
            if i < self.first_odd { power } else { self.map.ring().mul(&power, &self.character) }
        };
        a.iter().enumerate().map(image).collect()
    }
}
