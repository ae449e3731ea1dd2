//! Elimination in blocks of sixteen rows, modulo a word-sized prime.
//!
//! Each block is swept through the known pivots, and what is left of it extends an echelon form.
//! Exact elimination does so with every row. Most rows reduce to zero, so random elimination
//! takes random combinations of the rows instead, and stops once enough of them in a row vanish.
//!
//! With several threads, a round of blocks is reduced at once. The blocks then extend the echelon
//! form in turn, and any that one thread would not have loaded are dropped. So the outcome and the
//! counted work are the same on any number of threads.

use std::cmp::Reverse;

use super::dense::{self, DenseRow};
use super::echelon::Echelon;
use super::rows::{Goal, Rows};
use super::shape::Shape;
use super::sweep::{Load, Sweep, Swept};
use crate::engine::linear::kernel::{Kernel, LANES};
use crate::engine::{Result, work};

/// Up to this many entries in all blocks together, exact elimination takes too little time to be
/// worth a result that is only probable.
const EXACT_ENTRIES: usize = 1 << 19;

/// Up to this many entries in one block, threads are not worth waking.
const SERIAL_ENTRIES: usize = 30_000;

/// Random elimination stops too early less than once in ten to this power.
const CERTAIN_DIGITS: f64 = 18.0;

/// A combination takes about this many rows at least, so that the sixteen of a block are likely to
/// be independent.
const FEWEST_COMBINED_ROWS: usize = 6 * LANES;

/// At this stride, forming the combinations is already a small part of a sweep.
const WIDEST_STRIDE: usize = 16;

/// The seed is a hash of the first few entries of the first few rows, which is quick to take.
const SEED_ROWS: usize = 64;
const SEED_ENTRIES: usize = 8;

/// 2⁶⁴ divided by the golden ratio, the usual multiplier of a multiplicative hash.
const SEED_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) fn eliminate(
    kernel: Kernel,
    shape: &Shape,
    tails: &[Vec<i32>],
    goal: Goal,
) -> Result<Rows<i32>> {
    let sweep = Sweep::new(kernel, shape, tails);
    match goal {
        Goal::Remainders => remainders(&sweep),
        Goal::ProbableEchelon if is_random_quicker(&sweep) => random_echelon(sweep),
        Goal::ProbableEchelon | Goal::Echelon => exact_echelon(sweep),
    }
}

fn remainders(sweep: &Sweep<'_>) -> Result<Rows<i32>> {
    let shape = sweep.shape;
    let order: Vec<usize> = (0..shape.rows.len()).collect();
    work::spend(order.len().div_ceil(LANES) * sweep.entries)?;
    work::reserve(order.len() * shape.free.len() * size_of::<i32>())?;
    let blocks = work::parallel_map(order.chunks(LANES).collect(), |rows: &[usize]| {
        let swept = sweep.reduce(Load::Rows(rows))?;
        Ok(dense::lanes(sweep.kernel, &swept.block, rows.len()))
    })?;
    let rows = blocks.into_iter().flatten().map(DenseRow::bare).collect();
    Ok(dense::compress(rows, &shape.free))
}

fn exact_echelon(sweep: Sweep<'_>) -> Result<Rows<i32>> {
    let shape = sweep.shape;
    let order = shape.rightmost_first(sweep.tails);
    let blocks: Vec<&[usize]> = order.chunks(LANES).collect();
    // Blocks take unequal times, and hardly any is dropped, so each thread gets two.
    let blocks_per_round = match threads(&sweep) {
        1 => 1,
        threads => 2 * threads,
    };
    let mut echelon = Echelon::new(sweep.kernel, shape.rows.len(), shape.free.len());
    let mut useful = Vec::new();
    for round in blocks.chunks(blocks_per_round) {
        if echelon.has_full_rank() {
            break;
        }
        let loads = round.iter().copied().map(Load::Rows).collect();
        for (rows, block) in round.iter().zip(reduce_round(&sweep, &echelon, loads)?) {
            let independent = block.extend(&mut echelon)?;
            useful.extend(independent.iter().map(|&lane| rows[lane]));
            if echelon.has_full_rank() {
                break;
            }
        }
    }
    // Back-substitution can use the sweep's memory.
    drop(sweep);
    let rows = dense::compress(echelon.into_reduced_rows()?, &shape.free);
    Ok(Rows { useful, ..rows })
}

fn random_echelon(sweep: Sweep<'_>) -> Result<Rows<i32>> {
    let shape = sweep.shape;
    let order = in_batches(shape, sweep.tails);
    let seed = seed(&sweep);
    let blocks_per_round = threads(&sweep);
    let mut sampling = Sampling::new(order.len(), needed_zeros(sweep.kernel));
    let mut echelon = Echelon::new(sweep.kernel, shape.rows.len(), shape.free.len());
    while !sampling.is_done() && !echelon.has_full_rank() {
        let stride = sampling.stride;
        let load = |block: usize| Load::Combinations {
            rows: &order,
            stride,
            seed: seed.wrapping_add(block as u64),
        };
        let round = sampling.blocks..sampling.blocks + blocks_per_round;
        for block in reduce_round(&sweep, &echelon, round.map(load).collect())? {
            sampling.record(&block.extend(&mut echelon)?);
            if sampling.stride != stride || sampling.is_done() || echelon.has_full_rank() {
                break;
            }
        }
    }
    // Back-substitution can use the sweep's memory.
    drop(sweep);
    let mut rows = dense::compress(echelon.into_reduced_rows()?, &shape.free);
    rows.caveats.probable = true;
    Ok(rows)
}

