//! Sums and products as they are written, with a fast path for long polynomials.

use super::Evaluator;
use super::modulo::{Operands, Surroundings, factors_with_mod};
use super::names::Juxtaposed;
use super::operators::Addend;
use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Integer, Polynomial, Rational, Ring, number, work};
use crate::language::syntax::ast::{Expr, ExprKind, Factor, Multiplicand, Summand};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Span, Vocabulary, plain_term};
use crate::language::value::Value;

/// The work that reading a term counts as.
const TERM_COST: usize = 50;

/// The terms of a sum, after those that the fast path can read have been added up.
struct PartialSum<'a> {
    plain: Option<Polynomial>,
    rest: Vec<&'a Summand>,
}

impl Evaluator<'_> {
    pub(super) fn sum(&mut self, terms: &[Summand], span: Span) -> Outcome<Value> {
        // The fast path takes every name for a variable, which a local name might hide.
        let may_be_plain = self.locals.is_empty() && !self.keeps_rings;
        let PartialSum { plain, rest } = match self.env.ring() {
            Some(ring) if may_be_plain => add_plain_terms(ring, &self.source.text, terms)?,
            _ => PartialSum {
                plain: None,
                rest: terms.iter().collect(),
            },
        };
        let mut values = Vec::new();
        if let Some(plain) = plain {
            values.push(Addend {
                is_minus: false,
                value: plain.into(),
                span: Span::default(),
            });
        }
        let first_plain = terms
            .iter()
            .find(|summand| factors_with_mod(&summand.term).is_none());
        for Summand { is_minus, term } in rest {
            let surroundings = Surroundings {
                whole: span,
                follows_plain_term: first_plain
                    .is_some_and(|plain| plain.term.span.start < term.span.start),
            };
            let value = match factors_with_mod(term) {
                Some(factors) => {
                    self.single_node(term, |this| this.product(factors, surroundings))?
                }
                None => self.evaluate(term)?,
            };
            values.push(Addend {
                is_minus: *is_minus,
                value,
                span: term.span,
            });
        }
        self.add_all(values)
    }

    /// Multiplies and divides from left to right.
    pub(super) fn product(
        &mut self,
        factors: &[Multiplicand],
        surroundings: Surroundings,
    ) -> Outcome<Value> {
        let first = &factors[0].factor;
        let mut product = self.evaluate(first)?;
        for (previous, next) in factors.iter().zip(&factors[1..]) {
            let span = next.factor.span;
            let factor = self.juxtaposed(&next.factor)?;
            let result = match next.operator {
                Factor::Over if factor.leading.is_some() => {
                    return Err(self.unclear_denominator(span));
                }
                Factor::Mod if factor.leading.is_some() => return Err(self.unclear_modulus(span)),
                Factor::Over => self.divide(&product, &factor.last),
                Factor::Mod => {
                    let places = Operands {
                        dividend: first.span.to(previous.factor.span),
                        modulus: span,
                    };
                    self.modulo(&product, &factor.last, places, surroundings)
                }
                Factor::Beside if !product.is_scalar() || !factor.last.is_scalar() => {
                    Err(side_by_side(&product, &factor.last).hint_if(self.hidden_command(first)))
                }
                Factor::Times | Factor::Beside => self.multiply_by_both(product, &factor),
            };
            product = result.at(first.span.to(span))?;
        }
        Ok(product)
    }

    /// A hint for `rank A`, where `rank` is a value that hides the command.
    fn hidden_command(&self, first: &Expr) -> Option<String> {
        let ExprKind::Name(word) = &first.kind else {
            return None;
        };
        let hint = format!("`{word}` is a value here; for the command, write `{word}(...)`");
        self.env.yields(word).then_some(hint)
    }

    fn multiply_by_both(&mut self, mut product: Value, factor: &Juxtaposed) -> Outcome<Value> {
        if let Some(leading) = &factor.leading {
            product = self.multiply(&product, leading)?;
        }
        self.multiply(&product, &factor.last)
    }

    fn unclear_modulus(&self, span: Span) -> Failure {
        let text = shorten(self.source.slice(span), 40);
        Failure::new("this needs parentheses to show where the modulus ends")
            .at(span)
            .hint(format!("write `mod ({text})`"))
    }

    /// The error for `1/xy`, which some read as `1/(xy)` and others as `(1/x)y`.
    fn unclear_denominator(&self, span: Span) -> Failure {
        let text = shorten(self.source.slice(span), 40);
        Failure::new("this needs parentheses to show where the denominator ends")
            .at(span)
            .hint(format!(
                "write `/({text})` to divide by all of it, or put `*` after the denominator"
            ))
    }
}

fn side_by_side(left: &Value, right: &Value) -> Failure {
    let left = left.described();
    let right = right.described();
    Failure::new(format!("{left} and {right} stand side by side"))
        .hint("separate arguments with a comma, or write `*` for a product")
}

/// Adds up the plain terms in the ring's variables, straight from the source's `text`. A term that
/// is doubtful in any way is left to the usual path, which gives its value or its error.
fn add_plain_terms<'a>(ring: &Ring, text: &str, terms: &'a [Summand]) -> Outcome<PartialSum<'a>> {
    with_field!(ring.field(), |k| {
        let mut sum = Terms::new(ring, k);
        let mut rest = Vec::new();
        let mut exponents = Vec::new();
        for term in terms {
            let coefficient = read_plain_term(ring, text, term, &mut exponents);
            match coefficient.and_then(|coefficient| k.rational(&coefficient).ok()) {
                Some(coefficient) => sum.push(&exponents, coefficient),
                None => rest.push(term),
            }
            work::spend(TERM_COST)?;
        }
        let has_plain_terms = rest.len() < terms.len();
        let plain = has_plain_terms.then(|| sum.sum()).transpose()?;
        Ok(PartialSum { plain, rest })
    })
}

/// The coefficient of a plain term, whose monomial is left in `exponents`.
fn read_plain_term(
    ring: &Ring,
    text: &str,
    Summand { is_minus, term }: &Summand,
    exponents: &mut Vec<u32>,
) -> Option<Rational> {
    if !matches!(term.kind, ExprKind::PlainTerm) {
        return None;
    }
    exponents.clear();
    let mut take_factor = |name: &str, exponent: u32| {
        let Some(variable) = ring.position(name) else {
            return false;
        };
        exponents.resize(ring.arity(), 0);
        let total = u64::from(exponents[variable]) + u64::from(exponent);
        let Ok(total) = monomial::exponent(total) else {
            return false;
        };
        exponents[variable] = total;
        true
    };
    let scanned = plain_term::scan(&text[term.span.start..], &mut take_factor)?;
    // A bare number may belong to a sum of numbers, which is no polynomial.
    if exponents.is_empty() {
        return None;
    }
    let numerator = number::parse_digits(scanned.numerator).ok()?;
    let numerator = if *is_minus { -numerator } else { numerator };
    let denominator = match scanned.denominator {
        Some(digits) => number::parse_digits(digits).ok()?,
        None => Integer::ONE,
    };
    if denominator.is_zero() {
        return None;
    }
    Some(number::fraction(numerator, &denominator))
}
