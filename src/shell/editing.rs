//! Completion and highlighting of the typed line.

use std::borrow::Cow;

use colored::{ColoredString, Colorize};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::language::commands;
use crate::language::session::Session;
use crate::language::syntax::STATEMENT_WORDS;
use crate::language::syntax::lexer::{self, Keyword, Kind, Symbol};

/// The longest line that is coloured. It is read anew at each key, which a paste would make slow.
const HIGHLIGHTED_BYTES: usize = 10_000;

/// What the line editor consults while the user types.
pub(super) struct Assistant {
    pub(super) session: Session,
    pub(super) has_colour: bool,
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..position];
        let is_in_string = typed.matches('"').count() % 2 == 1;
        if is_in_string {
            return FilenameCompleter::new().complete_path(line, position);
        }
        let completions = self.session.completions(typed);
        let pairs = completions.words.into_iter().map(|word| Pair {
            display: word.clone(),
            replacement: word,
        });
        Ok((completions.start, pairs.collect()))
    }
}

impl Assistant {
    /// The text of a token in its colour. These are colours that terminals keep readable on light
    /// and dark backgrounds.
    fn paint(&self, text: &str, kind: &Kind, starts_statement: bool) -> ColoredString {
        match kind {
            Kind::Word(word) if starts_statement && STATEMENT_WORDS.contains(&word.as_str()) => {
                text.bold()
            }
            Kind::Keyword(_) => text.bold(),
            Kind::Word(word) if self.is_command_or_function(word) => text.cyan(),
            Kind::Number | Kind::Superscript(_) => text.magenta(),
            Kind::Text(_) => text.green(),
            _ => text.normal(),
        }
    }

    fn is_command_or_function(&self, word: &str) -> bool {
        if self.session.is_symbol(word) {
            return false;
        }
        self.session.vocabulary().is_callable(word) || commands::find(word).is_some()
    }
}

/// What lies between two tokens: blank space, and then perhaps a comment.
fn paint_gap(gap: &str) -> String {
    match gap.find('#') {
        Some(start) => format!("{}{}", &gap[..start], gap[start..].dimmed()),
        None => gap.into(),
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if !self.has_colour || line.len() > HIGHLIGHTED_BYTES {
            return line.into();
        }
        let reads_scientific = self.session.vocabulary().reads_scientific();
        let mut painted = String::new();
        let mut position = 0;
        let mut starts_statement = true;
        while let Ok(token) = lexer::token(line, position, reads_scientific) {
            painted += &paint_gap(&line[position..token.span.start]);
            position = token.span.end;
            if token.kind == Kind::End {
                break;
            }
            let text = &line[token.span.start..token.span.end];
            painted += &self.paint(text, &token.kind, starts_statement).to_string();
            starts_statement = matches!(
                token.kind,
                Kind::Newline | Kind::Symbol(Symbol::Semicolon) | Kind::Keyword(Keyword::Do)
            );
        }
        // Whatever cannot be read as tokens stays as it is.
        painted += &line[position..];
        painted.into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.has_colour && kind != CmdKind::MoveCursor
    }
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {}

impl Helper for Assistant {}
