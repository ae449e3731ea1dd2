//! ℚ. Every rational is kept in lowest terms, with a positive denominator.

use std::cmp::Ordering;

use dashu_base::{BitTest, UnsignedAbs};

use super::integers::{bits, check_bits, gcd, is_negative, lcm, log2, product_cost, word_count};
use super::traits::{FieldArithmetic, RingArithmetic};
use crate::engine::{Error, Integer, Rational, Result, work};

pub(crate) fn rational(n: impl Into<Integer>) -> Rational {
    Rational::from_integer(n.into())
}

/// `numerator / denominator` in lowest terms. The denominator must not be zero.
pub(crate) fn fraction(numerator: Integer, denominator: &Integer) -> Rational {
    debug_assert!(!denominator.is_zero());
    if denominator.is_one() {
        return rational(numerator);
    }
    let common = gcd(&numerator, denominator) * denominator.signum();
    Rational::new_raw(numerator / &common, denominator / &common)
}

/// Compares by size, with one product on each side.
pub(crate) fn compare(a: &Rational, b: &Rational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The bits in the longer of the numerator and the denominator.
pub(crate) fn rational_bits(q: &Rational) -> usize {
    bits(q.numer()).max(bits(q.denom()))
}

/// `base^exponent`, refused when the result would pass the limit on numbers.
pub(crate) fn power(base: &Rational, exponent: &Integer) -> Result<Rational> {
    if base.numer().is_zero() && is_negative(exponent) {
        return Err(Error::DivisionByZero);
    }
    let magnitude = exponent.unsigned_abs();
    let count = if rational_bits(base) <= 1 && !magnitude.is_zero() {
        // A power of 0, 1 or −1 depends only on the parity of the exponent, however large it is.
        if magnitude.bit(0) { 1 } else { 2 }
    } else {
        let count = usize::try_from(&magnitude).unwrap_or(usize::MAX);
        check_bits(log2(base.numer()).max(log2(base.denom())) * count as f64)?;
        count
    };
    let result = Rational::new_raw(base.numer().pow(count), base.denom().pow(count));
    if is_negative(exponent) {
        Ok(result.recip())
    } else {
        Ok(result)
    }
}

/// The positive number that divides `coefficients` to give coprime integers; 1 if all are 0.
pub(crate) fn rational_content<'a>(
    coefficients: impl IntoIterator<Item = &'a Rational>,
) -> Result<Rational> {
    let mut denominator = Integer::ONE;
    let mut content = Integer::ZERO;
    for c in coefficients {
        work::spend(Rationals.cost(c))?;
        denominator = lcm(denominator, c.denom());
        content = gcd(&content, c.numer());
    }
    Ok(Rational::new_raw(content.max(Integer::ONE), denominator))
}

/// Coprime integers, and the positive scale that multiplies them to give `coefficients`.
pub(crate) fn primitive_part(coefficients: &[Rational]) -> Result<(Vec<Integer>, Rational)> {
    let scale = rational_content(coefficients)?;
    let values = coefficients
        .iter()
        .map(|c| c.numer() / scale.numer() * (scale.denom() / c.denom()))
        .collect();
    Ok((values, scale))
}

/// The field ℚ.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rationals;

/// A sum of products of rationals. Most are products of small integers, which add up in a machine
/// integer.
#[derive(Clone, Default)]
pub(crate) struct RationalSum {
    small: i128,
    rest: Option<Box<Rational>>,
}

/// `q`, if it is an integer that fits 64 bits.
#[inline]
fn as_small(q: &Rational) -> Option<i128> {
    if q.denom().is_one() {
        i64::try_from(q.numer()).ok().map(i128::from)
    } else {
        None
    }
}

impl RingArithmetic for Rationals {
    type Element = Rational;
    type Sum = RationalSum;

    fn zero(&self) -> Rational {
        rational(0)
    }

    fn one(&self) -> Rational {
        rational(1)
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.numer().is_zero()
    }

    /// Henrici's sum: only the common part of the denominators can cancel.
    fn add(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        if a.denom() == b.denom() {
            return Ok(fraction(a.numer() + b.numer(), a.denom()));
        }
        let common = gcd(a.denom(), b.denom());
        let a_own = a.denom() / &common;
        let b_own = b.denom() / &common;
        let numerator = a.numer() * b_own + b.numer() * &a_own;
        let cancelled = gcd(&numerator, &common);
        Ok(Rational::new_raw(
            numerator / &cancelled,
            a_own * (b.denom() / cancelled),
        ))
    }

    fn neg(&self, a: &Rational) -> Rational {
        Rational::new_raw(-a.numer(), a.denom().clone())
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        if a.denom().is_one() && b.denom().is_one() {
            return Ok(rational(a.numer() * b.numer()));
        }
        let left = gcd(a.numer(), b.denom());
        let right = gcd(b.numer(), a.denom());
        Ok(Rational::new_raw(
            (a.numer() / &left) * (b.numer() / &right),
            (a.denom() / right) * (b.denom() / left),
        ))
    }

    fn empty_sum(&self) -> RationalSum {
        RationalSum::default()
    }

    #[inline]
    fn add_product(&self, sum: &mut RationalSum, a: &Rational, b: &Rational) -> Result<()> {
        if let Some(a) = as_small(a)
            && let Some(b) = as_small(b)
            && let Some(total) = sum.small.checked_add(a * b)
        {
            sum.small = total;
            return Ok(());
        }
        let product = self.mul(a, b)?;
        match &mut sum.rest {
            Some(rest) => **rest = self.add(rest, &product)?,
            None => sum.rest = Some(Box::new(product)),
        }
        Ok(())
    }

    fn take(&self, sum: &mut RationalSum) -> Rational {
        let RationalSum { small, rest } = std::mem::take(sum);
        let Some(rest) = rest else {
            return rational(small);
        };
        // Adding an integer leaves a fraction in lowest terms.
        Rational::new_raw(rest.numer() + rest.denom() * small, rest.denom().clone())
    }

    fn cost(&self, a: &Rational) -> usize {
        let top = word_count(a.numer());
        let bottom = word_count(a.denom());
        if a.denom().is_one() {
            20 + product_cost(top, top) / 4
        } else {
            // Fractions pay for gcds as well.
            40 + product_cost(top + bottom, 40 + bottom)
        }
    }
}

impl FieldArithmetic for Rationals {
    fn rational(&self, q: &Rational) -> Result<Rational> {
        Ok(q.clone())
    }

    fn inv(&self, a: &Rational) -> Result<Rational> {
        if self.is_zero(a) {
            Err(Error::DivisionByZero)
        } else {
            Ok(a.recip())
        }
    }
}
