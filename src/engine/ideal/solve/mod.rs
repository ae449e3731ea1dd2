//! The solutions of a system with finitely many.
//!
//! | File | Job |
//! |---|---|
//! | `solutions` | what solving returns |
//! | `radical` | eliminants and the radical, in dimension zero |
//! | `finite_field` | the solutions in a finite field |
//! | `representation` | over ℚ, the coordinates as functions of the roots of one polynomial |
//! | `coordinates` | discs around the coordinates at one root |
//! | `real` | the real solutions, correctly rounded |
//! | `complex` | the other solutions |
//! | `points` | the list of solutions, rounded and exact |
//! | `generic` | with parameters, the solutions at generic values |
//! | `square_roots` | two of those by the quadratic formula |

mod complex;
mod coordinates;
mod finite_field;
mod generic;
mod points;
mod radical;
mod real;
mod representation;
mod solutions;
mod square_roots;

pub use self::generic::{Conjugates, GenericSolutions};
pub(crate) use self::solutions::Point;
pub use self::solutions::{SolutionSet, Solutions};
pub(crate) use self::square_roots::Surd;
pub(crate) use crate::engine::number::decimal::MOST_DIGITS;
pub use crate::engine::number::decimal::{Coordinate, Decimal};

use self::points::Listing;
use self::radical::Solver;
use self::representation::Representation;
use super::{Ideal, Options};
use crate::engine::basis::{Variety, plan};
use crate::engine::number::decimal::check_digits;
use crate::engine::polynomial::field::FieldKind;
use crate::engine::{Error, Qualified, Result, limits};

/// What is wanted of [`Ideal::solve`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SolveOptions {
    /// The significant digits of a coordinate that is not exact, from 1 to 10,000. The default is
    /// 10.
    pub digits: usize,
    /// Whether the solutions that are not real are wanted too, as they are by default.
    pub nonreal: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            digits: 10,
            nonreal: true,
        }
    }
}

impl Ideal {
    /// The common zeros of the ideal, over ℚ or GF(p). For parameters and extension fields, see
    /// [`Self::solve_generically`].
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring, SolutionSet, SolveOptions};
    /// let ring: Ring = "QQ[x]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2 - 2")?)?;
    /// let zeros = ideal.solve(&SolveOptions::default(), &Options::default())?;
    /// let Some(SolutionSet::Finite(solutions)) = zeros.certain() else { panic!() };
    /// assert_eq!(solutions.real[1][0].to_string(), "1.414213562");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve(
        &self,
        wanted: &SolveOptions,
        options: &Options,
    ) -> Result<Qualified<SolutionSet>> {
        check_digits(wanted.digits)?;
        options.qualified(|caveats| {
            let solver = Solver { options, caveats };
            match self.ring().field().kind() {
                FieldKind::Rationals => self.solve_over_rationals(solver, wanted),
                FieldKind::Word(k) => self.solve_by(solver, |solver, ideal| {
                    finite_field::solutions(solver, k, ideal)
                }),
                FieldKind::Big(k) => self.solve_by(solver, |solver, ideal| {
                    finite_field::solutions(solver, k, ideal)
                }),
                FieldKind::Extension(_) => Err(Error::undefined(
                    "over an extension field, use `Ideal::solve_generically`",
                )),
                FieldKind::Functions(_) => Ok(self
                    .without_parameters()?
                    .solve(wanted, options)?
                    .noted_in(solver.caveats)),
            }
        })
    }

    /// The same generators over the field of numbers. It is an error if a parameter occurs in them.
    pub(super) fn without_parameters(&self) -> Result<Self> {
        let ring = self
            .ring()
            .with_field(self.ring().field().constants().clone())?;
        let message = "solve needs numbers for coefficients; `solve_generically` takes parameters";
        let mut generators = Vec::new();
        for f in self.generators() {
            generators.push(f.carried_to(&ring).map_err(|error| match error {
                Error::CannotCarry(_) => Error::undefined(message),
                other => other,
            })?);
        }
        Self::new(&ring, generators)
    }

    /// Leaves it to `method` if the dimension is zero, giving it a graded basis to start from.
    fn solve_by(
        &self,
        mut solver: Solver<'_>,
        method: impl FnOnce(&mut Solver<'_>, &Ideal) -> Result<Solutions>,
    ) -> Result<SolutionSet> {
        let series = self
            .hilbert_series(solver.options)?
            .noted_in(solver.caveats);
        let (dimension, degree) = series.dimension_and_degree();
        match dimension {
            None => Ok(SolutionSet::Finite(Solutions::default())),
            Some(0) if degree > limits::ELEMENTS.into() => Err(Error::Limit(format!(
                "{degree} solutions are past the limit of {}",
                limits::ELEMENTS
            ))),
            Some(0) => {
                let graded = self.graded_basis(solver.options)?.noted_in(solver.caveats);
                method(&mut solver, &Ideal::of_basis(&graded)?).map(SolutionSet::Finite)
            }
            Some(dimension) => Ok(SolutionSet::Infinite { dimension }),
        }
    }

    /// A basis over ℚ is used only if it comes cheaply. Its coefficients are longer than those of
    /// the representation, which the primes can give without it.
    fn solve_over_rationals(
        &self,
        mut solver: Solver<'_>,
        wanted: &SolveOptions,
    ) -> Result<SolutionSet> {
        let list = |solver: &mut Solver<'_>, system: &Representation| {
            let listing = Listing {
                system,
                variables: self.ring().variables(),
                digits: wanted.digits,
                wants_nonreal: wanted.nonreal,
                is_probable: solver.caveats.is_probable(),
            };
            listing.solutions()
        };
        let graded_basis = || self.graded_basis(solver.options);
        if plan::solves_from_basis(self.generators(), solver.options.proof(), graded_basis)? {
            return self.solve_by(solver, |solver, ideal| {
                let system = Representation::new(solver, ideal)?;
                list(solver, &system)
            });
        }
        match plan::variety(self.ring(), self.generators())?.noted_in(solver.caveats) {
            Variety::Finite(found) => {
                list(&mut solver, &Representation::integral(found)?).map(SolutionSet::Finite)
            }
            Variety::Other(None) => Ok(SolutionSet::Finite(Solutions::default())),
            Variety::Other(Some(dimension)) => Ok(SolutionSet::Infinite { dimension }),
        }
    }
}
