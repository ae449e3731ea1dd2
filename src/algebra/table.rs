//! Monomials interned to 32-bit ids.
//!
//! The hash is linear in the exponents, so the hash of a product is the sum of its factors' hashes, and a product that
//! is already known is found without being built. While exponents are small the hash is simply the exponents packed
//! into a word, so equal hashes need no second look; the first exponent that does not fit widens it to a random one.

use super::monomial::check_exponents;
use super::{Error, Result};

pub(crate) type Id = u32;

const EMPTY: Id = Id::MAX;

pub(crate) struct MonomialTable {
    variables: usize,
    weights: Vec<u64>,
    /// While hashes are packed exponents: the largest that fits a field, and the bit just above each field.
    fields: Option<(u32, u64)>,
    exponents: Vec<u32>,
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
            fields: Some(((1 << width) - 1, (1..=variables as u32).fold(0, |bits, x| bits | 1 << (x * width)))),
            exponents: Vec::new(),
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
        self.hashes = (0..self.len() as Id).map(|id| self.hash(self.get(id))).collect();
        self.rebuild(self.slots.len());
    }

    fn rebuild(&mut self, slots: usize) {
        (self.slots, self.shift) = (vec![EMPTY; slots], 64 - slots.ilog2());
        for id in 0..self.len() {
            if let Err(slot) = self.probe(self.hashes[id], |_| false) {
                self.slots[slot] = id as Id;
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.variables..][..self.variables]
    }

    #[inline]
    fn hash(&self, monomial: &[u32]) -> u64 {
        monomial.iter().zip(&self.weights).fold(0, |hash, (&e, w)| hash.wrapping_add(u64::from(e).wrapping_mul(*w)))
    }

    fn is_packable(&self, monomial: &[u32]) -> bool {
        self.fields.is_some_and(|(largest, _)| monomial.iter().fold(0, |all, e| all | e) <= largest)
    }

    /// The id with this hash that passes `is_it`, or else the empty slot where it belongs.
    #[inline(always)]
    fn probe(&self, hash: u64, is_it: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let mixed = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut slot = ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> self.shift) as usize;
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
        self.probe(self.hash(monomial), |id| is_exact || self.get(id) == monomial).ok()
    }

    pub(crate) fn intern(&mut self, monomial: &[u32]) -> Result<Id> {
        if let Some(id) = self.find(monomial) {
            return Ok(id);
        }
        check_exponents(monomial)?;
        if self.len() >= 1 << 30 {
            return Err(Error::OutOfMemory);
        }
        if self.fields.is_some() && !self.is_packable(monomial) {
            self.widen();
        }
        if self.len() * 4 >= self.slots.len() {
            self.rebuild(self.slots.len() * 2);
        }
        let (id, hash) = (self.len() as Id, self.hash(monomial));
        if let Err(slot) = self.probe(hash, |_| false) {
            self.slots[slot] = id;
        }
        self.exponents.extend_from_slice(monomial);
        self.hashes.push(hash);
        Ok(id)
    }

    /// Replaces each id by that of its product with `factor`, as far as the products are known. Returns how many were.
    pub(crate) fn find_products(&self, factor: &[u32], ids: &mut [Id]) -> usize {
        let offset = self.hash(factor);
        // A sum that carries out of a field changes the lowest bit of the next in a way that addition alone does not.
        let carries = self.fields.filter(|_| self.is_packable(factor)).map(|(_, carries)| carries);
        for (done, id) in ids.iter_mut().enumerate() {
            let own = self.hashes[*id as usize];
            let hash = own.wrapping_add(offset);
            let found = match carries {
                Some(carries) if (hash ^ own ^ offset) & carries == 0 => self.probe(hash, |_| true),
                _ => self.probe(hash, |known| {
                    let triples = self.get(known).iter().zip(self.get(*id)).zip(factor);
                    triples.fold(0, |all, ((product, a), b)| all | (product ^ (a + b))) == 0
                }),
            };
            match found {
                Ok(product) => *id = product,
                Err(_) => return done,
            }
        }
        ids.len()
    }

    /// Replaces each id by that of its product with `factor`.
    pub(crate) fn intern_products(&mut self, factor: &[u32], mut ids: &mut [Id]) -> Result<()> {
        let mut product = super::Monomial::new();
        loop {
            let known = self.find_products(factor, ids);
            let Some((next, rest)) = ids[known..].split_first_mut() else { return Ok(()) };
            product.clear();
            product.extend(self.get(*next).iter().zip(factor).map(|(a, b)| a + b));
            (*next, ids) = (self.intern(&product)?, rest);
        }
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
            let (mut table, mut plain) = (MonomialTable::new(variables), std::collections::HashMap::new());
            let mut ids = vec![table.intern(&vec![0; variables]).unwrap()];
            for round in 0..60 {
                let mut factor = vec![0; variables];
                factor[random.usize(..variables.min(3))] = random.u32(0..=1 << (round / 3));
                let mut products: Vec<Id> = (0..30).map(|_| ids[random.usize(..ids.len())]).collect();
                let expected: Vec<Vec<u32>> = products
                    .iter()
                    .map(|&id| table.get(id).iter().zip(&factor).map(|(a, b)| a + b).collect())
                    .collect();
                table.intern_products(&factor, &mut products).unwrap();
                for (&id, monomial) in products.iter().zip(expected) {
                    assert_eq!((table.get(id), table.find(&monomial)), (&monomial[..], Some(id)));
                    assert_eq!(*plain.entry(monomial).or_insert(id), id);
                }
                ids.extend(products);
            }
        }
    }
}
