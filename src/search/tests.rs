use super::*;
use crate::curve::Group;
use crate::golden::PrimeIdeal;
use crate::pace::{Pace, finish};
use fastrand::Rng;
use num_bigint::BigUint;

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
            let resources =
                Resources { shards: 1 + round % 3, memory: if round % 4 == 0 { 200 } else { 1 << 20 } };
            let shard = |i| {
                finish(solve(&group, &equation, &candidates, (i, resources), &Pace::new()))
                    .unwrap()
                    .solutions
                    .unwrap()
            };
            let mut found: Vec<_> = (0..resources.shards).flat_map(shard).collect();
            found.sort();
            found.dedup();
            expected.sort();
            assert_eq!(found, expected, "{candidates:?}");
            solutions_seen += found.len();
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
        let resources = Resources { shards: 1, memory: 1 << 28 };
        let effort =
            finish(solve(&group, &equation, &candidates, (0, resources), &Pace::new())).unwrap().effort;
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
        let (group, resources) = (Cyclic((1 << 61) - 1), Resources { shards: 1, memory: 1 << 28 });
        let equation = Equation::<Cyclic> { generators: [1 << 35, 1], target: 1 };
        let effort =
            finish(solve(&group, &equation, &candidates, (0, resources), &Pace::new())).unwrap().effort;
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
    let resources = Resources { shards: 1, memory: 1 << 20 };
    assert!(
        finish(solve(&Cyclic(7), &equation, &candidates, (0, resources), &Pace::new()))
            .unwrap()
            .solutions
            .is_none()
    );
}
