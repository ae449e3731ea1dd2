//! msolve: a line of variables, the characteristic, and polynomials between commas.

use super::Data;
use super::cursor::Cursor;
use super::polynomial::{self, Plain};
use crate::engine::{Order, Ring};
use crate::language::syntax::{Outcome, Source};

pub(super) fn read(source: &Source) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[("#", "\n")]);
    let ring = header(&mut cursor)?;
    let mut polynomials = Vec::new();
    loop {
        polynomials.push(polynomial::read(&mut cursor, &ring, &mut Plain)?);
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
    let mut variables = vec![cursor.expect_word("the variables")?.to_string()];
    while cursor.take(",") {
        if let Some(name) = cursor.word() {
            variables.push(name.into());
        }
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
