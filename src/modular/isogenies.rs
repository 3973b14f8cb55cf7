//! The μ-isogenous neighbours of one point, from the simple roots of W.
//!
//! The tables give g2′, s6′ and s10′, but not the sign of s20′. That needs no fourth table. The form s20 is the
//! Wronskian of the other three, so dg2∧ds6∧ds10/s20 is the invariant volume form, which an isogeny multiplies
//! by 1/N. Hence s20′ = N·s20·det ∂(g2′, s6′, s10′)/∂(g2, s6, s10).

use super::specialize::{ReducedTable, surface_gradient};
use crate::curve::ModuliPoint;
use crate::field::{Elem, Field, Ring, Words};
use crate::poly::{Poly, Quotient};
use crate::spec::Value;
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;

/// The modular polynomials at one point. For the conjugate ideal, take the conjugate point, and conjugate the
/// neighbours too.
pub(crate) struct Isogenies<'a> {
    pub(super) table: &'a ReducedTable,
    pub point: ModuliPoint<Elem>,
    /// Monic of degree N + 1.
    pub w: Poly,
    pub n6: Poly,
    pub n10: Poly,
    partials: OnceCell<[[Poly; 3]; 4]>,
}

/// A rational neighbour. Going from it by the same ideal leads back to the start, times N to each weight.
#[derive(Clone, Debug)]
pub(crate) struct Neighbour {
    pub point: ModuliPoint,
    /// Entry \[i\]\[j\] is the derivative of (g2′, s6′, s10′)ᵢ by (g2, s6, s10)ⱼ along the surface.
    /// `None` where s20 = 0, since those three are not coordinates there.
    pub derivative: Option<[[Elem; 3]; 3]>,
}

/// A [`Neighbour`] as plain data.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct NeighbourSpec {
    /// g2′, s6′, s10′ and s20′.
    point: Vec<Value>,
    /// Row by row.
    derivative: Option<Vec<Value>>,
}

impl Neighbour {
    pub fn to_spec(&self, k: &Field) -> NeighbourSpec {
        let derivative = self.derivative.as_ref().map(|rows| k.values(&rows.as_flattened().iter().collect()));
        NeighbourSpec { point: k.values(&self.point.forms().into_iter().collect()), derivative }
    }

    pub fn from_spec(spec: &NeighbourSpec, k: &Field) -> Self {
        let [g2, s6, s10, s20] = [0, 1, 2, 3].map(|i| k.element(&spec.point[i].0));
        let rows = |all: &Vec<Value>| [0, 1, 2].map(|i| [0, 1, 2].map(|j| k.element(&all[3 * i + j].0)));
        Self { point: ModuliPoint { g2, s6, s10, s20 }, derivative: spec.derivative.as_ref().map(rows) }
    }
}

/// The neighbours at all the roots of a factor m of W at once, as elements of k\[X\]/(m).
pub(super) struct Symbolic {
    /// g2′, s6′ and s10′.
    pub forms: [Poly; 3],
    pub s20: Poly,
    /// The partial derivatives of `forms` by g2, s6, s10 and s20, as if those were independent.
    columns: [[Poly; 3]; 4],
}

impl ReducedTable {
    /// The point must lie on the surface.
    pub fn at(&self, point: &ModuliPoint<Elem>, k: &Field) -> Isogenies<'_> {
        let [w, n6, n10] = self.evaluate(point, k);
        Isogenies { table: self, point: point.clone(), w, n6, n10, partials: OnceCell::new() }
    }
}

impl Isogenies<'_> {
    /// The neighbour whose g2 is this root of W. `None` if the root is repeated.
    pub fn neighbour(&self, root: &Words, k: &Field) -> Option<Neighbour> {
        let Symbolic { forms, s20, columns } = self.symbolic(&Quotient::new(&Poly::linear(root, k), k))?;
        let value = |constant: &Poly| constant.coefficient(0, k);
        let [g2, s6, s10] = forms.each_ref().map(value);
        let gradient = surface_gradient(&self.point, k);
        let derivative = k.inverse(&gradient[3]).map(|scale| {
            let entry = |i: usize, j: usize| {
                let through_s20 = k.mul(&value(&columns[3][i]), &k.mul(&gradient[j], &scale));
                k.sub(&value(&columns[j][i]), &through_s20)
            };
            [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j)))
        });
        Some(Neighbour { point: ModuliPoint { g2, s6, s10, s20: value(&s20) }, derivative })
    }

    /// The modulus must divide W. `None` if one of its roots is a repeated root of W.
    pub(super) fn symbolic(&self, ring: &Quotient) -> Option<Symbolic> {
        let k = ring.field();
        let at = |polynomial: &Poly| polynomial.rem(ring.modulus(), k);
        let slope = |polynomial: &Poly| at(&polynomial.derivative(k));
        let scale = ring.inverse(&slope(&self.w))?;
        let [s6, s10] = [&self.n6, &self.n10].map(|numerator| ring.mul(&at(numerator), &scale));

        // Differentiate W(g2′) = 0, and s′·W′(g2′) = N(g2′) for s6 and s10.
        let curvature = slope(&self.w.derivative(k));
        let by_root =
            [(&s6, &self.n6), (&s10, &self.n10)].map(|(s, n)| slope(n).sub(&ring.mul(s, &curvature), k));
        let partials = self.partials.get_or_init(|| self.table.partials(&self.point, k));
        let columns = partials.each_ref().map(|[dw, dn6, dn10]| {
            let (root, mixed) = (ring.mul(&at(dw), &scale).neg(k), slope(dw).neg(k));
            let [ds6, ds10] = [(&s6, dn6, &by_root[0]), (&s10, dn10, &by_root[1])].map(|(s, dn, by_root)| {
                ring.mul(&ring.mul_add_mul(by_root, &root, s, &mixed).add(&at(dn), k), &scale)
            });
            [root, ds6, ds10]
        });

        // Border the columns with the gradient of the surface's equation, whose last entry is 32·s20. The
        // determinant is then 32·s20 times that of the derivative along the surface, even where s20 = 0.
        let mut bordered = Poly::zero();
        for (j, entry) in surface_gradient(&self.point, k).iter().enumerate() {
            let minor =
                determinant([0, 1, 2].map(|i| &columns[i + usize::from(i >= j)]), ring).scale(entry, k);
            bordered = if j % 2 == 1 { bordered.add(&minor, k) } else { bordered.sub(&minor, k) };
        }
        let s20 = bordered.scale(&k.div(&k.integer(self.table.norm().into()), &k.integer(32))?, k);
        Some(Symbolic { forms: [ring.x(), s6, s10], s20, columns })
    }
}

fn determinant<R: Ring>([u, v, w]: [&[R::Elem; 3]; 3], ring: &R) -> R::Elem {
    (0..3).fold(ring.zero(), |sum, i| {
        let (next, last) = ((i + 1) % 3, (i + 2) % 3);
        let minor = ring.mul_add_mul(&v[next], &w[last], &ring.neg(&v[last]), &w[next]);
        ring.add(&sum, &ring.mul(&u[i], &minor))
    })
}
