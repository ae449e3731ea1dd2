//! Symbolic preprocessing: from the rows to be reduced to a matrix that has a pivot for every
//! reducible monomial.

use rustc_hash::FxHashMap;

use super::reducers::Reducers;
use super::shape::{NONE, Row, Shape, renumber};
use super::store::Store;
use crate::engine::basis::pairs::Pair;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::table::Id;
use crate::engine::{Exponents, Result, work};

/// The work counted for making a row, apart from its products of monomials.
const ROW_WORK: usize = 50;

/// The work counted for looking for a column's pivot, apart from the pass over the reducers.
const COLUMN_WORK: usize = 20;

/// New monomials come one at a time, so the list of their columns grows by this many at once.
const SPARE_MONOMIALS: usize = 1024;

pub(super) struct Matrix {
    pub(super) shape: Shape,
    /// By column, falling.
    pub(super) monomials: Vec<Id>,
}

/// One side of an S-polynomial: the multiple of an element that leads with the lcm.
/// Halves sort by their lcm, and then sparsest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Half {
    lcm: Id,
    length: usize,
    element: usize,
}

/// A matrix in the making. Until it is finished, columns are numbered as their monomials are met.
pub(super) struct Builder<'a, K: CoefficientField> {
    store: &'a mut Store<K>,
    /// By column.
    monomials: Vec<Id>,
    /// Each from its last column backwards, as far as any row has needed it.
    patterns: Vec<Vec<u32>>,
    /// The pattern of each multiplier and shared support.
    shared_patterns: FxHashMap<(Id, usize), u32>,
    /// By column, as far as pivots have been looked for.
    pivots: Vec<Row>,
    rows: Vec<Row>,
}

/// The column of a monomial, which gets the next one if it has none.
#[inline]
fn column_of(id: Id, columns: &mut Vec<u32>, monomials: &mut Vec<Id>) -> u32 {
    if id as usize >= columns.len() {
        columns.resize(id as usize + SPARE_MONOMIALS, NONE);
    }
    if columns[id as usize] == NONE {
        columns[id as usize] = monomials.len() as u32;
        monomials.push(id);
    }
    columns[id as usize]
}

