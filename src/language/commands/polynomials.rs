//! Commands on single polynomials.

use super::declaration::{Command, CommandOption, typed};
use super::mapping::{map, map_elements};
use super::orders::in_order;
use super::substitution::SUBS;
use crate::engine::Caveats;
use crate::engine::Qualified;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::gcd;
use crate::engine::polynomial::worked::Common;
use crate::engine::{Exponents, Integer, Order, Polynomial, Result, number, work};
use crate::language::eval::arguments::{Context, Given, OneOrMore, Variable};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[
    LT, LM, LC, DEG, MDEG, MONIC, TERMS, GCD, LCM, SUBS, DIFF, HOMOGENIZE,
];

const LT: Command = Command::new("lt", "f, order?", typed!(lt))
    .options(&[CommandOption::value("module")])
    .summary(
        "The leading term, in the ring's order or the one given. It maps over a list or set; of an \
         ideal it gives the leading ideal. With `module=M`, a list is a vector in the order of M.",
    )
    .example("lt(3x^2y - y^2)\nlt(x + y^2, lex)\nlt(I)");

fn lt(context: &mut Context, f: Given, order: Option<Given<Order>>) -> Outcome<Value> {
    let space = context.chosen_space()?;
    in_order(context, order, |context| match f.value {
        Value::Ideal(_) | Value::Module(_) => leading_ideal(context, &f),
        _ => map_elements(context, space, &f, leading_term),
    })
}

const LM: Command = Command::new("lm", "f, order?", typed!(lm))
    .options(&[CommandOption::value("module")])
    .summary(
        "The leading monomial. It maps over a list or set; of an ideal it gives the leading \
         ideal. With `module=M`, a list is a vector in the order of M.",
    )
    .example("lm([3x^2y - y^2, 2y + 1])");

fn lm(context: &mut Context, f: Given, order: Option<Given<Order>>) -> Outcome<Value> {
    let space = context.chosen_space()?;
    in_order(context, order, |context| match f.value {
        Value::Ideal(_) | Value::Module(_) => leading_ideal(context, &f),
        _ => map_elements(context, space, &f, |f, caveats| {
            caveats.monic(&f.leading_term())
        }),
    })
}

fn leading_term(f: &Polynomial, caveats: &mut Caveats) -> Result<Polynomial> {
    caveats.assume_leading_term(f)?;
    Ok(f.leading_term())
}

fn leading_ideal(context: &mut Context, ideal: &Given) -> Outcome<Value> {
    let ideal = context.submodule(ideal)?;
    let basis = context.compute(|options| ideal.basis(options))?;
    let leading_terms = basis.elements().iter().map(Polynomial::leading_term);
    Ok(Ideal::new(basis.ring(), leading_terms)?.into())
}

const LC: Command = Command::new("lc", "f, order or x?", typed!(lc))
    .summary(
        "The leading coefficient, as a constant polynomial. With a variable, it is that of f as a \
         polynomial in the variable.",
    )
    .example("lc(3x^2y - y^2)\nlc(3x^2y - y^2, x)");

fn lc(context: &mut Context, f: Given, second: Option<Given>) -> Outcome<Value> {
    let order = match second {
        None => None,
        Some(second) if let Ok(value) = second.order() => Some(Given {
            value,
            span: second.span,
        }),
        Some(second) => {
            let ring = context.ring()?;
            let f = f.polynomial(&ring)?;
            let x = second.variable(&ring);
            let x = x.map_err(|_| second.wrong("a variable, or an order such as lex,"))?;
            let lead = context.compute(|_| f.leading_coefficient_in(&ring.variables()[x]))?;
            return Ok(lead.into());
        }
    };
    in_order(context, order, |context| {
        let f = f.polynomial(&context.ring()?)?;
        context.caveats().assume_leading_term(&f)?;
        Ok(f.leading_coefficient().into())
    })
}

const DEG: Command = Command::new("deg", "f, x?", typed!(deg))
    .summary("The total degree, or the degree in one variable. The zero polynomial has degree -1.")
    .example("deg(3x^2y - y^2)");

fn deg(context: &mut Context, f: Given, x: Option<Given>) -> Outcome<Value> {
    let f = match context.ring().and_then(|ring| f.polynomial(&ring)) {
        Err(failure) if f.is_collection() => {
            return Err(failure.hint("the degree of an ideal is `degree(I)`"));
        }
        result => result?,
    };
    let variable = x.map(|x| x.variable(f.ring())).transpose()?;
    let degree = context.caveats().greatest(&f, |m| match variable {
        Some(x) => m[x].into(),
        None => m.degree(),
    })?;
    Ok(degree.map_or(Value::integer(-1), Value::integer))
}

const MDEG: Command = Command::new("mdeg", "f, order?", typed!(mdeg))
    .summary("The exponents of the leading monomial, with the variables as declared.")
    .example("mdeg(3x^2y - y^2)");

fn mdeg(context: &mut Context, f: Given, order: Option<Given<Order>>) -> Outcome<Value> {
    in_order(context, order, |context| {
        let exponents = f.leading_monomial(&context.ring()?, context.caveats())?;
        Ok(Value::flat_list(exponents.into_iter().map(Integer::from)))
    })
}

const MONIC: Command = Command::new("monic", "f", typed!(monic))
    .options(&[CommandOption::value("module")])
    .summary(
        "The multiple with leading coefficient 1. It maps over a list or set. With `module=M`, a \
         list is a vector in the order of M.",
    )
    .example("monic(3x^2y - y^2)");

