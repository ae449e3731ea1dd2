//! Determinants and ranks: over a field by Gauss's elimination, and over a domain without fractions
//! (Bareiss, *Sylvester's identity and multistep integer-preserving Gaussian elimination*).
//!
//! After Bareiss's step s, each entry below and right of the pivot is a minor of order s + 1 of the
//! matrix. So the division by the previous pivot is exact, and no entry grows larger than a minor.

use super::dependence::Dependence;
use super::matrix::Matrix;
use super::vectors::VectorArithmetic;
use crate::engine::number::ExactDivision;
use crate::engine::{Result, work};

/// A nonzero minor of the greatest order, which is the rank.
pub(crate) struct LargestMinor<E> {
    pub(crate) order: usize,
    /// If it has all rows and columns, then it is the determinant. Otherwise its sign is arbitrary.
    pub(crate) value: E,
}

impl<K: ExactDivision> Matrix<K> {
    /// The determinant of a square matrix; 1 if it has no rows. `size` is as for
    /// [`Self::largest_minor`].
    pub(crate) fn determinant(self, size: impl Fn(&K::Element) -> usize) -> Result<K::Element> {
        debug_assert_eq!(self.height(), self.width());
        let zero = self.ring().zero();
        let height = self.height();
        let LargestMinor { order, value } = self.largest_minor(size)?;
        Ok(if order == height { value } else { zero })
    }

    /// Each step takes the pivot of least `size`.
    pub(crate) fn largest_minor(
        mut self,
        size: impl Fn(&K::Element) -> usize,
    ) -> Result<LargestMinor<K::Element>> {
        let k = self.ring().clone();
        let mut previous_pivot = k.one();
        let mut is_negated = false;
        let mut step = 0;
        while let Some((row, column)) = self.least_entry_from(step, &size) {
            self.swap_rows(row, step);
            self.swap_columns(column, step);
            is_negated ^= (row != step) != (column != step);
            for row in step + 1..self.height() {
                work::spend(self.width() * k.cost(&self[step][step]))?;
                self.cross_eliminate(row, step, step)?;
                for entry in &mut self[row][step + 1..] {
                    *entry = k
                        .exact_quotient(entry, &previous_pivot)?
                        .expect("by Sylvester's identity, the previous pivot divides each entry");
                }
            }
            previous_pivot = self[step][step].clone();
            step += 1;
        }
        if is_negated {
            previous_pivot = k.neg(&previous_pivot);
        }
        Ok(LargestMinor {
            order: step,
            value: previous_pivot,
        })
    }

    /// The place of the least nonzero entry whose row and column are both at least `first`.
    fn least_entry_from(
        &self,
        first: usize,
        size: impl Fn(&K::Element) -> usize,
    ) -> Option<(usize, usize)> {
        let places_in = |row| (first..self.width()).map(move |column| (row, column));
        (first..self.height())
            .flat_map(places_in)
            .filter(|&(row, column)| !self.is_zero_at(row, column))
            .min_by_key(|&(row, column)| size(&self[row][column]))
    }
}

impl<K: VectorArithmetic> Matrix<K> {
    /// The determinant of a square matrix over a field whose elements do not swell.
    pub(crate) fn determinant_by_gauss(self) -> Result<K::Element> {
        let k = self.ring().clone();
        let mut echelon = Dependence::new(&k);
        for row in self.into_rows() {
            if echelon.relation_or_insert(row)?.is_some() {
                return Ok(k.zero());
            }
        }
        let mut inverse = k.one();
        for factor in echelon.pivot_inverses() {
            inverse = k.mul(&inverse, factor)?;
        }
        if is_odd_permutation(echelon.pivot_columns().collect()) {
            inverse = k.neg(&inverse);
        }
        k.inv(&inverse)
    }

    /// The rank over a field whose elements do not swell.
    pub(crate) fn rank_by_gauss(self) -> Result<usize> {
        let k = self.ring().clone();
        let mut echelon = Dependence::new(&k);
        for row in self.into_rows() {
            echelon.relation_or_insert(row)?;
        }
        Ok(echelon.pivot_columns().count())
    }
}

/// Whether an arrangement of 0, 1, 2, … takes an odd number of swaps to sort.
pub(crate) fn is_odd_permutation(mut images: Vec<usize>) -> bool {
    let mut is_odd = false;
    for place in 0..images.len() {
        while images[place] != place {
            let image = images[place];
            images.swap(place, image);
            is_odd = !is_odd;
        }
    }
    is_odd
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Integer;
    use crate::engine::linear::RowSpan;
    use crate::engine::number::{self, Integers, WordPrime};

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
            assert_eq!(
                matrix.clone().determinant(number::bits).unwrap(),
                expected.into(),
                "{rows:?}"
            );

            let k = WordPrime::new(i32::MAX);
            let image = Matrix::from_rows(&k, rows.clone());
            assert_eq!(
                image.clone().determinant_by_gauss().unwrap(),
                k.reduce(expected)
            );
            let minor = matrix.largest_minor(number::bits).unwrap();
            assert_eq!(image.rank_by_gauss().unwrap(), minor.order);

            let mut span = RowSpan::default();
            let is_regular = rows.iter().all(|row| span.extend(row));
            assert_eq!(is_regular, expected != 0, "{rows:?}");
        }
    }
}
