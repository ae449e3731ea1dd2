//! Macaulay2's expressions, which are evaluated as they are read.
//!
//! From loosest to tightest the operators are `,` `=>` `:` `|` `..` `+ -` `[…]` `* /`, then the
//! application of a function, then `^ _ #`. So `ZZ/7[x]` is a ring, and `ideal(x)^2` is the ideal
//! of x².

use super::fields::quotient_field;
use super::names::{LEXICON, Names};
use super::operators;
use super::ring::{Monoid, prime_field, unknown_coefficients};
use super::value::Value;
use crate::engine::{Ring, limits};
use crate::language::formats::cursor::Cursor;
use crate::language::formats::polynomial::take_minus;
use crate::language::formats::script::{Findings, Quantity, not_understood};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};

pub(super) struct Reader<'r, 'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) names: &'r mut Names,
    pub(super) findings: &'r mut Findings<'a>,
    depth: usize,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub(super) fn new(
        cursor: Cursor<'a>,
        names: &'r mut Names,
        findings: &'r mut Findings<'a>,
    ) -> Self {
        Self {
            cursor,
            names,
            findings,
            depth: 0,
        }
    }

    /// Takes `name =` or `name :=`, if that is next, and returns the name.
    pub(super) fn target(&mut self) -> Outcome<Option<String>> {
        let before = self.cursor.clone();
        if let Some(name) = self.name_with_indices()? {
            let rest = self.cursor.rest();
            let is_other = ["==", "=>", "=!="].iter().any(|own| rest.starts_with(own));
            if !is_other && (self.cursor.take("=") || self.cursor.take(":=")) {
                return Ok(Some(name));
            }
        }
        self.cursor = before;
        Ok(None)
    }

    fn name_with_indices(&mut self) -> Outcome<Option<String>> {
        let mut name = word(&mut self.cursor).map(String::from);
        while let Some(stem) = &name
            && !self.cursor.rest().starts_with("_*")
            && self.cursor.take("_")
        {
            name = operators::subscripted_name(stem, &self.primary()?);
        }
        Ok(name)
    }

    /// The expression that fills the rest of the statement.
    pub(super) fn whole(&mut self) -> Outcome<Value> {
        let value = self.expression()?;
        if !self.cursor.is_at_end() {
            return Err(self.cursor.unexpected("the end of the statement"));
        }
        Ok(value)
    }

    pub(super) fn expression(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let mut ahead = self.cursor.clone();
        if let Some(name) = word(&mut ahead)
            && ahead.take("=>")
        {
            self.cursor = ahead;
            let value = self.nested(Self::expression)?;
            return Value::option(name.into(), value).at(self.cursor.since(start));
        }
        let left = self.joined()?;
        if self.cursor.rest().starts_with(":=") || !self.cursor.take(":") {
            return Ok(left);
        }
        let item = self.joined()?;
        operators::repeated(&left, item).at(self.cursor.since(start))
    }

    /// Runs `read` one level deeper. Every recursion of the grammar passes through here.
    pub(super) fn nested(
        &mut self,
        read: impl FnOnce(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        if self.depth >= limits::NESTING {
            return Err(Failure::nested_too_deeply().at(self.cursor.since(self.cursor.position)));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    /// Lists with `|` between them.
    fn joined(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let mut left = self.range()?;
        while self.cursor.take("|") {
            let (Value::List(first), Value::List(second)) = (left, self.range()?) else {
                return Err(self.not_understood_since(start));
            };
            left = Value::list([first, second].concat()).at(self.cursor.since(start))?;
        }
        Ok(left)
    }

    fn range(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let first = self.sum()?;
        if !self.cursor.take("..") {
            return Ok(first);
        }
        let last = self.sum()?;
        let span = self.cursor.since(start);
        operators::range(&first, &last, span).at(span)
    }

    fn sum(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let first = self.ring_or_product()?;
        if !self.cursor.rest().starts_with(['+', '-', '−', '–']) || self.is_at("->") {
            return Ok(first);
        }
        let mut terms = vec![self.quantity(first, start)?];
        loop {
            let is_negative = take_minus(&mut self.cursor);
            if !is_negative && (self.is_at("++") || !self.cursor.take("+")) {
                break;
            }
            let own = self.cursor.start();
            let term = self.ring_or_product()?;
            let mut term = self.quantity(term, own)?;
            if is_negative {
                term = term.negated().at(self.cursor.since(own))?;
            }
            terms.push(term);
        }
        // Polynomials before the first ideal are added up, and each later one is a generator.
        if let Some(count @ 2..) = terms.iter().position(Quantity::is_ideal) {
            let later = terms.split_off(count);
            terms = [vec![Quantity::sum(terms)?], later].concat();
        }
        Ok(Quantity::sum(terms).at(self.cursor.since(start))?.into())
    }

    fn ring_or_product(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        let mut value = self.product()?;
        while self.is_at("[") {
            value = Value::Ring(self.ring_over(value, start)?);
            if self.is_at("/") {
                return Err(self.quotient_ring());
            }
        }
        Ok(value)
    }

    /// The ring whose variables in brackets are next. Its coefficients `value` began at `start`.
    fn ring_over(&mut self, value: Value, start: usize) -> Outcome<Ring> {
        let Value::Field(field) = value else {
            return Err(unknown_coefficients().at(self.trimmed(start)));
        };
        let opening = self.cursor.position;
        self.cursor.expect("[")?;
        let contents = Value::sequence(self.items("]")?)?;
        let span = self.cursor.since(opening);
        let monoid = Monoid::of(&contents).at(span)?;
        let order = monoid.order().at(span)?;
        if monoid.degrees.is_some() {
            self.findings.warn(span, || {
                "`Degrees` were taken for the order only; each variable has degree 1".into()
            });
        }
        let ring = self.cursor.ring(start, field, monoid.variables, order)?;
        self.names.use_ring(&ring);
        Ok(ring)
    }

    /// `toField(K[a]/f)`, if that is next. It is the one quotient ring that is understood.
    fn extension_field(&mut self) -> Outcome<Option<Value>> {
        let start = self.cursor.start();
        let mut ahead = self.cursor.clone();
        if word(&mut ahead) != Some("toField") || !ahead.take("(") {
            return Ok(None);
        }
        self.cursor = ahead;
        let first = self.cursor.start();
        let line = match self.nested(Self::product_or_ring_name)? {
            Value::Ring(line) => line,
            base => self.ring_over(base, first)?,
        };
        self.cursor.expect("/")?;
        let own = self.cursor.start();
        let relation = self.nested(Self::application)?;
        let relation = self.quantity(relation, own)?;
        self.cursor.expect(")")?;
        let span = self.cursor.since(start);
        let field = quotient_field(&line, relation, self.names, span).at(span)?;
        Ok(Some(Value::Field(field)))
    }

    /// A field such as `ZZ/7`, or the name of a ring, after which a `/` is left.
    fn product_or_ring_name(&mut self) -> Outcome<Value> {
        if word(&mut self.cursor.clone()) == Some("ZZ") {
            self.product()
        } else {
            self.application()
        }
    }

    fn product(&mut self) -> Outcome<Value> {
        let first = self.cursor.start();
        let mut product = self.signed()?;
        loop {
            self.refuse_tensor_product()?;
            if matches!(product, Value::Ring(_)) && self.is_at("/") {
                return Err(self.quotient_ring());
            }
            let is_division = !self.is_at("//") && self.cursor.take("/");
            if !is_division && !self.cursor.take("*") {
                return Ok(product);
            }
            let start = self.cursor.start();
            let factor = self.signed()?;
            let span = self.trimmed(start);
            if is_division && matches!(&product, Value::Symbol(name, _) if name == "ZZ") {
                product = prime_field(&factor).at(span)?;
                continue;
            }
            let left = self.quantity(product, first)?;
            let right = self.quantity(factor, start)?;
            let result = if is_division {
                left.over(right)
            } else {
                left.times(right)
            };
            product = result.at(span)?.into();
        }
    }

    fn refuse_tensor_product(&mut self) -> Outcome<()> {
        let start = self.cursor.start();
        if !self.cursor.take("**") {
            return Ok(());
        }
        let message = "`**` is the tensor product in Macaulay2, where `x**2` comes to 2x";
        Err(Failure::new(message)
            .at(self.cursor.since(start))
            .hint("a power is written `x^2`"))
    }

    fn quotient_ring(&mut self) -> Failure {
        let start = self.cursor.start();
        Failure::new("a quotient ring is not understood")
            .at(Span::new(start, start + 1))
            .hint("work in the polynomial ring, with the relations among the generators")
    }

    fn signed(&mut self) -> Outcome<Value> {
        let start = self.cursor.start();
        if let Some(field) = self.extension_field()? {
            return Ok(field);
        }
        let is_negative = take_minus(&mut self.cursor);
        self.cursor.take("+");
        let value = self.application()?;
        if !is_negative {
            return Ok(value);
        }
        let negated = self.quantity(value, start)?.negated();
        Ok(negated.at(self.cursor.since(start))?.into())
    }

    /// Expressions between commas, up to a closing bracket.
    pub(super) fn items(&mut self, closing: &str) -> Outcome<Vec<Value>> {
        let mut items = Vec::new();
        if self.cursor.take(closing) {
            return Ok(items);
        }
        loop {
            items.push(self.nested(Self::expression)?);
            if !self.cursor.take(",") {
                self.cursor.expect(closing)?;
                return Ok(items);
            }
        }
    }

    pub(super) fn is_at(&mut self, symbol: &str) -> bool {
        self.cursor.rest().starts_with(symbol)
    }

    /// The value that was read since `start`, as something to calculate with.
    pub(super) fn quantity(&self, value: Value, start: usize) -> Outcome<Quantity> {
        self.names.quantity(value).at(self.cursor.since(start))
    }

    pub(super) fn trimmed(&self, start: usize) -> Span {
        let text = self.cursor.source.slice(self.cursor.since(start));
        Span::new(start, start + text.trim_end().len())
    }

    pub(super) fn not_understood_since(&self, start: usize) -> Failure {
        let span = self.trimmed(start);
        not_understood(self.cursor.source.slice(span), span)
    }
}

/// A name without indices, if one is next.
pub(super) fn word<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    if !cursor.rest().starts_with(char::is_alphabetic) {
        return None;
    }
    Some(cursor.take_while(|c| LEXICON.is_in_name(c)))
}
