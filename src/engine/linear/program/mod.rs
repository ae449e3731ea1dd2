//! Row operations that are recorded modulo one prime, and then run modulo sixteen others at once.
//!
//! A program is a list of steps. Each loads a row into an empty accumulator, cancels columns by
//! pivots, and keeps what is left as a new row. It has no monomials and makes no choices, so each
//! vector lane can serve another prime. It checks every zero that it relies on: at a prime where a
//! run succeeds, its results are true combinations of its inputs.
//!
//! | File | Job |
//! |---|---|
//! | `steps` | what a program is made of |
//! | `recorder` | row reduction that writes down its steps |
//! | `run` | the steps at sixteen primes |

mod recorder;
mod run;
mod steps;

pub(crate) use self::recorder::Recorder;
pub(crate) use self::steps::{Lists, Pattern, Placed, Program, Row};
