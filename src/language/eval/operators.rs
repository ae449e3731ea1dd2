//! Arithmetic on values.

use super::Evaluator;
use super::expression::whole;
use super::matrix_operators::{is_matrix, map_entries};
use crate::engine::ideal::Ideal;
use crate::engine::number::{self, FieldArithmetic, Rationals, RingArithmetic};
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::monomial;
use crate::engine::{Polynomial, Rational, Ring, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::{Items, Value, make_room_for};

/// The longest string that `+` makes, so that doubling one in a loop ends in an error.
const STRING_BYTES: usize = 1 << 30;

const IRRATIONAL_COEFFICIENT: &str = "a coefficient must be in the ring's field; to compute with a \
    root there, adjoin it, as in `ring QQ(r: r^2 - 2)[x]`";

/// Lists have no arithmetic of their own, since two lists of generators must not be added in pairs.
const VECTOR_HINT: &str = "; for vectors v and w, `[f, g]*[v, w]` is fv + gw";

/// The value of a term of a sum, with its sign and its place.
pub(crate) struct Addend {
    pub(crate) is_minus: bool,
    pub(crate) value: Value,
    pub(crate) span: Span,
}

/// Two operands of arithmetic, brought to one type.
enum Operands {
    Numbers(Rational, Rational),
    Algebraic(Algebraic, Algebraic),
    Polynomials(Polynomial, Polynomial),
    Other,
}

impl Evaluator<'_> {
    /// The ring that the polynomials among `values` share, or the current one if theirs differ.
    /// `None` if there is no polynomial.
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

    /// The ring of vectors of the first module among `values`, or else the current ring.
    pub(crate) fn space<'v>(&self, values: impl IntoIterator<Item = &'v Value>) -> Outcome<Ring> {
        let ring = self.ring()?;
        match values.into_iter().find_map(Value::space) {
            Some(space) => Ok(space.carried_over(&ring)?),
            None => Ok(ring),
        }
    }

    fn operands(&self, a: &Value, b: &Value) -> Outcome<Operands> {
        if let Some((a, b)) = a.with_algebraic(b) {
            return Ok(Operands::Algebraic(a, b));
        }
        if let Some(ring) = self.common_ring([a, b])? {
            if let (Some(f), Some(g)) = (a.as_polynomial(&ring)?, b.as_polynomial(&ring)?) {
                return Ok(Operands::Polynomials(f, g));
            }
        } else if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
            return Ok(Operands::Numbers(a, b));
        }
        Ok(Operands::Other)
    }

    /// The ideals that two operands are or generate. `verb` names the operation in the error.
    fn as_ideals(&self, verb: &str, a: &Value, b: &Value) -> Outcome<(Ideal, Ideal)> {
        let ring = self.space([a, b])?;
        match (a.as_ideal(&ring)?, b.as_ideal(&ring)?) {
            (Some(i), Some(j)) => Ok((i, j)),
            _ => Err(mismatch(verb, a, b)),
        }
    }

    /// A module times a polynomial or an ideal. `None` for any other factor.
    fn scaled_module(&self, module: &Value, factor: &Value) -> Outcome<Option<Value>> {
        if !factor.is_scalar() && !matches!(factor, Value::Ideal(_)) {
            return Ok(None);
        }
        let space = self.space([module])?;
        let Some(scalars) = factor.as_polynomials(space.scalars())? else {
            return Ok(None);
        };
        let module = module.as_ideal(&space)?.expect("a module holds vectors");
        let scalars = Ideal::new(&space, all_moved_to(&scalars, &space)?)?;
        Ok(Some(scalars.product(&module)?.into()))
    }

    /// Polynomials are added all at once, and other values from left to right.
    pub(crate) fn add_all(&mut self, addends: Vec<Addend>) -> Outcome<Value> {
        let values = || addends.iter().map(|addend| &addend.value);
        if values().all(|value| matches!(value, Value::Polynomial(_) | Value::Number(_)))
            && let Some(ring) = self.common_ring(values())?
        {
            return sum_of_polynomials(&ring, addends);
        }
        let mut addends = addends.into_iter();
        let Some(first) = addends.next() else {
            return Ok(Value::integer(0));
        };
        let mut sum = if first.is_minus {
            negate(&first.value)?
        } else {
            first.value
        };
        for addend in addends {
            let result = if addend.is_minus {
                self.subtract(&sum, &addend.value)
            } else {
                self.add(&sum, &addend.value)
            };
            sum = result.at(first.span.to(addend.span))?;
        }
        Ok(sum)
    }

    fn add(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        match self.operands(a, b)? {
            Operands::Numbers(a, b) => return checked(Rationals.add(&a, &b)?),
            Operands::Algebraic(a, b) => return Ok(a.add(&b)?.into()),
            Operands::Polynomials(f, g) => return Ok(f.add(&g)?.into()),
            Operands::Other => {}
        }
        match (a, b) {
            (span, other) | (other, span) if span.is_span() && other.members().is_some() => {
                let (i, j) = self.as_ideals("add", a, b)?;
                Ok(i.sum(&j)?.into())
            }
            (Value::Text(a), Value::Text(b)) => {
                if a.len() + b.len() > STRING_BYTES {
                    return Err(Failure::limit("this string is past the limit of 1 GB"));
                }
                // It is built, and then copied to where it is shared.
                work::make_room(2 * (a.len() + b.len()))?;
                Ok([&**a, &**b].concat().into())
            }
            _ if let Some(sum) = self.combine_matrices([a, b], Matrix::add)? => Ok(sum),
            _ => {
                let (a, b) = as_sets("add", a, b)?;
                make_room_for(a.iter().chain(b.iter()))?;
                Ok(self.comparer().set([&a[..], &b[..]].concat())?)
            }
        }
    }

    fn subtract(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        match self.operands(a, b)? {
            Operands::Numbers(a, b) => checked(Rationals.add(&a, &Rationals.neg(&b))?),
            Operands::Algebraic(a, b) => Ok(a.sub(&b)?.into()),
            Operands::Polynomials(f, g) => Ok(f.sub(&g)?.into()),
            Operands::Other if let Some(rest) = self.combine_matrices([a, b], Matrix::sub)? => {
                Ok(rest)
            }
            Operands::Other => {
                let (a, b) = as_sets("subtract", a, b)?;
                let difference = self.comparer().difference(&a, &b)?;
                Ok(self.comparer().set(difference)?)
            }
        }
    }

    pub(crate) fn multiply(&self, a: &Value, b: &Value) -> Outcome<Value> {
        match self.operands(a, b)? {
            Operands::Numbers(a, b) => checked(Rationals.mul(&a, &b)?),
            Operands::Algebraic(a, b) => Ok(a.mul(&b)?.into()),
            Operands::Polynomials(f, g) => Ok(f.checked_mul(&g)?.into()),
            Operands::Other if a.space().is_some() || b.space().is_some() => {
                let product = match (a, b) {
                    (module @ Value::Module(_), factor) | (factor, module @ Value::Module(_)) => {
                        self.scaled_module(module, factor)?
                    }
                    _ => None,
                };
                product.ok_or_else(|| mismatch("multiply", a, b))
            }
            Operands::Other if matches!(a, Value::Ideal(_)) || matches!(b, Value::Ideal(_)) => {
                let (i, j) = self.as_ideals("multiply", a, b)?;
                Ok(i.product(&j)?.into())
            }
            Operands::Other => self
                .multiply_matrices(a, b)?
                .ok_or_else(|| mismatch("multiply", a, b)),
        }
    }

    /// A polynomial is divided only by one of its divisors.
    pub(crate) fn divide(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let (f, g) = match self.operands(a, b)? {
            Operands::Numbers(a, b) => return checked(Rationals.mul(&a, &Rationals.inv(&b)?)?),
            Operands::Algebraic(a, b) => return Ok(a.div(&b)?.into()),
            Operands::Polynomials(f, g) => (f, g),
            Operands::Other if is_matrix(a) && b.is_scalar() => {
                return map_entries(a, |entry| self.divide(entry, b));
            }
            Operands::Other if matches!(a, Value::Ideal(_)) => {
                return Err(mismatch("divide", a, b).hint("the quotient of ideals is `I : J`"));
            }
            Operands::Other if matches!(b, Value::Ideal(_)) => {
                let hint =
                    "a quotient ring is no value; see `f mod I` and `multiplication_table(I)`";
                return Err(mismatch("divide", a, b).hint(hint));
            }
            Operands::Other => return Err(mismatch("divide", a, b)),
        };
        if g.is_zero() && b.as_number().is_some_and(|n| !n.numer().is_zero()) {
            return Err(Failure::new(format!(
                "division by zero: {} is zero in {}",
                InlineWriter::brief(b),
                g.ring().field()
            )));
        }
        let Some(quotient) = f.exact_quotient(&g)? else {
            let divisor = InlineWriter::brief(b);
            let dividend = InlineWriter::brief(a);
            let failure = Failure::new(format!("{divisor} does not divide {dividend}"));
            return Err(failure.hint("`divide(f, [g])` gives the quotient and the remainder"));
        };
        number::check_bits(quotient.coefficient_bits() as f64)?;
        self.caveats.assume_leading_term(&g)?;
        Ok(quotient.into())
    }

    /// `span` is the place of the exponent.
    pub(crate) fn power(&mut self, base: &Value, exponent: &Value, span: Span) -> Outcome<Value> {
        let hint = "an exponent is a whole number; `x^1/2` is x/2";
        let exponent = whole(exponent).map_err(|failure| failure.hint(hint).at(span))?;
        let is_negative = number::is_negative(&exponent);
        let magnitude = || monomial::exponent(number::abs(&exponent)).at(span);
        match base {
            Value::Polynomial(f) if is_negative && f.is_constant() => {
                let inverse = Polynomial::one(f.ring()).divided_by_term(f)?;
                self.caveats.assume_leading_term(f)?;
                Ok(inverse.pow(magnitude()?)?.into())
            }
            Value::Polynomial(_) | Value::Ideal(_) if is_negative => {
                let message = format!("{} cannot have a negative exponent", base.described());
                Err(Failure::new(message).at(span))
            }
            Value::Polynomial(f) => Ok(f.pow(magnitude()?)?.into()),
            Value::Algebraic(number) => {
                let sign = if is_negative { -1 } else { 1 };
                Ok(number.pow(sign * i64::from(magnitude()?))?.into())
            }
            Value::Ideal(ideal) => Ok(ideal.power(magnitude()?)?.into()),
            _ if let Some(power) = self.matrix_power(base, &exponent)? => Ok(power),
            _ => match base.as_number() {
                Some(base) => Ok(number::power(&base, &exponent)?.into()),
                None => Err(Failure::new(format!("{} has no powers", base.described()))),
            },
        }
    }
}

