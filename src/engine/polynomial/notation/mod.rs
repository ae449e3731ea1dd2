//! Polynomials as text. What any style prints reads back as the same polynomial.

mod letters;
mod rings;
mod style;
mod symbols;
mod writer;

pub(crate) use self::letters::{in_european_font, latin_letter};
pub(crate) use self::rings::{field_in_latex, listed, order_in_latex, ring_in_latex};
pub use self::style::Style;
#[cfg(test)]
pub(crate) use self::symbols::WORD_LETTERS;
pub(crate) use self::symbols::{
    GREEK, SUBSCRIPTS, SUPERSCRIPTS, decimal_text, number_text, raised, split_index, split_primes,
    symbol,
};
pub(crate) use self::writer::Notation;
