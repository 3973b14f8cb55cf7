use super::*;
use crate::field::{Field, PrimeField, Ring};
use crate::poly::Poly;
use fastrand::Rng;

type Small = PrimeField<1>;

/// One prime of each class modulo 5.
fn fields() -> [Small; 4] {
    [1_000_081u32, 1_000_037, 1_000_003, 1_000_039].map(|p| Small::new(&p.into()))
}

#[test]
fn formulas_versus_cantor() {
    let mut rng = Rng::with_seed(1);
    for p in [37u32, 41, 1_000_003] {
        let k = &Small::new(&p.into());
        for length in [6, 7, 6, 7] {
            let f = Poly::random(length, &mut rng, k);
            let Some(jacobian) = Jacobian::new(&f, k).filter(|_| f.degree() >= 5 && f.is_squarefree(k))
            else {
                continue;
            };
            let step = jacobian.random(&mut rng);
            let mut points: Vec<_> = (0..100).map(|_| jacobian.random(&mut rng)).collect();
            points.extend([step, jacobian.neg(&step)]);
            let expected: Vec<_> =
                points.iter().map(|a| jacobian.cantor(&a.unwrap(), &step.unwrap())).collect();
            assert_eq!(points.iter().map(|a| jacobian.add(a, &step)).collect::<Vec<_>>(), expected);
            jacobian.add_to_all(&step, &mut points);
            assert_eq!(points, expected);
        }
    }
}

#[test]
fn invariants_of_the_family_and_their_pullback() {
    let k = &fields()[0];
    let a = k.at(k.integer(7));
    let invariants = IgusaClebsch::of(&Poly::from_integers(&[28, 20, 0, -20, 0, 4], k), k).unwrap();
    let expected = [
        k.at(k.integer(5600)),
        k.at(k.integer(640_000)),
        -5_120_000 * (9 * a * a - 236),
        (3125 << 20) * (a * a - 4).pow(2),
    ];
    assert_eq!(invariants.0, expected.map(|term| term.value));

    let point = Gundlach::above(&invariants.siegel(k).unwrap(), k)[0];
    let (j1, j2) = (
        k.at(point.s6).over(k.at(point.g2).pow(3)).unwrap(),
        k.at(point.g2).pow(5).over(k.at(point.s10)).unwrap(),
    );
    let base = 3 * j1 * j1 * j2 - 2;
    let igusa =
        [64 * j2 * base.pow(5), 4 * j2 * base.pow(3), j2 * base * base * (4 * j1 * j1 * j2 + 288 * j1 - 3)];
    assert_eq!(invariants.igusa(k).unwrap(), igusa.map(|term| term.over_integer(8).unwrap().value));
}

#[test]
fn a_curve_built_from_moduli_has_those_moduli() {
    let mut rng = Rng::with_seed(2);
    for k in &fields() {
        for _ in 0..8 {
            let point = Gundlach::from_invariants(k.random(&mut rng), k.random(&mut rng), k).unwrap();
            let found = match RealMultiplication::of(&inert_model(&point.curve(k).unwrap(), k).unwrap(), k) {
                RealMultiplication::Rational(curve) if point.lift(k).is_some() => curve.point.symmetric(),
                RealMultiplication::Conjugated(found) if point.lift(k).is_none() => found,
                _ => panic!("the RM was not recognised"),
            };
            let [expected, found] = [point, found].map(|point| point.report(None, k));
            assert_eq!(
                (found.j1, found.j2, found.j3_squared),
                (expected.j1, expected.j2, expected.j3_squared)
            );
        }
        assert!(matches!(
            RealMultiplication::of(&Poly::random(7, &mut rng, k), k),
            RealMultiplication::Absent
        ));
    }
}

/// The order of φD is not known here, but φ² = φ + 1 can be seen through the map for 2φ².
#[test]
fn phi_satisfies_its_equation() {
    let mut rng = Rng::with_seed(3);
    for k in &fields() {
        let family = (k.is_square(&k.integer(5))).then(|| Poly::from_integers(&[7, 5, 0, -5, 0, 1], k));
        for f in (0..4).map(|_| random_rm_curve(&mut rng, k).unwrap()).chain(family).collect::<Vec<_>>() {
            let curve = RmCurve::new(&inert_model(&f, k).unwrap(), k).unwrap();
            assert_eq!(k.square(&curve.root_of_discriminant), IgusaClebsch::of(&f, k).unwrap().0[3]);
            let jacobian = Jacobian::new(&f, k).unwrap();
            let (square, l) = curve.endomorphism(&crate::golden::Golden::new(2, 2), k).unwrap();
            let [divisor, image] =
                jacobian.random_with_image(&curve.doubled_phi(k).unwrap().0, &mut Rng::with_seed(4)).unwrap();
            let [same, second] =
                jacobian.random_with_image(&square.descend(&l).unwrap(), &mut Rng::with_seed(4)).unwrap();
            assert_eq!((same, second), (divisor, jacobian.add(&divisor, &image)));
        }
    }
}

#[test]
fn the_map_of_a_multiple_versus_the_group_law() {
    let (k, mut rng) = (&fields()[0], Rng::with_seed(5));
    let f = inert_model(&Poly::random(6, &mut rng, k), k).unwrap();
    let root = f.roots(k)[0];
    let (weierstrass, jacobian) =
        (WeierstrassField::new(&Poly::linear(&root, k), k), Jacobian::new(&f, k).unwrap());
    let (x, y) = (1..).map(|x| k.integer(x)).find_map(|x| Some((x, k.sqrt(&f.evaluate(&x, k))?))).unwrap();
    let slope = k.div(&y, &k.sub(&x, &root)).unwrap();
    let divisor = Some(Mumford {
        u: [k.mul(&x, &root), k.neg(&k.add(&x, &root))],
        v: [k.neg(&k.mul(&slope, &root)), slope],
    });
    for n in [3, 5] {
        let expansion = Expansion::of_multiple(&f, &weierstrass, n, &k.random(&mut rng), k).unwrap();
        let map = expansion.rational_map(&weierstrass.tower).unwrap().descend(&weierstrass.tower).unwrap();
        assert_eq!(map.apply(|c| c.evaluate(&x, k), &y, k), jacobian.multiple(&divisor, &n.into()));
    }
}
