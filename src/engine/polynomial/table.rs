//! Monomials interned to 32-bit ids.
//!
//! The hash is linear in the exponents. So the hash of a product is the sum of its factors' hashes,
//! and a product that is already known is found without being built.
//!
//! While exponents are small, the hash is simply the exponents packed into a word, and equal hashes
//! need no second look. The first exponent that does not fit switches the table to a random hash.
//!
//! In many variables the time goes into fetching exponents from memory, so they are kept as bytes
//! while they fit.

use std::ops::Deref;

use smallvec::SmallVec;

use super::monomial::{Monomial, check_exponents};
use crate::engine::{Error, Result};

pub(crate) type Id = u32;

/// Marks an empty slot. It is past every id.
const EMPTY: Id = Id::MAX;

/// The most monomials in a table, so that its slots can still be numbered in 32 bits.
const CAPACITY: usize = 1 << 30;

/// The table doubles before it has fewer slots than this for each monomial, so probes are short.
const SLOTS_PER_MONOMIAL: usize = 4;

/// A power of two, and small, since many tables serve one short product.
const FIRST_SLOTS: usize = 64;

/// From this many variables on, a monomial in words fills a cache line, so bytes are used at first.
const MANY_VARIABLES: usize = 16;

/// Exponents are kept as bytes while all are below this, so that two add up within a byte.
const BYTE_LIMIT: u32 = 128;

/// In up to this many variables, unpacking a monomial allocates nothing.
const STACK_VARIABLES: usize = 64;

/// A table of more monomials than this outgrows the nearer caches, so lookups are fetched ahead.
const CACHED_MONOMIALS: usize = 1 << 14;

/// The lookups that are fetched ahead together: enough for their cache misses to overlap.
const FETCH_AHEAD: usize = 32;

/// The random hash is the same in every run.
const HASH_SEED: u64 = 0x6762_7331;

/// The exponents of a monomial in the table.
#[expect(
    clippy::large_enum_variant,
    reason = "it lives on the stack to spare an allocation"
)]
pub(crate) enum Stored<'a> {
    Words(&'a [u32]),
    Unpacked(SmallVec<[u32; STACK_VARIABLES]>),
}

impl Deref for Stored<'_> {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        match self {
            Self::Words(words) => words,
            Self::Unpacked(words) => words,
        }
    }
}

/// How exponents are packed into a hash, in a field of bits for each variable.
#[derive(Clone, Copy)]
struct Packing {
    /// The largest exponent that fits a field.
    largest: u32,
    /// The bit just above each field.
    carries: u64,
}

impl Packing {
    #[inline(always)]
    fn fits(self, monomial: &[u32]) -> bool {
        monomial.iter().fold(0, |bits, e| bits | e) <= self.largest
    }

    /// Whether two packed monomials add up with no carry out of a field. A carry shows as a bit in
    /// which the sum differs from the exclusive or.
    #[inline(always)]
    fn adds_up(self, a: u64, b: u64) -> bool {
        (a.wrapping_add(b) ^ a ^ b) & self.carries == 0
    }
}

/// Where a search of the slots ends.
enum Probe {
    Found(Id),
    /// The empty slot where the monomial belongs.
    Vacant(usize),
}

