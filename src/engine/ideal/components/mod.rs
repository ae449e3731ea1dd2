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
//! | `lifting` | a prime of a branch, with the removed variables put back |
//! | `teller` | the steps for `explain` |
//! | `search` | the minimal primes, by splitting branches |
//! | `isolated` | the primary component at a minimal prime |
//! | `primary` | radicals and primary components from the minimal primes |
//! | `operations` | the methods of `Ideal` that return ideals |
//! | `verdicts` | those that return verdicts |

mod algebra;
mod branch;
mod extension;
mod generic;
mod isolated;
mod lifting;
mod operations;
mod passage;
mod pivot;
mod primary;
mod search;
mod teller;
mod verdicts;

pub(crate) use self::operations::Goal;
pub use self::operations::PrimaryComponent;
pub use self::verdicts::{Counterexample, Verdict};
