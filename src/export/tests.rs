use super::pari::run_gp;
use super::*;
use crate::report::{CurveReport, FieldReport, Report};

fn texts(list: &str) -> Vec<String> {
    list.split_terminator(',').map(str::to_owned).collect()
}

fn report(size: &str, equation: &str, charpoly: &str) -> FullReport {
    let problem = crate::parse::problem(size, None, equation).unwrap();
    let [f, h] = [&problem.f, &problem.h].map(|list| list.iter().map(ToString::to_string).collect());
    FullReport::from(Report {
        charpoly: Some(texts(charpoly)).filter(|charpoly| !charpoly.is_empty()),
        genus: problem.curve.genus(),
        field: FieldReport::from(&problem.curve.field),
        curve: CurveReport { equation: problem.equation, f, h, points: None },
        ..Report::default()
    })
}

const OVER_19: &str = "3x^6 + 18x^5 + 15x^4 + 12x^3 + x^2 + 5x + 18";

#[test]
fn pari_runs_our_code_and_judges_the_answer() {
    for (size, equation, charpoly, verdict) in [
        ("19", OVER_19, "361,-76,22,-4,1", "1"),
        ("19", OVER_19, "361,76,22,4,1", "0"),
        ("59", "y^2 + xy = x^3 + 54x + 31", "59,-15,1", "1"),
        ("9", "y^2 + xy = x^5 + (z+1)x + z", "81,27,11,3,1", "1"),
        ("25", "x^3 + zx + 1", "25,2,1", "1"),
        ("7", "2x^4 + x + 1", "7,1,1", "1"),
    ] {
        let code = export(&report(size, equation, charpoly), Format::Gp).replace("\\\\ To check: ", "");
        // Pasting it a second time must work too.
        let Some(printed) = run_gp(&code.repeat(2)) else { return };
        assert_eq!(printed, format!("{verdict}\n").repeat(2), "{code}");
    }
}

#[test]
fn code_for_other_systems() {
    let full = report("9", "y^2 + xy = x^5 + (z+1)x + z", "");
    let sage = "F.<z> = GF(3^2, modulus=[1, 0, 1])\nR.<x> = F[]\nC = HyperellipticCurve(R(x^5 + (z + 1)*x + z), R(x))\n";
    assert_eq!(export(&full, Format::Sage), sage);
    let full = report("59", "y^2 + xy = x^3 + 54x + 31", "59,-15,1");
    assert!(
        export(&full, Format::Magma)
            .starts_with("F := GF(59);\nC := EllipticCurve([F | 1, 0, 0, 54, 31]);\n")
    );
    assert!(export(&full, Format::Latex).contains("\\chi(T) &= T^{2} - 15 T + 59"));
}

#[test]
fn json_reads_back_and_text_says_what_is_known() {
    let full = report("19", OVER_19, "361,-76,22,-4,1");
    let json = export(&full, Format::Json);
    assert_eq!(export(&serde_json::from_str(&json).unwrap(), Format::Json), json);
    assert!(export(&full, Format::Text).contains("= 2^4 * 19\n"));
    assert!(export(&report("19", OVER_19, ""), Format::Text).contains("not determined yet"));
}
