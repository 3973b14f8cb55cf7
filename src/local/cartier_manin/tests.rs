use super::*;
use crate::field::{Extension, PrimeField, Ring};
use crate::pace::finish;
use fastrand::Rng;

fn smooth_curve<F: Field>(length: usize, rng: &mut Rng, k: &F) -> Poly<F> {
    let mut polynomials = std::iter::repeat_with(|| Poly::random(length, rng, k));
    polynomials.find(|f| f.len() == length && f.is_squarefree(k)).unwrap()
}

fn recurrence<F: Field>(f: &Poly<F>, p: u64, fast: bool, k: &F) -> [BigUint; 2] {
    trace_and_determinant(finish(by_recurrence(f, p, fast, &Pace::new(), k)).unwrap(), k)
}

#[test]
fn the_recurrence_versus_the_definition() {
    let mut rng = Rng::with_seed(1);
    for p in [11u64, 13, 17, 101, 103] {
        let prime = PrimeField::<1>::new(&p.into());
        let mut cubics = (1..).map(|c| Poly::from_integers(&[c, 1, 0, 1], &prime));
        let cubic = Extension::<_, 24>::new(&prime, &cubics.find(|m| m.is_irreducible(&prime)).unwrap());
        for length in [6, 7, 6, 7] {
            let (f, g) = (smooth_curve(length, &mut rng, &prime), smooth_curve(length, &mut rng, &cubic));
            assert_eq!(
                recurrence(&f, p, false, &prime),
                trace_and_determinant(by_definition(&f, p, &prime), &prime)
            );
            assert_eq!(
                recurrence(&g, p, false, &cubic),
                trace_and_determinant(by_definition(&g, p, &cubic), &cubic)
            );
        }
    }
}

/// 223 and 227 lie on the two sides of L(L + 2) for L = 14, and 197 − 1 is a multiple of L = 7.
#[test]
fn giant_steps_versus_single_steps() {
    let mut rng = Rng::with_seed(2);
    for p in [67u64, 197, 223, 227, 3251, 65_537, 200_003] {
        let prime = PrimeField::<1>::new(&p.into());
        let quadratic =
            Extension::<_, 2>::new(&prime, &[prime.neg(&prime.non_square()), prime.zero(), prime.one()]);
        let (f, g) = (smooth_curve(6, &mut rng, &prime), smooth_curve(7, &mut rng, &quadratic));
        assert_eq!(recurrence(&f, p, true, &prime), recurrence(&f, p, false, &prime));
        assert_eq!(recurrence(&g, p, true, &quadratic), recurrence(&g, p, false, &quadratic));
    }
}
