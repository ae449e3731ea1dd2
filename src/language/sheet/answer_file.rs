//! Finding the answers in a student's file.
//!
//! The file is not a script, and is never parsed as a whole. It is cut at each `name =` for an
//! asked name, and each piece is read by itself. So no fault in one piece can reach another.

use std::sync::Arc;

use super::marks::Mark;
use super::pasted::cleaned;
use super::question::{Question, is_same_name};
use crate::language::syntax::lexer::{self, Kind, Symbol};

/// The most bytes that are read as a file of answers, and as one answer.
pub(crate) const FILE_BYTES: u64 = 8_000_000;
pub(crate) const ANSWER_BYTES: usize = 100_000;

/// The most runs of lines that the note on those passed over lists.
const LISTED_RUNS: usize = 8;

/// Words that may stand before the name, as they may in a script.
const DECLARATIONS: [&str; 2] = ["poly", "ideal"];

/// The text from the `=` of an answer to the next answer. The value is at its start, and other
/// lines may follow that.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) text: String,
    /// The line of the file that the text starts on, counted from 1.
    pub(crate) line: usize,
    /// Whether the text was cut off at [`ANSWER_BYTES`].
    pub(crate) is_cut: bool,
}

impl Entry {
    pub(crate) fn new(line: usize, text: &str) -> Self {
        let mut entry = Self {
            text: String::new(),
            line,
            is_cut: false,
        };
        entry.push(text);
        entry
    }

    fn push(&mut self, text: &str) {
        if self.is_cut {
            return;
        }
        let room = ANSWER_BYTES - self.text.len();
        self.text += &text[..text.floor_char_boundary(room)];
        self.is_cut = text.len() > room;
    }
}

/// What a file holds for one question.
#[derive(Default)]
struct Found {
    /// The last answer.
    entry: Option<Entry>,
    /// The last line that starts with the name in any letter case, and is no answer.
    near_miss: Option<usize>,
}

/// A file of answers, cut into its entries.
pub(crate) struct AnswerFile {
    questions: Vec<Arc<Question>>,
    /// One for each question.
    found: Vec<Found>,
    /// The question whose entry is being gathered.
    open: Option<usize>,
    /// The lines that hold more than a comment.
    written_lines: Vec<usize>,
}

impl AnswerFile {
    pub(crate) fn new(text: &str, questions: &[Arc<Question>]) -> Self {
        let mut file = Self {
            questions: questions.to_vec(),
            found: questions.iter().map(|_| Found::default()).collect(),
            open: None,
            written_lines: Vec::new(),
        };
        for (index, line) in text.lines().enumerate() {
            let line = cleaned(line);
            if !line.trim_start().is_empty() {
                file.written_lines.push(index + 1);
            }
            for statement in statements(&line) {
                file.take(index + 1, statement);
            }
            file.continue_entry("\n");
        }
        file
    }

    /// Starts an entry if the statement binds an asked name, and else goes on with the open one.
    fn take(&mut self, line: usize, statement: &str) {
        let Some(Opening { name, value }) = opening(statement) else {
            return self.continue_entry(statement);
        };
        let is_asked = |question: &Arc<Question>| is_same_name(&question.name, &name);
        if let Some(value) = value
            && let Some(place) = self.questions.iter().position(is_asked)
        {
            self.found[place].entry = Some(Entry::new(line, value));
            self.open = Some(place);
            return;
        }
        for (question, found) in self.questions.iter().zip(&mut self.found) {
            if question.name.eq_ignore_ascii_case(&name) {
                found.near_miss = Some(line);
            }
        }
        self.continue_entry(statement);
    }

    fn continue_entry(&mut self, text: &str) {
        if let Some(place) = self.open
            && let Some(entry) = &mut self.found[place].entry
        {
            entry.push(text);
        }
    }

    /// The entry for the question at this place, or the reason to give if there is none.
    pub(crate) fn entry(&self, place: usize) -> Result<&Entry, String> {
        let found = &self.found[place];
        if let Some(entry) = &found.entry {
            return Ok(entry);
        }
        let question = &self.questions[place];
        let wanted = format!("`{} = {}`", question.name, question.form.outline());
        Err(match found.near_miss {
            Some(line) => format!(
                "no answer: line {line} does not count, since it must read {wanted}, in that \
                 letter case and with a plain `=`"
            ),
            None => format!(
                "no answer: write a line {wanted} with {}",
                question.form.described()
            ),
        })
    }

    /// The note on the lines that were not read as answers, if there are any.
    pub(crate) fn passed_over(&self, marks: &[Mark]) -> Option<String> {
        let read: Vec<_> = marks.iter().filter_map(|mark| mark.lines.clone()).collect();
        let mut lines = self.written_lines.clone();
        lines.retain(|line| !read.iter().any(|range| range.contains(line)));
        let mut runs = Vec::new();
        for run in lines.chunk_by(|a, b| a + 1 == *b).take(LISTED_RUNS + 1) {
            runs.push(match run {
                _ if runs.len() == LISTED_RUNS => "...".into(),
                [first, .., last] => format!("{first}-{last}"),
                _ => run[0].to_string(),
            });
        }
        let subject = match lines.len() {
            0 => return None,
            1 => format!("line {} was", runs[0]),
            _ => format!("lines {} were", runs.join(", ")),
        };
        Some(format!(
            "{subject} passed over; only the last `name = value` for each asked name counts"
        ))
    }
}

/// The statements of a line, each with its semicolon. None starts after a quote, where it might be
/// inside a string.
fn statements(line: &str) -> Vec<&str> {
    let unquoted = &line[..line.find(['"', '“', '„']).unwrap_or(line.len())];
    let mut statements = Vec::new();
    let mut start = 0;
    for (place, _) in unquoted.match_indices(';') {
        statements.push(&line[start..=place]);
        start = place + 1;
    }
    statements.push(&line[start..]);
    statements
}

/// The name that a statement starts with.
struct Opening<'a> {
    name: String,
    /// What follows the `=` after the name, if one stands there.
    value: Option<&'a str>,
}

fn opening(statement: &str) -> Option<Opening<'_>> {
    let token_at = |position| lexer::token(statement, position, false).ok();
    let first = token_at(0)?;
    let Kind::Word(mut name) = first.kind else {
        return None;
    };
    let mut next = token_at(first.span.end);
    if DECLARATIONS.contains(&name.as_str())
        && let Some(second) = &next
        && let Kind::Word(declared) = &second.kind
    {
        name = declared.clone();
        next = token_at(second.span.end);
    }
    let value = match next {
        Some(sign) if sign.is(Symbol::Assign) => Some(&statement[sign.span.end..]),
        _ => None,
    };
    Some(Opening { name, value })
}
