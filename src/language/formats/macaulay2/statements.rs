//! Where the statements of a Macaulay2 script begin and end. In a transcript of a session, they
//! are what follows the prompts.

use super::names::LEXICON;
use crate::language::formats::cursor::Cursor;
use crate::language::formats::script::{Token, Tokens};
use crate::language::formats::stacked::after_label;
use crate::language::syntax::{Outcome, Source, Span};

/// The words after which a statement goes on in the next line.
const UNFINISHED: [&str; 14] = [
    "then", "else", "do", "list", "from", "to", "in", "when", "of", "and", "or", "not", "new",
    "try",
];

pub(super) struct Statements<'a> {
    cursor: Cursor<'a>,
    pub(super) is_transcript: bool,
    /// Whether the last statement ended in a `;` and its line goes on.
    is_within_line: bool,
}

impl<'a> Statements<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self {
            cursor: Cursor::new(source, LEXICON.comments),
            is_transcript: starts_as_transcript(&source.text) || source.text.contains("\ni1 : "),
            is_within_line: false,
        }
    }

    /// The place of the next statement, without its `;`.
    pub(super) fn take(&mut self) -> Outcome<Option<Span>> {
        loop {
            if self.is_transcript && !self.is_within_line {
                self.skip_to_input();
            }
            self.cursor.joins_lines = false;
            if self.cursor.is_at_end() {
                return Ok(None);
            }
            self.is_within_line = !self.cursor.take("\n");
            if self.is_within_line && !self.cursor.take(";") {
                return self.take_statement().map(Some);
            }
        }
    }

    fn skip_to_input(&mut self) {
        while !self.cursor.raw().is_empty() {
            if let Some(input) = after_prompt(self.cursor.raw()) {
                self.cursor.position = self.cursor.end - input.len();
                return;
            }
            self.cursor.take_while(|c| c != '\n');
            self.cursor.take_while(|c| c == '\n');
        }
    }

    fn take_statement(&mut self) -> Outcome<Span> {
        let start = self.cursor.start();
        let mut tokens = Tokens::new(self.cursor.clone(), &LEXICON);
        // The `if`s that still wait for a `then`, and the loops that wait for a body.
        let mut waiting: usize = 0;
        let mut goes_on = false;
        while let Some(token) = tokens.take()? {
            let is_outermost = token.depth == 0;
            let is_finished = !goes_on && waiting == 0;
            if is_outermost && (token.text == ";" || (token.text == "\n" && is_finished)) {
                break;
            }
            if token.text == "\n" {
                continue;
            }
            if is_outermost && token.is_any(&["if", "for", "while"]) {
                waiting += 1;
            } else if is_outermost && token.is_any(&["then", "do", "list"]) {
                waiting = waiting.saturating_sub(1);
            }
            goes_on = self.needs_operand(token);
            self.cursor.position = token.span.end;
        }
        Ok(self.cursor.since(start))
    }

    fn needs_operand(&self, token: Token<'_>) -> bool {
        let so_far = &self.cursor.source.text[..token.span.end];
        let is_postfix = ["_*", "^*", "!", "~"]
            .iter()
            .any(|own| so_far.ends_with(own));
        let is_operator = token
            .text
            .starts_with(|c| "+-−–*/\\^_=<>|&%:,@#.".contains(c));
        let is_string = token.text.starts_with("///");
        (is_operator && !is_postfix && !is_string) || token.is_any(&UNFINISHED)
    }
}

/// What follows a prompt such as `i3 : `, if the text starts with one.
fn after_prompt(text: &str) -> Option<&str> {
    after_label(text, 'i')?.strip_prefix(" : ")
}

pub(in crate::language::formats) fn starts_as_transcript(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let is_preamble = |line: &&str| {
        let starts = [
            "--",
            "Macaulay2, version",
            "with packages:",
            "Type \"help\"",
            "+ M2",
        ];
        line.starts_with(' ') || starts.iter().any(|start| line.starts_with(start))
    };
    lines
        .find(|line| !is_preamble(line))
        .is_some_and(|line| after_prompt(line).is_some())
}
