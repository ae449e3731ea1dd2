//! Linear algebra over rings and fields.

pub(crate) mod kernel;
pub(crate) mod lattice;
