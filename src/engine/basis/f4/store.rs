//! The polynomials of a run, as monomial ids.
//!
//! The polynomials that come out of one matrix mostly have the same monomials in their tails. They
//! share one list, the *support*, and each keeps a coefficient (perhaps zero) for every entry from
//! some point to the end. A multiple of that list is then formed once for all of them, and their
//! rows can be applied together.

use std::ops::Range;
use std::sync::Arc;

use super::rows::Rows;
use super::shape::{NONE, renumber};
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::representation::Monomials;
use crate::engine::polynomial::table::{Id, MonomialTable, Stored};
use crate::engine::{Caveats, Qualified};
use crate::engine::{Monomial, Polynomial, Result, Ring, work};

/// A tail of at most this length is cheap to multiply, so it does not look for a support to share.
const SHORT_TAIL: usize = 8;

/// A monic polynomial, or a bare tail if `lead` is [`NONE`].
pub(super) struct Element {
    pub(super) lead: Id,
    pub(super) support: usize,
}

pub(super) struct Support {
    /// Falling.
    pub(super) monomials: Vec<Id>,
    /// Whether several elements use it.
    pub(super) is_shared: bool,
}

pub(super) struct Store<K: CoefficientField> {
    pub(super) ring: Ring,
    pub(super) k: K,
    pub(super) table: MonomialTable,
    pub(super) supports: Vec<Support>,
    pub(super) elements: Vec<Element>,
    /// By element, the coefficients of the last entries of its support.
    pub(super) tails: Vec<Vec<K::Element>>,
    /// By monomial, the column that it has in the matrix being built, or [`NONE`].
    pub(super) columns: Vec<u32>,
    /// By monomial, its key in the order, as of the last [`Store::update_sort_keys`].
    pub(super) sort_keys: Vec<u128>,
    /// What the elements rest on.
    pub(super) caveats: Caveats,
}

impl<K: CoefficientField> Store<K> {
    pub(super) fn new(ring: &Ring, k: &K) -> Self {
        Self {
            ring: ring.clone(),
            k: k.clone(),
            table: MonomialTable::new(ring.arity()),
            supports: Vec::new(),
            elements: Vec::new(),
            tails: Vec::new(),
            columns: Vec::new(),
            sort_keys: Vec::new(),
            caveats: Caveats::default(),
        }
    }

    /// Stores the monic multiple of a nonzero polynomial, and returns its number.
    pub(super) fn add(&mut self, f: &Polynomial) -> Result<usize> {
        let monic = self.caveats.monic(f)?;
        let element = self.add_tail(&monic, 1)?;
        self.elements[element].lead = self.table.intern(f.leading_monomial())?;
        Ok(element)
    }

    /// Stores the terms of `f` from `first` on as a bare tail, and returns its number.
    pub(super) fn add_tail(&mut self, f: &Polynomial, first: usize) -> Result<usize> {
        work::spend(f.len() * (4 + self.ring.arity()))?;
        let mut monomials = Vec::with_capacity(f.len());
        for monomial in f.monomials().skip(first) {
            monomials.push(self.table.intern(monomial)?);
        }
        let support = self.support_ending_with(monomials);
        self.elements.push(Element {
            lead: NONE,
            support,
        });
        self.tails.push(f.elements(&self.k)[first..].to_vec());
        Ok(self.elements.len() - 1)
    }

    /// Neighbours in a reduced basis often have one support between them, so the last one is tried
    /// before a new one is made.
    fn support_ending_with(&mut self, monomials: Vec<Id>) -> usize {
        if let Some(last) = self.supports.last_mut()
            && monomials.len() > SHORT_TAIL
            && (last.monomials.ends_with(&monomials) || monomials.ends_with(&last.monomials))
        {
            last.is_shared = true;
            if monomials.len() > last.monomials.len() {
                last.monomials = monomials;
            }
        } else {
            self.supports.push(Support {
                monomials,
                is_shared: false,
            });
        }
        self.supports.len() - 1
    }

    /// Stores the rows that came out of a matrix whose columns are `monomials`, and returns their
    /// numbers.
    pub(super) fn absorb(&mut self, rows: Rows<K::Element>, monomials: &[Id]) -> Range<usize> {
        let first_element = self.elements.len();
        let first_support = self.supports.len();
        let mut uses = vec![0u32; rows.layout.supports.len()];
        for row in &rows.layout.rows {
            uses[row.support] += 1;
            self.elements.push(Element {
                lead: renumber(monomials, row.lead),
                support: first_support + row.support,
            });
        }
        for (columns, uses) in rows.layout.supports.iter().zip(uses) {
            self.supports.push(Support {
                monomials: columns.iter().map(|&c| monomials[c as usize]).collect(),
                is_shared: uses > 1,
            });
        }
        self.tails.extend(rows.tails);
        debug_assert_eq!(self.tails.len(), self.elements.len());
        first_element..self.elements.len()
    }

    /// Gives a sort key to each monomial that is new in the table.
    pub(super) fn update_sort_keys(&mut self) {
        let order = self.ring.comparator();
        let new = self.sort_keys.len()..self.table.len();
        let keys = new.map(|id| order.key(&self.table.get(id as Id)));
        self.sort_keys.extend(keys);
    }

    pub(super) fn leading_monomial(&self, element: usize) -> Stored<'_> {
        debug_assert_ne!(self.elements[element].lead, NONE, "a bare tail");
        self.table.get(self.elements[element].lead)
    }

    pub(super) fn leading_monomials(&self, elements: impl Iterator<Item = usize>) -> Vec<Monomial> {
        elements
            .map(|element| Monomial::from_slice(&self.leading_monomial(element)))
            .collect()
    }

    /// The nonzero terms of an element's tail, falling.
    pub(super) fn tail_terms(&self, element: usize) -> impl Iterator<Item = (Id, &K::Element)> {
        let support = &self.supports[self.elements[element].support].monomials;
        let tail = &self.tails[element];
        support[support.len() - tail.len()..]
            .iter()
            .copied()
            .zip(tail)
            .filter(|(_, c)| !self.k.is_zero(c))
    }

    /// The elements as polynomials over one pool of monomials.
    pub(super) fn export(&self, elements: &[usize]) -> Result<Qualified<Vec<Polynomial>>> {
        let mut pool = Vec::new();
        let mut row_in_pool = vec![NONE; self.table.len()];
        let mut parts = Vec::with_capacity(elements.len());
        let one = self.k.one();
        for &element in elements {
            let length = self.tails[element].len() + 1;
            work::spend(length)?;
            let mut rows = Vec::with_capacity(length);
            let mut coefficients = Vec::with_capacity(length);
            let leading_term = match self.elements[element].lead {
                NONE => None,
                lead => Some((lead, &one)),
            };
            for (id, c) in leading_term.into_iter().chain(self.tail_terms(element)) {
                let row = &mut row_in_pool[id as usize];
                if *row == NONE {
                    *row = (pool.len() / self.ring.arity()) as u32;
                    pool.extend_from_slice(&self.table.get(id));
                }
                rows.push(*row);
                coefficients.push(c.clone());
            }
            parts.push((Arc::from(rows), self.k.wrap(coefficients)));
        }

        let pool = Arc::new(pool);
        let mut polynomials = Vec::with_capacity(parts.len());
        for (rows, coefficients) in parts {
            let pool = pool.clone();
            let monomials = Monomials::Pooled { pool, rows };
            polynomials.push(Polynomial::from_parts(&self.ring, monomials, coefficients));
        }
        Ok(Qualified::new(polynomials, self.caveats.clone()))
    }
}
