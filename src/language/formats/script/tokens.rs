//! A coarse view of a program as words, brackets and operators. It is enough to find where a
//! statement ends and what it assigns, without understanding it.

use crate::engine::{limits, work};
use crate::language::formats::cursor::{Comments, Cursor};
use crate::language::syntax::{Failure, Outcome, Source, Span};

/// The work that is counted for each token, so that reading a long file can be interrupted.
const TOKEN_COST: usize = 10;

/// The operators that must not be taken for an `=` or for one another, longest first.
const OPERATORS: [&str; 13] = [
    "===", "=!=", "==", "!=", "<=", ">=", "=>", ":=", "->", "<-", "++", "--", "..",
];

/// How a language spells its comments, names and strings.
pub(crate) struct Lexicon {
    pub(crate) comments: Comments,
    /// What a name may hold besides letters and digits.
    pub(crate) name_marks: &'static str,
    /// The mark at both ends of a string in which nothing is escaped.
    pub(crate) raw_quote: Option<&'static str>,
}

impl Lexicon {
    pub(crate) fn is_in_name(&self, c: char) -> bool {
        c.is_alphabetic() || c.is_ascii_digit() || self.name_marks.contains(c)
    }

    /// A cursor over a part of a source.
    pub(crate) fn cursor<'a>(&self, source: &'a Source, span: Span) -> Cursor<'a> {
        let mut cursor = Cursor::new(source, self.comments);
        cursor.position = span.start;
        cursor.end = span.end;
        cursor
    }

    /// The tokens of a statement.
    pub(crate) fn tokens<'a>(&'a self, source: &'a Source, span: Span) -> Outcome<Vec<Token<'a>>> {
        let mut tokens = Tokens::new(self.cursor(source, span), self);
        let mut all = Vec::new();
        while let Some(token) = tokens.take()? {
            all.push(token);
        }
        Ok(all)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
    /// The brackets around it. A bracket counts as outside itself.
    pub(crate) depth: usize,
}

impl Token<'_> {
    pub(crate) fn is_word(&self) -> bool {
        self.text
            .starts_with(|c: char| c.is_alphabetic() || c == '@')
    }

    pub(crate) fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text)
    }
}

/// The tokens that follow a cursor. A line end is one, unless the cursor joins lines.
pub(crate) struct Tokens<'a> {
    cursor: Cursor<'a>,
    lexicon: &'a Lexicon,
    open: Vec<Token<'a>>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(cursor: Cursor<'a>, lexicon: &'a Lexicon) -> Self {
        Self {
            cursor,
            lexicon,
            open: Vec::new(),
        }
    }

    /// The next token. Brackets must match, and strings and comments must be closed.
    pub(crate) fn take(&mut self) -> Outcome<Option<Token<'a>>> {
        work::spend(TOKEN_COST)?;
        let start = self.cursor.start();
        let rest = self.cursor.raw();
        if rest.is_empty() {
            return match self.open.last() {
                Some(open) => Err(never_closed(open.text, open.span.start)),
                None => Ok(None),
            };
        }
        let length = self.length_of_token(rest, start)?;
        self.cursor.position += length;
        let mut token = Token {
            text: &rest[..length],
            span: self.cursor.since(start),
            depth: self.open.len(),
        };
        if token.is_any(&["(", "[", "{"]) {
            if self.open.len() >= limits::NESTING {
                return Err(Failure::nested_too_deeply().at(token.span));
            }
            self.open.push(token);
        } else if token.is_any(&[")", "]", "}"]) {
            let opening = self.open.pop().map_or("", |open| open.text);
            if !matches!((opening, token.text), ("(", ")") | ("[", "]") | ("{", "}")) {
                let message = format!("this `{}` matches no bracket", token.text);
                return Err(Failure::new(message).at(token.span));
            }
            token.depth = self.open.len();
        }
        Ok(Some(token))
    }

    fn length_of_token(&self, rest: &str, start: usize) -> Outcome<usize> {
        let name_length = rest.find(|c| !self.lexicon.is_in_name(c));
        if name_length != Some(0) {
            return Ok(name_length.unwrap_or(rest.len()));
        }
        for (opening, _) in self.lexicon.comments {
            if rest.starts_with(opening) {
                return Err(never_closed(opening, start));
            }
        }
        if let Some(quote) = self.lexicon.raw_quote
            && let Some(inside) = rest.strip_prefix(quote)
        {
            let length = inside
                .find(quote)
                .ok_or_else(|| never_closed(quote, start))?;
            return Ok(length + 2 * quote.len());
        }
        if rest.starts_with('"') {
            return length_of_string(rest).ok_or_else(|| never_closed("\"", start));
        }
        Ok(match OPERATORS.iter().find(|own| rest.starts_with(**own)) {
            Some(operator) => operator.len(),
            None => rest.ceil_char_boundary(1),
        })
    }
}

/// The length of the string that `text` starts with, quotes included.
fn length_of_string(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, c)) = characters.next() {
        if c == '"' {
            return Some(at + 1);
        }
        if c == '\\' {
            characters.next();
        }
    }
    None
}

fn never_closed(opening: &str, start: usize) -> Failure {
    Failure::new(format!("this `{opening}` is never closed"))
        .at(Span::new(start, start + opening.len()))
}

/// The parts of an expression between its outermost commas and plus signs.
pub(crate) fn summands<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let depth = tokens.first().map_or(0, |first| first.depth);
    tokens.split(move |token| token.depth == depth && token.is_any(&[",", "+"]))
}

/// Whether an expression is computed from earlier ideals, as `radical(i)` is, and does not add
/// generators of its own, as `i, det(m)` does. `is_source` is asked of the tokens from each word
/// on.
pub(crate) fn is_computed_from(
    tokens: &[Token<'_>],
    is_source: &dyn Fn(&[Token<'_>]) -> bool,
) -> bool {
    summands(tokens).all(|part| match part {
        [word, open, inside @ .., _]
            if word.text == "ideal"
                && open.is_any(&["(", "{"])
                && inside.iter().all(|token| token.depth > open.depth) =>
        {
            is_computed_from(inside, is_source)
        }
        _ => (0..part.len()).any(|at| part[at].is_word() && is_source(&part[at..])),
    })
}
