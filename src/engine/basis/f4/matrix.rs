//! Symbolic preprocessing: from the rows to be reduced to a matrix that has a pivot for every reducible monomial.
//!
//! ```text
//!            reducible columns   free columns
//!   pivots  [        A         |      B      ]    A is upper triangular with a unit diagonal
//!   rows    [        C         |      D      ]    elimination gives D − C·A⁻¹·B
//! ```
//!
//! The two kinds of column stay interleaved, in falling order. A row holds no coefficients, only the number of the
//! element that it is a multiple of, and rows with one multiplier and one support share their *pattern* of columns.

use rustc_hash::FxHashMap;

use super::reducers::Reducers;
use super::store::Store;
use crate::engine::basis::pairs::Pair;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::table::Id;
use crate::engine::{Exponents, Result, work};

pub(super) const NONE: u32 = u32::MAX;

#[derive(Debug, Clone, Copy)]
pub(super) struct Row {
    pub(super) element: u32,
    pub(super) pattern: u32,
    /// The column of the leading 1; [`NONE`] for a bare tail.
    pub(super) lead: u32,
    /// The first reducible column in the tail, or [`NONE`].
    pub(super) due: u32,
}

const NO_ROW: Row = Row {
    element: NONE,
    pattern: NONE,
    lead: NONE,
    due: NONE,
};

/// A matrix without its coefficients.
#[derive(Default)]
pub(super) struct Shape {
    /// Each rising.
    patterns: Vec<Vec<u32>>,
    /// By column; the element is [`NONE`] in a free column.
    pub(super) pivots: Vec<Row>,
    pub(super) rows: Vec<Row>,
    pub(super) free: Vec<u32>,
}

impl Shape {
    pub(super) fn patterns(&self) -> usize {
        self.patterns.len()
    }

    /// The last `length` columns of a pattern.
    #[inline]
    pub(super) fn columns(&self, pattern: u32, length: usize) -> &[u32] {
        let pattern = &self.patterns[pattern as usize];
        &pattern[pattern.len() - length..]
    }

    /// The part that the rows can reach, and the number that each column has there. `length` is that of an element's tail.
    pub(super) fn pruned(&self, length: impl Fn(u32) -> usize) -> (Self, Vec<u32>) {
        let mut is_reached = vec![false; self.pivots.len()];
        let mut needed = vec![0; self.patterns()];
        let mut reach = |row: &Row, is_reached: &mut [bool]| {
            let length = length(row.element);
            let known = &mut needed[row.pattern as usize];
            let columns = &self.columns(row.pattern, length)[..length.saturating_sub(*known)];
            columns
                .iter()
                .chain((row.lead != NONE).then_some(&row.lead))
                .for_each(|&c| is_reached[c as usize] = true);
            *known = length.max(*known);
        };
        self.rows.iter().for_each(|row| reach(row, &mut is_reached));
        let mut place = vec![NONE; self.pivots.len()];
        let mut kept = Vec::new();
        for (column, pivot) in self.pivots.iter().enumerate() {
            if is_reached[column] {
                place[column] = kept.len() as u32;
                kept.push(pivot);
                if pivot.element != NONE {
                    reach(pivot, &mut is_reached);
                }
            }
        }
        // Pattern 0 is the empty one.
        let mut shape = Self {
            patterns: vec![Vec::new()],
            ..Self::default()
        };
        let mut patterns = vec![0; self.patterns()];
        for (pattern, &length) in needed.iter().enumerate().filter(|(_, length)| **length > 0) {
            patterns[pattern] = shape.patterns.len() as u32;
            shape.patterns.push(
                self.columns(pattern as u32, length)
                    .iter()
                    .map(|&column| place[column as usize])
                    .collect(),
            );
        }
        let moved = |row: &Row| {
            let [lead, due] = [row.lead, row.due]
                .map(|column| place.get(column as usize).copied().unwrap_or(NONE));
            Row {
                element: row.element,
                pattern: patterns.get(row.pattern as usize).copied().unwrap_or(NONE),
                lead,
                due,
            }
        };
        shape.pivots = kept.into_iter().map(moved).collect();
        shape.rows = self.rows.iter().map(moved).collect();
        shape.free = self
            .free
            .iter()
            .map(|&column| place[column as usize])
            .filter(|&column| column != NONE)
            .collect();
        (shape, place)
    }

