//! The staircase in two or three variables. Each cone has a letter as well as a colour.
//!
//! The plain staircase is that of a partition of the minimal generators in which every variable is
//! multiplicative.

mod cells;
mod characters;
mod cubes;
mod drawing;
mod plain;

pub(super) use cells::Cones;
pub(crate) use cells::{extent, standard_monomials};
pub(super) use characters::text;
pub(super) use drawing::with_cones;
pub(super) use plain::plain;
