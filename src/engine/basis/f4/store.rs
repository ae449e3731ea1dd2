//! The polynomials of a run, with packed monomials.
//!
//! The polynomials that come out of one matrix mostly have the same monomials in their tails. They
//! share one list, the *support*, and each keeps a coefficient (perhaps zero) for every entry from
//! some point to the end. A multiple of that list is then formed once for all of them, and their
//! rows can be applied together.

use std::ops::Range;
use std::sync::Arc;

use super::columns::Columns;
use super::packing::{Packing, Words};
use super::rows::Rows;
use super::shape::NONE;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::representation::Monomials;
use crate::engine::{Caveats, Qualified};
use crate::engine::{Monomial, Polynomial, Result, Ring, work};

/// A tail of at most this length is cheap to multiply, so it does not look for a support to share.
const SHORT_TAIL: usize = 8;

/// A monic polynomial, or a bare tail.
pub(super) struct Element {
    /// Empty for a bare tail.
    pub(super) lead: Words,
    pub(super) support: usize,
}

pub(super) struct Support {
    /// Falling, and end to end.
    pub(super) monomials: Vec<u64>,
    /// Whether several elements use it.
    pub(super) is_shared: bool,
}

pub(super) struct Store<K: CoefficientField> {
    pub(super) ring: Ring,
    pub(super) k: K,
    pub(super) packing: Packing,
    pub(super) supports: Vec<Support>,
    pub(super) elements: Vec<Element>,
    /// By element, the coefficients of the last entries of its support.
    pub(super) tails: Vec<Vec<K::Element>>,
    /// What the elements rest on.
    pub(super) caveats: Caveats,
}

impl<K: CoefficientField> Store<K> {
    pub(super) fn new(ring: &Ring, k: &K) -> Result<Self> {
        Ok(Self {
            ring: ring.clone(),
            k: k.clone(),
            packing: Packing::holding(ring, 0)?,
            supports: Vec::new(),
            elements: Vec::new(),
            tails: Vec::new(),
            caveats: Caveats::default(),
        })
    }

    /// Packs every monomial again, if that is needed to hold this exponent.
    pub(super) fn make_room_for(&mut self, exponent: u32) -> Result<()> {
        if exponent <= self.packing.largest() {
            return Ok(());
        }
        let wider = Packing::holding(&self.ring, exponent)?;
        let words: usize = self.supports.iter().map(|own| own.monomials.len()).sum();
        work::spend(words * self.ring.arity())?;
        for support in &mut self.supports {
            support.monomials = self.packing.repacked(&support.monomials, &wider);
        }
        for element in &mut self.elements {
            element.lead = self.packing.repacked(&element.lead, &wider).into();
        }
        self.packing = wider;
        Ok(())
    }

    /// Stores the monic multiple of a nonzero polynomial, and returns its number.
    pub(super) fn add(&mut self, f: &Polynomial) -> Result<usize> {
        let monic = self.caveats.monic(f)?;
        let element = self.add_tail(&monic, 1)?;
        self.elements[element].lead = self.packing.pack(f.leading_monomial());
        Ok(element)
    }

    /// Stores the terms of `f` from `first` on as a bare tail, and returns its number.
    pub(super) fn add_tail(&mut self, f: &Polynomial, first: usize) -> Result<usize> {
        work::spend(f.len() * (4 + self.ring.arity()))?;
        self.make_room_for(f.degrees().into_iter().max().unwrap_or(0))?;
        let mut monomials = Vec::with_capacity(f.len() * self.packing.words());
        for monomial in f.monomials().skip(first) {
            monomials.extend_from_slice(&self.packing.pack(monomial));
        }
        let support = self.support_ending_with(monomials);
        self.elements.push(Element {
            lead: Words::new(),
            support,
        });
        self.tails.push(f.elements(&self.k)[first..].to_vec());
        Ok(self.elements.len() - 1)
    }

