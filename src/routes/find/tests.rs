//! Searches against counting every curve of the seed's list.

use super::*;
use crate::integer::is_prime;
use crate::routes::tests::evidence;
use crate::{ErrorKind, Find};
use num_bigint::BigUint;
use serde_json::{Value, json};

fn reports(find: Find) -> Vec<Value> {
    let found = find.factor_effort(0).run().unwrap();
    found.iter().map(|count| serde_json::from_str(&count.export(crate::Format::Json)).unwrap()).collect()
}

#[test]
fn no_test_drops_a_curve_that_is_wanted() {
    use Family::*;
    let others =
        [("1000003", 8, 1), ("65537", 8, 14), ("65537", 12, 3), ("1000003", 13, 4), ("65537", 17, 2)];
    let others = others.map(|(size, discriminant, cofactor)| (discriminant, (size, Rm, cofactor, false)));
    let usual = [
        ("1000003", Rm, 1, false),
        ("16777259", Rm, 4, false),
        ("65537", Rm, 11, false),
        ("331", Rm, 1, true),
        ("7^5", Rm, 5, false),
        ("7", Rm, 1, false),
        ("1000003", General, 1, false),
        ("3^5", General, 2, false),
        ("2^61-1", Elliptic, 1, false),
        ("1000003", Elliptic, 12, true),
        ("3^7", Elliptic, 1, false),
        ("5", Elliptic, 1, false),
    ];
    for (discriminant, (size, family, cofactor, is_twist_secure)) in
        usual.map(|case| (5, case)).into_iter().chain(others)
    {
        let order = crate::quadratic::Order::with_discriminant(discriminant).unwrap();
        let (goal, field) = (
            Goal { family, order, cofactor, is_twist_secure, seed: 7 },
            crate::parse::field(size, None).unwrap(),
        );
        let find = Find::over(size)
            .genus(if family == Elliptic { 1 } else { 2 })
            .rm(family == Rm)
            .discriminant(discriminant)
            .cofactor(cofactor);
        let found = reports(find.twist_secure(is_twist_secure).seed(7).count(2));
        let is_wanted = |&number: &u64| {
            let curve = CurveSpec::new(field.clone(), Trial::numbered(number, &goal, &Field::new(&field)).f);
            let traces = evidence(&curve, Options { norms: Vec::new(), ..Options::default() })
                .unwrap()
                .answer
                .unwrap()
                .traces;
            let weil = Weil::from_traces(&field, curve.genus(), traces);
            let [order, twist] = [&weil, &weil.twist()].map(|side| side.jacobian_order().into_parts().1);
            let has_prime = |n: &BigUint, h: u32| n % h == BigUint::ZERO && is_prime(&(n / h));
            has_prime(&order, cofactor)
                && order != &field.p * cofactor
                && (!is_twist_secure || (1..=cofactor).any(|h| cofactor % h == 0 && has_prime(&twist, h)))
        };
        let numbers = Vec::from_iter(found.iter().map(|report| &report["find"]["number"]));
        assert_eq!(json!(numbers), json!(Vec::from_iter((0..).filter(is_wanted).take(2))), "{size} {goal:?}");
    }
}

#[test]
fn the_seed_decides_and_the_threads_do_not() {
    let [one, three, other] =
        [(1, 1), (1, 3), (2, 1)].map(|(seed, threads)| reports(Find::bits(40).seed(seed).threads(threads)));
    assert_eq!(one, three);
    assert_ne!(one[0]["curve"], other[0]["curve"]);
    let funnel: Funnel = serde_json::from_value(one[0]["find"]["funnel"].clone()).unwrap();
    let dropped = funnel.primes.iter().map(|prime| prime.dropped).sum::<u64>();
    assert!(
        funnel.primes[0].ell == 2 && dropped > 0 && dropped + funnel.composite < funnel.drawn,
        "{funnel:?}"
    );
}

#[test]
fn a_search_goes_on_from_its_checkpoint_and_from_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let (path, find) = (folder.path().join("search"), Find::bits(32).threads(1));
    let (first, size) = (reports(find.clone().checkpoint(&path)), || path.metadata().unwrap().len());
    let before = size();
    assert_eq!((reports(find.clone().checkpoint(&path)), size()), (first, before));
    assert_eq!(reports(find.clone().count(2).checkpoint(&path)), reports(find.clone().count(2)));
    assert!(find.cofactor(4).checkpoint(&path).run().unwrap_err().message.contains("another search"));
}

#[test]
fn what_is_impossible_is_refused() {
    for (find, kind, cause) in [
        (Find::bits(64).cofactor(2), ErrorKind::Input, "even power of 2"),
        (Find::bits(64).cofactor(4 * 65543), ErrorKind::Input, "even power of 65543"),
        (Find::bits(64).cofactor(0), ErrorKind::Input, "at least 1"),
        (Find::bits(64).count(0), ErrorKind::Input, "at least 1"),
        (Find::bits(64).genus(3), ErrorKind::Input, "1 or 2"),
        (Find::over("5^9"), ErrorKind::Input, "at least 7"),
        (
            Find::over("2^255-19").genus(1).cofactor(4).twist_secure(true),
            ErrorKind::Input,
            "higher power of 2",
        ),
        (Find::over("101").genus(1).cofactor(64), ErrorKind::Input, "Weil bounds"),
        (Find::bits(512), ErrorKind::Limit, "This search would take"),
        (Find::bits(1024).rm(false), ErrorKind::Limit, "out of reach"),
    ] {
        let error = find.run().unwrap_err();
        assert!(error.kind == kind && error.message.contains(cause), "{find:?}: {error}");
    }
}
