//! PHCpack: the number of polynomials and perhaps of variables, then the polynomials, each ending
//! in `;`, and then prose.

use super::cursor::Cursor;
use super::data::Data;
use super::polynomial::{self, Atom, Dialect, Plain};
use crate::engine::polynomial::field::Field;
use crate::engine::{Order, Rational, Ring, limits};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Source, Span, lexer};

/// What the first line announces.
struct Header {
    polynomials: usize,
    variables: Option<usize>,
    span: Span,
}

/// A number may end in its point, as in `2.*y` and `2.E-1`.
struct Fortran;

impl Dialect for Fortran {
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        match number_ending_in_point(cursor)? {
            Some(value) => Ok(Atom::Number(value)),
            None => Plain.atom(cursor, ring),
        }
    }
}

/// Takes a number whose point has no digit after it, if one is next.
fn number_ending_in_point(cursor: &mut Cursor<'_>) -> Outcome<Option<Rational>> {
    let start = cursor.start();
    let mut ahead = cursor.clone();
    let whole = ahead.take_while(|c| c.is_ascii_digit());
    let decimals = ahead.raw().strip_prefix('.');
    if whole.is_empty() || decimals.is_none_or(|rest| rest.starts_with(char::is_numeric)) {
        return Ok(None);
    }
    ahead.position += 1;
    let mut power = "";
    if let Some(signed) = ahead.raw().strip_prefix(['e', 'E']) {
        let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        if rest.len() < digits.len() {
            power = &ahead.raw()[..ahead.raw().len() - rest.len()];
        }
    }
    cursor.position = ahead.position + power.len();
    let value = lexer::numeral_value(&format!("{whole}{power}"));
    value.at(cursor.since(start)).map(Some)
}

pub(super) fn read(source: &Source, notes: &mut Vec<String>) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[]);
    let header = header(&mut cursor)?;
    let ring = ring_of_names_used(cursor.clone(), &header)?;
    let mut polynomials = Vec::new();
    for _ in 0..header.polynomials {
        polynomials.push(polynomial::read(&mut cursor, &ring, &mut Fortran)?);
        cursor.expect(";")?;
    }
    let found = ring.arity();
    if let Some(stated) = header.variables
        && stated != found
    {
        let message = format!("{stated} variables are announced, but the polynomials have {found}");
        return Err(Failure::new(message).at(header.span));
    }
    if !cursor.is_at_end() {
        notes.push(format!(
            "{}: the text after the {} announced polynomials was passed over",
            cursor.line(cursor.position),
            header.polynomials
        ));
    }
    Ok(Data::System(ring, polynomials))
}

fn header(cursor: &mut Cursor<'_>) -> Outcome<Header> {
    let polynomials = cursor.small("the number of polynomials")?;
    let mut variables = None;
    cursor.joins_lines = false;
    if !cursor.rest().starts_with('\n') {
        variables = Some(cursor.small("the number of variables")?);
    }
    cursor.joins_lines = true;
    Ok(Header {
        polynomials,
        variables,
        span: cursor.since(0),
    })
}

/// The variables are not declared, so a first pass collects them in order of appearance.
fn ring_of_names_used(mut cursor: Cursor<'_>, header: &Header) -> Outcome<Ring> {
    let first = cursor.start();
    let mut variables: Vec<String> = Vec::new();
    let mut ended = 0;
    while ended < header.polynomials && variables.len() <= limits::VARIABLES {
        let start = cursor.start();
        if number_ending_in_point(&mut cursor)?.is_some() || cursor.numeral().is_some() {
            continue;
        }
        if let Some(name) = cursor.word() {
            if name.eq_ignore_ascii_case("i") {
                return Err(imaginary_unit(name).at(cursor.since(start)));
            }
            if !variables.iter().any(|known| known == name) {
                variables.push(name.into());
            }
            continue;
        }
        let Some(c) = cursor.rest().chars().next() else {
            let count = header.polynomials;
            let message = format!("{count} polynomials are announced, but only {ended} end in `;`");
            return Err(Failure::new(message).at(header.span));
        };
        cursor.position += c.len_utf8();
        if c == ';' {
            ended += 1;
        }
    }
    cursor.ring(first, Field::rationals(), variables, Order::degrevlex())
}

fn imaginary_unit(name: &str) -> Failure {
    Failure::new(format!(
        "`{name}` is the imaginary unit in a PHCpack file, and complex coefficients are not offered"
    ))
}
