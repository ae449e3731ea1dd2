//! A monomial order as both programs write it: blocks of consecutive variables, with rows of
//! weights before or between them.

use std::iter;

use crate::engine::Order;
use crate::language::formats::export::weight_rows;
use crate::language::syntax::{Failure, Outcome};

/// Weights that are compared after the blocks of the first `offset` variables.
struct Row {
    offset: usize,
    weights: Vec<i32>,
}

pub(crate) struct Blocks<'a> {
    variables: &'a [String],
    /// The variables that have a block so far.
    taken: usize,
    blocks: Vec<Order>,
    rows: Vec<Row>,
}

impl<'a> Blocks<'a> {
    pub(crate) fn new(variables: &'a [String]) -> Self {
        Self {
            variables,
            taken: 0,
            blocks: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// The number of variables that have no block yet.
    pub(crate) fn left(&self) -> usize {
        self.variables.len() - self.taken
    }

    pub(crate) fn check_size(&self, size: usize) -> Outcome<()> {
        if size > self.left() {
            return Err(Failure::new(format!(
                "this block is for {size} variables, but {} are left",
                self.left()
            )));
        }
        Ok(())
    }

    /// Orders the next `size` variables.
    pub(crate) fn push(&mut self, order: Order, size: usize) -> Outcome<()> {
        self.check_size(size)?;
        if size == self.variables.len() {
            self.blocks.push(order);
        } else if size > 0 {
            self.blocks
                .push(order.over(&self.variables[self.taken..][..size]));
        }
        self.taken += size;
        Ok(())
    }

    /// Orders the next variables by their weights, and ties by reverse lex without the degree.
    pub(crate) fn push_weighted_revlex(&mut self, weights: Vec<i32>) -> Outcome<()> {
        let size = weights.len();
        self.check_size(size)?;
        let ties = (1..size).rev().map(|x| unit_row(size, x, -1));
        self.push(Order::matrix(iter::once(weights).chain(ties)), size)
    }

    /// Orders the next variables by their weights, and ties by lex.
    pub(crate) fn push_weighted_lex(&mut self, weights: Vec<i32>) -> Outcome<()> {
        let size = weights.len();
        self.check_size(size)?;
        let ties = (1..size).map(|x| unit_row(size, x - 1, 1));
        self.push(Order::matrix(iter::once(weights).chain(ties)), size)
    }

    /// Orders the next variables by lex, with the last of them the largest.
    pub(crate) fn push_inverse_lex(&mut self, size: usize) -> Outcome<()> {
        self.check_size(size)?;
        let rows = (0..size).rev().map(|x| unit_row(size, x, 1));
        self.push(Order::matrix(rows), size)
    }

    /// Compares weights of the next variables, which still need a block.
    pub(crate) fn push_row(&mut self, own: &[i32]) -> Outcome<()> {
        self.check_size(own.len())?;
        let mut weights = vec![0; self.variables.len()];
        weights[self.taken..][..own.len()].copy_from_slice(own);
        self.rows.push(Row {
            offset: self.taken,
            weights,
        });
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Outcome<Order> {
        if self.left() > 0 {
            let message = format!("the order leaves out {} of the variables", self.left());
            return Err(Failure::new(message));
        }
        let ties = match self.blocks.len() {
            1 => self.blocks.remove(0),
            _ => Order::block(self.blocks),
        };
        match &self.rows[..] {
            [] => return Ok(ties),
            [row] if row.offset == 0 && ties == Order::degrevlex() => {
                return Ok(Order::weights(row.weights.iter().copied()));
            }
            _ => {}
        }
        // Each block gives as many rows as it has variables.
        let mut matrix = weight_rows(&ties.compile(self.variables)?);
        for row in self.rows.into_iter().rev() {
            matrix.insert(row.offset, row.weights);
        }
        Ok(Order::matrix(matrix))
    }
}

fn unit_row(size: usize, x: usize, sign: i32) -> Vec<i32> {
    let mut row = vec![0; size];
    row[x] = sign;
    row
}