    /// Neighbours in a reduced basis often have one support between them, so the last one is tried
    /// before a new one is made.
    fn support_ending_with(&mut self, monomials: Vec<u64>) -> usize {
        if let Some(last) = self.supports.last_mut()
            && monomials.len() > SHORT_TAIL * self.packing.words()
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
    pub(super) fn absorb(&mut self, rows: Rows<K::Element>, monomials: &[u64]) -> Range<usize> {
        let words = self.packing.words();
        let monomial = |column: u32| match column {
            NONE => &[][..],
            _ => &monomials[column as usize * words..][..words],
        };
        let first_element = self.elements.len();
        let first_support = self.supports.len();
        let mut uses = vec![0u32; rows.layout.supports.len()];
        for row in &rows.layout.rows {
            uses[row.support] += 1;
            self.elements.push(Element {
                lead: monomial(row.lead).into(),
                support: first_support + row.support,
            });
        }
        for (columns, uses) in rows.layout.supports.iter().zip(uses) {
            let mut monomials = Vec::with_capacity(columns.len() * words);
            for &column in columns {
                monomials.extend(monomial(column).iter().copied());
            }
            self.supports.push(Support {
                monomials,
                is_shared: uses > 1,
            });
        }
        self.tails.extend(rows.tails);
        debug_assert_eq!(self.tails.len(), self.elements.len());
        first_element..self.elements.len()
    }

    pub(super) fn leading_monomial(&self, element: usize) -> Monomial {
        debug_assert!(!self.elements[element].lead.is_empty(), "a bare tail");
        self.packing.unpack(&self.elements[element].lead)
    }

    pub(super) fn leading_monomials(&self, elements: impl Iterator<Item = usize>) -> Vec<Monomial> {
        elements
            .map(|element| self.leading_monomial(element))
            .collect()
    }

    /// Numbers the distinct monomials in the tails of some elements.
    pub(super) fn numbering(&self, elements: &[usize]) -> Result<Numbering<'_, K>> {
        let words = self.packing.words();
        let one = Words::from_elem(0, words);
        let mut monomials = Columns::new(&self.packing);
        let mut supports = vec![Vec::new(); self.supports.len()];
        for &element in elements {
            let support = self.elements[element].support;
            let own = &self.supports[support].monomials;
            work::spend(self.tails[element].len())?;
            if supports[support].is_empty() {
                supports[support] = vec![NONE; own.len() / words];
                monomials.of_products(own, &one, &mut supports[support])?;
            }
        }
        Ok(Numbering {
            store: self,
            monomials,
            supports,
        })
    }

    /// The elements as polynomials over one pool of monomials.
    pub(super) fn export(&self, elements: &[usize]) -> Result<Qualified<Vec<Polynomial>>> {
        let mut numbering = self.numbering(elements)?;
        let mut parts = Vec::with_capacity(elements.len());
        for &element in elements {
            let length = self.tails[element].len() + 1;
            work::spend(length)?;
            let mut rows = Vec::with_capacity(length);
            let mut coefficients = Vec::with_capacity(length);
            let lead = &self.elements[element].lead;
            if !lead.is_empty() {
                rows.push(numbering.monomials.of(lead)?);
                coefficients.push(self.k.one());
            }
            for (number, c) in numbering.tail_terms(element) {
                rows.push(number);
                coefficients.push(c.clone());
            }
            parts.push((Arc::from(rows), self.k.wrap(coefficients)));
        }

        let mut pool = vec![0; numbering.monomials.len() * self.ring.arity()];
        for (number, monomial) in (0..).zip(pool.chunks_exact_mut(self.ring.arity())) {
            self.packing
                .unpack_into(numbering.monomials.monomial(number), monomial);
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

/// The distinct monomials in the tails of some elements.
pub(super) struct Numbering<'a, K: CoefficientField> {
    store: &'a Store<K>,
    pub(super) monomials: Columns<'a>,
    /// By support, the number of each of its monomials.
    supports: Vec<Vec<u32>>,
}

impl<K: CoefficientField> Numbering<'_, K> {
    /// The nonzero terms in the tail of one of the elements, falling.
    pub(super) fn tail_terms(&self, element: usize) -> impl Iterator<Item = (u32, &K::Element)> {
        let support = &self.supports[self.store.elements[element].support];
        let tail = &self.store.tails[element];
        let numbers = support[support.len() - tail.len()..].iter().copied();
        numbers.zip(tail).filter(|(_, c)| !self.store.k.is_zero(c))
    }
}