fn monic(context: &mut Context, f: Given) -> Outcome<Value> {
    map_elements(context, context.chosen_space()?, &f, |f, caveats| {
        caveats.monic(f)
    })
}

const TERMS: Command = Command::new("terms", "f", typed!(terms))
    .summary("The terms, leading term first.")
    .example("terms((x + 2y)^2)");

fn terms(context: &mut Context, f: Polynomial) -> Outcome<Value> {
    context.caveats().assume_terms(&f)?;
    Ok(Value::flat_list(f.terms()))
}

const GCD: Command = Command::new("gcd", "f, g?...", typed!(gcd))
    .showing_working()
    .summary(
        "The monic greatest common divisor of polynomials, or that of whole numbers. One list \
         serves too.",
    )
    .example("gcd(x^2 - y^2, x^3 - y^3)");

fn gcd(context: &mut Context, OneOrMore(operands): OneOrMore<Given>) -> Outcome<Value> {
    let operation = Associative {
        wanted: Common::Divisor,
        neutral: 0,
        on_integers: number::gcd,
        on_polynomials: gcd::qualified_gcd,
    };
    operation.fold(context, operands)
}

const LCM: Command = Command::new("lcm", "f, g?...", typed!(lcm))
    .showing_working()
    .summary(
        "The monic least common multiple of polynomials, or that of whole numbers. One list \
         serves too.",
    )
    .example("lcm(x^3, x^2y)");

fn lcm(context: &mut Context, OneOrMore(operands): OneOrMore<Given>) -> Outcome<Value> {
    let operation = Associative {
        wanted: Common::Multiple,
        neutral: 1,
        on_integers: nonnegative_lcm,
        on_polynomials: gcd::qualified_lcm,
    };
    operation.fold(context, operands)
}

fn nonnegative_lcm(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() || b.is_zero() {
        return 0.into();
    }
    number::lcm(number::abs(a), &number::abs(b))
}

/// An associative operation on whole numbers and on polynomials.
struct Associative {
    wanted: Common,
    neutral: u8,
    on_integers: fn(&Integer, &Integer) -> Integer,
    on_polynomials: fn(&Polynomial, &Polynomial) -> Result<Qualified<Polynomial>>,
}

impl Associative {
    /// Combines several arguments, or the elements of a single one. They are taken as whole numbers
    /// only if all of them are numbers.
    fn fold(&self, context: &mut Context, arguments: Vec<Given>) -> Outcome<Value> {
        let operands = match &arguments[..] {
            [list] => list.parts()?,
            _ => arguments,
        };
        let is_number = |operand: &Given| matches!(operand.value, Value::Number(_));
        if operands.iter().all(is_number) {
            let numbers: Vec<Integer> =
                operands.iter().map(Given::whole).collect::<Outcome<_>>()?;
            context.work_out(|board| board.common_of_numbers(self.wanted, &numbers))?;
            let mut result = Integer::from(self.neutral);
            for operand in &numbers {
                result = (self.on_integers)(&result, operand);
                work::spend(number::bits(&result))?;
                number::check_bits(number::bits(&result) as f64)?;
            }
            return Ok(result.into());
        }
        let ring = context.ring()?;
        let polynomials = operands.iter().map(|operand| operand.polynomial(&ring));
        let polynomials = polynomials.collect::<Outcome<Vec<_>>>()?;
        context.work_out(|board| board.common_of_polynomials(self.wanted, &polynomials))?;
        let mut result = Polynomial::constant(&ring, &number::rational(self.neutral))?;
        for f in &polynomials {
            result = (self.on_polynomials)(&result, f)?.noted_in(context.caveats());
        }
        Ok(result.into())
    }
}

const DIFF: Command = Command::new("diff", "f, x", typed!(diff))
    .summary("The partial derivative. It maps over a list or set.")
    .example("diff(x^3y + y, x)");

fn diff(context: &mut Context, f: Given, Variable(x): Variable) -> Outcome<Value> {
    if f.value.is_span() {
        return Err(f.wrong("a polynomial or a list"));
    }
    map(context, &f, |f, _| f.derivative(x))
}

const HOMOGENIZE: Command = Command::new("homogenize", "I, h", typed!(homogenize))
    .summary(
        "Homogenises by a variable of the ring that does not occur. An ideal is homogenised as a \
         whole, and a polynomial, list or set as written.",
    )
    .example("ring QQ[x, y, z, h]\nhomogenize(<y - x^2, z - x^3>, h)");

fn homogenize(context: &mut Context, subject: Given, variable: Given<Variable>) -> Outcome<Value> {
    let ring = context.ring()?;
    let Variable(h) = variable.value;
    let polynomials = subject.polynomials(&ring)?;
    if polynomials.iter().any(|f| f.degrees()[h] > 0) {
        let name = &ring.variables()[h];
        let failure = variable.error(format!("`{name}` occurs already, so it cannot homogenise"));
        return Err(failure.hint("declare the ring with one more variable"));
    }
    match subject.value {
        Value::Ideal(_) => {
            let ideal = subject.ideal(&ring)?;
            Ok(context
                .compute(|options| ideal.homogenize(h, options))?
                .into())
        }
        _ => map(context, &subject, |f, caveats| {
            caveats.greatest(f, |m| m.degree())?;
            f.homogenized(&ring, h)
        }),
    }
}
