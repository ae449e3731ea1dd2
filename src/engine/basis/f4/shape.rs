//! A matrix without its coefficients.
//!
//! ```text
//!            reducible columns   free columns
//!   pivots  [        A         |      B      ]    A is upper triangular with a unit diagonal
//!   rows    [        C         |      D      ]    elimination gives D − C·A⁻¹·B
//! ```
//!
//! The two kinds of column stay interleaved, by falling monomial. A row holds no coefficients, only
//! the number of the element that it is a multiple of. Rows with one multiplier and one support
//! share their *pattern* of columns, and the tail of each lies in the last columns of the pattern.

use std::cmp::Reverse;

/// Stands for no column, element or pattern. It is past the end of every list, and to the right of
/// every column.
pub(super) const NONE: u32 = u32::MAX;

/// A multiple of a stored element.
#[derive(Debug, Clone, Copy)]
pub(super) struct Row {
    pub(super) element: u32,
    pub(super) pattern: u32,
    /// The column of the leading 1, or [`NONE`] for a bare tail.
    pub(super) lead: u32,
    /// For a pivot, the first reducible column in its tail, or [`NONE`].
    pub(super) due: u32,
}

impl Row {
    /// What a free column has in place of a pivot.
    pub(super) const ABSENT: Self = Self {
        element: NONE,
        pattern: NONE,
        lead: NONE,
        due: NONE,
    };

    #[inline(always)]
    pub(super) fn is_present(&self) -> bool {
        self.element != NONE
    }

    /// The coefficients after the leading 1, out of those of all elements.
    #[inline(always)]
    pub(super) fn tail<'a, E>(&self, tails: &'a [Vec<E>]) -> &'a [E] {
        &tails[self.element as usize]
    }
}

pub(super) struct Shape {
    /// Lists of rising columns.
    pub(super) patterns: Vec<Vec<u32>>,
    /// By column. A free column has [`Row::ABSENT`].
    pub(super) pivots: Vec<Row>,
    /// The rows to be reduced.
    pub(super) rows: Vec<Row>,
    /// The columns without a pivot, rising.
    pub(super) free: Vec<u32>,
}

/// The part of a matrix that reducing its rows can touch.
struct Reach {
    /// By column.
    is_reached: Vec<bool>,
    /// By pattern, the length of the longest tail that was met.
    lengths: Vec<usize>,
}

impl Reach {
    fn add(&mut self, shape: &Shape, row: &Row, length: usize) {
        let known = &mut self.lengths[row.pattern as usize];
        let new = length.saturating_sub(*known);
        for &column in &shape.columns(row.pattern, length)[..new] {
            self.is_reached[column as usize] = true;
        }
        *known += new;
        if row.lead != NONE {
            self.is_reached[row.lead as usize] = true;
        }
    }
}

impl Shape {
    /// The number of columns.
    pub(super) fn width(&self) -> usize {
        self.pivots.len()
    }

    /// The number of rows, pivots included.
    pub(super) fn height(&self) -> usize {
        self.rows.len() + self.width() - self.free.len()
    }

    /// The last `length` columns of a pattern.
    #[inline]
    pub(super) fn columns(&self, pattern: u32, length: usize) -> &[u32] {
        let pattern = &self.patterns[pattern as usize];
        &pattern[pattern.len() - length..]
    }

    /// The leftmost column of a row whose tail has `length` entries, or [`NONE`] if it is empty.
    pub(super) fn start(&self, row: &Row, length: usize) -> u32 {
        match self.columns(row.pattern, length).first() {
            Some(&first) => first.min(row.lead),
            None => row.lead,
        }
    }

    /// The numbers of the rows, in the order for exact elimination. Rows that start furthest to the
    /// right come first, since they give short pivots for the others to use.
    pub(super) fn rightmost_first<E>(&self, tails: &[Vec<E>]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        order.sort_by_key(|&i| {
            let row = &self.rows[i];
            (Reverse(row.lead), row.tail(tails).len())
        });
        order
    }

    fn reach<E>(&self, tails: &[Vec<E>]) -> Reach {
        let mut reach = Reach {
            is_reached: vec![false; self.width()],
            lengths: vec![0; self.patterns.len()],
        };
        for row in &self.rows {
            reach.add(self, row, row.tail(tails).len());
        }
        // A pivot reaches only columns to its right, so one pass is enough.
        for (column, pivot) in self.pivots.iter().enumerate() {
            if reach.is_reached[column] && pivot.is_present() {
                reach.add(self, pivot, pivot.tail(tails).len());
            }
        }
        reach
    }

    /// The part that the rows can reach, and the number that each column has there, or [`NONE`].
    pub(super) fn pruned<E>(&self, tails: &[Vec<E>]) -> (Self, Vec<u32>) {
        let reach = self.reach(tails);
        let mut new_column = vec![NONE; self.width()];
        let mut pivots = Vec::new();
        for (column, pivot) in self.pivots.iter().enumerate() {
            if reach.is_reached[column] {
                new_column[column] = pivots.len() as u32;
                pivots.push(pivot);
            }
        }

        // Every pattern that no tail needs becomes pattern 0, which is empty.
        let mut patterns = vec![Vec::new()];
        let mut new_pattern = vec![0; self.patterns.len()];
        for (pattern, &length) in reach.lengths.iter().enumerate() {
            if length > 0 {
                new_pattern[pattern] = patterns.len() as u32;
                let columns = self.columns(pattern as u32, length).iter();
                patterns.push(columns.map(|&old| new_column[old as usize]).collect());
            }
        }

        let renumber_row = |row: &Row| Row {
            element: row.element,
            pattern: renumber(&new_pattern, row.pattern),
            lead: renumber(&new_column, row.lead),
            due: renumber(&new_column, row.due),
        };
        let free = self.free.iter().map(|&old| new_column[old as usize]);
        let shape = Self {
            patterns,
            pivots: pivots.into_iter().map(renumber_row).collect(),
            rows: self.rows.iter().map(renumber_row).collect(),
            free: free.filter(|&column| column != NONE).collect(),
        };
        (shape, new_column)
    }
}

/// Looks a number up in a table of new numbers. [`NONE`] stays as it is.
#[inline]
pub(super) fn renumber(table: &[u32], old: u32) -> u32 {
    debug_assert!(old == NONE || (old as usize) < table.len());
    table.get(old as usize).copied().unwrap_or(NONE)
}
