//! The reader of polynomials that all formats share. It knows the operators and brackets, and a
//! [`Dialect`] knows the numbers and names.

use super::cursor::Cursor;
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Monomial, Polynomial, Rational, Result, Ring, limits, number, work};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Span, lexer};

/// The work that is counted for each factor, so that reading a long file can be interrupted.
const FACTOR_COST: usize = 50;

/// What an exponent can apply to.
pub(super) enum Atom {
    Number(Rational),
    Variable(usize),
    Polynomial(Polynomial),
}

/// How one format spells the things that are not operators.
pub(super) trait Dialect {
    /// Reads a number or a name.
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        match number(cursor)? {
            Some(number) => Ok(number),
            None => plain_name(cursor, ring),
        }
    }

    /// Whether another factor follows without a `*`. If the last factor was a divisor, `divisor` is
    /// its place.
    fn juxtaposes(&mut self, _cursor: &Cursor<'_>, _divisor: Option<Span>) -> bool {
        false
    }

    /// Is told of each division, with the product up to the end of the divisor, and may refuse it.
    fn divided(&mut self, _cursor: &Cursor<'_>, _product: Span) -> Outcome<()> {
        Ok(())
    }

    /// Is told of each power before it is computed, and may refuse it.
    fn raised(&mut self, _cursor: &Cursor<'_>, _base: Span, _exponent: u32) -> Outcome<()> {
        Ok(())
    }
}

/// Decimal numbers and declared names, with a `*` in every product.
pub(super) struct Plain;

impl Dialect for Plain {}

/// A decimal number, if one is next. A letter may not follow it directly.
pub(super) fn number(cursor: &mut Cursor<'_>) -> Outcome<Option<Atom>> {
    let start = cursor.start();
    let Some(text) = cursor.numeral() else {
        return Ok(None);
    };
    let value = lexer::numeral_value(text).at(cursor.since(start))?;
    let glued = cursor.take_while(char::is_alphanumeric);
    if !glued.is_empty() {
        let text = shorten(text, 20);
        let glued = shorten(glued, 20);
        let message = format!("`{text}{glued}` is neither a number nor a name");
        return Err(Failure::new(message)
            .at(cursor.since(start))
            .hint(format!("a product is written `{text}*{glued}`")));
    }
    Ok(Some(Atom::Number(value)))
}

/// The variable or parameter of this name.
pub(super) fn named(ring: &Ring, name: &str) -> Option<Atom> {
    match ring.position(name) {
        Some(variable) => Some(Atom::Variable(variable)),
        None => Polynomial::named(ring, name).map(Atom::Polynomial),
    }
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

/// Reads one polynomial, and stops at the first thing that cannot continue it.
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    ring: &Ring,
    dialect: &mut dyn Dialect,
) -> Outcome<Polynomial> {
    let mut reader = Reader {
        ring,
        dialect,
        depth: 0,
    };
    reader.sum(cursor)
}

struct Reader<'a> {
    ring: &'a Ring,
    dialect: &'a mut dyn Dialect,
    /// The brackets that are open.
    depth: usize,
}

