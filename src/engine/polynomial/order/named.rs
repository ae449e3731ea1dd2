//! Monomial orders: [`Order`] as the user names it, and [`Comparator`] as it acts on one ring's exponent vectors.

use std::cmp::Ordering;
use std::fmt;

use crate::engine::{Error, Integer, Result, number, work};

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

/// One step of a comparison; the first that tells two monomials apart decides.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum OrderBlock {
    /// The greater weighted sum wins.
    Weight(Vec<(usize, i32)>),
    /// The greater exponent in the first variable that differs wins.
    Lex(Vec<usize>),
    /// The smaller exponent in the last variable that differs wins.
    RevLex(Vec<usize>),
}

impl OrderBlock {
    pub(crate) fn degree_in(variables: impl IntoIterator<Item = usize>) -> Self {
        Self::Weight(variables.into_iter().map(|i| (i, 1)).collect())
    }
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

    /// The order that compares by each block in turn. Each block names its variables with [`Order::over`].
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

    /// Checks the order against a ring's variables and prepares it for use.
    pub(crate) fn compile(&self, variables: &[String]) -> Result<Comparator> {
        let mut tests = Vec::new();
        let mut sequence = Vec::new();
        self.add_tests(variables, &mut tests, &mut sequence)?;
        check_sequence(&sequence, variables)?;
        Ok(Comparator::new(tests, sequence))
    }

    fn add_tests(
        &self,
        variables: &[String],
        tests: &mut Vec<OrderBlock>,
        sequence: &mut Vec<usize>,
    ) -> Result<()> {
        let own = match &self.sequence {
            Some(names) => positions(names, variables)?,
            None => (0..variables.len()).collect(),
        };
        let weight = |row: &[i32]| {
            if row.len() != own.len() {
                let given = row.len();
                let needed = own.len();
                return Err(invalid(format!(
                    "the order needs one weight for each of {needed} variables, not {given}"
                )));
            }
            Ok(OrderBlock::Weight(
                own.iter()
                    .copied()
                    .zip(row.iter().copied())
                    .filter(|&(_, w)| w != 0)
                    .collect(),
            ))
        };
        let degree = || OrderBlock::degree_in(own.iter().copied());
        match &self.kind {
            OrderKind::Lex => tests.push(OrderBlock::Lex(own.clone())),
            OrderKind::DegLex => tests.extend([degree(), OrderBlock::Lex(own.clone())]),
            OrderKind::DegRevLex => tests.extend([degree(), OrderBlock::RevLex(own.clone())]),
            OrderKind::Weights(weights) => {
                tests.extend([weight(weights)?, degree(), OrderBlock::RevLex(own.clone())]);
                check_positive(std::slice::from_ref(weights), &own, variables)?;
            }
            OrderKind::Matrix(rows) => {
                tests.extend(
                    rows.iter()
                        .map(|row| weight(row))
                        .collect::<Result<Vec<_>>>()?,
                );
                check_positive(rows, &own, variables)?;
                let mut span = RowSpan::default();
                rows.iter()
                    .try_for_each(|row| work::poll().map(|()| _ = span.extend(row)))?;
                if span.0.len() < own.len() {
                    return Err(invalid(
                        "this order is not admissible: its columns are dependent, so monomials tie",
                    ));
                }
            }
            OrderKind::Block(blocks) => {
                for block in blocks {
                    if block.sequence.is_none() && !matches!(block.kind, OrderKind::Block(_)) {
                        return Err(invalid(
                            "each block names its variables, as in block(degrevlex(t), lex(x > y))",
                        ));
                    }
                    block.add_tests(variables, tests, sequence)?;
                }
                return Ok(());
            }
            OrderKind::Helper(own_tests) => tests.extend_from_slice(own_tests),
        }
        sequence.extend(own);
        Ok(())
    }
}

fn invalid(message: impl Into<String>) -> Error {
    Error::InvalidOrder(message.into())
}

fn positions(names: &[String], variables: &[String]) -> Result<Vec<usize>> {
    let position = |name| variables.iter().position(|v| v == name);
    names
        .iter()
        .map(|n| position(n).ok_or_else(|| invalid(format!("`{n}` is not a variable of the ring"))))
        .collect()
}

