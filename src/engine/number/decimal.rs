//! The numbers that solutions are given in.

use std::f64::consts::LOG10_2;
use std::fmt;

use super::integers::{abs, is_negative, log2, nearest_div};
use super::public::Number;
use super::rationals::{fraction, rational};
use super::types::{Integer, Rational};
use crate::engine::work::error::{Error, Result};

/// log₂ 10, rounded up.
pub(crate) const BITS_PER_DIGIT: usize = 4;

/// The most significant digits that can be asked for.
pub(crate) const MOST_DIGITS: usize = 10_000;

/// A number with more zeros than this after the point is written with an exponent.
const MOST_LEADING_ZEROS: isize = 4;

/// `mantissa · 10^exponent`, where every digit of the mantissa is significant.
#[derive(Debug, Clone, PartialEq)]
pub struct Decimal {
    mantissa: Integer,
    exponent: isize,
}

/// One coordinate of a solution.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Coordinate {
    /// A rational number, or in GF(p) the representative nearest to zero.
    Exact(Number),
    /// A real number, correctly rounded.
    Real(Decimal),
    /// Real and imaginary parts, which are not certified.
    Complex(Decimal, Decimal),
}

impl Coordinate {
    pub(crate) fn conjugate(&self) -> Self {
        let mut conjugate = self.clone();
        if let Self::Complex(_, imaginary) = &mut conjugate {
            imaginary.mantissa = -&imaginary.mantissa;
        }
        conjugate
    }

    /// The text of the real part, and of the imaginary part if it has one.
    pub(crate) fn written_parts(&self) -> Vec<String> {
        match self {
            Self::Complex(real, imaginary) => vec![real.to_string(), imaginary.to_string()],
            Self::Exact(_) | Self::Real(_) => vec![self.to_string()],
        }
    }

    /// The real and imaginary parts, as they are written.
    pub(crate) fn parts(&self) -> (Rational, Rational) {
        match self {
            Self::Exact(Number(value)) => (value.clone(), rational(0)),
            Self::Real(value) => (value.value(), rational(0)),
            Self::Complex(real, imaginary) => (real.value(), imaginary.value()),
        }
    }
}

pub(crate) fn check_digits(digits: usize) -> Result<()> {
    if !(1..=MOST_DIGITS).contains(&digits) {
        return Err(Error::Limit(format!(
            "the digits must be from 1 to {MOST_DIGITS}"
        )));
    }
    Ok(())
}

fn power_of_ten(exponent: isize) -> Rational {
    let power = rational(Integer::from(10).pow(exponent.unsigned_abs()));
    if exponent < 0 { power.recip() } else { power }
}

impl Decimal {
    /// The number that the digits spell.
    pub fn to_number(&self) -> Number {
        Number(self.value())
    }

    /// `numerator / denominator` to so many significant digits; a tie goes away from zero.
    pub(crate) fn round(numerator: &Integer, denominator: &Integer, digits: usize) -> Self {
        if numerator.is_zero() {
            return Self::zero();
        }
        let sign = numerator.signum() * denominator.signum();
        let too_long = Integer::from(10).pow(digits);
        // The estimate errs on the low side, and rises until the mantissa is short enough.
        let magnitude = (log2(numerator) - log2(denominator)) * LOG10_2;
        let mut exponent = magnitude.floor() as isize - digits as isize;
        loop {
            let unit = power_of_ten(exponent);
            let top = abs(numerator) * unit.denom();
            let bottom = abs(denominator) * unit.numer();
            let mantissa = nearest_div(&top, &bottom);
            if mantissa < too_long {
                return Self {
                    mantissa: mantissa * sign,
                    exponent,
                };
            }
            exponent += 1;
        }
    }

    pub(crate) fn value(&self) -> Rational {
        let unit = power_of_ten(self.exponent);
        fraction(&self.mantissa * unit.numer(), unit.denom())
    }

    pub(crate) fn zero() -> Self {
        Self {
            mantissa: Integer::ZERO,
            exponent: 0,
        }
    }

    /// The digits up to the last one that is not zero.
    pub(crate) fn significant_digits(&self) -> usize {
        abs(&self.mantissa).to_string().trim_end_matches('0').len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }
}

/// Every digit that is written is significant, so 1200 to two digits is `1.2e3`. Only an exact
/// number is written as a whole one, so 141.42 to three digits is `1.41e2`.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if is_negative(&self.mantissa) {
            f.write_str("-")?;
        }
        let digits = abs(&self.mantissa).to_string();
        let before_point = digits.len() as isize + self.exponent;
        if self.is_zero() {
            f.write_str(&digits)
        } else if self.exponent < 0 && before_point > 0 {
            let (whole, fraction) = digits.split_at(before_point.unsigned_abs());
            write!(f, "{whole}.{fraction}")
        } else if (-MOST_LEADING_ZEROS..=0).contains(&before_point) {
            let zeros = "0".repeat(before_point.unsigned_abs());
            write!(f, "0.{zeros}{digits}")
        } else {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(f, "{first}{point}{rest}e{}", before_point - 1)
        }
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(value) => write!(f, "{value}"),
            Self::Real(value) => write!(f, "{value}"),
            Self::Complex(real, imaginary) if imaginary.is_zero() => write!(f, "{real}"),
            Self::Complex(real, imaginary) if real.is_zero() => write!(f, "{imaginary}i"),
            Self::Complex(real, imaginary) => match imaginary.to_string().strip_prefix('-') {
                Some(size) => write!(f, "{real} - {size}i"),
                None => write!(f, "{real} + {imaginary}i"),
            },
        }
    }
}
