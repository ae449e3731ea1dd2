//! The polynomials of a run, as monomial ids.
//!
//! The polynomials that come out of one matrix mostly have the same monomials in their tails. They share one list, the
//! *support*, and each keeps a coefficient (perhaps zero) for every entry from some point to the end. A multiple of
//! that list is then formed once for all of them, and their rows can be applied together.

use std::ops::Range;
use std::sync::Arc;

use super::matrix::{NONE, Rows};
use super::reducers::Reducers;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::representation::Monomials;
use crate::engine::polynomial::table::{Id, MonomialTable, Stored};
use crate::engine::{Polynomial, Result, Ring, work};

/// A monic polynomial, or a bare tail if `lead` is [`NONE`].
pub(super) struct Element {
    pub(super) lead: Id,
    pub(super) support: usize,
}

pub(super) struct Store<K: CoefficientField> {
    pub(super) ring: Ring,
    pub(super) k: K,
    pub(super) table: MonomialTable,
    /// Falling monomials, and whether several elements use them.
    pub(super) supports: Vec<(Vec<Id>, bool)>,
    pub(super) elements: Vec<Element>,
    /// By element, the coefficients of the last entries of its support.
    pub(super) tails: Vec<Vec<K::Element>>,
    /// By monomial, the column that it has in the matrix being built.
    pub(super) columns: Vec<u32>,
    /// By monomial, its sort key.
    pub(super) keys: Vec<u128>,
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
            keys: Vec::new(),
        }
    }

    /// Stores the monic multiple of a nonzero polynomial.
    pub(super) fn add(&mut self, f: &Polynomial) -> Result<usize> {
        let element = self.add_tail(&f.monic()?, 1)?;
        self.elements[element].lead = self.table.intern(f.leading_monomial())?;
        Ok(element)
    }

    /// Stores the terms of `f` from `first` on, as a bare tail.
    pub(super) fn add_tail(&mut self, f: &Polynomial, first: usize) -> Result<usize> {
        work::spend(f.len() * (4 + self.ring.arity()))?;
        let ids: Vec<Id> = f
            .monomials()
            .skip(first)
            .map(|m| self.table.intern(m))
            .collect::<Result<_>>()?;
        // Neighbours in a reduced basis often have one support between them.
        match self.supports.last_mut() {
            Some((last, is_shared))
                if ids.len() > 8 && (last.ends_with(&ids) || ids.ends_with(last)) =>
            {
                *is_shared = true;
                if ids.len() > last.len() {
                    *last = ids;
                }
            }
            _ => self.supports.push((ids, false)),
        }
        self.elements.push(Element {
            lead: NONE,
            support: self.supports.len() - 1,
        });
        self.tails.push(f.elements(&self.k)[first..].to_vec());
        Ok(self.elements.len() - 1)
    }

    /// Stores the rows that came out of a matrix whose columns are `monomials`.
    pub(super) fn absorb(&mut self, rows: Rows<K::Element>, monomials: &[Id]) -> Range<usize> {
        let first = self.elements.len();
        let first_support = self.supports.len();
        for columns in &rows.layout.supports {
            self.supports.push((
                columns
                    .iter()
                    .map(|&column| monomials[column as usize])
                    .collect(),
                false,
            ));
        }
        let mut is_used = vec![false; rows.layout.supports.len()];
        for &(lead, support) in &rows.layout.rows {
            let lead = if lead == NONE {
                NONE
            } else {
                monomials[lead as usize]
            };
            self.supports[first_support + support].1 =
                std::mem::replace(&mut is_used[support], true);
            self.elements.push(Element {
                lead,
                support: first_support + support,
            });
        }
        self.tails.extend(rows.tails);
        first..self.elements.len()
    }

    pub(super) fn leading_monomial(&self, element: usize) -> Stored<'_> {
        self.table.get(self.elements[element].lead)
    }

    fn tail_terms(&self, element: usize) -> impl Iterator<Item = (Id, &K::Element)> {
        let support = &self.supports[self.elements[element].support].0;
        let tail = &self.tails[element];
        support[support.len() - tail.len()..]
            .iter()
            .copied()
            .zip(tail)
            .filter(|(_, c)| !self.k.is_zero(c))
    }

    /// The places in `basis` of the elements with a reducible term in their tails.
    pub(super) fn with_reducible_tails(
        &self,
        basis: &[usize],
        reducers: &Reducers,
    ) -> Result<Vec<usize>> {
        let mut is_reducible = vec![None; self.table.len()];
        let mut places = Vec::new();
        for (place, &element) in basis.iter().enumerate() {
            work::spend(self.tails[element].len())?;
            let mut test = |id: Id| {
                *is_reducible[id as usize]
                    .get_or_insert_with(|| reducers.divides(&self.table.get(id)))
            };
            if self.tail_terms(element).any(|(id, _)| test(id)) {
                places.push(place);
            }
        }
        Ok(places)
    }

    /// The elements as polynomials over one pool of monomials.
    pub(super) fn export(&self, elements: &[usize], with_leads: bool) -> Result<Vec<Polynomial>> {
        let mut pool = Vec::new();
        let mut row_of = vec![NONE; self.table.len()];
        let mut parts = Vec::with_capacity(elements.len());
        let one = self.k.one();
        for &element in elements {
            let length = self.tails[element].len() + 1;
            work::spend(length)?;
            let mut rows = Vec::with_capacity(length);
            let mut coefficients = Vec::with_capacity(length);
            let lead = with_leads.then(|| (self.elements[element].lead, &one));
            for (id, c) in lead.into_iter().chain(self.tail_terms(element)) {
                if row_of[id as usize] == NONE {
                    row_of[id as usize] = (pool.len() / self.ring.arity()) as u32;
                    pool.extend_from_slice(&self.table.get(id));
                }
                rows.push(row_of[id as usize]);
                coefficients.push(c.clone());
            }
            parts.push((Arc::from(rows), self.k.wrap(coefficients)));
        }
        let pool = Arc::new(pool);
        let polynomial = |(rows, coefficients)| {
            Polynomial::from_parts(
                &self.ring,
                Monomials::Pooled {
                    pool: pool.clone(),
                    rows,
                },
                coefficients,
            )
        };
        Ok(parts.into_iter().map(polynomial).collect())
    }
}
