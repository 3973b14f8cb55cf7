use super::*;
use crate::api::runner;
use crate::error::Result;
use crate::examples::random_rm_curve;
use crate::golden::Golden;
use crate::integer::random_prime;
use crate::modular::TableStore;
use crate::report::{PrimeType, Report};
use crate::spec::{CurveSpec, FieldSpec, Problem};
use fastrand::Rng;
use num_bigint::BigInt;

/// The count as the command line makes it.
pub(super) fn run(problem: Problem, options: Options) -> Result<Report> {
    let threads = options.threads;
    runner::run(Session::new(problem, options)?, &TableStore::new(None), threads, &())
}

pub(super) fn problem(curve: CurveSpec) -> Problem {
    Problem { f: curve.f.clone(), h: Vec::new(), equation: String::new(), curve }
}

fn psi(report: &Report) -> Golden {
    let [m, n] = report.psi.clone().unwrap().map(|x| x.parse::<BigInt>().unwrap());
    Golden::new(m, n)
}

#[test]
fn rm_vectors() {
    for line in include_str!("../../tests/vectors/rm5.jsonl").lines() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let f = row["f"].to_string().replace('"', "");
        let problem = crate::parse::problem(row["p"].as_str().unwrap(), None, &f).unwrap();
        let [report, auto] = [Method::Elkies, Method::Auto]
            .map(|method| run(problem.clone(), Options { method, ..Options::default() }).unwrap());
        assert_eq!(auto.charpoly, report.charpoly);
        assert_eq!(serde_json::json!(report.charpoly), row["charpoly"]);
        // Conjugating everything at once is equally right.
        let conjugated = serde_json::json!(report.psi) != row["psi"];
        for ideal in report.ideals.iter().filter(|ideal| ideal.phi.is_some()) {
            let phi = ideal.phi.map(|phi| if conjugated { (ideal.ell + 1 - phi) % ideal.ell } else { phi });
            let same =
                |known: &&serde_json::Value| known["norm"] == ideal.norm && known["phi"] == phi.unwrap();
            let Some(known) = row["ideals"].as_array().unwrap().iter().find(same) else { continue };
            assert_eq!(serde_json::json!(ideal.pattern), known["pattern"]);
            assert!(ideal.residues.iter().any(|&u| known["u"] == u));
            assert_eq!(ideal.note, None);
            assert!(ideal.prime_type == PrimeType::Atkin || ideal.residues.len() == 1);
        }
    }
}

/// Finds ψ by a search with no congruences, then compares every step's residue with it.
fn residues_versus_plain_search(curves: usize, bits: std::ops::Range<u64>, schoof_norms: u32) {
    let mut rng = Rng::with_seed(bits.start);
    let (mut exact, mut given_up) = (0, 0);
    for seed in 0..curves as u64 {
        let field = FieldSpec::prime(random_prime(rng.u64(bits.clone()), &mut rng, |p| *p > 300u32.into()));
        let curve = random_rm_curve(&field, seed).unwrap();
        let plain = run(
            problem(curve.clone()),
            Options { method: Method::Atkin, norms: Vec::new(), ..Default::default() },
        )
        .unwrap();
        if plain.psi.is_none() || plain.search.is_none() {
            continue;
        }
        let rm = ideals::find_rm(&survey::Survey::new(&curve).model).unwrap();
        let steps = [4, 5, 9, 11, 19, 29, 31, 41, 49, 59].into_iter().flat_map(|norm| {
            let schoof = (norm <= schoof_norms).then_some((norm, ideals::IdealStep::Schoof));
            (norm <= 19 || u64::from(norm) % 7 == seed % 7)
                .then_some((norm, ideals::IdealStep::Elkies))
                .into_iter()
                .chain(schoof)
        });
        for (norm, step) in steps {
            let unknown = |ideal: crate::golden::PrimeIdeal| {
                crate::report::IdealReport::unknown(ideal.residue_field(), Some(ideal))
            };
            let work = ideals::IdealWork {
                field: field.clone(),
                curve: Box::new(rm.clone()),
                ideals: crate::golden::PrimeIdeal::of_norm(norm).into_iter().map(unknown).collect(),
                step,
            };
            let table = Some(TableStore::new(None).text(norm).map(Into::into));
            for ideal in
                crate::pace::finish(job::Work::run(work, table, &crate::pace::Pace::new())).unwrap().ideals
            {
                // Where χ has RM by both ψ and its conjugate, the plain search may name either.
                let right = ideal.residues.contains(&ideal.ideal().unwrap().reduce(&psi(&plain)));
                assert!(
                    right || plain.search.as_ref().unwrap().survivors > 1,
                    "{step:?} {ideal:?} {curve:?}"
                );
                let note = ideal.note.unwrap_or_default();
                assert!(!note.contains("was not used"), "{note} {curve:?}");
                exact += usize::from(ideal.step != "atkin");
                given_up += usize::from(note.contains("given up"));
            }
        }
    }
    assert!(
        exact > 3 * curves && given_up * if bits.start > 16 { 50 } else { 5 } < exact,
        "{given_up} steps given up, {exact} exact"
    );
}

