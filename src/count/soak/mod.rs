//! The soak: seeded curves of every kind and size class, each counted and then checked another way.
//!
//! `scripts/soak` runs it. Curve number n depends on n alone, so a failure can be run again by itself.

pub(super) mod curves;
mod exhaustive;
mod oracle;

pub(super) use oracle::BruteForce;

use super::answer::Answer;
use super::check::CheckWork;
use super::context::Context;
use super::job::Work;
use super::settle::{Known, after_search};
use super::survey::Survey;
use super::tests::{problem, run};
use super::{Method, Options, Step, Task, general};
use crate::api::runner;
use crate::error::{ErrorKind, Result};
use crate::golden::Golden;
use crate::pace::{Pace, finish, run_slice};
use crate::report::Report;
use crate::search::Vector;
use crate::spec::CurveSpec;
use curves::{KINDS, Kind, random_curve, random_field};
use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// A curve that takes longer than this has hung.
const DEADLINE: Duration = Duration::from_secs(600);

pub(super) fn count(curve: &CurveSpec, options: Options) -> Result<Report> {
    run(problem(curve.clone()), options)
}

/// (t, s), or (t, 0) in genus 1.
pub(super) fn traces(report: &Report) -> Vector {
    [&report.t, &report.s].map(|x| x.as_ref().map_or(BigInt::ZERO, |x| x.parse().unwrap()))
}

/// Runs one route that needs no tables, whatever the choice of route would be.
pub(super) fn by_route(seed: u64, route: impl AsyncFnOnce(&Context) -> Result<Answer>) -> Result<Answer> {
    let context = Context::new(Options { seed, ..Options::default() });
    let mut route = std::pin::pin!(route(&context));
    loop {
        if let Some(answer) = run_slice(route.as_mut()) {
            return answer;
        }
        for mut task in context.waiting.take().into_iter().map(|job| Task::new(job, None)) {
            let done = |step| if let Step::Done(outcome) = step { Some(outcome) } else { None };
            context.arrived.borrow_mut().extend(std::iter::repeat_with(|| task.step()).find_map(done));
        }
    }
}

/// χ from the structure of the groups and the Cartier–Manin matrix, with no search and no odd torsion.
pub(super) fn by_structure(model: &CurveSpec, seed: u64) -> Result<Answer> {
    by_route(seed, async |context| after_search(context, model, Known::Congruent(Vec::new()), "search").await)
}

/// Checks the report's answer, and names the way.
fn second_opinion(curve: &CurveSpec, report: &Report, rng: &mut Rng) -> Result<&'static str> {
    let (found, bits, genus) = (traces(report), report.field.bits, curve.genus());
    if bits <= if genus == 1 { 16 } else { 13 } {
        let oracle = BruteForce::new(curve);
        assert_eq!(found[0], oracle.t().into(), "t by brute force");
        if genus == 1 || report.route == "direct" || (bits <= 9 && rng.u8(..4) == 0) {
            assert!(genus == 1 || found[1] == oracle.s().into(), "s by brute force");
            return Ok("brute force");
        }
    }
    let model = if genus == 1 { curve.clone() } else { Survey::new(curve).model };
    if genus == 2 && report.route != "general" && bits <= 24 && (bits > 16 || rng.bool()) {
        let answer =
            by_route(rng.u64(..), async |context| general::count(context, &model, Vec::new()).await)?;
        assert_eq!(found, answer.traces, "by the general route");
        return Ok("the general route");
    }
    if genus == 2 && (bits <= 16 || (bits <= 20 && rng.u8(..4) == 0)) {
        assert_eq!(found, by_structure(&model, rng.u64(..))?.traces, "by the group's structure");
        return Ok("the group's structure");
    }
    let check = CheckWork { curve: model, pairs: vec![found.clone()], seed: rng.u64(..) };
    assert_eq!(finish(check.run(None, &Pace::new()))?.0, [found], "by the orders of curve and twist");
    Ok("an order check")
}

