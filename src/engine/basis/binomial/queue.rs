//! The generators and pairs that wait to be reduced, by degree.

use std::collections::BTreeMap;

use super::vector::Binomial;

/// A report of progress counts the pairs of this many degrees only, so that it stays cheap when
/// nearly every pair has a degree of its own.
const COUNTED_DEGREES: usize = 100;

/// Two elements of the basis, by number.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) old: u32,
    pub(super) new: u32,
}

pub(super) enum Task {
    Generator(Binomial),
    Pair(Pair),
}

#[derive(Default)]
struct Tasks {
    generators: Vec<Binomial>,
    pairs: Vec<Pair>,
}

#[derive(Default)]
pub(super) struct Queue {
    by_degree: BTreeMap<u64, Tasks>,
}

impl Queue {
    pub(super) fn push_generator(&mut self, degree: u64, generator: Binomial) {
        let tasks = self.by_degree.entry(degree).or_default();
        tasks.generators.push(generator);
    }

    #[inline(always)]
    pub(super) fn push_pair(&mut self, degree: u64, pair: Pair) {
        self.by_degree.entry(degree).or_default().pairs.push(pair);
    }

    /// A task of the lowest degree, with that degree. Generators go first, and then the newest.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(u64, Task)> {
        while let Some(mut entry) = self.by_degree.first_entry() {
            let degree = *entry.key();
            let tasks = entry.get_mut();
            if let Some(generator) = tasks.generators.pop() {
                return Some((degree, Task::Generator(generator)));
            }
            if let Some(pair) = tasks.pairs.pop() {
                return Some((degree, Task::Pair(pair)));
            }
            entry.remove();
        }
        None
    }

    /// How many pairs wait in the lowest degrees.
    pub(super) fn waiting(&self) -> usize {
        let lowest = self.by_degree.values().take(COUNTED_DEGREES);
        lowest.map(|tasks| tasks.pairs.len()).sum()
    }
}
