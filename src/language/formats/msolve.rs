//! msolve: a line of variables, the characteristic, and polynomials between commas.

use super::Data;
use super::cursor::Cursor;
use super::polynomial::{self, Plain};
use crate::engine::Order;
use crate::language::syntax::{Outcome, Source};

pub(super) fn read(source: &Source) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[("#", "\n")]);
    let start = cursor.start();
    let mut variables = vec![cursor.expect_word("the variables")?.to_string()];
    while cursor.take(",") {
        variables.extend(cursor.word().map(String::from));
    }
    let header = cursor.clone();
    let field = cursor.characteristic()?;
    cursor.joins_lines = false;
    if !cursor.is_at_end() && !cursor.take("\n") {
        return Err(cursor.unexpected("the end of the line with the characteristic"));
    }
    cursor.joins_lines = true;
    let ring = header.ring(start, field, variables, Order::degrevlex())?;
    let mut polynomials = Vec::new();
    while polynomials.is_empty() || !cursor.is_at_end() {
        polynomials.push(polynomial::read(&mut cursor, &ring, &mut Plain)?);
        if !cursor.take(",") && !cursor.is_at_end() {
            return Err(cursor.unexpected("an operator or a comma"));
        }
    }
    Ok(Data::System(ring, polynomials))
}
