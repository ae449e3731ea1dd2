//! Vectors, indexed by the signs and sizes of their entries.
//!
//! A vector g *conforms* to s if each entry of g lies between 0 and that of s. For each coordinate
//! and each size of entry, the index has a bit for every vector that lies in that range. So one
//! operation on a few words asks a question of a whole block of vectors.

use std::ops::Range;

const WORDS: usize = 4;
const BLOCK: usize = WORDS * u64::BITS as usize;

/// Sizes keep this many bits after the leading one. The smallest stay exact.
const PRECISION: u32 = 4;

/// A bit for each vector of a block.
type Bits = [u64; WORDS];

/// The number of a size's class. It rises with the size.
#[inline(always)]
fn class_of(size: u32) -> u32 {
    let dropped = (size | 1 << PRECISION).ilog2() - PRECISION;
    (size >> dropped) + (dropped << PRECISION)
}

/// The rows of a block that belong to one coordinate.
#[derive(Clone, Copy)]
struct Scale {
    /// The row for the entry 0. Those for negative entries precede it, and the others follow.
    zero: u32,
    /// The last class, which takes all greater sizes too.
    top: u32,
}

impl Scale {
    #[inline(always)]
    fn row(self, entry: i32) -> u32 {
        let class = class_of(entry.unsigned_abs()).min(self.top);
        if entry < 0 {
            self.zero - class
        } else {
            self.zero + class
        }
    }
}

pub(super) struct ConformalIndex {
    width: usize,
    /// One for each of the leading coordinates that are indexed.
    scales: Vec<Scale>,
    rows_in_block: usize,
    /// The vectors, side by side.
    entries: Vec<i32>,
    /// The blocks, side by side.
    bits: Vec<Bits>,
}

impl ConformalIndex {
    /// Indexes one leading coordinate for each size, up to which its entries are told apart.
    pub(super) fn new(width: usize, sizes: impl Iterator<Item = u32>) -> Self {
        let mut scales = Vec::new();
        let mut rows = 0;
        for size in sizes {
            let top = class_of(size.max(1));
            scales.push(Scale {
                zero: rows + top,
                top,
            });
            rows += 2 * top + 1;
        }
        Self {
            width,
            scales,
            rows_in_block: rows as usize,
            entries: Vec::new(),
            bits: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len() / self.width
    }

    #[inline(always)]
    pub(super) fn vector(&self, element: usize) -> &[i32] {
        &self.entries[element * self.width..][..self.width]
    }

    pub(super) fn push(&mut self, vector: impl Iterator<Item = i32>) {
        let element = self.len();
        self.entries.extend(vector);
        let start = element / BLOCK * self.rows_in_block;
        self.bits.resize(start + self.rows_in_block, [0; WORDS]);
        let block = &mut self.bits[start..];
        for (scale, &entry) in self
            .scales
            .iter()
            .zip(&self.entries[element * self.width..])
        {
            let own = scale.row(entry);
            let first = if entry > 0 {
                own
            } else {
                scale.zero - scale.top
            };
            let last = if entry < 0 {
                own
            } else {
                scale.zero + scale.top
            };
            for row in &mut block[first as usize..=last as usize] {
                row[element % BLOCK / 64] |= 1 << (element % 64);
            }
        }
    }

    /// The rows of the vectors that have nowhere the opposite sign to these leading entries.
    pub(super) fn orthant_rows(&self, entries: &[i32], rows: &mut Vec<u32>) {
        let signed = self.scales.iter().zip(entries).filter(|(_, e)| **e != 0);
        rows.clear();
        rows.extend(signed.map(|(scale, entry)| scale.row(entry.signum() * i32::MAX)));
    }

    /// Whether one of the first `count` vectors conforms to `target` in the indexed coordinates.
    /// `rows` is room to work in.
    #[inline(always)]
    pub(super) fn has_conforming(&self, target: &[i32], count: usize, rows: &mut Vec<u32>) -> bool {
        rows.clear();
        rows.extend(self.scales.iter().zip(target).map(|(s, &e)| s.row(e)));
        let target = &target[..rows.len()];
        self.any(
            rows,
            0..count,
            #[inline(always)]
            |element| conforms(self.vector(element), target),
        )
    }

    /// Calls `accepts` on the elements of a range that are in all the rows, until it takes one.
    #[inline(always)]
    pub(super) fn any(
        &self,
        rows: &[u32],
        range: Range<usize>,
        mut accepts: impl FnMut(usize) -> bool,
    ) -> bool {
        for number in range.start / BLOCK..range.end.div_ceil(BLOCK) {
            let block = &self.bits[number * self.rows_in_block..];
            let mut common = [u64::MAX; WORDS];
            for &row in rows {
                let row = &block[row as usize];
                common = std::array::from_fn(|word| common[word] & row[word]);
            }
            if common == [0; WORDS] {
                continue;
            }
            for (first, mut word) in (number * BLOCK..).step_by(64).zip(common) {
                word &= bits_below(range.end, first) & !bits_below(range.start, first);
                while word != 0 {
                    if accepts(first + word.trailing_zeros() as usize) {
                        return true;
                    }
                    word &= word - 1;
                }
            }
        }
        false
    }
}

/// In the word that starts with the element `first`, the bits of the elements before `end`.
#[inline(always)]
fn bits_below(end: usize, first: usize) -> u64 {
    match end.saturating_sub(first) {
        count @ ..64 => (1 << count) - 1,
        _ => u64::MAX,
    }
}

#[inline(always)]
fn conforms(vector: &[i32], target: &[i32]) -> bool {
    let mut all = true;
    for (&entry, &bound) in vector.iter().zip(target) {
        all &= (bound.min(0) <= entry) & (entry <= bound.max(0));
    }
    all
}