fn check_sequence(sequence: &[usize], variables: &[String]) -> Result<()> {
    let mut seen = vec![false; variables.len()];
    if let Some(&i) = sequence
        .iter()
        .find(|&&i| std::mem::replace(&mut seen[i], true))
    {
        return Err(invalid(format!(
            "the sequence names `{}` twice",
            variables[i]
        )));
    }
    match seen.iter().position(|seen| !seen) {
        Some(i) => Err(invalid(format!(
            "the sequence leaves out the variable `{}`",
            variables[i]
        ))),
        None => Ok(()),
    }
}

/// The positions of `names`, which must list each of `variables` once.
pub(crate) fn permutation(names: &[String], variables: &[String]) -> Result<Vec<usize>> {
    let sequence = positions(names, variables)?;
    check_sequence(&sequence, variables)?;
    Ok(sequence)
}

fn check_positive(rows: &[Vec<i32>], own: &[usize], variables: &[String]) -> Result<()> {
    match (0..own.len()).find(|&c| {
        rows.iter()
            .map(|row| row[c])
            .find(|&w| w != 0)
            .is_some_and(|w| w < 0)
    }) {
        Some(c) => Err(invalid(format!(
            "this order is not admissible: it makes {} less than 1",
            variables[own[c]]
        ))),
        None => Ok(()),
    }
}

/// The span of some rows of weights, in echelon form.
#[derive(Default)]
pub(crate) struct RowSpan(Vec<(usize, Vec<Integer>)>);

impl RowSpan {
    /// Adds a row; false if it was in the span already.
    pub(crate) fn extend(&mut self, row: &[i32]) -> bool {
        let mut row: Vec<Integer> = row.iter().map(|&w| w.into()).collect();
        for (column, pivot) in &self.0 {
            if !row[*column].is_zero() {
                let factor = row[*column].clone();
                row.iter_mut()
                    .zip(pivot)
                    .for_each(|(w, p)| *w = &*w * &pivot[*column] - &factor * p);
                let content = row
                    .iter()
                    .fold(Integer::ZERO, |g, w| number::gcd(&g, w))
                    .max(Integer::ONE);
                row.iter_mut().for_each(|w| *w /= &content);
            }
        }
        let column = row.iter().rposition(|w| !w.is_zero());
        self.0.extend(column.map(|column| (column, row)));
        column.is_some()
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn list<T: ToString>(items: &[T]) -> String {
            items
                .iter()
                .map(T::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        }
        let (name, mut arguments) = match &self.kind {
            OrderKind::Lex => ("lex", vec![]),
            OrderKind::DegLex => ("deglex", vec![]),
            OrderKind::DegRevLex => ("degrevlex", vec![]),
            OrderKind::Weights(weights) => ("weights", vec![list(weights)]),
            OrderKind::Matrix(rows) => ("matrix", vec![format!("{rows:?}")]),
            OrderKind::Block(blocks) => ("block", vec![list(blocks)]),
            OrderKind::Helper(_) => ("helper", vec![]),
        };
        arguments.extend(self.sequence.iter().map(|names| names.join(" > ")));
        if arguments.is_empty() {
            f.write_str(name)
        } else {
            write!(f, "{name}({})", arguments.join(", "))
        }
    }
}

/// An order that acts on exponent vectors.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Comparator {
    tests: Vec<OrderBlock>,
    sequence: Vec<usize>,
    /// Bits for each exponent in a [`Comparator::key`].
    key_width: u32,
}

impl Comparator {
    fn new(tests: Vec<OrderBlock>, sequence: Vec<usize>) -> Self {
        let fields = tests.iter().map(|test| match test {
            OrderBlock::Weight(_) => 2,
            OrderBlock::Lex(variables) | OrderBlock::RevLex(variables) => variables.len(),
        });
        let key_width = (128 / fields.sum::<usize>().max(1)).clamp(2, 31) as u32;
        Self {
            tests,
            sequence,
            key_width,
        }
    }

    pub(crate) fn blocks(&self) -> &[OrderBlock] {
        &self.tests
    }

    /// The variables in the order's own sequence if it gives one, else as declared.
    pub(crate) fn sequence(&self) -> &[usize] {
        &self.sequence
    }

