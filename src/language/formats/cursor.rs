//! A position in a foreign file, and the small pieces that all its grammars share.

use crate::engine::polynomial::field::Field;
use crate::engine::{Integer, Order, Ring, number};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Source, Span, lexer};

/// Pairs of marks that open and close a comment.
pub(super) type Comments = &'static [(&'static str, &'static str)];

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub(super) source: &'a Source,
    pub(super) position: usize,
    /// Where the part being read ends.
    pub(super) end: usize,
    comments: Comments,
    /// Whether a line end is just a space.
    pub(super) joins_lines: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a Source, comments: Comments) -> Self {
        Self {
            source,
            position: 0,
            end: source.text.len(),
            comments,
            joins_lines: true,
        }
    }

    /// What follows, with nothing skipped.
    pub(super) fn raw(&self) -> &'a str {
        &self.source.text[self.position..self.end]
    }

    /// Skips spaces and comments, and returns what follows.
    pub(super) fn rest(&mut self) -> &'a str {
        let is_space = |c: char| c.is_whitespace() && (self.joins_lines || c != '\n');
        let mut rest = self.raw().trim_start_matches(is_space);
        while let Some(after) = self.after_comment(rest) {
            rest = after.trim_start_matches(is_space);
        }
        self.position = self.end - rest.len();
        rest
    }

    /// What follows the comment that `text` starts with. The end of a line stays. A comment that is
    /// never closed is not skipped, so the grammar will refuse it.
    fn after_comment(&self, text: &'a str) -> Option<&'a str> {
        let &(opening, closing) = self
            .comments
            .iter()
            .find(|(opening, _)| text.starts_with(opening))?;
        if closing == "\n" {
            return Some(&text[text.find('\n').unwrap_or(text.len())..]);
        }
        let (_, after) = text[opening.len()..].split_once(closing)?;
        Some(after)
    }

    /// Skips spaces and comments, and line ends even where they would end a statement.
    pub(super) fn skip_line_ends(&mut self) {
        let joins_lines = std::mem::replace(&mut self.joins_lines, true);
        self.rest();
        self.joins_lines = joins_lines;
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        self.rest().is_empty()
    }

    /// Skips to the next piece, and returns where it starts.
    pub(super) fn start(&mut self) -> usize {
        self.rest();
        self.position
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.position)
    }

    /// Takes `symbol` if it is next.
    pub(super) fn take(&mut self, symbol: &str) -> bool {
        let is_next = self.rest().starts_with(symbol);
        if is_next {
            self.position += symbol.len();
        }
        is_next
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.take(symbol) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{symbol}`")))
        }
    }

    /// Takes the characters that pass `test`, with nothing skipped first.
    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let raw = self.raw();
        let taken = &raw[..raw.find(|c| !test(c)).unwrap_or(raw.len())];
        self.position += taken.len();
        taken
    }

    /// Letters, digits and underscores that start with a letter.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        if !self.rest().starts_with(char::is_alphabetic) {
            return None;
        }
        Some(self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_'))
    }

    /// The text of a decimal number, with any power of ten.
    pub(super) fn numeral(&mut self) -> Option<&'a str> {
        let (_, text) = lexer::numeral(self.rest(), true).ok()?;
        self.position += text.len();
        Some(text)
    }

    pub(super) fn expect_word(&mut self, wanted: &str) -> Outcome<&'a str> {
        self.word().ok_or_else(|| self.unexpected(wanted))
    }

    pub(super) fn integer(&mut self, wanted: &str) -> Outcome<Integer> {
        let start = self.start();
        let is_negative = self.take("-");
        let digits = self.take_while(|c| c.is_ascii_digit());
        let has_decimals = self.raw().starts_with('.') && !self.raw().starts_with("..");
        if digits.is_empty() || has_decimals {
            self.position = start;
            return Err(self.unexpected(wanted));
        }
        let size = number::parse_digits(digits).at(self.since(start))?;
        Ok(if is_negative { -size } else { size })
    }

    /// A whole number that fits `T`.
    pub(super) fn small<T: TryFrom<Integer>>(&mut self, wanted: &str) -> Outcome<T> {
        let start = self.start();
        let n = self.integer(wanted)?;
        let is_negative = number::is_negative(&n);
        let failure = match T::try_from(n) {
            Ok(small) => return Ok(small),
            Err(_) if is_negative => {
                Failure::new(format!("{wanted} cannot be this negative number"))
            }
            Err(_) => Failure::limit(format!("this is past the limit for {wanted}")),
        };
        Err(failure.at(self.since(start)))
    }

    /// One or more items between commas.
    pub(super) fn separated<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// ℚ for a characteristic of 0, else the prime field.
    pub(super) fn characteristic(&mut self) -> Outcome<Field> {
        let start = self.start();
        let p = self.integer("the characteristic")?;
        if p.is_zero() {
            Ok(Field::rationals())
        } else {
            Field::modulo(&p).at(self.since(start))
        }
    }

    /// The ring declared since `start`.
    pub(super) fn ring(
        &self,
        start: usize,
        field: Field,
        variables: Vec<String>,
        order: Order,
    ) -> Outcome<Ring> {
        for name in variables.iter().chain(field.symbols()) {
            if !lexer::is_name(name) {
                let message = format!("`{name}` cannot be the name of a variable in gbs");
                return Err(Failure::new(message).at(self.since(start)));
            }
        }
        Ring::new(field, variables, order).at(self.since(start))
    }

    /// A place as a note gives it: `file:line`.
    pub(super) fn line(&self, position: usize) -> String {
        let (line, _) = self.source.position(position);
        format!("{}:{line}", self.source.name)
    }

    /// The error for a next piece that is not what is `wanted`.
    pub(super) fn unexpected(&mut self, wanted: &str) -> Failure {
        let found = first_piece(self.rest());
        let message = match found {
            "" => format!("expected {wanted}, but nothing follows"),
            "\n" => format!("expected {wanted}, but the line ends"),
            "\u{fffd}" => {
                "this byte is not UTF-8 and its code page is unknown; save the file as UTF-8".into()
            }
            _ => format!(
                "expected {wanted}, found `{}`",
                shorten(found, 30).escape_debug()
            ),
        };
        let end = self.position + found.trim_end().len();
        Failure::new(message).at(Span::new(self.position, end))
    }
}

/// The word or number that `text` starts with, or else its first character.
fn first_piece(text: &str) -> &str {
    let word = text
        .find(|c: char| !c.is_alphanumeric() && c != '.')
        .unwrap_or(text.len());
    let character = text.chars().next().map_or(0, char::len_utf8);
    &text[..word.max(character)]
}
