//! Reading a curve y² + h·y = f, and checking that it is smooth and of genus 1 or 2.

use super::expand::{Expander, Scalar, degree_in_y, trimmed};
use super::syntax::{self, Node, Shape};
use super::token::{Span, Thousands, Token, ambiguous_comma, tokenize};
use crate::error::{Error, Result};
use crate::notation::{equation_text, polynomial_text};
use crate::spec::{CurveSpec, FieldSpec, Problem, Value};

/// y² + h·y = f.
struct Model {
    f: Vec<Scalar>,
    h: Vec<Scalar>,
}

/// The curve that `text` describes over `field`.
pub(crate) fn curve(field: &FieldSpec, text: &str) -> Result<Problem> {
    let expander = Expander::new(field, 'x');
    let problem = read_model(&expander, text).and_then(|model| check(&expander, &model));
    problem.map_err(|error| error.in_field("curve"))
}

/// Drops a name in front: `C:`, `f =` or `f(x) =`.
fn without_name(tokens: &[(Token, Span)]) -> &[(Token, Span)] {
    use Token::{Letter, Symbol};
    match tokens {
        [(Letter(_), _), (Symbol(':'), _), rest @ ..]
        | [(Letter('c' | 'e' | 'f'), _), (Symbol('='), _), rest @ ..]
        | [
            (Letter('f'), _),
            (Symbol('('), _),
            (Letter('x'), _),
            (Symbol(')'), _),
            (Symbol('='), _),
            rest @ ..,
        ]
        | rest => rest,
    }
}

fn read_model(expander: &Expander, text: &str) -> Result<Model> {
    let tokens = tokenize(text, Thousands::Plain)?;
    let tree = match without_name(&tokens) {
        [] => {
            return Err(Error::input(
                "The curve is missing: give an equation such as y^2 = x^5 - 5x^3 + 5x + 7.",
            ));
        }
        [(Token::EllipticName, _), rest @ ..] => return weierstrass(expander, &syntax::parse(rest)?),
        [(Token::CurveName, _), rest @ ..] | rest => syntax::parse(rest)?,
    };
    let Shape::List(items) = &tree.shape else {
        return from_formula(expander, &tree);
    };
    let is_polynomial = |item: &Node| matches!(item.shape, Shape::List(_)) || item.has_coordinate();
    match &items[..] {
        [f, h] if is_polynomial(f) || is_polynomial(h) => {
            check_comma(&tokens, &tree, f)?;
            Ok(Model { f: expander.polynomial(f)?, h: expander.polynomial(h)? })
        }
        [first, ..] if first.has_coordinate() => {
            check_comma(&tokens, &tree, first)?;
            Err(tree.error("There are too many commas: give an equation, f alone, or f and h."))
        }
        [_, _] | [_, _, _, _, _] => Err(ambiguous_list(expander, &tree)?),
        _ => Ok(Model { f: expander.polynomial(&tree)?, h: Vec::new() }),
    }
}

/// `x^5 + 1,500` and `x^5 + 1,5` could be f and h, or hold a number with a comma in it. Brackets around
/// the pair settle the second case.
fn check_comma(tokens: &[(Token, Span)], list: &Node, first: &Node) -> Result<()> {
    let (comma, is_bracketed) = (first.span.end, list.span.start < first.span.start);
    let numbers =
        || tokens.iter().filter(|(token, _)| matches!(token, Token::Number(_))).map(|(_, span)| span);
    let could_go_on = |span: &Span| span.start == comma + 1 && (span.len() == 3 || !is_bracketed);
    if numbers().any(|span| span.end == comma) && numbers().any(could_go_on) {
        return Err(ambiguous_comma(comma));
    }
    Ok(())
}

/// Other systems read two or five numbers as an elliptic curve's a-invariants.
fn ambiguous_list(expander: &Expander, list: &Node) -> Result<Error> {
    let elliptic = echo(expander, &weierstrass(expander, list)?);
    let listed = echo(expander, &Model { f: expander.polynomial(list)?, h: Vec::new() });
    let message = format!(
        "This list is ambiguous. As a-invariants it is {elliptic}, and as coefficients it is {listed}. \
         Write the equation."
    );
    Ok(list.error(message).suggesting(vec![elliptic, listed]))
}

/// `[a4, a6]` or `[a1, a2, a3, a4, a6]`.
fn weierstrass(expander: &Expander, list: &Node) -> Result<Model> {
    let items = if let Shape::List(items) = &list.shape { &items[..] } else { &[] };
    let invariants = items.iter().map(|item| expander.scalar(item)).collect::<Result<Vec<_>>>()?;
    let (zero, one) = (&expander.integer(0), &expander.integer(1));
    let (f, h) = match &invariants[..] {
        [a4, a6] => ([a6, a4, zero, one], [zero, zero]),
        [a1, a2, a3, a4, a6] => ([a6, a4, a2, one], [a3, a1]),
        _ => return Err(list.error("An elliptic curve is given by [a4, a6] or by [a1, a2, a3, a4, a6].")),
    };
    Ok(Model { f: f.map(Scalar::clone).into(), h: trimmed(h.map(Scalar::clone).into()) })
}

