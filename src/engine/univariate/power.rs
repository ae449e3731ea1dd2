//! Powers modulo a polynomial, by repeated squaring.

use super::convolution::Convolution;
use super::dense::Univariate;
use super::modulus::Modulus;
use super::sparse::Sparse;
use crate::engine::number;
use crate::engine::{Integer, Result};

impl<K: Convolution> Univariate<K> {
    /// `self^exponent` modulo a polynomial that is not constant. The exponent is not negative.
    pub(crate) fn power_modulo(&self, exponent: &Integer, modulus: &Self) -> Result<Self> {
        debug_assert!(modulus.degree() > 0 && !number::is_negative(exponent));
        let is_set = |bit: usize| (exponent >> bit) % 2u8 == 1;
        let mut digits = (0..number::bits(exponent)).rev().map(is_set);

        // Modulo t¹⁰⁰⁰⁰⁰ − 1, every power of t has one term, and a dense step would spend its time
        // on zeros. A polynomial counts as sparse while squaring it takes fewer products than a
        // dense one has coefficients.
        let is_sparse = |f: &Sparse<K>| f.terms().len().saturating_pow(2) < modulus.degree();
        let sparse_base = Sparse::from_dense(self);
        let sparse_modulus = Sparse::from_dense(modulus);
        let mut power = Sparse::one(self.ring());
        while is_sparse(&sparse_modulus)
            && is_sparse(&power)
            && let Some(digit_is_one) = digits.next()
        {
            power = power.mul(&power)?;
            if digit_is_one {
                power = power.mul(&sparse_base)?;
            }
            power = power.remainder(&sparse_modulus)?;
        }

        let mut power = power.to_dense();
        let mut digits = digits.peekable();
        if digits.peek().is_none() {
            return Ok(power);
        }
        let modulus = Modulus::new(modulus)?;
        for digit_is_one in digits {
            power = modulus.mul(&power, &power)?;
            if digit_is_one {
                power = modulus.mul(&power, self)?;
            }
        }
        Ok(power)
    }
}
