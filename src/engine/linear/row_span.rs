//! The span over ℚ of rows of integers that arrive one at a time.

use super::matrix::Matrix;
use crate::engine::Integer;
use crate::engine::number::{self, Integers};

/// The span of some rows of one length, in an echelon form without fractions.
pub(crate) struct RowSpan {
    echelon: Matrix<Integers>,
    /// For each row, a column where it is not zero and every later row is.
    pivot_columns: Vec<usize>,
}

impl Default for RowSpan {
    fn default() -> Self {
        Self {
            echelon: Matrix::from_rows(&Integers, Vec::new()),
            pivot_columns: Vec::new(),
        }
    }
}

impl RowSpan {
    /// The dimension of the span.
    pub(crate) fn rank(&self) -> usize {
        self.echelon.height()
    }

    /// Adds a row; false if it was in the span already.
    pub(crate) fn extend(&mut self, row: &[i32]) -> bool {
        let new = self.rank();
        self.echelon
            .push_row(row.iter().copied().map(Integer::from).collect());
        for (pivot, &column) in self.pivot_columns.iter().enumerate() {
            if !self.echelon.is_zero_at(new, column) {
                self.echelon
                    .cross_eliminate(new, pivot, column)
                    .expect("sums and products of integers cannot fail");
                remove_content(&mut self.echelon[new]);
            }
        }
        match self.echelon[new].iter().rposition(|entry| !entry.is_zero()) {
            Some(column) => {
                self.pivot_columns.push(column);
                true
            }
            None => {
                self.echelon.remove_last_row();
                false
            }
        }
    }
}

/// Divides the entries by their gcd. Without this, their length would double at each step.
fn remove_content(row: &mut [Integer]) {
    let content = number::content(&*row);
    if content > Integer::ONE {
        for entry in row {
            *entry /= &content;
        }
    }
}
