//! Chinese remaindering by a product tree.
//!
//! Let M be the product of the primes pᵢ, and wᵢ the inverse of M/pᵢ modulo pᵢ. The number with
//! residues rᵢ is Σ dᵢ·M/pᵢ modulo M, with the digits dᵢ = rᵢ·wᵢ mod pᵢ.

use super::integers::modulo;
use super::word_prime::WordPrime;
use crate::engine::{Integer, Result, work};

/// Primes in a leaf of the tree: their product, and the sum over them, fit 128 bits.
const LEAF: usize = 4;

/// What recovering numbers from their residues at some distinct primes needs.
pub(crate) struct Crt<'a> {
    primes: &'a [WordPrime],
    /// For each prime, the product of the others in its leaf.
    cofactors: Vec<u128>,
    /// The products over the leaves, over pairs of them, and so on up to M.
    levels: Vec<Vec<Integer>>,
    /// The wᵢ.
    inverses: Vec<i32>,
    /// M/2.
    half: Integer,
}

impl<'a> Crt<'a> {
    /// There must be at least one prime.
    pub(crate) fn new(primes: &'a [WordPrime]) -> Result<Self> {
        let mut cofactors = Vec::with_capacity(primes.len());
        let mut leaves = Vec::new();
        for leaf in primes.chunks(LEAF) {
            let product: u128 = leaf.iter().map(|k| k.modulus() as u128).product();
            cofactors.extend(leaf.iter().map(|k| product / k.modulus() as u128));
            leaves.push(Integer::from(product));
        }
        let mut levels = vec![leaves];
        while let Some(top) = levels.last().filter(|level| level.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        let mut crt = Self {
            primes,
            cofactors,
            levels,
            inverses: Vec::new(),
            half: Integer::ZERO,
        };
        crt.half = crt.modulus() >> 1;
        // Σ M/pⱼ is congruent to M/pᵢ modulo each pᵢ.
        let residues = crt.residues(&crt.sum(|_| 1))?;
        for (k, residue) in primes.iter().zip(residues) {
            crt.inverses.push(k.inverse(residue));
        }
        Ok(crt)
    }

    /// M, the product of the primes.
    pub(crate) fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The weights with which [`Crt::combine`] gives `factor` times its number.
    pub(crate) fn weights(&self, factor: &Integer) -> Result<Vec<i32>> {
        let mut weights = self.residues(factor)?;
        for (i, weight) in weights.iter_mut().enumerate() {
            *weight = self.primes[i].product(*weight, self.inverses[i]);
        }
        Ok(weights)
    }

    /// The number with these residues times the factor of `weights`, as the representative modulo M
    /// that is nearest to zero.
    pub(crate) fn combine(&self, weights: &[i32], residue: impl Fn(usize) -> i32) -> Integer {
        let digit = |i: usize| {
            let k = &self.primes[i];
            let centred = k.product(residue(i), weights[i]);
            if centred < 0 {
                (centred + k.modulus()) as u32
            } else {
                centred as u32
            }
        };
        let rest = modulo(&self.sum(digit), self.modulus());
        if rest > self.half {
            rest - self.modulus()
        } else {
            rest
        }
    }

    /// `n` modulo each prime, by remainders down the tree.
    fn residues(&self, n: &Integer) -> Result<Vec<i32>> {
        let mut rests = vec![n.clone()];
        for level in self.levels.iter().rev() {
            work::poll()?;
            rests = level
                .iter()
                .enumerate()
                .map(|(node, product)| &rests[node / 2] % product)
                .collect();
        }
        let residue = |i: usize| self.primes[i].integer(&rests[i / LEAF]);
        Ok((0..self.primes.len()).map(residue).collect())
    }

    /// `Σ digit(i)·M/pᵢ`.
    fn sum(&self, digit: impl Fn(usize) -> u32) -> Integer {
        self.sum_below(self.levels.len() - 1, 0, &digit)
    }

    /// As [`Crt::sum`], over the primes under one node and with their product in place of M.
    fn sum_below(&self, level: usize, node: usize, digit: &impl Fn(usize) -> u32) -> Integer {
        let Some(lower) = level.checked_sub(1) else {
            let leaf = node * LEAF..self.primes.len().min((node + 1) * LEAF);
            let sum: u128 = leaf.map(|i| u128::from(digit(i)) * self.cofactors[i]).sum();
            return sum.into();
        };
        let left = 2 * node;
        let right = left + 1;
        let products = &self.levels[lower];
        let left_sum = self.sum_below(lower, left, digit);
        if right == products.len() {
            return left_sum;
        }
        let right_sum = self.sum_below(lower, right, digit);
        left_sum * &products[right] + right_sum * &products[left]
    }
}
