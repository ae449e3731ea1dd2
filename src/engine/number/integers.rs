//! ℤ: integers of any size.

use dashu_base::{DivRem, Sign, UnsignedAbs};
use dashu_int::Word;

use super::traits::{ExactDivision, RingArithmetic};
use crate::engine::work;
use crate::engine::{Error, Integer, Result, limits};

pub(crate) fn is_negative(n: &Integer) -> bool {
    n.sign() == Sign::Negative
}

pub(crate) fn abs(n: &Integer) -> Integer {
    n.unsigned_abs().into()
}

/// The magnitude's words, least significant first.
pub(crate) fn words(n: &Integer) -> &[Word] {
    let (_sign, words) = n.as_sign_words();
    words
}

/// The words of 64 bits in the magnitude, whatever the machine's own are. Work is counted in these.
pub(crate) fn word_count(n: &Integer) -> usize {
    const PER_LONG_WORD: usize = (u64::BITS / Word::BITS) as usize;
    let own = words(n);
    own.len().div_ceil(PER_LONG_WORD)
}

/// The work of multiplying numbers of so many words as at school. The bound matters only where a
/// `usize` has 32 bits, and leaves room there to count thousands of such products at once.
pub(crate) fn product_cost(a: usize, b: usize) -> usize {
    const MOST: usize = usize::MAX >> 12;
    a.saturating_mul(b).min(MOST)
}

/// The number of bits in the magnitude.
pub(crate) fn bits(n: &Integer) -> usize {
    let words = words(n);
    words.last().map_or(0, |top| {
        words.len() * Word::BITS as usize - top.leading_zeros() as usize
    })
}

/// The nonnegative greatest common divisor.
pub(crate) fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_one() || b.is_one() {
        Integer::ONE
    } else {
        num_integer::Integer::gcd(a, b)
    }
}

/// The nonnegative greatest common divisor of all the numbers; 0 if all are 0.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    numbers
        .into_iter()
        .fold(Integer::ZERO, |common, n| gcd(&common, n))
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

/// `n / d`, rounded down.
pub(crate) fn floor_div(n: &Integer, d: &Integer) -> Integer {
    num_integer::Integer::div_floor(n, d)
}

/// `n / d` for a positive `d`, rounded to the nearest integer. A tie goes up.
pub(crate) fn nearest_div(n: &Integer, d: &Integer) -> Integer {
    floor_div(&(n + (d >> 1)), d)
}

/// The inverse of `n` modulo `modulus`, if they are coprime.
pub(crate) fn inverse_mod(n: &Integer, modulus: &Integer) -> Option<Integer> {
    let bezout = num_integer::Integer::extended_gcd(&modulo(n, modulus), modulus);
    bezout.gcd.is_one().then(|| modulo(&bezout.x, modulus))
}

/// The square root of a number that is not negative, rounded down.
pub(crate) fn isqrt(n: &Integer) -> Integer {
    dashu_base::SquareRoot::sqrt(n).into()
}

/// The nearest float, which is infinite if `n` is too large.
pub(crate) fn to_f64(n: &Integer) -> f64 {
    n.to_f64().value()
}

/// log₂ of the magnitude; 0 for 0.
pub(crate) fn log2(n: &Integer) -> f64 {
    let shift = bits(n).saturating_sub(64);
    let leading = to_f64(&(abs(n) >> shift));
    leading.max(1.0).log2() + shift as f64
}

/// Refuses a number of about this many bits before it is built.
pub(crate) fn check_bits(bits: f64) -> Result<()> {
    if bits > limits::NUMBER_BITS as f64 {
        return Err(Error::Limit(format!(
            "this number is past the limit of {} bits",
            limits::NUMBER_BITS
        )));
    }
    // One product cannot be interrupted, and it holds its factors and working space as well.
    const COPIES_IN_A_PRODUCT: usize = 4;
    work::make_room(COPIES_IN_A_PRODUCT * (bits as usize / 8))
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

/// The ring ℤ.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Integers;

impl RingArithmetic for Integers {
    type Element = Integer;
    type Sum = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a + b)
    }

    #[inline]
    fn add_assign(&self, a: &mut Integer, b: &Integer) -> Result<()> {
        *a += b;
        Ok(())
    }

    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a - b)
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a * b)
    }

    fn empty_sum(&self) -> Integer {
        Integer::ZERO
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
        *sum += a * b;
        Ok(())
    }

    fn take(&self, sum: &mut Integer) -> Integer {
        std::mem::take(sum)
    }

    fn cost(&self, a: &Integer) -> usize {
        4 + word_count(a)
    }
}

impl ExactDivision for Integers {
    fn exact_quotient(&self, a: &Integer, b: &Integer) -> Result<Option<Integer>> {
        if b.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = a.div_rem(b);
        Ok(remainder.is_zero().then_some(quotient))
    }
}
