//! Ideals, and what is computed from their bases.
//!
//! Each operation is one public method of [`Ideal`], which the command of the language calls too.

mod arithmetic;
mod bases;
mod cases;
mod classes;
mod components;
mod correction;
mod dimension;
mod elimination;
pub(crate) mod families;
mod implicit;
mod lattices;
mod membership;
mod minors;
pub(crate) mod module;
mod multiplication;
mod options;
mod points;
pub(crate) mod random;
mod relations;
mod singular;
pub(crate) mod solve;
mod toric;
pub(crate) mod worked;

pub use self::bases::Ideal;
pub use self::cases::Case;
pub use self::classes::Invertibility;
pub(crate) use self::components::Goal;
pub use self::components::{Counterexample, PrimaryComponent, Verdict};
pub use self::lattices::{Lattice, Optimum};
pub(crate) use self::membership::NonMember;
pub use self::multiplication::MultiplicationTable;
pub use self::options::Options;
pub use self::relations::Cofactors;
