//! Polynomials in one variable that have few terms for their degree.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::dense::Univariate;
use crate::engine::number::{FieldArithmetic, RingArithmetic};
use crate::engine::{Error, Result, work};

/// The work that adding one term to the tree counts as.
const TERM_COST: usize = 30;

/// A polynomial in t over the ring `K`, by its nonzero terms. Its size does not depend on its
/// degree.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Sparse<K: RingArithmetic> {
    k: K,
    by_exponent: BTreeMap<u64, K::Element>,
}

impl<K: RingArithmetic> Sparse<K> {
    pub(crate) fn zero(k: &K) -> Self {
        Self {
            k: k.clone(),
            by_exponent: BTreeMap::new(),
        }
    }

    pub(crate) fn one(k: &K) -> Self {
        Self::from_dense(&Univariate::constant(k, k.one()))
    }

    pub(crate) fn from_dense(f: &Univariate<K>) -> Self {
        Self {
            k: f.ring().clone(),
            by_exponent: f.terms().map(|(i, c)| (i as u64, c.clone())).collect(),
        }
    }

    /// The caller must have bounded the degree.
    pub(crate) fn to_dense(&self) -> Univariate<K> {
        let mut coefficients = vec![self.k.zero(); self.degree() as usize + 1];
        for (exponent, c) in self.terms() {
            coefficients[exponent as usize] = c.clone();
        }
        Univariate::new(&self.k, coefficients)
    }

    /// The exponent and the coefficient of each nonzero term, rising.
    pub(crate) fn terms(&self) -> impl ExactSizeIterator<Item = (u64, &K::Element)> {
        self.by_exponent.iter().map(|(&exponent, c)| (exponent, c))
    }

    /// The degree; 0 for every constant, zero included.
    pub(crate) fn degree(&self) -> u64 {
        self.by_exponent.keys().next_back().copied().unwrap_or(0)
    }

    /// Adds `c·t^exponent`.
    pub(crate) fn add_term(&mut self, exponent: u64, c: K::Element) -> Result<()> {
        match self.by_exponent.entry(exponent) {
            Entry::Vacant(place) => {
                if !self.k.is_zero(&c) {
                    place.insert(c);
                }
            }
            Entry::Occupied(mut term) => {
                self.k.add_assign(term.get_mut(), &c)?;
                if self.k.is_zero(term.get()) {
                    term.remove();
                }
            }
        }
        Ok(())
    }

    /// Adds `factor·t^shift·other`.
    pub(crate) fn add_multiple(
        &mut self,
        factor: &K::Element,
        shift: u64,
        other: &Self,
    ) -> Result<()> {
        work::spend(other.terms().len() * TERM_COST)?;
        for (exponent, c) in other.terms() {
            self.add_term(exponent + shift, self.k.mul(factor, c)?)?;
        }
        Ok(())
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        let mut product = Self::zero(&self.k);
        for (exponent, c) in self.terms() {
            product.add_multiple(c, exponent, other)?;
        }
        Ok(product)
    }
}

impl<K: FieldArithmetic> Sparse<K> {
    pub(crate) fn remainder(mut self, divisor: &Self) -> Result<Self> {
        let Some((&degree, lead)) = divisor.by_exponent.last_key_value() else {
            return Err(Error::DivisionByZero);
        };
        let minus_inverse = self.k.neg(&self.k.inv(lead)?);
        while let Some((&exponent, top)) = self.by_exponent.last_key_value()
            && exponent >= degree
        {
            let factor = self.k.mul(top, &minus_inverse)?;
            self.add_multiple(&factor, exponent - degree, divisor)?;
        }
        Ok(self)
    }
}
