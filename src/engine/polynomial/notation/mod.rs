//! Polynomials as text. What any style prints reads back as the same polynomial.

mod style;
mod symbols;
mod writer;

pub use self::style::Style;
#[cfg(test)]
pub(crate) use self::symbols::WORD_LETTERS;
pub(crate) use self::symbols::{
    GREEK, SUBSCRIPTS, SUPERSCRIPTS, number_text, raised, split_index, symbol,
};
pub(crate) use self::writer::Notation;
