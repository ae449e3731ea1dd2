//! The supports of a basis, stored by variable, so that one word operation asks a question of 64 elements.

use super::support_tree::Support;

const BITS: usize = Support::BITS as usize;

/// Sixty-four elements. A word has a bit for each.
pub(crate) struct Block {
    first: u32,
    active: u64,
    /// By variable, the elements that have it in their leading monomial, and in their other one.
    lead: [u64; BITS],
    tail: [u64; BITS],
}

/// The variables of a support.
pub(crate) fn variables(mut support: Support) -> Vec<usize> {
    let mut variables = Vec::with_capacity(support.count_ones() as usize);
    while support != 0 {
        variables.push(support.trailing_zeros() as usize);
        support &= support - 1;
    }
    variables
}

impl Block {
    pub(crate) fn holds(&self, element: u32) -> bool {
        element / 64 == self.first / 64
    }

    pub(crate) fn lead_has_any(&self, variables: &[usize]) -> u64 {
        variables
            .iter()
            .fold(0, |any, &x| any | self.lead[x % BITS])
    }

    pub(crate) fn lead_has_all(&self, variables: &[usize]) -> u64 {
        variables
            .iter()
            .fold(self.active, |all, &x| all & self.lead[x % BITS])
    }

    pub(crate) fn lead_has_several(&self, variables: &[usize]) -> u64 {
        variables
            .iter()
            .fold((0, 0), |(one, two), &x| {
                (one | self.lead[x % BITS], two | one & self.lead[x % BITS])
            })
            .1
    }

    pub(crate) fn tail_has_any(&self, variables: &[usize]) -> u64 {
        variables
            .iter()
            .fold(0, |any, &x| any | self.tail[x % BITS])
    }

    /// The active elements among `chosen`, rising.
    pub(crate) fn elements(&self, chosen: u64) -> impl Iterator<Item = u32> + use<> {
        let first = self.first;
        let mut rest = chosen & self.active;
        std::iter::from_fn(move || {
            let element = (rest != 0).then(|| first + rest.trailing_zeros())?;
            rest &= rest - 1;
            Some(element)
        })
    }
}

#[derive(Default)]
pub(crate) struct Sieve {
    blocks: Vec<Block>,
    /// The number of active elements.
    pub(crate) count: usize,
}

impl Sieve {
    /// Elements are numbered from 0, and are inserted in that order.
    pub(crate) fn insert(&mut self, element: u32, lead: &[usize], tail: &[usize]) {
        if element.is_multiple_of(64) {
            self.blocks.push(Block {
                first: element,
                active: 0,
                lead: [0; BITS],
                tail: [0; BITS],
            });
        }
        let block = &mut self.blocks[element as usize / 64];
        let bit = 1 << (element % 64);
        block.active |= bit;
        lead.iter().for_each(|&x| block.lead[x] |= bit);
        tail.iter().for_each(|&x| block.tail[x] |= bit);
        self.count += 1;
    }

    pub(crate) fn retire(&mut self, element: u32) {
        self.blocks[element as usize / 64].active &= !(1 << (element % 64));
        self.count -= 1;
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.active != 0)
    }
}
