//! Orders as the user names them.

use std::fmt;

use super::comparator::OrderBlock;

/// A monomial order. It names variables, so it can be applied to any ring that has them.
///
/// ```
/// use gbshell::Order;
/// let order = Order::block([Order::degrevlex().over(["t"]), Order::lex().over(["x", "y"])]);
/// assert_eq!(order.to_string(), "block(degrevlex(t), lex(x > y))");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Order {
    pub(crate) kind: OrderKind,
    /// The variables that it acts on, largest first; `None` is the ring's declared sequence.
    pub(crate) sequence: Option<Vec<String>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum OrderKind {
    Lex,
    DegLex,
    DegRevLex,
    Weights(Vec<i32>),
    Matrix(Vec<Vec<i32>>),
    Block(Vec<Order>),
    /// An order that the engine builds for a helper ring, admissible by construction.
    Helper(Vec<OrderBlock>),
}

impl Order {
    pub(crate) fn of(kind: OrderKind) -> Self {
        Self {
            kind,
            sequence: None,
        }
    }

    /// The lexicographic order.
    pub fn lex() -> Self {
        Self::of(OrderKind::Lex)
    }

    /// Total degree, with ties broken by lex.
    pub fn deglex() -> Self {
        Self::of(OrderKind::DegLex)
    }

    /// Total degree, with ties broken by reverse lex.
    pub fn degrevlex() -> Self {
        Self::of(OrderKind::DegRevLex)
    }

    /// Weighted degree, with ties broken by degrevlex.
    pub fn weights(weights: impl IntoIterator<Item = i32>) -> Self {
        Self::of(OrderKind::Weights(weights.into_iter().collect()))
    }

    /// The order that compares by each row of weights in turn.
    pub fn matrix(rows: impl IntoIterator<Item = Vec<i32>>) -> Self {
        Self::of(OrderKind::Matrix(rows.into_iter().collect()))
    }

    /// The order that compares by each block in turn. Each block names its variables with
    /// [`Order::over`].
    pub fn block(blocks: impl IntoIterator<Item = Order>) -> Self {
        Self::of(OrderKind::Block(blocks.into_iter().collect()))
    }

    /// This order on its own sequence of variables, largest first.
    pub fn over<S: Into<String>>(self, variables: impl IntoIterator<Item = S>) -> Self {
        Self {
            sequence: Some(variables.into_iter().map(Into::into).collect()),
            ..self
        }
    }
}

fn comma_separated<T: ToString>(items: &[T]) -> String {
    let texts: Vec<String> = items.iter().map(T::to_string).collect();
    texts.join(", ")
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, mut arguments) = match &self.kind {
            OrderKind::Lex => ("lex", vec![]),
            OrderKind::DegLex => ("deglex", vec![]),
            OrderKind::DegRevLex => ("degrevlex", vec![]),
            OrderKind::Weights(weights) if weights.is_empty() => ("weights", vec!["[]".into()]),
            OrderKind::Weights(weights) => ("weights", vec![comma_separated(weights)]),
            OrderKind::Matrix(rows) => ("matrix", vec![matrix_text(rows)]),
            OrderKind::Block(blocks) => ("block", vec![comma_separated(blocks)]),
            OrderKind::Helper(_) => ("helper", vec![]),
        };
        if let Some(names) = &self.sequence {
            arguments.push(names.join(" > "));
        }
        if arguments.is_empty() {
            f.write_str(name)
        } else {
            write!(f, "{name}({})", arguments.join(", "))
        }
    }
}

fn matrix_text(rows: &[Vec<i32>]) -> String {
    let rows: Vec<String> = rows
        .iter()
        .map(|row| format!("[{}]", comma_separated(row)))
        .collect();
    format!("[{}]", rows.join(", "))
}