/// An equation, a formula in x and y that is to vanish, or f alone.
fn from_formula(expander: &Expander, tree: &Node) -> Result<Model> {
    let is_equation = matches!(tree.shape, Shape::Equation(..));
    if !is_equation && tree.find_letter(&|letter| letter == 'y').is_none() {
        return Ok(Model { f: expander.polynomial(tree)?, h: Vec::new() });
    }
    let expansion = expander.expand(tree)?;
    let form = "The equation must have the form y^2 + h(x)*y = f(x)";
    let [constant, linear, square] = [0, 1, 2].map(|k| expander.coefficient_of_y(&expansion, k));
    let leading = match (degree_in_y(&expansion), &square[..]) {
        (2, [leading]) => leading,
        (2, _) => return Err(tree.error(format!("{form}, but its y^2 is multiplied by a polynomial in x."))),
        (0 | 1, _) => {
            return Err(tree.error(format!("{form}, but modulo {} it has no y^2.", expander.field.p)));
        }
        (degree, _) => return Err(tree.error(format!("{form}, but it has y^{degree}."))),
    };
    let divided = |list: &[Scalar], by: &Scalar| list.iter().filter_map(|c| expander.divide(c, by)).collect();
    Ok(Model {
        f: divided(&constant, &expander.multiply(leading, &expander.integer(-1))),
        h: divided(&linear, leading),
    })
}

fn echo(expander: &Expander, model: &Model) -> String {
    let texts = |list: &[Scalar]| list.iter().map(|c| expander.text(c)).collect::<Vec<_>>();
    equation_text(&texts(&model.f), &texts(&model.h))
}

/// f + h²/4, the right side once y is replaced by y − h/2.
fn completed_square(expander: &Expander, Model { f, h }: &Model) -> Vec<Scalar> {
    let halves: Vec<_> = h.iter().filter_map(|c| expander.divide(c, &expander.integer(2))).collect();
    let mut sum = f.clone();
    sum.resize(f.len().max(2 * h.len()), expander.integer(0));
    for (i, a) in halves.iter().enumerate() {
        for (j, b) in halves.iter().enumerate() {
            sum[i + j] = expander.add(&sum[i + j], &expander.multiply(a, b));
        }
    }
    trimmed(sum)
}

fn check(expander: &Expander, model: &Model) -> Result<Problem> {
    /// Past this, squaring h would be the slow part of refusing the curve.
    const MAX_H_DEGREE: usize = 64;
    if model.h.len() > MAX_H_DEGREE + 1 {
        return Err(Error::limit(format!(
            "The degree of h in y^2 + h(x)*y = f(x) is past the limit of {MAX_H_DEGREE}."
        )));
    }
    let values = |list: &[Scalar]| -> Vec<Value> { list.iter().map(|c| c.value.clone()).collect() };
    let (equation, f) = (echo(expander, model), values(&completed_square(expander, model)));
    let name = if model.h.is_empty() { "f" } else { "f + h^2/4" };
    let read = format!("Modulo {} the curve was read as {equation}", expander.field.p);
    let Some(degree) = f.len().checked_sub(1) else {
        return Err(Error::input(format!("The curve is singular. {read}, where {name} is zero.")));
    };
    if !(3..=6).contains(&degree) {
        let genus = degree.saturating_sub(1) / 2;
        return Err(Error::input(format!(
            "Wrong genus. {read}, where {name} has degree {degree}, which means genus {genus}. Genus 2 \
             needs degree 5 or 6, and genus 1 degree 3 or 4."
        )));
    }
    let repeated = expander.arithmetic.repeated_factors(&f);
    if !repeated.is_empty() {
        let power = |(factor, times): &(Vec<Value>, usize)| {
            format!("({})^{times}", factor_text(expander.field, factor))
        };
        let repeated = repeated.iter().map(power).collect::<Vec<_>>().join("*");
        return Err(Error::input(format!(
            "The curve is singular. {read}, where {name} has the repeated factor {repeated}."
        )));
    }
    Ok(Problem {
        curve: CurveSpec { field: expander.field.clone(), f },
        f: values(&model.f),
        h: values(&model.h),
        equation,
    })
}

/// With the constants nearest to zero, so that a double root at 1 shows as x − 1.
fn factor_text(field: &FieldSpec, factor: &[Value]) -> String {
    let nearest = |value: &Value| {
        let text = value.to_string();
        match text.parse::<num_bigint::BigUint>() {
            Ok(n) if &n * 2u32 > field.p => format!("-{}", &field.p - n),
            _ => text,
        }
    };
    polynomial_text(&factor.iter().map(nearest).collect::<Vec<_>>(), "x")
}
