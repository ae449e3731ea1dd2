//! The monomials of one matrix, numbered as they are met.

use std::cmp::Reverse;

use super::packing::{Packing, Words};
use super::shape::NONE;
use crate::engine::{Error, Result, Ring};

/// The table doubles before it has fewer slots than this for each monomial, so probes are short.
const SLOTS_PER_MONOMIAL: usize = 3;

/// A power of two, and small, since most matrices are.
const FIRST_SLOTS: usize = 256;

/// The most slots, so that the columns can be numbered in 32 bits.
const MOST_SLOTS: u64 = 1 << 32;

/// A table of more slots than this outgrows the nearer caches, so its lookups are fetched ahead.
const CACHED_SLOTS: usize = 1 << 16;

/// The lookups that are fetched ahead together: enough for their cache misses to overlap.
const FETCH_AHEAD: usize = 32;

/// Up to this many columns that tie in one word are sorted in place, by all their further words.
const FEW_TIES: usize = 16;

/// The multipliers of SplitMix64.
const MIXERS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xbf58_476d_1ce4_e5b9];

pub(super) struct Columns<'a> {
    packing: &'a Packing,
    /// The words of each column's monomial, end to end.
    monomials: Vec<u64>,
    count: usize,
    /// Columns, by open addressing with linear probing. The length is a power of two.
    slots: Vec<u32>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(packing: &'a Packing) -> Self {
        Self {
            packing,
            monomials: Vec::new(),
            count: 0,
            slots: vec![NONE; FIRST_SLOTS],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn monomial(&self, column: u32) -> &[u64] {
        let words = self.packing.words();
        &self.monomials[column as usize * words..][..words]
    }

    /// The column of `monomial·factor`, where the factor is a difference of words.
    pub(super) fn of_product(&mut self, monomial: &[u64], factor: &[u64]) -> Result<u32> {
        let mut column = [NONE];
        self.of_products(monomial, factor, &mut column)?;
        Ok(column[0])
    }

    pub(super) fn of(&mut self, monomial: &[u64]) -> Result<u32> {
        self.of_product(monomial, &Words::from_elem(0, monomial.len()))
    }

    /// Fills `columns` with those of the products of `factor` and monomials that lie end to end. It
    /// fails with [`Error::ExponentOverflow`] if a product does not fit the packing.
    pub(super) fn of_products(
        &mut self,
        monomials: &[u64],
        factor: &[u64],
        columns: &mut [u32],
    ) -> Result<()> {
        self.reserve(columns.len())?;
        // With the number of words fixed, the compiler unrolls every loop over them.
        let fits = match factor.len() {
            1 => self.look_up(monomials, factor, columns, &mut [0; 1]),
            2 => self.look_up(monomials, factor, columns, &mut [0; 2]),
            3 => self.look_up(monomials, factor, columns, &mut [0; 3]),
            4 => self.look_up(monomials, factor, columns, &mut [0; 4]),
            words => self.look_up(monomials, factor, columns, &mut vec![0; words]),
        };
        if fits {
            Ok(())
        } else {
            Err(Error::ExponentOverflow)
        }
    }

    /// Returns whether every product fits. `product` is room for one of them.
    #[inline(always)]
    fn look_up(
        &mut self,
        monomials: &[u64],
        factor: &[u64],
        columns: &mut [u32],
        product: &mut [u64],
    ) -> bool {
        let words = product.len();
        let factor = &factor[..words];
        let guards = &self.packing.guards()[..words];
        let mut overflow = 0;
        let runs = monomials.chunks(FETCH_AHEAD * words);
        for (run, columns) in runs.zip(columns.chunks_mut(FETCH_AHEAD)) {
            for (monomial, slot) in run.chunks_exact(words).zip(&mut *columns) {
                multiply(product, monomial, factor);
                *slot = self.first_slot(product) as u32;
            }
            if self.slots.len() > CACHED_SLOTS {
                self.fetch_ahead(columns, words);
            }
            for (monomial, column) in run.chunks_exact(words).zip(columns) {
                multiply(product, monomial, factor);
                for (word, guards) in product.iter().zip(guards) {
                    overflow |= word & guards;
                }
                *column = self.probe(*column as usize, product);
            }
        }
        overflow == 0
    }

    /// Reads what probes from these slots will need. It does so without a branch, so that the cache
    /// misses overlap.
    #[inline(always)]
    fn fetch_ahead(&self, slots: &[u32], words: usize) {
        let Some(last) = self.count.checked_sub(1) else {
            return;
        };
        let mut touched = 0;
        for &slot in slots {
            touched ^= self.monomials[(self.slots[slot as usize] as usize).min(last) * words];
        }
        std::hint::black_box(touched);
    }

    /// The column of a monomial, which gets the next one if it has none.
    #[inline(always)]
    fn probe(&mut self, mut slot: usize, monomial: &[u64]) -> u32 {
        let words = monomial.len();
        loop {
            let column = self.slots[slot];
            if column == NONE {
                self.slots[slot] = self.count as u32;
                self.count += 1;
                self.monomials.extend_from_slice(monomial);
                return self.slots[slot];
            }
            let known = &self.monomials[column as usize * words..][..words];
            let mut differences = 0;
            for (a, b) in known.iter().zip(monomial) {
                differences |= a ^ b;
            }
            if differences == 0 {
                return column;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn first_slot(&self, monomial: &[u64]) -> usize {
        let mut hash = 0;
        for &word in monomial {
            // The fields lie in the high bits, so the high half of the product is folded in.
            let product = u128::from(hash ^ word) * u128::from(MIXERS[0]);
            hash = product as u64 ^ (product >> u64::BITS) as u64;
        }
        (hash.wrapping_mul(MIXERS[1]) >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }

    /// Makes room for so many more monomials.
    fn reserve(&mut self, more: usize) -> Result<()> {
        let needed = (self.count + more) * SLOTS_PER_MONOMIAL;
        if needed <= self.slots.len() {
            return Ok(());
        }
        if needed as u64 > MOST_SLOTS {
            return Err(Error::OutOfMemory);
        }
        self.slots = vec![NONE; needed.next_power_of_two()];
        for column in 0..self.count as u32 {
            let mut slot = self.first_slot(self.monomial(column));
            while self.slots[slot] != NONE {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = column;
        }
        Ok(())
    }

    /// The columns by falling monomial, and those monomials end to end.
    pub(super) fn into_falling(mut self, ring: &Ring) -> (Vec<u32>, Vec<u64>) {
        self.slots = Vec::new();
        let mut falling: Vec<u32> = (0..self.count as u32).collect();
        if self.packing.is_ordered() {
            self.sort_from_word(&mut falling, 0);
        } else {
            let unpacked = |column| self.packing.unpack(self.monomial(column));
            falling.sort_unstable_by(|&a, &b| ring.compare(&unpacked(b), &unpacked(a)));
        }
        let mut monomials = Vec::with_capacity(self.monomials.len());
        for &column in &falling {
            monomials.extend(self.monomial(column).iter().copied());
        }
        (falling, monomials)
    }

    /// Sorts columns whose monomials agree before this word.
    fn sort_from_word(&self, columns: &mut [u32], word: usize) {
        let keyed = |&column: &u32| (self.monomial(column)[word], column);
        let mut keyed: Vec<(u64, u32)> = columns.iter().map(keyed).collect();
        keyed.sort_unstable_by_key(|&(key, _)| Reverse(key));
        let mut rest = columns;
        for ties in keyed.chunk_by(|a, b| a.0 == b.0) {
            let own;
            (own, rest) = rest.split_at_mut(ties.len());
            for (column, &(_, sorted)) in own.iter_mut().zip(ties) {
                *column = sorted;
            }
            if own.len() > FEW_TIES {
                self.sort_from_word(own, word + 1);
            } else if own.len() > 1 {
                own.sort_unstable_by_key(|&column| Reverse(&self.monomial(column)[word..]));
            }
        }
    }
}

#[inline(always)]
fn multiply(product: &mut [u64], monomial: &[u64], factor: &[u64]) {
    for ((product, word), other) in product.iter_mut().zip(monomial).zip(factor) {
        *product = word.wrapping_add(*other);
    }
}
