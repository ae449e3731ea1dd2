//! Echelon forms over ℤ in the manner of Hermite, by row operations that keep the lattice.

use crate::engine::linear::matrix::Matrix;
use crate::engine::number::{self, Integers};
use crate::engine::{Integer, Result};

/// A basis of the integer vectors that `matrix`, of `width` columns, sends to zero.
pub(crate) fn kernel(matrix: &[Vec<Integer>], width: usize) -> Result<Vec<Vec<Integer>>> {
    // Each row is the image of a vector, followed by the vector. They start as the unit vectors.
    let image_length = matrix.len();
    let mut rows = Matrix::zero(&Integers, width, image_length + width);
    for j in 0..width {
        for (i, row) in matrix.iter().enumerate() {
            rows[j][i] = row[j].clone();
        }
        rows[j][image_length + j] = Integer::ONE;
    }
    let mut rank = 0;
    for column in 0..image_length {
        clear_column(&mut rows, rank, column)?;
        if rank < width && !rows.is_zero_at(rank, column) {
            rank += 1;
        }
    }
    let sent_to_zero = rows.rows()[rank..].iter();
    Ok(sent_to_zero
        .map(|row| row[image_length..].to_vec())
        .collect())
}

/// A basis that is triangular on some of the candidate columns, and those columns. Its diagonal is
/// positive, and no entry above the diagonal is. Any further rows are zero in all the candidates.
pub(crate) fn triangular(
    lattice: &[Vec<Integer>],
    candidates: &[usize],
) -> Result<(Vec<Vec<Integer>>, Vec<usize>)> {
    let mut basis = Matrix::from_rows(&Integers, lattice.to_vec());
    let mut columns = Vec::new();
    for row in 0..basis.height() {
        let Some(column) = best_column(&basis, row, candidates) else {
            break;
        };
        clear_column(&mut basis, row, column)?;
        for above in 0..row {
            let rounded_up = -number::floor_div(&-&basis[above][column], &basis[row][column]);
            basis.subtract_multiple(above, row, &rounded_up)?;
        }
        columns.push(column);
    }
    Ok((basis.into_rows(), columns))
}

/// The first column that gives the least diagonal entry for the rows from `first` on. That keeps
/// the other entries small.
fn best_column(basis: &Matrix<Integers>, first: usize, candidates: &[usize]) -> Option<usize> {
    let diagonal = |column: usize| {
        let entries = basis.rows()[first..].iter().map(|row| &row[column]);
        number::content(entries)
    };
    let columns = candidates.iter().copied();
    // The usual case, which needs no look at the later columns.
    if let Some(column) = columns.clone().find(|&column| diagonal(column).is_one()) {
        return Some(column);
    }
    columns
        .filter(|&column| !diagonal(column).is_zero())
        .min_by_key(|&column| diagonal(column))
}

/// Euclid's algorithm on one column of the rows from `first` on. It leaves the gcd of their entries
/// in the row `first`, and zeros below.
fn clear_column(rows: &mut Matrix<Integers>, first: usize, column: usize) -> Result<()> {
    let height = rows.height();
    loop {
        let least = (first..height)
            .filter(|&i| !rows.is_zero_at(i, column))
            .min_by_key(|&i| number::abs(&rows[i][column]));
        let Some(least) = least else {
            return Ok(());
        };
        rows.swap_rows(first, least);
        if number::is_negative(&rows[first][column]) {
            rows.negate_row(first);
        }
        for i in first + 1..height {
            let quotient = number::nearest_div(&rows[i][column], &rows[first][column]);
            rows.subtract_multiple(i, first, &quotient)?;
        }
        if (first + 1..height).all(|i| rows.is_zero_at(i, column)) {
            return Ok(());
        }
    }
}
