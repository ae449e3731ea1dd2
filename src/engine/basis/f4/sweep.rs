//! Reduces a block of sixteen rows by the known pivots, modulo a word-sized prime.
//!
//! The sweep goes from left to right. A pivot's multiple need not be added until the sweep reaches
//! the first reducible column of its tail, where it falls *due*. So pivots with the same pattern
//! wait in a batch, and go through the kernel together.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::shape::{NONE, Row, Shape};
use crate::engine::linear::kernel::{Column, DEPTH, Factors, Kernel, LANES};
use crate::engine::{Result, work};

/// The columns between two looks at the interrupt. A look is made outside the vectorised loop.
const COLUMNS_PER_POLL: usize = 2048;

/// The work counted for passing a column, apart from the entries of its pivot.
const COLUMN_WORK: usize = 8;

/// What a block holds at the start. Rows are given by their numbers in the shape.
#[derive(Clone, Copy)]
pub(super) enum Load<'a> {
    /// These rows, one to a lane.
    Rows(&'a [usize]),
    /// In each lane, a random combination of rows. The rows are sorted by pattern and then longest
    /// first. They are cut into runs of [`DEPTH`], and one run in every `stride` is taken.
    Combinations {
        rows: &'a [usize],
        stride: usize,
        seed: u64,
    },
}

/// A block after reduction by the known pivots.
pub(super) struct Swept {
    /// The free columns. All others are zero.
    pub(super) block: Vec<Column>,
    /// The work that it took. A sweep may run on any thread, so it is the caller who spends this.
    pub(super) work: usize,
}

/// Tails with one pattern, longest first, and the factors by which they are to be added.
struct Batch<'a> {
    pattern: u32,
    count: usize,
    tails: [&'a [i32]; DEPTH],
    factors: [Factors; DEPTH],
    /// The length of the last tail that joined. A longer one could be due sooner, so may not join.
    shortest: usize,
    /// The next batch that is due at the same column, or [`NONE`].
    next: u32,
}

impl<'a> Batch<'a> {
    fn new() -> Self {
        Self {
            pattern: NONE,
            count: 0,
            tails: [&[]; DEPTH],
            factors: [[0; LANES]; DEPTH],
            shortest: usize::MAX,
            next: NONE,
        }
    }

    /// Adds a tail, and applies the batch if that fills it.
    #[inline(always)]
    fn push(&mut self, sweep: &Sweep<'a>, sums: &mut [Column], tail: &'a [i32], factors: Factors) {
        debug_assert!(self.count == 0 || tail.len() <= self.shortest);
        self.tails[self.count] = tail;
        self.factors[self.count] = factors;
        self.count += 1;
        self.shortest = tail.len();
        if self.count == sweep.kernel.depth() {
            self.flush(sweep, sums);
        }
    }

    /// Adds the waiting multiples to `sums`, and empties the batch.
    ///
    /// The tails end in the same column but begin in different ones. So each stretch of columns,
    /// from one beginning to the next, is applied with the tails that have begun by then.
    fn flush(&mut self, sweep: &Sweep<'_>, sums: &mut [Column]) {
        let count = std::mem::take(&mut self.count);
        for last in 0..count {
            let length = self.tails[last].len();
            let next_length = if last + 1 < count {
                self.tails[last + 1].len()
            } else {
                0
            };
            let stretch = length - next_length;
            if stretch > 0 {
                let columns = &sweep.shape.columns(self.pattern, length)[..stretch];
                let begun = &mut self.tails[..=last];
                sweep.kernel.apply(sums, columns, begun, &self.factors);
                for tail in begun {
                    *tail = &tail[stretch..];
                }
            }
        }
    }
}

