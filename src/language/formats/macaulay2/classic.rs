//! The notation of `ideal"x2y-3"`: a number, then letters or brackets, each with its exponent. A
//! letter stands for whatever it is bound to, and spaces count for nothing.

use super::names::Names;
use crate::engine::{limits, number};
use crate::language::formats::cursor::Cursor;
use crate::language::formats::polynomial::take_minus;
use crate::language::formats::script::Quantity;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};

/// Reads polynomials between commas, from a cursor that covers the inside of the string.
pub(super) fn read(cursor: &mut Cursor<'_>, names: &Names) -> Outcome<Vec<Quantity>> {
    let polynomials = cursor.separated(|cursor| sum(cursor, names, 0))?;
    if cursor.rest().starts_with('^') {
        return Err(cursor.unexpected("an exponent written as plain digits, as in `x2`"));
    }
    if !cursor.is_at_end() {
        return Err(cursor.unexpected("a term or a comma"));
    }
    Ok(polynomials)
}

fn sum(cursor: &mut Cursor<'_>, names: &Names, depth: usize) -> Outcome<Quantity> {
    let start = cursor.start();
    if depth >= limits::NESTING {
        return Err(Failure::nested_too_deeply().at(cursor.since(start)));
    }
    let mut terms = Vec::new();
    loop {
        if take_minus(cursor) {
            terms.push(term(cursor, names, depth)?.negated()?);
        } else if cursor.take("+") || terms.is_empty() {
            terms.push(term(cursor, names, depth)?);
        } else {
            return Quantity::sum(terms).at(cursor.since(start));
        }
    }
}

fn term(cursor: &mut Cursor<'_>, names: &Names, depth: usize) -> Outcome<Quantity> {
    let start = cursor.start();
    let mut product = digits(cursor)?;
    loop {
        let is_divisor = cursor.take("/");
        let is_marked = is_divisor || cursor.take("*");
        let mut factor = if is_marked { digits(cursor)? } else { None };
        if factor.is_none() {
            factor = power(cursor, names, depth)?;
        }
        let span = cursor.since(start);
        product = Some(match (product, factor) {
            (Some(product), None) if !is_marked => return Ok(product),
            (None, Some(factor)) if !is_marked => factor,
            (Some(product), Some(factor)) if is_divisor => product.over(factor).at(span)?,
            (Some(product), Some(factor)) => product.times(factor).at(span)?,
            _ => return Err(cursor.unexpected("a number or a variable")),
        });
    }
}

/// A letter or a bracket with its exponent, if one is next.
fn power(cursor: &mut Cursor<'_>, names: &Names, depth: usize) -> Outcome<Option<Quantity>> {
    let start = cursor.start();
    let base = if cursor.take("(") {
        let inner = sum(cursor, names, depth + 1)?;
        cursor.expect(")")?;
        inner
    } else if cursor.raw().starts_with(char::is_alphabetic) {
        variable(cursor, names)?
    } else {
        return Ok(None);
    };
    match digits(cursor)? {
        Some(exponent) => base.power(&exponent).at(cursor.since(start)).map(Some),
        None => Ok(Some(base)),
    }
}

/// A letter, and any indices in square brackets.
fn variable(cursor: &mut Cursor<'_>, names: &Names) -> Outcome<Quantity> {
    let start = cursor.position;
    let mut name = cursor.raw()[..cursor.raw().ceil_char_boundary(1)].to_string();
    cursor.position += name.len();
    let mut value = names.value(&name, cursor.since(start))?;
    if cursor.take("[") {
        for index in cursor.separated(|cursor| cursor.small::<u64>("an index"))? {
            name += &format!("_{index}");
        }
        cursor.expect("]")?;
        if value.name().is_none() {
            let message = "indices of a value that is no variable are not understood";
            return Err(Failure::new(message).at(cursor.since(start)));
        }
        value = names.value(&name, cursor.since(start))?;
    }
    names.quantity(value).at(cursor.since(start))
}

/// A natural number, if one is next. It goes on past spaces.
fn digits(cursor: &mut Cursor<'_>) -> Outcome<Option<Quantity>> {
    let start = cursor.start();
    let mut digits = String::new();
    while cursor.rest().starts_with(|c: char| c.is_ascii_digit()) {
        digits += cursor.take_while(|c| c.is_ascii_digit());
    }
    if digits.is_empty() {
        return Ok(None);
    }
    let value = number::parse_digits(&digits).at(cursor.since(start))?;
    Ok(Some(Quantity::Integer(value)))
}
