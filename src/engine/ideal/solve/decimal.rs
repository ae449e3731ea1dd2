//! The numbers that solutions are given in.

use std::fmt;

use crate::engine::{Integer, Rational, number};

/// `mantissa · 10^exponent`, where every digit of the mantissa is significant.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Decimal {
    mantissa: Integer,
    exponent: isize,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Coordinate {
    Exact(Rational),
    /// A real number, correctly rounded.
    Real(Decimal),
    /// Real and imaginary parts, which are not certified.
    Complex(Decimal, Decimal),
}

impl Coordinate {
    /// The real and imaginary parts, as they are written.
    pub(crate) fn parts(&self) -> (Rational, Rational) {
        match self {
            Self::Exact(value) => (value.clone(), number::rational(0)),
            Self::Real(value) => (value.value(), number::rational(0)),
            Self::Complex(real, imaginary) => (real.value(), imaginary.value()),
        }
    }
}

fn power_of_ten(exponent: isize) -> (Integer, Integer) {
    let power = Integer::from(10).pow(exponent.unsigned_abs());
    if exponent < 0 {
        (Integer::ONE, power)
    } else {
        (power, Integer::ONE)
    }
}

impl Decimal {
    /// `numerator / denominator` to so many significant digits; a tie goes away from zero.
    pub(crate) fn round(numerator: &Integer, denominator: &Integer, digits: usize) -> Self {
        if numerator.is_zero() {
            return Self {
                mantissa: Integer::ZERO,
                exponent: 0,
            };
        }
        let magnitude =
            (number::log2(numerator) - number::log2(denominator)) * std::f64::consts::LOG10_2;
        let mut exponent = magnitude.floor() as isize - digits as isize;
        let too_long = Integer::from(10).pow(digits);
        loop {
            let (up, down) = power_of_ten(exponent);
            let top = number::abs(numerator) * down;
            let bottom = number::abs(denominator) * up;
            let mantissa = (top * 2 + &bottom) / (bottom * 2);
            if mantissa < too_long {
                return Self {
                    mantissa: mantissa * numerator.signum() * denominator.signum(),
                    exponent,
                };
            }
            exponent += 1;
        }
    }

    pub(crate) fn value(&self) -> Rational {
        let (up, down) = power_of_ten(self.exponent);
        number::fraction(&self.mantissa * up, &down)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = number::abs(&self.mantissa).to_string();
        let sign = if number::is_negative(&self.mantissa) {
            "-"
        } else {
            ""
        };
        // The digits before the point.
        match digits.len() as isize + self.exponent {
            _ if self.exponent == 0 => write!(f, "{sign}{digits}"),
            whole @ 1.. if self.exponent < 0 => {
                write!(
                    f,
                    "{sign}{}.{}",
                    &digits[..whole as usize],
                    &digits[whole as usize..]
                )
            }
            whole @ -4..=0 => write!(f, "{sign}0.{}{digits}", "0".repeat(whole.unsigned_abs())),
            whole => write!(
                f,
                "{sign}{}{}{}e{}",
                &digits[..1],
                if digits.len() > 1 { "." } else { "" },
                &digits[1..],
                whole - 1
            ),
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
