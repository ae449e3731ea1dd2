//! What stands in the brackets of a polynomial ring: its variables, and the options for its order.

use super::ranges::check_variables;
use super::value::Value;
use crate::engine::Order;
use crate::engine::polynomial::field::Field;
use crate::language::formats::script::{Blocks, Quantity};
use crate::language::syntax::{Failure, Outcome};

#[derive(Default)]
pub(super) struct Monoid {
    pub(super) variables: Vec<String>,
    /// The value of `MonomialOrder`.
    order: Option<Value>,
    /// The value of `Weights`, which come before the order.
    weights: Option<Value>,
    pub(super) degrees: Option<Value>,
}

impl Monoid {
    pub(super) fn of(contents: &Value) -> Outcome<Self> {
        let mut monoid = Self::default();
        for item in contents.spliced()? {
            let Value::Option(name, value) = item else {
                monoid.add_variables(&item)?;
                continue;
            };
            let value = Some(Value::clone(&value));
            match name.as_str() {
                "MonomialOrder" => monoid.order = value,
                "Weights" => monoid.weights = value,
                "Degrees" => monoid.degrees = value,
                "MonomialSize" => {}
                _ => {
                    return Err(Failure::new(format!(
                        "the option `{name}` is not understood"
                    )));
                }
            }
        }
        Ok(monoid)
    }

    fn add_variables(&mut self, item: &Value) -> Outcome<()> {
        for variable in item.spliced()? {
            let Some(name) = variable.name() else {
                return Err(Failure::new(
                    "one of these is not a name that is free for a variable",
                ));
            };
            self.variables.push(name.into());
        }
        check_variables(self.variables.len())
    }

    pub(super) fn order(&self) -> Outcome<Order> {
        let mut blocks = Blocks::new(&self.variables);
        if let Some(weights) = &self.weights {
            blocks.push_row(&numbers(weights)?)?;
        }
        if let Some(order) = &self.order {
            for part in order.spliced()? {
                self.push(&mut blocks, &part)?;
            }
        }
        // Macaulay2 orders whatever is left by degrevlex.
        let left = blocks.left();
        self.push_degrevlex(&mut blocks, left)?;
        blocks.finish()
    }

    fn push(&self, blocks: &mut Blocks<'_>, part: &Value) -> Outcome<()> {
        let left = Value::integer(blocks.left());
        let (name, given) = match part {
            Value::Symbol(name, _) => (name.as_str(), &left),
            Value::Option(name, value) => (name.as_str(), &**value),
            Value::Quantity(_) => ("GRevLex", part),
            _ => ("", part),
        };
        let size = || given.small::<usize>("the size of a block");
        match (name, given) {
            ("Lex", _) => blocks.push(Order::lex(), size()?),
            ("GLex", _) => blocks.push(Order::deglex(), size()?),
            ("GRevLex", Value::List(_)) => blocks.push_weighted_revlex(numbers(given)?),
            ("GRevLex", _) => self.push_degrevlex(blocks, size()?),
            ("Eliminate", _) => {
                blocks.check_size(size()?)?;
                blocks.push_row(&vec![1; size()?])
            }
            ("Weights", Value::List(_)) => blocks.push_row(&numbers(given)?),
            ("Position" | "MonomialSize", _) => Ok(()),
            _ => Err(Failure::new(
                "this order is not understood; Lex, GLex, GRevLex, Eliminate, Weights and blocks \
                 are",
            )),
        }
    }

    /// GRevLex weighs the variables by their degrees.
    fn push_degrevlex(&self, blocks: &mut Blocks<'_>, size: usize) -> Outcome<()> {
        blocks.check_size(size)?;
        let (Some(degrees), 1..) = (&self.degrees, size) else {
            return blocks.push(Order::degrevlex(), size);
        };
        let weights = weights_of_degrees(degrees)?;
        if weights.len() != self.variables.len() {
            return Err(Failure::new(
                "`Degrees` must give one degree for each variable",
            ));
        }
        let own = &weights[weights.len() - blocks.left()..][..size];
        if own.iter().all(|&weight| weight == own[0]) {
            return blocks.push(Order::degrevlex(), size);
        }
        blocks.push_weighted_revlex(own.to_vec())
    }
}

fn numbers(list: &Value) -> Outcome<Vec<i32>> {
    let items = list.spliced()?;
    items.iter().map(|item| item.small("a weight")).collect()
}

/// For other degrees than these, Macaulay2 searches for weights in a way of its own.
fn weights_of_degrees(degrees: &Value) -> Outcome<Vec<i32>> {
    let mut weights = Vec::new();
    for degree in degrees.spliced()? {
        let parts = numbers(&degree)?;
        let nonzero: Vec<i32> = parts.iter().copied().filter(|&part| part != 0).collect();
        weights.push(match (parts.len(), &nonzero[..]) {
            (1, &[weight]) if weight > 0 => weight,
            (_, [1]) => 1,
            _ => {
                return Err(Failure::new(
                    "the order for these `Degrees` is not understood; that for positive numbers \
                     or for unit vectors is",
                ));
            }
        });
    }
    Ok(weights)
}

/// `ZZ/p`.
pub(super) fn prime_field(characteristic: &Value) -> Outcome<Value> {
    match characteristic {
        Value::Quantity(Quantity::Integer(p)) if p.is_zero() => Err(unknown_coefficients()),
        Value::Quantity(Quantity::Integer(p)) => Ok(Value::Field(Field::modulo(p)?)),
        _ => Err(unknown_coefficients()),
    }
}

pub(super) fn unknown_coefficients() -> Failure {
    Failure::new("the coefficients must be QQ, ZZ/p, GF q, toField(K[a]/f) or frac of a ring")
}
