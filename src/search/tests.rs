use super::*;
use crate::curve::Group;
use crate::golden::PrimeIdeal;
use crate::pace::{Pace, finish, run_slice};
use fastrand::Rng;
use num_bigint::BigUint;
use std::collections::BTreeSet;

/// The integers modulo a number.
struct Cyclic(i64);

impl Group for Cyclic {
    type Point = i64;
    fn zero(&self) -> i64 {
        0
    }
    fn neg(&self, a: &i64) -> i64 {
        (self.0 - a) % self.0
    }
    fn add(&self, a: &i64, b: &i64) -> i64 {
        (a + b) % self.0
    }
    fn add_to_all(&self, step: &i64, points: &mut [i64]) {
        points.iter_mut().for_each(|a| *a = self.add(a, step));
    }
    fn key(&self, a: &i64) -> u64 {
        self.neg(a).min(*a) as u64
    }
    fn random(&self, rng: &mut Rng) -> i64 {
        rng.i64(0..self.0)
    }
}

/// Exact residues, symmetric sets and other sets, for some of the small moduli.
fn random_candidates(shape: Shape, q: u64, rng: &mut Rng) -> Candidates {
    let mut candidates = Candidates::new(shape, BigUint::from(q));
    for ell in [2, 3, 5, 11, 19] {
        for ideal in PrimeIdeal::above(ell).into_iter().take(if shape == Shape::Golden { 2 } else { 1 }) {
            let field = if shape == Shape::Golden {
                ideal.residue_field()
            } else {
                crate::golden::ResidueField::prime(ell)
            };
            let mut residues: Vec<u32> =
                (0..rng.u32(..=field.size / 3 + 1)).map(|_| rng.u32(..field.size)).collect();
            if rng.u8(..3) > 0 {
                residues.extend(residues.clone().into_iter().map(|u| field.neg(u)));
            }
            residues.sort();
            residues.dedup();
            candidates.congruences.extend((!residues.is_empty()).then(|| match shape {
                Shape::Golden => Congruence::golden(ideal, &residues),
                Shape::Integer => Congruence::integer(ell, &residues),
                Shape::Pair => {
                    Congruence::pairs(ell, &residues.iter().map(|&u| [u, 3 * u % ell]).collect::<Vec<_>>())
                }
            }));
        }
    }
    candidates
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Schedule {
    OwnTables,
    OneAfterAnother,
    SliceBySlice,
    Threads,
}

const SCHEDULES: [Schedule; 4] =
    [Schedule::OwnTables, Schedule::OneAfterAnother, Schedule::SliceBySlice, Schedule::Threads];

/// The solutions of all the shards, and the baby steps that each made.
fn in_shards(
    group: &Cyclic,
    equation: &Equation<Cyclic>,
    candidates: &Candidates,
    shards: usize,
    memory: u64,
    schedule: Schedule,
) -> (Option<Vec<Vector>>, Vec<u64>) {
    let resources = Resources { shards, one_table: schedule != Schedule::OwnTables, memory };
    let tables: Vec<_> = (0..shards).map(|_| Babies::default()).collect();
    let shard = &async |i: usize| {
        let babies = &tables[if resources.one_table { 0 } else { i }];
        solve(group, equation, candidates, (i, resources), babies, &Pace::new()).await.unwrap()
    };
    let matches: Vec<_> = match schedule {
        Schedule::OwnTables | Schedule::OneAfterAnother => (0..shards).map(|i| finish(shard(i))).collect(),
        Schedule::Threads => std::thread::scope(|scope| {
            let threads: Vec<_> = (0..shards).map(|i| scope.spawn(move || finish(shard(i)))).collect();
            threads.into_iter().map(|thread| thread.join().unwrap()).collect()
        }),
        Schedule::SliceBySlice => {
            let (mut running, mut done) =
                (Vec::from_iter((0..shards).map(|i| Box::pin(shard(i)))), Vec::new());
            while !running.is_empty() {
                running.retain_mut(|shard| {
                    run_slice(shard.as_mut()).map(|matches| done.push(matches)).is_none()
                });
            }
            done
        }
    };
    let steps = matches.iter().map(|matches| matches.effort.baby_steps).collect();
    let solutions: Option<Vec<_>> = matches.into_iter().map(|matches| matches.solutions).collect();
    (solutions.map(|all| Vec::from_iter(BTreeSet::from_iter(all.concat()))), steps)
}

#[test]
fn shards_with_one_table_make_each_baby_step_once_and_miss_no_solution() {
    let (group, candidates) =
        (Cyclic(1_000_000_007), Candidates::new(Shape::Integer, BigUint::from(1u64 << 62)));
    let equation = Equation::<Cyclic> { generators: [1, 0], target: 12_345 };
    let expected: Vec<Vector> = (-4..=4).map(|i| [(12_345 + i * group.0).into(), 0.into()]).collect();
    let totals = [Schedule::OneAfterAnother, Schedule::SliceBySlice, Schedule::Threads].map(|schedule| {
        let (found, steps) = in_shards(&group, &equation, &candidates, 4, 1 << 28, schedule);
        assert_eq!(found.as_ref(), Some(&expected));
        assert!(schedule != Schedule::SliceBySlice || !steps.contains(&0), "{steps:?}");
        steps.iter().sum::<u64>()
    });
    assert_eq!(totals, [totals[0]; 3]);
}

#[test]
fn search_versus_trying_every_candidate() {
    let mut rng = Rng::with_seed(1);
    let mut solutions_seen = 0;
    for (shape, q, [width, height]) in [
        (Shape::Integer, 1u64 << 32, [131_072, 0]),
        (Shape::Golden, 30_011, [350, 350]),
        (Shape::Pair, 1009, [128, 4100]),
    ] {
        for round in 0..30 {
            let (candidates, group) = (random_candidates(shape, q, &mut rng), Cyclic(101));
            let group = if candidates.count() > 20_000.0 { Cyclic(1009) } else { group };
            let equation =
                Equation::<Cyclic> { generators: [1, rng.i64(30..100)], target: group.random(&mut rng) };
            let mut expected = Vec::new();
            for y in -height..=height {
                let first =
                    -width + (equation.target - y * equation.generators[1] + width).rem_euclid(group.0);
                expected.extend(
                    (first..=width)
                        .step_by(group.0 as usize)
                        .map(|x| [x.into(), y.into()])
                        .filter(|v| candidates.contains(v)),
                );
            }
            expected.sort();
            let memory = if round % 4 == 0 { 600 } else { 1 << 20 };
            for schedule in SCHEDULES {
                let found = in_shards(&group, &equation, &candidates, 1 + round % 3, memory, schedule);
                assert_eq!(found.0.as_ref(), Some(&expected), "{schedule:?} {candidates:?}");
            }
            solutions_seen += expected.len();
        }
    }
    assert!(solutions_seen > 100);
}

#[test]
fn the_work_is_near_the_square_root_of_the_candidates() {
    let mut rng = Rng::with_seed(2);
    for (shape, q) in [(Shape::Integer, 1u64 << 62), (Shape::Golden, 1 << 44), (Shape::Pair, 1 << 26)] {
        let (candidates, group) = (random_candidates(shape, q, &mut rng), Cyclic((1 << 61) - 1));
        let equation = Equation::<Cyclic> { generators: [0; 2].map(|_| group.random(&mut rng)), target: 1 };
        let resources = Resources { shards: 1, one_table: false, memory: 1 << 28 };
        let effort =
            finish(solve(&group, &equation, &candidates, (0, resources), &Babies::default(), &Pace::new()))
                .unwrap()
                .effort;
        assert!(
            (effort.baby_steps + effort.giant_steps) as f64 <= 2.0 * candidates.count().sqrt(),
            "{shape:?} {effort:?}"
        );
    }
}

#[test]
fn the_babies_are_as_many_as_their_table_was_sized_for() {
    for bits in 20..28 {
        let mut candidates = Candidates::new(Shape::Pair, BigUint::from(1u64 << bits));
        candidates.congruences.extend([2, 3, 5].map(|ell| Congruence::pairs(ell, &[[1, 1]])));
        let (group, resources) =
            (Cyclic((1 << 61) - 1), Resources { shards: 1, one_table: false, memory: 1 << 28 });
        let equation = Equation::<Cyclic> { generators: [1 << 35, 1], target: 1 };
        let effort =
            finish(solve(&group, &equation, &candidates, (0, resources), &Babies::default(), &Pace::new()))
                .unwrap()
                .effort;
        let ratio = effort.baby_steps as f64 / layout::Layout::cheapest(&candidates, resources).babies;
        assert!((0.99..1.01).contains(&ratio), "{ratio}");
    }
}

#[test]
fn a_tiny_group_is_reported_and_not_searched_for_ever() {
    let (candidates, equation) = (
        Candidates::new(Shape::Pair, BigUint::from(1u64 << 30)),
        Equation::<Cyclic> { generators: [1, 2], target: 0 },
    );
    for schedule in SCHEDULES {
        assert_eq!(in_shards(&Cyclic(7), &equation, &candidates, 3, 1 << 20, schedule).0, None);
    }
}
