//! Polynomials in foreign files. Every product has its `*`, so nothing is guessed from juxtaposition.

use super::cursor::Cursor;
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Monomial, Polynomial, Rational, Ring, limits, number, work};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Span, lexer};

pub(super) enum Atom {
    Number(Rational),
    Variable(usize),
    Polynomial(Polynomial),
}

/// How one format spells the things that are not operators.
pub(super) trait Dialect {
    /// Reads a number or a name.
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        number(cursor)?.map_or_else(|| plain_name(cursor, ring), Ok)
    }

    /// Hears of each division, with the product up to the end of the divisor.
    fn divided(&mut self, _cursor: &Cursor<'_>, _product: Span) -> Outcome<()> {
        Ok(())
    }

    /// Hears of each power, whose base is `base` in the text.
    fn raised(&mut self, _cursor: &Cursor<'_>, _base: Span, _exponent: u32) {}
}

pub(super) struct Plain;

impl Dialect for Plain {}

/// A decimal number, if one is next. A letter may not follow it directly.
pub(super) fn number(cursor: &mut Cursor<'_>) -> Outcome<Option<Atom>> {
    let start = cursor.start();
    let Ok((_, text)) = lexer::numeral(cursor.rest(), true) else {
        return Ok(None);
    };
    cursor.position += text.len();
    let value = lexer::numeral_value(text).at(cursor.since(start))?;
    let glued = cursor.take_while(char::is_alphanumeric);
    if !glued.is_empty() {
        let text = shorten(text, 20);
        let glued = shorten(glued, 20);
        return Err(
            Failure::new(format!("`{text}{glued}` is neither a number nor a name"))
                .at(cursor.since(start))
                .hint(format!("a product is written `{text}*{glued}`")),
        );
    }
    Ok(Some(Atom::Number(value)))
}

pub(super) fn named(ring: &Ring, name: &str) -> Option<Atom> {
    ring.position(name)
        .map(Atom::Variable)
        .or_else(|| Polynomial::named(ring, name).map(Atom::Polynomial))
}

pub(super) fn undeclared(name: &str) -> Failure {
    Failure::new(format!(
        "`{}` is not one of the declared variables",
        shorten(name, 30)
    ))
}

fn plain_name(cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
    let start = cursor.start();
    let name = cursor.expect_word("a number or a variable")?;
    named(ring, name).ok_or_else(|| undeclared(name).at(cursor.since(start)))
}

pub(super) fn read(
    cursor: &mut Cursor<'_>,
    ring: &Ring,
    dialect: &mut dyn Dialect,
) -> Outcome<Polynomial> {
    Reader {
        ring,
        dialect,
        depth: 0,
    }
    .sum(cursor)
}

struct Reader<'a> {
    ring: &'a Ring,
    dialect: &'a mut dyn Dialect,
    depth: usize,
}

fn minus(cursor: &mut Cursor<'_>) -> bool {
    cursor.take("-") || cursor.take("−") || cursor.take("–")
}

/// After an operator a line end never ends the polynomial.
fn go_on(cursor: &mut Cursor<'_>) {
    let joins_lines = std::mem::replace(&mut cursor.joins_lines, true);
    cursor.rest();
    cursor.joins_lines = joins_lines;
}

impl Reader<'_> {
    fn sum(&mut self, cursor: &mut Cursor<'_>) -> Outcome<Polynomial> {
        let mut terms = Vec::new();
        let mut is_negative = false;
        loop {
            go_on(cursor);
            terms.push(self.product(cursor, is_negative)?);
            is_negative = minus(cursor);
            if !is_negative && !cursor.take("+") {
                return Ok(Polynomial::sum(self.ring, &terms)?);
            }
        }
    }

    /// Numbers and powers of variables are gathered apart, so that a plain term costs no polynomial arithmetic.
    fn product(&mut self, cursor: &mut Cursor<'_>, mut is_negative: bool) -> Outcome<Polynomial> {
        let ring = self.ring;
        let mut coefficient = Polynomial::one(ring);
        let mut rest = Vec::new();
        let mut exponents: Monomial = monomial::one(ring.arity());
        let first = cursor.start();
        let mut divides = false;
        loop {
            work::spend(50)?;
            is_negative ^= minus(cursor);
            cursor.take("+");
            let start = cursor.start();
            let atom = self.atom(cursor)?;
            let base = cursor.since(start);
            let mut exponent = 1;
            if cursor.take("^") || cursor.take("**") {
                let is_bracketed = cursor.take("(");
                exponent = monomial::exponent(cursor.small::<u64>("an exponent")?)
                    .at(cursor.since(start))?;
                if is_bracketed {
                    cursor.expect(")")?;
                }
                self.dialect.raised(cursor, base, exponent);
            }
            let mut apply = || {
                let factor = match &atom {
                    Atom::Variable(x) if !divides => {
                        exponents[*x] = monomial::exponent(exponents[*x] + exponent)?;
                        return Ok(());
                    }
                    Atom::Variable(x) => Polynomial::variable(ring, *x),
                    Atom::Number(value) => Polynomial::constant(ring, value)?,
                    Atom::Polynomial(f) => f.clone(),
                };
                let factor = if exponent == 1 {
                    factor
                } else {
                    factor.pow(exponent)?
                };
                match (divides, factor.is_constant()) {
                    (true, true) => coefficient = coefficient.divided_by_term(&factor)?,
                    (true, false) => {
                        return Err(Error::undefined(
                            "a polynomial can be divided by a constant only",
                        ));
                    }
                    (false, true) => coefficient = coefficient.checked_mul(&factor)?,
                    (false, false) => rest.push(factor),
                }
                number::check_bits(coefficient.coefficient_bits() as f64)
            };
            apply().at(cursor.since(start))?;
            if divides {
                self.dialect.divided(cursor, cursor.since(first))?;
            }
            divides = cursor.take("/");
            if !divides && !cursor.take("*") {
                let term = if is_negative {
                    coefficient.neg()
                } else {
                    coefficient
                }
                .times_monomial(&exponents)?;
                return rest
                    .iter()
                    .try_fold(term, |product, factor| product.checked_mul(factor))
                    .at(cursor.since(first));
            }
            go_on(cursor);
        }
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>) -> Outcome<Atom> {
        let start = cursor.start();
        if !cursor.take("(") {
            return self.dialect.atom(cursor, self.ring);
        }
        if self.depth >= limits::NESTING {
            return Err(Failure::limit(format!(
                "this is nested past the limit of {} levels",
                limits::NESTING
            ))
            .at(cursor.since(start)));
        }
        self.depth += 1;
        let joins_lines = std::mem::replace(&mut cursor.joins_lines, true);
        let inner = self.sum(cursor)?;
        cursor.expect(")")?;
        cursor.joins_lines = joins_lines;
        self.depth = self.depth - 1;
        Ok(Atom::Polynomial(inner))
    }
}
