use super::pool::{Form, Pool};
use super::subgroup::PrimaryPart;
use super::*;
use crate::count::soak::curves::{Kind, random_curve};
use crate::count::soak::{BruteForce, by_route, by_structure, count, traces};
use crate::count::survey::Survey;
use crate::count::{Options, general};
use crate::curve::Group;
use crate::pace::finish;
use crate::search::Shape;
use std::collections::HashSet;

/// A product of cyclic groups of these orders.
struct Product([u64; 4]);

impl Group for Product {
    type Point = [u64; 4];

    fn zero(&self) -> [u64; 4] {
        [0; 4]
    }

    fn neg(&self, a: &[u64; 4]) -> [u64; 4] {
        std::array::from_fn(|i| (self.0[i] - a[i]) % self.0[i])
    }

    fn add(&self, a: &[u64; 4], b: &[u64; 4]) -> [u64; 4] {
        std::array::from_fn(|i| (a[i] + b[i]) % self.0[i])
    }

    fn add_to_all(&self, step: &[u64; 4], points: &mut [[u64; 4]]) {
        points.iter_mut().for_each(|point| *point = self.add(point, step));
    }

    /// Many points share it, as a test of the search's handling of collisions.
    fn key(&self, a: &[u64; 4]) -> u64 {
        a[0] * self.neg(a)[0] + a[3] * self.neg(a)[3]
    }

    fn random(&self, rng: &mut Rng) -> [u64; 4] {
        self.0.map(|order| rng.u64(..order))
    }
}

#[test]
fn subgroup_orders_versus_listing_the_subgroup() {
    let mut rng = Rng::with_seed(1);
    for (ell, orders) in [(2u32, [16, 4, 8, 2]), (3, [3, 27, 1, 9]), (5, [25, 5, 5, 5]), (43, [43, 1, 1, 43])]
    {
        for _ in 0..10 {
            let (group, mut part) = (Product(orders), PrimaryPart::new(ell.into()));
            let mut listed = HashSet::from([[0; 4]]);
            for _ in 0..5 {
                let point = group.multiple(&group.random(&mut rng), &ell.pow(rng.u32(..2)).into());
                finish(part.include(point, u64::MAX, &group, &Pace::new()));
                for _ in 0..43 {
                    listed.extend(Vec::from_iter(listed.iter().map(|a| group.add(a, &point))));
                }
                assert_eq!(part.order(), listed.len().into());
            }
        }
    }
}

#[test]
fn cosets_versus_listing_the_weil_region() {
    let (field, q, mut rng) = (FieldSpec::prime(211u32), BigInt::from(211), Rng::with_seed(2));
    let region = (-60..=60).flat_map(|t| (-850..=850).map(move |s| [t, s].map(BigInt::from)));
    let region: Vec<_> = region.filter(|pair| Shape::Pair.contains(pair, q.magnitude())).collect();
    for _ in 0..40 {
        let mut pools = [Pool::all(&field), Pool::listed(region.clone(), &field)];
        while pools[0].list_mut().is_none() {
            let (form, modulus) = (Form::order(if rng.bool() { 1 } else { -1 }, &q), rng.u32(1..240).into());
            pools.iter_mut().for_each(|pool| pool.require(&form, &modulus));
        }
        let [mut found, expected] = pools.map(|pool| pool.into_list().unwrap());
        found.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn the_cartier_manin_matrix_versus_brute_force() {
    let mut rng = Rng::with_seed(3);
    for size in ["3", "5", "17", "3^2", "3^3", "3^4", "5^3", "17^2"] {
        let field = crate::parse::problem(size, None, "x^3 - x").unwrap().curve.field;
        for _ in 0..5 {
            let curve = random_curve(Kind::Random, &field, &mut rng).unwrap();
            let oracle = BruteForce::new(&curve);
            let expected = [oracle.t(), oracle.s()].map(|x| crate::integer::residue(&x.into(), &field.p));
            assert_eq!(finish(cartier_manin::residues(&curve, &Pace::new())), Some(expected));
        }
    }
}

/// The quotients and the Jacobi sum give χ with no need of the group. Here it has to be found without them.
#[test]
fn groups_of_tiny_exponent_are_settled() {
    for (size, f) in [
        ("1000003", "x^5 + 3x^3 + x"),
        ("16777259", "x^6 + 5x^4 + 5x^2 + 1"),
        ("524287", "x^5 - x"),
        ("1019^2", "x^5 - x"),
        ("1019^2", "x^5 + 1"),
        ("1019^2", "x^6 + z"),
        ("3^8", "x^5 + 1"),
        ("3^9", "x^5 - x"),
        ("5^6", "x^5 - x"),
        ("7^4", "x^5 + 1"),
    ] {
        let curve = crate::parse::problem(size, None, f).unwrap().curve;
        let (expected, model) = (count(&curve, Options::default()).unwrap(), Survey::new(&curve).model);
        assert!(["cm", "split"].contains(&expected.route.as_str()));
        let searched =
            by_route(1, async |context| general::count(context, &model, Vec::new()).await).unwrap();
        assert_eq!(searched.traces, traces(&expected), "{f} over {size}");
        assert_eq!(by_structure(&model, 2).unwrap().traces, traces(&expected), "{f} over {size}");
    }
}

#[test]
fn what_cannot_be_settled_is_refused() {
    let model = Survey::new(&crate::parse::problem("2^127-1", None, "x^5 + 3x + 1").unwrap().curve).model;
    assert_eq!(by_structure(&model, 0).unwrap_err().kind, crate::ErrorKind::Limit);
}
