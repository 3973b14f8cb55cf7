//! The Chinese remainder theorem for distinct prime ideals.
//!
//! If eᵢ is 1 modulo the i-th ideal and 0 modulo the others, then Σ uᵢeᵢ has the residues uᵢ. The other
//! elements with those residues differ from it by multiples of the ideals' product.

use super::{Element, Order, PrimeIdeal};

impl Order {
    /// A generator of the product of the ideals.
    pub fn product(self, ideals: &[PrimeIdeal]) -> Element {
        ideals.iter().fold(Element::new(1, 0), |product, ideal| self.mul(&product, &ideal.generator()))
    }

    /// A short basis over Z of the multiples of x: M and Mω, for the balanced associate M of x.
    pub fn basis_of_multiples(self, x: Element) -> [Element; 2] {
        let first = self.balanced(x);
        let second = self.mul(&first, &Element::new(0, 1));
        [first, second]
    }
}

impl PrimeIdeal {
    /// The multiple of `others` that is 1 modulo this ideal. `None` if the ideal divides `others`.
    pub fn idempotent(self, others: &Element) -> Option<Element> {
        let inverse = self.residue_field().inverse(self.reduce(others))?;
        Some(self.order.mul(others, &self.lift(inverse)))
    }
}
