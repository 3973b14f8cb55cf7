//! The little field arithmetic that reading needs, on plain values.

use crate::field::Field;
use crate::poly::Poly;
use crate::spec::Value;

pub(super) struct Arithmetic(pub Field);

impl Arithmetic {
    pub fn sum(&self, a: &Value, b: &Value) -> Value {
        let k = &self.0;
        k.value(&k.add(&k.element(&a.0), &k.element(&b.0)))
    }

    pub fn product(&self, a: &Value, b: &Value) -> Value {
        let k = &self.0;
        k.value(&k.mul(&k.element(&a.0), &k.element(&b.0)))
    }

    pub fn reciprocal(&self, a: &Value) -> Option<Value> {
        let k = &self.0;
        Some(k.value(&k.inverse(&k.element(&a.0))?))
    }

    /// For each multiplicity above 1, the product of the factors of `f` that have it.
    pub fn repeated_factors(&self, f: &[Value]) -> Vec<(Vec<Value>, usize)> {
        let k = &self.0;
        let repeated =
            Poly::from_values(f, k).monic(k).squarefree_parts(k).into_iter().filter(|&(_, times)| times > 1);
        repeated.map(|(part, times)| (k.values(&part), times)).collect()
    }
}
