//! Singular's expressions, which are evaluated as they are read.
//!
//! Its tokens differ from a mathematician's: `2x`, `x2y3` and `1/2` are one each, so an exponent
//! or a `/` applies to the whole.

use super::names::{LEXICON, Names, Type};
use crate::engine::{Integer, limits, number};
use crate::language::formats::cursor::Cursor;
use crate::language::formats::polynomial::take_minus;
use crate::language::formats::script::{Findings, Quantity, check_count, not_understood};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Span};

pub(super) struct Reader<'r, 'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) names: &'r Names,
    findings: &'r mut Findings<'a>,
    /// The last token that was read as several factors.
    pub(super) compound: Option<Span>,
    /// Where the last number ends that Singular holds in more than 32 bits.
    pub(super) last_big: usize,
    depth: usize,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub(super) fn new(
        cursor: Cursor<'a>,
        names: &'r Names,
        findings: &'r mut Findings<'a>,
    ) -> Self {
        Self {
            cursor,
            names,
            findings,
            compound: None,
            last_big: 0,
            depth: 0,
        }
    }

    /// Expressions between commas. Ranges and vectors give all their entries.
    pub(super) fn list(&mut self) -> Outcome<Vec<Quantity>> {
        let mut items = Vec::new();
        loop {
            let start = self.cursor.start();
            items.extend(self.item()?);
            check_count(items.len()).at(self.cursor.since(start))?;
            if !self.cursor.take(",") {
                return Ok(items);
            }
        }
    }

    fn item(&mut self) -> Outcome<Vec<Quantity>> {
        let start = self.cursor.start();
        if let Some(entries) = self.whole_vector() {
            return Ok(entries);
        }
        let first = self.sum()?;
        if !self.cursor.take("..") {
            return Ok(vec![first]);
        }
        let last = self.sum()?;
        let span = self.cursor.since(start);
        let first: i32 = first.small("the start of a range").at(span)?;
        let last: i32 = last.small("the end of a range").at(span)?;
        check_count(first.abs_diff(last) as usize).at(span)?;
        let range = first.min(last)..=first.max(last);
        let mut range: Vec<_> = range.map(|n| Quantity::Integer(n.into())).collect();
        if first > last {
            range.reverse();
        }
        Ok(range)
    }

    /// Takes the name of an `intvec`, if one is next without an index.
    fn whole_vector(&mut self) -> Option<Vec<Quantity>> {
        let mut ahead = self.cursor.clone();
        let entry = self.names.entry(word(&mut ahead)?)?;
        if entry.declared != Type::IntegerVector || ahead.take("[") {
            return None;
        }
        let entries = entry.value.clone().ok()?;
        self.cursor = ahead;
        Some(entries)
    }

    pub(super) fn sum(&mut self) -> Outcome<Quantity> {
        let start = self.cursor.start();
        if self.depth >= limits::NESTING {
            return Err(Failure::nested_too_deeply().at(self.cursor.since(start)));
        }
        self.depth += 1;
        let mut terms = vec![self.product()?];
        let mut has_minus = false;
        loop {
            if take_minus(&mut self.cursor) {
                has_minus = true;
                terms.push(self.product()?.negated().at(self.cursor.since(start))?);
            } else if self.cursor.take("+") {
                terms.push(self.product()?);
            } else {
                break;
            }
        }
        self.depth -= 1;
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        let span = self.cursor.since(start);
        if terms.iter().any(Quantity::is_ideal) && (has_minus || !is_sum_of_ideals(&terms)) {
            let message = "this may be a sum of matrices in Singular, which is not understood";
            return Err(Failure::new(message).at(span));
        }
        let sum = Quantity::sum(terms).at(span)?;
        self.check_overflow(&sum, span);
        Ok(sum)
    }

    fn product(&mut self) -> Outcome<Quantity> {
        let first = self.cursor.start();
        let mut product = self.signed()?;
        loop {
            let Some(operator) = self.take_multiplying_operator() else {
                return Ok(product);
            };
            let start = self.cursor.start();
            let factor = self.signed()?;
            let own = self.cursor.since(start);
            let whole = self.cursor.since(first);
            product = match (operator, product, factor) {
                ("*", left, right) => left.times(right).at(own)?,
                (_, Quantity::Integer(n), Quantity::Integer(d)) => {
                    whole_division(operator, n, d).at(whole)?
                }
                ("/", left, right) => {
                    self.warn_of_compound_divisor(own);
                    left.over(right).at(own)?
                }
                _ => return Err(not_understood(self.text(whole), whole)),
            };
            self.check_overflow(&product, whole);
        }
    }

    fn take_multiplying_operator(&mut self) -> Option<&'static str> {
        let mut signs = ["*", "/", "%"].into_iter();
        if let Some(sign) = signs.find(|sign| self.cursor.take(sign)) {
            return Some(sign);
        }
        let mut ahead = self.cursor.clone();
        let operator = match word(&mut ahead)? {
            "div" => "div",
            "mod" => "%",
            _ => return None,
        };
        self.cursor = ahead;
        Some(operator)
    }

    fn signed(&mut self) -> Outcome<Quantity> {
        let start = self.cursor.start();
        let is_negative = take_minus(&mut self.cursor);
        self.cursor.take("+");
        let power = self.power()?;
        if is_negative {
            return power.negated().at(self.cursor.since(start));
        }
        Ok(power)
    }

    fn power(&mut self) -> Outcome<Quantity> {
        let start = self.cursor.start();
        let mut power = self.atom()?;
        let base = self.cursor.since(start);
        let is_compound = self.compound == Some(base);
        while self.cursor.take("^") || self.cursor.take("**") {
            let exponent = self.exponent()?;
            let span = self.cursor.since(start);
            power = power.power(&exponent).at(span)?;
            self.check_overflow(&power, span);
            if is_compound {
                let token = shorten(self.text(base), 30);
                let raised = shorten(self.text(Span::new(base.end, span.end)).trim(), 30);
                self.findings.warn(base, || {
                    format!("as in Singular, `{token}{raised}` was read as ({token}){raised}")
                });
            }
        }
        Ok(power)
    }

    /// In `x^2/3` the exponent is 2. Singular refuses that text, so it has no other meaning.
    fn exponent(&mut self) -> Outcome<Quantity> {
        let rest = self.cursor.rest();
        if rest.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            return Ok(Quantity::Integer(self.cursor.integer("an exponent")?));
        }
        self.atom()
    }

    pub(super) fn expect_word(&mut self, wanted: &str) -> Outcome<&'a str> {
        word(&mut self.cursor).ok_or_else(|| self.cursor.unexpected(wanted))
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        self.cursor.source.slice(span)
    }

    fn warn_of_compound_divisor(&mut self, divisor: Span) {
        let end = divisor.start + self.text(divisor).trim_end().len();
        if let Some(token) = self.compound
            && token.end == end
        {
            let text = shorten(self.text(token), 30);
            let warning = || format!("as in Singular, `/{text}` was read as /({text})");
            self.findings.warn(token, warning);
        }
    }

    /// Singular's `int` has 32 bits, and what happens beyond them depends on its version.
    fn check_overflow(&mut self, value: &Quantity, span: Span) {
        if matches!(value, Quantity::Integer(n) if !fits_int(n)) && self.last_big <= span.start {
            self.last_big = span.end;
            let text = shorten(self.text(span).trim(), 30);
            self.findings.warn(span, || {
                format!("`{text}` was read exactly, but it overflows an `int` in Singular")
            });
        }
    }
}

