//! Dual numbers k\[ε\]/(ε²). A formula evaluated at a + ε gives its derivative as well as its value.

use super::{Field, Ring};

/// value + slope·ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dual<E> {
    pub value: E,
    pub slope: E,
}

/// The dual numbers over a field.
pub(crate) struct DualNumbers<'a, F>(pub &'a F);

impl<F: Field> DualNumbers<'_, F> {
    pub fn constant(&self, value: F::Elem) -> Dual<F::Elem> {
        Dual { value, slope: self.0.zero() }
    }
}

impl<F: Field> Ring for DualNumbers<'_, F> {
    type Elem = Dual<F::Elem>;

    fn zero(&self) -> Self::Elem {
        self.constant(self.0.zero())
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.0.one())
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.constant(self.0.integer(n))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Dual { value: self.0.add(&a.value, &b.value), slope: self.0.add(&a.slope, &b.slope) }
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Dual { value: self.0.sub(&a.value, &b.value), slope: self.0.sub(&a.slope, &b.slope) }
    }

    #[inline(never)]
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let slope = self.0.mul_add_mul(&a.value, &b.slope, &a.slope, &b.value);
        Dual { value: self.0.mul(&a.value, &b.value), slope }
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let k = self.0;
        let value = k.inverse(&a.value)?;
        Some(Dual { value, slope: k.neg(&k.mul(&a.slope, &k.square(&value))) })
    }
}
