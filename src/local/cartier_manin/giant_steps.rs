//! The recurrence in about √p operations, after Bostan, Gaudry and Schost.
//!
//! A step multiplies the window by a matrix that is linear in m. For a block length L, the product
//! P_d(x) of the d steps after index xL is so a matrix of polynomials of degree d in x, and is held as
//! its values at x = 0, …, d. Lagrange's formula moves such values to any other d + 1 consecutive
//! points by one polynomial product. That gives P_{2d}(x) = P_d(x + d/L)·P_d(x), and in the end the
//! values of P_L at 0, 1, 2, …, each of which carries the window over a whole block.

use super::Run;
use crate::field::Field;
use crate::poly::product;
use std::iter::successors;

/// The degree from which doubling starts. With 7·2ⁿ, the products nearly fill their transforms.
const FIRST_DEGREE: u64 = 7;

/// The largest L = 7·2ⁿ with L(L + 2) < p, which keeps Lagrange's denominators from vanishing, and whose
/// tables fit in about 300 MB. A shorter block costs time only. It needs p > 63.
pub(super) fn block_length(p: u64, field_degree: usize) -> u64 {
    let longest = match field_degree {
        1 => 1 << 18,
        2 => 1 << 17,
        _ => 1 << 13,
    };
    let lengths = successors(Some(FIRST_DEGREE), |length| Some(2 * length));
    lengths
        .take_while(|&length| length <= longest && length * (length + 2) < p)
        .last()
        .unwrap_or(FIRST_DEGREE)
}

/// The values of a 6 × 6 matrix at consecutive points: one list for each entry, column by column.
type Samples<F> = Vec<Vec<<F as crate::field::Ring>::Elem>>;

/// Moves the values of a polynomial of degree d from 0, …, d to a, …, a + d:
/// P(a + n) = ∏ⱼ(a + n − j) · Σᵢ P(i)·wᵢ/(a + n − i), where 1/wᵢ = (−1)^(d − i)·i!·(d − i)!.
struct Shift<F: Field> {
    weights: Vec<F::Elem>,
    /// 1/(a − d), …, 1/(a + d).
    reciprocals: Vec<F::Elem>,
    scales: Vec<F::Elem>,
}

impl<F: Field> Shift<F> {
    /// `None` if the two ranges of points meet.
    fn new(a: &F::Elem, d: usize, k: &F) -> Option<Self> {
        let count_from = |first| successors(Some(first), |x| Some(k.add(x, &k.one())));
        let mut factorials = vec![k.one()];
        for (i, n) in count_from(k.one()).take(d).enumerate() {
            factorials.push(k.mul(&factorials[i], &n));
        }
        k.invert_all(&mut factorials)?;
        let weight = |i: usize| {
            let size = k.mul(&factorials[i], &factorials[d - i]);
            if (d - i).is_multiple_of(2) { size } else { k.neg(&size) }
        };
        let points: Vec<_> = count_from(k.sub(a, &k.integer(d as i64))).take(2 * d + 1).collect();
        let mut reciprocals = points.clone();
        k.invert_all(&mut reciprocals)?;
        let mut scales = vec![points[..=d].iter().fold(k.one(), |scale, x| k.mul(&scale, x))];
        for n in 0..d {
            scales.push(k.mul(&k.mul(&scales[n], &points[n + d + 1]), &reciprocals[n]));
        }
        Some(Self { weights: (0..=d).map(weight).collect(), reciprocals, scales })
    }

    fn apply(&self, values: &[F::Elem], k: &F) -> Vec<F::Elem> {
        let d = self.weights.len() - 1;
        let times =
            |a: &[F::Elem], b: &[F::Elem]| a.iter().zip(b).map(|(x, y)| k.mul(x, y)).collect::<Vec<_>>();
        times(&product(&times(values, &self.weights), &self.reciprocals, d..2 * d + 1, k), &self.scales)
    }
}

/// The sample with this number, times a column.
fn act<F: Field>(matrix: &Samples<F>, sample: usize, column: &[F::Elem; 6], k: &F) -> [F::Elem; 6] {
    std::array::from_fn(|i| k.dot(&std::array::from_fn::<_, 6, _>(|j| matrix[6 * j + i][sample]), column))
}

impl<F: Field> Run<'_, F> {
    /// Runs from index 0 over all the whole blocks below p.
    pub(super) async fn take_giant_steps(&mut self) -> Option<()> {
        let (k, length) = (self.k, block_length(self.p, self.k.degree()));
        let blocks = (self.p - 1) / length;
        // Progress is counted in samples: the doublings together move 3L of them.
        let total = (3 * length + blocks) as f64;
        let mut samples = self.first_samples(length);
        let mut d = FIRST_DEGREE;
        while d < length {
            samples = self.doubled(samples, length, 3.0 * d as f64 / total).await?;
            d *= 2;
        }
        for first in (0..blocks).step_by(length as usize + 1) {
            let (moved, fraction);
            let values = if first == 0 {
                &samples
            } else {
                fraction = (3 * length + first) as f64 / total;
                moved = self.shifted(&samples, &k.natural(&[first]), fraction).await?;
                &moved
            };
            for sample in 0..(blocks - first).min(length + 1) {
                self.window = act(values, sample as usize, &self.window, k);
            }
        }
        self.index = blocks * length;
        Some(())
    }

    fn first_samples(&self, length: u64) -> Samples<F> {
        let mut samples = vec![Vec::new(); 36];
        for x in 0..=FIRST_DEGREE {
            for (j, entries) in samples.chunks_mut(6).enumerate() {
                let mut column = std::array::from_fn(|i| self.k.integer((i == j).into()));
                self.advance(&mut column, x * length, x * length + FIRST_DEGREE);
                entries.iter_mut().zip(column).for_each(|(entry, value)| entry.push(value));
            }
        }
        samples
    }

    async fn shifted(&self, samples: &Samples<F>, a: &F::Elem, fraction: f64) -> Option<Samples<F>> {
        let shift = Shift::new(a, samples[0].len() - 1, self.k)?;
        let mut moved = Vec::new();
        for entry in samples {
            moved.push(shift.apply(entry, self.k));
            self.pause(fraction).await;
        }
        Some(moved)
    }

    /// The samples of P_{2d} from those of P_d.
    async fn doubled(&self, mut samples: Samples<F>, length: u64, fraction: f64) -> Option<Samples<F>> {
        let (k, d) = (self.k, samples[0].len() - 1);
        let (offset, next) = (k.div(&k.integer(d as i64), &k.natural(&[length]))?, k.integer(d as i64 + 1));
        let mut upper = self.shifted(&samples, &next, fraction).await?;
        let later = self.shifted(&samples, &offset, fraction).await?;
        let upper_later = self.shifted(&samples, &k.add(&offset, &next), fraction).await?;
        for (early, late) in [(&mut samples, later), (&mut upper, upper_later)] {
            for entries in early.chunks_mut(6) {
                for sample in 0..=d {
                    let column = act(&late, sample, &std::array::from_fn(|i| entries[i][sample]), k);
                    entries.iter_mut().zip(column).for_each(|(entry, value)| entry[sample] = value);
                }
                self.pause(fraction).await;
            }
        }
        samples.iter_mut().zip(upper).for_each(|(entry, rest)| entry.extend(&rest[..d]));
        Some(samples)
    }
}