    /// The leftmost column of a row whose tail has `length` entries.
    pub(super) fn start(&self, row: &Row, length: usize) -> u32 {
        row.lead.min(
            self.columns(row.pattern, length)
                .first()
                .copied()
                .unwrap_or(NONE),
        )
    }
}

pub(super) struct Matrix {
    pub(super) shape: Shape,
    /// By column.
    pub(super) monomials: Vec<Id>,
}

/// Where the entries of eliminated rows lie.
#[derive(Debug, Default, Clone, PartialEq)]
pub(super) struct Layout {
    /// Lists of rising columns.
    pub(super) supports: Vec<Vec<u32>>,
    /// Each row's leading column ([`NONE`] for a bare tail) and support.
    pub(super) rows: Vec<(u32, usize)>,
    /// Which elimination made it, since the two lay the same rows out differently.
    pub(super) is_blocked: bool,
}

/// The outcome of an elimination: remainders in the order of the rows, or an echelon form from left to right.
pub(super) struct Rows<E> {
    pub(super) layout: Layout,
    pub(super) tails: Vec<Vec<E>>,
    /// The rows of the matrix that span the echelon form, if that is known.
    pub(super) useful: Vec<usize>,
}

impl<E> Rows<E> {
    pub(super) fn new(useful: Vec<usize>) -> Self {
        Self {
            layout: Layout::default(),
            tails: Vec::new(),
            useful,
        }
    }

    /// Adds a row with a support of its own.
    pub(super) fn push(&mut self, lead: u32, columns: Vec<u32>, tail: Vec<E>) {
        self.layout.rows.push((lead, self.layout.supports.len()));
        self.layout.supports.push(columns);
        self.tails.push(tail);
    }
}

pub(super) struct Builder<'a, K: CoefficientField> {
    store: &'a mut Store<K>,
    /// Until the end, a column is a place in this list.
    monomials: Vec<Id>,
    /// Each from its last column backwards, as far as any row has needed it.
    patterns: Vec<Vec<u32>>,
    /// The pattern of a multiplier and a shared support.
    known: FxHashMap<(Id, usize), u32>,
    pivots: Vec<Row>,
    rows: Vec<Row>,
}

impl<'a, K: CoefficientField> Builder<'a, K> {
    pub(super) fn new(store: &'a mut Store<K>) -> Self {
        let known = FxHashMap::default();
        Self {
            store,
            monomials: Vec::new(),
            patterns: Vec::new(),
            known,
            pivots: Vec::new(),
            rows: Vec::new(),
        }
    }

    #[inline]
    fn column(columns: &mut Vec<u32>, monomials: &mut Vec<Id>, id: Id) -> u32 {
        if id as usize >= columns.len() {
            columns.resize(id as usize + 1024, NONE);
        }
        if columns[id as usize] == NONE {
            columns[id as usize] = monomials.len() as u32;
            monomials.push(id);
        }
        columns[id as usize]
    }

    fn multiple(&mut self, element: usize, by: &[u32], lead: u32) -> Result<Row> {
        let Store {
            table,
            supports,
            elements,
            tails,
            columns,
            ..
        } = &mut *self.store;
        let support = elements[element].support;
        let (ids, is_shared) = &supports[support];
        let fresh = self.patterns.len() as u32;
        let pattern = if *is_shared {
            *self
                .known
                .entry((table.intern(by)?, support))
                .or_insert(fresh)
        } else {
            fresh
        };
        if pattern == fresh {
            self.patterns.push(Vec::new());
        }
        let entries = &mut self.patterns[pattern as usize];
        let missing = tails[element].len().saturating_sub(entries.len());
        work::spend(50 + missing * (4 + by.len() / 4))?;
        if missing > 0 {
            let known = entries.len();
            entries.reserve_exact(missing);
            entries.extend(
                ids[ids.len() - tails[element].len()..][..missing]
                    .iter()
                    .rev(),
            );
            table.intern_products(by, &mut entries[known..])?;
            entries[known..]
                .iter_mut()
                .for_each(|entry| *entry = Self::column(columns, &mut self.monomials, *entry));
        }
        Ok(Row {
            element: element as u32,
            pattern,
            lead,
            due: NONE,
        })
    }