pub(crate) fn negate(value: &Value) -> Outcome<Value> {
    if let Value::Polynomial(f) = value {
        return Ok(f.neg().into());
    }
    if is_matrix(value) {
        return map_entries(value, negate);
    }
    if let Value::Algebraic(number) = value {
        return Ok(number.neg()?.into());
    }
    match value.as_number() {
        Some(number) => Ok(Rationals.neg(&number).into()),
        None => Err(Failure::new(format!(
            "{} has no negative",
            value.described()
        ))),
    }
}

/// Every addend must be a polynomial or a number.
fn sum_of_polynomials(ring: &Ring, addends: Vec<Addend>) -> Outcome<Value> {
    let mut polynomials = Vec::with_capacity(addends.len());
    for addend in addends {
        let f = addend.value.as_polynomial(ring).at(addend.span)?;
        let f = f.expect("an addend is a polynomial or a number");
        polynomials.push(if addend.is_minus { f.neg() } else { f });
    }
    let sum = match &polynomials[..] {
        [f, g] => f.add(g)?,
        several => Polynomial::sum(ring, several)?,
    };
    number::check_bits(sum.coefficient_bits() as f64)?;
    Ok(sum.into())
}

/// The elements of the operands of a union or a difference. One of them may be a list.
fn as_sets(verb: &str, a: &Value, b: &Value) -> Outcome<(Items, Items)> {
    if let (Value::List(_), Value::List(_)) = (a, b) {
        let failure = Failure::new("`+` and `-` on two lists could mean several things");
        let mut hint = String::from(
            "`concat(A, B)` joins lists, `set(A) + set(B)` is their union, \
             and `ideal(A) + ideal(B)` the sum of ideals",
        );
        if let (Some(a), Some(b)) = (a.as_vector(), b.as_vector())
            && a.len() == b.len()
            && a.len() > 1
        {
            hint += VECTOR_HINT;
        }
        return Err(failure.hint(hint));
    }
    if let (Some(a), Some(b)) = (a.elements(), b.elements()) {
        return Ok((a, b));
    }
    let failure = mismatch(verb, a, b);
    if [a, b].into_iter().any(is_matrix) && [a, b].into_iter().any(Value::is_scalar) {
        return Err(failure.hint("`A^0` is the identity matrix, as in `A - 2*A^0`"));
    }
    if a.space().is_some() || b.space().is_some() {
        return Err(failure);
    }
    if a.members().is_some() || b.members().is_some() {
        return Err(failure.hint("to add one polynomial, write `I + <f>` or `G + {f}`"));
    }
    Err(failure)
}

/// A computed number as a value, once its cost is counted and its size is within the limit.
fn checked(number: Rational) -> Outcome<Value> {
    work::spend(Rationals.cost(&number))?;
    number::check_bits(number::rational_bits(&number) as f64)?;
    Ok(number.into())
}

/// The error for operands whose types do not suit the operation that `verb` names.
fn mismatch(verb: &str, a: &Value, b: &Value) -> Failure {
    let failure = Failure::new(format!(
        "cannot {verb} {} and {}",
        a.described(),
        b.described()
    ));
    if let (Value::Algebraic(_), Value::Polynomial(_))
    | (Value::Polynomial(_), Value::Algebraic(_)) = (a, b)
    {
        return failure.hint(IRRATIONAL_COEFFICIENT);
    }
    if a.elements().is_some() || b.elements().is_some() {
        let hint = "to apply an operation to each element, write `[2*f for f in L]`";
        let has_vector = a.as_vector().or(b.as_vector()).is_some();
        let addition = if has_vector && verb == "multiply" {
            VECTOR_HINT
        } else {
            ""
        };
        return failure.hint(format!("{hint}{addition}"));
    }
    failure
}
