//! Determinantal ideals.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::{Qualified, Result};

impl Ideal {
    /// The ideal of the minors of one order. It is the whole ring for the order 0, and zero for an
    /// order that the matrix has no room for.
    pub fn of_minors(matrix: &Matrix, order: usize, options: &Options) -> Result<Qualified<Self>> {
        options.qualified(|caveats| {
            let minors = distinct_nonzero(&matrix.minors(order)?);
            Self::new(matrix.ring(), minors)?.presented(options, caveats)
        })
    }
}
