//! The solutions of a system with finitely many.
//!
//! | File | Job |
//! |---|---|
//! | `decimal` | the numbers that solutions are given in |
//! | `solutions` | what solving returns |
//! | `one_variable` | between a ring's polynomials and dense ones in one variable |
//! | `radical` | standard monomials, eliminants and the radical, in dimension zero |
//! | `finite_field` | the solutions in a finite field |
//! | `representation` | over ℚ, the coordinates as functions of the roots of one polynomial |
//! | `real` | the real solutions, correctly rounded |
//! | `complex` | the other solutions, approximate |

mod complex;
pub(crate) mod decimal;
mod finite_field;
mod one_variable;
mod radical;
mod real;
mod representation;
mod solutions;

pub(crate) use self::solutions::{Point, SolutionSet, Solutions};

use self::representation::Representation;
use super::Ideal;
use crate::engine::polynomial::field::FieldKind;
use crate::engine::{Error, Result, limits};

impl Ideal {
    /// The solutions, to so many significant digits.
    pub(crate) fn solve(&self, digits: usize, wants_nonreal: bool) -> Result<SolutionSet> {
        match self.ring().field().kind() {
            FieldKind::Rationals => {
                self.solve_by(|ideal| over_rationals(ideal, digits, wants_nonreal))
            }
            FieldKind::Word(k) => self.solve_by(|ideal| finite_field::solutions(k, ideal)),
            FieldKind::Big(k) => self.solve_by(|ideal| finite_field::solutions(k, ideal)),
            FieldKind::Functions(_) => Err(Error::undefined(
                "solve needs numbers for coefficients; give the parameters values first",
            )),
        }
    }

    /// Leaves it to `solver` if the dimension is zero, giving it a graded basis to start from.
    fn solve_by(&self, solver: impl FnOnce(&Ideal) -> Result<Solutions>) -> Result<SolutionSet> {
        let (dimension, degree) = self.hilbert_series()?.dimension_and_degree();
        match dimension {
            None => Ok(SolutionSet::Finite(Solutions::default())),
            Some(0) if degree > limits::ELEMENTS.into() => Err(Error::Limit(format!(
                "{degree} solutions are past the limit of {}",
                limits::ELEMENTS
            ))),
            Some(0) => {
                let mut solutions = solver(&Ideal::of_basis(&self.graded_basis()?)?)?;
                solutions.sort();
                Ok(SolutionSet::Finite(solutions))
            }
            Some(dimension) => Ok(SolutionSet::Infinite { dimension }),
        }
    }
}

fn over_rationals(ideal: &Ideal, digits: usize, wants_nonreal: bool) -> Result<Solutions> {
    let system = Representation::new(ideal)?;
    let mut solutions = real::solutions(&system, digits)?;
    if wants_nonreal && solutions.real.len() < solutions.count {
        solutions.nonreal = complex::points(&system, &solutions.real, digits)?;
    }
    Ok(solutions)
}
