//! Arithmetic on values.

use super::Evaluator;
use super::expression::whole;
use crate::engine::number::FieldArithmetic;
use crate::engine::number::RingArithmetic;
use crate::engine::number::{self, Rationals};
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Polynomial, Rational, Ring, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::{Lookup, Value};

/// Two operands of arithmetic, brought to one type.
enum Operands {
    Numbers(Rational, Rational),
    Polynomials(Polynomial, Polynomial),
    Other,
}

fn checked(number: Rational) -> Outcome<Value> {
    work::spend(Rationals.cost(&number))?;
    number::check_bits(number::rational_bits(&number) as f64)?;
    Ok(number.into())
}

fn mismatch(verb: &str, a: &Value, b: &Value) -> Failure {
    let hint = [a, b]
        .iter()
        .any(|value| value.elements().is_some())
        .then(|| "to apply an operation to each element, write `[2*f for f in L]`".into());
    Failure::new(format!(
        "cannot {verb} {} and {}",
        a.described(),
        b.described()
    ))
    .hint_if(hint)
}

pub(crate) fn negate(value: &Value) -> Outcome<Value> {
    match (value, value.as_number()) {
        (Value::Polynomial(f), _) => Ok(f.neg().into()),
        (_, Some(number)) => Ok(Rationals.neg(&number).into()),
        _ => Err(Failure::new(format!(
            "{} has no negative",
            value.described()
        ))),
    }
}