/// The memory of one sweep. Each sweep leaves it with zero sums and no open batch, for the next.
struct Workspace<'a> {
    /// By column.
    sums: Vec<Column>,
    batches: Vec<Batch<'a>>,
    /// The batches that are not in use.
    spare: Vec<u32>,
    /// By pattern, its open batch, or [`NONE`].
    batch_of: Vec<u32>,
    /// By column, and last for the end of the sweep, the first batch that is due, or [`NONE`].
    due: Vec<u32>,
}

impl Workspace<'_> {
    fn new(shape: &Shape) -> Self {
        Self {
            sums: vec![Column::default(); shape.width()],
            batches: Vec::new(),
            spare: Vec::new(),
            batch_of: vec![NONE; shape.patterns.len()],
            due: vec![NONE; shape.width() + 1],
        }
    }

    /// Opens a batch for the pattern of a pivot, due when that pivot is, and returns its number.
    #[inline(always)]
    fn open_batch(&mut self, pivot: &Row) -> u32 {
        let number = self.spare.pop().unwrap_or_else(|| {
            self.batches.push(Batch::new());
            self.batches.len() as u32 - 1
        });
        let due = (pivot.due as usize).min(self.sums.len());
        let batch = &mut self.batches[number as usize];
        debug_assert_eq!(batch.count, 0);
        batch.pattern = pivot.pattern;
        batch.next = std::mem::replace(&mut self.due[due], number);
        self.batch_of[pivot.pattern as usize] = number;
        number
    }
}

