//! Naming what is special about a curve of genus 2.

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::survey::Survey;
use crate::curve::AutomorphismGroup;
use crate::report::{IdealReport, Report, Texts};
use crate::zeta::weil_of;

/// The kinds that the equation shows.
pub(super) fn of_equation(survey: &Survey) -> Texts {
    let group = survey.symmetry.group;
    let automorphisms =
        (group != AutomorphismGroup::C2).then(|| format!("automorphism group {}", group.name()));
    // The groups that belong to one curve each, whose Jacobian has CM by Z[ζ5] or is isogenous to E × E with
    // E of discriminant −3 or −8.
    let is_rigid = !matches!(
        group,
        AutomorphismGroup::C2 | AutomorphismGroup::V4 | AutomorphismGroup::D4 | AutomorphismGroup::D6
    );
    let named = [
        (automorphisms.is_some(), "extra automorphisms"),
        (is_rigid, "complex multiplication"),
        (survey.is_humbert_singularity, "singular point of the Humbert surface"),
    ];
    names(&named).chain(automorphisms).collect()
}

/// The kinds that χ and the modular polynomials show, in a report that has χ.
pub(super) fn of_count(report: &Report) -> Texts {
    let Some(weil) = weil_of(report).filter(|weil| weil.genus() == 2) else { return Vec::new() };
    // If χ = h², then h(π) = 0, so the group's exponent divides h(1) = ±√#J.
    let is_square = weil.factors().iter().all(|(_, multiplicity)| multiplicity % 2 == 0);
    let has_repeated_root = |ideal: &IdealReport| {
        let repeats =
            ideal.polynomials.as_ref().is_some_and(|g| g.factors.windows(2).any(|two| two[0] == two[1]));
        repeats || ideal.note.as_ref().is_some_and(|note| note.contains("repeated root"))
    };
    let named = [
        (weil.p_rank() == 0, "supersingular"),
        (weil.p_rank() == 1, "p-rank 1"),
        (!weil.is_simple(), "split"),
        (!weil.is_simple() && is_square && weil.factors().len() == 1, "E × E"),
        (weil.is_simple() && weil.splitting_degree().is_some(), "split over an extension"),
        (is_square, "small exponent"),
        (report.ideals.iter().any(has_repeated_root), "G_μ with repeated roots"),
    ];
    names(&named).collect()
}

fn names(kinds: &[(bool, &str)]) -> impl Iterator<Item = String> {
    kinds.iter().filter(|(applies, _)| *applies).map(|&(_, name)| name.to_owned())
}
