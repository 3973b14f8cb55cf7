//! The result as a LaTeX display. It needs amsmath and amssymb.

use crate::notation::{latex, polynomial_text};
use crate::report::FullReport;

pub(super) fn display(FullReport { report, .. }: &FullReport) -> String {
    let mut rows = vec![
        format!("C &\\colon {}", latex(&report.curve.equation)),
        format!("\\mathbb{{F}}_q &= {}", report.field.latex()),
    ];
    rows.extend(
        report.charpoly.iter().map(|chi| format!("\\chi(T) &= {}", latex(&polynomial_text(chi, "T")))),
    );
    rows.extend(report.curve_points.iter().map(|points| format!("\\#C(\\mathbb{{F}}_q) &= {points}")));
    if report.genus == 2 {
        rows.extend(report.jacobian_order.iter().map(|order| format!("\\#J(\\mathbb{{F}}_q) &= {order}")));
    }
    format!("\\begin{{align*}}\n  {}\n\\end{{align*}}\n", rows.join(" \\\\\n  "))
}