impl Reader<'_> {
    fn sum(&mut self, cursor: &mut Cursor<'_>) -> Outcome<Polynomial> {
        let mut terms = Vec::new();
        let mut is_negative = false;
        loop {
            // After an operator a line end never ends the polynomial.
            cursor.skip_line_ends();
            terms.push(self.product(cursor, is_negative)?);
            is_negative = take_minus(cursor);
            if !is_negative && !cursor.take("+") {
                return Ok(Polynomial::sum(self.ring, &terms)?);
            }
        }
    }

    fn product(&mut self, cursor: &mut Cursor<'_>, mut is_negative: bool) -> Outcome<Polynomial> {
        let mut product = Product::one(self.ring);
        let first = cursor.start();
        let mut is_divisor = false;
        loop {
            work::spend(FACTOR_COST)?;
            let signed_start = cursor.position;
            is_negative ^= take_minus(cursor);
            cursor.take("+");
            let start = cursor.start();
            let atom = self.atom(cursor)?;
            let exponent = self.exponent(cursor, cursor.since(start))?;
            let mut divisor = None;
            if is_divisor {
                product.divide(atom, exponent).at(cursor.since(start))?;
                self.dialect.divided(cursor, cursor.since(first))?;
                divisor = Some(cursor.since(signed_start));
            } else {
                product.multiply(atom, exponent).at(cursor.since(start))?;
            }
            is_divisor = cursor.take("/");
            if !is_divisor && !cursor.take("*") && !self.dialect.juxtaposes(cursor, divisor) {
                return product.expand(is_negative, cursor.since(first));
            }
            cursor.skip_line_ends();
        }
    }

    /// The exponent of the atom that has just been read at `base`; 1 if none is written.
    fn exponent(&mut self, cursor: &mut Cursor<'_>, base: Span) -> Outcome<u32> {
        if !cursor.take("^") && !cursor.take("**") {
            return Ok(1);
        }
        let is_bracketed = cursor.take("(");
        let written: u64 = cursor.small("an exponent")?;
        let exponent = monomial::exponent(written).at(cursor.since(base.start))?;
        if is_bracketed {
            cursor.expect(")")?;
        }
        self.dialect.raised(cursor, base, exponent)?;
        Ok(exponent)
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>) -> Outcome<Atom> {
        let start = cursor.start();
        if !cursor.take("(") {
            return self.dialect.atom(cursor, self.ring);
        }
        if self.depth >= limits::NESTING {
            return Err(Failure::nested_too_deeply().at(cursor.since(start)));
        }
        self.depth += 1;
        let joins_lines = std::mem::replace(&mut cursor.joins_lines, true);
        let inner = self.sum(cursor)?;
        cursor.expect(")")?;
        cursor.joins_lines = joins_lines;
        self.depth -= 1;
        Ok(Atom::Polynomial(inner))
    }
}

pub(super) fn take_minus(cursor: &mut Cursor<'_>) -> bool {
    cursor.take("-") || cursor.take("−") || cursor.take("–")
}

/// A product that is being read. Constants and powers of variables are gathered apart, so that a
/// plain term costs little polynomial arithmetic.
struct Product<'a> {
    ring: &'a Ring,
    coefficient: Polynomial,
    exponents: Monomial,
    other_factors: Vec<Polynomial>,
}

impl<'a> Product<'a> {
    fn one(ring: &'a Ring) -> Self {
        Self {
            ring,
            coefficient: Polynomial::one(ring),
            exponents: monomial::one(ring.arity()),
            other_factors: Vec::new(),
        }
    }

    fn multiply(&mut self, atom: Atom, exponent: u32) -> Result<()> {
        if let Atom::Variable(x) = atom {
            self.exponents[x] = monomial::exponent(self.exponents[x] + exponent)?;
            return Ok(());
        }
        let factor = self.power(atom, exponent)?;
        if factor.is_constant() {
            self.coefficient = self.coefficient.checked_mul(&factor)?;
        } else {
            self.other_factors.push(factor);
        }
        self.check_size()
    }

    fn divide(&mut self, atom: Atom, exponent: u32) -> Result<()> {
        let divisor = self.power(atom, exponent)?;
        if !divisor.is_constant() {
            return Err(Error::undefined(
                "a polynomial can be divided by a constant only",
            ));
        }
        self.coefficient = self.coefficient.divided_by_term(&divisor)?;
        self.check_size()
    }

    fn power(&self, atom: Atom, exponent: u32) -> Result<Polynomial> {
        let base = match atom {
            Atom::Variable(x) => Polynomial::variable(self.ring, x),
            Atom::Number(value) => Polynomial::constant(self.ring, &value)?,
            Atom::Polynomial(f) => f,
        };
        if exponent == 1 {
            Ok(base)
        } else {
            base.pow(exponent)
        }
    }

    fn check_size(&self) -> Result<()> {
        number::check_bits(self.coefficient.coefficient_bits() as f64)
    }

    /// The product multiplied out. `span` is its place, for when it is too large.
    fn expand(self, is_negative: bool, span: Span) -> Outcome<Polynomial> {
        let coefficient = if is_negative {
            self.coefficient.neg()
        } else {
            self.coefficient
        };
        let mut product = coefficient.times_monomial(&self.exponents)?;
        for factor in &self.other_factors {
            product = product.checked_mul(factor).at(span)?;
        }
        Ok(product)
    }
}
