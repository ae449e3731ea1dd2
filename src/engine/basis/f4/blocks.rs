//! Reduces blocks of sixteen rows by the known pivots, modulo a word-sized prime.
//!
//! The sweep goes from left to right. A pivot's multiple need not be added until the sweep reaches the first reducible
//! column of its tail, so pivots with the same pattern wait in a batch and go through the kernel together.

use std::sync::{Mutex, PoisonError};

use super::Goal;
use super::echelon::{self, Echelon};
use super::matrix::{NONE, Row, Rows, Shape};
use crate::engine::linear::kernel::{Column, DEPTH, Factors, Kernel, LANES};
use crate::engine::{Result, work};

/// Rows with one pattern, longest first, and their factors.
struct Batch<'a> {
    pattern: u32,
    count: usize,
    tails: [&'a [i32]; DEPTH],
    factors: [Factors; DEPTH],
    /// The length of the last row that joined. A longer one could be due sooner, so it may not join.
    shortest: usize,
    /// The next batch that is due at the same column.
    next: u32,
}

impl<'a> Batch<'a> {
    fn new(pattern: u32) -> Self {
        Self {
            pattern,
            count: 0,
            tails: [&[]; DEPTH],
            factors: [[0; LANES]; DEPTH],
            shortest: usize::MAX,
            next: NONE,
        }
    }

    #[inline(always)]
    fn push(&mut self, sweep: &Sweep<'a>, sums: &mut [Column], tail: &'a [i32], factors: Factors) {
        self.tails[self.count] = tail;
        self.factors[self.count] = factors;
        self.count = self.count + 1;
        self.shortest = tail.len();
        if self.count == sweep.kernel.depth() {
            self.flush(sweep, sums);
        }
    }

    /// The tails end together, so each stretch of columns is applied with the rows that have begun by then.
    fn flush(&mut self, sweep: &Sweep<'_>, sums: &mut [Column]) {
        let count = std::mem::take(&mut self.count);
        for last in 0..count {
            let length = self.tails[last].len();
            let stretch = length
                - if last + 1 < count {
                    self.tails[last + 1].len()
                } else {
                    0
                };
            if stretch > 0 {
                let columns = &sweep.shape.columns(self.pattern, length)[..stretch];
                sweep
                    .kernel
                    .apply(sums, columns, &self.tails[..=last], &self.factors);
                self.tails[..=last]
                    .iter_mut()
                    .for_each(|tail| *tail = &tail[stretch..]);
            }
        }
    }
}

/// Left empty by each sweep.
struct Workspace<'a> {
    sums: Vec<Column>,
    batches: Vec<Batch<'a>>,
    spare: Vec<u32>,
    /// By pattern, its open batch.
    batch_of: Vec<u32>,
    /// By column, and last for the end of the sweep, the first batch that is due.
    due: Vec<u32>,
}

struct Sweep<'a> {
    kernel: Kernel,
    shape: &'a Shape,
    tails: &'a [Vec<i32>],
    /// By pattern, whether several pivots have it.
    is_shared: Vec<bool>,
    workspaces: Mutex<Vec<Workspace<'a>>>,
}

/// What a block holds at the start.
#[derive(Clone, Copy)]
enum Load<'a> {
    /// These rows of the matrix, one to a lane.
    Rows(&'a [usize]),
    /// Random combinations of rows that are sorted for batching: of one run in every `stride`.
    Combinations {
        rows: &'a [usize],
        stride: usize,
        seed: u64,
    },
}

