//! Checking a named order against a ring's variables, and turning it into a [`Comparator`].

use super::comparator::{Comparator, OrderBlock};
use super::named::{Order, OrderKind};
use crate::engine::linear::RowSpan;
use crate::engine::{Error, Result, work};

impl Order {
    /// Checks the order against a ring's variables and prepares it for use.
    pub(crate) fn compile(&self, variables: &[String]) -> Result<Comparator> {
        let mut compiler = Compiler {
            variables,
            blocks: Vec::new(),
            sequence: Vec::new(),
        };
        compiler.add(self)?;
        check_sequence(&compiler.sequence, variables)?;
        Ok(Comparator::new(compiler.blocks, compiler.sequence))
    }
}

/// The positions of `names`, which must list each of `variables` once.
pub(crate) fn permutation(names: &[String], variables: &[String]) -> Result<Vec<usize>> {
    let sequence = positions(names, variables)?;
    check_sequence(&sequence, variables)?;
    Ok(sequence)
}

/// A comparator under construction.
struct Compiler<'a> {
    variables: &'a [String],
    blocks: Vec<OrderBlock>,
    /// The variables that the blocks so far act on.
    sequence: Vec<usize>,
}

impl Compiler<'_> {
    /// Appends the blocks of `order`, which then breaks the ties of those before it.
    fn add(&mut self, order: &Order) -> Result<()> {
        let own = match &order.sequence {
            Some(names) => positions(names, self.variables)?,
            None => (0..self.variables.len()).collect(),
        };
        let degree = OrderBlock::degree_in(own.iter().copied());
        match &order.kind {
            OrderKind::Lex => self.blocks.push(OrderBlock::Lex(own.clone())),
            OrderKind::DegLex => self.blocks.extend([degree, OrderBlock::Lex(own.clone())]),
            OrderKind::DegRevLex => self
                .blocks
                .extend([degree, OrderBlock::RevLex(own.clone())]),
            OrderKind::Weights(weights) => {
                self.add_weights(std::slice::from_ref(weights), &own)?;
                self.blocks
                    .extend([degree, OrderBlock::RevLex(own.clone())]);
            }
            OrderKind::Matrix(rows) => {
                self.add_weights(rows, &own)?;
                check_full_rank(rows, own.len())?;
            }
            OrderKind::Block(parts) => return self.add_parts(parts),
            OrderKind::Helper(blocks) => self.blocks.extend_from_slice(blocks),
        }
        self.sequence.extend(own);
        Ok(())
    }

    /// Appends the parts of a block order.
    fn add_parts(&mut self, parts: &[Order]) -> Result<()> {
        for part in parts {
            if part.sequence.is_none() && !matches!(part.kind, OrderKind::Block(_)) {
                return Err(invalid(
                    "each block names its variables, as in block(degrevlex(t), lex(x > y))",
                ));
            }
            self.add(part)?;
        }
        Ok(())
    }

    /// Appends rows of weights for the variables `own`. Each variable must exceed 1, so its first
    /// nonzero weight must be positive.
    fn add_weights(&mut self, rows: &[Vec<i32>], own: &[usize]) -> Result<()> {
        for row in rows {
            if row.len() != own.len() {
                return Err(invalid(format!(
                    "the order needs one weight for each of {} variables, not {}",
                    own.len(),
                    row.len()
                )));
            }
            let weights = own.iter().copied().zip(row.iter().copied());
            let nonzero = weights.filter(|&(_, weight)| weight != 0).collect();
            self.blocks.push(OrderBlock::Weight(nonzero));
        }
        for (column, &x) in own.iter().enumerate() {
            let first_nonzero = rows.iter().map(|row| row[column]).find(|&w| w != 0);
            if first_nonzero.is_some_and(i32::is_negative) {
                return Err(invalid(format!(
                    "this order is not admissible: it makes {} less than 1",
                    self.variables[x]
                )));
            }
        }
        Ok(())
    }
}

fn invalid(message: impl Into<String>) -> Error {
    Error::InvalidOrder(message.into())
}

fn positions(names: &[String], variables: &[String]) -> Result<Vec<usize>> {
    let position = |name: &String| {
        variables
            .iter()
            .position(|variable| variable == name)
            .ok_or_else(|| invalid(format!("`{name}` is not a variable of the ring")))
    };
    names.iter().map(position).collect()
}

/// Checks that `sequence` holds the position of each variable once.
fn check_sequence(sequence: &[usize], variables: &[String]) -> Result<()> {
    let mut is_named = vec![false; variables.len()];
    for &x in sequence {
        if is_named[x] {
            let name = &variables[x];
            return Err(invalid(format!("the sequence names `{name}` twice")));
        }
        is_named[x] = true;
    }
    if let Some(x) = is_named.iter().position(|&is_named| !is_named) {
        return Err(invalid(format!(
            "the sequence leaves out the variable `{}`",
            variables[x]
        )));
    }
    Ok(())
}

fn check_full_rank(rows: &[Vec<i32>], width: usize) -> Result<()> {
    let mut span = RowSpan::default();
    for row in rows {
        work::poll()?;
        span.extend(row);
    }
    if span.rank() < width {
        return Err(invalid(
            "this order is not admissible: its columns are dependent, so monomials tie",
        ));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each order against the matrix that defines it, and each key against the order.
    #[test]
    fn orders_agree_with_their_matrices() {
        let names = ["x", "y", "z"].map(String::from);
        let cases = [
            (
                Order::lex().over(["y", "z", "x"]),
                vec![[0, 1, 0], [0, 0, 1], [1, 0, 0]],
            ),
            (Order::deglex(), vec![[1, 1, 1], [1, 0, 0], [0, 1, 0]]),
            (Order::degrevlex(), vec![[1, 1, 1], [0, 0, -1], [0, -1, 0]]),
            (
                Order::weights([3, 0, 2]),
                vec![[3, 0, 2], [1, 1, 1], [0, 0, -1]],
            ),
            (
                Order::matrix([vec![1, 2, 0], vec![-5, 0, 1], vec![0, 0, 1]]),
                vec![[1, 2, 0], [-5, 0, 1], [0, 0, 1]],
            ),
            (
                Order::block([
                    Order::lex().over(["z"]),
                    Order::degrevlex().over(["x", "y"]),
                ]),
                vec![[0, 0, 1], [1, 1, 0], [0, -1, 0]],
            ),
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for (order, matrix) in cases {
            let comparator = order.compile(&names).unwrap();
            let image = |m: [u32; 3]| -> Vec<i64> {
                matrix
                    .iter()
                    .map(|row| (0..3).map(|i| row[i] * i64::from(m[i])).sum())
                    .collect()
            };
            for _ in 0..3000 {
                let mut draw = || {
                    [0; 3].map(|_| random.u32(0..3) + [0, 0, 0, (1 << 31) - 3][random.usize(0..4)])
                };
                let a = draw();
                let b = draw();
                let expected = image(a).cmp(&image(b));
                assert_eq!(comparator.compare(&a, &b), expected, "{order} {a:?} {b:?}");
                assert_eq!(comparator.rank(&a).cmp(&comparator.rank(&b)), expected);
                assert_eq!(
                    comparator.key(&a).cmp(&comparator.key(&b)).then(expected),
                    expected
                );
            }
        }
    }
}
