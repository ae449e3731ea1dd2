//! Where each program's printed list begins and ends, and what it says of its ring.

use crate::engine::polynomial::field::Field;
use crate::engine::{Order, Ring, work};
use crate::language::formats::cursor::Cursor;
use crate::language::formats::stacked::plain_spaces;
use crate::language::syntax::{Failure, Outcome, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Program {
    /// `_[1]=x2-y`, a line for each
    Singular,
    /// `| x2-y xy |`
    Macaulay2,
    /// `[x^2-y, x*y]:`, as Maple has it too
    Msolve,
    /// `GroebnerBasis([x**2 - y, x*y], x, y, domain='QQ', order='lex')`
    Sympy,
    /// `Out[1]= {x^2 - y, x y}` or `o3 = ideal (x - y, x*y)`, as a file. In a statement, these are
    /// gbs's own notation after the label.
    Labelled,
    /// `Ideal (x^2 - y, x*y) of Multivariate Polynomial Ring in x, y over Rational Field`
    Sage,
}

pub(crate) struct Printed {
    pub(crate) program: Program,
    /// All that the program printed.
    pub(crate) span: Span,
    /// The polynomials between commas, or each one apart.
    pub(super) parts: Vec<Span>,
    /// The ring, if the text states it.
    pub(crate) ring: Option<Ring>,
}

/// Takes the bracket that is next with all that it holds, and returns the place of its inside.
fn take_bracketed(cursor: &mut Cursor<'_>) -> Outcome<Option<Span>> {
    let start = cursor.position;
    let mut depth: usize = 0;
    for (offset, byte) in cursor.raw().bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth > 1 => depth -= 1,
            b')' | b']' | b'}' => {
                work::spend(offset)?;
                cursor.position += offset + 1;
                return Ok(Some(Span::new(start + 1, start + offset)));
            }
            b'"' | b'#' => break,
            _ => {}
        }
    }
    Ok(None)
}

/// A list or an ideal after a label.
pub(super) fn labelled(mut cursor: Cursor<'_>) -> Outcome<Option<Printed>> {
    let start = cursor.start();
    cursor.take("ideal");
    if !cursor.rest().starts_with(['(', '[', '{']) {
        return Ok(None);
    }
    Ok(take_bracketed(&mut cursor)?.map(|inside| Printed {
        program: Program::Labelled,
        span: cursor.since(start),
        parts: vec![inside],
        ring: None,
    }))
}

pub(super) fn bracketed_with_colon(mut cursor: Cursor<'_>) -> Outcome<Option<Printed>> {
    let start = cursor.position;
    let Some(inside) = take_bracketed(&mut cursor)? else {
        return Ok(None);
    };
    let Some(after) = cursor.raw().strip_prefix(':') else {
        return Ok(None);
    };
    let after = after.trim_start_matches([' ', '\t']);
    if !after.is_empty() && !after.starts_with(['\n', ';', '#', ')']) {
        return Ok(None);
    }
    Ok(Some(Printed {
        program: Program::Msolve,
        span: Span::new(start, cursor.position + 1),
        parts: vec![inside],
        ring: None,
    }))
}

pub(super) fn sympy(mut cursor: Cursor<'_>) -> Outcome<Option<Printed>> {
    let start = cursor.position;
    cursor.take_while(|c| c != '(');
    let mut arguments = cursor.clone();
    let Some(all) = take_bracketed(&mut cursor)? else {
        return Ok(None);
    };
    arguments.position = all.start;
    arguments.end = all.end;
    let Some(inside) = take_bracketed(&mut arguments)? else {
        return Ok(None);
    };
    if !arguments.raw().contains("order='") {
        return Ok(None);
    }
    Ok(Some(Printed {
        program: Program::Sympy,
        span: cursor.since(start),
        parts: vec![inside],
        ring: sympy_ring(&arguments),
    }))
}

/// The ring of `, x, y, domain='QQ', order='lex'`.
fn sympy_ring(arguments: &Cursor<'_>) -> Option<Ring> {
    let mut variables = Vec::new();
    let mut field = None;
    let mut order = None;
    for argument in arguments.raw().split(',').skip(1).map(str::trim) {
        match argument.split_once('=') {
            None => variables.push(argument.to_string()),
            Some(("domain", "'QQ'" | "'ZZ'")) => field = Some(Field::rationals()),
            Some(("domain", name)) => {
                field = prime_field(name.strip_prefix("'GF(")?.strip_suffix(")'")?);
            }
            Some(("modulus", p)) => field = prime_field(p),
            Some(("order", "'lex'")) => order = Some(Order::lex()),
            Some(("order", "'grlex'")) => order = Some(Order::deglex()),
            Some(("order", "'grevlex'")) => order = Some(Order::degrevlex()),
            Some(_) => return None,
        }
    }
    arguments
        .ring(arguments.position, field?, variables, order?)
        .ok()
}

