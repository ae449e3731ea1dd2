//! msolve: a line of variables, the characteristic, and polynomials between commas.

use super::cursor::Cursor;
use super::data::Data;
use super::polynomial::{self, Atom, Dialect};
use crate::engine::{Order, Ring};
use crate::language::syntax::{Failure, Outcome, Source, Span};

/// Names may have indices, as Maple's interface to msolve writes them.
pub(super) struct Names;

impl Dialect for Names {
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        if let Some(number) = polynomial::number(cursor)? {
            return Ok(number);
        }
        let start = cursor.start();
        let name = name(cursor).ok_or_else(|| cursor.unexpected("a number or a variable"))?;
        polynomial::named(ring, &name)
            .ok_or_else(|| polynomial::undeclared(&name).at(cursor.since(start)))
    }
}

/// A name, if one is next. `_x[1]` is spelt `_x1`, and `x[1,2]` is spelt `x1_2`.
pub(super) fn name(cursor: &mut Cursor<'_>) -> Option<String> {
    if !cursor
        .rest()
        .starts_with(|c: char| c.is_alphabetic() || c == '_')
    {
        return None;
    }
    let stem = cursor.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    let mut name = stem.to_string();
    let mut separator = "";
    while let Some(inside) = cursor.raw().strip_prefix('[') {
        let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        let indices = &inside[..inside.len() - rest.len()];
        if indices.is_empty() || !rest.starts_with(']') {
            break;
        }
        name += separator;
        name += &indices.replace(',', "_");
        separator = "_";
        cursor.position += indices.len() + "[]".len();
    }
    Some(name)
}

/// The ring that msolve describes in the comments before a basis, which starts at `end`.
pub(super) fn ring_of_output(source: &Source, end: usize) -> Outcome<Option<Ring>> {
    let after = |label: &str| {
        let mut cursor = Cursor::new(source, &[]);
        cursor.position = source.text[..end].find(label)? + label.len();
        cursor.end = cursor.position + cursor.raw().find('\n')?;
        Some(cursor)
    };
    let (Some(mut field), Some(mut names), Some(mut order)) = (
        after("#field characteristic:"),
        after("#variable order:"),
        after("#monomial order:"),
    ) else {
        return Ok(None);
    };
    let start = order.start();
    if !order.take("graded reverse lexicographical") {
        let failure = Failure::new("only a basis in msolve's usual order is read");
        return Err(failure.at(Span::new(start, order.end)));
    }
    let start = names.start();
    let variables =
        names.separated(|cursor| name(cursor).ok_or_else(|| cursor.unexpected("a variable")))?;
    let ring = names.ring(
        start,
        field.characteristic()?,
        variables,
        Order::degrevlex(),
    )?;
    Ok(Some(ring))
}

pub(super) fn read(source: &Source) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[("#", "\n")]);
    let ring = header(&mut cursor)?;
    let mut polynomials = Vec::new();
    loop {
        polynomials.push(polynomial::read(&mut cursor, &ring, &mut Names)?);
        let has_comma = cursor.take(",");
        if cursor.is_at_end() {
            return Ok(Data::System(ring, polynomials));
        }
        if !has_comma {
            return Err(cursor.unexpected("an operator or a comma"));
        }
    }
}

/// The variables, which may end in a comma, and the line with the characteristic.
fn header(cursor: &mut Cursor<'_>) -> Outcome<Ring> {
    let start = cursor.start();
    let mut variables = vec![name(cursor).ok_or_else(|| cursor.unexpected("the variables"))?];
    while cursor.take(",") {
        variables.extend(name(cursor));
    }
    let after_variables = cursor.clone();
    let field = cursor.characteristic()?;
    cursor.joins_lines = false;
    if !cursor.is_at_end() && !cursor.take("\n") {
        return Err(cursor.unexpected("the end of the line with the characteristic"));
    }
    cursor.joins_lines = true;
    after_variables.ring(start, field, variables, Order::degrevlex())
}
