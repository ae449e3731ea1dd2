//! Free resolutions by Schreyer's theorem, after La Scala and Stillman, *Strategies for computing
//! minimal free resolutions*.
//!
//! The leading terms of all syzygies follow from those of a Gröbner basis. They are the *frame*.
//! Each syzygy is then filled in by one division, and those of one level and degree share a matrix.
//! Since the remainder is known to be zero, a term that nothing divides is dropped at once (Eröcal,
//! Motsak, Schreyer and Steenpass, *Refined algorithms to compute syzygies*).
//!
//! | File | Job |
//! |---|---|
//! | `frame` | the leading terms, level by level |
//! | `matrix` | the multiples that the divisions of one degree need |
//! | `quotients` | the arithmetic of those divisions |
//! | `maps` | the maps in full |
//! | `constants` | the ranks of their constant parts, from as little of the maps as will do |

mod constants;
mod frame;
mod maps;
mod matrix;
mod quotients;

pub(super) use self::constants::{Strands, strands};
pub(super) use self::frame::{Frame, Scheme};
pub(super) use self::maps::{Column, maps};
