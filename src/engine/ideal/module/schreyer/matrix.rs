//! The multiples of syzygies that some divisions need, without their coefficients.
//!
//! A column is a term that a syzygy's leading term divides. No order on terms is ever evaluated:
//! the columns are only numbered so that each comes before those in the tail of its pivot.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::frame::{Level, support_bits};
use crate::engine::polynomial::table::{Id, MonomialTable};
use crate::engine::{Error, Exponents, Monomial, Result, work};

/// Stands for no column.
const NONE: u32 = u32::MAX;

/// The work counted for looking at a term, and for finding its column.
const TERM_WORK: usize = 1;
const LOOKUP_WORK: usize = 8;

/// The work counted for finding the pivot of a new term.
const COLUMN_WORK: usize = 60;

/// A monomial times an element of a level.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Term {
    pub(super) element: u32,
    pub(super) monomial: Id,
}

/// The terms of the syzygies of one level.
#[derive(Default)]
pub(super) struct Supports {
    pub(super) terms: Vec<Term>,
    /// By element, where its terms lie, with the leading one first. No other is divisible by the
    /// leading term of any element.
    pub(super) ranges: Vec<Range<usize>>,
}

/// Lines of entries. The first are the rows to be divided, and each later one is a pivot's tail.
#[derive(Default)]
pub(super) struct Matrix {
    pub(super) rows: usize,
    /// By line, where its entries start; then their end.
    starts: Vec<usize>,
    /// By entry.
    pub(super) columns: Vec<u32>,
    /// By entry, the place in [`Supports::terms`] of the term that it is a multiple of.
    pub(super) places: Vec<u32>,
    /// By column, the multiple that leads there.
    pub(super) pivots: Vec<Term>,
    /// By column, the line of its pivot.
    lines: Vec<u32>,
}

impl Matrix {
    /// The matrix that divides `rows`, which are multiples of syzygies of `level`, by all of them.
    /// Their terms lie in `below`.
    pub(super) fn new(
        monomials: &mut MonomialTable,
        [below, level]: [&Level; 2],
        supports: &Supports,
        rows: &[Term],
    ) -> Result<Self> {
        if supports.terms.len() >= NONE as usize {
            return Err(Error::OutOfMemory);
        }
        let mut builder = Builder {
            monomials,
            below,
            level,
            supports,
            known: FxHashMap::default(),
            places: Vec::new(),
            products: Vec::new(),
            matrix: Self::default(),
        };
        builder.matrix.rows = rows.len();
        builder.matrix.starts.push(0);
        for &row in rows {
            builder.add_line(row, 0)?;
        }
        let mut column = 0;
        while let Some(&pivot) = builder.matrix.pivots.get(column) {
            builder.add_line(pivot, 1)?;
            column += 1;
        }
        builder.matrix.sorted()
    }

    pub(super) fn width(&self) -> usize {
        self.pivots.len()
    }

    /// Where the entries of a row lie.
    #[inline]
    pub(super) fn row(&self, line: usize) -> Range<usize> {
        self.starts[line]..self.starts[line + 1]
    }

    /// Where the entries of a column's pivot lie, apart from its leading 1.
    #[inline]
    pub(super) fn tail(&self, column: usize) -> Range<usize> {
        self.row(self.lines[column] as usize)
    }

    /// Renumbers the columns in the reverse of the order in which a depth-first search leaves them.
    fn sorted(mut self) -> Result<Self> {
        work::spend(2 * self.columns.len())?;
        let mut numbers = vec![NONE; self.width()];
        let mut unused = self.width() as u32;
        let mut path: Vec<(usize, Range<usize>)> = Vec::new();
        for start in 0..self.width() {
            if numbers[start] == NONE {
                path.push((start, self.row(self.rows + start)));
            }
            while let Some((column, entries)) = path.last_mut() {
                let mut tail = entries.map(|entry| self.columns[entry] as usize);
                // Tails fall in a module order, so the search never meets its own path.
                if let Some(next) = tail.find(|&next| numbers[next] == NONE) {
                    path.push((next, self.row(self.rows + next)));
                } else {
                    unused -= 1;
                    numbers[*column] = unused;
                    path.pop();
                }
            }
        }
        for column in &mut self.columns {
            *column = numbers[*column as usize];
        }
        self.lines = vec![0; self.width()];
        for (old, pivot) in self.pivots.clone().into_iter().enumerate() {
            self.pivots[numbers[old] as usize] = pivot;
            self.lines[numbers[old] as usize] = (self.rows + old) as u32;
        }
        Ok(self)
    }
}

