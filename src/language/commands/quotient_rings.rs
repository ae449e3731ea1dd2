//! Commands on the quotient ring R/I.

use super::algebraic;
use super::declaration::{Command, typed};
use super::matrices::read_matrix;
use crate::engine::Polynomial;
use crate::engine::ideal::{Ideal, Invertibility, MultiplicationTable};
use crate::language::eval::arguments::{Context, Given, Variable};
use crate::language::render::InlineWriter;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Block, Phrase, Table, Value};

pub(super) const COMMANDS: &[Command] = &[
    MULTIPLICATION_TABLE,
    MULTIPLICATION_MATRIX,
    INVERSE,
    MINIMAL_POLYNOMIAL,
    LEAST_POWER,
];

const MULTIPLICATION_TABLE: Command =
    Command::new("multiplication_table", "I", typed!(multiplication_table))
        .summary(
            "How the standard monomials multiply in R/I, if they are finitely many: `.monomials` \
             (rising) and `.products` (a matrix of normal forms).",
        )
        .example("multiplication_table(<x^2 - y, y^2 - 2>)");

fn multiplication_table(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let table = context.compute(|options| ideal.multiplication_table(options))?;
    let monomials = Value::flat_list(table.monomials().iter().cloned());
    let rows = table.products().iter().cloned().map(Value::flat_list);
    let products = Value::list(rows.collect())?;
    let fields = vec![("monomials", monomials), ("products", products)];
    Ok(Value::record(fields, vec![summary(&table)])?)
}

fn summary(table: &MultiplicationTable) -> Block {
    if table.monomials().is_empty() {
        return Block::Line("the ideal is the whole ring, so the quotient ring is zero".into());
    }
    let mut header = vec![Phrase::from("·")];
    header.extend(table.monomials().iter().map(Phrase::from));
    let mut shown = Table::new(header);
    for (monomial, products) in table.monomials().iter().zip(table.products()) {
        let mut row = vec![Phrase::from(monomial)];
        row.extend(products.iter().map(Phrase::from));
        shown.rows.push(row);
    }
    Block::Table(shown)
}

const MULTIPLICATION_MATRIX: Command = Command::new(
    "multiplication_matrix",
    "f, I",
    typed!(multiplication_matrix),
)
.showing_working()
.summary(
    "The matrix of multiplication by f in a finite R/I. Column j has the coefficients of f \
             times standard monomial j, and the monomials rise.",
)
.example("multiplication_matrix(x, <x^2 - y, y^2 - 2>)");

fn multiplication_matrix(context: &mut Context, f: Polynomial, ideal: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.multiplication_matrix(&f, &ideal))?;
    let matrix = context.compute(|options| ideal.multiplication_matrix(&f, options))?;
    Ok(Value::try_from(&matrix)?)
}

/// An error about a polynomial that states a result, and so has its conditions after it.
fn lacking(context: &mut Context, f: &Given, statement: &str) -> Failure {
    let subject = InlineWriter::brief(&f.value);
    f.error(format!(
        "{subject} {statement}{}",
        context.caveats().aside()
    ))
}

const INVERSE: Command = Command::new("inverse", "f, I?", typed!(inverse))
    .showing_working()
    .summary(
        "The inverse of f in R/I, as a normal form; for a zero divisor, the error names a factor \
         that gives 0. Without I, it is the inverse of a matrix.",
    )
    .example("inverse(x + 1, <x^2 - y, y^2 - 2>)\ninverse([[1, x], [0, 2]])");

fn inverse(context: &mut Context, given: Given, ideal: Option<Given>) -> Outcome<Value> {
    let Some(ideal) = ideal else {
        return inverse_of_matrix(context, &given);
    };
    let ring = context.ring()?;
    let f = given.polynomial(&ring)?;
    if matches!(ideal.value, Value::Number(_)) {
        let hint = "for an inverse modulo a prime p, declare `ring GF(p)[x]` and divide";
        return Err(ideal.wrong("an ideal").hint(hint));
    }
    let ideal = ideal.ideal(&ring)?;
    context.work_out(|board| board.inverse(&f, &ideal))?;
    let mut hint = None;
    let reason = match context.compute(|options| ideal.invert(&f, options))? {
        Invertibility::Unit(inverse) => return Ok(inverse.into()),
        Invertibility::ZeroDivisor(g) if g.is_constant() => "it is in the ideal".into(),
        Invertibility::ZeroDivisor(g) => {
            hint = Some("`I : <f>` holds every polynomial whose product with f is in I".into());
            let g = InlineWriter::brief(&g.into());
            format!("it is a zero divisor, since its product with {g} is in the ideal")
        }
        Invertibility::Neither => "it vanishes at some solution of the ideal".into(),
    };
    Err(lacking(context, &given, &format!("has no inverse: {reason}")).hint_if(hint))
}

fn inverse_of_matrix(context: &mut Context, given: &Given) -> Outcome<Value> {
    if given.value.is_scalar() {
        let failure = given.error("the inverse of a polynomial needs an ideal");
        return Err(failure.hint("write `inverse(f, I)`, or `1/c` for a constant"));
    }
    let (matrix, scalars) = read_matrix(context, given)?;
    let inverse = context.compute(|_| matrix.inverse()).at(given.span)?;
    Ok(scalars.rows(&inverse)?)
}

const MINIMAL_POLYNOMIAL: Command = Command::new(
    "minimal_polynomial",
    "f, I?, x?",
    typed!(minimal_polynomial),
)
.showing_working()
.summary(
    "The monic p of least degree with p(f) in I, written in the variable x. Of an \
             algebraic number a, `minimal_polynomial(a)` and `minimal_polynomial(a, x)` give the \
             one with coprime whole coefficients.",
)
.example("minimal_polynomial(x + y, <x^2 - 2, y^2 - 3>, x)\nminimal_polynomial(√2 + 1)");

fn minimal_polynomial(
    context: &mut Context,
    given: Given,
    second: Option<Given>,
    variable: Option<Variable>,
) -> Outcome<Value> {
    let (Some(ideal), Some(Variable(x))) = (&second, variable) else {
        return algebraic::minimal_polynomial(context, &given, second.as_ref());
    };
    let ideal = ideal.ideal(&context.ring()?)?;
    let f = given.polynomial(ideal.ring())?;
    let name = &ideal.ring().variables()[x];
    context.work_out(|board| board.minimal_polynomial(&f, &ideal, x))?;
    match context.compute(|options| ideal.minimal_polynomial(&f, name, options))? {
        Some(minimal) => Ok(minimal.into()),
        None => {
            let statement = "has no minimal polynomial: it takes infinitely many values on the \
                             solutions of the ideal";
            Err(lacking(context, &given, statement))
        }
    }
}

const LEAST_POWER: Command = Command::new("least_power", "f, I", typed!(least_power))
    .showing_working()
    .summary("The least m of at least 1 for which f^m is in I. f must be in the radical.")
    .example("least_power(x + y, <x^2, y^2>)");

fn least_power(context: &mut Context, given: Given, ideal: Ideal) -> Outcome<Value> {
    let f = given.polynomial(ideal.ring())?;
    context.work_out(|board| board.least_power(&f, &ideal))?;
    match context.compute(|options| ideal.least_power(&f, options))? {
        Some(exponent) => Ok(Value::integer(exponent)),
        None => Err(lacking(context, &given, "has no power in the ideal")
            .hint("`in_radical(f, I)` tests whether it has one")),
    }
}