impl<'a, K: CoefficientField> Builder<'a, K> {
    pub(super) fn new(store: &'a mut Store<K>) -> Self {
        Self {
            store,
            monomials: Vec::new(),
            patterns: Vec::new(),
            shared_patterns: FxHashMap::default(),
            pivots: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Adds a whole element as a row to be reduced.
    pub(super) fn add_element(&mut self, element: usize) -> Result<()> {
        let lead = self.column(self.store.elements[element].lead);
        self.add_row(element, lead)
    }

    /// Adds an element without its leading term as a row to be reduced.
    pub(super) fn add_tail(&mut self, element: usize) -> Result<()> {
        self.add_row(element, NONE)
    }

    fn add_row(&mut self, element: usize, lead: u32) -> Result<()> {
        let one = monomial::one(self.store.ring.arity());
        let row = self.multiple(element, &one, lead)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds both halves of each pair. Of the halves that lead with one monomial, the sparsest
    /// becomes its pivot, and the others are to be reduced.
    pub(super) fn add_pairs(&mut self, pairs: &[Pair]) -> Result<()> {
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for pair in pairs {
            let lcm = self.store.table.intern(&pair.lcm)?;
            for element in [pair.first, pair.second] {
                halves.push(Half {
                    lcm,
                    length: self.store.tails[element].len(),
                    element,
                });
            }
        }
        halves.sort_unstable();
        halves.dedup();
        for group in halves.chunk_by(|a, b| a.lcm == b.lcm) {
            let lead = self.column(group[0].lcm);
            let pivot = self.row_of_half(&group[0], lead)?;
            self.pivots.resize(self.monomials.len(), Row::ABSENT);
            self.pivots[lead as usize] = pivot;
            for half in &group[1..] {
                let row = self.row_of_half(half, lead)?;
                self.rows.push(row);
            }
        }
        Ok(())
    }

    /// Gives a pivot to each monomial that a reducer divides, those of the new pivots included.
    pub(super) fn finish(mut self, reducers: &Reducers) -> Result<Matrix> {
        let mut multiplier = monomial::one(self.store.ring.arity());
        let mut column = 0;
        while column < self.monomials.len() {
            if column == self.pivots.len() {
                self.pivots.push(Row::ABSENT);
            }
            if !self.pivots[column].is_present() {
                let id = self.monomials[column];
                let reducer = reducers.find(&self.store.table.get(id), &mut multiplier);
                if let Some(element) = reducer {
                    self.pivots[column] = self.multiple(element, &multiplier, column as u32)?;
                }
            }
            work::spend(COLUMN_WORK + reducers.len() / 8)?;
            column += 1;
        }
        Ok(self.with_sorted_columns())
    }

    fn column(&mut self, id: Id) -> u32 {
        column_of(id, &mut self.store.columns, &mut self.monomials)
    }

    fn row_of_half(&mut self, half: &Half, lead: u32) -> Result<Row> {
        let store = &*self.store;
        let multiplier = store
            .table
            .get(half.lcm)
            .divided_by(&store.leading_monomial(half.element));
        self.multiple(half.element, &multiplier, lead)
    }

    /// The row of a multiple of an element. Its new monomials get columns.
    fn multiple(&mut self, element: usize, multiplier: &[u32], lead: u32) -> Result<Row> {
        let support = self.store.elements[element].support;
        let pattern = self.pattern(multiplier, support)?;
        let store = &mut *self.store;
        let entries = &mut self.patterns[pattern as usize];
        let length = store.tails[element].len();
        let known = entries.len();
        let missing = length.saturating_sub(known);
        let product_work = 4 + multiplier.len() / 4;
        work::spend(ROW_WORK + missing * product_work)?;
        if missing > 0 {
            // Each new entry is first a monomial of the tail, then its product, then a column.
            let monomials = &store.supports[support].monomials;
            let tail = &monomials[monomials.len() - length..];
            entries.reserve_exact(missing);
            entries.extend(tail[..missing].iter().rev());
            let new = &mut entries[known..];
            store.table.intern_products(multiplier, new)?;
            for entry in new {
                *entry = column_of(*entry, &mut store.columns, &mut self.monomials);
            }
        }
        Ok(Row {
            element: element as u32,
            pattern,
            lead,
            due: NONE,
        })
    }

    /// The number of the pattern for a multiple of a support. A new pattern starts empty.
    #[inline]
    fn pattern(&mut self, multiplier: &[u32], support: usize) -> Result<u32> {
        let fresh = self.patterns.len() as u32;
        let pattern = if self.store.supports[support].is_shared {
            let key = (self.store.table.intern(multiplier)?, support);
            *self.shared_patterns.entry(key).or_insert(fresh)
        } else {
            fresh
        };
        if pattern == fresh {
            self.patterns.push(Vec::new());
        }
        Ok(pattern)
    }

    /// The columns, by falling monomial.
    fn falling_columns(&mut self) -> Vec<u32> {
        self.store.update_sort_keys();
        let store = &*self.store;
        let id = |column: u32| self.monomials[column as usize];
        let mut falling: Vec<u32> = (0..self.monomials.len() as u32).collect();
        store.ring.comparator().sort_falling(
            &mut falling,
            |column| store.sort_keys[id(column) as usize],
            |column| store.table.get(id(column)),
        );
        falling
    }

    /// Renumbers the columns by falling monomial, and leaves the store ready for the next matrix.
    fn with_sorted_columns(mut self) -> Matrix {
        let falling = self.falling_columns();
        let mut new_column = vec![0; falling.len()];
        for (new, &old) in falling.iter().enumerate() {
            new_column[old as usize] = new as u32;
        }
        for &id in &self.monomials {
            self.store.columns[id as usize] = NONE;
        }
        for pattern in &mut self.patterns {
            pattern.reverse();
            for column in pattern.iter_mut() {
                *column = new_column[*column as usize];
            }
            debug_assert!(pattern.is_sorted(), "a multiple keeps the order of terms");
        }
        for row in &mut self.rows {
            row.lead = renumber(&new_column, row.lead);
        }

        let old_columns = || falling.iter().map(|&old| old as usize);
        let pivots: Vec<Row> = old_columns().map(|old| self.pivots[old]).collect();
        let free = (0..pivots.len() as u32)
            .filter(|&column| !pivots[column as usize].is_present())
            .collect();
        let mut shape = Shape {
            patterns: self.patterns,
            pivots,
            rows: self.rows,
            free,
        };
        locate_pivots(&mut shape, &self.store.tails);
        Matrix {
            shape,
            monomials: old_columns().map(|old| self.monomials[old]).collect(),
        }
    }
}

/// Tells each pivot its own column, and the first reducible column in its tail.
fn locate_pivots<E>(shape: &mut Shape, tails: &[Vec<E>]) {
    let is_reducible: Vec<bool> = shape.pivots.iter().map(Row::is_present).collect();
    for column in (0..shape.width()).filter(|&column| is_reducible[column]) {
        let pivot = shape.pivots[column];
        let tail = shape.columns(pivot.pattern, pivot.tail(tails).len());
        debug_assert!(tail.first().is_none_or(|&first| first as usize > column));
        let due = tail.iter().copied().find(|&c| is_reducible[c as usize]);
        shape.pivots[column] = Row {
            lead: column as u32,
            due: due.unwrap_or(NONE),
            ..pivot
        };
    }
}
