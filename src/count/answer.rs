//! The Frobenius polynomial, as a route ends with it.

use crate::report::Report;
use crate::search::Vector;
use num_bigint::{BigInt, BigUint};

/// A proved count.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    /// (t, s) in genus 2, and (t, 0) in genus 1.
    pub traces: Vector,
    /// The strongest tool used, as [`Report::method`] names it.
    pub method: &'static str,
    /// How it was proved, in a sentence or two.
    pub proof: String,
}

impl Answer {
    /// χ from its constant term.
    fn charpoly(&self, genus: usize, q: &BigInt) -> Vec<BigInt> {
        let [t, s] = &self.traces;
        if genus == 1 { vec![q.clone(), -t, 1.into()] } else { vec![q * q, -t * q, 2 * q + s, -t, 1.into()] }
    }

    pub(super) fn write(self, q: BigUint, report: &mut Report) {
        let q = BigInt::from(q);
        let charpoly = self.charpoly(report.genus, &q);
        report.jacobian_order = Some(charpoly.iter().sum::<BigInt>().to_string());
        report.curve_points = Some((q + 1u32 - &self.traces[0]).to_string());
        report.charpoly = Some(charpoly.iter().map(BigInt::to_string).collect());
        report.t = Some(self.traces[0].to_string());
        report.s = (report.genus == 2).then(|| self.traces[1].to_string());
        (report.method, report.proof, report.proved) = (self.method.to_owned(), Some(self.proof), true);
    }
}
