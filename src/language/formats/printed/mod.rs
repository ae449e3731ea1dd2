//! Lists of polynomials as other programs print them, pasted into a statement or saved in a file.
//!
//! Each form is one that gbs's own grammar refuses, so no script changes its meaning by this.

mod forms;
mod labels;

pub(crate) use self::forms::{Printed, Program};
use self::forms::{
    bracketed_with_colon, labelled, macaulay2_row, sage, sage_opening, singular, sympy,
};
pub(crate) use self::labels::skipped_label;
use self::labels::{label_length, type_line_length};
use super::cursor::Cursor;
use super::data::Data;
use super::msolve;
use super::polynomial::{self, Dialect};
use super::singular::printed_polynomials;
use super::stacked;
use crate::engine::{Polynomial, Ring};
use crate::language::syntax::{Failure, Outcome, Source, Span};

/// A form is looked for this far into a statement, so that long statements cost nothing more.
const LONGEST_PREFIX: usize = 200;

impl Printed {
    /// The form that the statement at `start` ends in, if any.
    pub(crate) fn in_statement(source: &Source, start: usize) -> Outcome<Option<Self>> {
        let text = &source.text[start..];
        let mut previous = ' ';
        for (offset, c) in text.char_indices().take(LONGEST_PREFIX) {
            if "\n;#\"“".contains(c) {
                break;
            }
            if " =(".contains(previous)
                && let Some(printed) = Self::at(source, start + offset)?
            {
                return Ok(Some(printed));
            }
            previous = c;
        }
        Ok(None)
    }

    /// The form that is all of a file, apart from comments and a label.
    pub(super) fn in_file(source: &Source) -> Outcome<Option<Self>> {
        let mut cursor = Cursor::new(source, &[("#", "\n"), ("//", "\n")]);
        let label = label_length(cursor.rest());
        cursor.position += label;
        let mut found = Self::at(source, cursor.start())?;
        if found.is_none() && label > 0 {
            found = labelled(cursor.clone())?;
        }
        let Some(mut printed) = found else {
            return Ok(None);
        };
        if printed.program == Program::Msolve {
            printed.ring = msolve::ring_of_output(source, printed.span.start)?;
        }
        cursor.position = printed.span.end;
        let type_line = type_line_length(cursor.rest());
        cursor.position += type_line;
        Ok(cursor.is_at_end().then_some(printed))
    }

    fn at(source: &Source, start: usize) -> Outcome<Option<Self>> {
        let mut cursor = Cursor::new(source, &[]);
        cursor.position = start;
        let text = cursor.raw();
        if text.starts_with('[') {
            bracketed_with_colon(cursor)
        } else if text.starts_with("GroebnerBasis([") {
            sympy(cursor)
        } else if let Some(opening) = sage_opening(text) {
            sage(cursor, opening)
        } else if text.starts_with("| ") {
            Ok(macaulay2_row(cursor))
        } else {
            singular(cursor)
        }
    }

    pub(crate) fn polynomials(&self, source: &Source, ring: &Ring) -> Outcome<Vec<Polynomial>> {
        if matches!(self.program, Program::Singular | Program::Macaulay2) {
            return printed_polynomials(source, &self.parts, ring);
        }
        let mut cursor = Cursor::new(source, &[]);
        cursor.position = self.parts[0].start;
        cursor.end = self.parts[0].end;
        if cursor.is_at_end() {
            return Ok(Vec::new());
        }
        let is_mathematica = source.text[..self.span.start].contains("Out[");
        let dialect: &mut dyn Dialect = if self.program == Program::Labelled && is_mathematica {
            &mut Spaced
        } else {
            &mut msolve::Names
        };
        let list = cursor.separated(|cursor| polynomial::read(cursor, ring, dialect))?;
        if !cursor.is_at_end() {
            return Err(cursor.unexpected("an operator or a comma"));
        }
        Ok(list)
    }
}

/// Mathematica writes a product with a space.
struct Spaced;

impl Dialect for Spaced {
    fn juxtaposes(&mut self, cursor: &Cursor<'_>, divisor: Option<Span>) -> bool {
        divisor.is_none()
            && cursor
                .raw()
                .starts_with(|c: char| c.is_alphabetic() || c == '(')
    }
}

/// The polynomials of a file, in the ring that it states or else in the current one.
pub(super) fn read(source: &Source, current: Option<&Ring>) -> Outcome<Data> {
    stacked::check(&source.text, Span::new(0, source.text.len()), "#")?;
    let Some(printed) = Printed::in_file(source)? else {
        return Err(Failure::new(
            "this is no list of polynomials as a program prints it",
        ));
    };
    if stacked::seems_flattened(source.text.trim_start()) {
        return Err(stacked::refusal().at(printed.span));
    }
    let Some(ring) = printed.ring.as_ref().or(current) else {
        return Err(Failure::new("this output does not state its ring")
            .at(printed.span)
            .hint("declare the ring first, and then `read` the file"));
    };
    Ok(Data::System(
        ring.clone(),
        printed.polynomials(source, ring)?,
    ))
}
