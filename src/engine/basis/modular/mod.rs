//! Polynomials over ℚ from their images modulo many primes.
//!
//! The first prime fixes which terms the result has, and a later one that disagrees is dropped.
//! What the first prime taught must be tested at a second, and the result must hold at a fresh one.
//! If it does not, or if many primes are dropped, everything starts again from a new first prime.
//!
//! | File | Job |
//! |---|---|
//! | `primes`, `image` | the primes, and the input modulo one of them |
//! | `lift`, `reconstruction` | the loop over primes, and the way back to ℚ |
//! | `learner` | the runs of F4 at the first prime, each with a witness at the second |
//! | `course`, `rearrangement` | the way to a basis, on coefficients alone |
//! | `bases`, `parametrisation` | what is lifted |

mod bases;
mod course;
mod image;
mod learner;
mod lift;
mod parametrisation;
mod primes;
mod rearrangement;
mod reconstruction;

pub(super) use self::bases::{Finish, reduced_basis, repeated};
pub(super) use self::image::Image;
pub(super) use self::parametrisation::variety;
pub(crate) use self::parametrisation::{Parametrisation, Variety};
pub(super) use self::primes::Primes;
