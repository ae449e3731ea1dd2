//! Operations as a first course works them, after Cox, Little and O'Shea.
//!
//! Each one really computes its answer, and reports its steps. The command then finds its result by
//! its usual route, so the result and its caveats never depend on whether the working is shown.
//!
//! | File | Job |
//! |---|---|
//! | `board` | what they share: helper variables, and bases that are stated |
//! | `classes` | linear algebra in a quotient ring |
//! | `elimination` | eliminate, intersect, quotient, saturate and radical membership |
//! | `euclid` | gcd and lcm |
//! | `dimension` | leading ideals and independent sets of variables |
//! | `hilbert` | the Hilbert series, polynomial and function |
//! | `matrices` | determinants, resultants and pseudo-division |
//! | `components` | radicals, minimal primes and primary decompositions |
//! | `solving` | elimination and extension |

mod board;
mod classes;
mod components;
mod dimension;
mod elimination;
mod euclid;
mod hilbert;
mod matrices;
mod solving;

pub(crate) use self::board::Board;