impl<'a> Sweep<'a> {
    fn tail(&self, row: &Row) -> &'a [i32] {
        &self.tails[row.element as usize]
    }

    /// Fills the lanes, and returns the first column that was touched.
    fn load(&self, sums: &mut [Column], load: Load<'_>) -> usize {
        let (numbers, stride, first) = match load {
            Load::Rows(rows) => (rows, 1, 0),
            Load::Combinations { rows, stride, seed } => (rows, stride, seed as usize % stride),
        };
        let rows = || {
            numbers
                .chunks(DEPTH)
                .skip(first)
                .step_by(stride)
                .flatten()
                .map(|&i| &self.shape.rows[i])
        };
        if let Load::Combinations { seed, .. } = load {
            let mut random = fastrand::Rng::with_seed(seed);
            let k = self.kernel.k;
            let mut batch = Batch::new(NONE);
            for row in rows() {
                if row.pattern != batch.pattern {
                    batch.flush(self, sums);
                    batch.pattern = row.pattern;
                }
                let mut factors = [0; LANES];
                factors.fill_with(|| {
                    k.centre(((u128::from(random.u64(..)) * k.modulus() as u128) >> 64) as i32)
                });
                sums[row.lead as usize]
                    .0
                    .iter_mut()
                    .zip(factors)
                    .for_each(|(sum, factor)| *sum += i64::from(factor));
                batch.push(self, sums, self.tail(row), factors);
            }
            batch.flush(self, sums);
        } else {
            for (lane, row) in rows().enumerate() {
                let tail = self.tail(row);
                let lead = (row.lead != NONE).then_some((&row.lead, &1));
                for (&column, &c) in self
                    .shape
                    .columns(row.pattern, tail.len())
                    .iter()
                    .zip(tail)
                    .chain(lead)
                {
                    sums[column as usize].0[lane] = c.into();
                }
            }
        }
        rows()
            .map(|row| self.shape.start(row, self.tail(row).len()))
            .min()
            .unwrap_or(NONE) as usize
    }

    /// The free columns of a block after reduction by the known pivots, and the entries that it took.
    fn reduce(&self, load: Load<'_>) -> Result<(Vec<Column>, usize)> {
        let width = self.shape.pivots.len();
        let spare = self
            .workspaces
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop();
        let mut workspace = spare.unwrap_or_else(|| Workspace {
            sums: vec![Column::default(); width],
            batches: Vec::new(),
            spare: Vec::new(),
            batch_of: vec![NONE; self.shape.patterns()],
            due: vec![NONE; width + 1],
        });
        let start = self.load(&mut workspace.sums, load).min(width);
        let mut entries = 0;
        for from in (start..width).step_by(2048) {
            work::poll()?;
            self.kernel.vectorised(
                #[inline(always)]
                || {
                    for column in from..width.min(from + 2048) {
                        entries += self.step(&mut workspace, column);
                    }
                },
            );
        }
        self.flush_due(&mut workspace, width);
        let free = self
            .shape
            .free
            .iter()
            .map(|&column| std::mem::take(&mut workspace.sums[column as usize]))
            .collect();
        self.workspaces
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(workspace);
        Ok((free, entries + 8 * (width - start)))
    }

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

    /// Clears one column, and returns the length of the pivot that it took.
    #[inline(always)]
    fn step(&self, workspace: &mut Workspace<'a>, column: usize) -> usize {
        let pivot = &self.shape.pivots[column];
        if pivot.element == NONE {
            return 0;
        }
        self.flush_due(workspace, column);
        let sums = &mut workspace.sums[column];
        if sums.is_empty() {
            return 0;
        }
        let factors = self.kernel.cancelling(&std::mem::take(sums));
        let tail = self.tail(pivot);
        let open = &mut workspace.batch_of[pivot.pattern as usize];
        let is_too_long = workspace
            .batches
            .get(*open as usize)
            .is_some_and(|batch| tail.len() > batch.shortest);
        if !self.is_shared[pivot.pattern as usize] || is_too_long {
            self.kernel.apply(
                &mut workspace.sums,
                self.shape.columns(pivot.pattern, tail.len()),
                &[tail],
                &[factors],
            );
            return tail.len();
        }
        if *open == NONE {
            *open = workspace.spare.pop().unwrap_or_else(|| {
                workspace.batches.push(Batch::new(NONE));
                workspace.batches.len() as u32 - 1
            });
            let batch = &mut workspace.batches[*open as usize];
            let due = (pivot.due as usize).min(workspace.sums.len());
            batch.pattern = pivot.pattern;
            batch.next = std::mem::replace(&mut workspace.due[due], *open);
        }
        workspace.batches[*open as usize].push(self, &mut workspace.sums, tail, factors);
        tail.len()
    }
}

/// Below this many entries in all blocks, exact elimination takes too little time to be worth a "probable".
const EXACT_ENTRIES: usize = 1 << 19;

