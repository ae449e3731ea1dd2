//! Monomials interned to 32-bit ids.
//!
//! The hash is linear in the exponents, so the hash of a product is the sum of its factors' hashes, and a product that
//! is already known is found without being built. While exponents are small the hash is simply the exponents packed
//! into a word, so equal hashes need no second look; the first exponent that does not fit widens it to a random one.
//!
//! In many variables the time goes into fetching exponents from memory, so they are kept as bytes while they fit.

use smallvec::SmallVec;

use super::monomial::check_exponents;
use crate::engine::{Error, Result};

pub(crate) type Id = u32;

const EMPTY: Id = Id::MAX;

/// From this many variables on, exponents start out as bytes.
const MANY: usize = 16;

/// The exponents of a monomial in the table.
#[expect(
    clippy::large_enum_variant,
    reason = "it lives on the stack to spare an allocation"
)]
pub(crate) enum Stored<'a> {
    Words(&'a [u32]),
    Unpacked(SmallVec<[u32; 64]>),
}

impl std::ops::Deref for Stored<'_> {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        match self {
            Self::Words(words) => words,
            Self::Unpacked(words) => words,
        }
    }
}

pub(crate) struct MonomialTable {
    variables: usize,
    weights: Vec<u64>,
    /// While hashes are packed exponents: the largest that fits a field, and the bit just above each field.
    fields: Option<(u32, u64)>,
    /// The exponents are in `bytes` while there is one, and then in `words`. A byte is below 128, so two add safely.
    bytes: Option<Vec<u8>>,
    words: Vec<u32>,
    hashes: Vec<u64>,
    /// Open addressing, at most a quarter full.
    slots: Vec<Id>,
    shift: u32,
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        let width = (63 / variables as u32).min(31);
        let mut table = Self {
            variables,
            weights: (0..variables as u32).map(|x| 1 << (x * width)).collect(),
            fields: Some((
                (1 << width) - 1,
                (1..=variables as u32).fold(0, |bits, x| bits | 1 << (x * width)),
            )),
            bytes: (variables >= MANY).then(Vec::new),
            words: Vec::new(),
            hashes: Vec::new(),
            slots: vec![EMPTY; 64],
            shift: 58,
        };
        if width < 2 {
            table.widen();
        }
        table
    }

    fn widen(&mut self) {
        let mut random = fastrand::Rng::with_seed(0x6762_7331);
        self.weights.fill_with(|| random.u64(..) | 1);
        self.fields = None;
        self.hashes = (0..self.len() as Id)
            .map(|id| self.hash(&self.get(id)))
            .collect();
        self.rebuild(self.slots.len());
    }

    fn rebuild(&mut self, slots: usize) {
        self.slots = vec![EMPTY; slots];
        self.shift = 64 - slots.ilog2();
        for id in 0..self.len() {
            if let Err(slot) = self.probe(self.hashes[id], |_| false) {
                self.slots[slot] = id as Id;
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline(always)]
    fn row<'a, T>(&self, exponents: &'a [T], id: Id) -> &'a [T] {
        &exponents[id as usize * self.variables..][..self.variables]
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: Id) -> Stored<'_> {
        let Some(bytes) = &self.bytes else {
            return Stored::Words(self.row(&self.words, id));
        };
        let mut words = SmallVec::from_buf([0; 64]);
        words.resize(self.variables, 0);
        words
            .iter_mut()
            .zip(self.row(bytes, id))
            .for_each(|(word, &byte)| *word = byte.into());
        Stored::Unpacked(words)
    }

    #[inline]
    fn hash(&self, monomial: &[u32]) -> u64 {
        monomial.iter().zip(&self.weights).fold(0, |hash, (&e, w)| {
            hash.wrapping_add(u64::from(e).wrapping_mul(*w))
        })
    }

    fn is_packable(&self, monomial: &[u32]) -> bool {
        self.fields
            .is_some_and(|(largest, _)| monomial.iter().fold(0, |all, e| all | e) <= largest)
    }

    #[inline(always)]
    fn first_slot(&self, hash: u64) -> usize {
        let mixed = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> self.shift) as usize
    }

    /// Reads what the lookups of these products will need, without a branch, so that their cache misses overlap.
    fn fetch_ahead(&self, bytes: &[u8], offset: u64, ids: &[Id]) {
        let touched = ids.iter().fold(0, |all, &id| {
            let slot = self.first_slot(self.hashes[id as usize].wrapping_add(offset));
            let likely = self.slots[slot].min(self.len() as Id - 1);
            let row = self.row(bytes, likely);
            all ^ self.hashes[likely as usize] ^ u64::from(row[0] ^ row[row.len() - 1])
        });
        std::hint::black_box(touched);
    }

    /// The id with this hash that passes `is_it`, or else the empty slot where it belongs.
    #[inline(always)]
    fn probe(&self, hash: u64, is_it: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let mut slot = self.first_slot(hash);
        loop {
            let id = self.slots[slot];
            match self.hashes.get(id as usize) {
                None => return Err(slot),
                Some(&stored) if stored == hash && is_it(id) => return Ok(id),
                Some(_) => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    pub(crate) fn find(&self, monomial: &[u32]) -> Option<Id> {
        let is_exact = self.is_packable(monomial);
        self.probe(self.hash(monomial), |id| {
            is_exact || *self.get(id) == *monomial
        })
        .ok()
    }

    pub(crate) fn intern(&mut self, monomial: &[u32]) -> Result<Id> {
        if let Some(id) = self.find(monomial) {
            return Ok(id);
        }
        check_exponents(monomial)?;
        if self.fields.is_some() && !self.is_packable(monomial) {
            self.widen();
        }
        let id = self.add(self.hash(monomial))?;
        if let Some(bytes) = self.bytes.take_if(|_| monomial.iter().any(|&e| e >= 128)) {
            self.words = bytes.into_iter().map(u32::from).collect();
        }
        match &mut self.bytes {
            Some(bytes) => bytes.extend(monomial.iter().map(|&e| e as u8)),
            None => self.words.extend_from_slice(monomial),
        }
        Ok(id)
    }

    /// Gives the next id to a new monomial with this hash. The caller stores its exponents.
    fn add(&mut self, hash: u64) -> Result<Id> {
        if self.len() >= 1 << 30 {
            return Err(Error::OutOfMemory);
        }
        if self.len() * 4 >= self.slots.len() {
            self.rebuild(self.slots.len() * 2);
        }
        let id = self.len() as Id;
        if let Err(slot) = self.probe(hash, |_| false) {
            self.slots[slot] = id;
        }
        self.hashes.push(hash);
        Ok(id)
    }

    /// Replaces each id by that of its product with `factor`, as far as the products are known. Returns how many were.
    fn find_products(&self, factor: &[u32], ids: &mut [Id]) -> usize {
        let offset = self.hash(factor);
        // A sum that carries out of a field changes the lowest bit of the next in a way that addition alone does not.
        let carries = self
            .fields
            .filter(|_| self.is_packable(factor))
            .map(|(_, carries)| carries);
        for (done, id) in ids.iter_mut().enumerate() {
            let own = self.hashes[*id as usize];
            let hash = own.wrapping_add(offset);
            let found = match carries {
                Some(carries) if (hash ^ own ^ offset) & carries == 0 => self.probe(hash, |_| true),
                _ => self.probe(hash, |known| {
                    let product = self.get(known);
                    let own = self.get(*id);
                    product
                        .iter()
                        .zip(&*own)
                        .zip(factor)
                        .fold(0, |all, ((product, a), b)| all | (product ^ (a + b)))
                        == 0
                }),
            };
            match found {
                Ok(product) => *id = product,
                Err(_) => return done,
            }
        }
        ids.len()
    }

    /// As [`Self::intern_products`], on bytes under the random hash. Returns how many products fitted.
    fn intern_byte_products(&mut self, factor: &[u32], ids: &mut [Id]) -> Result<usize> {
        if self.bytes.is_none() || self.fields.is_some() || factor.iter().any(|&e| e >= 128) {
            return Ok(0);
        }
        let offset = self.hash(factor);
        let mut small = SmallVec::<[u8; 64]>::from_elem(0, factor.len());
        small
            .iter_mut()
            .zip(factor)
            .for_each(|(byte, &e)| *byte = e as u8);
        let mut buffer = small.clone();
        let factor = &small[..];
        let product = &mut buffer[..];
        for done in 0..ids.len() {
            let Some(bytes) = &self.bytes else {
                return Ok(done);
            };
            if done % 32 == 0 && self.len() > 1 << 14 {
                self.fetch_ahead(bytes, offset, &ids[done..ids.len().min(done + 32)]);
            }
            let id = &mut ids[done];
            product
                .iter_mut()
                .zip(self.row(bytes, *id))
                .zip(factor)
                .for_each(|((sum, a), b)| *sum = a + b);
            let hash = self.hashes[*id as usize].wrapping_add(offset);
            *id = match self.probe(hash, |known| self.row(bytes, known) == product) {
                Ok(known) => known,
                Err(_) if product.iter().fold(0, |all, e| all | e) >= 128 => return Ok(done),
                Err(_) => {
                    let new = self.add(hash)?;
                    self.bytes
                        .iter_mut()
                        .for_each(|bytes| bytes.extend_from_slice(product));
                    new
                }
            };
        }
        Ok(ids.len())
    }

    /// Replaces each id by that of its product with `factor`.
    pub(crate) fn intern_products(&mut self, factor: &[u32], ids: &mut [Id]) -> Result<()> {
        let done = self.intern_byte_products(factor, ids)?;
        let mut ids = &mut ids[done..];
        let mut product = crate::engine::Monomial::new();
        while !ids.is_empty() {
            let known = self.find_products(factor, ids);
            let Some((next, rest)) = ids[known..].split_first_mut() else {
                break;
            };
            product.clear();
            product.extend(self.get(*next).iter().zip(factor).map(|(a, b)| a + b));
            *next = self.intern(&product)?;
            ids = rest;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Exponents grow past each width of field on the way.
    #[test]
    fn ids_agree_with_a_plain_map() {
        let mut random = fastrand::Rng::with_seed(9);
        for variables in [1, 3, 7, 12, 21, 40] {
            let mut table = MonomialTable::new(variables);
            let mut plain = std::collections::HashMap::new();
            let mut ids = vec![table.intern(&vec![0; variables]).unwrap()];
            for round in 0..60 {
                let mut factor = vec![0; variables];
                factor[random.usize(..variables.min(3))] = random.u32(0..=1 << (round / 3));
                let mut products: Vec<Id> =
                    (0..30).map(|_| ids[random.usize(..ids.len())]).collect();
                let expected: Vec<Vec<u32>> = products
                    .iter()
                    .map(|&id| {
                        table
                            .get(id)
                            .iter()
                            .zip(&factor)
                            .map(|(a, b)| a + b)
                            .collect()
                    })
                    .collect();
                table.intern_products(&factor, &mut products).unwrap();
                for (&id, monomial) in products.iter().zip(expected) {
                    assert_eq!(
                        (&*table.get(id), table.find(&monomial)),
                        (&monomial[..], Some(id))
                    );
                    assert_eq!(*plain.entry(monomial).or_insert(id), id);
                }
                ids.extend(products);
            }
        }
    }
}
