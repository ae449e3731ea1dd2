//! Radicals and components. Their working is that of the usual route.

use super::board::{Board, HELPER_LETTERS};
use crate::engine::Result;
use crate::engine::ideal::Goal;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::worked::Operation;

impl Board<'_> {
    pub(crate) fn components(&self, ideal: &Ideal, goal: Goal) -> Result<()> {
        let operation = match goal {
            Goal::Radical => Operation::Radical,
            Goal::MinimalPrimes => Operation::MinimalPrimes,
            Goal::Components => Operation::PrimaryDecomposition,
        };
        self.begin(operation, &[ideal])?;
        ideal.decompose_aloud(goal, &self.free_name(HELPER_LETTERS), self.options)
    }
}
