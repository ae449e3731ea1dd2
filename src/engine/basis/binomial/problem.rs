//! What a completion needs to know besides the generators.

use super::order::SMALL_WEIGHT;
use crate::engine::polynomial::order::OrderBlock;

pub(crate) struct Problem {
    /// The order, which may look at carried coordinates too.
    pub(crate) blocks: Vec<OrderBlock>,
    /// A weight for each variable. Pairs are taken by the weight of their lcm.
    pub(crate) grading: Vec<u32>,
    /// Given only for generators of a lattice ideal. It tells for each variable whether it is
    /// *bounded*: whether some nonnegative grading of the ideal gives it a positive weight.
    pub(crate) bounded: Option<Vec<bool>>,
}

impl Problem {
    pub(super) fn variables(&self) -> usize {
        self.grading.len()
    }

    /// A lattice ideal is saturated, so common factors can be cancelled from its binomials.
    #[inline(always)]
    pub(super) fn is_lattice_ideal(&self) -> bool {
        self.bounded.is_some()
    }

    /// The degree that pairs are taken by. It only steers that choice, so the weights may be capped
    /// to keep the sum within a word.
    #[inline(always)]
    pub(super) fn degree(&self, monomial: &[i32]) -> u64 {
        let mut degree = 0;
        for (&exponent, &weight) in monomial.iter().zip(&self.grading) {
            degree += u64::from(exponent.unsigned_abs()) * u64::from(weight.min(SMALL_WEIGHT));
        }
        degree
    }
}
