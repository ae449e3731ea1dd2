//! Symbolic preprocessing: from the rows to be reduced to a matrix that has a pivot for every
//! reducible monomial.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::packing::{Words, quotient};
use super::reducers::Reducers;
use super::shape::{NONE, Row, Shape, renumber};
use super::store::Store;
use crate::engine::basis::pairs::Pair;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Result, work};

/// The work counted for making a row, apart from its products of monomials.
const ROW_WORK: usize = 50;

/// The work counted for a product of monomials, apart from a unit for each word.
const PRODUCT_WORK: usize = 3;

/// The work counted for looking for a column's pivot, apart from the pass over the reducers.
const COLUMN_WORK: usize = 30;

pub(super) struct Matrix {
    pub(super) shape: Shape,
    /// By column, falling, and end to end.
    pub(super) monomials: Vec<u64>,
}

/// One side of an S-polynomial: the multiple of an element that leads with the lcm.
/// Halves sort by their lcm, and then sparsest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Half {
    lcm: u32,
    length: usize,
    element: usize,
}

/// The matrix of the rows that `add_rows` gives. If an exponent outgrows the packing, it starts
/// again with a wider one.
pub(super) fn build<K: CoefficientField>(
    store: &mut Store<K>,
    reducers: &Reducers,
    add_rows: impl Fn(&mut Builder<'_, K>) -> Result<()>,
) -> Result<Matrix> {
    loop {
        let mut builder = Builder::new(store);
        match add_rows(&mut builder).and_then(|()| builder.finish(reducers)) {
            Err(Error::ExponentOverflow) => store.make_room_for(store.packing.largest() + 1)?,
            result => return result,
        }
    }
}

/// A matrix in the making. Until it is finished, columns are numbered as their monomials are met.
pub(super) struct Builder<'a, K: CoefficientField> {
    store: &'a Store<K>,
    columns: Columns<'a>,
    /// Each from its last column backwards, as far as any row has needed it.
    patterns: Vec<Vec<u32>>,
    /// The pattern of each multiple of a shared support, by its last column and that support.
    shared_patterns: FxHashMap<(u32, usize), u32>,
    /// By column, as far as pivots have been looked for.
    pivots: Vec<Row>,
    rows: Vec<Row>,
}

impl<'a, K: CoefficientField> Builder<'a, K> {
    fn new(store: &'a Store<K>) -> Self {
        Self {
            store,
            columns: Columns::new(&store.packing),
            patterns: Vec::new(),
            shared_patterns: FxHashMap::default(),
            pivots: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Adds a whole element as a row to be reduced.
    pub(super) fn add_element(&mut self, element: usize) -> Result<()> {
        let lead = self.columns.of(&self.store.elements[element].lead)?;
        let row = self.multiple_at(lead, element)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds an element without its leading term as a row to be reduced.
    pub(super) fn add_tail(&mut self, element: usize) -> Result<()> {
        let one = Words::from_elem(0, self.store.packing.words());
        let row = self.multiple(element, &one, NONE)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds both halves of each pair. Of the halves that lead with one monomial, the sparsest
    /// becomes its pivot, and the others are to be reduced.
    pub(super) fn add_pairs(&mut self, pairs: &[Pair]) -> Result<()> {
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for pair in pairs {
            let lcm = self.columns.of(&self.store.packing.pack(&pair.lcm))?;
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
        self.pivots.resize(self.columns.len(), Row::ABSENT);
        for group in halves.chunk_by(|a, b| a.lcm == b.lcm) {
            let lead = group[0].lcm;
            self.pivots[lead as usize] = self.multiple_at(lead, group[0].element)?;
            for half in &group[1..] {
                let row = self.multiple_at(lead, half.element)?;
                self.rows.push(row);
            }
        }
        Ok(())
    }

    /// Gives a pivot to each monomial that a reducer divides, those of the new pivots included.
    fn finish(mut self, reducers: &Reducers) -> Result<Matrix> {
        let mut monomial = monomial::one(self.store.ring.arity());
        let monomial = &mut monomial[..];
        let mut column = 0;
        while column < self.columns.len() {
            if column == self.pivots.len() {
                self.pivots.push(Row::ABSENT);
            }
            if !self.pivots[column].is_present() {
                let words = self.columns.monomial(column as u32);
                self.store.packing.unpack_into(words, monomial);
                if let Some(element) = reducers.find(monomial) {
                    self.pivots[column] = self.multiple_at(column as u32, element)?;
                }
            }
            work::spend(COLUMN_WORK + monomial.len() + reducers.len() / 8)?;
            column += 1;
        }
        Ok(self.with_sorted_columns())
    }

    /// The row of the multiple of an element that leads in this column.
    #[inline]
    fn multiple_at(&mut self, lead: u32, element: usize) -> Result<Row> {
        let factor = quotient(
            self.columns.monomial(lead),
            &self.store.elements[element].lead,
        );
        self.multiple(element, &factor, lead)
    }

    /// The row of a multiple of an element. Its new monomials get columns.
    fn multiple(&mut self, element: usize, factor: &[u64], lead: u32) -> Result<Row> {
        let support = self.store.elements[element].support;
        let length = self.store.tails[element].len();
        let pattern = self.pattern(factor, support, length)?;
        let entries = &mut self.patterns[pattern as usize];
        let known = entries.len();
        let missing = length.saturating_sub(known);
        let words = factor.len();
        work::spend(ROW_WORK + missing * (PRODUCT_WORK + words))?;
        if missing > 0 {
            let monomials = &self.store.supports[support].monomials;
            let tail = &monomials[monomials.len() - length * words..];
            entries.reserve_exact(missing);
            entries.resize(length, NONE);
            let new = &mut entries[known..];
            self.columns
                .of_products(&tail[..missing * words], factor, new)?;
            new.reverse();
        }
        Ok(Row {
            element: element as u32,
            pattern,
            lead,
            due: NONE,
        })
    }

    /// The number of the pattern for a multiple of a tail in a support. A new pattern starts empty.
    #[inline]
    fn pattern(&mut self, factor: &[u64], support: usize, length: usize) -> Result<u32> {
        let fresh = self.patterns.len() as u32;
        let own = &self.store.supports[support];
        let pattern = if own.is_shared && length > 0 {
            let last = &own.monomials[own.monomials.len() - factor.len()..];
            let key = (self.columns.of_product(last, factor)?, support);
            *self.shared_patterns.entry(key).or_insert(fresh)
        } else {
            fresh
        };
        if pattern == fresh {
            self.patterns.push(Vec::new());
        }
        Ok(pattern)
    }

    /// Renumbers the columns by falling monomial.
    fn with_sorted_columns(mut self) -> Matrix {
        let (falling, monomials) = self.columns.into_falling(&self.store.ring);
        let mut new_column = vec![0; falling.len()];
        for (new, &old) in falling.iter().enumerate() {
            new_column[old as usize] = new as u32;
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

        let pivots: Vec<Row> = falling
            .iter()
            .map(|&old| self.pivots[old as usize])
            .collect();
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
        Matrix { shape, monomials }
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