/// Everything else that the report claims must agree with its answer.
fn assert_consistent(report: &Report) {
    let found = traces(report);
    for congruence in &report.congruences {
        let residues = found.each_ref().map(|x| u32::try_from(x.mod_floor(&congruence.ell.into())).unwrap());
        assert!(congruence.pairs.contains(&residues), "{congruence:?}");
    }
    assert_eq!(report.psi.is_some(), report.rm.as_ref().is_some_and(|rm| rm.rational == Some(true)), "ψ");
    if let Some([m, n]) = &report.psi {
        let psi = Golden::new(m.parse::<BigInt>().unwrap(), n.parse::<BigInt>().unwrap());
        assert_eq!([psi.trace(), psi.norm()], found, "ψ");
        for ideal in &report.ideals {
            assert!(ideal.residues.contains(&ideal.ideal().unwrap().reduce(&psi)), "{ideal:?}");
        }
    }
}

/// One curve, with the options for counting it.
struct Trial {
    kind: Kind,
    curve: CurveSpec,
    options: Options,
    rng: Rng,
}

impl Trial {
    fn numbered(number: u64) -> Self {
        let (kind, mut rng) = (KINDS[number as usize % KINDS.len()], Rng::with_seed(number));
        let draw = || random_curve(kind, &random_field(kind, &mut rng), &mut rng);
        let curve = std::iter::repeat_with(draw).flatten().next().unwrap();
        let methods = [Method::Auto, Method::Auto, Method::Atkin, Method::Elkies, Method::Schoof];
        let method = rng.choice(methods).filter(|_| curve.field.order().bits() <= 40).unwrap_or_default();
        let options = Options { method, seed: rng.u64(..), threads: rng.usize(1..=3), ..Options::default() };
        Self { kind, curve, options, rng }
    }

    fn describe(&self) -> String {
        let Self {
            kind, curve: CurveSpec { field, f }, options: Options { method, seed, threads, .. }, ..
        } = self;
        let f = Vec::from_iter(f.iter().map(ToString::to_string)).join(", ");
        format!(
            "{kind:?} over {}^{}, f = [{f}], {method:?}, seed {seed}, {threads} threads",
            field.p,
            field.degree()
        )
    }

    /// The route taken, and what confirmed it. Only a large field may be refused.
    fn run(mut self) -> Result<String> {
        let report = match count(&self.curve, self.options) {
            Err(error) if error.kind == ErrorKind::Limit && self.curve.field.order().bits() > 48 => {
                return Ok("refused".to_owned());
            }
            result => result?,
        };
        assert_consistent(&report);
        let check = second_opinion(&self.curve, &report, &mut self.rng)?;
        // Many settled counts among ordinary curves would mean that the search is giving up without cause.
        let settled = report.proof.as_ref().is_some_and(|proof| proof.contains("subgroups"));
        let ending = if settled { " and settled" } else { "" };
        Ok(format!("genus {}, route {}{ending}, against {check}", report.genus, report.route))
    }
}

fn soak(numbers: Range<u64>) {
    let (mut tally, mut failures) = (BTreeMap::<String, (u64, Duration)>::new(), Vec::new());
    for number in numbers.clone() {
        let (trial, start, (sender, receiver)) = (Trial::numbered(number), Instant::now(), mpsc::channel());
        let name = format!("curve {number} ({})", trial.describe());
        let worker = std::thread::Builder::new().stack_size(8 << 20);
        worker.spawn(move || sender.send(runner::without_panics(|| trial.run())).ok()).unwrap();
        match receiver.recv_timeout(DEADLINE).unwrap_or_else(|_| panic!("{name} hung")) {
            Ok(way) => {
                let (curves, time) = tally.entry(way).or_default();
                (*curves, *time) = (*curves + 1, *time + start.elapsed());
            }
            Err(error) => {
                println!("FAILED {name}: {error}");
                failures.push(number);
            }
        }
        if start.elapsed() > DEADLINE / 200 {
            println!("slow, {:.1?}: {name}", start.elapsed());
        }
        if (number + 1 - numbers.start).is_multiple_of(1000) {
            println!("{} curves, {} failed", number + 1 - numbers.start, failures.len());
        }
    }
    tally
        .iter()
        .for_each(|(way, (curves, time))| println!("{curves:>7} in {:>6.1} s: {way}", time.as_secs_f64()));
    assert_eq!(failures, [0; 0], "`scripts/soak 1 NUMBER` runs one of these again");
}

#[test]
fn a_short_soak() {
    soak(0..100);
}

#[test]
#[ignore = "long"]
fn the_soak() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().expect("a number"));
    let first = setting("SOAK_FIRST", 0);
    soak(first..first + setting("SOAK_CURVES", 100_000));
}
