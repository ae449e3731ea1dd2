//! Elimination one row at a time, over any field. It touches only the columns that a row reaches,
//! so it also serves word-sized primes when rows are short.

use super::rows::{Elimination, Goal, Rows};
use super::shape::{NONE, Row, Shape};
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::{Result, work};

/// The rows that are tried to judge a matrix. They are few, since their work is thrown away.
const SAMPLES: usize = 4;

/// The work that a sample row may take however narrow the matrix is, since a sweep has to be set
/// up. It may take a unit more for every [`COLUMNS_PER_UNIT`] columns.
const SAMPLE_WORK: usize = 100;

/// A sweep visits every column, but it does so for sixteen rows at once.
const COLUMNS_PER_UNIT: usize = 4;

/// The work counted for adding a multiple of a row, apart from its entries.
const ROW_WORK: usize = 10;

/// Whether a few sample rows reduce with so little work that a sweep over every column would cost
/// more.
pub(super) fn is_quicker<K: CoefficientField>(
    k: &K,
    shape: &Shape,
    tails: &[Vec<K::Element>],
) -> Result<bool> {
    let mut workspace = Workspace::new(k, shape, tails);
    let spacing = shape.rows.len().div_ceil(SAMPLES).max(1);
    let sample = shape.rows.iter().step_by(spacing);
    let budget = sample.len() * (SAMPLE_WORK + shape.width() / COLUMNS_PER_UNIT);
    let finished = work::within_budget(budget as u64, || {
        for row in sample {
            workspace.reduce_row(row)?;
        }
        Ok(())
    })?;
    Ok(finished.is_some())
}

/// Makes no random choices, whatever the goal allows.
pub(super) fn eliminate<K: CoefficientField>(
    k: &K,
    shape: &Shape,
    tails: &[Vec<K::Element>],
    goal: Goal,
) -> Result<Rows<K::Element>> {
    let workspace = Workspace::new(k, shape, tails);
    match goal {
        Goal::Remainders => workspace.remainders(),
        Goal::Echelon | Goal::ProbableEchelon => workspace.echelon(),
    }
}

/// Rising columns, and the nonzero coefficient in each.
struct SparseRow<E> {
    columns: Vec<u32>,
    coefficients: Vec<E>,
}

impl<E> Default for SparseRow<E> {
    fn default() -> Self {
        Self {
            columns: Vec::new(),
            coefficients: Vec::new(),
        }
    }
}

/// The row that is being reduced, held densely.
struct Accumulator<'a, K: CoefficientField> {
    k: &'a K,
    sums: Vec<K::Sum>,
    /// A bit for each column whose sum may be nonzero.
    live: Vec<u64>,
}

impl<K: CoefficientField> Accumulator<'_, K> {
    /// Adds a multiple of a sparse row.
    fn add(&mut self, factor: &K::Element, columns: &[u32], entries: &[K::Element]) -> Result<()> {
        let k = self.k;
        let sums = &mut self.sums[..];
        let live = &mut self.live[..];
        work::spend(ROW_WORK + columns.len() * (1 + k.cost(factor)))?;
        for (&column, entry) in columns.iter().zip(entries) {
            live[column as usize / 64] |= 1 << (column % 64);
            k.add_product(&mut sums[column as usize], factor, entry)?;
        }
        Ok(())
    }

    /// The leftmost live column in one word of `live`, which then counts as live no more.
    #[inline]
    fn pop_live(&mut self, word: usize) -> Option<usize> {
        let bits = self.live[word];
        if bits == 0 {
            return None;
        }
        self.live[word] = bits & (bits - 1);
        Some(word * 64 + bits.trailing_zeros() as usize)
    }
}

struct Workspace<'a, K: CoefficientField> {
    k: &'a K,
    shape: &'a Shape,
    tails: &'a [Vec<K::Element>],
    /// Zero between rows.
    accumulator: Accumulator<'a, K>,
    /// The tails of the pivots that elimination has found in free columns.
    new_pivots: Vec<SparseRow<K::Element>>,
    /// By column, the place of its pivot in `new_pivots`, or [`NONE`].
    new_pivot_at: Vec<u32>,
}

impl<'a, K: CoefficientField> Workspace<'a, K> {
    fn new(k: &'a K, shape: &'a Shape, tails: &'a [Vec<K::Element>]) -> Self {
        let width = shape.width();
        Self {
            k,
            shape,
            tails,
            accumulator: Accumulator {
                k,
                sums: vec![k.empty_sum(); width],
                live: vec![0; width.div_ceil(64)],
            },
            new_pivots: Vec::new(),
            new_pivot_at: vec![NONE; width],
        }
    }

