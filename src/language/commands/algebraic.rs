//! Algebraic numbers: making them, rounding them, and putting them into polynomials.

use super::declaration::{Command, CommandOption, typed};
use crate::engine::ideal::solve::{MOST_DIGITS, SolveOptions};
use crate::engine::number::{self, Number};
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::one_variable::from_dense;
use crate::engine::{Polynomial, Result, Ring};
use crate::language::eval::arguments::{Context, Given};
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::Bracket;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[SQRT, ROOT, DECIMAL, CONJUGATE];

const SQRT: Command = Command::new("sqrt", "a", typed!(sqrt))
    .summary(
        "The exact square root of a real number, also written `√a`. `sqrt(-1)` is the imaginary \
         unit.",
    )
    .example("(1 + sqrt(2))^2\nsqrt(2) + sqrt(3)");

fn sqrt(context: &mut Context, a: Given) -> Outcome<Value> {
    let Ok(ring) = context.ring() else {
        return Ok(algebraic(&a)?.sqrt().at(a.span)?.into());
    };
    if !ring.field().characteristic().is_zero() {
        let message = format!(
            "`sqrt` gives complex numbers, and the field is {}",
            ring.field()
        );
        return Err(Failure::new(message).hint("`solve(x^2 = 2)` finds square roots in the field"));
    }
    if let Some(k) = ring.field().algebraic() {
        let message = format!(
            "`sqrt` gives complex numbers, and `{}` is tied to none of them",
            k.name()
        );
        return Err(Failure::new(message).hint("`solve(x^2 = 2)` finds square roots in the field"));
    }
    Ok(algebraic(&a)?
        .sqrt_in(&ring.variables()[0])
        .at(a.span)?
        .into())
}

const ROOT: Command = Command::new("root", "f, near, imaginary?", typed!(root))
    .summary(
        "The exact real root of a polynomial in one variable that is clearly the nearest to a \
         number. With an imaginary part, it is the nearest of all the roots.",
    )
    .example("root(x^3 - 2, 1.26)^4\nroot(x^3 - 2, -0.6, 1)");

fn root(context: &mut Context, f: Given, near: Given, imaginary: Option<Given>) -> Outcome<Value> {
    let polynomial = f.polynomial(&context.ring()?)?;
    let (re, im) = match (&near.value, imaginary) {
        (_, Some(imaginary)) => (near.number()?, imaginary.number()?),
        (Value::Approximation(rounded), None) => rounded.parts(),
        (_, None) => (near.number()?, number::rational(0)),
    };
    Ok(Algebraic::root_near(&polynomial, &Number(re), &Number(im))?.into())
}

const DECIMAL: Command = Command::new("decimal", "a", typed!(decimal))
    .options(&[CommandOption::value("digits")])
    .summary(
        "An exact number, rounded to `digits=` significant digits, 10 unless given. It maps over \
         lists.",
    )
    .example("decimal(sqrt(2), digits=30)\ndecimal([1/3, sqrt(-3)])");

fn decimal(context: &mut Context, a: Given) -> Outcome<Value> {
    let digits = context.count("digits", 1, MOST_DIGITS)?;
    let digits = digits.unwrap_or(SolveOptions::default().digits);
    each_number(&a, &|number| {
        Ok(Value::Approximation(number.to_decimal(digits)?.into()))
    })
}

const CONJUGATE: Command = Command::new("conjugate", "a", typed!(conjugate))
    .summary("The complex conjugate of an exact number. It maps over lists.")
    .example("conjugate(1 + sqrt(-3))");

fn conjugate(_context: &mut Context, a: Given) -> Outcome<Value> {
    each_number(&a, &|number| Ok(number.conjugate().into()))
}

/// The minimal polynomial of a number: in the variable given, else in the one that it is written
/// with, else in the ring's first.
pub(super) fn minimal_polynomial(
    context: &Context,
    a: &Given,
    x: Option<&Given>,
) -> Outcome<Value> {
    let ring = context.ring()?;
    let hint = "of a polynomial modulo an ideal, it is `minimal_polynomial(f, I, x)`";
    let number = exact(a).map_err(|failure| failure.hint(hint))?;
    let x = match x {
        Some(x) => x.variable(&ring).map_err(|failure| failure.hint(hint))?,
        None => ring
            .variables()
            .iter()
            .position(|name| name == number.variable())
            .unwrap_or(0),
    };
    if !ring.field().characteristic().is_zero() {
        let field = ring.field();
        return Err(a.error(format!(
            "its minimal polynomial is over QQ, and the field is {field}"
        )));
    }
    let over_rationals = ring.with_field(Field::rationals())?;
    let minimal = from_dense(&number.minimal()?.over_rationals(), &over_rationals, x);
    Ok(minimal.carried_to(&ring)?.into())
}

