//! Small extensions of a curve's field, for its Weierstrass points and for √5.

use crate::field::{Extension, Field, Ring};
use crate::poly::{Poly, horner};

/// An extension of degree 1 to 6.
pub(crate) type Tower<F> = Extension<F, 6>;
pub(crate) type TowerElem<F> = <Tower<F> as Ring>::Elem;

impl<F: Field> Tower<F> {
    /// The smallest extension in which `a` is a square, and a root of it there.
    pub fn with_sqrt(a: &F::Elem, k: &F) -> (Self, TowerElem<F>) {
        let tower = match k.sqrt(a) {
            Some(root) => Self::new(k, &Poly::linear(&root, k)),
            None => Self::new(k, &[k.neg(a), k.zero(), k.one()]),
        };
        let root = tower.generator();
        (tower, root)
    }

    pub fn lift(&self, a: &Poly<F>) -> Poly<Self> {
        a.map(|c| self.embed(c), self)
    }

    /// `a` as a polynomial over the base, if it is one.
    pub fn descend(&self, a: &Poly<Self>) -> Option<Poly<F>> {
        Some(Poly::new(a.iter().map(|c| self.restrict(c)).collect::<Option<_>>()?, self.base()))
    }

    /// The polynomials aᵢ over the base with a = Σ aᵢzⁱ.
    pub fn components(&self, a: &Poly<Self>) -> Vec<Poly<F>> {
        (0..self.relative_degree()).map(|i| a.map(|c| c[i], self.base())).collect()
    }
}

/// A field that holds one root of a curve's polynomial.
pub(crate) struct WeierstrassField<F: Field> {
    pub tower: Tower<F>,
    pub root: TowerElem<F>,
}

impl<F: Field> WeierstrassField<F> {
    /// For a monic irreducible factor of degree at most 6.
    pub fn new(factor: &Poly<F>, k: &F) -> Self {
        let tower = Tower::new(k, factor);
        Self { root: tower.generator(), tower }
    }

    /// The same with √5 as well, which is also returned. `None` if that needs a degree above 6.
    pub fn with_root5(factor: &Poly<F>, k: &F) -> Option<(Self, TowerElem<F>)> {
        let five = k.integer(5);
        let rational = k.sqrt(&five);
        if rational.is_some() || factor.degree().is_multiple_of(2) {
            let field = Self::new(factor, k);
            let l = &field.tower;
            let root5 = rational.map(|root| l.embed(&root)).or_else(|| l.sqrt(&l.embed(&five)))?;
            return Some((field, root5));
        }
        if factor.degree() > 3 {
            return None;
        }
        // The degrees are coprime, so z = root + √5 generates. With factor(z − √5) = a(z) − √5·b(z), its
        // minimal polynomial is a² − 5b², and √5 = a/b.
        let (mut a, mut b) = (Poly::zero(), Poly::zero());
        for c in factor.iter().rev() {
            let next = a.shift_up(1, k).add(&b.scale(&five, k), k).add(&Poly::constant(*c, k), k);
            (b, a) = (b.shift_up(1, k).add(&a, k), next);
        }
        let tower = Tower::new(k, &a.mul(&a, k).sub(&b.mul(&b, k).scale(&five, k), k));
        let z = tower.generator();
        let root5 = tower.div(&horner(&tower.lift(&a), &z, &tower), &horner(&tower.lift(&b), &z, &tower))?;
        Some((Self { root: tower.sub(&z, &root5), tower }, root5))
    }
}
