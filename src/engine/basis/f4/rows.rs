//! What is asked of an elimination, and the rows that it gives.

use crate::engine::Caveats;
/// What is asked of an elimination.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Each row reduced by the pivots, on its own.
    Remainders,
    /// The reduced echelon form of those remainders, and which rows it came from.
    Echelon,
    /// That echelon form, by random combinations of the rows if that is quicker.
    ProbableEchelon,
}

/// The two eliminations, which lay the same rows out differently.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Elimination {
    Sparse,
    Blocks,
}

/// Where the entries of one row lie.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Placement {
    /// The column of the leading 1, or `NONE` for a bare tail.
    pub(super) lead: u32,
    /// The tail lies in the last columns of this support.
    pub(super) support: usize,
}

/// Where the entries of eliminated rows lie.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Layout {
    /// Lists of rising columns.
    pub(super) supports: Vec<Vec<u32>>,
    pub(super) rows: Vec<Placement>,
    pub(super) made_by: Elimination,
}

/// The outcome of an elimination: remainders in the order of the matrix's rows, or an echelon form
/// from left to right.
pub(super) struct Rows<E> {
    pub(super) layout: Layout,
    /// By row, the coefficients after the leading 1.
    pub(super) tails: Vec<Vec<E>>,
    /// The rows of the matrix that span the echelon form. Random elimination leaves this empty.
    pub(super) useful: Vec<usize>,
    /// Random combinations might miss a row, and each pivot was assumed not to vanish.
    pub(super) caveats: Caveats,
}

impl<E> Rows<E> {
    pub(super) fn new(made_by: Elimination) -> Self {
        Self {
            layout: Layout {
                supports: Vec::new(),
                rows: Vec::new(),
                made_by,
            },
            tails: Vec::new(),
            useful: Vec::new(),
            caveats: Caveats::default(),
        }
    }

    /// Adds a support, and returns its number.
    pub(super) fn add_support(&mut self, columns: Vec<u32>) -> usize {
        debug_assert!(columns.is_sorted());
        self.layout.supports.push(columns);
        self.layout.supports.len() - 1
    }

    /// Adds a row whose tail lies in the last columns of a support.
    pub(super) fn push_on_support(&mut self, lead: u32, support: usize, tail: Vec<E>) {
        debug_assert!(tail.len() <= self.layout.supports[support].len());
        self.layout.rows.push(Placement { lead, support });
        self.tails.push(tail);
    }

    /// Adds a row with a support of its own.
    pub(super) fn push(&mut self, lead: u32, columns: Vec<u32>, tail: Vec<E>) {
        debug_assert_eq!(columns.len(), tail.len());
        let support = self.add_support(columns);
        self.push_on_support(lead, support, tail);
    }
}
