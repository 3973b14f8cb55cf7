//! The group of rational points, by chords and tangents.

use super::Elliptic;
use crate::curve::affine::Affine;
use crate::field::{Batch, Elem, Field, Pointwise, Ring, Slice};
use fastrand::Rng;

impl Affine for Elliptic<'_> {
    const COORDINATES: usize = 2;

    fn field(&self) -> &Field {
        self.k
    }

    /// A division fails exactly when the line is vertical, and then the sum is the point at infinity.
    fn sum(&self, a: Slice, b: Slice) -> Vec<Elem> {
        let (k, [x, y, u, v]) = (self.k, [&a[0], &a[1], &b[0], &b[1]].map(Elem::from));
        let slope = if x == u {
            let factor = k.add(&k.double(&k.add(&x, &self.a2)), &x);
            k.div(&k.add(&k.mul(&factor, &x), &self.a4), &k.add(&y, &v))
        } else {
            k.div(&k.sub(&v, &y), &k.sub(&u, &x))
        };
        slope.map_or_else(Vec::new, |slope| sum_along(&slope, [&x, &y], &k.add(&u, &self.a2), true, k))
    }

    fn generic_sums(
        &self,
        a: Vec<Batch>,
        b: Vec<Batch>,
        whole: bool,
        invert: &mut dyn FnMut(&Batch) -> Batch,
    ) -> Vec<Batch> {
        let r = &Pointwise(self.k);
        let slope = r.mul(&r.sub(&b[1], &a[1]), &invert(&r.sub(&b[0], &a[0])));
        sum_along(&slope, [&a[0], &a[1]], &r.add(&b[0], &self.k.pack_constant(&self.a2)), whole, r)
    }

    /// Over the smallest fields there may be no affine point, so the attempts are bounded.
    fn random_coordinates(&self, rng: &mut Rng) -> Vec<Elem> {
        let (k, cubic) = (self.k, self.cubic());
        let attempt = |_| {
            let x = k.random(rng);
            let y = k.sqrt(&cubic.evaluate(&x, k))?;
            Some(vec![x, if rng.bool() { y } else { k.neg(&y) }])
        };
        (0..256).find_map(attempt).unwrap_or_else(Vec::new)
    }
}

/// The sum of (x, y) and another point, given the slope of the line through them, and a₂ plus the other's abscissa.
/// Unless `whole`, only the abscissa.
fn sum_along<R: Ring>(
    slope: &R::Elem,
    [x, y]: [&R::Elem; 2],
    rest: &R::Elem,
    whole: bool,
    r: &R,
) -> Vec<R::Elem> {
    let third = r.sub(&r.square(slope), &r.add(x, rest));
    let height = whole.then(|| r.sub(&r.mul(slope, &r.sub(x, &third)), y));
    [third].into_iter().chain(height).collect()
}
