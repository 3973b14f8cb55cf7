//! Criterion benchmarks of the arithmetic kernels: `cargo bench --features criterion --bench kernels`.
//!
//! The kernels are private to the library, so their modules are compiled into this program. It uses only
//! a part of them, and none of their tests.
#![allow(missing_docs, unused)]

#[path = "../src/curve/mod.rs"]
mod curve;
#[path = "../src/field/mod.rs"]
mod field;
#[path = "../src/golden/mod.rs"]
mod golden;
#[path = "../src/integer/mod.rs"]
mod integer;
#[path = "../src/poly/mod.rs"]
mod poly;
#[path = "../src/report.rs"]
mod report;
#[path = "../src/spec.rs"]
mod spec;

use criterion::{Criterion, criterion_group, criterion_main};
use curve::{Group, Jacobian};
use fastrand::Rng;
use field::{Field, PrimeField, Ring};
use num_bigint::BigUint;
use poly::{Poly, Quotient};

fn kernels<const N: usize>(criterion: &mut Criterion, bits: usize, gap: u32) {
    let k = &PrimeField::<N>::new(&((BigUint::from(1u32) << bits) - gap));
    let (mut group, mut rng) = (criterion.benchmark_group(format!("{bits} bits")), Rng::with_seed(1));
    let row = Poly::random(256, &mut rng, k);
    group.bench_function("256 products", |b| b.iter(|| row.scale(&row[0], k)));
    group.bench_function("dot product of 256", |b| b.iter(|| k.dot(&row, &row)));
    group.bench_function("inverse", |b| b.iter(|| k.inverse(&row[rng.usize(..256)])));
    for degree in [50, 1000] {
        let ring = Quotient::new(&Poly::random(degree + 1, &mut rng, k), k);
        let [x, y] = [0; 2].map(|_| Poly::random(degree, &mut rng, k));
        group.bench_function(format!("product modulo degree {degree}"), |b| b.iter(|| ring.mul(&x, &y)));
        group.bench_function(format!("inverse modulo degree {degree}"), |b| b.iter(|| ring.inverse(&x)));
    }
    let jacobian =
        Jacobian::new(&Poly::random(7, &mut rng, k), k).expect("a large field has non-square values");
    let step = jacobian.random(&mut rng);
    let mut points: Vec<_> = (0..512).map(|_| jacobian.random(&mut rng)).collect();
    group.bench_function("512 sums of divisors", |b| b.iter(|| jacobian.add_to_all(&step, &mut points)));
}

fn all(criterion: &mut Criterion) {
    kernels::<1>(criterion, 64, 59);
    kernels::<2>(criterion, 127, 1);
    kernels::<4>(criterion, 255, 19);
}

criterion_group!(benches, all);
criterion_main!(benches);