pub(super) fn eliminate(
    kernel: Kernel,
    shape: &Shape,
    tails: &[Vec<i32>],
    goal: Goal,
) -> Result<Rows<i32>> {
    let mut uses = vec![0u32; shape.patterns()];
    let mut entries = shape.pivots.len();
    for pivot in shape.pivots.iter().filter(|pivot| pivot.element != NONE) {
        uses[pivot.pattern as usize] += 1;
        entries += tails[pivot.element as usize].len();
    }
    let is_shared = uses.into_iter().map(|uses| uses > 1).collect();
    let sweep = Sweep {
        kernel,
        shape,
        tails,
        is_shared,
        workspaces: Mutex::default(),
    };
    let mut order: Vec<usize> = (0..shape.rows.len()).collect();
    // Threads are worth waking for about this much work.
    let round = if entries > 30_000 { work::threads() } else { 1 };
    if goal == Goal::Remainders {
        work::spend(order.len().div_ceil(LANES) * entries)?;
        work::reserve(order.len() * shape.free.len() * 4)?;
        let remainders = |block: &[usize]| {
            Ok(echelon::lanes(
                kernel,
                &sweep.reduce(Load::Rows(block))?.0,
                block.len(),
            ))
        };
        let rows = work::parallel_map(order.chunks(LANES).collect(), remainders)?;
        return Ok(echelon::compress(
            rows.into_iter().flatten().map(|row| (None, row)).collect(),
            &shape.free,
            Vec::new(),
        ));
    }

    // A combination vanishes by chance at most once in p, so this many in a row do less than once in 10¹⁸.
    let needed_zeros = (18.0 / f64::from(kernel.k.modulus()).log10()).ceil() as usize;
    let is_random = goal == Goal::ProbableEchelon
        && order.len() > 2 * LANES + needed_zeros
        && entries * order.len() / LANES > EXACT_ENTRIES;
    let length = |i: usize| tails[shape.rows[i].element as usize].len();
    if is_random {
        work::rest_on_chance();
        order.sort_by_key(|&i| (shape.rows[i].pattern, std::cmp::Reverse(length(i))));
    } else {
        order.sort_by_key(|&i| (std::cmp::Reverse(shape.rows[i].lead), length(i)));
    }
    let sample = shape
        .rows
        .iter()
        .take(64)
        .flat_map(|row| tails[row.element as usize].iter().take(8));
    let seed = sample.fold(entries as u64, |seed, &c| {
        seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .wrapping_add(c as u64)
    });
    let load = |block: usize, stride: usize| match is_random {
        true => Some(Load::Combinations {
            rows: &order,
            stride,
            seed: seed.wrapping_add(block as u64),
        }),
        false => order.chunks(LANES).nth(block).map(Load::Rows),
    };

    // While every combination is new, a part of the rows serves as well as all. Only zeros from all rows count.
    let mut stride = 1;
    let mut thinnest = (order.len() / (6 * LANES)).clamp(1, 16);
    let mut echelon = Echelon::new(kernel, shape.free.len());
    let mut useful = Vec::new();
    let mut zeros = 0;
    let mut done = 0;
    while zeros < needed_zeros && echelon.rank() < order.len().min(shape.free.len()) {
        // Blocks are reduced ahead on the guess that the stride stays, and dropped if it does not. So the outcome is
        // the same on any number of threads.
        let ahead = if is_random || round == 1 {
            round
        } else {
            2 * round
        };
        let loads: Vec<Load<'_>> = (done..done + ahead)
            .map_while(|block| load(block, stride))
            .collect();
        if loads.is_empty() {
            break;
        }
        let known = echelon.batches();
        let reduced = work::parallel_map(loads.clone(), |load| {
            let (mut block, entries) = sweep.reduce(load)?;
            echelon.reduce(&mut block, 0)?;
            Ok((block, entries))
        })?;
        let guess = stride;
        for (load, (mut block, entries)) in loads.into_iter().zip(reduced) {
            work::spend(entries + echelon.rank() * block.len() / 2)?;
            echelon.reduce(&mut block, known)?;
            let lanes = echelon.extend(&block)?;
            done += 1;
            match load {
                Load::Rows(rows) => useful.extend(lanes.iter().map(|&lane| rows[lane])),
                _ if lanes.len() == LANES => {
                    (zeros, stride) = (0, if done % 2 == 0 { thinnest } else { stride })
                }
                _ if stride > 1 => (stride, thinnest) = (1, (stride / 2).max(1)),
                _ => zeros = lanes.last().map_or(zeros + LANES, |last| LANES - 1 - last),
            }
            if stride != guess
                || zeros >= needed_zeros
                || echelon.rank() == order.len().min(shape.free.len())
            {
                break;
            }
        }
    }
    drop(sweep);
    Ok(echelon::compress(
        echelon.into_reduced_rows()?,
        &shape.free,
        useful,
    ))
}
