//! Division, gcds and arithmetic modulo a polynomial, over fields with fast products.

use super::convolution::Convolution;
use super::dense::Univariate;
use super::division::Divided;
use crate::engine::{Error, Integer, Result, number, work};

/// A single division goes by Newton's inverse if the quotient and the divisor both pass this
/// degree.
const LONGEST_PLAIN_DIVISION: usize = 200;

/// The same for a [`Modulus`], whose inverse is used many times.
const LONGEST_PLAIN_MODULUS: usize = 8;

/// The most coefficients that the powers of a [`Composition`] may have together.
const LARGEST_TABLE: usize = 1 << 24;

impl<K: Convolution> Univariate<K> {
    /// As [`Univariate::divide`], for dense polynomials.
    pub(crate) fn fast_divide(self, divisor: &Self) -> Result<Divided<K>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let length = self.coefficients().len().saturating_sub(divisor.degree());
        if length.min(divisor.degree()) > LONGEST_PLAIN_DIVISION {
            let inverse = divisor.reversed().series_inverse(length)?;
            return self.divide_by_inverse(divisor, &inverse);
        }
        let k = divisor.ring();
        let degree = divisor.degree();
        let inverse = k.inv(divisor.leading_coefficient())?;
        let mut rest = self.into_coefficients();
        let mut quotient = vec![k.zero(); length];
        for shift in (0..length).rev() {
            let factor = k.mul(&rest[shift + degree], &inverse)?;
            if !k.is_zero(&factor) {
                let row = (k.neg(&factor), divisor.coefficients());
                k.combine(&mut rest[shift..shift + degree], &[row])?;
            }
            quotient[shift] = factor;
        }
        rest.truncate(degree);
        Ok(Divided {
            quotient: Self::new(k, quotient),
            remainder: Self::new(k, rest),
        })
    }

    /// The quotient by a known factor.
    pub(crate) fn without_factor(&self, factor: &Self) -> Result<Self> {
        Ok(self.clone().fast_divide(factor)?.quotient)
    }

    /// `inverse` is that of the reversed divisor, to as many terms as the quotient has.
    fn divide_by_inverse(self, divisor: &Self, inverse: &[K::Element]) -> Result<Divided<K>> {
        let k = divisor.ring();
        let degree = divisor.degree();
        let mut rest = self.into_coefficients();
        let mut top = rest.split_off(degree);
        top.reverse();
        let mut quotient = k.convolve(&top, &inverse[..top.len()])?;
        quotient.truncate(top.len());
        quotient.reverse();
        let low = &quotient[..quotient.len().min(degree)];
        let multiple = k.convolve(low, &divisor.coefficients()[..degree])?;
        k.combine(&mut rest, &[(k.neg(&k.one()), &multiple)])?;
        Ok(Divided {
            quotient: Self::new(k, quotient),
            remainder: Self::new(k, rest),
        })
    }

    /// The first terms of the power series 1/f, by Newton's iteration.
    pub(crate) fn series_inverse(&self, terms: usize) -> Result<Vec<K::Element>> {
        let k = self.ring();
        if terms <= 1 {
            return Ok(vec![k.inv(&self.coefficients()[0])?]);
        }
        let mut inverse = self.series_inverse(terms.div_ceil(2))?;
        let known = inverse.len();
        let head = &self.coefficients()[..terms.min(self.degree() + 1)];
        let mut error = k.convolve(head, &inverse)?;
        error.resize(terms, k.zero());
        let correction = k.convolve(&error[known..], &inverse)?;
        inverse.extend(correction[..terms - known].iter().map(|c| k.neg(c)));
        Ok(inverse)
    }

    /// As [`Univariate::gcd`], for dense polynomials.
    pub(crate) fn fast_gcd(&self, other: &Self) -> Result<Self> {
        let mut f = self.clone();
        let mut g = other.clone();
        while !g.is_zero() {
            let remainder = f.fast_divide(&g)?.remainder;
            f = g;
            g = remainder;
        }
        f.monic()
    }

    /// The inverse modulo a polynomial that is not constant, if the two are coprime.
    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Result<Option<Self>> {
        // Throughout, r ≡ s·self and next_r ≡ next_s·self.
        let k = self.ring();
        let mut r = modulus.clone();
        let mut next_r = self.clone().fast_divide(modulus)?.remainder;
        let mut s = Self::zero(k);
        let mut next_s = Self::constant(k, k.one());
        while next_r.degree() > 0 {
            let divided = r.fast_divide(&next_r)?;
            let cofactor = s.minus(&divided.quotient.fast_mul(&next_s)?)?;
            r = std::mem::replace(&mut next_r, divided.remainder);
            s = std::mem::replace(&mut next_s, cofactor);
        }
        if next_r.is_zero() {
            return Ok(None);
        }
        let unit = k.inv(next_r.leading_coefficient())?;
        next_s.scaled(&unit).map(Some)
    }
}

