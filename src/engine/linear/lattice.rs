//! Integer lattices, each given by a list of independent vectors.

use crate::engine::{Integer, Result, number, work};

pub(crate) type Vector = Vec<Integer>;

/// `rows[target] −= times·rows[source]`.
fn subtract(rows: &mut [Vector], target: usize, source: usize, times: &Integer) -> Result<()> {
    if let Ok([target, source]) = rows.get_disjoint_mut([target, source])
        && !times.is_zero()
    {
        work::spend(target.len() * (4 + number::words(times).len()))?;
        target
            .iter_mut()
            .zip(source)
            .filter(|(_, s)| !s.is_zero())
            .for_each(|(t, s)| *t -= times * &*s);
    }
    Ok(())
}

/// Euclid's algorithm on one column of the rows from `first` on. If any entry is left, it is positive and in row `first`.
fn clear_column(rows: &mut [Vector], first: usize, column: usize) -> Result<bool> {
    loop {
        let nonzero = (first..rows.len()).filter(|&i| !rows[i][column].is_zero());
        let Some(least) = nonzero.min_by_key(|&i| number::abs(&rows[i][column])) else {
            return Ok(false);
        };
        rows.swap(first, least);
        if number::is_negative(&rows[first][column]) {
            rows[first].iter_mut().for_each(|entry| *entry = -&*entry);
        }
        for i in first + 1..rows.len() {
            let pivot = &rows[first][column];
            let times = number::floor_div(&(&rows[i][column] + (pivot >> 1)), pivot);
            subtract(rows, i, first, &times)?;
        }
        if rows[first + 1..].iter().all(|row| row[column].is_zero()) {
            return Ok(true);
        }
    }
}

/// The integer vectors that `matrix`, of `width` columns, sends to zero.
pub(crate) fn kernel(matrix: &[Vec<Integer>], width: usize) -> Result<Vec<Vector>> {
    let row = |j: usize| {
        matrix
            .iter()
            .map(|row| row[j].clone())
            .chain((0..width).map(|i| Integer::from(i == j)))
            .collect()
    };
    let mut rows: Vec<Vector> = (0..width).map(row).collect();
    let mut rank = 0;
    for column in 0..matrix.len() {
        rank += usize::from(clear_column(&mut rows, rank, column)?);
    }
    Ok(rows[rank..]
        .iter()
        .map(|row| row[matrix.len()..].to_vec())
        .collect())
}

/// A basis that is triangular on some columns, with a positive diagonal and nothing positive above it, and those
/// columns. Columns whose diagonal entry is 1 are taken first, which keeps the entries small.
pub(crate) fn triangular(lattice: &[Vector]) -> Result<(Vec<Vector>, Vec<usize>)> {
    let mut rows = lattice.to_vec();
    let mut columns = Vec::new();
    for first in 0..rows.len() {
        let content = |column: usize| {
            rows[first..]
                .iter()
                .fold(Integer::ZERO, |g, row| number::gcd(&g, &row[column]))
        };
        let mut usable = (0..rows[0].len())
            .map(|column| (content(column), column))
            .filter(|entry| !entry.0.is_zero());
        let unit = usable.clone().find(|entry| entry.0.is_one());
        let Some((_, column)) = unit.or_else(|| usable.by_ref().min()) else {
            break;
        };
        clear_column(&mut rows, first, column)?;
        for i in 0..first {
            let times = -number::floor_div(&-&rows[i][column], &rows[first][column]);
            subtract(&mut rows, i, first, &times)?;
        }
        columns.push(column);
    }
    Ok((rows, columns))
}

/// A basis of short vectors, by the integral form of the Lenstra–Lenstra–Lovász algorithm.
pub(crate) fn reduced(lattice: &[Vector]) -> Result<Vec<Vector>> {
    let mut b = lattice.to_vec();
    // d[i] is the Gram determinant of the first i vectors, and λ[k][j] = d[j + 1]·μ[k][j].
    let mut d = vec![Integer::ONE; b.len() + 1];
    let mut lambda = vec![vec![Integer::ZERO; b.len()]; b.len()];
    let mut k = 0;
    while k < b.len() {
        for j in 0..=k {
            work::spend(b[k].len() * 20)?;
            let product: Integer = b[k].iter().zip(&b[j]).map(|(x, y)| x * y).sum();
            lambda[k][j] = (0..j).fold(product, |u, i| {
                (&d[i + 1] * u - &lambda[k][i] * &lambda[j][i]) / &d[i]
            });
        }
        d[k + 1] = lambda[k][k].clone();
        for j in (0..k).rev() {
            let times = number::floor_div(&(&lambda[k][j] + (&d[j + 1] >> 1)), &d[j + 1]);
            subtract(&mut b, k, j, &times)?;
            // λ[j][j] is d[j + 1], and the rest of that row is zero.
            subtract(&mut lambda, k, j, &times)?;
        }
        if k > 0 && 4 * (&d[k + 1] * &d[k - 1] + lambda[k][k - 1].pow(2)) < 3 * d[k].pow(2) {
            b.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    Ok(b)
}
