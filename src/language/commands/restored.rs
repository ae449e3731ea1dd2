//! The one command that saved files use for values that have no notation of their own.

use std::sync::Arc;
use std::time::Duration;

use super::declaration::{Command, typed};
use super::modules;
use crate::engine::basis::Algorithm;
use crate::engine::basis::{Basis, Counts, Kind, Stats, check};
use crate::engine::number::decimal::{Coordinate, Decimal};
use crate::engine::number::{Integers, Number};
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::field::Field;
use crate::engine::univariate::Univariate;
use crate::engine::{Caveats, Order, Polynomial, Ring};
use crate::language::eval::arguments::{Context, Given, Rest};
use crate::language::eval::save::summary;
use crate::language::formats::read_polynomials;
use crate::language::syntax::ast::StatementKind;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Parser, Source, lexer};
use crate::language::value::{Phrase, Record, Value};

pub(super) const COMMANDS: &[Command] = &[RESTORED];

const RESTORED: Command = Command::new("restored", "kind, parts?...", typed!(restored))
    .taking_any_option()
    .summary(
        "Rebuilds a saved value. It is written by `save`, and takes a saved basis at its word.",
    )
    .example("restored(\"record\", quotients=[x], remainder=y).remainder");

fn restored(context: &mut Context, kind: String, Rest(parts): Rest<Given>) -> Outcome<Value> {
    match (kind.as_str(), &parts[..]) {
        ("caveats", [inner]) => {
            let saved = caveats(context)?;
            if context.given_option("nonzero").is_some() {
                // These are all its conditions, whatever reading the value has assumed.
                context.caveats().nonzero.clear();
            }
            context.caveats().include(&saved);
            match context.given_option("summary") {
                Some(saved) => with_summary(&inner.value, &saved.value).ok_or_else(damaged),
                None => Ok(inner.value.clone()),
            }
        }
        ("basis", [elements]) => basis(context, elements),
        ("module", [vectors]) => Ok(modules::generated_by(context, vectors)?.into()),
        ("verdict", [holds, reason]) => {
            let holds = holds.truth()?;
            Ok(Value::verdict(holds, Phrase::literal(reason.text()?)))
        }
        ("record", []) => record(context),
        ("approximation", parts) => approximation(parts),
        ("algebraic", [variable, coefficients, parts @ ..]) => {
            algebraic(variable, coefficients, parts)
        }
        ("partitions", parts) => partitions(parts),
        ("function", [definition]) => function(context, definition),
        ("elsewhere", [ring, expression]) => {
            let evaluator = &mut context.evaluator;
            evaluator.evaluate_elsewhere(ring.text()?, expression.text()?)
        }
        ("nothing", []) => Ok(Value::Nothing),
        _ => Err(damaged()),
    }
}

fn damaged() -> Failure {
    Failure::new("this is not as `save` writes it")
}

/// What the options `probable=`, `rounded=`, `nonzero=` and `elsewhere=` say that a value rests on.
fn caveats(context: &Context) -> Outcome<Caveats> {
    let probable = context.option("probable")?.unwrap_or(false);
    let mut nonzero = Vec::new();
    if let Some(conditions) = context.given_option("nonzero") {
        for condition in conditions.parts()? {
            let ring = context.ring()?;
            let condition = condition.polynomial(&ring)?;
            let parameter_ring = ring.field().parameter_ring().ok_or_else(damaged)?;
            nonzero.push(condition.carried_to(parameter_ring)?);
        }
    }
    if let Some(conditions) = context.given_option("elsewhere") {
        for condition in conditions.parts()? {
            nonzero.push(foreign_condition(&condition)?);
        }
    }
    let rounded = context.option("rounded")?.unwrap_or(false);
    Ok(Caveats {
        probable,
        rounded,
        nonzero,
    })
}

/// A condition on another field's parameters, from the characteristic, their names and its text,
/// and perhaps the name and the minimal polynomial of a root.
fn foreign_condition(given: &Given) -> Outcome<Polynomial> {
    let [characteristic, names, text, root @ ..] = &given.parts()?[..] else {
        return Err(damaged());
    };
    let characteristic = characteristic.whole()?;
    let mut base = if characteristic.is_zero() {
        Field::rationals()
    } else {
        Field::modulo(&characteristic)?
    };
    match root {
        [] => {}
        [name, minimal] => {
            let line = Ring::new(base, [name.text()?], Order::degrevlex())?;
            match read_polynomials(&line, minimal.text()?).as_deref() {
                Some([minimal]) => base = Field::extension(minimal)?,
                _ => return Err(damaged()),
            }
        }
        _ => return Err(damaged()),
    }
    let names = names.parts()?;
    let names: Vec<&str> = names.iter().map(Given::text).collect::<Outcome<_>>()?;
    let field = base.with_parameters(names)?;
    let ring = field.parameter_ring().ok_or_else(damaged)?;
    match read_polynomials(ring, text.text()?).as_deref() {
        Some([condition]) if !condition.is_constant() => Ok(condition.monic()?),
        _ => Err(damaged()),
    }
}