/// A polynomial that is not constant, prepared for many divisions.
pub(crate) struct Modulus<K: Convolution> {
    polynomial: Univariate<K>,
    /// The series inverse of the reversed polynomial. It is empty where long division is quicker.
    inverse: Vec<K::Element>,
}

impl<K: Convolution> Modulus<K> {
    pub(crate) fn new(polynomial: &Univariate<K>) -> Result<Self> {
        debug_assert!(polynomial.degree() > 0);
        let mut inverse = Vec::new();
        if polynomial.degree() > LONGEST_PLAIN_MODULUS {
            inverse = polynomial.reversed().series_inverse(polynomial.degree())?;
        }
        Ok(Self {
            polynomial: polynomial.clone(),
            inverse,
        })
    }

    pub(crate) fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    pub(crate) fn reduce(&self, f: Univariate<K>) -> Result<Univariate<K>> {
        let quotient_length = f.coefficients().len().saturating_sub(self.degree());
        if quotient_length == 0 {
            return Ok(f);
        }
        let divided = if quotient_length <= self.inverse.len() {
            f.divide_by_inverse(&self.polynomial, &self.inverse)?
        } else {
            f.fast_divide(&self.polynomial)?
        };
        Ok(divided.remainder)
    }

    pub(crate) fn mul(&self, f: &Univariate<K>, g: &Univariate<K>) -> Result<Univariate<K>> {
        self.reduce(f.fast_mul(g)?)
    }

    /// A power with a positive exponent.
    pub(crate) fn power(&self, base: &Univariate<K>, exponent: &Integer) -> Result<Univariate<K>> {
        let mut power = self.reduce(base.clone())?;
        for bit in (0..number::bits(exponent) - 1).rev() {
            power = self.mul(&power, &power)?;
            if (exponent >> bit) % 2u8 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }
}

/// The map g ↦ g(h) modulo a polynomial, by the baby and giant steps of Brent and Kung.
pub(crate) struct Composition<K: Convolution> {
    /// 1, h, …, hᵐ⁻¹, each with as many coefficients as the modulus has degree.
    powers: Vec<Vec<K::Element>>,
    /// hᵐ.
    giant: Univariate<K>,
}

impl<K: Convolution> Composition<K> {
    /// The table costs m products and each use n/m, so m goes by the expected number of `uses`.
    pub(crate) fn new(h: &Univariate<K>, modulus: &Modulus<K>, uses: usize) -> Result<Self> {
        let k = h.ring();
        let n = modulus.degree();
        let count = (n * uses).isqrt().min(LARGEST_TABLE / n).clamp(1, n);
        work::reserve(count * n * size_of::<K::Element>())?;
        let mut powers = Vec::with_capacity(count);
        let mut giant = Univariate::constant(k, k.one());
        for _ in 0..count {
            let next = modulus.mul(&giant, h)?;
            let mut row = std::mem::replace(&mut giant, next).into_coefficients();
            row.resize(n, k.zero());
            powers.push(row);
        }
        Ok(Self { powers, giant })
    }

    pub(crate) fn apply(&self, g: &Univariate<K>, modulus: &Modulus<K>) -> Result<Univariate<K>> {
        let k = g.ring();
        let mut value = Univariate::zero(k);
        for block in g.coefficients().chunks(self.powers.len()).rev() {
            let mut sum = modulus.mul(&value, &self.giant)?.into_coefficients();
            sum.resize(modulus.degree(), k.zero());
            let rows = self.powers.iter().map(Vec::as_slice);
            let terms = block.iter().cloned().zip(rows);
            let terms: Vec<_> = terms.filter(|(factor, _)| !k.is_zero(factor)).collect();
            k.combine(&mut sum, &terms)?;
            value = Univariate::new(k, sum);
        }
        Ok(value)
    }
}
