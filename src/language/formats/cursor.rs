//! A position in a foreign file, and the small pieces that all its grammars share.

use crate::engine::polynomial::field::Field;
use crate::engine::{Integer, Order, Ring, limits, number};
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

    /// What follows after spaces and comments. A comment that is never closed stays, to be refused.
    pub(super) fn rest(&mut self) -> &'a str {
        loop {
            let rest = self
                .raw()
                .trim_start_matches(|c: char| c.is_whitespace() && (self.joins_lines || c != '\n'));
            self.position = self.end - rest.len();
            self.position += match self
                .comments
                .iter()
                .find(|(opening, _)| rest.starts_with(opening))
            {
                Some((_, "\n")) => rest.find('\n').unwrap_or(rest.len()),
                Some((opening, closing)) if let Some(at) = rest[opening.len()..].find(closing) => {
                    opening.len() + at + closing.len()
                }
                _ => return rest,
            };
        }
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        self.rest().is_empty()
    }

    /// Where the next piece starts.
    pub(super) fn start(&mut self) -> usize {
        self.rest();
        self.position
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.position)
    }

    pub(super) fn take(&mut self, symbol: &str) -> bool {
        let is_next = self.rest().starts_with(symbol);
        self.position += if is_next { symbol.len() } else { 0 };
        is_next
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.take(symbol) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let raw = self.raw();
        let taken = &raw[..raw.find(|c| !test(c)).unwrap_or(raw.len())];
        self.position += taken.len();
        taken
    }

    /// Letters, digits and underscores that start with a letter.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        self.rest()
            .starts_with(char::is_alphabetic)
            .then(|| self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_'))
    }

    pub(super) fn expect_word(&mut self, wanted: &str) -> Outcome<&'a str> {
        self.word().ok_or_else(|| self.unexpected(wanted))
    }

    pub(super) fn integer(&mut self, wanted: &str) -> Outcome<Integer> {
        let start = self.start();
        let is_negative = self.take("-");
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() || self.raw().starts_with('.') && !self.raw().starts_with("..") {
            self.position = start;
            return Err(self.unexpected(wanted));
        }
        number::parse_digits(digits)
            .map(|n| if is_negative { -n } else { n })
            .at(self.since(start))
    }

    /// A whole number that fits `T`.
    pub(super) fn small<T: TryFrom<Integer>>(&mut self, wanted: &str) -> Outcome<T> {
        let start = self.start();
        let n = self.integer(wanted)?;
        match number::is_negative(&n) {
            _ if let Ok(small) = T::try_from(n) => Ok(small),
            true => Err(
                Failure::new(format!("{wanted} cannot be this negative number"))
                    .at(self.since(start)),
            ),
            false => Err(
                Failure::limit(format!("this is past the limit for {wanted}"))
                    .at(self.since(start)),
            ),
        }
    }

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
        if let Some(name) = variables
            .iter()
            .chain(field.parameters())
            .find(|name| !lexer::is_name(name))
        {
            return Err(
                Failure::new(format!("`{name}` cannot be the name of a variable in gbs"))
                    .at(self.since(start)),
            );
        }
        Ring::new(field, variables, order).at(self.since(start))
    }

    pub(super) fn line(&self, position: usize) -> String {
        format!("{}:{}", self.source.name, self.source.position(position).0)
    }

    pub(super) fn unexpected(&mut self, wanted: &str) -> Failure {
        let rest = self.rest();
        let word = rest
            .find(|c: char| !c.is_alphanumeric() && c != '.')
            .unwrap_or(rest.len());
        let found = &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))];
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
        Failure::new(message).at(Span::new(
            self.position,
            self.position + found.trim_end().len(),
        ))
    }
}

/// The names `stem` + index for a range of indices, appended to `names`.
pub(super) fn push_range(
    names: &mut Vec<String>,
    first: &str,
    last: &str,
    span: Span,
) -> Outcome<()> {
    names.extend(
        crate::language::syntax::name_range(
            first,
            last,
            limits::VARIABLES.saturating_sub(names.len()),
        )
        .at(span)?,
    );
    Ok(())
}
