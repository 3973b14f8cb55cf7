//! The group of rational points, by chords and tangents.

use super::Elliptic;
use crate::curve::Group;
use crate::field::{Field, Ring};
use fastrand::Rng;

/// (x, y), or `None` for the point at infinity.
type Point<F> = Option<[<F as Ring>::Elem; 2]>;

impl<F: Field> Elliptic<'_, F> {
    /// The sum of a point and the one with abscissa `other`, given the slope of the line through them.
    #[inline]
    fn sum_along(&self, slope: &F::Elem, [x, y]: &[F::Elem; 2], other: &F::Elem) -> Point<F> {
        let k = self.k;
        let third = k.sub(&k.square(slope), &k.add(&k.add(x, other), &self.a2));
        Some([third, k.sub(&k.mul(slope, &k.sub(x, &third)), y)])
    }
}

impl<F: Field> Group for Elliptic<'_, F> {
    type Point = Point<F>;

    fn zero(&self) -> Point<F> {
        None
    }

    fn neg(&self, a: &Point<F>) -> Point<F> {
        a.map(|[x, y]| [x, self.k.neg(&y)])
    }

    /// A division fails exactly when the line is vertical, and then the sum is the point at infinity.
    fn add(&self, a: &Point<F>, b: &Point<F>) -> Point<F> {
        let k = self.k;
        let (Some(first @ [x, y]), Some([u, v])) = (a, b) else { return a.or(*b) };
        let slope = if x == u {
            let factor = k.add(&k.double(&k.add(x, &self.a2)), x);
            k.div(&k.add(&k.mul(&factor, x), &self.a4), &k.add(y, v))?
        } else {
            k.div(&k.sub(v, y), &k.sub(u, x))?
        };
        self.sum_along(&slope, first, u)
    }

    fn add_to_all(&self, step: &Point<F>, points: &mut [Point<F>]) {
        let (k, Some([u, v])) = (self.k, step) else { return };
        let run = |point: &Point<F>| match point {
            Some([x, _]) if x != u => k.sub(u, x),
            _ => k.one(),
        };
        let mut inverses: Vec<_> = points.iter().map(run).collect();
        k.invert_all(&mut inverses);
        for (point, inverse) in points.iter_mut().zip(&inverses) {
            *point = match &*point {
                Some(affine @ [x, y]) if x != u => self.sum_along(&k.mul(&k.sub(v, y), inverse), affine, u),
                special => self.add(special, step),
            };
        }
    }

    fn key(&self, a: &Point<F>) -> u64 {
        a.as_ref().map_or(u64::MAX, |[x, _]| self.k.fingerprint(x))
    }

    /// Over the smallest fields there may be no affine point, so the attempts are bounded.
    fn random(&self, rng: &mut Rng) -> Point<F> {
        let (k, cubic) = (self.k, self.cubic());
        let attempt = |_| {
            let x = k.random(rng);
            let y = k.sqrt(&cubic.evaluate(&x, k))?;
            Some([x, if rng.bool() { y } else { k.neg(&y) }])
        };
        (0..256).find_map(attempt)
    }
}
