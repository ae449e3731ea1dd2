//! Chinese remaindering by a product tree.
//!
//! Let M be the product of the primes pᵢ, and wᵢ the inverse of M/pᵢ modulo pᵢ. The number with
//! residues rᵢ is Σ dᵢ·M/pᵢ modulo M, with the digits dᵢ = rᵢ·wᵢ mod pᵢ.

use smallvec::SmallVec;

use super::integers::{bits, is_negative, modulo};
use super::word_prime::WordPrime;
use crate::engine::{Integer, Result, work};

/// The primes in a leaf of the tree. Below this size, a tree spends its time on allocation.
const LEAF: usize = 128;

/// The part of the sum that some primes give, as a product of their digits with a table of words.
///
/// Two primes share a word. The last digit is the multiple of the product that is taken away, so
/// that the sum needs no division.
struct Leaf {
    /// For each word of the sum, that word of each pair's cofactor and then of minus the product.
    table: Vec<u64>,
    /// The length of a row of the table.
    digits: usize,
}

impl Leaf {
    fn new(primes: &[WordPrime]) -> (Self, Integer) {
        let product_of = |pair: &[WordPrime]| pair.iter().map(|k| k.modulus() as u64).product();
        let pairs: Vec<u64> = primes.chunks(2).map(product_of).collect();
        let product = pairs.iter().fold(Integer::ONE, |product, &n| product * n);
        let digits = pairs.len() + 1;
        // A pair takes at most 62 bits, which leaves room for the sign.
        let mut table = vec![0; pairs.len() * digits];
        let factors = pairs.iter().map(|&n| &product / n).chain([-&product]);
        for (digit, factor) in factors.enumerate() {
            let mut bytes = factor.to_le_bytes().into_vec();
            let sign = if is_negative(&factor) { u8::MAX } else { 0 };
            bytes.resize(pairs.len() * size_of::<u64>(), sign);
            for (place, word) in bytes.as_chunks().0.iter().enumerate() {
                table[place * digits + digit] = u64::from_le_bytes(*word);
            }
        }
        (Self { table, digits }, product)
    }

    /// `Σ digit(i)·M/pᵢ` modulo the product M, and hardly larger than M/2 in size.
    fn sum(&self, primes: &[WordPrime], digit: impl Fn(usize) -> u32) -> Integer {
        let mut digits = SmallVec::<[u64; LEAF]>::new();
        let mut quotient = 0.5;
        for (pair, first) in primes.chunks(2).zip((0..).step_by(2)) {
            let mut joint = u64::from(digit(first));
            let mut product = pair[0].modulus() as u64;
            if let Some(second) = pair.get(1).map(|k| k.modulus() as u64) {
                joint = joint * second + u64::from(digit(first + 1)) * product;
                product *= second;
            }
            quotient += joint as i64 as f64 / product as i64 as f64;
            digits.push(joint);
        }
        digits.push(quotient as u64);

        let mut words = SmallVec::<[[u8; 8]; LEAF / 2]>::new();
        let mut sum = 0u128;
        for row in self.table.chunks_exact(self.digits) {
            let mut overflows = 0u64;
            for (&word, &digit) in row.iter().zip(&digits[..]) {
                let (total, carry) = sum.overflowing_add(u128::from(word) * u128::from(digit));
                sum = total;
                overflows += u64::from(carry);
            }
            words.push((sum as u64).to_le_bytes());
            sum = sum >> u64::BITS | u128::from(overflows) << u64::BITS;
        }
        Integer::from_le_bytes(words.as_flattened())
    }
}

/// What recovering numbers from their residues at some distinct primes needs.
pub(crate) struct Crt<'a> {
    primes: &'a [WordPrime],
    leaves: Vec<Leaf>,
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
        let (leaves, products) = primes.chunks(LEAF).map(Leaf::new).unzip();
        let mut levels: Vec<Vec<Integer>> = vec![products];
        while let Some(top) = levels.last().filter(|level| level.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        let mut crt = Self {
            primes,
            leaves,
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
        let sum =
            self.sum(|i| self.primes[i].least(self.primes[i].product(residue(i), weights[i])));
        if bits(&sum) < bits(&self.half) {
            return sum;
        }
        let rest = modulo(&sum, self.modulus());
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

    /// A number congruent to `Σ digit(i)·M/pᵢ` modulo M.
    fn sum(&self, digit: impl Fn(usize) -> u32) -> Integer {
        self.sum_below(self.levels.len() - 1, 0, &digit)
    }

    /// As [`Crt::sum`], over the primes under one node and with their product in place of M.
    fn sum_below(&self, level: usize, node: usize, digit: &impl Fn(usize) -> u32) -> Integer {
        let Some(lower) = level.checked_sub(1) else {
            let first = node * LEAF;
            let primes = &self.primes[first..self.primes.len().min(first + LEAF)];
            return self.leaves[node].sum(primes, |i| digit(first + i));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::number::is_word_prime;

    #[test]
    fn numbers_of_every_size_come_back_from_their_residues() {
        let mut random = fastrand::Rng::with_seed(6);
        let largest = (1..=i32::MAX).rev().filter(|&n| is_word_prime(n));
        let primes: Vec<WordPrime> = largest.take(3 * LEAF).map(WordPrime::new).collect();
        for count in [1, 2, 3, 8, LEAF - 1, LEAF, LEAF + 1, 2 * LEAF + 5] {
            let primes = &primes[..count];
            let crt = Crt::new(primes).unwrap();
            let weights = crt.weights(&Integer::ONE).unwrap();
            let product = primes.iter().fold(Integer::ONE, |n, k| n * k.modulus());
            let half: Integer = product / 2;
            let mut sizes = vec![Integer::ZERO, Integer::ONE, &half - 1, half.clone()];
            for _ in 0..10 {
                let part = (&half * random.u64(..)) >> 64usize;
                sizes.push(&part >> random.usize(..bits(&half)));
                sizes.push(part);
            }
            for n in sizes.into_iter().flat_map(|size| [-&size, size]) {
                assert_eq!(crt.combine(&weights, |i| &n % primes[i].modulus()), n);
            }
        }
    }
}
