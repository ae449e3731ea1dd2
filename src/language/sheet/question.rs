//! A question of a sheet.

use std::sync::Arc;

use super::form::Form;
use super::seed::Seed;
use crate::engine::polynomial::notation::split_index;
use crate::engine::{Caveats, Ring};
use crate::language::value::Value;

/// What a student is told of a question. It holds neither the model answer nor the check.
#[derive(Debug)]
pub(crate) struct Question {
    /// Its place on the sheet, counted from 1.
    pub(crate) number: usize,
    /// The name that the answer is bound to.
    pub(crate) name: String,
    /// As the lecturer wrote it, with mathematics between dollar signs.
    pub(crate) text: String,
    pub(crate) marks: usize,
    /// The ring in which the answer is read.
    pub(crate) ring: Option<Ring>,
    /// The values that the text names, in the order that it does.
    pub(crate) data: Vec<Datum>,
    pub(crate) form: Form,
    /// The seed of the random data, if one was chosen.
    pub(crate) seed: Option<Seed>,
}

/// A named value that a question is about.
#[derive(Debug)]
pub(crate) struct Datum {
    pub(crate) name: String,
    pub(crate) value: Value,
    pub(crate) caveats: Caveats,
}

/// The model answer to a question, and how it is reached.
pub(crate) struct Solution {
    pub(crate) question: Arc<Question>,
    /// The workings of the commands in the model, each a [`Value::Working`].
    pub(crate) workings: Vec<Value>,
    pub(crate) model: Value,
    pub(crate) caveats: Caveats,
}

/// Whether two words name the same answer, as `f1` and `f_1` do.
pub(crate) fn is_same_name(first: &str, second: &str) -> bool {
    let (first_stem, first_index) = split_index(first);
    let (second_stem, second_index) = split_index(second);
    if first_index.is_empty() {
        return first == second;
    }
    first_index == second_index
        && first_stem.trim_end_matches('_') == second_stem.trim_end_matches('_')
}
