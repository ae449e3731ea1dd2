//! Completion and highlighting of the typed line.

use std::borrow::Cow;

use colored::Colorize;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};

use crate::language::commands;
use crate::language::eval::{Environment, OPTIONS, help};
use crate::language::syntax::lexer::{self, Keyword, Kind, Symbol};
use crate::language::syntax::{STATEMENT_WORDS, Vocabulary};

pub(super) struct Assistant {
    pub(super) environment: Environment,
    pub(super) has_colour: bool,
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Text without the word that ends it, and that word.
fn split_last_word(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(is_word_character).len())
}

impl Assistant {
    /// What may follow `before`, the statement up to the word being typed.
    fn candidates(&self, before: &str) -> Vec<String> {
        let owned =
            |words: &mut dyn Iterator<Item = &str>| words.map(String::from).collect::<Vec<_>>();
        let trimmed = before.trim();
        let first = before.split_whitespace().next().unwrap_or("");
        let called = || {
            before
                .split(|c| !is_word_character(c))
                .filter_map(commands::find)
                .filter(|command| !command.options.is_empty())
        };
        if let Some(record) = before.strip_suffix('.').filter(|rest| !rest.ends_with('.')) {
            return self
                .environment
                .fields_of(split_last_word(record).1)
                .to_vec();
        }
        if let Some(key) = trimmed
            .strip_suffix('=')
            .map(|rest| split_last_word(rest.trim_end()).1)
        {
            let of_option = OPTIONS
                .iter()
                .find(|option| first == "option" && option.0 == key)
                .map(|option| option.1);
            if let Some(words @ [_, ..]) = of_option.or_else(|| {
                called()
                    .filter_map(|command| command.words_of(key))
                    .next_back()
            }) {
                return owned(
                    &mut words.iter().copied().chain(
                        ["lex", "deglex", "degrevlex"]
                            .into_iter()
                            .filter(|_| key == "strategy"),
                    ),
                );
            }
        }
        match trimmed {
            "option" => owned(&mut OPTIONS.iter().map(|option| option.0)),
            "help" | "?" => owned(&mut help::topics()),
            _ => {
                let statements = STATEMENT_WORDS
                    .into_iter()
                    .chain(["for"])
                    .filter(|_| trimmed.is_empty());
                let options = called()
                    .filter(|_| trimmed.ends_with(','))
                    .flat_map(|command| command.options)
                    .map(|option| format!("{}=", option.0));
                let names = self
                    .environment
                    .live_names()
                    .chain(commands::all().map(|command| command.name))
                    .chain(statements);
                names.map(String::from).chain(options).collect()
            }
        }
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line[..position].matches('"').count() % 2 == 1 {
            return FilenameCompleter::new().complete_path(line, position);
        }
        let (before, word) = split_last_word(&line[..position]);
        let mut candidates = self.candidates(before.rsplit([';', '\n']).next().unwrap_or(""));
        candidates.retain(|candidate| candidate.starts_with(word));
        candidates.sort();
        candidates.dedup();
        Ok((
            before.len(),
            candidates
                .into_iter()
                .map(|word| Pair {
                    display: word.clone(),
                    replacement: word,
                })
                .collect(),
        ))
    }
}

impl Highlighter for Assistant {
    /// The colours are ones that terminals keep readable on light and dark backgrounds.
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if !self.has_colour || line.len() > 10_000 {
            return line.into();
        }
        let mut painted = String::new();
        let mut position = 0;
        let mut starts_statement = true;
        while let Ok(token) = lexer::token(line, position, self.environment.reads_scientific()) {
            let gap = &line[position..token.span.start];
            let text = &line[token.span.start..token.span.end];
            let (space, comment) = gap.split_at(gap.find('#').unwrap_or(gap.len()));
            painted += space;
            painted.extend((!comment.is_empty()).then(|| comment.dimmed().to_string()));
            position = token.span.end;
            painted += &match &token.kind {
                Kind::End => break,
                Kind::Word(word) if starts_statement && STATEMENT_WORDS.contains(&&word[..]) => {
                    text.bold()
                }
                Kind::Keyword(_) => text.bold(),
                Kind::Word(word) if self.environment.is_symbol(word) => text.normal(),
                Kind::Word(word)
                    if self.environment.is_callable(word) || commands::find(word).is_some() =>
                {
                    text.cyan()
                }
                Kind::Number | Kind::Superscript(_) => text.magenta(),
                Kind::Text(_) => text.green(),
                _ => text.normal(),
            }
            .to_string();
            starts_statement = matches!(
                token.kind,
                Kind::Newline | Kind::Symbol(Symbol::Semicolon) | Kind::Keyword(Keyword::Do)
            );
        }
        (painted + &line[position..]).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.has_colour && kind != CmdKind::MoveCursor
    }
}

impl rustyline::hint::Hinter for Assistant {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::Helper for Assistant {}
