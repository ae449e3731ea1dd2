//! How a record is shown, as a value that a saved file can hold, and back.
//!
//! A summary is a list of `["line", phrase]` and `["table", header, row, …]`, where a row is a list
//! of phrases. A phrase is a list of pieces. A piece is a string of gbs's own words, or a list that
//! starts with its kind.

use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::notation::Style;
use crate::engine::{Order, Polynomial, Result, Ring, number};
use crate::language::render::InlineWriter;
use crate::language::value::phrase::Piece;
use crate::language::value::{Block, Phrase, Table, Value};

/// A polynomial of a higher degree is not listed by its coefficients.
const HIGHEST_LISTED_DEGREE: u64 = 10_000;

/// `ring` is the one that will be current when the value is read, if that is known.
pub(super) fn encode(summary: &[Block], ring: Option<&Ring>) -> Result<Value> {
    let row = |cells: &[Phrase]| list(cells.iter().map(|cell| encode_phrase(cell, ring)));
    list(summary.iter().map(|block| match block {
        Block::Line(phrase) => tagged("line", vec![encode_phrase(phrase, ring)?]),
        Block::Table(table) => {
            let rows = std::iter::once(&table.header).chain(&table.rows);
            tagged(
                "table",
                rows.map(|cells| row(cells)).collect::<Result<_>>()?,
            )
        }
    }))
}

fn list(values: impl Iterator<Item = Result<Value>>) -> Result<Value> {
    Value::list(values.collect::<Result<_>>()?)
}

fn tagged(kind: &str, mut parts: Vec<Value>) -> Result<Value> {
    parts.insert(0, kind.to_string().into());
    Value::list(parts)
}

fn encode_phrase(phrase: &Phrase, ring: Option<&Ring>) -> Result<Value> {
    list(
        phrase
            .pieces()
            .iter()
            .map(|piece| encode_piece(piece, ring)),
    )
}

fn encode_piece(piece: &Piece, ring: Option<&Ring>) -> Result<Value> {
    match piece {
        Piece::Words(words) => Ok(words.clone().into()),
        Piece::Literal(text) => tagged("literal", vec![text.clone().into()]),
        Piece::Mathematics(typed) => tagged("formula", vec![typed.clone().into()]),
        Piece::Value(value) if value.ring().is_none_or(|own| Some(own) == ring) => {
            tagged("value", vec![value.clone()])
        }
        Piece::Value(Value::Polynomial(f)) if let Some(coefficients) = dense(f) => {
            let variable = f.ring().variables()[0].clone();
            tagged("polynomial", vec![variable.into(), coefficients])
        }
        // Anything else is kept as its text, and as mathematics if that changes nothing.
        other => {
            let plain = |piece: Piece| InlineWriter::new(Style::Plain, None).phrase(&piece.into());
            let text = plain(other.clone())?;
            let is_formula = plain(Piece::Mathematics(text.clone()))? == text;
            tagged(
                if is_formula { "formula" } else { "literal" },
                vec![text.into()],
            )
        }
    }
}

/// The coefficients of a rational polynomial in one variable, lowest first.
fn dense(f: &Polynomial) -> Option<Value> {
    let degree = f.degree().unwrap_or(0);
    let is_over_rationals = *f.ring().field() == Field::rationals();
    if f.ring().arity() != 1 || !is_over_rationals || degree > HIGHEST_LISTED_DEGREE {
        return None;
    }
    let mut coefficients = vec![number::rational(0); degree as usize + 1];
    for term in 0..f.len() {
        coefficients[f.monomial(term)[0] as usize] = f.rational_coefficient(term)?;
    }
    Some(Value::flat_list(coefficients))
}

/// The summary that [`encode`] gave a value for; `None` if it gave no such value.
pub(crate) fn decode(value: &Value) -> Option<Vec<Block>> {
    value.elements()?.iter().map(decode_block).collect()
}

fn decode_block(value: &Value) -> Option<Block> {
    let row = |cells: &Value| cells.elements()?.iter().map(decode_phrase).collect();
    match &value.elements()?[..] {
        [Value::Text(kind), phrase] if &**kind == "line" => {
            Some(Block::Line(decode_phrase(phrase)?))
        }
        [Value::Text(kind), header, rows @ ..] if &**kind == "table" => {
            let header: Vec<Phrase> = row(header)?;
            let rows: Vec<Vec<Phrase>> = rows.iter().map(row).collect::<Option<_>>()?;
            let is_even = !header.is_empty() && rows.iter().all(|row| row.len() == header.len());
            is_even.then_some(Block::Table(Table { header, rows }))
        }
        _ => None,
    }
}

fn decode_phrase(value: &Value) -> Option<Phrase> {
    let pieces: Option<_> = value.elements()?.iter().map(decode_piece).collect();
    pieces.map(Phrase)
}

fn decode_piece(value: &Value) -> Option<Piece> {
    if let Value::Text(words) = value {
        return Some(Piece::Words(words.to_string()));
    }
    let items = value.elements()?;
    let (Value::Text(kind), parts) = items.split_first()? else {
        return None;
    };
    Some(match (&**kind, parts) {
        ("literal", [Value::Text(text)]) => Piece::Literal(text.to_string()),
        ("formula", [Value::Text(typed)]) => Piece::Mathematics(typed.to_string()),
        ("value", [value]) => Piece::Value(value.clone()),
        ("polynomial", [Value::Text(variable), Value::List(coefficients)]) => {
            Piece::Value(from_dense(variable, coefficients)?.into())
        }
        _ => return None,
    })
}

fn from_dense(variable: &str, coefficients: &[Value]) -> Option<Polynomial> {
    let ring = Ring::new(Field::rationals(), [variable], Order::lex()).ok()?;
    let mut terms = Vec::new();
    for (exponent, coefficient) in (0..).zip(coefficients) {
        let constant = Polynomial::constant(&ring, &coefficient.as_number()?).ok()?;
        terms.push(constant.times_monomial(&[exponent]).ok()?);
    }
    Polynomial::sum(&ring, &terms).ok()
}
