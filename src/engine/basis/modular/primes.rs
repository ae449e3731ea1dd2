//! The primes of a modular computation.

use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashSet, FxHasher};

use crate::engine::Polynomial;
use crate::engine::linear::kernel::DEEP_PRIMES;
use crate::engine::number::{WordPrime, is_word_prime};

/// Primes are drawn from here up to the largest that the vector kernels take at full speed. That is
/// a choice of about nine million, each of which gives nearly 31 bits.
const LEAST: i32 = 3 << 29;

/// Distinct primes. They are random, seeded by the input, so a run is repeatable and yet no choice
/// of coefficients makes them unlucky on purpose.
pub(crate) struct Primes {
    /// These come first. Only a test chooses any.
    chosen: VecDeque<WordPrime>,
    random: fastrand::Rng,
    drawn: FxHashSet<i32>,
}

impl Primes {
    pub(crate) fn seeded(inputs: &[Polynomial], seed: u64) -> Self {
        let mut hasher = FxHasher::default();
        (inputs, seed).hash(&mut hasher);
        Self {
            chosen: VecDeque::new(),
            random: fastrand::Rng::with_seed(hasher.finish()),
            drawn: FxHashSet::default(),
        }
    }

    #[cfg(test)]
    pub(super) fn starting_with(primes: &[i32]) -> Self {
        Self {
            chosen: primes.iter().copied().map(WordPrime::new).collect(),
            ..Self::seeded(&[], 0)
        }
    }

    pub(crate) fn draw(&mut self) -> WordPrime {
        if let Some(prime) = self.chosen.pop_front() {
            return prime;
        }
        loop {
            let candidate = self.random.i32(LEAST..DEEP_PRIMES) | 1;
            if is_word_prime(candidate) && self.drawn.insert(candidate) {
                return WordPrime::new(candidate);
            }
        }
    }
}
