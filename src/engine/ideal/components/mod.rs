//! Radicals, minimal and associated primes, and primary decompositions.
//!
//! | File | Job |
//! |---|---|
//! | `algebra` | bases, saturations, eliminants and factors in one working ring |
//! | `passage` | from the user's ring to the working ring, and back |
//! | `branch` | a part of the variety, given by equations and inequations |
//! | `pivot` | the choice of a variable to solve for |
//! | `extension` | an ideal over the rational functions in independent variables |
//! | `generic` | the primes of such an ideal, after Gianni, Trager and Zacharias |
//! | `search` | the minimal primes, by splitting branches |
//! | `primary` | radicals and primary components from the minimal primes |
//! | `operations` | the methods of `Ideal` that return ideals |
//! | `verdicts` | those that return verdicts |

mod algebra;
mod branch;
mod extension;
mod generic;
mod operations;
mod passage;
mod pivot;
mod primary;
mod search;
mod verdicts;

pub use self::operations::PrimaryComponent;
pub use self::verdicts::{Counterexample, Verdict};
