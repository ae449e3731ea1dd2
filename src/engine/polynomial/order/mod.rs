//! Monomial orders: [`Order`] as the user names it, and [`Comparator`] as it acts on one ring's
//! exponent vectors.

mod comparator;
mod compile;
mod named;

pub(crate) use self::comparator::{Comparator, OrderBlock};
pub(crate) use self::compile::permutation;
pub use self::named::Order;
pub(crate) use self::named::OrderKind;