    /// Adds an element as it is, with or without its leading term.
    pub(super) fn add_row(&mut self, element: usize, with_lead: bool) -> Result<()> {
        let lead = self.store.elements[element].lead;
        let lead = if with_lead {
            Self::column(&mut self.store.columns, &mut self.monomials, lead)
        } else {
            NONE
        };
        let row = self.multiple(element, &monomial::one(self.store.ring.arity()), lead)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds both halves of each pair. Of those that lead with one monomial, the sparsest becomes its pivot.
    pub(super) fn add_pairs(&mut self, pairs: &[Pair]) -> Result<()> {
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for pair in pairs {
            let lcm = self.store.table.intern(&pair.lcm)?;
            halves.extend(
                [pair.first, pair.second]
                    .map(|element| (lcm, self.store.tails[element].len(), element)),
            );
        }
        halves.sort_unstable();
        halves.dedup();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let lead = Self::column(&mut self.store.columns, &mut self.monomials, group[0].0);
            for (place, &(lcm, _, element)) in group.iter().enumerate() {
                let by = self
                    .store
                    .table
                    .get(lcm)
                    .divided_by(&self.store.leading_monomial(element));
                let row = self.multiple(element, &by, lead)?;
                if place == 0 {
                    self.pivots.resize(self.monomials.len(), NO_ROW);
                    self.pivots[lead as usize] = row;
                } else {
                    self.rows.push(row);
                }
            }
        }
        Ok(())
    }

    pub(super) fn finish(mut self, reducers: &Reducers) -> Result<Matrix> {
        let mut column = 0;
        let mut by = monomial::one(self.store.ring.arity());
        while column < self.monomials.len() {
            if column == self.pivots.len() {
                self.pivots.push(NO_ROW);
            }
            if self.pivots[column].element == NONE
                && let Some(element) =
                    reducers.find(&self.store.table.get(self.monomials[column]), &mut by)
            {
                self.pivots[column] = self.multiple(element, &by, column as u32)?;
            }
            work::spend(20 + reducers.len() / 8)?;
            column += 1;
        }
        Ok(self.in_falling_order())
    }

    fn in_falling_order(self) -> Matrix {
        let Self {
            store,
            monomials,
            mut patterns,
            pivots,
            mut rows,
            ..
        } = self;
        let mut falling: Vec<u32> = (0..monomials.len() as u32).collect();
        let order = store.ring.comparator();
        let table = &store.table;
        store
            .keys
            .extend((store.keys.len()..table.len()).map(|id| order.key(&table.get(id as Id))));
        let id = |column: u32| monomials[column as usize];
        order.sort_falling(
            &mut falling,
            |column| store.keys[id(column) as usize],
            |column| table.get(id(column)),
        );
        let mut place = vec![0; falling.len()];
        falling
            .iter()
            .enumerate()
            .for_each(|(new, &old)| place[old as usize] = new as u32);
        monomials
            .iter()
            .for_each(|&id| store.columns[id as usize] = NONE);

        let mut shape = Shape {
            pivots: falling.iter().map(|&old| pivots[old as usize]).collect(),
            ..Shape::default()
        };
        shape.free = (0..falling.len() as u32)
            .filter(|&column| shape.pivots[column as usize].element == NONE)
            .collect();
        for pattern in &mut patterns {
            pattern.reverse();
            pattern
                .iter_mut()
                .for_each(|column| *column = place[*column as usize]);
        }
        shape.patterns = patterns;
        let mut is_reducible = vec![true; falling.len()];
        shape
            .free
            .iter()
            .for_each(|&column| is_reducible[column as usize] = false);
        for column in (0..falling.len()).filter(|&column| is_reducible[column]) {
            let row = shape.pivots[column];
            let tail = shape.columns(row.pattern, store.tails[row.element as usize].len());
            let due = tail
                .iter()
                .copied()
                .find(|&column| is_reducible[column as usize])
                .unwrap_or(NONE);
            shape.pivots[column] = Row {
                lead: column as u32,
                due,
                ..row
            };
        }
        rows.iter_mut()
            .filter(|row| row.lead != NONE)
            .for_each(|row| row.lead = place[row.lead as usize]);
        shape.rows = rows;
        Matrix {
            shape,
            monomials: falling.iter().map(|&old| monomials[old as usize]).collect(),
        }
    }
}