/// Ids are given from 0 up, as monomials are interned.
pub(crate) struct MonomialTable {
    variables: usize,
    /// The hash is the sum of the exponents times these.
    weights: Vec<u64>,
    /// `None` once the hash is random.
    packing: Option<Packing>,
    /// The exponents of all monomials side by side, until one reaches [`BYTE_LIMIT`].
    bytes: Option<Vec<u8>>,
    /// The exponents, when they are not in `bytes`.
    words: Vec<u32>,
    /// By id.
    hashes: Vec<u64>,
    /// Open addressing with linear probing. The length is a power of two.
    slots: Vec<Id>,
    /// Shifting a word right by this leaves the number of a slot.
    shift: u32,
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        debug_assert!(variables > 0);
        // The top bit of the word is left for a carry, and no exponent needs more than 31.
        let width = (63 / variables as u32).min(31);
        let weights: Vec<u64> = (0..variables as u32).map(|x| 1 << (x * width)).collect();
        let packing = Packing {
            largest: (1 << width) - 1,
            carries: weights.iter().fold(0, |bits, low| bits | (low << width)),
        };
        let mut table = Self {
            variables,
            weights,
            packing: Some(packing),
            bytes: (variables >= MANY_VARIABLES).then(Vec::new),
            words: Vec::new(),
            hashes: Vec::new(),
            slots: vec![EMPTY; FIRST_SLOTS],
            shift: u64::BITS - FIRST_SLOTS.ilog2(),
        };
        // A field that cannot hold a square is of no use.
        if width < 2 {
            table.switch_to_random_hash();
        }
        table
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: Id) -> Stored<'_> {
        let Some(bytes) = &self.bytes else {
            return Stored::Words(self.row(&self.words, id));
        };
        let mut words = SmallVec::from_buf([0; STACK_VARIABLES]);
        words.resize(self.variables, 0);
        for (word, &byte) in words.iter_mut().zip(self.row(bytes, id)) {
            *word = byte.into();
        }
        Stored::Unpacked(words)
    }

    pub(crate) fn find(&self, monomial: &[u32]) -> Option<Id> {
        debug_assert_eq!(monomial.len(), self.variables);
        let hash_decides = self.packing_of(monomial).is_some();
        let is_it = |id| hash_decides || *self.get(id) == *monomial;
        match self.probe(self.hash(monomial), is_it) {
            Probe::Found(id) => Some(id),
            Probe::Vacant(_) => None,
        }
    }

    /// The id of a monomial, which is added if it is new.
    pub(crate) fn intern(&mut self, monomial: &[u32]) -> Result<Id> {
        if let Some(id) = self.find(monomial) {
            return Ok(id);
        }
        check_exponents(monomial)?;
        if self.packing.is_some_and(|packing| !packing.fits(monomial)) {
            self.switch_to_random_hash();
        }
        let id = self.add(self.hash(monomial))?;
        if let Some(bytes) = self.bytes.take_if(|_| !fits_bytes(monomial)) {
            self.words = bytes.into_iter().map(u32::from).collect();
        }
        match &mut self.bytes {
            Some(bytes) => bytes.extend(monomial.iter().map(|&e| e as u8)),
            None => self.words.extend_from_slice(monomial),
        }
        Ok(id)
    }

    /// Replaces each id by that of its product with `factor`.
    pub(crate) fn intern_products(&mut self, factor: &[u32], ids: &mut [Id]) -> Result<()> {
        let done = self.intern_byte_products(factor, ids)?;
        let mut ids = &mut ids[done..];
        let mut product = Monomial::new();
        while !ids.is_empty() {
            let known = self.find_products(factor, ids);
            let Some((new, rest)) = ids[known..].split_first_mut() else {
                break;
            };
            product.clear();
            product.extend(self.get(*new).iter().zip(factor).map(|(a, b)| a + b));
            *new = self.intern(&product)?;
            ids = rest;
        }
        Ok(())
    }

    /// Replaces each id by that of its product with `factor`, up to the first product that is not
    /// in the table. Returns how many were replaced.
    fn find_products(&self, factor: &[u32], ids: &mut [Id]) -> usize {
        let factor_hash = self.hash(factor);
        let packing = self.packing_of(factor);
        for (done, id) in ids.iter_mut().enumerate() {
            let own_hash = self.hashes[*id as usize];
            let hash = own_hash.wrapping_add(factor_hash);
            let probe = if packing.is_some_and(|packing| packing.adds_up(own_hash, factor_hash)) {
                self.probe(hash, |_| true)
            } else {
                self.probe(hash, |known| {
                    is_product(&self.get(known), &self.get(*id), factor)
                })
            };
            match probe {
                Probe::Found(product) => *id = product,
                Probe::Vacant(_) => return done,
            }
        }
        ids.len()
    }

    /// As [`Self::intern_products`], for a table of bytes under the random hash. It stops at the
    /// first product that does not fit bytes, and returns how many ids were replaced.
    fn intern_byte_products(&mut self, factor: &[u32], ids: &mut [Id]) -> Result<usize> {
        if self.bytes.is_none() || self.packing.is_some() || !fits_bytes(factor) {
            return Ok(0);
        }
        let factor_hash = self.hash(factor);
        let mut factor_bytes = SmallVec::<[u8; STACK_VARIABLES]>::from_elem(0, factor.len());
        for (byte, &exponent) in factor_bytes.iter_mut().zip(factor) {
            *byte = exponent as u8;
        }
        let mut product_bytes = factor_bytes.clone();
        let factor = &factor_bytes[..];
        let product = &mut product_bytes[..];
        for done in 0..ids.len() {
            let Some(bytes) = &self.bytes else {
                return Ok(done);
            };
            if done.is_multiple_of(FETCH_AHEAD) && self.len() > CACHED_MONOMIALS {
                let end = ids.len().min(done + FETCH_AHEAD);
                self.fetch_ahead(bytes, factor_hash, &ids[done..end]);
            }
            let id = &mut ids[done];
            for ((sum, a), b) in product.iter_mut().zip(self.row(bytes, *id)).zip(factor) {
                *sum = a + b;
            }
            let hash = self.hashes[*id as usize].wrapping_add(factor_hash);
            match self.probe(hash, |known| self.row(bytes, known) == product) {
                Probe::Found(known) => *id = known,
                Probe::Vacant(_) => {
                    if u32::from(product.iter().fold(0, |bits, e| bits | e)) >= BYTE_LIMIT {
                        return Ok(done);
                    }
                    *id = self.add(hash)?;
                    if let Some(bytes) = &mut self.bytes {
                        bytes.extend_from_slice(product);
                    }
                }
            }
        }
        Ok(ids.len())
    }

    /// Reads what the lookups of some products will need. It does so without a branch, so that the
    /// cache misses overlap.
    fn fetch_ahead(&self, bytes: &[u8], factor_hash: u64, ids: &[Id]) {
        let mut touched = 0;
        for &id in ids {
            let slot = self.first_slot(self.hashes[id as usize].wrapping_add(factor_hash));
            let likely = self.slots[slot].min(self.len() as Id - 1);
            let row = self.row(bytes, likely);
            touched ^= self.hashes[likely as usize] ^ u64::from(row[0] ^ row[row.len() - 1]);
        }
        std::hint::black_box(touched);
    }

    /// One monomial's part of `bytes` or `words`.
    #[inline(always)]
    fn row<'a, T>(&self, exponents: &'a [T], id: Id) -> &'a [T] {
        &exponents[id as usize * self.variables..][..self.variables]
    }

    #[inline]
    fn hash(&self, monomial: &[u32]) -> u64 {
        let mut hash = 0u64;
        for (&exponent, &weight) in monomial.iter().zip(&self.weights) {
            hash = hash.wrapping_add(u64::from(exponent).wrapping_mul(weight));
        }
        hash
    }

    /// The packing, if there is one and the monomial fits it.
    #[inline]
    fn packing_of(&self, monomial: &[u32]) -> Option<Packing> {
        self.packing.filter(|packing| packing.fits(monomial))
    }

    /// Packed hashes are far from random, so they are mixed, with the multipliers of SplitMix64.
    #[inline(always)]
    fn first_slot(&self, hash: u64) -> usize {
        let mixed = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (mixed >> self.shift) as usize
    }

    /// Looks for an id that has this hash and passes `is_it`.
    #[inline(always)]
    fn probe(&self, hash: u64, is_it: impl Fn(Id) -> bool) -> Probe {
        let mut slot = self.first_slot(hash);
        loop {
            let id = self.slots[slot];
            // The bounds check doubles as the test for an empty slot.
            match self.hashes.get(id as usize) {
                None => return Probe::Vacant(slot),
                Some(&stored) if stored == hash && is_it(id) => return Probe::Found(id),
                Some(_) => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Puts an id in the first empty slot for its hash.
    #[inline(always)]
    fn occupy_slot(&mut self, hash: u64, id: Id) {
        if let Probe::Vacant(slot) = self.probe(hash, |_| false) {
            self.slots[slot] = id;
        }
    }

    /// Gives the next id to a new monomial with this hash. The caller stores its exponents.
    fn add(&mut self, hash: u64) -> Result<Id> {
        if self.len() >= CAPACITY {
            return Err(Error::OutOfMemory);
        }
        if self.len() * SLOTS_PER_MONOMIAL >= self.slots.len() {
            self.rebuild(self.slots.len() * 2);
        }
        let id = self.len() as Id;
        self.occupy_slot(hash, id);
        self.hashes.push(hash);
        Ok(id)
    }

    fn switch_to_random_hash(&mut self) {
        let mut random = fastrand::Rng::with_seed(HASH_SEED);
        self.weights.fill_with(|| random.u64(..) | 1);
        self.packing = None;
        self.hashes = (0..self.len() as Id)
            .map(|id| self.hash(&self.get(id)))
            .collect();
        self.rebuild(self.slots.len());
    }

    fn rebuild(&mut self, slots: usize) {
        debug_assert!(slots.is_power_of_two() && slots > self.len());
        self.slots = vec![EMPTY; slots];
        self.shift = u64::BITS - slots.ilog2();
        for id in 0..self.len() {
            self.occupy_slot(self.hashes[id], id as Id);
        }
    }
}

#[inline]
fn fits_bytes(monomial: &[u32]) -> bool {
    monomial.iter().all(|&exponent| exponent < BYTE_LIMIT)
}

/// Whether `product` is `a·b`. The loop has no early exit, so that it is vectorised.
#[inline(always)]
fn is_product(product: &[u32], a: &[u32], b: &[u32]) -> bool {
    let mut differences = 0;
    for ((product, a), b) in product.iter().zip(a).zip(b) {
        differences |= product ^ (a + b);
    }
    differences == 0
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// Exponents grow past each width of field on the way.
    #[test]
    fn ids_agree_with_a_plain_map() {
        let mut random = fastrand::Rng::with_seed(9);
        for variables in [1, 3, 7, 12, 21, 40] {
            let mut table = MonomialTable::new(variables);
            let mut plain = HashMap::new();
            let mut ids = vec![table.intern(&vec![0; variables]).unwrap()];
            for round in 0..60 {
                let mut factor = vec![0; variables];
                factor[random.usize(..variables.min(3))] = random.u32(0..=1 << (round / 3));
                let mut products: Vec<Id> =
                    (0..30).map(|_| ids[random.usize(..ids.len())]).collect();
                let times_factor = |&id: &Id| {
                    let monomial = table.get(id);
                    monomial.iter().zip(&factor).map(|(a, b)| a + b).collect()
                };
                let expected: Vec<Vec<u32>> = products.iter().map(times_factor).collect();
                table.intern_products(&factor, &mut products).unwrap();
                for (&id, monomial) in products.iter().zip(expected) {
                    assert_eq!(*table.get(id), *monomial);
                    assert_eq!(table.find(&monomial), Some(id));
                    assert_eq!(*plain.entry(monomial).or_insert(id), id);
                }
                ids.extend(products);
            }
        }
    }
}