struct Builder<'a> {
    monomials: &'a mut MonomialTable,
    below: &'a Level,
    level: &'a Level,
    supports: &'a Supports,
    /// The column of each term that was met, or [`NONE`] if nothing divides it.
    known: FxHashMap<u64, u32>,
    /// The terms of the present line that may be divisible, and their products with its multiplier.
    places: Vec<u32>,
    products: Vec<Id>,
    matrix: Matrix,
}

impl Builder<'_> {
    /// Adds the divisible terms of a multiple of a syzygy, from its `first` term on.
    fn add_line(&mut self, multiple: Term, first: usize) -> Result<()> {
        let factor = Monomial::from_slice(&self.monomials.get(multiple.monomial));
        let bits = support_bits(&factor);
        let range = self.supports.ranges[multiple.element as usize].clone();
        self.places.clear();
        self.products.clear();
        // Only a variable of the multiplier can make a term of the tail divisible.
        for place in range.clone().skip(first).filter(|_| bits != 0) {
            let term = self.supports.terms[place];
            if self.below.families[term.element as usize].support & bits != 0 {
                self.places.push(place as u32);
                self.products.push(term.monomial);
            }
        }
        work::spend(COLUMN_WORK + range.len() * TERM_WORK + self.places.len() * LOOKUP_WORK)?;
        self.monomials
            .intern_products(&factor, &mut self.products)?;
        for index in 0..self.places.len() {
            let place = self.places[index];
            let column = self.column(Term {
                element: self.supports.terms[place as usize].element,
                monomial: self.products[index],
            })?;
            if column != NONE {
                self.matrix.columns.push(column);
                self.matrix.places.push(place);
            }
        }
        self.matrix.starts.push(self.matrix.columns.len());
        Ok(())
    }

    #[inline]
    fn column(&mut self, term: Term) -> Result<u32> {
        let key = u64::from(term.element) << u32::BITS | u64::from(term.monomial);
        let vacant = match self.known.entry(key) {
            Entry::Occupied(known) => return Ok(*known.get()),
            Entry::Vacant(vacant) => vacant,
        };
        let Some(pivot) = pivot(self.monomials, [self.below, self.level], term)? else {
            return Ok(*vacant.insert(NONE));
        };
        if self.matrix.rows + self.matrix.width() >= NONE as usize {
            return Err(Error::OutOfMemory);
        }
        self.matrix.pivots.push(pivot);
        Ok(*vacant.insert(self.matrix.width() as u32 - 1))
    }
}

/// The multiple that leads with `term`, of the first syzygy that has one. Always taking the first
/// keeps the quotients clear of the next level's leading terms.
fn pivot(
    monomials: &mut MonomialTable,
    [below, level]: [&Level; 2],
    term: Term,
) -> Result<Option<Term>> {
    let members = below.families[term.element as usize].members.clone();
    work::spend(COLUMN_WORK + members.len())?;
    let multiple = Monomial::from_slice(&monomials.get(term.monomial));
    for element in members {
        let lead = monomials.get(level.elements[element as usize].lead);
        if lead.divides(&multiple) {
            let quotient = multiple.divided_by(&lead);
            drop(lead);
            let monomial = monomials.intern(&quotient)?;
            return Ok(Some(Term { element, monomial }));
        }
    }
    Ok(None)
}
