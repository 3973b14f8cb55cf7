//! The generator, the format and the store.

use crate::error::ErrorKind;
use crate::modular::monomials::{Monomials, weights};
use crate::modular::{SHIPPED_NORMS, Table, TableStore, envelope, generate};
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

fn shipped(norm: u32) -> String {
    TableStore::default().text(norm).unwrap().into_owned()
}

fn integers(table: &Table) -> Vec<BigInt> {
    let (primes, mut integers) = (table.prime_powers(), Vec::new());
    table.for_each(&mut |negative, exponents, digits| {
        let mut n = digits.iter().rev().fold(BigUint::ZERO, |n, &digit| (n << 64) + digit);
        for ((prime, _), exponent) in primes.into_iter().zip(exponents) {
            n *= BigUint::from(prime).pow(exponent as u32);
        }
        integers.push(if negative { -BigInt::from(n) } else { n.into() });
    });
    integers
}

fn assert_regenerated(norms: &[u32], threads: usize) {
    let mut calls = Vec::new();
    let files = generate(norms, threads, |done, total| calls.push((done, total))).unwrap();
    assert_eq!(files.len(), norms.len());
    for (norm, text) in files {
        assert!(text.trim() == shipped(norm).trim(), "norm {norm} differs from the shipped table");
    }
    let ((done, total), earlier) = calls.split_last().unwrap();
    assert!(done == total && earlier.iter().all(|(done, total)| done < total) && calls.is_sorted());
}

#[test]
fn small_tables_versus_the_generator() {
    assert_regenerated(&[4, 5, 9, 11, 19, 29, 31], 2);
    for norm in [4, 5, 9, 11] {
        assert_regenerated(&[norm], 1);
    }
}

#[test]
#[ignore = "long"]
fn all_tables_versus_the_generator() {
    assert_regenerated(&SHIPPED_NORMS, 2);
}

#[test]
fn the_generator_refuses_bad_norms() {
    assert_eq!(generate(&[11, 7], 1, |_, _| ()).unwrap_err().kind, ErrorKind::Input);
    assert_eq!(generate(&[100_049], 1, |_, _| ()).unwrap_err().kind, ErrorKind::Limit);
}

#[test]
fn shipped_tables_decode_and_fit_in_12_megabytes() {
    let store = TableStore::default();
    assert!(SHIPPED_NORMS.iter().all(|&norm| store.table(norm).is_ok()));
    assert!(SHIPPED_NORMS.map(|norm| shipped(norm).len()).iter().sum::<usize>() <= 12_000_000);
}

#[test]
fn any_integers_survive_encoding() {
    let mut rng = Rng::with_seed(1);
    for norm in [4, 5, 11, 19] {
        let monomials = Monomials::for_norm(norm);
        let count = weights(norm).concat().into_iter().map(|weight| monomials.dimension(weight)).sum();
        let random = |_| {
            let bytes: Vec<_> = (0..rng.usize(..26)).map(|_| [0, 255, rng.u8(..)][rng.usize(..3)]).collect();
            BigInt::from_signed_bytes_le(&bytes) * BigInt::from(rng.i32(-1..40)).pow(rng.u32(..200))
        };
        let coefficients: Vec<_> = (0..count).map(random).collect();
        assert_eq!(integers(&Table::decode(&Table::encode(norm, &coefficients)).unwrap()), coefficients);
    }
}

#[test]
fn a_table_may_come_bare_or_through_another_editor() {
    let text = shipped(11);
    let expected = integers(&Table::decode(&text).unwrap());
    for variant in [text.split('"').nth(3).unwrap(), &text.replace('\n', "\r\n"), &format!("\u{feff}{text}")]
    {
        assert_eq!(integers(&Table::decode(variant).unwrap()), expected);
    }
}

#[test]
fn every_cut_and_every_changed_character_is_noticed() {
    let text = shipped(9).trim().to_owned();
    let payload = text.split('"').nth(3).unwrap();
    for whole in [&text, payload] {
        for (i, c) in whole.char_indices() {
            let (before, after) = (&whole[..i], &whole[i + 1..]);
            let changed = ['0', '#', '"', 'é'].into_iter().filter(|&other| other != c);
            for damaged in changed.map(|other| format!("{before}{other}{after}")).chain([before.to_owned()]) {
                assert_eq!(Table::decode(&damaged).unwrap_err().kind, ErrorKind::Table);
            }
        }
    }
}

#[test]
fn a_good_checksum_on_a_bad_body_does_no_harm() {
    let (_, body, _) = envelope::unwrap(&shipped(11)).unwrap();
    let (mut rng, mut refused) = (Rng::with_seed(2), 0);
    for _ in 0..2000 {
        let (mut body, start) = (body.clone(), rng.usize(..400));
        body[start..start + rng.usize(1..40)].fill([0, 255, rng.u8(..)][rng.usize(..3)]);
        match Table::decode(&envelope::wrap(11, &body)) {
            Ok(table) => assert_eq!(integers(&table).len(), 242),
            Err(error) => refused += usize::from(error.kind == ErrorKind::Table),
        }
    }
    assert!(refused > 1900);
    for norm in [0, 7, 19, 199, 65535] {
        assert_eq!(Table::decode(&envelope::wrap(norm, &body)).unwrap_err().kind, ErrorKind::Table);
    }
}

#[test]
fn a_directory_adds_norms_and_takes_precedence() {
    let directory = std::env::temp_dir().join(format!("humbert-store-{}", std::process::id()));
    std::fs::create_dir_all(&directory).unwrap();
    for (name, bytes) in [("5", &b"junk"[..]), ("9", b"\xff"), ("109", shipped(4).as_bytes()), ("110", b"")] {
        std::fs::write(directory.join(format!("norm-{name}.js")), bytes).unwrap();
    }
    let store = TableStore::new(Some(directory.clone()));
    assert_eq!(store.norms(), [&SHIPPED_NORMS[..], &[109]].concat());
    assert_eq!(store.table(11).unwrap().norm(), 11);
    for (norm, cause) in [(5, "damaged"), (9, "cannot be read"), (109, "norm 4"), (131, "no table")] {
        assert!(store.table(norm).unwrap_err().message.contains(cause));
    }
    std::fs::remove_dir_all(directory).unwrap();
}

#[test]
fn the_shipped_tables_are_told_from_altered_ones() {
    let table = |norm| crate::modular::TableStore::default().table(norm).unwrap();
    assert!(crate::modular::SHIPPED_NORMS.into_iter().all(|norm| table(norm).is_shipped()));
    assert!(!Table::decode(&table(11).with_wrong_coefficient(7)).unwrap().is_shipped());
}
