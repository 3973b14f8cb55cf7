//! Estimates of how long steps take, in seconds on one native thread.
//!
//! The planner needs them only to within a small factor. Each is the count of a step's main operations
//! with a constant fitted to measurements.

use crate::spec::FieldSpec;

/// The costs over one field.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// One field multiplication.
    pub product: f64,
    /// One butterfly of a transform, over all its primes and components.
    butterfly: f64,
    /// log₂ q.
    pub bits: f64,
}

impl Costs {
    pub fn new(field: &FieldSpec) -> Self {
        let (limbs, degree) = (field.p.bits().div_ceil(64) as f64, field.degree() as f64);
        let extension = match field.degree() {
            1 => 1.0,
            2 => 5.0,
            _ => 15.0 + degree * (degree + 6.0),
        };
        let primes = ((2 * field.p.bits() + 14) as f64 / 29.8).ceil();
        Self {
            product: (1.5 + 3.5 * limbs * limbs) * 1e-9 * extension,
            butterfly: 1.4e-9 * primes * (1.5 * degree - 0.5),
            bits: field.order().bits() as f64,
        }
    }

    /// One batched step of the search, with its visit to the table.
    pub fn search_step(&self, genus: usize) -> f64 {
        40e-9 + self.product * if genus == 1 { 9.0 } else { 40.0 }
    }

    /// One product in k\[x\]/(m) for m of this degree.
    pub fn modular_product(&self, degree: f64) -> f64 {
        let schoolbook = self.product * degree * (0.6 * degree + 12.0);
        schoolbook.min(degree * (10.0 * self.butterfly * degree.log2() + 8.0 * self.product))
    }

    /// Evaluating the modular polynomial of one ideal, and finding its pattern.
    pub fn pattern(&self, norm: f64) -> f64 {
        3e-4 + norm.powi(3) * (6e-9 + 0.15 * self.product)
            + (self.bits + 1.5 * norm) * self.modular_product(norm)
    }

    /// Finding the kernel, of this many points, of a map of this degree.
    fn kernel(&self, degree: f64, points: f64) -> f64 {
        let samples = 2.0 * degree * degree / 3.0;
        let series = 3000.0 * degree * degree * self.product;
        let resultants = samples * degree * (degree / 3.0 + 15.0) * self.product;
        series
            + resultants
            + 4.0 * samples.log2() * self.modular_product(samples)
            + 4.0 * points.sqrt() * self.modular_product(points)
    }

    /// Applying Frobenius this often, and making this many group operations, on a kernel of this size.
    fn symbolic(&self, points: f64, images: f64, operations: f64) -> f64 {
        let degree = points / 2.0;
        let products = 2.2 * self.bits
            + (3.0 * images * self.bits).min(4.0 * (images * degree).sqrt())
            + operations * (35.0 + 3.0 * degree.log2());
        products * self.modular_product(degree)
    }

    /// Elkies' step on one ideal.
    pub fn elkies(&self, norm: f64) -> f64 {
        1e-3 + self.kernel(2.0 * norm.sqrt(), norm) + self.symbolic(norm, 1.0, 2.0 * norm.sqrt())
    }

    /// Schoof's step on J\[μ\].
    pub fn schoof(&self, norm: f64) -> f64 {
        1e-3 + self.kernel(2.1 * norm, norm * norm) + self.symbolic(norm * norm, 2.0, 3.0 * norm.sqrt())
    }

    /// Schoof's step on J\[ℓ\].
    pub fn torsion(&self, ell: f64) -> f64 {
        self.kernel(2.0 * ell * ell, ell.powi(4)) + self.symbolic(ell.powi(4), 4.0, 2.0 * ell)
    }
}
