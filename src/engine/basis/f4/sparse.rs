//! Elimination one row at a time, over any field. It touches only the columns that a row reaches, so it also serves
//! word-sized primes when rows are short.

use super::Goal;
use super::matrix::{NONE, Row, Rows, Shape};
use crate::engine::number::RingArithmetic;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::{Result, work};

/// Columns and their coefficients.
type Tail<K> = (Vec<u32>, Vec<<K as RingArithmetic>::Element>);

struct Workspace<'a, K: CoefficientField> {
    k: &'a K,
    shape: &'a Shape,
    tails: &'a [Vec<K::Element>],
    sums: Vec<K::Sum>,
    /// A bit for each column whose sum may be nonzero.
    live: Vec<u64>,
    /// By column, the place in `found` of the new pivot there.
    found_at: Vec<u32>,
    found: Vec<Tail<K>>,
}

impl<'a, K: CoefficientField> Workspace<'a, K> {
    fn new(k: &'a K, shape: &'a Shape, tails: &'a [Vec<K::Element>]) -> Self {
        let width = shape.pivots.len();
        let sums = vec![k.empty_sum(); width];
        let live = vec![0; width.div_ceil(64)];
        Self {
            k,
            shape,
            tails,
            sums,
            live,
            found_at: vec![NONE; width],
            found: Vec::new(),
        }
    }

    fn add(
        k: &K,
        sums: &mut [K::Sum],
        live: &mut [u64],
        by: &K::Element,
        tail: (&[u32], &[K::Element]),
    ) -> Result<()> {
        work::spend(10 + tail.0.len() * (1 + k.cost(by)))?;
        for (&column, c) in tail.0.iter().zip(tail.1) {
            live[column as usize / 64] |= 1 << (column % 64);
            k.add_product(&mut sums[column as usize], by, c)?;
        }
        Ok(())
    }

    fn tail(&self, row: &Row) -> (&'a [u32], &'a [K::Element]) {
        let tail = &self.tails[row.element as usize];
        (self.shape.columns(row.pattern, tail.len()), tail)
    }

    fn reduce_row(&mut self, row: &Row) -> Result<Tail<K>> {
        let one = self.k.one();
        let tail = self.tail(row);
        Self::add(self.k, &mut self.sums, &mut self.live, &one, tail)?;
        if row.lead != NONE {
            Self::add(
                self.k,
                &mut self.sums,
                &mut self.live,
                &one,
                (&[row.lead], std::slice::from_ref(&one)),
            )?;
        }
        self.reduce_from(self.shape.start(row, tail.1.len()))
    }

    /// Reduces what has been added by the old and the new pivots, and leaves the workspace empty.
    fn reduce_from(&mut self, start: u32) -> Result<Tail<K>> {
        let mut columns = Vec::new();
        let mut coefficients = Vec::new();
        for word in start as usize / 64..self.live.len() {
            while self.live[word] != 0 {
                let column = word * 64 + self.live[word].trailing_zeros() as usize;
                self.live[word] &= self.live[word] - 1;
                let value = self.k.take(&mut self.sums[column]);
                let pivot = &self.shape.pivots[column];
                let found = self.found_at[column];
                let tail = if self.k.is_zero(&value) {
                    continue;
                } else if pivot.element != NONE {
                    self.tail(pivot)
                } else if let Some((columns, coefficients)) = self.found.get(found as usize) {
                    (&columns[..], &coefficients[..])
                } else {
                    columns.push(column as u32);
                    coefficients.push(value);
                    continue;
                };
                Self::add(
                    self.k,
                    &mut self.sums,
                    &mut self.live,
                    &self.k.neg(&value),
                    tail,
                )?;
            }
        }
        Ok((columns, coefficients))
    }
}

/// Whether a few sample rows reduce with so little work that a sweep over every column would cost more.
pub(super) fn is_quicker<K: CoefficientField>(
    k: &K,
    shape: &Shape,
    tails: &[Vec<K::Element>],
) -> Result<bool> {
    const SAMPLES: usize = 4;
    let mut workspace = Workspace::new(k, shape, tails);
    let mut sample = shape
        .rows
        .iter()
        .step_by(shape.rows.len().div_ceil(SAMPLES).max(1));
    let budget = sample.len() * (100 + shape.pivots.len() / 4);
    Ok(work::within_budget(budget as u64, || {
        sample.try_for_each(|row| workspace.reduce_row(row).map(drop))
    })?
    .is_some())
}

pub(super) fn eliminate<K: CoefficientField>(
    k: &K,
    shape: &Shape,
    tails: &[Vec<K::Element>],
    goal: Goal,
) -> Result<Rows<K::Element>> {
    let mut workspace = Workspace::new(k, shape, tails);
    let mut result = Rows::new(Vec::new());
    if goal == Goal::Remainders {
        for row in &shape.rows {
            let (columns, tail) = workspace.reduce_row(row)?;
            result.push(NONE, columns, tail);
        }
        return Ok(result);
    }
    // Rows that start furthest right give short pivots, which the others then use.
    let mut order: Vec<usize> = (0..shape.rows.len()).collect();
    order.sort_by_key(|&i| {
        (
            std::cmp::Reverse(shape.rows[i].lead),
            tails[shape.rows[i].element as usize].len(),
        )
    });
    for i in order {
        let (columns, coefficients) = workspace.reduce_row(&shape.rows[i])?;
        let Some((lead, tail)) = coefficients.split_first() else {
            continue;
        };
        let inverse = k.inv(lead)?;
        work::spend(tail.len() * k.cost(lead))?;
        workspace.found_at[columns[0] as usize] = workspace.found.len() as u32;
        workspace.found.push((
            columns[1..].to_vec(),
            tail.iter()
                .map(|c| k.mul(c, &inverse))
                .collect::<Result<_>>()?,
        ));
        result.useful.push(i);
    }
    let leads: Vec<u32> = shape
        .free
        .iter()
        .copied()
        .filter(|&column| workspace.found_at[column as usize] != NONE)
        .collect();
    for &lead in leads.iter().rev() {
        let place = workspace.found_at[lead as usize] as usize;
        let (columns, tail) = std::mem::take(&mut workspace.found[place]);
        Workspace::add(
            k,
            &mut workspace.sums,
            &mut workspace.live,
            &k.one(),
            (&columns, &tail),
        )?;
        workspace.found[place] = workspace.reduce_from(lead)?;
    }
    for lead in leads {
        let (columns, tail) =
            std::mem::take(&mut workspace.found[workspace.found_at[lead as usize] as usize]);
        result.push(lead, columns, tail);
    }
    Ok(result)
}
