//! What gcds and factors share: finding a divisor from its images in one or two variables.
//!
//! | File | Job |
//! |---|---|
//! | `flat` | parameters as further variables |
//! | `multivariate` | lists of terms over any ring |
//! | `shear` | coordinates in which every divisor has a monomial for its leading coefficient |
//! | `large_field` | a finite field with enough points |
//! | `zippel` | sparse interpolation, a variable at a time |
//! | `remaindering` | integer coefficients from their residues |

mod flat;
mod large_field;
mod multivariate;
mod remaindering;
mod shear;
mod zippel;

pub(crate) use self::flat::Flattening;
pub(super) use self::large_field::{Attempt, Enlargeable};
pub(super) use self::multivariate::Multivariate;
pub(super) use self::remaindering::{Remaindering, word_primes};
pub(super) use self::shear::Shear;
pub(super) use self::zippel::{Bivariate, Point, Prober, Skeleton, nonzero_element};
