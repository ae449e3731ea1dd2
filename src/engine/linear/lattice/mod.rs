//! Integer lattices, each given by a list of independent vectors.

mod floating;
mod hermite;
mod lll;

use crate::engine::Integer;

pub(crate) use self::floating::FloatLattice;
pub(crate) use self::hermite::{kernel, triangular};
pub(crate) use self::lll::{reduced, remainder};

pub(crate) type Vector = Vec<Integer>;
