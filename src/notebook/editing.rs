//! What a client asks while the user types: completions, help, and whether an entry is whole.

use rustyline::completion::FilenameCompleter;
use serde_json::{Value as Json, json};

use super::cell::{self, Setup};
use crate::language::session::Session;
use crate::language::syntax::lexer::{self, Kind, Symbol, Token};

/// The words or file names that could replace what is being typed at the byte `cursor`.
pub(super) fn complete(session: &Session, setup: &Setup, code: &str, cursor: usize) -> Json {
    let typed = &code[..cursor];
    let line = typed.rsplit('\n').next().unwrap_or_default();
    let is_in_string = line.matches('"').count() % 2 == 1;
    let mut start = cursor;
    let mut matches = Vec::new();
    if !is_in_string {
        let completions = session.completions(typed);
        start = completions.start;
        matches = completions.words;
    } else if setup.files.restriction().is_none()
        && let Ok((within_line, paths)) = FilenameCompleter::new().complete_path(line, line.len())
    {
        start = cursor - line.len() + within_line;
        matches = paths.into_iter().map(|path| path.replacement).collect();
    }
    json!({
        "status": "ok",
        "matches": matches,
        "cursor_start": code[..start].chars().count(),
        "cursor_end": typed.chars().count(),
        "metadata": {},
    })
}

/// The value or the help of the word at the byte `cursor`, or else of the call that it is in.
pub(super) fn inspect(session: &Session, code: &str, cursor: usize) -> Json {
    let words = words_around(session, code, cursor);
    match words.iter().find_map(|word| describe(session, word)) {
        Some(text) => {
            json!({"status": "ok", "found": true, "data": {"text/plain": text}, "metadata": {}})
        }
        None => json!({"status": "ok", "found": false, "data": {}, "metadata": {}}),
    }
}

/// The word at the cursor, then those before the brackets that are open there from the innermost
/// out, and last any command in the statement, which may have no brackets.
fn words_around(session: &Session, code: &str, cursor: usize) -> Vec<String> {
    let vocabulary = session.vocabulary();
    let mut touched = None;
    let mut callers: Vec<Option<String>> = Vec::new();
    let mut bare_command = None;
    let mut previous = None;
    let mut position = 0;
    while let Ok(Token { kind, span, .. }) =
        lexer::token(code, position, vocabulary.reads_scientific())
    {
        let word = match &kind {
            Kind::Word(word) => Some(word.clone()),
            Kind::Keyword(_) => Some(code[span.start..span.end].into()),
            _ => None,
        };
        if word.is_some() && (span.start..=span.end).contains(&cursor) {
            touched.clone_from(&word);
        }
        if kind == Kind::End || span.start >= cursor {
            break;
        }
        match &kind {
            Kind::Symbol(Symbol::OpenParenthesis) => callers.push(previous),
            Kind::Symbol(Symbol::CloseParenthesis) => drop(callers.pop()),
            Kind::Newline | Kind::Symbol(Symbol::Semicolon) if callers.is_empty() => {
                bare_command = None;
            }
            Kind::Word(word) if bare_command.is_none() && vocabulary.is_callable(word) => {
                bare_command = Some(word.clone());
            }
            _ => {}
        }
        previous = word.filter(|word| vocabulary.is_callable(word));
        position = span.end;
    }
    let callers = callers.into_iter().rev().flatten();
    touched
        .into_iter()
        .chain(callers)
        .chain(bare_command)
        .collect()
}

fn describe(session: &Session, word: &str) -> Option<String> {
    let text = if session.is_symbol(word) {
        format!("{word} is in the ring {}", session.ring()?)
    } else if session.is_bound(word) {
        // In brackets a name cannot be taken for the start of another statement.
        cell::peek(session, &format!("({word})")).ok()?
    } else {
        cell::peek(session, &format!("help {word}")).ok()?
    };
    Some(text)
}

/// Whether a console should run an entry, or ask for another line. One with an error counts as
/// whole, since running it shows the error.
pub(super) fn is_complete(session: &Session, code: &str) -> Json {
    if session.is_unfinished(code) {
        json!({"status": "incomplete", "indent": "  "})
    } else {
        json!({"status": "complete"})
    }
}
