//! The steps of linear algebra in a quotient ring, as `explain` reports them.

use super::worked::Step;
use crate::engine::Polynomial;

/// What is sought of the class of a polynomial.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sought {
    Matrix,
    Inverse,
    MinimalPolynomial,
    LeastPower,
}

#[derive(Debug, Clone)]
pub(crate) enum ClassStep {
    Task {
        sought: Sought,
        polynomial: Polynomial,
    },
    /// The normal forms of the polynomial times each standard monomial.
    Products {
        sought: Sought,
        monomials: Vec<Polynomial>,
        forms: Vec<Polynomial>,
    },
    /// The normal forms of the powers from the exponent 0 on, as far as they are needed.
    Powers {
        sought: Sought,
        forms: Vec<Polynomial>,
    },
    /// The normal forms, each times its coefficient, add up to 1 or to 0. The same combination of
    /// the monomials or the powers is `result`.
    Combination {
        sought: Sought,
        coefficients: Vec<Polynomial>,
        is_one: bool,
        result: Polynomial,
    },
}

impl From<ClassStep> for Step {
    fn from(step: ClassStep) -> Self {
        Self::Class(step)
    }
}