impl Evaluator<'_> {
    /// The ring that the polynomials among `values` share, or else the current one; `None` if there are none.
    pub(crate) fn common_ring<'v>(
        &self,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Outcome<Option<Ring>> {
        let mut rings = values.into_iter().filter_map(Value::ring);
        let Some(first) = rings.next() else {
            return Ok(None);
        };
        if rings.all(|ring| ring == first) {
            Ok(Some(first.clone()))
        } else {
            self.ring().map(Some)
        }
    }

    fn operands(&self, a: &Value, b: &Value) -> Outcome<Operands> {
        Ok(match self.common_ring([a, b])? {
            Some(ring) => a
                .as_polynomial(&ring)?
                .zip(b.as_polynomial(&ring)?)
                .map(|(f, g)| Operands::Polynomials(f, g)),
            None => a
                .as_number()
                .zip(b.as_number())
                .map(|(a, b)| Operands::Numbers(a, b)),
        }
        .unwrap_or(Operands::Other))
    }

    /// The sum of values, each with whether it is subtracted and where it stands. Polynomials are added all at once.
    pub(crate) fn add_all(&mut self, terms: Vec<(bool, Value, Span)>) -> Outcome<Value> {
        let is_scalar = |value: &Value| matches!(value, Value::Polynomial(_) | Value::Number(_));
        if terms.iter().all(|term| is_scalar(&term.1))
            && let Some(ring) = self.common_ring(terms.iter().map(|term| &term.1))?
        {
            let signed = |(is_minus, value, span): (bool, Value, Span)| {
                let f = value
                    .as_polynomial(&ring)
                    .at(span)?
                    .unwrap_or_else(|| Polynomial::zero(&ring));
                Ok(if is_minus { f.neg() } else { f })
            };
            let sum = match &terms.into_iter().map(signed).collect::<Outcome<Vec<_>>>()?[..] {
                [f, g] => f.add(g)?,
                several => Polynomial::sum(&ring, several)?,
            };
            number::check_bits(sum.coefficient_bits() as f64)?;
            return Ok(sum.into());
        }
        let mut terms = terms.into_iter();
        let Some((is_minus, first, start)) = terms.next() else {
            return Ok(Value::integer(0));
        };
        terms.try_fold(
            if is_minus { negate(&first)? } else { first },
            |sum, (is_minus, term, span)| self.add(&sum, &term, is_minus).at(start.to(span)),
        )
    }

    fn add(&self, a: &Value, b: &Value, is_minus: bool) -> Outcome<Value> {
        match (self.operands(a, b)?, a, b) {
            (Operands::Numbers(a, b), ..) => {
                checked(Rationals.add(&a, &if is_minus { Rationals.neg(&b) } else { b })?)
            }
            (Operands::Polynomials(f, g), ..) => {
                Ok(if is_minus { f.sub(&g) } else { f.add(&g) }?.into())
            }
            (_, Value::Ideal(_), other) | (_, other, Value::Ideal(_))
                if !is_minus && other.members().is_some() =>
            {
                self.on_ideals("add", a, b, |i, j| i.sum(j))
            }
            (_, Value::Text(a), Value::Text(b)) if !is_minus => {
                if a.len() + b.len() > 1 << 30 {
                    return Err(Failure::limit("this string is past the limit of 1 GB"));
                }
                Ok(format!("{a}{b}").into())
            }
            (_, Value::List(_), Value::List(_)) => {
                let hint = "`concat(A, B)` joins lists, `set(A) + set(B)` is their union, and `ideal(A) + ideal(B)` the sum of ideals";
                Err(Failure::new("`+` and `-` on two lists could mean several things").hint(hint))
            }
            _ => match a.elements().zip(b.elements()) {
                Some((a, b)) if is_minus => Ok(Value::set(
                    Lookup::of(&b, self.env.ring()).missing(&a)?,
                    self.env.ring(),
                )?),
                Some((a, b)) => Ok(Value::set([&a[..], &b[..]].concat(), self.env.ring())?),
                None => Err(
                    mismatch(if is_minus { "subtract" } else { "add" }, a, b).hint_if(
                        [a, b]
                            .iter()
                            .any(|value| value.members().is_some())
                            .then(|| "to add one polynomial, write `I + <f>` or `G + {f}`".into()),
                    ),
                ),
            },
        }
    }

    fn on_ideals(
        &self,
        verb: &str,
        a: &Value,
        b: &Value,
        operation: IdealOperation,
    ) -> Outcome<Value> {
        let ring = self.ring()?;
        let (i, j) = a
            .as_ideal(&ring)?
            .zip(b.as_ideal(&ring)?)
            .ok_or_else(|| mismatch(verb, a, b))?;
        Ok(operation(&i, &j)?.into())
    }

    pub(crate) fn multiply(&self, a: &Value, b: &Value) -> Outcome<Value> {
        match (self.operands(a, b)?, a, b) {
            (Operands::Numbers(a, b), ..) => checked(Rationals.mul(&a, &b)?),
            (Operands::Polynomials(f, g), ..) => Ok(f.checked_mul(&g)?.into()),
            (_, Value::Ideal(_), _) | (_, _, Value::Ideal(_)) => {
                self.on_ideals("multiply", a, b, |i, j| i.product(j))
            }
            _ => Err(mismatch("multiply", a, b)),
        }
    }

    pub(crate) fn divide(&self, a: &Value, b: &Value) -> Outcome<Value> {
        match self.operands(a, b)? {
            Operands::Numbers(a, b) => checked(Rationals.mul(&a, &Rationals.inv(&b)?)?),
            Operands::Polynomials(_, g)
                if g.is_zero() && b.as_number().is_some_and(|n| !n.numer().is_zero()) =>
            {
                Err(Failure::new(format!(
                    "division by zero: {} is zero in {}",
                    InlineWriter::brief(b),
                    g.ring().field()
                )))
            }
            Operands::Polynomials(f, g) => {
                let quotient = f.exact_quotient(&g)?.ok_or_else(|| {
                    Failure::new(format!(
                        "{} does not divide {}",
                        InlineWriter::brief(b),
                        InlineWriter::brief(a)
                    ))
                    .hint("`divide(f, [g])` gives the quotient and the remainder")
                })?;
                number::check_bits(quotient.coefficient_bits() as f64)?;
                Ok(quotient.into())
            }
            Operands::Other => Err(mismatch("divide", a, b)
                .hint_if(matches!(a, Value::Ideal(_)).then(|| "I : J is `quotient(I, J)`".into()))),
        }
    }

    pub(crate) fn modulo(&self, a: &Value, b: &Value) -> Outcome<Value> {
        if let Value::Ideal(ideal) = b
            && let Some(f) = a.as_polynomial(ideal.ring())?
        {
            return Ok(ideal.reduce(&f)?.into());
        }
        if matches!(a, Value::Polynomial(f) if !f.is_constant()) {
            return Err(Failure::new(format!(
                "a polynomial is taken modulo an ideal, not {}",
                b.described()
            ))
            .hint(
                "write `f mod <g, h>` for the normal form, or `divide(f, [g, h])` for a remainder",
            ));
        }
        let hint =
            "`mod` takes whole numbers, or a polynomial and an ideal; see also `nf` and `divide`";
        let a = whole(a).map_err(|failure| failure.hint(hint))?;
        let b = whole(b).map_err(|failure| failure.hint(hint))?;
        if b.is_zero() {
            Err(Error::DivisionByZero.into())
        } else {
            Ok(number::modulo(&a, &b).into())
        }
    }

    pub(crate) fn power(&self, base: &Value, exponent: &Value, span: Span) -> Outcome<Value> {
        let exponent = whole(exponent).map_err(|failure| {
            failure
                .hint("an exponent is a whole number; `x^1/2` is x/2")
                .at(span)
        })?;
        let size = || monomial::exponent(number::abs(&exponent)).at(span);
        match (base, number::is_negative(&exponent)) {
            (Value::Polynomial(f), true) if f.is_constant() => Ok(Polynomial::one(f.ring())
                .divided_by_term(f)?
                .pow(size()?)?
                .into()),
            (Value::Polynomial(_) | Value::Ideal(_), true) => Err(Failure::new(format!(
                "{} cannot have a negative exponent",
                base.described()
            ))
            .at(span)),
            (Value::Polynomial(f), false) => Ok(f.pow(size()?)?.into()),
            (Value::Ideal(ideal), false) => Ok(ideal.power(size()?)?.into()),
            _ => match base.as_number() {
                Some(base) => Ok(number::power(&base, &exponent)?.into()),
                None => Err(Failure::new(format!("{} has no powers", base.described()))),
            },
        }
    }
}

type IdealOperation = fn(
    &crate::engine::ideal::Ideal,
    &crate::engine::ideal::Ideal,
) -> crate::engine::Result<crate::engine::ideal::Ideal>;
