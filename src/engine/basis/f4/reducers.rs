//! The elements that may serve as pivots, indexed for finding the first whose leading monomial divides a given one.

use super::store::Store;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::{Exponents, Monomial};

/// Exponents from this one up are not told apart by the index.
const CAP: u32 = 31;

#[derive(Default)]
pub(super) struct Reducers {
    /// In order of preference.
    elements: Vec<usize>,
    leaders: Vec<Monomial>,
    /// The variables that occur, each with its highest exponent, up to the cap, and its first word in a block.
    variables: Vec<(usize, u32, usize)>,
    /// A block for every 64 elements. For each variable and exponent, it has a bit for those that do not pass it.
    blocks: Vec<u64>,
    block_size: usize,
}

impl Reducers {
    pub(super) fn sparsest_first<K: CoefficientField>(
        store: &Store<K>,
        elements: impl Iterator<Item = usize>,
    ) -> Self {
        let mut elements: Vec<usize> = elements.collect();
        // Among those of like length the oldest goes first. Following small differences in length instead scatters the
        // multipliers, which can triple the number of columns.
        elements.sort_by_key(|&element| ((store.tails[element].len() + 1).ilog2(), element));
        let leaders: Vec<Monomial> = elements
            .iter()
            .map(|&element| store.leading_monomial(element)[..].into())
            .collect();
        let mut variables = Vec::new();
        let mut block_size = 0;
        for x in 0..store.ring.arity() {
            if let Some(highest @ 1..) = leaders.iter().map(|leader| leader[x].min(CAP)).max() {
                variables.push((x, highest, block_size));
                block_size += highest as usize + 1;
            }
        }
        let mut blocks = Vec::new();
        for leaders in leaders.chunks(64) {
            for &(x, highest, _) in &variables {
                let mut words = [0u64; CAP as usize + 1];
                leaders
                    .iter()
                    .enumerate()
                    .for_each(|(bit, leader)| words[leader[x].min(CAP) as usize] |= 1 << bit);
                (0..highest as usize).for_each(|e| words[e + 1] |= words[e]);
                blocks.extend(&words[..=highest as usize]);
            }
        }
        Self {
            elements,
            leaders,
            variables,
            blocks,
            block_size,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn divides(&self, monomial: &[u32]) -> bool {
        self.place_of_divisor(monomial).is_some()
    }

    /// The first element whose leading monomial divides `monomial`. The quotient goes into `by`.
    pub(super) fn find(&self, monomial: &[u32], by: &mut [u32]) -> Option<usize> {
        let place = self.place_of_divisor(monomial)?;
        by.iter_mut()
            .zip(monomial)
            .zip(&self.leaders[place][..])
            .for_each(|((by, m), lead)| *by = m - lead);
        Some(self.elements[place])
    }

    fn place_of_divisor(&self, monomial: &[u32]) -> Option<usize> {
        if self.variables.is_empty() {
            return (!self.elements.is_empty()).then_some(0);
        }
        for (first, block) in (0..)
            .step_by(64)
            .zip(self.blocks.chunks_exact(self.block_size))
        {
            let mut candidates = self
                .variables
                .iter()
                .fold(u64::MAX, |all, &(x, highest, start)| {
                    all & block[start + monomial[x].min(highest) as usize]
                });
            while candidates != 0 {
                let place = first + candidates.trailing_zeros() as usize;
                if self.leaders[place].divides(monomial) {
                    return Some(place);
                }
                candidates &= candidates - 1;
            }
        }
        None
    }
}
