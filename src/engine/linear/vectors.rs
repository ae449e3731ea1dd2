//! Linear combinations of dense vectors.

use super::kernel::{Kernel, LANES, folded};
use crate::engine::number::{BigPrime, FieldArithmetic, Rationals, WordPrime};
use crate::engine::{Result, work};

/// A field with an operation on dense vectors, which it may do faster than entry by entry.
pub(crate) trait VectorArithmetic: FieldArithmetic {
    /// Adds `Σ factor·row` to `target`. No row is shorter than `target`.
    fn combine(
        &self,
        target: &mut [Self::Element],
        terms: &[(Self::Element, &[Self::Element])],
    ) -> Result<()> {
        for (i, entry) in target.iter_mut().enumerate() {
            // Zeros take time too, and in a sparse matrix they take most of it.
            work::spend(1 + terms.len())?;
            if terms.iter().all(|(_, row)| self.is_zero(&row[i])) {
                continue;
            }
            let mut sum = self.empty_sum();
            for (factor, row) in terms {
                if !self.is_zero(&row[i]) {
                    work::spend(self.cost(factor) + self.cost(&row[i]))?;
                    self.add_product(&mut sum, factor, &row[i])?;
                }
            }
            self.add_assign(entry, &self.take(&mut sum))?;
        }
        Ok(())
    }

    /// `Σ vector[j]·columns[j]`: the product of a matrix of a few rows with a vector.
    fn strip_product(
        &self,
        columns: &[[Self::Element; LANES]],
        vector: &[Self::Element],
    ) -> Result<[Self::Element; LANES]> {
        let mut product = std::array::from_fn(|_| self.zero());
        let terms = vector
            .iter()
            .cloned()
            .zip(columns.iter().map(|column| &column[..]));
        let terms: Vec<_> = terms.filter(|(c, _)| !self.is_zero(c)).collect();
        self.combine(&mut product, &terms)?;
        Ok(product)
    }
}

impl VectorArithmetic for Rationals {}

impl VectorArithmetic for BigPrime {}

/// Products that vector instructions do for one unit of work. It is the same on every processor, so
/// that budgets run out at the same point.
const PRODUCTS_PER_UNIT: usize = 16;

impl VectorArithmetic for WordPrime {
    fn combine(&self, target: &mut [i32], terms: &[(i32, &[i32])]) -> Result<()> {
        Kernel::best(*self).combine(target, terms);
        work::spend(20 + target.len() * terms.len() / PRODUCTS_PER_UNIT)
    }

    fn strip_product(&self, columns: &[[i32; LANES]], vector: &[i32]) -> Result<[i32; LANES]> {
        work::spend(20 + LANES * columns.len() / PRODUCTS_PER_UNIT)?;
        let kernel = Kernel::best(*self);
        let sums = kernel.vectorised(
            #[inline(always)]
            || {
                // Four products between folds are safe for every prime.
                let (factors, last_factors) = vector.as_chunks::<4>();
                let (columns, last_columns) = columns.as_chunks::<4>();
                let mut sums = [0; LANES];
                for (factors, columns) in factors.iter().zip(columns) {
                    add_columns(&mut sums, factors, columns, kernel.fold);
                }
                for (&factor, &column) in last_factors.iter().zip(last_columns) {
                    add_columns(&mut sums, &[factor], &[column], kernel.fold);
                }
                sums
            },
        );
        Ok(sums.map(|sum| self.centre(self.reduce_roughly(sum))))
    }
}

/// Adds `Σ factor·column` to `sums`, and folds them.
#[inline(always)]
fn add_columns<const N: usize>(
    sums: &mut [i64; LANES],
    factors: &[i32; N],
    columns: &[[i32; LANES]; N],
    fold: i32,
) {
    for (lane, sum) in sums.iter_mut().enumerate() {
        let mut total = *sum;
        for j in 0..N {
            total += i64::from(factors[j]) * i64::from(columns[j][lane]);
        }
        *sum = folded(total, fold);
    }
}
