//! The supports of a basis, stored by variable, so that one operation on a word asks a question of
//! 64 elements.

use super::support::BITS;

/// The elements in a block: one to each bit of a word.
const BLOCK: u32 = u64::BITS;

/// The bit of an element in the words of its block.
#[inline(always)]
pub(super) fn bit(element: u32) -> u64 {
    1 << (element % BLOCK)
}

/// The variables under which an element is filed, all below [`BITS`].
pub(super) struct Variables {
    pub(super) lead: Vec<usize>,
    pub(super) tail: Vec<usize>,
}

/// Sixty-four consecutive elements. Each question is answered by a word with a bit for each.
///
/// Variables are taken modulo [`BITS`], which changes none and spares a bounds check.
pub(super) struct Block {
    first: u32,
    active: u64,
    /// By variable, the elements that have it in their leading monomial.
    lead: [u64; BITS],
    /// By variable, the elements that have it in their tail.
    tail: [u64; BITS],
}

impl Block {
    pub(super) fn holds(&self, element: u32) -> bool {
        element / BLOCK == self.first / BLOCK
    }

    pub(super) fn lead_has_any(&self, variables: &[usize]) -> u64 {
        union(&self.lead, variables)
    }

    pub(super) fn tail_has_any(&self, variables: &[usize]) -> u64 {
        union(&self.tail, variables)
    }

    pub(super) fn lead_has_all(&self, variables: &[usize]) -> u64 {
        let mut all = self.active;
        for &x in variables {
            all &= self.lead[x % BITS];
        }
        all
    }

    /// The elements with two or more of the variables in their leading monomial.
    pub(super) fn lead_has_several(&self, variables: &[usize]) -> u64 {
        let mut any = 0;
        let mut several = 0;
        for &x in variables {
            several |= any & self.lead[x % BITS];
            any |= self.lead[x % BITS];
        }
        several
    }

    /// The active elements among `chosen`, rising.
    pub(super) fn elements(&self, chosen: u64) -> impl Iterator<Item = u32> + use<> {
        let first = self.first;
        let mut rest = chosen & self.active;
        std::iter::from_fn(move || {
            if rest == 0 {
                return None;
            }
            let element = first + rest.trailing_zeros();
            rest &= rest - 1;
            Some(element)
        })
    }
}

#[inline]
fn union(words: &[u64; BITS], variables: &[usize]) -> u64 {
    variables.iter().fold(0, |any, &x| any | words[x % BITS])
}

#[derive(Default)]
pub(super) struct Sieve {
    blocks: Vec<Block>,
    active: usize,
}

impl Sieve {
    /// The number of active elements.
    pub(super) fn len(&self) -> usize {
        self.active
    }

    /// Elements are numbered from 0, and must be inserted in that order.
    pub(super) fn insert(&mut self, element: u32, variables: &Variables) {
        if element.is_multiple_of(BLOCK) {
            self.blocks.push(Block {
                first: element,
                active: 0,
                lead: [0; BITS],
                tail: [0; BITS],
            });
        }
        let block = &mut self.blocks[(element / BLOCK) as usize];
        debug_assert!(block.active < bit(element));
        block.active |= bit(element);
        for &x in &variables.lead {
            block.lead[x] |= bit(element);
        }
        for &x in &variables.tail {
            block.tail[x] |= bit(element);
        }
        self.active += 1;
    }

    pub(super) fn retire(&mut self, element: u32) {
        let block = &mut self.blocks[(element / BLOCK) as usize];
        debug_assert_ne!(block.active & bit(element), 0);
        block.active &= !bit(element);
        self.active -= 1;
    }

    /// The blocks that have an active element.
    pub(super) fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.active != 0)
    }
}
