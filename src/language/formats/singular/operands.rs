//! The operands in Singular's expressions: numbers, monomials, names with their indices, and calls.

use super::expression::{Reader, fits_int};
use super::functions::{self, Matching};
use super::names::plain_name;
use crate::engine::polynomial::monomial;
use crate::engine::{Polynomial, number};
use crate::language::formats::polynomial::undeclared;
use crate::language::formats::script::{Findings, Quantity, check_count, not_understood};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Outcome, Span};

impl Reader<'_, '_> {
    pub(super) fn atom(&mut self) -> Outcome<Quantity> {
        if self.cursor.take("(") {
            let inner = self.sum()?;
            self.cursor.expect(")")?;
            return Ok(inner);
        }
        if self.cursor.rest().starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        let start = self.cursor.start();
        let stem = self.expect_word("a number or a name")?;
        let Some(value) = self.call(stem, start)? else {
            return self.named(stem, start);
        };
        Ok(value)
    }

    /// A whole number or a fraction, and any monomial that follows it directly.
    fn number(&mut self) -> Outcome<Quantity> {
        let start = self.cursor.position;
        let numerator = self.cursor.integer("a whole number")?;
        if !fits_int(&numerator) {
            self.last_big = self.cursor.position;
        }
        let mut value = Quantity::Integer(numerator);
        let after_slash = self.cursor.raw().strip_prefix('/');
        if after_slash.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            self.cursor.position += 1;
            let denominator = Quantity::Integer(self.cursor.integer("a whole number")?);
            value = value.over(denominator).at(self.cursor.since(start))?;
            self.compound = Some(self.cursor.since(start));
        }
        if !self.cursor.raw().starts_with(char::is_alphabetic) {
            return Ok(value);
        }
        let letters = self.expect_word("a monomial")?;
        let span = self.cursor.since(start);
        let monomial = self.short_monomial(letters, span)?;
        value.times(monomial).at(span)
    }

    /// The short notation: single letters, each with its exponent.
    fn short_monomial(&mut self, letters: &str, span: Span) -> Outcome<Quantity> {
        let mut product = Polynomial::one(self.names.ring().at(span)?);
        let mut rest = letters;
        while !rest.is_empty() {
            let (letter, after) = rest.split_at(rest.ceil_char_boundary(1));
            let Some(factor) = self.names.scope().symbol(letter) else {
                return Err(undeclared(letters).at(span));
            };
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let exponent = match &after[..after.len() - rest.len()] {
                "" => 1,
                digits => monomial::exponent(number::parse_digits(digits)?).at(span)?,
            };
            product = product.checked_mul(&factor.pow(exponent)?).at(span)?;
        }
        self.compound = Some(span);
        Ok(Quantity::Polynomial(product))
    }

    /// The value of a call of `function`, whose name has been taken, if it is a known function.
    fn call(&mut self, function: &str, start: usize) -> Outcome<Option<Quantity>> {
        let takes_ring = ["imap", "fetch", "nvars"].contains(&function);
        let is_known = takes_ring || functions::is_function(function, self.names);
        if !is_known || !self.cursor.clone().take("(") {
            return Ok(None);
        }
        self.cursor.expect("(")?;
        let value = if takes_ring {
            Some(self.call_on_ring(function).at(self.cursor.since(start))?)
        } else {
            let given = self.list()?;
            functions::call(function, given, self.names).at(self.cursor.since(start))?
        };
        self.cursor.expect(")")?;
        let span = self.cursor.since(start);
        let value = value.ok_or_else(|| not_understood(self.text(span), span))?;
        Ok(Some(value))
    }

    fn call_on_ring(&mut self, function: &str) -> Outcome<Quantity> {
        let start = self.cursor.start();
        let name = self.name()?;
        let Some(scope) = self.names.scope_named(&name) else {
            return Err(not_understood(&name, self.cursor.since(start)));
        };
        let matching = match function {
            "imap" => Matching::ByName,
            "fetch" => Matching::ByPosition,
            _ => return Ok(Quantity::Integer(scope.ring.clone()?.arity().into())),
        };
        self.cursor.expect(",")?;
        functions::image(scope, &self.name()?, self.names.ring()?, matching)
    }

    /// The value of a name whose stem has been taken, with any indices after it.
    fn named(&mut self, stem: &str, start: usize) -> Outcome<Quantity> {
        let spelling = self.spelling(stem, start)?;
        let span = self.cursor.since(start);
        if let Some(entry) = self.names.entry(&spelling) {
            let value = entry.value.as_ref().map_err(|own| own.reason.clone())?;
            return self.indexed(value, span);
        }
        if let Some(symbol) = self.names.scope().symbol(&spelling) {
            return Ok(Quantity::Polynomial(symbol.clone()));
        }
        if self.names.procedures.has(stem) {
            return Err(not_understood(stem, span));
        }
        let ring = self.names.ring().at(span)?;
        if spelling == stem {
            let monomial = self.short_monomial(stem, span);
            if monomial.is_ok() || Polynomial::named(ring, stem).is_none() {
                return monomial;
            }
        }
        match Polynomial::named(ring, &plain_name(&spelling)) {
            Some(symbol) => Ok(Quantity::Polynomial(symbol)),
            None if self.is_stem_of_variable(stem) => Err(undeclared(&spelling).at(span)),
            None => Err(not_understood(self.text(span), span)),
        }
    }

    fn is_stem_of_variable(&self, stem: &str) -> bool {
        let variables = self.names.ring().map_or(&[][..], |ring| ring.variables());
        let is_in_index = |c: char| c.is_ascii_digit() || c == '_';
        let mut stems = variables
            .iter()
            .map(|own| own.trim_end_matches(is_in_index));
        stems.any(|own| own == stem)
    }

    /// The value of the name at `span`, or that entry of it whose index follows.
    fn indexed(&mut self, value: &[Quantity], span: Span) -> Outcome<Quantity> {
        if !self.cursor.clone().take("[") {
            let [only] = value else {
                return Err(not_understood(self.text(span), span));
            };
            if matches!(only, Quantity::Integer(n) if !fits_int(n)) {
                self.last_big = span.end;
            }
            return Ok(only.clone());
        }
        self.cursor.expect("[")?;
        let index = self.sum()?;
        self.cursor.expect("]")?;
        let span = self.cursor.since(span.start);
        match value {
            [Quantity::Ideal(own)] => {
                let generators = own.exact().at(span)?;
                let position = functions::position(&index, generators.len()).at(span)?;
                Ok(Quantity::Polynomial(generators[position].clone()))
            }
            [Quantity::Integer(_), ..] => {
                Ok(value[functions::position(&index, value.len()).at(span)?].clone())
            }
            _ => Err(not_understood(self.text(span), span)),
        }
    }

    /// One name with its indices, as Singular spells it.
    pub(super) fn name(&mut self) -> Outcome<String> {
        let start = self.cursor.start();
        let stem = self.expect_word("a name")?;
        self.spelling(stem, start)
    }

    fn spelling(&mut self, stem: &str, start: usize) -> Outcome<String> {
        match <[String; 1]>::try_from(self.spellings(stem, start)?) {
            Ok([only]) => Ok(only),
            Err(_) => {
                let span = self.cursor.since(start);
                Err(not_understood(self.text(span), span))
            }
        }
    }

    /// The names that a stem and the indices after it stand for: `x(1..2)` is `x(1)` and `x(2)`.
    pub(super) fn spellings(&mut self, stem: &str, start: usize) -> Outcome<Vec<String>> {
        let stem_span = self.cursor.since(start);
        let mut names = vec![stem.to_string()];
        while self.cursor.clone().take("(") {
            self.cursor.expect("(")?;
            let opened = self.cursor.position;
            // If these are no indices, the stem is a function.
            let Some(mut indices) = self.indices()? else {
                return Err(not_understood(stem, stem_span));
            };
            // `x(1,2)` is one name.
            if self.text(self.cursor.since(opened)).contains(',') {
                if self.text(self.cursor.since(opened)).contains("..") {
                    return Err(not_understood(stem, stem_span));
                }
                indices = vec![indices.join(",")];
            }
            check_count(names.len().saturating_mul(indices.len())).at(stem_span)?;
            let mut longer = Vec::new();
            for name in &names {
                longer.extend(indices.iter().map(|index| format!("{name}({index})")));
            }
            names = longer;
        }
        Ok(names)
    }

    /// Natural numbers up to a closing parenthesis, if that is what follows.
    fn indices(&mut self) -> Outcome<Option<Vec<String>>> {
        let items = match self.list() {
            Ok(items) => items,
            Err(failure) => {
                Findings::excuse(failure, self.cursor.since(self.cursor.position))?;
                return Ok(None);
            }
        };
        let index = |item: &Quantity| Some(item.small::<u64>("an index").ok()?.to_string());
        if !self.cursor.take(")") {
            return Ok(None);
        }
        Ok(items.iter().map(index).collect())
    }
}
