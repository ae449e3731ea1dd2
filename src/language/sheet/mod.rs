//! Exercise sheets as data: questions, files of answers, and the marks that answers earn.
//!
//! Nothing here evaluates or prints. `eval::sheet` sets and marks questions, and `render::sheet`
//! shows them.

pub(crate) mod answer_file;
pub(crate) mod difference;
mod form;
mod marks;
pub(crate) mod pasted;
mod question;
pub(crate) mod report;
mod seed;

pub(crate) use self::answer_file::{AnswerFile, Entry};
pub(crate) use self::form::Form;
pub(crate) use self::marks::{Mark, Marks, Status};
pub(crate) use self::question::{Datum, Question, Solution, is_same_name};
pub(crate) use self::seed::{Seed, Seeding};
