//! Algorithms that compute bases, one to a file or folder.
//!
//! None of them chooses between algorithms. [`plan`] makes every automatic choice, and [`named`]
//! runs the algorithm that a user asks for.

mod algebraic;
pub(crate) mod binomial;
pub(crate) mod check;
mod computed;
pub(crate) mod conversion;
mod f4;
mod method;
mod modular;
pub(crate) mod named;
mod pairs;
pub(crate) mod parameters;
pub(crate) mod plan;
mod proof;
pub(crate) mod reduce;
mod run;
pub(crate) mod stated;
mod teaching;

pub use self::computed::Basis;
pub(crate) use self::computed::{Kind, Stats};
pub(crate) use self::f4::independent_rows;
pub use self::method::Method;
pub(crate) use self::method::{Request, Strategy};
pub(crate) use self::modular::{Parametrisation, Variety};
pub(crate) use self::run::{Algorithm, Counts, Run};
