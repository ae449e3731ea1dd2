//! The reduced echelon form of what the sweeps leave in the free columns, held as dense rows.

use super::matrix::{NONE, Rows};
use crate::engine::linear::kernel::{Column, Factors, Kernel, LANES};
use crate::engine::{Result, work};

/// The pivots that one block gave, as leading columns and rows. Each row is zero in the leading columns of the others
/// and of all earlier batches.
type Batch = Vec<(usize, Vec<i32>)>;

pub(super) struct Echelon {
    kernel: Kernel,
    /// 0, 1, 2, …: the pattern of a dense row.
    columns: Vec<u32>,
    batches: Vec<Batch>,
}

/// The first `count` lanes of a block, as rows of field elements.
pub(super) fn lanes(kernel: Kernel, block: &[Column], count: usize) -> Vec<Vec<i32>> {
    let mut rows = vec![vec![0; block.len()]; count];
    kernel.vectorised(
        #[inline(always)]
        || {
            for (column, sums) in block.iter().enumerate() {
                if !sums.is_empty() {
                    let mut residues = kernel.residues(sums);
                    for residue in &mut residues {
                        *residue = kernel.k.centre(*residue);
                    }
                    for (row, residue) in rows.iter_mut().zip(residues) {
                        row[column] = residue;
                    }
                }
            }
        },
    );
    rows
}

impl Echelon {
    pub(super) fn new(kernel: Kernel, width: usize) -> Self {
        Self {
            kernel,
            columns: (0..width as u32).collect(),
            batches: Vec::new(),
        }
    }

    pub(super) fn batches(&self) -> usize {
        self.batches.len()
    }

    pub(super) fn rank(&self) -> usize {
        self.batches.iter().map(Vec::len).sum()
    }

    /// Reduces a block by the batches from `first` on.
    pub(super) fn reduce(&self, block: &mut [Column], first: usize) -> Result<()> {
        for pivots in self.batches[first..]
            .iter()
            .flat_map(|batch| batch.chunks(self.kernel.depth()))
        {
            work::poll()?;
            let start = pivots.iter().map(|pivot| pivot.0).min().unwrap_or(0);
            let (factors, rows): (Vec<Factors>, Vec<&[i32]>) = pivots
                .iter()
                .map(|(lead, row)| (self.kernel.cancelling(&block[*lead]), &row[start..]))
                .filter(|(factors, _)| *factors != [0; LANES])
                .unzip();
            self.kernel
                .apply(block, &self.columns[start..], &rows, &factors);
        }
        Ok(())
    }

    /// Takes the new pivots from a reduced block, and returns the lanes that did not depend on earlier ones.
    pub(super) fn extend(&mut self, block: &[Column]) -> Result<Vec<usize>> {
        let kernel = self.kernel;
        let k = self.kernel.k;
        let mut batch = Batch::new();
        let mut independent = Vec::new();
        for (lane, mut row) in lanes(kernel, block, LANES).into_iter().enumerate() {
            // Each pivot is zero under the earlier leads only, so the factors come from a triangular system.
            let mut terms: Vec<(i32, &[i32])> = Vec::new();
            for (lead, pivot) in &batch {
                let entry = terms.iter().fold(row[*lead], |entry, (factor, row)| {
                    k.centre(entry + k.product(*factor, row[*lead]))
                });
                terms.extend((entry != 0).then_some((-entry, &pivot[..])));
            }
            if !terms.is_empty() {
                kernel.combine(&mut row, &terms);
            }
            let Some(lead) = row.iter().position(|&entry| entry != 0) else {
                continue;
            };
            let inverse = k.inverse(row[lead]);
            kernel.vectorised(
                #[inline(always)]
                || {
                    for entry in &mut row[lead..] {
                        *entry = k.product(*entry, inverse);
                    }
                },
            );
            batch.push((lead, row));
            independent.push(lane);
        }
        for place in (0..batch.len()).rev() {
            let (earlier, later) = batch.split_at_mut(place + 1);
            let (start, row) = &mut earlier[place];
            let terms: Vec<(i32, &[i32])> = later
                .iter()
                .map(|(lead, pivot)| (-row[*lead], &pivot[*start..]))
                .filter(|term| term.0 != 0)
                .collect();
            if !terms.is_empty() {
                kernel.combine(&mut row[*start..], &terms);
            }
        }
        if !batch.is_empty() {
            work::reserve((self.rank() + LANES) * block.len() * 8)?;
            self.batches.push(batch);
        }
        Ok(independent)
    }

