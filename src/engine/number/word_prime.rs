//! GF(p) for p < 2³¹.
//!
//! Elements are the representatives nearest to zero, so a product needs only 60 bits.

use dashu_int::Word;

use super::integers::{is_negative, words};
use super::traits::{FieldArithmetic, FiniteField, RingArithmetic};
use crate::engine::{Error, Integer, Rational, Result};

/// 1.5·2⁵². Adding it to a small float leaves that float, rounded, in the low bits of the sum.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// A sum is reduced once it reaches this size. Below it, one more product cannot overflow.
const FULL_SUM: u64 = 3 << 61;

/// From this length on, an integer is reduced by folding [`FOLD`] words at a time.
const FOLDED_WORDS: usize = 12;
const FOLD: usize = 4;

/// The field GF(p), for a prime that fits a word.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WordPrime {
    p: i32,
    reciprocal: f64,
}

impl PartialEq for WordPrime {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl Eq for WordPrime {}

impl WordPrime {
    /// `p` must be prime.
    pub(crate) fn new(p: i32) -> Self {
        Self {
            p,
            reciprocal: 1.0 / f64::from(p),
        }
    }

    pub(crate) fn modulus(&self) -> i32 {
        self.p
    }

    /// The element for any `n`.
    #[inline]
    pub(crate) fn reduce(&self, n: i64) -> i32 {
        self.centre((n % i64::from(self.p)) as i32)
    }

    /// The element for `n` in `-p..=p`.
    #[inline(always)]
    pub(crate) fn centre(&self, n: i32) -> i32 {
        let half = self.p >> 1;
        let n = if n > half { n - self.p } else { n };
        if n <= half - self.p { n + self.p } else { n }
    }

    /// A number congruent to `n` whose size passes p/2 by at most p/2¹⁶, for |n| < 2³⁴·p. It has no
    /// division and no branch, so it vectorises.
    #[inline(always)]
    pub(crate) fn reduce_roughly(&self, n: i64) -> i32 {
        Self::remainder(n, self.p, self.reciprocal)
    }

    /// As [`WordPrime::reduce_roughly`], for a prime and its reciprocal.
    #[inline(always)]
    pub(crate) fn remainder(n: i64, p: i32, reciprocal: f64) -> i32 {
        let quotient = (n as f64 * reciprocal + ROUNDER).to_bits() as i32;
        (n as i32).wrapping_sub(quotient.wrapping_mul(p))
    }

    /// The representative of an element in `0..p`.
    #[inline(always)]
    pub(crate) fn least(&self, a: i32) -> u32 {
        (if a < 0 { a + self.p } else { a }) as u32
    }

    #[inline(always)]
    pub(crate) fn product(&self, a: i32, b: i32) -> i32 {
        self.centre(self.reduce_roughly(i64::from(a) * i64::from(b)))
    }

    /// The image of an integer.
    pub(crate) fn integer(&self, n: &Integer) -> i32 {
        if words(n).len() < FOLDED_WORDS {
            return self.centre(n % self.p);
        }
        let size = self.folded(words(n));
        self.centre(if is_negative(n) { -size } else { size })
    }

    /// A long magnitude modulo p, by Horner's rule. Each step multiplies some words by the residues
    /// of their places, so there is only one division.
    fn folded(&self, words: &[Word]) -> i32 {
        let base = self.reduce(1 << (Word::BITS / 2));
        let base = self.product(base, base);
        let mut power = 1;
        let places: [u128; FOLD + 2] = std::array::from_fn(|_| {
            let next = self.product(power, base);
            self.least(std::mem::replace(&mut power, next)).into()
        });
        let mut sum = 0u128;
        for group in words.chunks(FOLD).rev() {
            let low = u128::from(sum as Word);
            let high = u128::from((sum >> Word::BITS) as u64);
            sum = low * places[FOLD] + high * places[FOLD + 1];
            for (&word, place) in group.iter().zip(places) {
                sum += u128::from(word) * place;
            }
        }
        (sum % self.p as u128) as i32
    }

