//! The little field arithmetic that reading needs, on plain values, so that the parser is compiled once.

use crate::field::{Field, with_field};
use crate::poly::Poly;
use crate::spec::{FieldSpec, Value};

pub(super) trait Arithmetic {
    fn sum(&self, a: &Value, b: &Value) -> Value;
    fn product(&self, a: &Value, b: &Value) -> Value;
    fn reciprocal(&self, a: &Value) -> Option<Value>;
    /// For each multiplicity above 1, the product of the factors of `f` that have it.
    fn repeated_factors(&self, f: &[Value]) -> Vec<(Vec<Value>, usize)>;
}

impl<F: Field> Arithmetic for F {
    fn sum(&self, a: &Value, b: &Value) -> Value {
        self.value(&self.add(&self.element(&a.0), &self.element(&b.0)))
    }

    fn product(&self, a: &Value, b: &Value) -> Value {
        self.value(&self.mul(&self.element(&a.0), &self.element(&b.0)))
    }

    fn reciprocal(&self, a: &Value) -> Option<Value> {
        Some(self.value(&self.inverse(&self.element(&a.0))?))
    }

    fn repeated_factors(&self, f: &[Value]) -> Vec<(Vec<Value>, usize)> {
        let parts = Poly::new(self.elements(f), self).monic(self).squarefree_parts(self);
        let repeated = parts.into_iter().filter(|&(_, times)| times > 1);
        repeated.map(|(part, times)| (self.values(&part.padded(part.degree() + 1, self)), times)).collect()
    }
}

pub(super) fn arithmetic(field: &FieldSpec) -> Box<dyn Arithmetic> {
    with_field!(field, |k| Box::new(k.clone()))
}
