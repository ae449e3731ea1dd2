//! Prose with mathematics in it, kept apart from any style until it is shown.

use super::Value;
use crate::engine::polynomial::field::Field;
use crate::engine::{Polynomial, Ring};

#[derive(Debug, Clone)]
pub(crate) enum Piece {
    /// gbs's own words. Symbols are written in Unicode, and respelt for the other styles.
    Words(String),
    /// A user's words, which are never respelt.
    Literal(String),
    /// A formula as a user typed it between dollars.
    Mathematics(String),
    Value(Value),
    /// A ring with its order.
    Ring(Ring),
    Field(Field),
    /// A symbol with an index, such as f₃.
    Indexed(&'static str, usize),
    /// The name of a polynomial or an ideal. It may end in an index, and then in primes.
    Name(String),
    /// A power of what comes before.
    Exponent(usize),
    /// The exponent of a saturation.
    InfiniteExponent,
    /// The degree of the monomial with this name, as an exponent.
    DegreeExponent(String),
    /// A binomial coefficient.
    Binomial(Value, usize),
    /// A value that is struck out.
    Struck(Value),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Phrase(pub(crate) Vec<Piece>);

/// Builds a [`Phrase`] from strings, values and other phrases.
macro_rules! phrase {
    ($($piece:expr),* $(,)?) => {
        $crate::language::value::Phrase::concat([
            $($crate::language::value::Phrase::from($piece)),*
        ])
    };
}
pub(crate) use phrase;

impl Phrase {
    pub(crate) fn concat(parts: impl IntoIterator<Item = Phrase>) -> Self {
        Self(
            parts
                .into_iter()
                .flat_map(|Phrase(pieces)| pieces)
                .collect(),
        )
    }

    pub(crate) fn join(
        parts: impl IntoIterator<Item = impl Into<Phrase>>,
        separator: &str,
    ) -> Self {
        let mut pieces = Vec::new();
        for (i, part) in parts.into_iter().enumerate() {
            if i > 0 {
                pieces.push(Piece::Words(separator.into()));
            }
            let Phrase(own) = part.into();
            pieces.extend(own);
        }
        Self(pieces)
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pieces().is_empty()
    }

    pub(crate) fn literal(text: impl ToString) -> Self {
        Piece::Literal(text.to_string()).into()
    }

    /// A user's words, in which `$…$`, `$$…$$` and `\(…\)` are mathematics. `\$` is a dollar, and
    /// so is one without a partner.
    pub(crate) fn with_mathematics(text: &str) -> Self {
        let mut pieces = Vec::new();
        let mut words = String::new();
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            if let Some((formula, after)) = leading_formula(rest) {
                pieces.push(Piece::Literal(std::mem::take(&mut words)));
                pieces.push(Piece::Mathematics(formula.into()));
                rest = after;
            } else if let Some(after) = rest.strip_prefix("\\$") {
                words.push('$');
                rest = after;
            } else {
                words.push(c);
                rest = &rest[c.len_utf8()..];
            }
        }
        pieces.push(Piece::Literal(words));
        pieces.retain(|piece| !matches!(piece, Piece::Literal(words) if words.is_empty()));
        Self(pieces)
    }
}

/// The formula that `text` starts with, without its delimiters, and what follows it.
fn leading_formula(text: &str) -> Option<(&str, &str)> {
    for (opening, closing) in [("$$", "$$"), ("\\(", "\\)"), ("\\[", "\\]")] {
        if let Some(inside) = text.strip_prefix(opening) {
            return inside.split_once(closing);
        }
    }
    let inside = text.strip_prefix('$')?;
    let mut dollars = inside.match_indices('$');
    let (end, _) = dollars.find(|(at, _)| !inside[..*at].ends_with('\\'))?;
    let formula = &inside[..end];
    let after = &inside[end + 1..];
    // In "between $5 and $6" both are prices.
    let is_price = formula.ends_with(' ') && after.starts_with(|c: char| c.is_ascii_digit());
    (!is_price).then_some((formula, after))
}

impl From<&Ring> for Phrase {
    fn from(ring: &Ring) -> Self {
        let scalars = Piece::Ring(ring.scalars().clone());
        if ring.is_of_vectors() {
            return phrase![scalars, ", ", ring.module_description()];
        }
        scalars.into()
    }
}

impl From<&Field> for Phrase {
    fn from(field: &Field) -> Self {
        Piece::Field(field.clone()).into()
    }
}

impl From<Piece> for Phrase {
    fn from(piece: Piece) -> Self {
        Self(vec![piece])
    }
}

impl From<&str> for Phrase {
    fn from(words: &str) -> Self {
        words.to_string().into()
    }
}

impl From<String> for Phrase {
    fn from(words: String) -> Self {
        Piece::Words(words).into()
    }
}

impl From<Value> for Phrase {
    fn from(value: Value) -> Self {
        Piece::Value(value).into()
    }
}

impl From<&Value> for Phrase {
    fn from(value: &Value) -> Self {
        value.clone().into()
    }
}

impl From<&Polynomial> for Phrase {
    fn from(f: &Polynomial) -> Self {
        Value::from(f.clone()).into()
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    pub(crate) header: Vec<Phrase>,
    pub(crate) rows: Vec<Vec<Phrase>>,
}

impl Table {
    pub(crate) fn new(header: impl IntoIterator<Item = impl Into<Phrase>>) -> Self {
        Self {
            header: header.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
        }
    }
}

/// A part of a summary.
#[derive(Debug, Clone)]
pub(crate) enum Block {
    Line(Phrase),
    Table(Table),
}

/// `count` and a noun, in the plural if need be.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