/// Applies `operation` to an exact number, or to each in nested lists. A set gives a list.
fn each_number(given: &Given, operation: &dyn Fn(&Algebraic) -> Result<Value>) -> Outcome<Value> {
    match &given.value {
        Value::List(_) | Value::Set(_) => {
            let parts = given.parts()?;
            let results = parts.iter().map(|part| each_number(part, operation));
            Ok(Value::list(results.collect::<Outcome<_>>()?)?)
        }
        _ => Ok(operation(&exact(given)?)?),
    }
}

fn exact(given: &Given) -> Outcome<Algebraic> {
    if let Value::Approximation(_) = given.value {
        let failure = given.error("this number is rounded already");
        return Err(failure.hint("take it from `.exact` of the solutions"));
    }
    algebraic(given)
}

fn algebraic(given: &Given) -> Outcome<Algebraic> {
    let number = given.value.as_algebraic();
    number.ok_or_else(|| given.wrong("a rational or algebraic number"))
}

/// Whether a value is an algebraic number, or a list with one.
pub(super) fn holds_algebraic(value: &Value) -> bool {
    match value.elements() {
        Some(items) => items.iter().any(Value::is_algebraic),
        None => value.is_algebraic(),
    }
}

/// `subs` where some value is algebraic. There are as many values as distinct symbols.
pub(super) fn subs(
    context: &mut Context,
    f: &Given,
    symbols: &Given,
    values: &Given,
) -> Outcome<Value> {
    let ring = context.ring()?;
    let numbers = if values.is_collection() {
        values
            .parts()?
            .iter()
            .map(algebraic)
            .collect::<Outcome<_>>()?
    } else {
        vec![algebraic(values)?]
    };
    let mut point = PartialPoint {
        variables: symbols.variables(&ring)?,
        coordinates: vec![Algebraic::rational(number::rational(0)); ring.arity()],
    };
    for (&x, number) in point.variables.iter().zip(numbers) {
        point.coordinates[x] = number;
    }
    let mut results = Vec::new();
    for g in f.polynomials(&ring)? {
        results.push((point.put_into(&ring, &g).at(f.span)?, f.span));
    }
    let bracket = match f.value {
        Value::List(_) => Bracket::List,
        Value::Ideal(_) => Bracket::Ideal,
        _ if f.is_collection() => Bracket::Set,
        _ => return Ok(results.remove(0).0),
    };
    context.evaluator.collect(bracket, results)
}

/// Values for some of the variables.
struct PartialPoint {
    variables: Vec<usize>,
    /// One for every variable, of which the others' are never used.
    coordinates: Vec<Algebraic>,
}

impl PartialPoint {
    /// An irrational number, or a polynomial in the other variables.
    fn put_into(&self, ring: &Ring, f: &Polynomial) -> Outcome<Value> {
        // Each monomial in the other variables, with its coefficient in the given ones.
        let mut groups = vec![(Polynomial::one(ring), f.clone())];
        for x in (0..ring.arity()).filter(|x| !self.variables.contains(x)) {
            for (monomial, g) in std::mem::take(&mut groups) {
                for (power, coefficient) in g.coefficients_in(x) {
                    let power = Polynomial::variable(ring, x).pow(power)?;
                    groups.push((monomial.mul(&power)?, coefficient));
                }
            }
        }
        let mut terms = Vec::new();
        let mut irrational = None;
        for (monomial, coefficient) in &groups {
            let value = coefficient.value_at(&self.coordinates)?;
            match value.to_number()? {
                Some(Number(q)) => terms.push(Polynomial::constant(ring, &q)?.mul(monomial)?),
                None if monomial.is_one() => irrational = Some(value),
                None => return Err(irrational_coefficient(value)),
            }
        }
        let rest = Polynomial::sum(ring, &terms)?;
        match irrational {
            None => Ok(rest.into()),
            Some(value) if rest.is_zero() => Ok(value.into()),
            Some(value) => Err(irrational_coefficient(value)),
        }
    }
}

fn irrational_coefficient(value: Algebraic) -> Failure {
    let text = InlineWriter::brief(&value.into());
    Failure::new(format!(
        "the result would have the irrational coefficient {text}"
    ))
    .hint("give every variable a value, as in `subs(f, variables(), point)`")
}
