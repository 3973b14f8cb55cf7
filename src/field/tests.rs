use super::limbs::{Column, HalvesColumn, ProductSum, SHORT_BITS, mac, mac_by_halves};
use super::*;
use crate::poly::Poly;

fn edge_words() -> Vec<u64> {
    let mut rng = Rng::with_seed(1);
    [0, 1, u64::MAX, u64::MAX - 1, 1 << 32, (1 << 32) - 1, 1 << 63, rng.u64(..), rng.u64(..)].to_vec()
}

#[test]
fn products_by_halves_versus_wide_products() {
    let (mut column, mut total) = (HalvesColumn::default(), BigUint::ZERO);
    for a in edge_words() {
        for b in edge_words() {
            for c in edge_words() {
                assert_eq!(mac_by_halves(a, b, c, u64::MAX), mac(a, b, c, u64::MAX));
                column.add_product(a, b);
                total += BigUint::from(a) * b;
            }
        }
    }
    let (low, high) = column.total();
    assert_eq!((BigUint::from(high) << 128) + low, total);
}

#[test]
fn short_products_versus_products_of_limbs() {
    let (largest, mut rng) = ((1 << SHORT_BITS) - 1, Rng::with_seed(5));
    for length in [0, 1, 127, 128, 129, 1000] {
        let random: Vec<_> = (0..length + 3).map(|_| [rng.u64(..=largest)]).collect();
        for b in [random, vec![[largest]; length]] {
            let (a, mut short, mut plain) = (vec![[largest]; length], ProductSum::new(), ProductSum::new());
            short.add_short_products(&a, &b);
            a.iter().zip(&b).for_each(|(a, b)| plain.add_product(a, b));
            assert_eq!(short.limbs(), plain.limbs());
        }
    }
}

fn versus_big_integers<const N: usize>(p: BigUint) {
    let (k, mut rng) = (PrimeField::<N>::new(&p), Rng::with_seed(2));
    let number = |a: &[u64; N]| k.value(a).0.remove(0);
    let mut samples = vec![k.zero(), k.one(), k.integer(-1), k.integer(2), k.natural(&[u64::MAX; 11])];
    assert_eq!(number(&samples[4]), ((BigUint::from(1u32) << 704) - 1u32) % &p);
    samples.extend((0..20).map(|_| k.random(&mut rng)));
    for a in &samples {
        let x = number(a);
        assert_eq!(k.element(std::slice::from_ref(&x)), *a);
        assert_eq!(k.inverse(a).map(|inverse| number(&inverse)), x.modinv(&p));
        for b in &samples {
            let y = number(b);
            assert_eq!(number(&k.add(a, b)), (&x + &y) % &p);
            assert_eq!(number(&k.sub(a, b)), (&x + &p - &y) % &p);
            assert_eq!(number(&k.mul(a, b)), &x * &y % &p);
        }
        assert_eq!(number(&k.pow(a, &(&p / 3u32))), x.modpow(&(&p / 3u32), &p));
    }
    // The stored form p − 1 makes every sum as large as it can be.
    let mut largest = [0; N];
    largest.iter_mut().zip((&p - 1u32).iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    for count in [0, 1, 2, 3, 4096, 70_000] {
        let row = vec![largest; count];
        assert_eq!(k.dot(&row, &row), k.mul(&k.square(&largest), &k.integer(count as i64)));
    }
    let (row, size) = (vec![largest; 256], TransformSize { log_length: 8, terms: 256 });
    let spectrum = k.transform(&row, size);
    assert_eq!(k.convolve(&[(&spectrum, &spectrum)], size, 0..256), vec![k.dot(&row, &row); 256]);
    laws(&k);
}

fn laws<F: Field>(k: &F) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..10 {
        let [a, b, c] = [0; 3].map(|_| k.at(k.random(&mut rng)));
        assert_eq!((a * (b + c)).value, k.dot(&[a.value, c.value], &[b.value, a.value]));
        assert_eq!((a * (b * c)).value, ((a * b) * c).value);
        assert_eq!(k.pow(&a.value, k.order()), a.value);
        assert_eq!(k.element(&k.value(&a.value).0), a.value);
        if let Some(quotient) = b.over(a) {
            assert_eq!((quotient * a).value, b.value);
            assert_eq!(k.sqrt(&(a * a * k.at(k.non_square())).value), None);
        } else {
            assert!(k.is_zero(&a.value));
        }
        let root = k.sqrt(&(a * a).value).unwrap();
        assert!(root == a.value || root == (-a).value);
    }
    let [a, b] = [0; 2].map(|_| (0..64).map(|_| k.random(&mut rng)).collect::<Vec<_>>());
    let size = TransformSize { log_length: 6, terms: 64 };
    let cyclic = |i: usize| k.dot(&a, &(0..64).map(|j| b[(64 + i - j) % 64]).collect::<Vec<_>>());
    let fast = k.convolve(&[(&k.transform(&a, size), &k.transform(&b, size))], size, 3..64);
    assert_eq!(fast, (3..64).map(cyclic).collect::<Vec<_>>());
}

