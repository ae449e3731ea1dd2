//! Values that name the variables of a ring, and yet are not carried from ring to ring: orders,
//! divisions and pictures. One can be bound where its variables do not exist, so it is saved with a
//! ring to be read in.

use std::any::Any;

use crate::engine::division::{Division, DivisionKind, User};
use crate::engine::polynomial::order::OrderKind;
use crate::engine::{Order, Ring, limits};
use crate::language::eval::rules::PairTable;
use crate::language::eval::{Echo, Evaluator};
use crate::language::syntax::ast::StatementKind;
use crate::language::syntax::{Failure, Outcome, Parser, Source};
use crate::language::value::Value;

/// The declaration of a ring in which a value reads back, if it might not do so in `current`.
pub(super) fn ring_needed(value: &Value, current: Option<&Ring>) -> Option<String> {
    let unless_current = |ring: &Ring| (Some(ring) != current).then(|| ring.to_string());
    let mut names = match value {
        Value::Picture(_, partition) => return unless_current(&partition.ring),
        Value::Division(division) => match ring_of_table(division) {
            Some(ring) => return unless_current(ring),
            None => variables_of_division(division),
        },
        Value::Order(order) => variables_of_order(order),
        _ => return None,
    };
    names.sort();
    names.dedup();
    let known = current.map_or(&[][..], Ring::variables);
    // The sequence of a division must hold every variable of the ring that it is made in.
    let is_at_home = names.len() == known.len() && names.iter().all(|name| known.contains(name));
    if names.is_empty() || is_at_home {
        return None;
    }
    Some(format!("QQ[{}]", names.join(", ")))
}

/// The ring of the partitions that a division was made from, if it was.
fn ring_of_table(division: &Division) -> Option<&Ring> {
    match &division.kind {
        DivisionKind::Closure(inner) => ring_of_table(inner),
        DivisionKind::User(User(rule)) => {
            let PairTable(partitions) = (rule.as_ref() as &dyn Any).downcast_ref()?;
            Some(&partitions.first()?.ring)
        }
        _ => None,
    }
}

fn variables_of_division(division: &Division) -> Vec<String> {
    let mut names = match &division.kind {
        DivisionKind::Induced(order) | DivisionKind::Essential(order) => variables_of_order(order),
        DivisionKind::Closure(inner) => variables_of_division(inner),
        _ => Vec::new(),
    };
    names.extend(division.sequence.iter().flatten().cloned());
    names
}

fn variables_of_order(order: &Order) -> Vec<String> {
    let mut names = order.sequence.clone().unwrap_or_default();
    if let OrderKind::Block(blocks) = &order.kind {
        names.extend(blocks.iter().flat_map(variables_of_order));
    }
    names
}

impl Evaluator<'_> {
    /// The value of an expression in a ring, both given as text. The session stays as it is.
    pub(crate) fn evaluate_elsewhere(&mut self, ring: &str, expression: &str) -> Outcome<Value> {
        // The expression may call a function that comes here again.
        if self.calls >= limits::RECURSION {
            let message = format!("calls are nested past the limit of {}", limits::RECURSION);
            return Err(Failure::limit(message));
        }
        let source = Source::new("saved value", format!("ring {ring}\n{expression}"));
        let before = self.env.clone();
        self.calls += 1;
        let value = self.in_source(&source, |this| {
            let (declaration, end) = Parser::new(&source, 0, this.env)?
                .next_statement()?
                .filter(|(statement, _)| matches!(statement.kind, StatementKind::Ring(_)))
                .ok_or_else(|| Failure::new("no ring is described"))?;
            this.execute(&declaration, Echo::Off)?;
            let expr = Parser::new(&source, end, this.env)?.answer()?;
            this.evaluate(&expr.ok_or_else(|| Failure::new("no value is given"))?)
        });
        self.calls -= 1;
        *self.env = before;
        value
    }
}
