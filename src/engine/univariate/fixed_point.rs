//! Complex numbers in fixed point.

use num_complex::Complex64;

use super::dense::Univariate;
use crate::engine::number::{self, Integers};
use crate::engine::{Integer, Result, work};

/// Bits after the binary point that hold all the digits of a float near 1.
pub(super) const FLOAT_PRECISION: usize = 60;

/// A complex number times 2^precision. The caller keeps track of the precision.
#[derive(Default)]
pub(crate) struct Fixed {
    pub(crate) re: Integer,
    pub(crate) im: Integer,
}

impl Fixed {
    /// A float smaller than 2⁶⁷ in size, at this precision.
    pub(super) fn from_float(z: Complex64, precision: usize) -> Self {
        let part = |x: f64| {
            let scaled = (x * 2f64.powi(FLOAT_PRECISION as i32)) as i128;
            (Integer::from(scaled) << precision) >> FLOAT_PRECISION
        };
        Self {
            re: part(z.re),
            im: part(z.im),
        }
    }

    /// The two integers as floats, after dropping `shift` bits of each.
    pub(super) fn to_float(&self, shift: usize) -> Complex64 {
        let part = |n: &Integer| number::to_f64(&(n >> shift));
        Complex64::new(part(&self.re), part(&self.im))
    }

    /// The bits in the longer of the two integers.
    pub(super) fn bits(&self) -> usize {
        number::bits(&self.re).max(number::bits(&self.im))
    }

    pub(super) fn sub(&self, other: &Self) -> Self {
        Self {
            re: &self.re - &other.re,
            im: &self.im - &other.im,
        }
    }

    /// The product, at the precision of `self`, with a number that has this precision.
    pub(super) fn mul(&self, other: &Self, precision: usize) -> Self {
        Self {
            re: (&self.re * &other.re - &self.im * &other.im) >> precision,
            im: (&self.re * &other.im + &self.im * &other.re) >> precision,
        }
    }

    /// The quotient of two numbers that have this precision; zero if the divisor is zero.
    pub(crate) fn div(&self, other: &Self, precision: usize) -> Self {
        let re = &self.re * &other.re + &self.im * &other.im;
        let im = &self.im * &other.re - &self.re * &other.im;
        let norm = (other.re.pow(2) + other.im.pow(2)).max(Integer::ONE);
        Self {
            re: (re << precision) / &norm,
            im: (im << precision) / norm,
        }
    }
}

impl Univariate<Integers> {
    /// The value at `z`, by Horner's rule in fixed point.
    pub(crate) fn fixed_value(&self, z: &Fixed, precision: usize) -> Result<Fixed> {
        work::spend((self.degree() + 1) * (100 + (precision / 32).pow(2)))?;
        let mut value = Fixed::default();
        for c in self.coefficients().iter().rev() {
            value = value.mul(z, precision);
            value.re += c << precision;
        }
        Ok(value)
    }
}
