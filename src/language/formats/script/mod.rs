//! What the readers of Singular and Macaulay2 share. Both take a program, and do not run it.
//!
//! A statement is either understood, and then its names get their values, or else it is passed
//! over, and every name that it could assign becomes [`Unknown`]. So a statement that is not
//! understood is an error only if the ideal that is read depends on it.

mod blocks;
mod findings;
mod procedures;
mod quantity;
mod tokens;

pub(super) use blocks::Blocks;
pub(super) use findings::{Findings, Unknown, not_understood};
pub(super) use procedures::Procedures;
pub(super) use quantity::{Generators, Listing, Quantity, check_count};
pub(super) use tokens::{Lexicon, Token, Tokens, is_computed_from, summands};
