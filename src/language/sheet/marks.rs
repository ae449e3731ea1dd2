//! What answers earn.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::question::Question;
use super::seed::Seed;
use crate::engine::Caveats;
use crate::language::syntax::Failure;
use crate::language::value::Phrase;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Right,
    Wrong,
    /// Nothing was given for the question.
    Missing,
    /// What was given is not a value of the wanted form, written out.
    Unreadable,
    /// The answer passed a limit before it was found right or wrong.
    Undecided,
}

impl Status {
    pub(crate) fn json_name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
        }
    }
}

/// The verdict on one answer.
#[derive(Debug, Clone)]
pub(crate) struct Mark {
    pub(crate) question: Arc<Question>,
    pub(crate) status: Status,
    /// Why the marks were lost. It is empty for a right answer.
    pub(crate) reason: Phrase,
    pub(crate) caveats: Caveats,
    /// The lines of the file that were read as the answer, counted from 1.
    pub(crate) lines: Option<RangeInclusive<usize>>,
}

impl Mark {
    /// A verdict that rests on nothing, and has no place in a file.
    pub(crate) fn new(question: &Arc<Question>, status: Status, reason: Phrase) -> Self {
        Self {
            question: question.clone(),
            status,
            reason,
            caveats: Caveats::default(),
            lines: None,
        }
    }

    /// A verdict whose reason is an error's message and hint.
    pub(crate) fn failed(question: &Arc<Question>, status: Status, failure: &Failure) -> Self {
        Self::new(question, status, Phrase::literal(failure.without_place()))
    }

    pub(crate) fn earned(&self) -> usize {
        if self.status == Status::Right {
            self.question.marks
        } else {
            0
        }
    }
}

/// The verdicts on one student's answers, in the order of the questions.
#[derive(Debug, Clone, Default)]
pub(crate) struct Marks {
    /// The name of the file of answers. There is none at the prompt.
    pub(crate) file: Option<String>,
    /// The seed of the student's own sheet.
    pub(crate) seed: Option<Seed>,
    pub(crate) answers: Vec<Mark>,
    /// Remarks on the file, such as which lines were passed over.
    pub(crate) notes: Vec<String>,
}

impl Marks {
    pub(crate) fn total(&self) -> usize {
        self.answers.iter().map(Mark::earned).sum()
    }

    pub(crate) fn out_of(&self) -> usize {
        self.answers.iter().map(|mark| mark.question.marks).sum()
    }
}
