//! Choosing the route for a curve.

use super::answer::Answer;
use super::context::{Context, Method};
use super::lift::over_quadratic_extension;
use super::rm::{self, RmCount};
use super::survey::{Survey, affine_points};
use super::{cm, direct, elliptic, general, kinds, split, subfield};
use crate::curve::{AutomorphismGroup, Quotients};
use crate::error::{ErrorKind, Result};
use crate::report::{CurveReport, REPORT_VERSION};
use crate::search::Shape;
use crate::spec::{CurveSpec, Problem, Value};

/// The whole count, which leaves its result in the report.
pub(super) async fn count(context: &Context, problem: &Problem) -> Result<()> {
    let curve = &problem.curve;
    let texts = |values: &[Value]| values.iter().map(Value::to_string).collect();
    context.edit(|report| {
        (report.version, report.genus, report.field) = (REPORT_VERSION, curve.genus(), (&curve.field).into());
        let (f, h, points) = (texts(&problem.f), texts(&problem.h), affine_points(problem));
        report.curve = CurveReport { equation: problem.equation.clone(), f, h, points };
    });
    let answer = match curve.genus() {
        1 => elliptic::count(context, curve).await?,
        _ => genus_two(context, curve).await?,
    };
    context.edit(|report| {
        if report.psi.is_none() && report.rm.as_ref().is_some_and(|rm| rm.rational == Some(true)) {
            report.psi = rm::psi_from_traces(&answer.traces, &report.ideals);
        }
        answer.write(&curve.field, report);
        report.kinds = [kinds::of_count(report), std::mem::take(&mut report.kinds)].concat();
    });
    Ok(())
}

pub(super) async fn genus_two(context: &Context, curve: &CurveSpec) -> Result<Answer> {
    let survey = Survey::new(curve);
    context.edit(|report| report.kinds = kinds::of_equation(&survey));
    let Survey { model, invariants, rm, symmetry, .. } = survey;
    let rational = rm.as_ref().and_then(|rm| rm.rational);
    let tiny = curve.field.order() <= direct::LARGEST_FIELD.into();
    let lifted = (rational == Some(false) && !tiny).then(|| over_quadratic_extension(&model)).flatten();
    let no_rm = match (&invariants, &rm, rational) {
        (None, ..) => {
            "The formulas for the invariants fail in characteristic 3 and 5, so RM was not looked for."
        }
        (_, None, _) => "The curve is not on the Humbert surface: it has no RM by Z[φ].",
        (.., None) => "The curve is on the Humbert surface, but its extra automorphisms hide how φ acts.",
        (.., Some(false)) => "The curve's RM by Z[φ] is defined only over F_q².",
        (.., Some(true)) => "The curve has RM by Z[φ] over F_q.",
    };
    context.edit(|report| (report.invariants, report.rm) = (invariants, rm));

    let has_cm = symmetry.group == AutomorphismGroup::C10;
    let splits = matches!(symmetry.quotients, Some(Quotients::Rational(_)));
    if (tiny || has_cm || splits) && rational == Some(true) && curve.field.p.bits() <= rm::MOST_BITS {
        RmCount::new(context, &model, Shape::Golden)?.show_patterns().await?;
    }
    if tiny {
        context.announce("direct", format!("The field is small enough to list. {no_rm}"));
        return direct::count(context, &model).await;
    }
    if has_cm {
        return cm::count(context, &model).await;
    }
    let rm_serves = (rational == Some(true) || lifted.is_some()) && curve.field.p >= rm::LEAST_PRIME.into();
    if let Some(below) = subfield::descend(curve).filter(|_| !rm_serves) {
        return subfield::count(context, &model, &below).await;
    }
    // Quotients over an extension are dearer than rational RM, and may be out of reach where another route is not.
    if let Some(quotients) = symmetry.quotients.filter(|_| splits || rational != Some(true)) {
        let has_other_route =
            || rational == Some(true) || lifted.is_some() || general::check_limit(context, &model).is_ok();
        match split::count(context, &model, &quotients).await {
            Err(error) if error.kind == ErrorKind::Limit && has_other_route() => {}
            result => return result,
        }
    }
    if rational == Some(true) {
        context
            .announce("rm", format!("{no_rm} So χ is fixed by ψ in Z[φ], which has about 7.2q candidates."));
        return RmCount::new(context, &model, Shape::Golden)?.count(&model).await;
    }
    if let Some(lifted) = &lifted {
        context
            .edit(|report| report.rm.iter_mut().for_each(|rm| rm.extension = Some((&lifted.field).into())));
        context.announce(
            "rm-quadratic",
            format!("{no_rm} So t = 0, and the ideals are used over F_q², where ψ is an integer."),
        );
        return RmCount::new(context, lifted, Shape::Integer)?.count(&model).await;
    }
    context.announce(
        "general",
        format!("{no_rm} So (t, s) is found modulo small primes from torsion points, and then searched for."),
    );
    if matches!(context.options.method, Method::Atkin | Method::Elkies) {
        context.warn("Atkin's and Elkies' steps need RM, so this curve was counted by Schoof's.".to_owned());
    }
    general::count(context, &model, Vec::new()).await
}
