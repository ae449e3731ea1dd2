//! The exact numbers that the library takes and gives.

use std::fmt;
use std::str::FromStr;

use super::integers::{bits, parse_digits, to_f64};
use super::rationals::{fraction, rational};
use crate::engine::work::error::{Error, Result};
use crate::engine::{Integer, Rational};

/// A rational number of any size. It is for passing values in and out; to compute with it, take its
/// text to the crate of your choice.
///
/// ```
/// let number: gbshell::Number = "-6/4".parse()?;
/// assert_eq!(number.to_string(), "-3/2");
/// assert_eq!(number.to_f64(), -1.5);
/// assert_eq!(number.to_i64(), None);
/// # Ok::<(), gbshell::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(pub(crate) Rational);

/// A quotient is taken to this many bits, which is more than a float keeps.
const QUOTIENT_BITS: usize = 64;

impl Number {
    pub(crate) fn whole(n: Integer) -> Self {
        Self(rational(n))
    }

    pub(crate) fn into_whole(self) -> Result<Integer> {
        if !self.0.is_integer() {
            return Err(Error::undefined(format!("{self} is not a whole number")));
        }
        Ok(self.0.to_integer())
    }

    /// The value, if it is a whole number that fits.
    pub fn to_i64(&self) -> Option<i64> {
        i64::try_from(self.clone().into_whole().ok()?).ok()
    }

    /// The value, within a unit in the last place. A size past the range of floats gives infinity
    /// or zero.
    pub fn to_f64(&self) -> f64 {
        let numerator_bits = bits(self.0.numer());
        let denominator_bits = bits(self.0.denom());
        let scaled = self.0.numer() << (denominator_bits + QUOTIENT_BITS);
        let quotient = scaled / (self.0.denom() << numerator_bits);
        let mantissa = to_f64(&quotient) / (QUOTIENT_BITS as f64).exp2();
        // The power of two comes in halves, since it may be out of range where the product is not.
        let exponent = numerator_bits as f64 - denominator_bits as f64;
        let half = (exponent / 2.0).floor();
        mantissa * half.exp2() * (exponent - half).exp2()
    }
}

impl From<i64> for Number {
    fn from(n: i64) -> Self {
        Self(rational(n))
    }
}

impl From<i32> for Number {
    fn from(n: i32) -> Self {
        Self(rational(n))
    }
}

/// Reads a whole number or a fraction, as `Display` writes them.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let numerator = match numerator.strip_prefix('-') {
            Some(size) => -parse_digits(size)?,
            None => parse_digits(numerator)?,
        };
        let denominator = parse_digits(denominator)?;
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self(fraction(numerator, &denominator)))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
