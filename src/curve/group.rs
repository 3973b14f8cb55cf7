//! What the search needs from a group of rational points.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

/// A finite abelian group whose sums are cheaper in batches.
pub(crate) trait Group {
    type Point: Copy + PartialEq;

    fn zero(&self) -> Self::Point;
    fn neg(&self, a: &Self::Point) -> Self::Point;
    fn add(&self, a: &Self::Point, b: &Self::Point) -> Self::Point;
    /// Adds `step` to every point, with one inversion for them all.
    fn add_to_all(&self, step: &Self::Point, points: &mut [Self::Point]);
    /// A word that a point shares with its negative and rarely with others. Its bits are not mixed.
    fn key(&self, a: &Self::Point) -> u64;
    fn random(&self, rng: &mut Rng) -> Self::Point;

    /// na, by doubling and adding.
    fn multiple(&self, a: &Self::Point, n: &BigInt) -> Self::Point {
        let a = if n.sign() == Sign::Minus { self.neg(a) } else { *a };
        (0..n.bits()).rev().fold(self.zero(), |sum, i| {
            let double = self.add(&sum, &sum);
            if n.magnitude().bit(i) { self.add(&double, &a) } else { double }
        })
    }

    /// x·A + y·B for each vector (x, y), sharing the doublings of A and B and the inversions.
    /// Also returns the number of group operations.
    fn combinations(
        &self,
        generators: &[Self::Point; 2],
        vectors: &[&[BigInt; 2]],
    ) -> (Vec<Self::Point>, u64) {
        let (mut sums, mut operations) = (vec![self.zero(); vectors.len()], 0);
        for (axis, mut power) in generators.iter().copied().enumerate() {
            let signed = |i: usize, a: &Self::Point| {
                if vectors[i][axis].sign() == Sign::Minus { self.neg(a) } else { *a }
            };
            for bit in 0..vectors.iter().map(|vector| vector[axis].bits()).max().unwrap_or(0) {
                let chosen: Vec<usize> =
                    (0..vectors.len()).filter(|&i| vectors[i][axis].magnitude().bit(bit)).collect();
                let mut batch: Vec<_> = chosen.iter().map(|&i| signed(i, &sums[i])).collect();
                self.add_to_all(&power, &mut batch);
                chosen.iter().zip(&batch).for_each(|(&i, sum)| sums[i] = signed(i, sum));
                power = self.add(&power, &power);
                operations += chosen.len() as u64 + 1;
            }
        }
        (sums, operations)
    }
}