fn below_power_of_two(bits: usize, gap: u32) -> BigUint {
    (BigUint::from(1u32) << bits) - gap
}

#[test]
fn prime_fields_versus_big_integers() {
    for (bits, gap) in [(2, 1), (3, 3), (17, 1), (31, 1), (32, 5), (33, 9), (48, 59), (61, 1), (64, 59)] {
        versus_big_integers::<1>(below_power_of_two(bits, gap));
    }
    for (bits, gap) in [(65, 49), (97, 141), (127, 1), (128, 159)] {
        versus_big_integers::<2>(below_power_of_two(bits, gap));
    }
    versus_big_integers::<3>(below_power_of_two(192, 237));
    versus_big_integers::<4>(below_power_of_two(255, 19));
    versus_big_integers::<8>(below_power_of_two(300, 153));
    versus_big_integers::<8>(below_power_of_two(512, 569));
}

#[test]
fn extensions_and_towers_obey_the_field_laws() {
    let k = PrimeField::<1>::new(&7u32.into());
    let quadratic = Extension::<_, 2>::new(&k, &[1, 0, 1].map(|c| k.integer(c)));
    laws(&quadratic);
    laws(&Extension::<_, 24>::new(&k, &[-1, -1, 0, 0, 0, 0, 0, 1].map(|c| k.integer(c))));
    laws(&Extension::<_, 6>::new(&k, &[3, 1].map(|c| k.integer(c))));
    laws(&Extension::<_, 6>::new(&quadratic, &[-2, 0, 0, 1].map(|c| quadratic.integer(c))));
}

/// Random moduli need not be irreducible for this.
fn versus_polynomials<const CAPACITY: usize>(degrees: std::ops::RangeInclusive<usize>) {
    let (k, mut rng) = (&PrimeField::<1>::new(&(u64::MAX - 58).into()), Rng::with_seed(4));
    let mut sparse = |length: usize| -> Vec<_> {
        (0..length).map(|_| if rng.u8(..3) == 0 { k.zero() } else { k.random(&mut rng) }).collect()
    };
    for (degree, round) in degrees.flat_map(|degree| (0..20).map(move |round| (degree, round))) {
        let modulus = Poly::new([sparse(degree), vec![k.one()]].concat(), k);
        let l = Extension::<_, CAPACITY>::new(k, &modulus);
        let lengths = [degree, if round % 4 == 0 { 1 } else { degree }, degree, degree];
        let [a, b, c, d] = lengths.map(|length| Poly::new(sparse(length), k));
        let element = |a: &Poly<_>| a.rem(&modulus, k).padded(CAPACITY, k).try_into().unwrap();
        let [x, y, z, w] = [&a, &b, &c, &d].map(element);
        assert_eq!([l.mul(&x, &y), l.mul(&y, &x), l.dot(&[x], &[y, z])], [element(&a.mul(&b, k)); 3]);
        let sum = element(&a.mul(&b, k).add(&c.mul(&d, k), k));
        assert_eq!([l.dot(&[x, z], &[y, w]), l.mul_add_mul(&x, &y, &z, &w)], [sum; 2]);
        let size = TransformSize { log_length: 6, terms: 2 };
        let (left, right) = (l.transform(&[x, z], size), l.transform(&[w, y], size));
        assert_eq!(l.convolve(&[(&left, &right)], size, 1..2), [sum]);
    }
}

#[test]
fn products_in_extensions_versus_remainders_of_polynomials() {
    versus_polynomials::<2>(2..=2);
    versus_polynomials::<6>(1..=6);
    versus_polynomials::<24>(3..=24);
}

#[test]
fn dual_numbers_differentiate() {
    let k = PrimeField::<1>::new(&1009u32.into());
    let duals = DualNumbers(&k);
    let x = duals.at(Dual { value: k.integer(2), slope: k.one() });
    // (x³ + 1)/(x − 1) is 9 at x = 2, and its derivative is 12 − 9.
    let quotient = (x.pow(3) + 1).over(x - 1).unwrap().value;
    assert_eq!(quotient, Dual { value: k.integer(9), slope: k.integer(3) });
}