#[test]
fn residues_on_small_fields() {
    residues_versus_plain_search(40, 9..14, 11);
}

#[test]
fn residues_on_medium_fields() {
    residues_versus_plain_search(24, 20..27, 11);
}

#[test]
#[ignore = "long"]
fn residues_on_thousands_of_curves() {
    residues_versus_plain_search(4000, 10..17, 11);
    residues_versus_plain_search(1000, 17..30, 19);
}

#[test]
fn torsion_versus_plain_search() {
    let mut rng = Rng::with_seed(1);
    for round in 0..8 {
        let p = random_prime(if round == 0 { 17 } else { rng.u64(13..18) }, &mut rng, |_| true);
        let f: Vec<u32> = (0..6 + round % 2).map(|_| rng.u32(1..4000)).collect();
        let problem = crate::parse::problem(&p.to_string(), None, &format!("{f:?}")).unwrap();
        let (model, report) =
            (survey::Survey::new(&problem.curve).model, run(problem, Options::default()).unwrap());
        let traces = [report.t, report.s].map(|x| x.unwrap().parse::<BigInt>().unwrap());
        let k = &crate::field::PrimeField::<1>::new(&p);
        let f = crate::poly::Poly::new(crate::field::Field::elements(k, &model.f), k);
        for ell in [2, 3, 5].into_iter().chain((round == 0).then_some(7)) {
            let (pairs, _) =
                crate::pace::finish(crate::local::schoof::pairs(&f, ell, &crate::pace::Pace::new(), k))
                    .unwrap();
            assert_eq!(
                pairs,
                [traces.each_ref().map(|x| crate::golden::ResidueField::prime(ell).integer(x))]
            );
        }
    }
}

#[test]
fn all_methods_agree_whether_or_not_the_rm_is_rational() {
    for p in ["1099511627791", "1099511627803", "1099511627873", "1099511628029"] {
        let count = |method, threads| {
            let problem = crate::parse::problem(p, None, "x^5 - 5x^3 + 5x + 7").unwrap();
            run(problem, Options { method, threads, seed: threads as u64, ..Default::default() }).unwrap()
        };
        let auto = count(Method::Auto, 1);
        assert_eq!(auto.route, if p.ends_with(['1', '9']) { "rm" } else { "rm-quadratic" });
        for (method, name) in
            [(Method::Atkin, "atkin"), (Method::Elkies, "elkies"), (Method::Schoof, "schoof")]
        {
            let report = count(method, 3);
            assert_eq!((&report.charpoly, report.method.as_str()), (&auto.charpoly, name));
        }
    }
}

#[test]
fn counting_in_the_prime_field_versus_counting_in_the_extension() {
    for size in ["2053^3", "65539^2"] {
        let count =
            |curve| run(crate::parse::problem(size, None, curve).unwrap(), Options::default()).unwrap();
        let (below, above) = (count("x^5 + 3x^2 + x + 7"), count("(x + z)^5 + 3(x + z)^2 + (x + z) + 7"));
        assert_eq!((below.route.as_str(), above.route.as_str()), ("subfield", "general"));
        assert_eq!(below.charpoly, above.charpoly);
    }
}
