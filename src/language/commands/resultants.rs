//! Commands that take a polynomial as one in a single variable.

use super::declaration::{Command, typed};
use crate::engine::Polynomial;
use crate::language::eval::arguments::{Context, Given, Variable};
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::At;
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[
    COEFFICIENTS,
    COEFFICIENT,
    PSEUDO_DIVIDE,
    RESULTANT,
    SYLVESTER,
    DISCRIMINANT,
];

fn name_of(f: &Polynomial, x: usize) -> &str {
    &f.ring().variables()[x]
}

const COEFFICIENTS: Command = Command::new("coefficients", "f, x", typed!(coefficients))
    .summary("The coefficients of f as a polynomial in x, lowest degree first and with the zeros.")
    .example("coefficients(x^3y + x^3 - xy^2 + 5, x)");

fn coefficients(context: &mut Context, f: Polynomial, Variable(x): Variable) -> Outcome<Value> {
    let found = context.compute(|_| f.coefficients_by_power(name_of(&f, x)))?;
    Ok(Value::flat_list(found))
}

const COEFFICIENT: Command = Command::new("coefficient", "f, m", typed!(coefficient))
    .summary("The coefficient of exactly the monomial m, as a constant polynomial.")
    .example("coefficient((x + 2y)^3, xy^2)");

fn coefficient(context: &mut Context, f: Polynomial, given: Given) -> Outcome<Value> {
    let monomial = given.polynomial(f.ring())?;
    if !monomial.is_monomial() {
        return Err(given.wrong("a monomial"));
    }
    // Other systems collect every term with this power of the variables, which differs only here.
    let wanted = monomial.leading_monomial();
    let has_same_powers = |m: &[u32]| wanted.iter().zip(m).all(|(&a, &b)| a == 0 || a == b);
    if !monomial.is_one() && f.monomials().any(|m| m != wanted && has_same_powers(m)) {
        context.note(format!(
            "this counts {monomial} alone, and not its products with other variables; \
             `coefficients` collects the powers of one variable"
        ));
    }
    Ok(f.coefficient_at(&monomial)?.into())
}

const PSEUDO_DIVIDE: Command = Command::new("pseudo_divide", "f, g, x", typed!(pseudo_divide))
    .showing_working()
    .summary(
        "Division in x without fractions: `lc(g, x)^power*f` is `quotient*g + remainder`. The \
         `.power` is deg f − deg g + 1, or 0 if f has the lower degree.",
    )
    .example("pseudo_divide(x^2 + y, xy - 1, x)");

fn pseudo_divide(
    context: &mut Context,
    f: Polynomial,
    g: Given<Polynomial>,
    Variable(x): Variable,
) -> Outcome<Value> {
    if g.value.is_zero() {
        return Err(g.error("division by zero"));
    }
    context.work_out(|board| board.pseudo_division(&f, &g.value, x))?;
    let found = context.compute(|_| f.pseudo_divide(&g.value, name_of(&f, x)))?;
    let fields = vec![
        ("quotient", found.quotient().clone().into()),
        ("remainder", found.remainder().clone().into()),
        ("power", Value::integer(found.power())),
    ];
    Ok(Value::record(fields, Vec::new())?)
}

const RESULTANT: Command = Command::new("resultant", "f, g, x", typed!(resultant))
    .showing_working()
    .summary(
        "The determinant of the Sylvester matrix in x. It is 0 exactly if f and g have a common \
         factor in which x occurs, or one of them is 0.",
    )
    .example("resultant(xy - 1, x^2 + y^2 - 4, x)");

fn resultant(
    context: &mut Context,
    f: Polynomial,
    g: Polynomial,
    Variable(x): Variable,
) -> Outcome<Value> {
    let name = name_of(&f, x);
    if [&f, &g].iter().all(|h| !h.is_zero() && h.degrees()[x] == 0) {
        context.note(format!(
            "{name} occurs in neither, so the Sylvester matrix is empty and its determinant is 1"
        ));
    }
    context.work_out(|board| board.resultant(&f, &g, x))?;
    Ok(context.compute(|_| f.resultant(&g, name))?.into())
}

const SYLVESTER: Command = Command::new("sylvester", "f, g, x", typed!(sylvester))
    .summary(
        "The Sylvester matrix in x: deg g rows with the coefficients of f, highest first, and then \
         deg f rows with those of g.",
    )
    .example("sylvester(xy - 1, x^2 + y^2 - 4, x)");

fn sylvester(
    context: &mut Context,
    f: Given<Polynomial>,
    g: Given<Polynomial>,
    Variable(x): Variable,
) -> Outcome<Value> {
    let name = name_of(&f.value, x);
    let doubtful = if f.value.is_zero() { &f } else { &g };
    let matrix = context.compute(|_| f.value.sylvester_matrix(&g.value, name));
    Ok(Value::try_from(&matrix.at(doubtful.span)?)?)
}

const DISCRIMINANT: Command = Command::new("discriminant", "f, x", typed!(discriminant))
    .showing_working()
    .summary(
        "The discriminant in x, with the sign that gives b^2 − 4ac for a quadratic. It is 0 \
         exactly if f has a multiple root as a polynomial in x.",
    )
    .example("discriminant(x^3 + yx + 1, x)");

fn discriminant(
    context: &mut Context,
    given: Given<Polynomial>,
    Variable(x): Variable,
) -> Outcome<Value> {
    let f = &given.value;
    context.work_out(|board| board.discriminant(f, x))?;
    let found = context.compute(|_| f.discriminant(name_of(f, x)));
    Ok(found.at(given.span)?.into())
}
