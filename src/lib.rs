//! Gröbner and involutive bases over ℚ, prime fields and fields of rational functions. This is the engine of the `gbs`
//! shell.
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
//! assert!(ideal.contains(&ring.polynomial("y^3")?, &options)?);
//! assert_eq!(ideal.involutive_basis(&Division::thomas(), &options)?.elements().len(), 6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Ring`], [`Polynomial`], [`Ideal`] and [`Basis`] cover bases, normal forms and membership. Everything else that the
//! shell does, from elimination to solving, is reached through an [`Interpreter`].

// Each module uses only those above it.

mod algebra;

mod division;

mod basis;

mod ideal;

mod syntax;

mod formats;

mod value;

mod render;

mod eval;

mod shell;

pub use algebra::error::Error;
pub use algebra::field::Field;
pub use algebra::notation::Style;
pub use algebra::order::Order;
pub use algebra::polynomial::Polynomial;
pub use algebra::ring::Ring;
pub use algebra::work::Interrupt;
pub use basis::{Basis, Method};
pub use division::Division;
pub use eval::Interpreter;
pub use ideal::{Ideal, Options};
pub use shell::run_command_line;
pub use syntax::failure::Failure;
