//! Discs of the complex plane that are known to hold a number.

use num_complex::Complex64;

use super::decimal::{BITS_PER_DIGIT, Decimal};
use super::integers::{abs, bits, isqrt, to_f64};
use super::types::{Integer, Rational};

/// The bits of an integer that are kept on the way to a float.
const FLOAT_BITS: usize = 60;

/// Rounding both parts of a centre down moves it by less than this many units, and that covers
/// rounding the radius down too.
const ROUNDING: u8 = 3;

/// A part that cannot be rounded with so many bits beyond its digits seems to lie halfway.
const TIE_BITS: usize = 256;

/// The disc with centre `(re + i·im)·2^exponent` and radius `radius·2^exponent`. The result of an
/// operation holds its value on all the numbers of the operands.
#[derive(Debug, Clone, Default)]
pub(crate) struct Ball {
    pub(crate) re: Integer,
    pub(crate) im: Integer,
    pub(crate) radius: Integer,
    pub(crate) exponent: isize,
}

/// `n·2^power`, rounded down.
pub(crate) fn shifted(n: &Integer, power: isize) -> Integer {
    if power < 0 {
        n >> power.unsigned_abs()
    } else {
        n << power.unsigned_abs()
    }
}

impl Ball {
    /// Exactly `n·2^exponent`.
    pub(crate) fn dyadic(n: Integer, exponent: isize) -> Self {
        Self {
            re: n,
            exponent,
            ..Self::default()
        }
    }

    pub(crate) fn around(q: &Rational, precision: usize) -> Self {
        let shift = precision + bits(q.denom());
        Self {
            radius: Integer::from(!q.is_integer()),
            ..Self::dyadic((q.numer() << shift) / q.denom(), -(shift as isize))
        }
    }

    /// The point `z·2^exponent` to the accuracy of a float, for a finite `z` of moderate size.
    pub(crate) fn from_float(z: Complex64, exponent: isize) -> Self {
        let size = z.l1_norm().max(f64::EPSILON.powi(16)).log2().floor() as i32;
        let shift = FLOAT_BITS as i32 - size;
        let part = |x: f64| Integer::from((x * 2f64.powi(shift)) as i64);
        Self {
            re: part(z.re),
            im: part(z.im),
            radius: Integer::ZERO,
            exponent: exponent - shift as isize,
        }
    }

    /// The centre as `z·2^exponent`, where the larger part of `z` is from 1/2 to 1 in size.
    pub(crate) fn to_float(&self) -> (Complex64, isize) {
        let length = self.length() as isize;
        let part = |n: &Integer| to_f64(&shifted(n, FLOAT_BITS as isize - length));
        let z = Complex64::new(part(&self.re), part(&self.im)) / (FLOAT_BITS as f64).exp2();
        (z, self.exponent + length)
    }

    pub(crate) fn centre(&self) -> Self {
        Self {
            radius: Integer::ZERO,
            ..self.clone()
        }
    }

    /// The bits in the longer part of the centre.
    pub(crate) fn length(&self) -> usize {
        bits(&self.re).max(bits(&self.im))
    }

    /// A number a such that the radius is at most 2⁻ᵃ times the size of the centre. It is zero if
    /// nothing better can be said.
    pub(crate) fn accuracy(&self) -> usize {
        self.length().saturating_sub(bits(&self.radius) + 1)
    }

    /// A close upper bound on log₂ of the size of each number in the disc.
    pub(crate) fn log2_size(&self) -> f64 {
        let shift = self.length().max(bits(&self.radius)) as isize - FLOAT_BITS as isize;
        let float = |n: &Integer| to_f64(&shifted(n, -shift));
        let size = float(&self.re).hypot(float(&self.im)) + float(&self.radius);
        // The last factor covers the rounding of the floats.
        let size = (size + f64::from(ROUNDING)) * (1.0 + 1e-12);
        size.log2() + (shift + self.exponent) as f64
    }

    /// Whether the square around the disc holds zero.
    pub(crate) fn may_be_zero(&self) -> bool {
        self.may_be_real() && self.may_be_imaginary()
    }

    pub(crate) fn may_be_real(&self) -> bool {
        abs(&self.im) <= self.radius
    }

    pub(crate) fn may_be_imaginary(&self) -> bool {
        abs(&self.re) <= self.radius
    }

    pub(crate) fn may_equal(&self, other: &Self) -> bool {
        self.sub(other).may_be_zero()
    }

