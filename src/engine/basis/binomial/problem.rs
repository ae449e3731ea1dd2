//! What a completion needs to know besides the generators.

use super::order::SMALL_WEIGHT;
use crate::engine::Integer;
use crate::engine::polynomial::order::OrderBlock;

pub(crate) struct Problem {
    /// The order, which may look at carried coordinates too.
    pub(crate) blocks: Vec<OrderBlock>,
    /// A weight for each variable. Pairs are taken by the weight of their lcm.
    pub(crate) grading: Vec<u32>,
    /// Given only for generators of a lattice ideal. It tells for each variable whether it is
    /// *bounded*: whether some nonnegative grading of the ideal gives it a positive weight.
    pub(crate) bounded: Option<Vec<bool>>,
    /// The basis need only serve for the monomials within all these bounds.
    pub(crate) truncation: Vec<Bound>,
}

/// An upper bound on the degree of a monomial, under nonnegative weights that grade the ideal.
#[derive(Clone, PartialEq)]
pub(crate) struct Bound {
    /// Scaled so that the bound is [`Bound::LIMIT`]. They are rounded down, so that a few monomials
    /// past the bound get through, and none within it is lost.
    weights: Vec<u32>,
}

impl Bound {
    const LIMIT: u32 = SMALL_WEIGHT;

    pub(crate) fn new(weights: &[Integer], degree: &Integer) -> Self {
        let scale = |weight: &Integer| match weight {
            _ if weight.is_zero() => 0,
            _ if weight > degree => Self::LIMIT + 1,
            _ => u32::try_from(weight * Self::LIMIT / degree).unwrap_or(0),
        };
        Self {
            weights: weights.iter().map(scale).collect(),
        }
    }

    #[inline(always)]
    fn admits(&self, monomial: &[i32]) -> bool {
        let mut degree = 0;
        for (&exponent, &weight) in monomial.iter().zip(&self.weights) {
            degree += u64::from(exponent.unsigned_abs()) * u64::from(weight);
        }
        degree <= Self::LIMIT.into()
    }
}

impl Problem {
    pub(super) fn variables(&self) -> usize {
        self.grading.len()
    }

    /// Whether the basis must serve for a monomial.
    #[inline(always)]
    pub(super) fn admits(&self, monomial: &[i32]) -> bool {
        self.truncation.iter().all(|bound| bound.admits(monomial))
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
