//! Modules, free resolutions, and what Pommaret bases tell.
//!
//! Inside the engine, a submodule is an [`Ideal`](super::Ideal) in a ring of vectors, so each
//! operation here is written once for both. [`Module`] is its public face.
//!
//! | File | Job |
//! |---|---|
//! | `grading` | whether the input is homogeneous, and under which shifts |
//! | `generators` | minimal generators |
//! | `schreyer/` | the resolutions of Schreyer and Janet, and the ranks of their constant parts |
//! | `cancel`, `resolution` | from those to the minimal resolution |
//! | `koszul` | regular sequences, whose resolution is known |
//! | `betti` | Betti numbers |
//! | `coordinates`, `pommaret` | coordinates with a finite Pommaret basis, and what it tells |
//! | `invariants` | regularity and depth, by either route |
//! | `stanley` | the cones of the quotient |
//! | `submodule` | the public type |

mod betti;
mod cancel;
mod coordinates;
mod generators;
mod grading;
mod invariants;
mod koszul;
mod pommaret;
mod resolution;
mod schreyer;
mod stanley;
mod submodule;

pub use self::betti::BettiTable;
pub use self::coordinates::CoordinateChange;
pub(crate) use self::invariants::{Invariant, Route};
pub use self::resolution::{Resolution, ResolutionMethod};
pub use self::stanley::StanleyCone;
pub use self::submodule::{Module, ModuleOrder};
