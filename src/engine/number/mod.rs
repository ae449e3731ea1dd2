//! Integers and rationals of any size. No other module names the crates behind them.

mod big_prime;
pub(crate) mod crt;
mod rationals;
pub(crate) mod reconstruct;
mod traits;
mod word_prime;

use std::hash::{Hash, Hasher};

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig, fast_div::ConstDivisor};
use rustc_hash::FxHasher;

use crate::engine::{Error, Result, limits, work};

pub(crate) use self::big_prime::BigPrime;
pub(crate) use self::rationals::Rationals;
pub(crate) use self::traits::{FieldArithmetic, RingArithmetic};
pub(crate) use self::word_prime::WordPrime;

pub(crate) type Integer = IBig;
pub(crate) type Rational = num_rational::Ratio<IBig>;

pub(crate) fn rational(n: impl Into<Integer>) -> Rational {
    Rational::from_integer(n.into())
}

/// `numerator / denominator` in lowest terms. The denominator must not be zero.
pub(crate) fn fraction(numerator: Integer, denominator: &Integer) -> Rational {
    if denominator.is_one() {
        return rational(numerator);
    }
    let common = gcd(&numerator, denominator) * denominator.signum();
    Rational::new_raw(numerator / &common, denominator / &common)
}

pub(crate) fn is_negative(n: &Integer) -> bool {
    n.sign() == Sign::Negative
}

pub(crate) fn abs(n: &Integer) -> Integer {
    n.unsigned_abs().into()
}

/// The magnitude's words, least significant first.
pub(crate) fn words(n: &Integer) -> &[dashu_int::Word] {
    n.as_sign_words().1
}

/// The number of bits in the magnitude.
pub(crate) fn bits(n: &Integer) -> usize {
    let words = words(n);
    words.last().map_or(0, |top| {
        words.len() * dashu_int::Word::BITS as usize - top.leading_zeros() as usize
    })
}

pub(crate) fn rational_bits(q: &Rational) -> usize {
    bits(q.numer()).max(bits(q.denom()))
}

/// The nonnegative greatest common divisor.
pub(crate) fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_one() || b.is_one() {
        Integer::ONE
    } else {
        num_integer::Integer::gcd(a, b)
    }
}

/// The least common multiple of positive numbers.
pub(crate) fn lcm(a: Integer, b: &Integer) -> Integer {
    let rest = &a % b;
    if rest.is_zero() {
        a
    } else {
        a * (b / gcd(b, &rest))
    }
}

/// The remainder in `0..|modulus|`.
pub(crate) fn modulo(n: &Integer, modulus: &Integer) -> Integer {
    let rest = n % modulus;
    if is_negative(&rest) {
        rest + abs(modulus)
    } else {
        rest
    }
}

pub(crate) fn floor_div(n: &Integer, d: &Integer) -> Integer {
    num_integer::Integer::div_floor(n, d)
}

/// The inverse of `n` modulo `modulus`, if they are coprime.
pub(crate) fn inverse_mod(n: &Integer, modulus: &Integer) -> Option<Integer> {
    let result = num_integer::Integer::extended_gcd(&modulo(n, modulus), modulus);
    result.gcd.is_one().then(|| modulo(&result.x, modulus))
}

pub(crate) fn to_f64(n: &Integer) -> f64 {
    n.to_f64().value()
}

/// Refuses a number of about this many bits before it is built.
pub(crate) fn check_bits(bits: f64) -> Result<()> {
    if bits > limits::NUMBER_BITS as f64 {
        return Err(Error::Limit(format!(
            "this number is past the limit of {} bits",
            limits::NUMBER_BITS
        )));
    }
    Ok(())
}

/// log₂ of the magnitude; 0 for 0.
pub(crate) fn log2(n: &Integer) -> f64 {
    let shift = bits(n).saturating_sub(64);
    to_f64(&(abs(n) >> shift)).max(1.0).log2() + shift as f64
}

/// `base^exponent`, refused when the result would pass the limit on numbers.
pub(crate) fn power(base: &Rational, exponent: &Integer) -> Result<Rational> {
    if base.numer().is_zero() && is_negative(exponent) {
        return Err(Error::DivisionByZero);
    }
    let magnitude = exponent.unsigned_abs();
    let count = if rational_bits(base) <= 1 && !magnitude.is_zero() {
        2 - usize::from(magnitude.bit(0))
    } else {
        let count = usize::try_from(&magnitude).unwrap_or(usize::MAX);
        check_bits(log2(base.numer()).max(log2(base.denom())) * count as f64)?;
        count
    };
    let result = Rational::new_raw(base.numer().pow(count), base.denom().pow(count));
    Ok(if is_negative(exponent) {
        result.recip()
    } else {
        result
    })
}

/// Reads a run of decimal digits.
pub(crate) fn parse_digits(digits: &str) -> Result<Integer> {
    if let Ok(small) = digits.parse::<u64>() {
        return Ok(small.into());
    }
    check_bits(digits.len() as f64 * std::f64::consts::LOG2_10)?;
    digits
        .parse()
        .map_err(|_| Error::undefined(format!("`{digits}` is not a whole number")))
}

const SMALL_PRIMES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Miller–Rabin. The fixed bases decide every number below 2⁸¹ (Sorenson and Webster, *Strong pseudoprimes to
/// twelve prime bases*). Larger numbers also meet bases drawn from the number itself, since a composite can be built
/// to fool any fixed set.
pub(crate) fn is_prime(n: &Integer) -> Result<bool> {
    let Some(n) = n.as_ubig().filter(|n| **n > UBig::ONE) else {
        return Ok(false);
    };
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n % p == 0) {
        return Ok(*n == UBig::from(p));
    }
    let mut hasher = FxHasher::default();
    n.hash(&mut hasher);
    let mut random = fastrand::Rng::with_seed(hasher.finish());
    let drawn = (0..if n.bit_len() > 81 { 30 } else { 0 }).map(|_| random.u64(43..));

    let twos = (n - 1u8).trailing_zeros().unwrap_or(0);
    let odd = (n - 1u8) >> twos;
    let ring = ConstDivisor::new(n.clone());
    let one = ring.reduce(1u8);
    let minus_one = -ring.reduce(1u8);
    for base in SMALL_PRIMES.iter().map(|&p| u64::from(p)).chain(drawn) {
        let base = ring.reduce(base);
        let mut x = one.clone();
        for bit in (0..odd.bit_len()).rev() {
            work::spend(n.as_words().len().pow(2))?;
            x = if odd.bit(bit) {
                x.sqr() * &base
            } else {
                x.sqr()
            };
        }
        let mut passed = x == one;
        for _ in 0..twos {
            work::spend(n.as_words().len().pow(2))?;
            passed |= x == minus_one;
            x = x.sqr();
        }
        if !passed {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..3000u32 {
            assert_eq!(
                is_prime(&n.into()).unwrap(),
                n > 1 && (2..n).all(|d| n % d != 0),
                "{n}"
            );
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
