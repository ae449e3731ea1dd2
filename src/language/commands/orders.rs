//! Monomial orders as values.

use super::Command;
use crate::engine::{Integer, Order};
use crate::language::eval::arguments::{Arguments, Given};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("lex", "sequence?...", |args| over(args, 0, Order::lex())).constant().about(
        "The lexicographic order, on the declared variables or on a sequence of its own.",
        "order lex(y > x)\nx^5 + y",
    ),
    Command::new("deglex", "sequence?...", |args| over(args, 0, Order::deglex()))
        .constant()
        .about("Total degree, with ties broken by lex.", "ring QQ[x, y, z] deglex\ny^2 + xz"),
    Command::new("grlex", "sequence?...", |args| over(args, 0, Order::deglex()))
        .constant()
        .about("Another name for `deglex`.", "grlex"),
    Command::new("degrevlex", "sequence?...", |args| over(args, 0, Order::degrevlex())).constant().about(
        "Total degree, with ties broken by reverse lex. It is the default, and usually the fastest.",
        "ring QQ[x, y, z] degrevlex\ny^2 + xz",
    ),
    Command::new("grevlex", "sequence?...", |args| over(args, 0, Order::degrevlex()))
        .constant()
        .about("Another name for `degrevlex`.", "grevlex"),
    Command::new("weights", "w..., sequence?", weights)
        .on_sequences()
        .about("Weighted degree, with ties broken by degrevlex.", "order weights(1, 3)\nx^2 + y"),
    Command::new("block", "order...", |args| {
        Ok(Order::block(args.given.iter().map(order).collect::<Outcome<Vec<_>>>()?).into())
    })
    .on_sequences()
    .about(
        "Compares by each block in turn. Each block names its variables.",
        "ring QQ[t, x, y] block(degrevlex(t), lex(x > y))\ny^5 + x + t",
    ),
    Command::new("matrix", "rows, sequence?...", |args| {
        let rows = args[0].matrix()?.iter().map(|row| narrow(row, &args[0])).collect::<Outcome<Vec<_>>>()?;
        over(args, 1, Order::matrix(rows))
    })
    .on_sequences()
    .about(
        "Compares by each row of weights in turn. An order that is not admissible is refused.",
        "order matrix([[1, 1], [0, -1]])\ny^2 + xy",
    ),
];

pub(crate) fn order(given: &Given) -> Outcome<Order> {
    if let Value::Order(order) = &given.value {
        Ok(Order::clone(order))
    } else {
        Err(given.wrong("an order, such as lex,"))
    }
}

/// The names of the variables in the arguments from `first` on, if there are any.
pub(crate) fn sequence(args: &Arguments<'_, '_>, first: usize) -> Outcome<Option<Vec<String>>> {
    if args.given.len() <= first {
        return Ok(None);
    }
    let ring = args.ring()?;
    let positions = args.given[first..]
        .iter()
        .map(|given| given.variables(&ring))
        .collect::<Outcome<Vec<_>>>()?
        .concat();
    if positions.is_empty() {
        return Err(args[first].wrong("a sequence of variables"));
    }
    Ok(Some(
        positions
            .into_iter()
            .map(|x| ring.variables()[x].clone())
            .collect(),
    ))
}

fn over(args: &Arguments<'_, '_>, first: usize, order: Order) -> Outcome<Value> {
    Ok(Order {
        sequence: sequence(args, first)?,
        ..order
    }
    .into())
}

fn narrow(weights: &[Integer], given: &Given) -> Outcome<Vec<i32>> {
    let narrow = |weight| {
        i32::try_from(weight)
            .ok()
            .filter(|&weight| weight > i32::MIN)
    };
    weights
        .iter()
        .map(narrow)
        .collect::<Option<_>>()
        .ok_or_else(|| {
            Failure::limit(format!("a weight is past the limit of {}", i32::MAX)).at(given.span)
        })
}

fn weights(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let count = args
        .given
        .iter()
        .take_while(|given| given.value.ring().is_none())
        .count()
        .max(1);
    let numbers = |given: &Given| {
        narrow(
            &if given.value.members().is_some() {
                given.integers()?
            } else {
                vec![given.whole()?]
            },
            given,
        )
    };
    over(
        args,
        count,
        Order::weights(
            args.given[..count]
                .iter()
                .map(numbers)
                .collect::<Outcome<Vec<_>>>()?
                .concat(),
        ),
    )
}
