//! Monomial orders as values.

use super::declaration::{Command, typed};
use crate::engine::{Integer, Order};
use crate::language::eval::arguments::{Arity, Context, Given, OneOrMore, Parameter};
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[
    LEX, DEGLEX, GRLEX, DEGREVLEX, GREVLEX, WEIGHTS, BLOCK, MATRIX,
];

/// The names of the variables in the remaining arguments, greatest first. `None` if there are no
/// such arguments, which stands for the variables as the ring declares them.
pub(super) struct Sequence(pub(super) Option<Vec<String>>);

impl Sequence {
    /// Each argument is a variable or a list of them. `z > y > x` has become a list by now.
    pub(super) fn read(context: &Context, arguments: &[Given]) -> Outcome<Self> {
        let Some(first) = arguments.first() else {
            return Ok(Self(None));
        };
        let ring = context.ring()?;
        let mut names = Vec::new();
        for given in arguments {
            for x in given.variables(&ring)? {
                names.push(ring.variables()[x].clone());
            }
        }
        if names.is_empty() {
            return Err(first.wrong("a sequence of variables"));
        }
        Ok(Self(Some(names)))
    }
}

impl Parameter for Sequence {
    const ARITY: Arity = Arity::at_least(0);

    fn take(remaining: &mut &[Given], context: &Context) -> Outcome<Self> {
        Self::read(context, std::mem::take(remaining))
    }
}

/// Runs a command's `task` under the order that it was given, or else under the ring's own.
pub(super) fn in_order(
    context: &mut Context,
    order: Option<Given<Order>>,
    task: impl FnOnce(&mut Context) -> Outcome<Value>,
) -> Outcome<Value> {
    let Some(order) = order else {
        return task(context);
    };
    context.evaluator.under_order(&order, |evaluator| {
        task(&mut Context::without_options(evaluator))
    })
}

fn with_sequence(order: Order, Sequence(sequence): Sequence) -> Value {
    Order { sequence, ..order }.into()
}

const LEX: Command = Command::new("lex", "sequence?...", typed!(lex))
    .constant()
    .taking_sequences()
    .summary("The lexicographic order, on the declared variables or on a sequence of its own.")
    .example("order lex(y > x)\nx^5 + y");

fn lex(_context: &mut Context, sequence: Sequence) -> Outcome<Value> {
    Ok(with_sequence(Order::lex(), sequence))
}

const DEGLEX: Command = Command::new("deglex", "sequence?...", typed!(deglex))
    .constant()
    .taking_sequences()
    .summary("Total degree, with ties broken by lex.")
    .example("ring QQ[x, y, z] deglex\ny^2 + xz");

const GRLEX: Command = Command::new("grlex", "sequence?...", typed!(deglex))
    .constant()
    .taking_sequences()
    .summary("Another name for `deglex`.")
    .example("grlex");

fn deglex(_context: &mut Context, sequence: Sequence) -> Outcome<Value> {
    Ok(with_sequence(Order::deglex(), sequence))
}

const DEGREVLEX: Command = Command::new("degrevlex", "sequence?...", typed!(degrevlex))
    .constant()
    .taking_sequences()
    .summary(
        "Total degree, with ties broken by reverse lex. It is the default, and usually the \
         fastest.",
    )
    .example("ring QQ[x, y, z] degrevlex\ny^2 + xz");

const GREVLEX: Command = Command::new("grevlex", "sequence?...", typed!(degrevlex))
    .constant()
    .taking_sequences()
    .summary("Another name for `degrevlex`.")
    .example("grevlex");

fn degrevlex(_context: &mut Context, sequence: Sequence) -> Outcome<Value> {
    Ok(with_sequence(Order::degrevlex(), sequence))
}

const WEIGHTS: Command = Command::new("weights", "w..., sequence?", typed!(weights))
    .taking_sequences()
    .summary("Weighted degree, with ties broken by degrevlex.")
    .example("order weights(1, 3)\nx^2 + y");

fn weights(context: &mut Context, OneOrMore(arguments): OneOrMore<Given>) -> Outcome<Value> {
    // The weights run up to the first argument with a variable in it, but there is at least one.
    let is_numeric = |given: &&Given| given.value.ring().is_none();
    let count = arguments.iter().take_while(is_numeric).count().max(1);
    let (numbers, variables) = arguments.split_at(count);
    let mut weights = Vec::new();
    for given in numbers {
        let integers = if given.is_collection() {
            given.integers()?
        } else {
            vec![given.whole()?]
        };
        weights.extend(as_weights(&integers, given.span)?);
    }
    let sequence = Sequence::read(context, variables)?;
    Ok(with_sequence(Order::weights(weights), sequence))
}

const BLOCK: Command = Command::new("block", "order...", typed!(block))
    .taking_sequences()
    .summary("Compares by each block in turn. Each block names its variables.")
    .example("ring QQ[t, x, y] block(degrevlex(t), lex(x > y))\ny^5 + x + t");

fn block(_context: &mut Context, OneOrMore(blocks): OneOrMore<Order>) -> Outcome<Value> {
    Ok(Order::block(blocks).into())
}

const MATRIX: Command = Command::new("matrix", "rows, sequence?...", typed!(matrix))
    .taking_sequences()
    .summary("Compares by each row of weights in turn. An order that is not admissible is refused.")
    .example("order matrix([[1, 1], [0, -1]])\ny^2 + xy");

fn matrix(_context: &mut Context, rows: Given, sequence: Sequence) -> Outcome<Value> {
    let has_polynomials = rows.value.ring().is_some();
    let hint = has_polynomials
        .then(|| "`matrix` makes a monomial order; a matrix is just its list of rows".into());
    let mut weights = Vec::new();
    for row in &rows.matrix().map_err(|failure| failure.hint_if(hint))? {
        weights.push(as_weights(row, rows.span)?);
    }
    Ok(with_sequence(Order::matrix(weights), sequence))
}

/// A weight and its negative must both fit an `i32`.
fn as_weights(integers: &[Integer], span: Span) -> Outcome<Vec<i32>> {
    let mut weights = Vec::new();
    for integer in integers {
        match i32::try_from(integer) {
            Ok(weight) if weight > i32::MIN => weights.push(weight),
            _ => {
                let message = format!("a weight is past the limit of {}", i32::MAX);
                return Err(Failure::limit(message).at(span));
            }
        }
    }
    Ok(weights)
}
