//! Commands on single polynomials.

use super::Command;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::gcd;
use crate::engine::{Integer, Polynomial, Result, Ring, number};
use crate::language::eval::arguments::{Arguments, Given};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("lt", "f", |args| leading(args, |f| Ok(f.leading_term())))
        .about("The leading term. It maps over a list or set; of an ideal it gives the leading ideal.", "lt(3x^2y - y^2)\nlt(I)"),
    Command::new("lm", "f", |args| leading(args, |f| f.leading_term().monic()))
        .about("The leading monomial. It maps over a list or set; of an ideal it gives the leading ideal.", "lm([3x^2y - y^2, 2y + 1])"),
    Command::new("lc", "f", |args| Ok(args.polynomial(0)?.leading_coefficient().into())).about("The leading coefficient, as a constant polynomial.", "lc(3x^2y - y^2)"),
    Command::new("deg", "f, x?", degree).about("The total degree, or the degree in one variable. The zero polynomial has degree -1.", "deg(3x^2y - y^2)"),
    Command::new("mdeg", "f", |args| Ok(Value::flat_list(args[0].leading_monomial(&args.ring()?)?.into_iter().map(Integer::from))))
        .about("The exponents of the leading monomial, with the variables as declared.", "mdeg(3x^2y - y^2)"),
    Command::new("monic", "f", |args| map(&args[0], &args.ring()?, Polynomial::monic))
        .about("The multiple with leading coefficient 1. It maps over a list or set.", "monic(3x^2y - y^2)"),
    Command::new("terms", "f", |args| Ok(Value::flat_list(args.polynomial(0)?.terms()))).about("The terms, leading term first.", "terms((x + 2y)^2)"),
    Command::new("gcd", "f, g?...", |args| fold(args, 0, number::gcd, gcd::gcd))
        .about("The monic greatest common divisor of polynomials, or that of whole numbers. One list serves too.", "gcd(x^2 - y^2, x^3 - y^3)"),
    Command::new("lcm", "f, g?...", |args| fold(args, 1, |a, b| if a.is_zero() || b.is_zero() { 0.into() } else { number::lcm(number::abs(a), &number::abs(b)) }, gcd::lcm))
        .about("The monic least common multiple of polynomials, or that of whole numbers. One list serves too.", "lcm(x^3, x^2y)"),
    Command::new("subs", "f, x, value", substitute).about(
        "Puts a value in place of a variable or parameter; with two lists, several at once. It maps over a list, set or ideal.",
        "subs(x^2 + y, x, y + 1)\nsubs(x^2 + y, [x, y], [2, 3])",
    ),
    Command::new("diff", "f, x", |args| {
    let ring = args.ring()?;
let x = args[1].variable(&args.ring()?)?;
        if matches!(args[0].value, Value::Ideal(_)) { Err(args[0].wrong("a polynomial or a list")) } else { map(&args[0], &ring, |f| f.derivative(x)) }
    })
    .about("The partial derivative. It maps over a list or set.", "diff(x^3y + y, x)"),
    Command::new("homogenize", "I, h", homogenize).about(
        "Homogenises by a variable of the ring that does not occur. An ideal is homogenised as a whole, and a polynomial, list or set as written.",
        "ring QQ[x, y, z, h]\nhomogenize(<y - x^2, z - x^3>, h)",
    ),
];

/// Applies `operation` to a polynomial, or to each in a collection, which keeps its kind.
fn map(
    given: &Given,
    ring: &Ring,
    operation: impl Fn(&Polynomial) -> Result<Polynomial>,
) -> Outcome<Value> {
    let Some(_) = given.value.members() else {
        return Ok(operation(&given.polynomial(ring)?)?.into());
    };
    let images = given
        .polynomials(ring)?
        .iter()
        .map(operation)
        .collect::<Result<Vec<_>>>()?;
    Ok(match given.value {
        Value::List(_) => Value::flat_list(images),
        Value::Ideal(_) => Ideal::new(ring, images)?.into(),
        _ => Value::set(images.into_iter().map(Value::from).collect(), Some(ring))?,
    })
}

