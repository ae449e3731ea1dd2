//! Linear combinations of dense vectors.

use super::kernel::Kernel;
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
}
