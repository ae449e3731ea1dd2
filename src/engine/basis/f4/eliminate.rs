//! Which elimination serves which field.

use super::rows::{Elimination, Goal, Rows};
use super::shape::Shape;
use super::{blocks, sparse};
use crate::engine::Result;
use crate::engine::linear::kernel::Kernel;
use crate::engine::number::{BigPrime, Rationals, WordPrime};
use crate::engine::polynomial::field::{Algebraic, CoefficientField, Functions};

/// A field that matrices are eliminated over.
pub(super) trait Eliminate: CoefficientField {
    /// `tails` holds the coefficients of the elements that the shape's rows are multiples of.
    fn eliminate(
        &self,
        shape: &Shape,
        tails: &[Vec<Self::Element>],
        goal: Goal,
    ) -> Result<Rows<Self::Element>> {
        sparse::eliminate(self, shape, tails, goal)
    }
}

impl Eliminate for Rationals {}
impl Eliminate for BigPrime {}
impl Eliminate for Algebraic {}
impl Eliminate for Functions {}

impl Eliminate for WordPrime {
    fn eliminate(&self, shape: &Shape, tails: &[Vec<i32>], goal: Goal) -> Result<Rows<i32>> {
        let elimination = if sparse::is_quicker(self, shape, tails)? {
            Elimination::Sparse
        } else {
            Elimination::Blocks
        };
        eliminate_by(elimination, *self, shape, tails, goal)
    }
}

pub(super) fn eliminate_by(
    elimination: Elimination,
    k: WordPrime,
    shape: &Shape,
    tails: &[Vec<i32>],
    goal: Goal,
) -> Result<Rows<i32>> {
    match elimination {
        Elimination::Sparse => sparse::eliminate(&k, shape, tails, goal),
        Elimination::Blocks => blocks::eliminate(Kernel::best(k), shape, tails, goal),
    }
}