/// A matrix, made ready for any number of threads to sweep blocks through it.
pub(super) struct Sweep<'a> {
    pub(super) kernel: Kernel,
    pub(super) shape: &'a Shape,
    pub(super) tails: &'a [Vec<i32>],
    /// One for each column and for each entry in a pivot's tail: the most that a block can meet.
    pub(super) entries: usize,
    /// By pattern, whether several pivots have it.
    is_shared: Vec<bool>,
    idle_workspaces: Mutex<Vec<Workspace<'a>>>,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(kernel: Kernel, shape: &'a Shape, tails: &'a [Vec<i32>]) -> Self {
        let mut uses = vec![0u32; shape.patterns.len()];
        let mut entries = shape.width();
        for pivot in shape.pivots.iter().filter(|pivot| pivot.is_present()) {
            uses[pivot.pattern as usize] += 1;
            entries += pivot.tail(tails).len();
        }
        Self {
            kernel,
            shape,
            tails,
            entries,
            is_shared: uses.into_iter().map(|uses| uses > 1).collect(),
            idle_workspaces: Mutex::default(),
        }
    }

    /// Loads a block, and clears all its reducible columns.
    pub(super) fn reduce(&self, load: Load<'_>) -> Result<Swept> {
        let width = self.shape.width();
        let idle = self.idle_workspaces().pop();
        let mut workspace = idle.unwrap_or_else(|| Workspace::new(self.shape));
        let first_column = match load {
            Load::Rows(rows) => self.load_rows(&mut workspace.sums, rows),
            Load::Combinations { rows, stride, seed } => {
                self.load_combinations(&mut workspace.sums, rows, stride, seed)
            }
        };
        let start = width.min(first_column as usize);

        let mut entries = 0;
        for from in (start..width).step_by(COLUMNS_PER_POLL) {
            work::poll()?;
            self.kernel.vectorised(
                #[inline(always)]
                || {
                    for column in from..width.min(from + COLUMNS_PER_POLL) {
                        entries += self.clear_column(&mut workspace, column);
                    }
                },
            );
        }
        self.flush_due(&mut workspace, width);
        debug_assert_eq!(workspace.spare.len(), workspace.batches.len());

        let take = |&column: &u32| std::mem::take(&mut workspace.sums[column as usize]);
        let block = self.shape.free.iter().map(take).collect();
        self.idle_workspaces().push(workspace);
        Ok(Swept {
            block,
            work: entries + COLUMN_WORK * (width - start),
        })
    }

    fn idle_workspaces(&self) -> MutexGuard<'_, Vec<Workspace<'a>>> {
        self.idle_workspaces
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Carries out [`Load::Rows`], and returns the first column that was touched, or [`NONE`].
    fn load_rows(&self, sums: &mut [Column], rows: &[usize]) -> u32 {
        debug_assert!(rows.len() <= LANES);
        let mut start = NONE;
        for (lane, &i) in rows.iter().enumerate() {
            let row = &self.shape.rows[i];
            let tail = row.tail(self.tails);
            let columns = self.shape.columns(row.pattern, tail.len());
            for (&column, &c) in columns.iter().zip(tail) {
                sums[column as usize].lanes[lane] = c.into();
            }
            if row.lead != NONE {
                sums[row.lead as usize].lanes[lane] = 1;
            }
            start = start.min(self.shape.start(row, tail.len()));
        }
        start
    }

    /// Carries out [`Load::Combinations`], and returns the first column that was touched.
    fn load_combinations(
        &self,
        sums: &mut [Column],
        rows: &[usize],
        stride: usize,
        seed: u64,
    ) -> u32 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut batch = Batch::new();
        let mut start = NONE;
        let first_run = (seed % stride as u64) as usize;
        for &i in rows.chunks(DEPTH).skip(first_run).step_by(stride).flatten() {
            let row = &self.shape.rows[i];
            debug_assert_ne!(row.lead, NONE, "bare tails are never combined");
            if row.pattern != batch.pattern {
                batch.flush(self, sums);
                batch.pattern = row.pattern;
            }
            let factors = self.random_factors(&mut random);
            for (sum, factor) in sums[row.lead as usize].lanes.iter_mut().zip(factors) {
                *sum += i64::from(factor);
            }
            let tail = row.tail(self.tails);
            batch.push(self, sums, tail, factors);
            start = start.min(self.shape.start(row, tail.len()));
        }
        batch.flush(self, sums);
        start
    }

    fn random_factors(&self, random: &mut fastrand::Rng) -> Factors {
        let k = self.kernel.k;
        let mut factors = [0; LANES];
        for factor in &mut factors {
            // A random fraction of the modulus, which takes no division.
            let residue = (u128::from(random.u64(..)) * k.modulus() as u128) >> 64;
            *factor = k.centre(residue as i32);
        }
        factors
    }

    /// Applies and closes the batches that are due at a column.
    #[inline(always)]
    fn flush_due(&self, workspace: &mut Workspace<'a>, column: usize) {
        let mut due = std::mem::replace(&mut workspace.due[column], NONE);
        while let Some(batch) = workspace.batches.get_mut(due as usize) {
            batch.flush(self, &mut workspace.sums);
            workspace.batch_of[batch.pattern as usize] = NONE;
            workspace.spare.push(due);
            due = batch.next;
        }
    }

    /// Clears a column if it has a pivot. Returns the length of the tail that this took, or 0.
    #[inline(always)]
    fn clear_column(&self, workspace: &mut Workspace<'a>, column: usize) -> usize {
        let pivot = &self.shape.pivots[column];
        if !pivot.is_present() {
            return 0;
        }
        self.flush_due(workspace, column);
        let sums = &mut workspace.sums[column];
        if sums.is_empty() {
            return 0;
        }
        let factors = self.kernel.cancelling(&std::mem::take(sums));
        let tail = pivot.tail(self.tails);

        let mut open = workspace.batch_of[pivot.pattern as usize];
        let is_too_long = workspace
            .batches
            .get(open as usize)
            .is_some_and(|batch| tail.len() > batch.shortest);
        if !self.is_shared[pivot.pattern as usize] || is_too_long {
            let columns = self.shape.columns(pivot.pattern, tail.len());
            self.kernel
                .apply(&mut workspace.sums, columns, &[tail], &[factors]);
        } else {
            if open == NONE {
                open = workspace.open_batch(pivot);
            }
            workspace.batches[open as usize].push(self, &mut workspace.sums, tail, factors);
        }
        tail.len()
    }
}