/// The elements are trusted to be a basis. Only what would break the code that uses one is refused.
fn basis(context: &mut Context, elements: &Given) -> Outcome<Value> {
    let ring = context.space(&[elements])?;
    let kind = basis_kind(context)?;
    let stats = stats(context)?;
    let elements = elements.polynomials(&ring)?;
    if elements.iter().any(Polynomial::is_zero) {
        return Err(damaged());
    }
    if kind != Kind::Groebner && check::repeated_leader(&elements).is_some() {
        return Err(damaged());
    }
    context.caveats().include(&stats.caveats);
    Ok(Basis::from_parts(&ring, kind, elements, stats).into())
}

fn basis_kind(context: &Context) -> Outcome<Kind> {
    if let Some(division) = context.option("division")? {
        return Ok(Kind::Involutive(division));
    }
    match context.word("kind") {
        Some("reduced") => Ok(Kind::Reduced),
        Some("minimal") => Ok(Kind::Minimal),
        Some("groebner") => Ok(Kind::Groebner),
        _ => Err(damaged()),
    }
}

fn stats(context: &Context) -> Outcome<Stats> {
    let ring = context.ring()?;
    let count = |name| context.count(name, 0, usize::MAX)?.ok_or_else(damaged);
    let mut signatures = None;
    if let Some(list) = context.given_option("signatures") {
        let parts = list.parts()?;
        let monomials = parts
            .iter()
            .map(|part| part.leading_monomial(&ring, &mut Caveats::default()));
        signatures = Some(monomials.collect::<Outcome<_>>()?);
    }
    let counts = Counts {
        reductions: count("reductions")?,
        zero_reductions: count("zero_reductions")?,
        skipped: count("skipped")?,
        signatures,
    };
    Ok(Stats {
        method: Algorithm::Recorded(context.option("algorithm")?.ok_or_else(damaged)?).into(),
        counts,
        caveats: caveats(context)?,
        time: Duration::from_micros(count("microseconds")? as u64),
    })
}

/// Each option is a field.
fn record(context: &Context) -> Outcome<Value> {
    let mut fields = Vec::new();
    for option in &context.options {
        fields.push((option.name.as_str(), option.argument.value.clone()));
    }
    Ok(Value::record(fields, Vec::new())?)
}

/// A record that is shown as it was when it was saved.
fn with_summary(record: &Value, saved: &Value) -> Option<Value> {
    let Value::Record(record) = record else {
        return None;
    };
    Some(Value::Record(Arc::new(Record {
        names: record.names.clone(),
        values: record.values.clone(),
        summary: summary::decode(saved)?,
    })))
}

fn approximation(parts: &[Given]) -> Outcome<Value> {
    let coordinate = match parts {
        [real] => Coordinate::Real(decimal(real)?),
        [real, imaginary] => Coordinate::Complex(decimal(real)?, decimal(imaginary)?),
        _ => return Err(damaged()),
    };
    Ok(Value::Approximation(coordinate.into()))
}

fn algebraic(variable: &Given, coefficients: &Given, parts: &[Given]) -> Outcome<Value> {
    let Value::Approximation(near) = approximation(parts)? else {
        return Err(damaged());
    };
    let (re, im) = near.parts();
    let f = Univariate::new(&Integers, coefficients.integers()?);
    let variable = variable.text()?;
    if f.degree() == 0 || !lexer::is_name(variable) {
        return Err(damaged());
    }
    Ok(Algebraic::root_of(&f, &Number(re), &Number(im), variable)?.into())
}

/// A string such as "-1.250e3", with as many significant digits as it is written with.
fn decimal(given: &Given) -> Outcome<Decimal> {
    let text = given.text()?;
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let unsigned = text.trim_start_matches('-');
    let (_, numeral) = lexer::numeral(unsigned, true).map_err(|_| damaged())?;
    let magnitude = lexer::numeral_value(numeral)?;
    let (mantissa, _exponent) = unsigned.split_once('e').unwrap_or((unsigned, ""));
    let significant = mantissa.trim_start_matches(['0', '.']).replace('.', "");
    let digits = significant.len().max(1);
    Ok(Decimal::round(
        &(magnitude.numer() * sign),
        magnitude.denom(),
        digits,
    ))
}

/// Partitions of one set, side by side.
fn partitions(parts: &[Given]) -> Outcome<Value> {
    let mut all = Vec::new();
    for part in parts {
        let Value::Partition(partitions) = &part.value else {
            return Err(damaged());
        };
        all.extend_from_slice(partitions);
    }
    let first = all.first().ok_or_else(damaged)?;
    if all.iter().any(|other| other.monomials != first.monomials) {
        return Err(damaged());
    }
    Ok(Value::Partition(all.into()))
}

/// The function that the text of a `def` defines. Its name is not bound.
fn function(context: &Context, definition: &Given) -> Outcome<Value> {
    let source = Source::new("saved function", definition.text()?);
    let parser = Parser::new(&source, 0, context.evaluator.env)?;
    let (statement, _) = parser
        .next_statement()
        .at(definition.span)?
        .ok_or_else(damaged)?;
    match statement.kind {
        StatementKind::Def(function) => Ok(Value::Function(function)),
        _ => Err(damaged()),
    }
}