    /// The disc in units of 2^exponent, which widens it if they are coarser.
    pub(crate) fn in_units(&self, exponent: isize) -> Self {
        let shift = self.exponent - exponent;
        let rounding = if shift < 0 { ROUNDING } else { 0 };
        Self {
            re: shifted(&self.re, shift),
            im: shifted(&self.im, shift),
            radius: shifted(&self.radius, shift) + rounding,
            exponent,
        }
    }

    /// A disc around this one whose centre has about `precision` bits at most.
    pub(crate) fn trimmed(&self, precision: usize) -> Self {
        self.in_units(self.exponent + self.length().saturating_sub(precision) as isize)
    }

    /// A disc that is wider by at least 2^log2_error.
    pub(crate) fn widened(mut self, log2_error: f64) -> Self {
        let power = log2_error.ceil() as isize - self.exponent;
        self.radius += Integer::ONE << power.max(0).unsigned_abs();
        self
    }

    /// A disc around both.
    pub(crate) fn hull(&self, other: &Self) -> Self {
        let gap = self.centre().sub(other);
        let mut hull = self.in_units(gap.exponent);
        hull.radius += gap.centre_size() + gap.radius;
        hull
    }

    pub(crate) fn conjugate(mut self) -> Self {
        self.im = -self.im;
        self
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let a = self.in_units(exponent);
        let b = other.in_units(exponent);
        Self {
            re: a.re + b.re,
            im: a.im + b.im,
            radius: a.radius + b.radius,
            exponent,
        }
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        self.add(&Self {
            re: -&other.re,
            im: -&other.im,
            radius: other.radius.clone(),
            exponent: other.exponent,
        })
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        let spread = (self.centre_size() + &self.radius) * &other.radius;
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            radius: spread + other.centre_size() * &self.radius,
            exponent: self.exponent + other.exponent,
        }
    }

    /// The quotient, to at most `precision` bits. It is `None` if the divisor is too near zero.
    pub(crate) fn div(&self, divisor: &Self, precision: usize) -> Option<Self> {
        let z = divisor.trimmed(precision);
        if z.may_be_zero() || (z.accuracy() == 0 && !z.radius.is_zero()) {
            return None;
        }
        // With a radius r ≤ |z|/2, the inverses lie within 2r/|z|² of 1/z.
        let shift = precision + z.length();
        let norm = z.re.pow(2) + z.im.pow(2);
        let inverse = Self {
            re: (z.re << shift) / &norm,
            im: (-z.im << shift) / &norm,
            radius: (z.radius << (shift + 1)) / &norm + ROUNDING,
            exponent: -z.exponent - shift as isize,
        };
        Some(self.trimmed(precision).mul(&inverse).trimmed(precision))
    }

    /// A disc around the square roots of the positive numbers in this one.
    pub(crate) fn sqrt(&self, precision: usize) -> Self {
        let half = self.exponent.div_euclid(2) - precision as isize;
        let scaled = self.in_units(2 * half);
        let root = |n: Integer| isqrt(&n.max(Integer::ZERO));
        let low = root(&scaled.re - &scaled.radius);
        Self {
            radius: root(scaled.re + scaled.radius) - &low + 1,
            ..Self::dyadic(low, half)
        }
    }

    /// The real part to so many digits, if all the numbers in the disc agree on it.
    pub(crate) fn real_part(&self, digits: usize) -> Option<Decimal> {
        self.rounded(&self.re, digits)
    }

    /// One of the two parts to so many digits. A part that very narrow bounds cannot round is taken
    /// to lie halfway, and goes away from zero.
    pub(crate) fn part_or_tie(&self, part: &Integer, digits: usize) -> Option<Decimal> {
        if bits(part) > bits(&self.radius) + BITS_PER_DIGIT * digits + TIE_BITS {
            return Some(self.decimal(&(part + part.signum() * &self.radius), digits));
        }
        self.rounded(part, digits)
    }

    fn rounded(&self, part: &Integer, digits: usize) -> Option<Decimal> {
        let low = self.decimal(&(part - &self.radius), digits);
        (low == self.decimal(&(part + &self.radius), digits)).then_some(low)
    }

    fn decimal(&self, units: &Integer, digits: usize) -> Decimal {
        let numerator = shifted(units, self.exponent.max(0));
        let denominator = shifted(&Integer::ONE, -self.exponent.min(0));
        Decimal::round(&numerator, &denominator, digits)
    }

    /// An upper bound on the size of the centre, in units.
    fn centre_size(&self) -> Integer {
        abs(&self.re) + abs(&self.im)
    }
}
