//! The Frobenius polynomial, as a route ends with it.

use crate::report::Report;
use crate::search::Vector;
use crate::spec::FieldSpec;
use crate::zeta::Weil;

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
    pub(super) fn write(self, field: &FieldSpec, report: &mut Report) {
        let weil = Weil::from_traces(field, report.genus, self.traces);
        report.jacobian_order = Some(weil.jacobian_order().to_string());
        report.curve_points = Some(weil.curve_points().to_string());
        report.charpoly = Some(weil.charpoly().iter().map(ToString::to_string).collect());
        (report.t, report.s) = (Some(weil.t.to_string()), weil.s.map(|s| s.to_string()));
        (report.method, report.proof, report.proved) = (self.method.to_owned(), Some(self.proof), true);
    }
}
