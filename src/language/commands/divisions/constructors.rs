//! Divisions as values: the named ones, and those made from an order or a rule.

use std::sync::Arc;

use crate::engine::Order;
use crate::engine::division::partition::Partition;
use crate::engine::division::{Division, DivisionKind, User};
use crate::language::commands::declaration::{Command, typed};
use crate::language::commands::orders::Sequence;
use crate::language::eval::arguments::{Context, Given, Rest};
use crate::language::eval::rules::{FunctionRule, PairTable, RuleForm};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

pub(super) const JANET: Command = Command::new("Janet", "sequence?...", typed!(janet))
    .constant()
    .taking_sequences()
    .summary("Janet division. Any of the named divisions may have its own sequence of variables.")
    .example("partition([x^2, y^2], Janet, Janet(y > x))");

fn janet(context: &mut Context, Rest(sequence): Rest<Given>) -> Outcome<Value> {
    with_sequence(context, JANET.name, Division::janet(), &sequence)
}

pub(super) const JANET_LIKE: Command =
    Command::new("JanetLike", "sequence?...", typed!(janet_like))
        .constant()
        .taking_sequences()
        .summary("Janet-like division, with nonmultiplicative powers.")
        .example("partition([x^3, y^2], JanetLike)");

fn janet_like(context: &mut Context, Rest(sequence): Rest<Given>) -> Outcome<Value> {
    with_sequence(context, JANET_LIKE.name, Division::janet_like(), &sequence)
}

pub(super) const THOMAS: Command = Command::new("Thomas", "sequence?...", typed!(thomas))
    .constant()
    .taking_sequences()
    .summary("Thomas division.")
    .example("partition([x^2, y^2], Thomas)");

fn thomas(context: &mut Context, Rest(sequence): Rest<Given>) -> Outcome<Value> {
    with_sequence(context, THOMAS.name, Division::thomas(), &sequence)
}

pub(super) const POMMARET: Command = Command::new("Pommaret", "sequence?...", typed!(pommaret))
    .constant()
    .taking_sequences()
    .summary("Pommaret division.")
    .example("partition([x^2, y^2], Pommaret)");

fn pommaret(context: &mut Context, Rest(sequence): Rest<Given>) -> Outcome<Value> {
    with_sequence(context, POMMARET.name, Division::pommaret(), &sequence)
}

pub(super) const DIVISION_I: Command =
    Command::new("DivisionI", "sequence?...", typed!(division_i))
        .constant()
        .taking_sequences()
        .summary("Division I, whose cones can be nested.")
        .example("partition([xy, x^2y^2], DivisionI)");

fn division_i(context: &mut Context, Rest(sequence): Rest<Given>) -> Outcome<Value> {
    with_sequence(context, DIVISION_I.name, Division::division_i(), &sequence)
}

/// The division on the sequence of variables that the arguments give, if there are any.
fn with_sequence(
    context: &Context,
    name: &str,
    mut division: Division,
    arguments: &[Given],
) -> Outcome<Value> {
    // `Janet(I)` is an easy slip for `janet(I)`.
    let with_hint = |failure: Failure| {
        failure.hint(format!(
            "`{name}` is the division; a basis comes from `janet(I)` or `involutive(I, D)`"
        ))
    };
    for given in arguments {
        if matches!(given.value, Value::Ideal(_) | Value::Basis(_)) {
            return Err(with_hint(given.wrong("a sequence of variables")));
        }
    }
    let Sequence(sequence) = Sequence::read(context, arguments).map_err(with_hint)?;
    division.sequence = sequence;
    if division.sequence.is_some() {
        // A sequence that does not suit the ring is refused here, and not at its first use.
        division.sequence_in(&context.ring()?)?;
    }
    Ok(division.into())
}

pub(super) const INDUCED: Command = Command::new("Induced", "order", typed!(induced))
    .taking_sequences()
    .summary("The involutive division that an order induces. `Induced(lex)` is Janet's.")
    .example("partition([x^2, y^3], Induced(deglex))");

fn induced(_context: &mut Context, order: Order) -> Outcome<Value> {
    Ok(Division::induced(order).into())
}

pub(super) const ESSENTIAL: Command = Command::new("Essential", "order", typed!(essential))
    .taking_sequences()
    .summary(
        "The essential multiplication of an order: a monomial belongs to its greatest divisor.",
    )
    .example("partition([x^2, xy^2, y^3], Essential(lex))");

fn essential(_context: &mut Context, order: Order) -> Outcome<Value> {
    Ok(Division::essential(order).into())
}

pub(super) const DIVISION: Command = Command::new("Division", "rule", typed!(division))
    .summary(
        "The division whose function `rule(u, U)` gives the multiplicative variables of u. The \
         rule sees names as they are now.",
    )
    .example(
        "def rule(u, U) = multiplicative(u, U, Janet) - {y}\n\
         partition([x^2, y^2], Division(rule))",
    );

fn division(context: &mut Context, rule: Given) -> Outcome<Value> {
    Ok(from_function(context, &rule, RuleForm::OnSets)?.into())
}

pub(super) const CLOSURE: Command = Command::new("Closure", "rule", typed!(closure))
    .summary(
        "The pairwise closure of a function `rule(u, v)`, of a division, or of a list of \
         partitions of pairs.",
    )
    .example(
        "def rule(u, v) = if u > v then {x, y} else {y}\n\
         partition([x^2, xy, y^2], Closure(rule))",
    );

fn closure(context: &mut Context, rule: Given) -> Outcome<Value> {
    let on_pairs = match &rule.value {
        Value::Division(division) if matches!(division.kind, DivisionKind::Closure(_)) => {
            return Ok(rule.value);
        }
        Value::Division(division) => Division::clone(division),
        Value::List(_) | Value::Set(_) => from_table(&rule)?,
        _ => from_function(context, &rule, RuleForm::OnPairs)?,
    };
    Ok(Division::of(DivisionKind::Closure(Box::new(on_pairs))).into())
}

fn from_function(context: &Context, rule: &Given, form: RuleForm) -> Outcome<Division> {
    let Value::Function(function) = &rule.value else {
        let hint = match form {
            RuleForm::OnSets => "define one with `def rule(u, U) = ...`",
            RuleForm::OnPairs => "define one with `def rule(u, v) = ...`",
        };
        return Err(rule.wrong("a function").hint(hint));
    };
    if function.parameters.len() != 2 {
        return Err(rule.error(format!(
            "a rule takes two arguments, and `{}` takes {}",
            function.name.text,
            function.parameters.len()
        )));
    }
    let rule = FunctionRule::new(
        function.clone(),
        context.evaluator.env,
        context.evaluator.host.clone(),
        form,
    );
    Ok(Division::of(DivisionKind::User(User(Arc::new(rule)))))
}

/// The rule that looks each pair up in a list of partitions.
fn from_table(list: &Given) -> Outcome<Division> {
    let parts = list.parts()?;
    let pairs = parts
        .iter()
        .map(partition_of_pair)
        .collect::<Outcome<_>>()?;
    let table = Arc::new(PairTable(pairs));
    Ok(Division::of(DivisionKind::User(User(table))))
}

fn partition_of_pair(given: &Given) -> Outcome<Partition> {
    if let Value::Partition(partitions) = &given.value
        && let [partition] = &partitions[..]
        && partition.len() == 2
    {
        return Ok(partition.clone());
    }
    Err(given.wrong("a partition of two monomials"))
}
