//! The reduced echelon form of what the sweeps leave in the free columns, held as dense rows.

use super::dense::{self, DenseRow};
use crate::engine::linear::kernel::{Column, Kernel, LANES};
use crate::engine::{Result, work};

/// A row whose first nonzero entry is a 1 at `lead`.
struct Pivot {
    lead: usize,
    row: Vec<i32>,
}

/// The pivots that one block gave. Each is zero in the leading columns of the others, and in those
/// of all earlier batches.
type Batch = Vec<Pivot>;

pub(super) struct Echelon {
    kernel: Kernel,
    /// 0, 1, 2, …: the pattern of a dense row.
    columns: Vec<u32>,
    batches: Vec<Batch>,
    /// The highest rank that the size of the matrix allows.
    full_rank: usize,
}

impl Echelon {
    /// An empty echelon form, for a matrix of this size.
    pub(super) fn new(kernel: Kernel, height: usize, width: usize) -> Self {
        Self {
            kernel,
            columns: (0..width as u32).collect(),
            batches: Vec::new(),
            full_rank: height.min(width),
        }
    }

    pub(super) fn batches(&self) -> usize {
        self.batches.len()
    }

    pub(super) fn rank(&self) -> usize {
        self.batches.iter().map(Vec::len).sum()
    }

    /// Whether no further row can be independent.
    pub(super) fn has_full_rank(&self) -> bool {
        debug_assert!(self.rank() <= self.full_rank);
        self.rank() == self.full_rank
    }

    /// Reduces a block by the batches from `first` on.
    pub(super) fn reduce(&self, block: &mut [Column], first: usize) -> Result<()> {
        let depth = self.kernel.depth();
        let mut factors = Vec::with_capacity(depth);
        let mut rows = Vec::with_capacity(depth);
        for batch in &self.batches[first..] {
            // No pivot of a batch changes the factor of another, so several go in one pass.
            for pivots in batch.chunks(depth) {
                work::poll()?;
                let start = pivots.iter().map(|pivot| pivot.lead).min().unwrap_or(0);
                factors.clear();
                rows.clear();
                for pivot in pivots {
                    let cancelling = self.kernel.cancelling(&block[pivot.lead]);
                    if cancelling != [0; LANES] {
                        factors.push(cancelling);
                        rows.push(&pivot.row[start..]);
                    }
                }
                self.kernel
                    .apply(block, &self.columns[start..], &rows, &factors);
            }
        }
        Ok(())
    }

    /// Takes the new pivots from a block that is reduced by all batches. Returns the lanes that did
    /// not depend on earlier ones, rising.
    pub(super) fn extend(&mut self, block: &[Column]) -> Result<Vec<usize>> {
        let mut batch = Batch::new();
        let mut independent = Vec::new();
        let rows = dense::lanes(self.kernel, block, LANES);
        for (lane, mut row) in rows.into_iter().enumerate() {
            self.reduce_row(&mut row, &batch);
            if let Some(pivot) = self.normalise(row) {
                batch.push(pivot);
                independent.push(lane);
            }
        }
        self.interreduce(&mut batch);
        if !batch.is_empty() {
            // Back-substitution holds each entry twice.
            work::reserve((self.rank() + LANES) * block.len() * 2 * size_of::<i32>())?;
            self.batches.push(batch);
        }
        Ok(independent)
    }

    /// Reduces a row by pivots that are each zero only in the leading columns of those before.
    fn reduce_row(&self, row: &mut [i32], pivots: &[Pivot]) {
        let k = self.kernel.k;
        // The factors come from a triangular system, and then one pass over the row adds them all.
        let mut terms: Vec<(i32, &[i32])> = Vec::new();
        for pivot in pivots {
            let mut entry = row[pivot.lead];
            for &(factor, earlier) in &terms {
                entry = k.centre(entry + k.product(factor, earlier[pivot.lead]));
            }
            if entry != 0 {
                terms.push((-entry, &pivot.row));
            }
        }
        if !terms.is_empty() {
            self.kernel.combine(row, &terms);
        }
    }

    /// Divides a row by its first nonzero entry, if it has one.
    fn normalise(&self, mut row: Vec<i32>) -> Option<Pivot> {
        let k = self.kernel.k;
        let lead = row.iter().position(|&entry| entry != 0)?;
        let inverse = k.inverse(row[lead]);
        self.kernel.vectorised(
            #[inline(always)]
            || {
                for entry in &mut row[lead..] {
                    *entry = k.product(*entry, inverse);
                }
            },
        );
        Some(Pivot { lead, row })
    }

    /// Makes each pivot zero in the leading columns of those after it too.
    fn interreduce(&self, pivots: &mut [Pivot]) {
        for place in (0..pivots.len()).rev() {
            let (earlier, later) = pivots.split_at_mut(place + 1);
            let pivot = &mut earlier[place];
            let mut terms = Vec::new();
            for other in later.iter() {
                let entry = pivot.row[other.lead];
                if entry != 0 {
                    terms.push((-entry, &other.row[pivot.lead..]));
                }
            }
            if !terms.is_empty() {
                self.kernel.combine(&mut pivot.row[pivot.lead..], &terms);
            }
        }
    }

    /// One batch, reduced by all later ones.
    fn back_substitute(&self, place: usize) -> Result<Batch> {
        let batch = &self.batches[place];
        let mut block = vec![Column::default(); self.columns.len()];
        for (column, sums) in block.iter_mut().enumerate() {
            for (sum, pivot) in sums.lanes.iter_mut().zip(batch) {
                *sum = pivot.row[column].into();
            }
        }
        self.reduce(&mut block, place + 1)?;
        let rows = dense::lanes(self.kernel, &block, batch.len());
        let leads = batch.iter().map(|pivot| pivot.lead);
        Ok(leads
            .zip(rows)
            .map(|(lead, row)| Pivot { lead, row })
            .collect())
    }

    /// The rows of the reduced echelon form, from left to right.
    pub(super) fn into_reduced_rows(mut self) -> Result<Vec<DenseRow>> {
        work::spend(self.rank() * self.batches.len() * self.columns.len() / 4)?;
        // The last batch is reduced as it stands.
        let unreduced = (0..self.batches.len().saturating_sub(1)).collect();
        let mut batches = work::parallel_map(unreduced, |place| self.back_substitute(place))?;
        batches.extend(self.batches.pop());

        let mut rows = Vec::new();
        for pivot in batches.into_iter().flatten() {
            rows.push(DenseRow {
                lead: Some(pivot.lead),
                entries: pivot.row,
            });
        }
        rows.sort_by_key(|row| row.lead);
        Ok(rows)
    }
}
