//! Chinese remaindering by a product tree: x = Σ (rᵢ·wᵢ mod pᵢ)·M/pᵢ, where wᵢ is the inverse of M/pᵢ modulo pᵢ.

use super::WordPrime;
use crate::engine::{Integer, Result, number, work};

/// Primes in a leaf: their product, and the sum over them, fit 128 bits.
const LEAF: usize = 4;

pub(crate) struct Crt<'a> {
    primes: &'a [WordPrime],
    /// For each prime, the product of the others in its leaf.
    cofactors: Vec<u128>,
    /// The products over the leaves, over pairs of them, and so on up to M.
    levels: Vec<Vec<Integer>>,
    inverses: Vec<i32>,
    half: Integer,
}

impl<'a> Crt<'a> {
    pub(crate) fn new(primes: &'a [WordPrime]) -> Result<Self> {
        let product =
            |leaf: &[WordPrime]| leaf.iter().map(|k| k.modulus() as u128).product::<u128>();
        let cofactors = primes.chunks(LEAF).flat_map(|leaf| {
            leaf.iter()
                .map(move |k| product(leaf) / k.modulus() as u128)
        });
        let mut levels = vec![
            primes
                .chunks(LEAF)
                .map(|leaf| Integer::from(product(leaf)))
                .collect::<Vec<_>>(),
        ];
        while let Some(top) = levels.last().filter(|level| level.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        let half = &levels[levels.len() - 1][0] >> 1;
        let mut crt = Self {
            primes,
            cofactors: cofactors.collect(),
            levels,
            inverses: Vec::new(),
            half,
        };
        // Σ M/pᵢ is congruent to M/pᵢ modulo each pᵢ.
        crt.inverses = crt
            .residues(&crt.sum(|_| 1))?
            .into_iter()
            .zip(primes)
            .map(|(r, k)| k.inverse(r))
            .collect();
        Ok(crt)
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// `n` modulo each prime, down the tree.
    fn residues(&self, n: &Integer) -> Result<Vec<i32>> {
        let mut rests = vec![n.clone()];
        for level in self.levels.iter().rev() {
            work::poll()?;
            rests = level
                .iter()
                .enumerate()
                .map(|(i, product)| &rests[i / 2] % product)
                .collect();
        }
        Ok(self
            .primes
            .iter()
            .enumerate()
            .map(|(i, k)| k.integer(&rests[i / LEAF]))
            .collect())
    }

    /// `Σ digit(i)·M/pᵢ`.
    fn sum(&self, digit: impl Fn(usize) -> u32) -> Integer {
        self.sum_below(self.levels.len() - 1, 0, &digit)
    }

    fn sum_below(&self, level: usize, node: usize, digit: &impl Fn(usize) -> u32) -> Integer {
        let Some(lower) = level.checked_sub(1) else {
            let leaf = node * LEAF..self.primes.len().min((node + 1) * LEAF);
            return leaf
                .map(|i| u128::from(digit(i)) * self.cofactors[i])
                .sum::<u128>()
                .into();
        };
        let left = self.sum_below(lower, 2 * node, digit);
        let products = &self.levels[lower];
        match products.get(2 * node + 1) {
            Some(right) => {
                left * right + self.sum_below(lower, 2 * node + 1, digit) * &products[2 * node]
            }
            None => left,
        }
    }

    /// The weights with which [`Crt::combine`] gives `factor` times its number.
    pub(crate) fn weights(&self, factor: &Integer) -> Result<Vec<i32>> {
        let residues = self.residues(factor)?;
        Ok(self
            .primes
            .iter()
            .zip(residues)
            .zip(&self.inverses)
            .map(|((k, r), &w)| k.product(r, w))
            .collect())
    }

    /// The number nearest to zero that has these residues, times the factor of `weights`.
    pub(crate) fn combine(&self, weights: &[i32], residue: impl Fn(usize) -> i32) -> Integer {
        let digit = |i: usize| {
            let digit = self.primes[i].product(residue(i), weights[i]);
            (if digit < 0 {
                digit + self.primes[i].modulus()
            } else {
                digit
            }) as u32
        };
        let rest = number::modulo(&self.sum(digit), self.modulus());
        if rest > self.half {
            rest - self.modulus()
        } else {
            rest
        }
    }
}