    /// Back-substitutes, and returns the rows from left to right with their leading columns.
    pub(super) fn into_reduced_rows(mut self) -> Result<Vec<(Option<usize>, Vec<i32>)>> {
        work::spend(self.rank() * self.batches.len() * self.columns.len() / 4)?;
        let substitute = |place: usize| {
            let batch = &self.batches[place];
            let mut block = vec![Column::default(); self.columns.len()];
            for (column, sums) in block.iter_mut().enumerate() {
                sums.0
                    .iter_mut()
                    .zip(batch)
                    .for_each(|(sum, (_, row))| *sum = row[column].into());
            }
            self.reduce(&mut block, place + 1)?;
            Ok(batch
                .iter()
                .map(|pivot| pivot.0)
                .zip(lanes(self.kernel, &block, batch.len()))
                .collect::<Batch>())
        };
        let reduced = work::parallel_map(
            (0..self.batches.len().saturating_sub(1)).collect(),
            substitute,
        )?;
        let mut rows: Vec<_> = reduced
            .into_iter()
            .chain(self.batches.pop())
            .flatten()
            .map(|(lead, row)| (Some(lead), row))
            .collect();
        rows.sort_by_key(|row| row.0);
        Ok(rows)
    }
}

/// Turns dense rows over the `free` columns into tails. Rows that fill a good part of the columns in use share them as
/// their support; the others keep their nonzero entries only.
pub(super) fn compress(
    rows: Vec<(Option<usize>, Vec<i32>)>,
    free: &[u32],
    useful: Vec<usize>,
) -> Rows<i32> {
    let start = |lead: Option<usize>| lead.map_or(0, |lead| lead + 1);
    let in_use = |is_counted: &dyn Fn(usize) -> bool| -> Vec<usize> {
        let mut any = vec![0; free.len()];
        for (_, (lead, row)) in rows.iter().enumerate().filter(|(i, _)| is_counted(*i)) {
            any[start(*lead)..]
                .iter_mut()
                .zip(&row[start(*lead)..])
                .for_each(|(any, entry)| *any |= entry);
        }
        (0..free.len()).filter(|&column| any[column] != 0).collect()
    };
    let skipped = |support: &[usize], lead| support.partition_point(|&column| column < start(lead));
    let all = in_use(&|_| true);
    let is_full = |(lead, row): &(Option<usize>, Vec<i32>)| {
        5 * row[start(*lead)..]
            .iter()
            .filter(|&&entry| entry != 0)
            .count()
            > all.len() - skipped(&all, *lead)
    };
    let is_dense: Vec<bool> = rows.iter().map(is_full).collect();
    let shared = if is_dense.contains(&false) {
        in_use(&|i| is_dense[i])
    } else {
        all
    };

    let mut result = Rows::new(useful);
    result.layout.is_blocked = true;
    result
        .layout
        .supports
        .push(shared.iter().map(|&column| free[column]).collect());
    for ((lead, row), is_dense) in rows.into_iter().zip(is_dense) {
        let lead_column = lead.map_or(NONE, |lead| free[lead]);
        if is_dense {
            result.layout.rows.push((lead_column, 0));
            result.tails.push(
                shared[skipped(&shared, lead)..]
                    .iter()
                    .map(|&column| row[column])
                    .collect(),
            );
        } else {
            let (columns, tail) = (start(lead)..row.len())
                .filter(|&i| row[i] != 0)
                .map(|i| (free[i], row[i]))
                .unzip();
            result.push(lead_column, columns, tail);
        }
    }
    result
}
