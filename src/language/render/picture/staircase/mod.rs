//! The staircase in two or three variables. Each cone has a letter as well as a colour.

mod cells;
mod characters;
mod drawing;

pub(crate) use cells::extent;
pub(super) use characters::text;
pub(super) use drawing::svg;
