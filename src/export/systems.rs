//! Code for computer algebra systems. It defines the curve `C` and our χ as `chi`, and leaves the
//! system's own count in a comment, since at our sizes that may never end.

use crate::notation::polynomial_text;
use crate::report::Report;

/// The parts that every system's code is made from.
struct Parts {
    f: String,
    h: String,
    chi: Option<String>,
    /// `a1, a2, a3, a4, a6`, if the curve is in Weierstrass form.
    a_invariants: Option<String>,
}

impl Parts {
    fn of(report: &Report) -> Self {
        let (f, h) = (&report.curve.f, &report.curve.h);
        let in_h = |power: usize| h.get(power).map_or("0", String::as_str);
        let a_invariants = match &f[..] {
            [a6, a4, a2, one] if one == "1" && h.len() <= 2 => {
                Some([in_h(1), a2, in_h(0), a4, a6].join(", "))
            }
            _ => None,
        };
        let chi = report.charpoly.as_ref().map(|chi| polynomial_text(chi, "T"));
        Self { f: polynomial_text(f, "x"), h: polynomial_text(h, "x"), chi, a_invariants }
    }
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

pub(super) fn sage(report: &Report) -> String {
    let Parts { f, h, chi, a_invariants } = Parts::of(report);
    let size = report.field.size_text();
    let field = match &report.field.modulus {
        Some(modulus) => format!("F.<z> = GF({size}, modulus=[{}])", modulus.join(", ")),
        None => format!("F = GF({size})"),
    };
    let curve = match a_invariants {
        Some(a) => format!("C = EllipticCurve(F, [{a}])"),
        None => format!("R.<x> = F[]\nC = HyperellipticCurve(R({f}), R({h}))"),
    };
    let answer = chi.map(|chi| {
        format!("S.<T> = ZZ[]\nchi = {chi}\n# To check: C.frobenius_polynomial().list() == chi.list()")
    });
    lines([field, curve].into_iter().chain(answer))
}

pub(super) fn magma(report: &Report) -> String {
    let Parts { f, h, chi, a_invariants } = Parts::of(report);
    let p = &report.field.p;
    let field = match &report.field.modulus {
        Some(modulus) => format!("F<z> := ext<GF({p}) | Polynomial(GF({p}), [{}])>;", modulus.join(", ")),
        None => format!("F := GF({p});"),
    };
    let (curve, check) = match a_invariants {
        Some(a) => (format!("C := EllipticCurve([F | {a}]);"), "#C eq Evaluate(chi, 1);"),
        None => (
            format!("R<x> := PolynomialRing(F);\nC := HyperellipticCurve(R!({f}), R!({h}));"),
            "Coefficients(LPolynomial(C)) eq Reverse(Coefficients(chi));",
        ),
    };
    let answer =
        chi.map(|chi| format!("S<T> := PolynomialRing(Integers());\nchi := {chi};\n// To check: {check}"));
    lines([field, curve].into_iter().chain(answer))
}

pub(super) fn gp(report: &Report) -> String {
    let Parts { f, h, chi, a_invariants } = Parts::of(report);
    let (field, one) = match report.field.modulus_text() {
        Some(modulus) => (format!("z = 'z; z = ffgen(Mod(1, p)*({modulus}), 'z);\n"), "z^0"),
        None => (String::new(), "Mod(1, p)"),
    };
    let (curve, check) = match a_invariants {
        Some(a) => (format!("C = ellinit([{a}]*{one});"), "ellcard(C) == subst(chi, T, 1)"),
        None => (format!("C = [{f}, {h}]*{one};"), "hyperellcharpoly(C) == subst(chi, T, x)"),
    };
    let answer = chi.map(|chi| format!("chi = {chi};\n\\\\ To check: {check}"));
    lines([format!("x = 'x; T = 'T; p = {};\n{field}{curve}", report.field.p)].into_iter().chain(answer))
}
