//! Polynomials over ℚ from their images modulo many primes.
//!
//! The first prime fixes which terms the result has, and a later one that disagrees is dropped. The
//! result must then hold at a fresh prime, in a run that trusts nothing from the first. If it does
//! not, or if many primes are dropped, everything starts again from a new first prime.

mod bases;
mod image;
mod lift;
mod parametrisation;
mod primes;
mod reconstruction;

pub(super) use self::bases::{Finish, reduced_basis, repeated};
pub(super) use self::image::Image;
pub(super) use self::parametrisation::variety;
pub(crate) use self::parametrisation::{Parametrisation, Variety};
pub(super) use self::primes::Primes;