fn leading(
    args: &Arguments<'_, '_>,
    part: fn(&Polynomial) -> Result<Polynomial>,
) -> Outcome<Value> {
    if let Value::Ideal(_) = args[0].value {
        let basis = args.ideal(0)?.basis()?;
        return Ok(Ideal::new(
            basis.ring(),
            basis.elements().iter().map(Polynomial::leading_term),
        )?
        .into());
    }
    map(&args[0], &args.ring()?, part)
}

fn degree(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let f = args.polynomial(0).map_err(|failure| {
        failure.hint_if(
            args[0]
                .value
                .members()
                .map(|_| "the degree of an ideal is `degree(I)`".into()),
        )
    })?;
    let variable = args
        .given
        .get(1)
        .map(|x| x.variable(f.ring()))
        .transpose()?;
    Ok(f.degree().map_or(Value::integer(-1), |total| {
        Value::integer(variable.map_or(total, |x| f.degrees()[x].into()))
    }))
}

fn fold(
    args: &Arguments<'_, '_>,
    neutral: u8,
    on_numbers: fn(&Integer, &Integer) -> Integer,
    on_polynomials: fn(&Polynomial, &Polynomial) -> Result<Polynomial>,
) -> Outcome<Value> {
    let listed = if args.given.len() == 1 {
        args[0].parts()?
    } else {
        Vec::new()
    };
    let operands = if args.given.len() == 1 {
        &listed
    } else {
        &args.given
    };
    if operands
        .iter()
        .all(|operand| matches!(operand.value, Value::Number(_)))
    {
        let step = |result: Integer, operand: &Given| {
            let result = on_numbers(&result, &operand.whole()?);
            crate::engine::work::spend(number::bits(&result))?;
            number::check_bits(number::bits(&result) as f64)?;
            Ok(result)
        };
        return operands
            .iter()
            .try_fold(neutral.into(), step)
            .map(Value::from);
    }
    let ring = args.ring()?;
    let start = Polynomial::constant(&ring, &number::rational(neutral))?;
    operands
        .iter()
        .try_fold(start, |result, operand| {
            Ok(on_polynomials(&result, &operand.polynomial(&ring)?)?)
        })
        .map(Value::from)
}

fn substitute(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let targets = args[1].polynomials(&ring)?;
    let values = args[2].polynomials(&ring)?;
    if targets.len() != values.len() {
        return Err(Failure::new(format!(
            "{} values are given for {} variables",
            values.len(),
            targets.len()
        ))
        .at(args[2].span));
    }
    let symbols = || ring.variables().iter().chain(ring.field().parameters());
    let name = |target: &Polynomial| {
        symbols()
            .find(|name| Polynomial::named(&ring, name).as_ref() == Some(target))
            .ok_or_else(|| args[1].wrong("a variable or parameter"))
    };
    let names = targets.iter().map(name).collect::<Outcome<Vec<_>>>()?;
    if let Some(repeat) = (1..names.len()).find(|&i| names[..i].contains(&names[i])) {
        return Err(Failure::new(format!("`{}` is named twice", names[repeat])).at(args[1].span));
    }
    let image = |symbol: &str| {
        let given = names
            .iter()
            .position(|name| *name == symbol)
            .map(|i| values[i].clone());
        Ok(given
            .or_else(|| Polynomial::named(&ring, symbol))
            .unwrap_or_else(|| Polynomial::zero(&ring)))
    };
    map(&args[0], &ring, |f| match targets[..] {
        [ref only] if let Some(x) = only.as_variable() => f.substitute(x, &values[0]),
        _ => f.evaluated(&ring, &image),
    })
}

fn homogenize(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let h = args[1].variable(&ring)?;
    if args[0]
        .polynomials(&ring)?
        .iter()
        .any(|f| f.degrees()[h] > 0)
    {
        let failure = Failure::new(format!(
            "`{}` occurs already, so it cannot homogenise",
            ring.variables()[h]
        ));
        return Err(failure
            .at(args[1].span)
            .hint("declare the ring with one more variable"));
    }
    match args[0].value {
        Value::Ideal(_) => Ok(args.ideal(0)?.homogenize(h)?.into()),
        _ => map(&args[0], &ring, |f| f.homogenized(&ring, h)),
    }
}
