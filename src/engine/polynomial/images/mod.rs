//! What gcds and factors share: finding a divisor from its images in one or two variables.
//!
//! | File | Job |
//! |---|---|
//! | `flat` | parameters as further variables |
//! | `multivariate` | lists of terms over any ring |
//! | `shear` | coordinates in which every divisor has a monomial for its leading coefficient |
//! | `large_field` | a finite field with enough points |
//! | `embedding` | the field of the coefficients within that one |
//! | `zippel` | sparse interpolation, a variable at a time |
//! | `remaindering` | integer coefficients from their residues |
//! | `number_field` | coefficients in a number field from theirs |

mod embedding;
mod flat;
mod large_field;
mod multivariate;
mod number_field;
mod remaindering;
mod shear;
mod zippel;

pub(super) use self::embedding::Embedding;
pub(crate) use self::flat::Flattening;
pub(super) use self::large_field::{Attempt, Enlargeable, Size};
pub(super) use self::multivariate::Multivariate;
pub(super) use self::number_field::{Reconstruction, ResidueField, Splitting};
pub(super) use self::remaindering::{Remaindering, word_primes};
pub(super) use self::shear::Shear;
pub(super) use self::zippel::{Bivariate, Point, Prober, Skeleton, nonzero_element};
