//! The operands in Macaulay2's expressions: calls, and what has exponents or subscripts.

use super::expression::{Reader, word};
use super::functions::{self, FUNCTIONS};
use super::value::Value;
use super::{classic, operators};
use crate::language::formats::cursor::Cursor;
use crate::language::formats::polynomial::{self, Atom};
use crate::language::formats::script::{Listing, Quantity, not_understood};
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::At;

impl Reader<'_, '_> {
    pub(super) fn application(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let mut ahead = self.cursor.clone();
        let function = word(&mut ahead).unwrap_or("");
        if function == "symbol" {
            self.cursor = ahead;
            let name = word(&mut self.cursor).ok_or_else(|| self.not_understood_since(start))?;
            return Ok(Value::Symbol(name.into(), self.cursor.since(start)));
        }
        if FUNCTIONS.contains(&function) && starts_operand(ahead.rest()) {
            self.cursor = ahead;
            let given = match self.classic_string(function)? {
                Some(list) => list,
                None => self.nested(Self::application)?,
            };
            let span = self.trimmed(start);
            if function == "ideal" && given.items().iter().all(Value::is_number) {
                let warning = "to Macaulay2, numbers alone generate an ideal of ZZ or QQ; it was \
                               read in the polynomial ring";
                self.findings.warn(span, || warning.into());
            }
            let value = functions::call(function, given, self.names, span).at(span)?;
            return value.ok_or_else(|| self.not_understood_since(start));
        }
        let value = self.postfixed()?;
        match value {
            Value::Symbol(name, span) if starts_operand(self.cursor.rest()) => {
                Err(not_understood(&name, span))
            }
            _ => Ok(value),
        }
    }

    /// The polynomials of `ideal"x2-y"` or `ideal("x2-y")`, if such a string is next.
    fn classic_string(&mut self, function: &str) -> Outcome<Option<Value>> {
        let mut ahead = self.cursor.clone();
        let is_grouped = ahead.take("(");
        if !["ideal", "monomialIdeal"].contains(&function) || !ahead.take("\"") {
            return Ok(None);
        }
        let mut inside = Cursor::new(ahead.source, &[]);
        inside.position = ahead.position;
        ahead.take_while(|c| c != '"');
        inside.end = ahead.position;
        let polynomials = classic::read(&mut inside, self.names)?;
        self.cursor = ahead;
        self.cursor.expect("\"")?;
        if is_grouped {
            self.cursor.expect(")")?;
        }
        Value::list(polynomials.into_iter().map(Value::from).collect()).map(Some)
    }

    /// An operand with its exponents and subscripts.
    fn postfixed(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let mut name = word(&mut self.cursor.clone()).map(String::from);
        let mut value = self.primary()?;
        loop {
            if self.cursor.take("^") {
                let exponent = self.exponent()?;
                let power = self.quantity(value, start)?.power(&exponent);
                value = power.at(self.cursor.since(start))?.into();
                name = None;
            } else if self.cursor.take("_*") {
                value = self.generators_of(value, start)?;
                name = None;
            } else if self.cursor.take("_") || (is_list(&value) && self.cursor.take("#")) {
                let index = self.primary()?;
                let span = self.cursor.since(start);
                let takes_indices = matches!(
                    value,
                    Value::Symbol(..) | Value::Quantity(Quantity::Polynomial(_))
                );
                name = match name {
                    Some(stem) if takes_indices => operators::subscripted_name(&stem, &index),
                    _ => None,
                };
                value = match &name {
                    Some(name) => self.names.value(name, span)?,
                    None => {
                        let entry = operators::entry(&value, &index).at(span)?;
                        entry.ok_or_else(|| self.not_understood_since(start))?
                    }
                };
            } else {
                return Ok(value);
            }
        }
    }

    fn exponent(&mut self) -> Outcome<Quantity> {
        let start = self.cursor.start();
        if self.is_at("-") {
            return Ok(Quantity::Integer(self.cursor.integer("an exponent")?));
        }
        let exponent = self.primary()?;
        self.quantity(exponent, start)
    }

    /// `I_*`. Where the generators themselves are not known, a row stands for their list.
    fn generators_of(&mut self, value: Value, start: usize) -> Outcome<Value> {
        match value {
            Value::Quantity(Quantity::Ideal(own)) if own.listing == Listing::Exact => {
                functions::polynomial_list(own.exact()?)
            }
            Value::Quantity(Quantity::Ideal(own)) => Ok(Value::Row(own)),
            _ => Err(self.not_understood_since(start)),
        }
    }

    pub(super) fn primary(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        if self.cursor.take("(") {
            let mut items = self.items(")")?;
            if items.len() == 1 {
                return Ok(items.remove(0));
            }
            return Value::sequence(items).at(self.cursor.since(start));
        }
        if self.cursor.take("{") {
            return Value::list(self.items("}")?).at(self.cursor.since(start));
        }
        if let Some(Atom::Number(value)) = polynomial::number(&mut self.cursor)? {
            let text = self.cursor.source.slice(self.cursor.since(start));
            if text.bytes().all(|byte| byte.is_ascii_digit()) {
                return Ok(Quantity::Integer(value.to_integer()).into());
            }
            return Ok(Quantity::Fraction(value).into());
        }
        match word(&mut self.cursor) {
            Some(name) => self.names.value(name, self.cursor.since(start)),
            None => Err(self.cursor.unexpected("a number or a name")),
        }
    }
}

fn starts_operand(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphanumeric() || "({\"".contains(c))
}

fn is_list(value: &Value) -> bool {
    matches!(value, Value::List(_) | Value::Sequence(_))
}