/// A name without indices, if one is next.
pub(super) fn word<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    if !cursor
        .rest()
        .starts_with(|c: char| c.is_alphabetic() || c == '@')
    {
        return None;
    }
    Some(cursor.take_while(|c| LEXICON.is_in_name(c)))
}

pub(super) fn fits_int(n: &Integer) -> bool {
    i32::try_from(n).is_ok()
}

/// Singular takes an ideal for a matrix when it adds a number, or subtracts anything. Several
/// polynomials would be added up first, or not, by their places.
fn is_sum_of_ideals(terms: &[Quantity]) -> bool {
    let others: Vec<&Quantity> = terms.iter().filter(|term| !term.is_ideal()).collect();
    match others[..] {
        [] => true,
        [Quantity::Polynomial(f)] => !f.is_constant(),
        _ => false,
    }
}

/// `/`, `div` or `%` on whole numbers, as far as the rounding is beyond doubt.
fn whole_division(operator: &str, n: Integer, d: Integer) -> Outcome<Quantity> {
    if d.is_zero() {
        return Err(Failure::new("division by zero"));
    }
    let remainder = &n % &d;
    let are_natural = !number::is_negative(&n) && !number::is_negative(&d);
    if !remainder.is_zero() && (operator == "/" || !are_natural) {
        let message =
            "this is ambiguous: Singular divides whole numbers here, and drops the remainder";
        return Err(Failure::new(message)
            .hint("a fraction is two plain numbers without spaces, as in `7/2`"));
    }
    Ok(Quantity::Integer(match operator {
        "%" => remainder,
        _ => n / d,
    }))
}