/// How many of the rows go into the random combinations, and when to stop.
///
/// While every combination is independent of those before, a part of the rows serves as well as
/// all, and is quicker to combine. But only combinations of all rows show that none is missing.
struct Sampling {
    /// The next block combines one row in this many.
    stride: usize,
    /// The stride to go on to while all goes well.
    widest_stride: usize,
    /// The blocks so far.
    blocks: usize,
    /// How many combinations of all rows have vanished since the last that did not.
    zeros: usize,
    needed_zeros: usize,
}

impl Sampling {
    fn new(rows: usize, needed_zeros: usize) -> Self {
        Self {
            stride: 1,
            widest_stride: (rows / FEWEST_COMBINED_ROWS).clamp(1, WIDEST_STRIDE),
            blocks: 0,
            zeros: 0,
            needed_zeros,
        }
    }

    fn is_done(&self) -> bool {
        self.zeros >= self.needed_zeros
    }

    /// Takes note of which lanes of a block, rising, gave new pivots.
    fn record(&mut self, independent: &[usize]) {
        self.blocks += 1;
        if independent.len() == LANES {
            self.zeros = 0;
            // A change of stride drops the rest of a round, so it waits for the end of a pair.
            if self.blocks.is_multiple_of(2) {
                self.stride = self.widest_stride;
            }
        } else if self.stride > 1 {
            // This part of the rows is used up, which says nothing of the others.
            self.widest_stride = self.stride / 2;
            self.stride = 1;
        } else if let Some(last) = independent.last() {
            self.zeros = LANES - 1 - last;
        } else {
            self.zeros += LANES;
        }
        debug_assert!(self.stride >= 1 && self.widest_stride >= 1);
    }
}

/// A block that is reduced by the known pivots, and by the echelon form as it was before its round.
struct Pending {
    swept: Swept,
    /// The batches that the echelon form had then.
    known_batches: usize,
}

impl Pending {
    /// Adds the block to the echelon form, and returns the lanes that gave new pivots.
    fn extend(mut self, echelon: &mut Echelon) -> Result<Vec<usize>> {
        let block = &mut self.swept.block;
        work::spend(self.swept.work + echelon.rank() * block.len() / 2)?;
        echelon.reduce(block, self.known_batches)?;
        echelon.extend(block)
    }
}

/// Reduces several blocks, on all threads.
fn reduce_round(
    sweep: &Sweep<'_>,
    echelon: &Echelon,
    loads: Vec<Load<'_>>,
) -> Result<Vec<Pending>> {
    work::parallel_map(loads, |load| {
        let mut swept = sweep.reduce(load)?;
        echelon.reduce(&mut swept.block, 0)?;
        Ok(Pending {
            swept,
            known_batches: echelon.batches(),
        })
    })
}

fn threads(sweep: &Sweep<'_>) -> usize {
    if sweep.entries > SERIAL_ENTRIES {
        work::threads()
    } else {
        1
    }
}

/// How many combinations in a row must vanish. While a row is missing from the echelon form, each
/// does so at most once in p.
fn needed_zeros(kernel: Kernel) -> usize {
    let digits_of_p = f64::from(kernel.k.modulus()).log10();
    (CERTAIN_DIGITS / digits_of_p).ceil() as usize
}

/// Whether the matrix is large, with clearly more rows than it takes combinations to stop.
fn is_random_quicker(sweep: &Sweep<'_>) -> bool {
    let rows = sweep.shape.rows.len();
    rows > 2 * LANES + needed_zeros(sweep.kernel) && sweep.entries * rows / LANES > EXACT_ENTRIES
}

/// The numbers of the rows, in the order that [`Load::Combinations`] asks for.
fn in_batches(shape: &Shape, tails: &[Vec<i32>]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..shape.rows.len()).collect();
    order.sort_by_key(|&i| {
        let row = &shape.rows[i];
        (row.pattern, Reverse(row.tail(tails).len()))
    });
    order
}

/// A seed that depends on the matrix alone, so that a run can be repeated.
fn seed(sweep: &Sweep<'_>) -> u64 {
    let mut seed = sweep.entries as u64;
    for row in sweep.shape.rows.iter().take(SEED_ROWS) {
        for &c in row.tail(sweep.tails).iter().take(SEED_ENTRIES) {
            seed = seed.wrapping_mul(SEED_MULTIPLIER).wrapping_add(c as u64);
        }
    }
    seed
}
