//! Monomials interned to 32-bit ids.
//!
//! The hash is linear in the exponents, so the hash of a product is the sum of its factors' hashes, and a product that
//! is already known is found without being built.

use super::monomial::check_exponents;
use super::{Error, Result};

pub(crate) type Id = u32;

const EMPTY: Id = Id::MAX;

pub(crate) struct MonomialTable {
    variables: usize,
    weights: Vec<u32>,
    exponents: Vec<u32>,
    hashes: Vec<u32>,
    /// Open addressing, at most half full: each slot holds a hash and an id.
    slots: Vec<(u32, Id)>,
    shift: u32,
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(0x6762_7331);
        let weights = (0..variables).map(|_| random.u32(..) | 1).collect();
        Self { variables, weights, exponents: Vec::new(), hashes: Vec::new(), slots: vec![(0, EMPTY); 64], shift: 26 }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.variables..][..self.variables]
    }

    #[inline]
    pub(crate) fn hash(&self, monomial: &[u32]) -> u32 {
        monomial.iter().zip(&self.weights).fold(0u32, |hash, (e, w)| hash.wrapping_add(e.wrapping_mul(*w)))
    }

    /// The id whose monomial passes `is_it`, or else the empty slot where it belongs.
    #[inline]
    fn probe(&self, hash: u32, is_it: impl Fn(&[u32]) -> bool) -> Result<Id, usize> {
        let mut slot = self.home(hash);
        loop {
            match self.slots[slot] {
                (_, EMPTY) => return Err(slot),
                (stored, id) if stored == hash && is_it(self.get(id)) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((hash ^ (hash >> 15)).wrapping_mul(0x9e37_79b1) >> self.shift) as usize
    }

    pub(crate) fn find(&self, monomial: &[u32]) -> Option<Id> {
        self.probe(self.hash(monomial), |known| known == monomial).ok()
    }

    pub(crate) fn intern(&mut self, monomial: &[u32]) -> Result<Id> {
        let hash = self.hash(monomial);
        self.probe(hash, |known| known == monomial).or_else(|slot| {
            self.exponents.extend_from_slice(monomial);
            self.admit(hash, slot)
        })
    }

    /// The id of `factor` times the monomial `id`, where `factor_hash` is the hash of `factor`.
    #[inline]
    pub(crate) fn intern_product(&mut self, factor: &[u32], factor_hash: u32, id: Id) -> Result<Id> {
        let hash = factor_hash.wrapping_add(self.hashes[id as usize]);
        let other = self.get(id);
        let is_product =
            |known: &[u32]| known.iter().zip(other).zip(factor).fold(0, |all, ((k, a), b)| all | (k ^ (a + b))) == 0;
        self.probe(hash, is_product).or_else(|slot| {
            let (start, from) = (self.exponents.len(), id as usize * self.variables);
            self.exponents.extend_from_within(from..from + self.variables);
            self.exponents[start..].iter_mut().zip(factor).for_each(|(e, f)| *e += f);
            self.admit(hash, slot)
        })
    }

    /// Gives an id to the exponents that were just appended.
    fn admit(&mut self, hash: u32, slot: usize) -> Result<Id> {
        let id = self.len();
        let fits = if id < 1 << 30 { Ok(()) } else { Err(Error::OutOfMemory) };
        if let Err(error) = fits.and_then(|()| check_exponents(self.get(id as Id))) {
            self.exponents.truncate(id * self.variables);
            return Err(error);
        }
        self.hashes.push(hash);
        self.slots[slot] = (hash, id as Id);
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![(0, EMPTY); self.slots.len() * 2];
            self.shift -= 1;
            for (id, &hash) in self.hashes.iter().enumerate() {
                if let Err(slot) = self.probe(hash, |_| false) {
                    self.slots[slot] = (hash, id as Id);
                }
            }
        }
        Ok(id as Id)
    }
}
