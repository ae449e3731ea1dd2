//! Primality, by the test of Miller and Rabin.
//!
//! Write n − 1 = d·2ˢ with d odd. If n is prime, then for every base a that it does not divide,
//! either aᵈ = 1 or one of aᵈ, a²ᵈ, a⁴ᵈ, … is −1 modulo n.

use std::hash::{Hash, Hasher};

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use rustc_hash::FxHasher;

use super::word_prime::WordPrime;
use crate::engine::{Integer, Result, work};

/// The trial divisors, and the bases that every large number meets.
const SMALL_PRIMES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// [`SMALL_PRIMES`] as bases decide every number of this many bits (Sorenson and Webster, *Strong
/// pseudoprimes to twelve prime bases*).
const DECIDED_BITS: usize = 81;

/// Further bases for larger numbers. A composite passes at most a quarter of all bases.
const DRAWN_BASES: usize = 30;

/// These bases decide every number below 2³² (Jaeschke).
const WORD_BASES: [i32; 3] = [2, 7, 61];

/// Whether `n` is prime.
pub(crate) fn is_prime(n: &Integer) -> Result<bool> {
    let Some(n) = n.as_ubig().filter(|n| **n > UBig::ONE) else {
        return Ok(false);
    };
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n % p == 0) {
        return Ok(*n == UBig::from(p));
    }
    let residues = ConstDivisor::new(n.clone());
    for base in bases_for(n) {
        if !passes(n, &residues, base)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A composite can be built to fool any fixed set of bases, so a large number also meets bases that
/// are drawn with the number itself as the seed.
fn bases_for(n: &UBig) -> Vec<u64> {
    let mut bases = SMALL_PRIMES.map(u64::from).to_vec();
    if n.bit_len() > DECIDED_BITS {
        let mut hasher = FxHasher::default();
        n.hash(&mut hasher);
        let mut random = fastrand::Rng::with_seed(hasher.finish());
        bases.extend((0..DRAWN_BASES).map(|_| random.u64(43..)));
    }
    bases
}

/// Whether the odd number `n` behaves as a prime to one base. `residues` is ℤ/n.
fn passes(n: &UBig, residues: &ConstDivisor, base: u64) -> Result<bool> {
    let twos = (n - 1u8).trailing_zeros().unwrap_or(0);
    let odd = (n - 1u8) >> twos;
    let product_cost = n.bit_len().div_ceil(64).pow(2);
    let one = residues.reduce(1u8);
    let minus_one = -residues.reduce(1u8);
    let base = residues.reduce(base);

    let mut power = one.clone();
    for bit in (0..odd.bit_len()).rev() {
        work::spend(product_cost)?;
        power = power.sqr();
        if odd.bit(bit) {
            power *= &base;
        }
    }
    if power == one {
        return Ok(true);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        work::spend(product_cost)?;
        power = power.sqr();
    }
    Ok(false)
}

/// As [`is_prime`], in machine arithmetic and without counting work.
pub(crate) fn is_word_prime(n: i32) -> bool {
    if n < 2 {
        return false;
    }
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n % p as i32 == 0) {
        return n == p as i32;
    }
    WORD_BASES
        .into_iter()
        .all(|base| base == n || word_passes(n, base))
}

/// As [`passes`], for a word.
fn word_passes(n: i32, base: i32) -> bool {
    // Its products are right for any modulus; only its inverses need a prime.
    let residues = WordPrime::new(n);
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;

    let mut power = 1;
    for bit in (0..=odd.ilog2()).rev() {
        power = residues.product(power, power);
        if (odd >> bit) & 1 == 1 {
            power = residues.product(power, base);
        }
    }
    if power == 1 {
        return true;
    }
    for _ in 0..twos {
        if power == -1 {
            return true;
        }
        power = residues.product(power, power);
    }
    false
}

/// The prime p and the exponent k with n = pᵏ, if there are such.
pub(crate) fn prime_power(n: &Integer) -> Result<Option<(Integer, usize)>> {
    if is_prime(n)? {
        return Ok(Some((n.clone(), 1)));
    }
    if *n < Integer::from(4) {
        return Ok(None);
    }
    let bits = super::integers::bits(n);
    for exponent in (2..bits).filter(|&exponent| is_word_prime(exponent as i32)) {
        work::spend(bits)?;
        let root = n.nth_root(exponent);
        if root.pow(exponent) == *n {
            return Ok(prime_power(&root)?.map(|(p, own)| (p, own * exponent)));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in -3..5000 {
            let expected = n > 1 && (2..n).all(|d| n % d != 0);
            assert_eq!(is_prime(&n.into()).unwrap(), expected, "{n}");
            assert_eq!(is_word_prime(n), expected, "{n}");
        }
    }

    #[test]
    fn the_test_for_words_agrees_with_the_general_one() {
        for n in (1_700_000_001..1_700_020_001).chain(i32::MAX - 1000..=i32::MAX) {
            assert_eq!(is_word_prime(n), is_prime(&n.into()).unwrap(), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite_and_mersenne_127_is_prime() {
        // The least strong pseudoprimes to the first 4, 12 and 13 prime bases.
        for text in [
            "3215031751",
            "318665857834031151167461",
            "3317044064679887385961981",
        ] {
            assert!(!is_prime(&text.parse().unwrap()).unwrap(), "{text}");
        }
        assert!(is_prime(&((Integer::ONE << 127) - 1)).unwrap());
    }
}
