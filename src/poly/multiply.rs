//! Products: by dot products for short polynomials, by transforms for long ones.

use super::Poly;
use crate::field::{Field, MAX_LOG_LENGTH, MIN_LOG_LENGTH, TransformSize};
use std::ops::Range;

/// The shortest transform with at least this many points.
pub(super) fn size_for(points: usize, terms: usize) -> TransformSize {
    TransformSize { log_length: points.next_power_of_two().ilog2().max(MIN_LOG_LENGTH), terms }
}

/// The coefficients in `range` of ab, each as one dot product.
pub(super) fn schoolbook<F: Field>(a: &[F::Elem], b: &[F::Elem], range: Range<usize>, k: &F) -> Vec<F::Elem> {
    let mut reversed = b.to_vec();
    reversed.reverse();
    let square = std::ptr::eq(a, b) && a.len() > 16;
    let coefficient = |i: usize| {
        let (a, b) =
            (&a[(i + 1).saturating_sub(b.len()).min(a.len())..], &reversed[b.len().saturating_sub(i + 1)..]);
        if !square {
            return k.dot(a, b);
        }
        // A square's terms come in equal pairs, around one in the middle.
        let count = a.len().min(b.len());
        let pairs = k.double(&k.dot(&a[..count / 2], b));
        if count % 2 == 1 { k.add(&pairs, &k.square(&a[count / 2])) } else { pairs }
    };
    // Callers often add one more coefficient.
    let mut result = Vec::with_capacity(range.len() + 1);
    for i in range {
        result.push(coefficient(i));
    }
    result
}

/// The coefficients in `range` of ab. Wrapping around is allowed wherever it misses the range.
fn by_transform<F: Field>(a: &[F::Elem], b: &[F::Elem], range: Range<usize>, k: &F) -> Vec<F::Elem> {
    let length = a.len() + b.len() - 1;
    let points = range.end.max(length - range.start).max(a.len()).max(b.len());
    let size = size_for(points, a.len().min(b.len()));
    if size.log_length > MAX_LOG_LENGTH {
        return by_halves(a, b, k)[range].to_vec();
    }
    // A product that is a little too long for the next smaller transform wraps onto its lowest
    // coefficients only. A short product finds those, and so separates the two.
    let half = 1 << (size.log_length - 1);
    let excess = length.saturating_sub(half);
    let wraps = range.len() == length
        && a.len().max(b.len()) <= half
        && 4 * excess <= half
        && size.log_length > MIN_LOG_LENGTH;
    let (size, wanted) = if wraps { (size_for(half, size.terms), 0..half) } else { (size, range) };
    let left = k.transform(a, size);
    let right = (!std::ptr::eq(a, b)).then(|| k.transform(b, size));
    let mut result = k.convolve(&[(&left, right.as_ref().unwrap_or(&left))], size, wanted);
    if wraps {
        for (i, low) in product(a, b, 0..excess, k).into_iter().enumerate() {
            result.push(k.sub(&result[i], &low));
            result[i] = low;
        }
    }
    result
}

/// For products longer than the longest transform.
fn by_halves<F: Field>(a: &[F::Elem], b: &[F::Elem], k: &F) -> Vec<F::Elem> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (low, high) = long.split_at(long.len() / 2);
    let mut result = product(low, short, 0..a.len() + b.len() - 1, k);
    let upper = product(high, short, 0..high.len() + short.len() - 1, k);
    result[low.len()..].iter_mut().zip(&upper).for_each(|(x, y)| *x = k.add(x, y));
    result
}

/// The coefficients in `range` of ab, by the fastest method.
pub(crate) fn product<F: Field>(a: &[F::Elem], b: &[F::Elem], range: Range<usize>, k: &F) -> Vec<F::Elem> {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    let nonzero = range.start..range.end.min((a.len() + b.len()).saturating_sub(1));
    let threshold =
        k.transform_threshold() * if range.end < a.len() + b.len() - a.len().min(1) { 2 } else { 1 };
    let mut result = if a.len().min(b.len()).min(nonzero.len()) < threshold {
        schoolbook(a, b, nonzero, k)
    } else {
        by_transform(a, b, nonzero, k)
    };
    result.resize(range.len(), k.zero());
    result
}

impl<F: Field> Poly<F> {
    pub fn mul(&self, other: &Self, k: &F) -> Self {
        self.mul_low(other, (self.len() + other.len()).saturating_sub(1), k)
    }

    /// The product modulo x^length.
    pub fn mul_low(&self, other: &Self, length: usize, k: &F) -> Self {
        Self::new(product(self, other, 0..length, k), k)
    }

    /// The matrix product of `rows` and `columns`, as one list by rows. Each entry is transformed once.
    pub(super) fn pair_products(rows: &[[&Self; 2]], columns: &[[&Self; 2]], k: &F) -> Vec<Self> {
        let longest = |pairs: &[[&Self; 2]]| pairs.as_flattened().iter().map(|a| a.len()).max().unwrap_or(0);
        let (shorter, length) = (longest(rows).min(longest(columns)), longest(rows) + longest(columns));
        let size = size_for(length.saturating_sub(1), 2 * shorter);
        let mut entries = Vec::new();
        if 2 * shorter < k.transform_threshold() || size.log_length > MAX_LOG_LENGTH {
            for [a, b] in rows {
                entries.extend(columns.iter().map(|[c, d]| a.mul(c, k).add(&b.mul(d, k), k)));
            }
            return entries;
        }
        let transform = |pair: &[&Self; 2]| [k.transform(pair[0], size), k.transform(pair[1], size)];
        let columns: Vec<_> = columns.iter().map(transform).collect();
        for [a, b] in rows.iter().map(transform) {
            for [c, d] in &columns {
                entries.push(Self::new(k.convolve(&[(&a, c), (&b, d)], size, 0..length - 1), k));
            }
        }
        entries
    }
}
