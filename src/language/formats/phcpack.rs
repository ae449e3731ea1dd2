//! PHCpack: the number of polynomials (and perhaps of variables), the polynomials, each ending in `;`, and then prose.

use super::Data;
use super::cursor::Cursor;
use super::polynomial::{self, Plain};
use crate::engine::polynomial::field::Field;
use crate::engine::{Order, limits};
use crate::language::syntax::{Failure, Outcome, Source, lexer};

pub(super) fn read(source: &Source, notes: &mut Vec<String>) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[]);
    let count: usize = cursor.small("the number of polynomials")?;
    cursor.joins_lines = false;
    let stated = (!cursor.rest().starts_with('\n'))
        .then(|| cursor.small::<usize>("the number of variables"))
        .transpose()?;
    cursor.joins_lines = true;
    let header = cursor.since(0);

    // The variables are not declared, so a first pass collects them in order of appearance.
    let mut scout = cursor.clone();
    let mut variables = Vec::<String>::new();
    let mut seen = 0;
    while seen < count && variables.len() <= limits::VARIABLES {
        let start = scout.start();
        if let Ok((_, numeral)) = lexer::numeral(scout.rest(), true) {
            scout.position += numeral.len();
        } else if let Some(name) = scout.word() {
            if name.eq_ignore_ascii_case("i") {
                return Err(Failure::new(format!(
                    "`{name}` is the imaginary unit in a PHCpack file, and complex coefficients are not offered"
                ))
                .at(scout.since(start)));
            }
            variables
                .extend((!variables.iter().any(|known| known == name)).then(|| name.to_string()));
        } else if let Some(c) = scout.rest().chars().next() {
            scout.position += c.len_utf8();
            seen += usize::from(c == ';');
        } else {
            return Err(Failure::new(format!(
                "{count} polynomials are announced, but only {seen} end in `;`"
            ))
            .at(header));
        }
    }
    let found = variables.len();
    let ring = scout.ring(
        cursor.start(),
        Field::rationals(),
        variables,
        Order::degrevlex(),
    )?;
    let mut polynomial = || {
        let f = polynomial::read(&mut cursor, &ring, &mut Plain)?;
        cursor.expect(";").map(|()| f)
    };
    let polynomials = (0..count).map(|_| polynomial()).collect::<Outcome<_>>()?;
    if let Some(stated) = stated.filter(|&stated| stated != found) {
        return Err(Failure::new(format!(
            "{stated} variables are announced, but the polynomials have {found}"
        ))
        .at(header));
    }
    if !cursor.is_at_end() {
        notes.push(format!(
            "{}: the text after the {count} announced polynomials was passed over",
            cursor.line(cursor.position)
        ));
    }
    Ok(Data::System(ring, polynomials))
}