    /// The inverse of a nonzero element, by the extended Euclidean algorithm.
    pub(crate) fn inverse(&self, a: i32) -> i32 {
        // Throughout, r ≡ t·|a| and next_r ≡ next_t·|a|.
        let mut r = self.p as u32;
        let mut next_r = a.unsigned_abs();
        let mut t = 0i64;
        let mut next_t = 1i64;
        while next_r != 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (t, next_t) = (next_t, t - i64::from(quotient) * next_t);
        }
        self.centre(t as i32 * a.signum())
    }
}

impl RingArithmetic for WordPrime {
    type Element = i32;
    type Sum = i64;

    fn zero(&self) -> i32 {
        0
    }

    fn one(&self) -> i32 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &i32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &i32, b: &i32) -> Result<i32> {
        Ok(self.centre(a + b))
    }

    #[inline]
    fn neg(&self, a: &i32) -> i32 {
        self.centre(-a)
    }

    #[inline]
    fn mul(&self, a: &i32, b: &i32) -> Result<i32> {
        Ok(self.product(*a, *b))
    }

    fn empty_sum(&self) -> i64 {
        0
    }

    #[inline]
    fn add_product(&self, sum: &mut i64, a: &i32, b: &i32) -> Result<()> {
        *sum += i64::from(*a) * i64::from(*b);
        if sum.unsigned_abs() >= FULL_SUM {
            *sum %= i64::from(self.p);
        }
        Ok(())
    }

    #[inline]
    fn take(&self, sum: &mut i64) -> i32 {
        self.reduce(std::mem::take(sum))
    }

    #[inline]
    fn cost(&self, _: &i32) -> usize {
        1
    }
}

impl FieldArithmetic for WordPrime {
    fn rational(&self, q: &Rational) -> Result<i32> {
        let numerator = self.integer(q.numer());
        if q.denom().is_one() {
            Ok(numerator)
        } else {
            self.mul(&numerator, &self.inv(&self.integer(q.denom()))?)
        }
    }

    fn inv(&self, a: &i32) -> Result<i32> {
        if *a == 0 {
            Err(Error::DivisionByZero)
        } else {
            Ok(self.inverse(*a))
        }
    }
}

/// By Fermat's little theorem, each element is its own p-th power.
impl FiniteField for WordPrime {
    fn characteristic(&self) -> Integer {
        self.p.into()
    }

    fn size(&self) -> Integer {
        self.p.into()
    }

    fn frobenius(&self, a: &i32) -> i32 {
        *a
    }

    fn pth_root(&self, a: &i32) -> i32 {
        *a
    }

    fn random(&self, random: &mut fastrand::Rng) -> i32 {
        self.centre(random.i32(0..self.p))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_integers_leave_the_remainder_of_a_division() {
        let mut random = fastrand::Rng::with_seed(4);
        for p in [2, 3, 32003, 1_700_000_009, i32::MAX] {
            let k = WordPrime::new(p);
            let mut n = Integer::ONE;
            for length in 1..60 {
                n = -(n << 64usize) + random.u64(..);
                let all_ones = (Integer::ONE << (64 * length)) - 1;
                for n in [&n, &all_ones] {
                    assert_eq!(k.integer(n), k.centre(n % p));
                }
            }
        }
    }

    #[test]
    fn arithmetic_agrees_with_wide_integers() {
        let mut random = fastrand::Rng::with_seed(2);
        for p in [2, 3, 5, 32003, 1_073_741_827, i32::MAX] {
            let k = WordPrime::new(p);
            let nearest = |n: i128| {
                let rest = n.rem_euclid(p.into());
                (if 2 * rest > p.into() {
                    rest - i128::from(p)
                } else {
                    rest
                }) as i32
            };
            for _ in 0..2000 {
                let mut draw =
                    || nearest([random.i32(..), p / 2, p / 2 + 1][random.usize(0..3)].into());
                let a = draw();
                let b = draw();
                assert_eq!(k.product(a, b), nearest(i128::from(a) * i128::from(b)));
                assert_eq!(
                    k.add(&a, &b).unwrap(),
                    nearest(i128::from(a) + i128::from(b))
                );
                assert!(a == 0 || k.product(a, k.inverse(a)) == 1);
                let mut sum = 0;
                for _ in 0..20 {
                    k.add_product(&mut sum, &a, &b).unwrap();
                }
                assert_eq!(
                    k.take(&mut sum),
                    nearest(20 * i128::from(a) * i128::from(b))
                );
            }
        }
    }
}