/// The length of `Ideal ` or `Principal ideal `, if the text starts with one and a parenthesis.
pub(super) fn sage_opening(text: &str) -> Option<usize> {
    let mut openings = ["Ideal (", "Principal ideal ("].into_iter();
    let length = openings.find_map(|words| length_of_words(text, words))?;
    Some(length - 1)
}

/// The length of `words` at the start of a text, in which a space may be one that does not break.
fn length_of_words(text: &str, words: &str) -> Option<usize> {
    let mut rest = text.chars();
    for wanted in words.chars() {
        let found = rest.next()?;
        if found != wanted && (wanted, found) != (' ', '\u{a0}') {
            return None;
        }
    }
    Some(text.len() - rest.as_str().len())
}

pub(super) fn sage(mut cursor: Cursor<'_>, opening: usize) -> Outcome<Option<Printed>> {
    let start = cursor.position;
    cursor.position += opening;
    let Some(inside) = take_bracketed(&mut cursor)? else {
        return Ok(None);
    };
    let kinds = [
        " of Multivariate Polynomial Ring in ",
        " of Univariate Polynomial Ring in ",
    ];
    let Some(length) = kinds
        .iter()
        .find_map(|kind| length_of_words(cursor.raw(), kind))
    else {
        return Ok(None);
    };
    cursor.position += length;
    let ring_start = cursor.position;
    // The description ends with its line, or with a bracket that was opened before it.
    let mut depth = 0;
    let length = cursor.raw().find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == '\n' || c == ';' || depth < 0
    });
    let description = &cursor.raw()[..length.unwrap_or(cursor.raw().len())];
    cursor.position += description.len();
    let description = plain_spaces(description);
    let (names, field) = description
        .split_once(" over ")
        .unwrap_or((&description, ""));
    let variables = names.split(',').map(|name| name.trim().into()).collect();
    let Some(field) = sage_field(field.trim()) else {
        let message = "the coefficients must be the rationals or a prime field";
        return Err(Failure::new(message).at(cursor.since(ring_start)));
    };
    Ok(Some(Printed {
        program: Program::Sage,
        span: cursor.since(start),
        parts: vec![inside],
        ring: Some(cursor.ring(ring_start, field, variables, Order::degrevlex())?),
    }))
}

fn sage_field(description: &str) -> Option<Field> {
    if description == "Rational Field" {
        return Some(Field::rationals());
    }
    let size = description.strip_prefix("Finite Field of size ")?;
    prime_field(size.split(" (using ").next()?)
}

fn prime_field(digits: &str) -> Option<Field> {
    Field::modulo(&digits.parse().ok()?).ok()
}

/// A matrix of one row. It has the short notation of Singular unless it needs a `^` or a `_`.
pub(super) fn macaulay2_row(mut cursor: Cursor<'_>) -> Option<Printed> {
    let start = cursor.position;
    let inside = cursor.raw().lines().next()?.trim_end();
    let inside = inside.strip_prefix("| ")?.strip_suffix(" |")?;
    if inside.contains(['^', '_', '|']) {
        return None;
    }
    let end = start + inside.len() + "|  |".len();
    cursor.position += 1;
    cursor.end = end - 1;
    let mut parts = Vec::new();
    while !cursor.is_at_end() {
        let first = cursor.position;
        cursor.take_while(|c| c != ' ');
        parts.push(cursor.since(first));
    }
    Some(Printed {
        program: Program::Macaulay2,
        span: Span::new(start, end),
        parts,
        ring: None,
    })
}

/// Lines `name[1]=…`, `name[2]=…` and so on.
pub(super) fn singular(mut cursor: Cursor<'_>) -> Outcome<Option<Printed>> {
    let start = cursor.position;
    let name = cursor.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
    if name == "_" && cursor.take("[") && cursor.small::<u64>("").is_ok_and(|index| index > 1) {
        if !cursor.raw().starts_with("]=") {
            return Ok(None);
        }
        let message = "this is a line of Singular's output without those before it";
        return Err(Failure::new(message)
            .at(cursor.since(start))
            .hint("paste the lines all at once, or have Singular print `string(…)`"));
    }
    if name.is_empty() || name == "Out" {
        return Ok(None);
    }
    cursor.position = start;
    let mut parts: Vec<Span> = Vec::new();
    while cursor.rest().starts_with(name) {
        let has_label = cursor.take(&format!("{name}[{}]=", parts.len() + 1));
        if !has_label || cursor.raw().starts_with(['=', ' ']) {
            break;
        }
        let first = cursor.position;
        cursor.take_while(|c| c != '\n');
        parts.push(cursor.since(first));
    }
    // One line under a name of the user's is more likely meant as an assignment to an entry.
    let least = if name == "_" { 1 } else { 2 };
    if parts.len() < least {
        return Ok(None);
    }
    Ok(Some(Printed {
        program: Program::Singular,
        span: Span::new(start, parts[parts.len() - 1].end),
        parts,
        ring: None,
    }))
}
