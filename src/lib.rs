//! Gröbner and involutive bases over ℚ, prime fields and fields of rational functions. This is the
//! engine of the `gbs` shell.
//!
//! ```
//! use gbshell::{Division, Ideal, Options, Ring};
//!
//! let ring: Ring = "QQ[x, y] deglex".parse()?;
//! let ideal = Ideal::new(&ring, ring.polynomials("x^3 - 2xy, x^2y - 2y^2 + x")?)?;
//! let options = Options::default();
//!
//! let basis = ideal.reduced_basis(&options)?;
//! assert_eq!(basis.elements()[0].to_string(), "y^2 - 1/2*x");
//! assert_eq!(ideal.has_member(&ring.polynomial("y^3")?, &options)?.certain(), Some(true));
//! assert_eq!(ideal.involutive_basis(&Division::thomas(), &options)?.elements().len(), 6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An [`Ideal`] has a method for each operation: bases, membership, elimination, intersection,
//! quotient, saturation, dimension, Hilbert series, cofactors, solving and toric ideals. A
//! [`Module`] does the like for vectors, and both have free resolutions. A result
//! that can rest on random choices, or on conditions on parameters, comes as a [`Qualified`] value.
//! An [`Interpreter`] runs scripts of the language.
//!
//! The default feature `shell` builds the `gbs` program. A crate that needs only the library can
//! turn it off, and so leave out the crates for the terminal. The feature `jupyter` makes the
//! program a Jupyter kernel too.

// Some of the language serves a prompt alone. The build with the shell finds what is truly unused.
#![cfg_attr(not(feature = "shell"), allow(dead_code, unused_imports))]

// Each module uses only those above it.

mod system;

mod engine;

mod language;

mod library;

#[cfg(feature = "shell")]
mod supervision;

#[cfg(feature = "jupyter")]
mod notebook;

#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;

#[cfg(feature = "shell")]
mod shell;

#[cfg(feature = "web")]
#[doc(hidden)]
pub mod web;

pub use engine::basis::{Basis, Method};
pub use engine::division::Division;
pub use engine::ideal::Case;
pub use engine::ideal::module::{BettiTable, CoordinateChange, Module, ModuleOrder};
pub use engine::ideal::module::{Resolution, ResolutionMethod, StanleyCone};
pub use engine::ideal::random::{Exercises, IdealShape};
pub use engine::ideal::solve::{Conjugates, GenericSolutions};
pub use engine::ideal::solve::{Coordinate, Decimal, SolutionSet, Solutions, SolveOptions};
pub use engine::ideal::{Cofactors, Ideal, Invertibility, MultiplicationTable, Options};
pub use engine::ideal::{Counterexample, PrimaryComponent, Verdict};
pub use engine::ideal::{Lattice, Optimum};
pub use engine::number::Number;
pub use engine::polynomial::algebraic::Algebraic;
pub use engine::polynomial::bezout::Bezout;
pub use engine::polynomial::caveats::{Caveats, Qualified};
pub use engine::polynomial::factor::Factorisation;
pub use engine::polynomial::field::Field;
pub use engine::polynomial::matrix::{Matrix, PseudoDivision};
pub use engine::polynomial::notation::Style;
pub use engine::polynomial::order::Order;
pub use engine::polynomial::representation::Polynomial;
pub use engine::polynomial::ring::Ring;
pub use engine::polynomial::series::HilbertSeries;
pub use engine::work::Interrupt;
pub use engine::work::error::Error;
pub use language::syntax::failure::Failure;
pub use library::Interpreter;
#[cfg(feature = "shell")]
pub use shell::run_command_line;
