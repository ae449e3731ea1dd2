//! Determinants without fractions (Bareiss, *Sylvester's identity and multistep integer-preserving
//! Gaussian elimination*).
//!
//! After step s, each entry below and right of the pivot is a minor of order s + 1 of the matrix.
//! So the division by the previous pivot is exact, and no entry grows larger than a minor.

use super::matrix::Matrix;
use crate::engine::number::ExactDivision;
use crate::engine::{Result, work};

impl<K: ExactDivision> Matrix<K> {
    /// The determinant of a square matrix; 1 if it has no rows.
    pub(crate) fn determinant(mut self) -> Result<K::Element> {
        debug_assert_eq!(self.height(), self.width());
        let k = self.ring().clone();
        let size = self.height();
        let mut previous_pivot = k.one();
        for step in 0..size {
            let Some(row) = (step..size).find(|&row| !self.is_zero_at(row, step)) else {
                return Ok(k.zero());
            };
            if row != step {
                // Each of the two changes the sign.
                self.swap_rows(row, step);
                self.negate_row(step);
            }
            for row in step + 1..size {
                work::spend(size * k.cost(&self[step][step]))?;
                self.cross_eliminate(row, step, step)?;
                for entry in &mut self[row][step + 1..] {
                    *entry = k
                        .exact_quotient(entry, &previous_pivot)?
                        .expect("by Sylvester's identity, the previous pivot divides each entry");
                }
            }
            previous_pivot = self[step][step].clone();
        }
        Ok(previous_pivot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Integer;
    use crate::engine::linear::RowSpan;
    use crate::engine::number::Integers;

    /// Laplace's expansion along the first row.
    fn by_minors(rows: &[Vec<i32>]) -> i64 {
        let Some((first, rest)) = rows.split_first() else {
            return 1;
        };
        let mut total = 0;
        for (j, &entry) in first.iter().enumerate() {
            let mut minor = rest.to_vec();
            for row in &mut minor {
                row.remove(j);
            }
            total += (-1i64).pow(j as u32) * i64::from(entry) * by_minors(&minor);
        }
        total
    }

    #[test]
    fn determinants_and_ranks_agree_with_expansion_by_minors() {
        let mut random = fastrand::Rng::with_seed(21);
        for _ in 0..500 {
            let size = random.usize(0..7);
            // Half of the entries are zero, so that rows are swapped and matrices singular.
            let mut entry = || random.i32(-9..10) * random.i32(0..2);
            let rows: Vec<Vec<i32>> = (0..size)
                .map(|_| (0..size).map(|_| entry()).collect())
                .collect();
            let expected = by_minors(&rows);

            let wide = rows
                .iter()
                .map(|row| row.iter().copied().map(Integer::from).collect());
            let matrix = Matrix::from_rows(&Integers, wide.collect());
            assert_eq!(matrix.determinant().unwrap(), expected.into(), "{rows:?}");

            let mut span = RowSpan::default();
            let is_regular = rows.iter().all(|row| span.extend(row));
            assert_eq!(is_regular, expected != 0, "{rows:?}");
        }
    }
}