    fn remainders(mut self) -> Result<Rows<K::Element>> {
        let mut result = Rows::new(Elimination::Sparse);
        for row in &self.shape.rows {
            let remainder = self.reduce_row(row)?;
            result.push(NONE, remainder.columns, remainder.coefficients);
        }
        Ok(result)
    }

    fn echelon(mut self) -> Result<Rows<K::Element>> {
        let shape = self.shape;
        let mut result = Rows::new(Elimination::Sparse);
        for i in shape.rightmost_first(self.tails) {
            let remainder = self.reduce_row(&shape.rows[i])?;
            if !remainder.columns.is_empty() {
                result
                    .caveats
                    .assume_invertible(self.k, &remainder.coefficients[0])?;
                self.add_pivot(&remainder)?;
                result.useful.push(i);
            }
        }

        let mut leads = shape.free.clone();
        leads.retain(|&column| self.new_pivot_at[column as usize] != NONE);
        // Back-substitution goes from right to left, so it uses only pivots that are reduced.
        for &lead in leads.iter().rev() {
            let place = self.new_pivot_at[lead as usize] as usize;
            let tail = std::mem::take(&mut self.new_pivots[place]);
            self.accumulator
                .add(&self.k.one(), &tail.columns, &tail.coefficients)?;
            self.new_pivots[place] = self.reduce_from(lead)?;
        }
        for lead in leads {
            let place = self.new_pivot_at[lead as usize] as usize;
            let tail = std::mem::take(&mut self.new_pivots[place]);
            result.push(lead, tail.columns, tail.coefficients);
        }
        Ok(result)
    }

    /// Makes a nonzero remainder monic, and the pivot of its first column.
    fn add_pivot(&mut self, remainder: &SparseRow<K::Element>) -> Result<()> {
        let column = remainder.columns[0] as usize;
        debug_assert!(!self.shape.pivots[column].is_present());
        debug_assert_eq!(self.new_pivot_at[column], NONE);
        let lead = &remainder.coefficients[0];
        let tail = &remainder.coefficients[1..];
        let inverse = self.k.inv(lead)?;
        work::spend(tail.len() * self.k.cost(lead))?;
        let mut coefficients = Vec::with_capacity(tail.len());
        for c in tail {
            coefficients.push(self.k.mul(c, &inverse)?);
        }
        self.new_pivot_at[column] = self.new_pivots.len() as u32;
        self.new_pivots.push(SparseRow {
            columns: remainder.columns[1..].to_vec(),
            coefficients,
        });
        Ok(())
    }

    #[inline]
    fn add_tail(&mut self, factor: &K::Element, row: &Row) -> Result<()> {
        let tail = row.tail(self.tails);
        let columns = self.shape.columns(row.pattern, tail.len());
        self.accumulator.add(factor, columns, tail)
    }

    fn reduce_row(&mut self, row: &Row) -> Result<SparseRow<K::Element>> {
        let one = self.k.one();
        self.add_tail(&one, row)?;
        if row.lead != NONE {
            self.accumulator
                .add(&one, &[row.lead], std::slice::from_ref(&one))?;
        }
        self.reduce_from(self.shape.start(row, row.tail(self.tails).len()))
    }

    /// Empties the accumulator, which is zero to the left of `start`, and returns its remainder by
    /// the old and the new pivots.
    fn reduce_from(&mut self, start: u32) -> Result<SparseRow<K::Element>> {
        let k = self.k;
        let shape = self.shape;
        let mut remainder = SparseRow::default();
        for word in start as usize / 64..self.accumulator.live.len() {
            while let Some(column) = self.accumulator.pop_live(word) {
                let value = k.take(&mut self.accumulator.sums[column]);
                if k.is_zero(&value) {
                    continue;
                }
                let pivot = &shape.pivots[column];
                if pivot.is_present() {
                    self.add_tail(&k.neg(&value), pivot)?;
                } else if let Some(tail) = self.new_pivots.get(self.new_pivot_at[column] as usize) {
                    self.accumulator
                        .add(&k.neg(&value), &tail.columns, &tail.coefficients)?;
                } else {
                    remainder.columns.push(column as u32);
                    remainder.coefficients.push(value);
                }
            }
        }
        Ok(remainder)
    }
}