    /// The weights that the order looks at first, if every variable has a positive one.
    pub(crate) fn grading(&self) -> Option<Vec<u32>> {
        let mut grading = vec![u32::from(self.sequence.len() == 1); self.sequence.len()];
        if let Some(OrderBlock::Weight(weights)) = self.tests.first() {
            weights
                .iter()
                .for_each(|&(i, w)| grading[i] = w.unsigned_abs());
        }
        (!grading.contains(&0)).then_some(grading)
    }

    #[inline]
    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        for test in &self.tests {
            let ordering = match test {
                OrderBlock::Weight(weights) => {
                    let difference =
                        |&(i, w): &(usize, i32)| (i64::from(a[i]) - i64::from(b[i])) * i64::from(w);
                    weights
                        .iter()
                        .map(|weight| i128::from(difference(weight)))
                        .sum::<i128>()
                        .cmp(&0)
                }
                OrderBlock::Lex(variables) => variables
                    .iter()
                    .find(|&&i| a[i] != b[i])
                    .map_or(Ordering::Equal, |&i| a[i].cmp(&b[i])),
                OrderBlock::RevLex(variables) => variables
                    .iter()
                    .rfind(|&&i| a[i] != b[i])
                    .map_or(Ordering::Equal, |&i| b[i].cmp(&a[i])),
            };
            if ordering != Ordering::Equal {
                return ordering;
            }
        }
        Ordering::Equal
    }

    /// A number such that a smaller key means a smaller monomial. Equal keys decide nothing.
    pub(crate) fn key(&self, monomial: &[u32]) -> u128 {
        let mut key = 0u128;
        let mut free = 128;
        // Stops at a value at either end of its field, where it may have been clamped.
        let mut put = |value: i64, width: u32| {
            let top = i64::MAX >> (63 - width);
            if width > free {
                return false;
            }
            free -= width;
            key = key << (width % 64) | value.clamp(0, top) as u128;
            0 < value && value < top
        };
        let width = self.key_width;
        let _ = self.tests.iter().all(|test| match test {
            OrderBlock::Weight(weights) => {
                let sum: i128 = weights
                    .iter()
                    .map(|&(i, w)| i128::from(i64::from(monomial[i]) * i64::from(w)))
                    .sum();
                let width = (2 * width).clamp(8, 62);
                put(
                    (sum + (1 << (width - 2))).clamp(0, i64::MAX.into()) as i64,
                    width,
                )
            }
            OrderBlock::Lex(variables) => variables
                .iter()
                .all(|&i| put(i64::from(monomial[i]) + 1, width)),
            OrderBlock::RevLex(variables) => variables
                .iter()
                .rev()
                .all(|&i| put((1 << width) - 2 - i64::from(monomial[i]), width)),
        });
        key.unbounded_shl(free)
    }

    /// Numbers that compare lexicographically as the monomials do, for use as the key of a queue.
    pub(crate) fn rank(&self, monomial: &[u32]) -> Vec<i128> {
        let exponent = |&i: &usize| i128::from(monomial[i]);
        let mut rank = Vec::with_capacity(monomial.len() + 1);
        for test in &self.tests {
            match test {
                OrderBlock::Weight(weights) => rank.push(
                    weights
                        .iter()
                        .map(|(i, w)| exponent(i) * i128::from(*w))
                        .sum(),
                ),
                OrderBlock::Lex(variables) => rank.extend(variables.iter().map(exponent)),
                OrderBlock::RevLex(variables) => {
                    rank.extend(variables.iter().rev().map(|i| -exponent(i)))
                }
            }
        }
        rank
    }

    /// Sorts `items` so that their monomials fall. `key` gives the [`Comparator::key`] of each.
    pub(crate) fn sort_falling<M: std::ops::Deref<Target = [u32]>>(
        &self,
        items: &mut [u32],
        key: impl Fn(u32) -> u128,
        monomial: impl Fn(u32) -> M,
    ) {
        let mut keyed: Vec<(u128, u32)> = items.iter().map(|&item| (key(item), item)).collect();
        keyed.sort_unstable_by(|a, b| {
            b.0.cmp(&a.0)
                .then_with(|| self.compare(&monomial(b.1), &monomial(a.1)))
        });
        items
            .iter_mut()
            .zip(keyed)
            .for_each(|(item, (_, sorted))| *item = sorted);
    }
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
