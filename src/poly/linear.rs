//! Gaussian elimination, for the small linear systems that polynomial problems lead to.

use crate::field::Field;

/// Brings rows of equal length to reduced echelon form, drops the zero ones, and returns the pivots' columns.
pub(crate) fn row_reduce<F: Field>(rows: &mut Vec<Vec<F::Elem>>, k: &F) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let rank = pivots.len();
        let Some((row, scale)) = (rank..rows.len()).find_map(|i| Some((i, k.inverse(&rows[i][column])?)))
        else {
            continue;
        };
        rows.swap(rank, row);
        let mut pivot = std::mem::take(&mut rows[rank]);
        pivot[column..].iter_mut().for_each(|x| *x = k.mul(x, &scale));
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|x| !k.is_zero(x))) {
            let factor = row[column];
            row[column..]
                .iter_mut()
                .zip(&pivot[column..])
                .for_each(|(x, y)| *x = k.sub(x, &k.mul(&factor, y)));
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    pivots
}

/// A basis of the vectors of this width that are orthogonal to every row.
pub(crate) fn null_space<F: Field>(mut rows: Vec<Vec<F::Elem>>, width: usize, k: &F) -> Vec<Vec<F::Elem>> {
    let pivots = row_reduce(&mut rows, k);
    let solution = |free: usize| {
        let mut vector = vec![k.zero(); width];
        vector[free] = k.one();
        pivots.iter().zip(&rows).for_each(|(&pivot, row)| vector[pivot] = k.neg(&row[free]));
        vector
    };
    (0..width).filter(|column| !pivots.contains(column)).map(solution).collect()
}
