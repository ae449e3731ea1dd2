//! A recorded run, followed matrix by matrix at a second prime.
//!
//! A trace leaves out the rows that gave nothing new at the first prime. The witness replays the
//! useful rows, and tests that a random combination of all the others lies in their span. If every
//! matrix passes, a full run would choose the same pairs and the same pivots here. So the witness
//! is as good as such a run, and does no work on monomials.

use super::rows::{Goal, Layout, Rows};
use super::shape::{NONE, Row, Shape};
use super::sparse;
use crate::engine::number::{FiniteField, RingArithmetic, WordPrime};
use crate::engine::{Result, work};

pub(super) struct Witness {
    pub(super) k: WordPrime,
    /// By element, as in the store of the run.
    pub(super) tails: Vec<Vec<i32>>,
    random: fastrand::Rng,
}

impl Witness {
    /// `tails` are those of the monic generators.
    pub(super) fn new(k: WordPrime, tails: Vec<Vec<i32>>) -> Self {
        let random = fastrand::Rng::with_seed(k.modulus() as u64);
        Self { k, tails, random }
    }

    /// Whether the rows of `shape` reduce by its pivots into the span of an echelon form. That has
    /// this layout, and its rows are the last elements.
    pub(super) fn spans(&mut self, layout: &Layout, shape: Shape) -> Result<bool> {
        let k = self.k;
        let mut sums = vec![k.empty_sum(); shape.width()];
        let remainder = self.random_remainder(shape, &mut sums)?;
        add(
            k,
            &mut sums,
            1,
            &remainder.layout.supports[0],
            &remainder.tails[0],
        )?;
        let tails = &self.tails[self.tails.len() - layout.rows.len()..];
        for (row, tail) in layout.rows.iter().zip(tails) {
            let factor = -k.take(&mut sums[row.lead as usize]);
            add(k, &mut sums, factor, &layout.supports[row.support], tail)?;
        }
        Ok(sums.iter().all(|&sum| sum == 0 || k.reduce(sum) == 0))
    }

    /// A random combination of the rows, reduced by the pivots. `sums` is zero before and after.
    fn random_remainder(&mut self, mut shape: Shape, sums: &mut [i64]) -> Result<Rows<i32>> {
        let k = self.k;
        for row in &shape.rows {
            let factor = k.random(&mut self.random);
            let pattern = &shape.patterns[row.pattern as usize];
            add(k, sums, factor, pattern, row.tail(&self.tails))?;
            add(k, sums, factor, &[row.lead], &[1])?;
        }
        let touched = sums.iter_mut().zip(0u32..).filter(|(sum, _)| **sum != 0);
        let (tail, pattern) = touched.map(|(sum, column)| (k.take(sum), column)).unzip();
        shape.rows = vec![Row {
            element: self.tails.len() as u32,
            pattern: shape.patterns.len() as u32,
            lead: NONE,
            due: NONE,
        }];
        shape.patterns.push(pattern);
        self.tails.push(tail);
        let remainder = sparse::eliminate(&k, &shape, &self.tails, Goal::Remainders);
        self.tails.pop();
        remainder
    }
}

/// Adds a multiple of a tail, which lies in the last of these columns.
fn add(k: WordPrime, sums: &mut [i64], factor: i32, columns: &[u32], tail: &[i32]) -> Result<()> {
    work::spend(tail.len())?;
    for (&column, entry) in columns[columns.len() - tail.len()..].iter().zip(tail) {
        k.add_product(&mut sums[column as usize], &factor, entry)?;
    }
    Ok(())
}
