//! The steps of determinants, resultants and pseudo-division, as `explain` reports them.

use super::arithmetic::Matrix;
use crate::engine::Polynomial;
use crate::engine::polynomial::worked::Step;

/// An entry of the row that a determinant is expanded along, with the minor that goes with it.
#[derive(Debug, Clone)]
pub(crate) struct Cofactor {
    pub(crate) column: usize,
    pub(crate) entry: Polynomial,
    pub(crate) minor: Polynomial,
}

#[derive(Debug, Clone)]
pub(crate) enum MatrixStep {
    /// The determinant of this matrix is sought, by expansion along a row if its order is over 2.
    Determinant { matrix: Matrix, row: Option<usize> },
    /// What is left without the row and the column of an entry, and its determinant.
    Minor {
        place: [usize; 2],
        matrix: Matrix,
        value: Polynomial,
    },
    /// The signed sum over the nonzero entries of a row.
    Expansion {
        row: usize,
        cofactors: Vec<Cofactor>,
        value: Polynomial,
    },
    /// The discriminant is sought from a polynomial and its derivative.
    Derivative {
        variable: Polynomial,
        polynomial: Polynomial,
        derivative: Polynomial,
    },
    /// The Sylvester matrix for these degrees. That of a derivative may be above its true one.
    Sylvester {
        variable: Polynomial,
        polynomials: [Polynomial; 2],
        degrees: [usize; 2],
        matrix: Matrix,
        determinant: Polynomial,
    },
    /// The determinant over the leading coefficient, with the sign (−1)^exponent.
    Discriminant {
        exponent: usize,
        lead: Polynomial,
        value: Polynomial,
    },
    /// A pseudo-division begins, which will take `power` steps.
    PseudoDivision {
        variable: Polynomial,
        dividend: Polynomial,
        divisor: Polynomial,
        lead: Polynomial,
        power: u32,
    },
    /// The remainder and the quotient were multiplied by the leading coefficient. Then `term`
    /// times the divisor left the one, and `term` joined the other.
    Cancellation {
        term: Polynomial,
        quotient: Polynomial,
        remainder: Polynomial,
        is_last: bool,
    },
}

impl From<MatrixStep> for Step {
    fn from(step: MatrixStep) -> Self {
        Self::Matrix(step)
    }
}
