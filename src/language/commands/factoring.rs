//! Factors of polynomials, and Bézout's identity.

use super::declaration::{Command, typed};
use crate::engine::polynomial::factor::Factorisation;
use crate::engine::{Polynomial, number};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::{Block, Phrase, Value, phrase};

pub(super) const COMMANDS: &[Command] = &[FACTOR, SQUAREFREE, IS_IRREDUCIBLE, XGCD];

const FACTOR: Command = Command::new("factor", "f", typed!(factor))
    .summary(
        "The irreducible factors over the ring's field, shown as a product. It has `.unit`, \
         `.factors` and `.multiplicities`.",
    )
    .example("factor(2x^4y - 2x^2y^3)\nfactor(x^4 + 4y^4).factors");

fn factor(context: &mut Context, given: Given<Polynomial>) -> Outcome<Value> {
    let f = &given.value;
    if f.is_zero() {
        return Err(given.error("0 has no factorisation"));
    }
    let found = context.compute(|_| f.factor())?;
    let field = f.ring().field();
    if f.is_constant() {
        context.note(format!(
            "a nonzero constant is a unit of {field}, so it has no factors"
        ));
    } else if may_change(&found) {
        context.note(format!(
            "these are the factors over {field}; at special values of the parameters they may \
             split further or coincide"
        ));
    }
    let multiplicities = found.multiplicities().iter().map(|&m| Value::integer(m));
    let fields = vec![
        ("unit", found.unit().clone().into()),
        ("factors", Value::flat_list(found.factors().to_vec())),
        ("multiplicities", Value::flat_list(multiplicities)),
    ];
    Ok(Value::record(
        fields,
        vec![Block::Line(as_product(&found))],
    )?)
}

/// Whether the factorisation could be another at some values of the parameters.
fn may_change(found: &Factorisation) -> bool {
    match found.factors() {
        [only] if only.degree() == Some(1) => false,
        factors => factors.iter().any(Polynomial::has_parameters),
    }
}

/// The product as it would be written by hand, which reads back in the plain style.
fn as_product(found: &Factorisation) -> Phrase {
    let unit = found.unit();
    if found.factors().is_empty() {
        return unit.into();
    }
    if let [only] = found.factors()
        && found.multiplicities() == [1]
        && unit.is_one()
    {
        return only.into();
    }
    let mut parts = Vec::new();
    let mut sign = "";
    match unit.as_rational() {
        Some(c) if c == number::rational(1) => {}
        Some(c) if c == number::rational(-1) => sign = "−",
        Some(_) => parts.push(unit.into()),
        None if unit.to_string().contains(' ') => parts.push(phrase!("(", unit, ")")),
        None => parts.push(unit.into()),
    }
    for (g, &multiplicity) in found.factors().iter().zip(found.multiplicities()) {
        let mut part = Phrase::from(g);
        if g.len() > 1 {
            part = phrase!("(", part, ")");
        }
        if multiplicity > 1 {
            part = phrase!(part, Piece::Exponent(multiplicity as usize));
        }
        parts.push(part);
    }
    phrase!(sign, Phrase::join(parts, "·"))
}

const SQUAREFREE: Command = Command::new("squarefree", "f", typed!(squarefree))
    .summary("The product of the distinct irreducible factors.")
    .example("squarefree((x - y)^3(2x + 1))");

fn squarefree(context: &mut Context, f: Polynomial) -> Outcome<Value> {
    let part = context.compute(|_| f.squarefree_part())?;
    let field = f.ring().field();
    if part.has_parameters() && !field.characteristic().is_zero() && part.degree() > Some(1) {
        context.note(format!(
            "this is squarefree over {field}; a factor such as x^p - a is a power at every value \
             of its parameters"
        ));
    }
    Ok(part.into())
}

const IS_IRREDUCIBLE: Command = Command::new("is_irreducible", "f", typed!(is_irreducible))
    .summary(
        "Whether a polynomial is irreducible over the ring's field; if not, it names a factor.",
    )
    .example("is_irreducible(x^2 + y^2)\nis_irreducible(x^4 + 4)");

fn is_irreducible(context: &mut Context, f: Polynomial) -> Outcome<Value> {
    if f.is_zero() {
        return Ok(Value::verdict(false, "0 is not irreducible".into()));
    }
    let found = context.compute(|_| f.factor())?;
    let Some(first) = found.factors().first() else {
        return Ok(Value::verdict(false, phrase!(&f, " is a unit")));
    };
    if found.multiplicities() != [1] {
        return Ok(Value::verdict(false, phrase!(first, " is a proper factor")));
    }
    let field = Piece::Field(f.ring().field().clone());
    let mut reason = phrase!("it has no proper factor over ", field);
    if may_change(&found) {
        reason = phrase!(
            reason,
            ", though it may at special values of the parameters"
        );
    }
    Ok(Value::verdict(true, reason))
}

const XGCD: Command = Command::new("xgcd", "f, g", typed!(xgcd))
    .summary(
        "In one variable: the monic `.gcd`, and the `.cofactors` s and t that give it as \
         s*f + t*g.",
    )
    .example("xgcd(x^2 + 1, x^3 - 2)");

fn xgcd(context: &mut Context, f: Polynomial, g: Polynomial) -> Outcome<Value> {
    let found = context.compute(|_| f.extended_gcd(&g))?;
    if f.is_constant() && g.is_constant() && !found.gcd().is_zero() {
        let field = f.ring().field();
        context.note(format!(
            "constants are taken as polynomials over {field}, where their gcd is 1"
        ));
    }
    let fields = vec![
        ("gcd", found.gcd().clone().into()),
        ("cofactors", Value::flat_list(found.cofactors().clone())),
    ];
    Ok(Value::record(fields, Vec::new())?)
}
