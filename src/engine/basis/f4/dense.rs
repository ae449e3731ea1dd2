//! Dense rows over the free columns: how they come out of a block, and how they become tails.

use super::rows::{Elimination, Rows};
use super::shape::NONE;
use crate::engine::linear::kernel::{Column, Kernel};

/// A row shares the common support if it fills more than one in this many of its columns. It
/// gains by going through the kernel with others. But each zero that it carries brings a needless
/// column into later matrices, whose pivot brings more: at one in five they grew fortyfold.
const SHARING_SPARSITY: usize = 2;

/// A row with an entry for each free column.
pub(super) struct DenseRow {
    /// The place of the leading 1, or `None` for a bare tail.
    pub(super) lead: Option<usize>,
    pub(super) entries: Vec<i32>,
}

impl DenseRow {
    pub(super) fn bare(entries: Vec<i32>) -> Self {
        Self {
            lead: None,
            entries,
        }
    }

    fn tail_start(&self) -> usize {
        self.lead.map_or(0, |lead| lead + 1)
    }

    fn tail(&self) -> &[i32] {
        &self.entries[self.tail_start()..]
    }

    /// The part of a rising list of places that lies in the tail.
    fn places_in_tail<'a>(&self, places: &'a [usize]) -> &'a [usize] {
        let start = self.tail_start();
        &places[places.partition_point(|&place| place < start)..]
    }

    fn is_worth_sharing(&self, support: &[usize]) -> bool {
        let nonzero = self.tail().iter().filter(|&&entry| entry != 0).count();
        SHARING_SPARSITY * nonzero > self.places_in_tail(support).len()
    }
}

/// The first `count` lanes of a block, as rows of field elements.
pub(super) fn lanes(kernel: Kernel, block: &[Column], count: usize) -> Vec<Vec<i32>> {
    let mut rows = vec![vec![0; block.len()]; count];
    kernel.vectorised(
        #[inline(always)]
        || {
            for (column, sums) in block.iter().enumerate() {
                if sums.is_empty() {
                    continue;
                }
                let mut residues = kernel.residues(sums);
                for residue in &mut residues {
                    *residue = kernel.k.centre(*residue);
                }
                for (row, residue) in rows.iter_mut().zip(residues) {
                    row[column] = residue;
                }
            }
        },
    );
    rows
}

/// The places where one of the tails is nonzero, rising.
fn joint_support<'a>(rows: impl Iterator<Item = &'a DenseRow>, width: usize) -> Vec<usize> {
    let mut union = vec![0; width];
    for row in rows {
        for (bits, entry) in union[row.tail_start()..].iter_mut().zip(row.tail()) {
            *bits |= entry;
        }
    }
    (0..width).filter(|&place| union[place] != 0).collect()
}

/// Turns dense rows over the `free` columns into tails. Rows that fill a good part of the columns
/// in use share those as their support. The others keep only their nonzero entries.
pub(super) fn compress(rows: Vec<DenseRow>, free: &[u32]) -> Rows<i32> {
    debug_assert!(rows.iter().all(|row| row.entries.len() == free.len()));
    let in_use = joint_support(rows.iter(), free.len());
    let shares: Vec<bool> = rows
        .iter()
        .map(|row| row.is_worth_sharing(&in_use))
        .collect();
    let shared = if shares.contains(&false) {
        let sharing = (0..rows.len()).filter(|&i| shares[i]).map(|i| &rows[i]);
        joint_support(sharing, free.len())
    } else {
        in_use
    };

    let mut result = Rows::new(Elimination::Blocks);
    let support = result.add_support(shared.iter().map(|&place| free[place]).collect());
    for (row, shares) in rows.into_iter().zip(shares) {
        let lead = row.lead.map_or(NONE, |place| free[place]);
        let entries = &row.entries[..];
        if shares {
            let places = row.places_in_tail(&shared);
            let tail = places.iter().map(|&place| entries[place]).collect();
            result.push_on_support(lead, support, tail);
        } else {
            let (columns, tail) = (row.tail_start()..entries.len())
                .filter(|&place| entries[place] != 0)
                .map(|place| (free[place], entries[place]))
                .unzip();
            result.push(lead, columns, tail);
        }
    }
    result
}
