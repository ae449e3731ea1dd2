//! What a rational function gives at the roots of an integer polynomial, found modulo primes.

use std::cmp::Ordering;

use super::convolution::Convolution;
use super::dense::Univariate;
use super::factor::is_squarefree;
use super::integral::{Images, Integral, large_primes};
use super::modulus::Modulus;
use super::recurrence::Recurrence;
use crate::engine::Result;
use crate::engine::linear::VectorArithmetic;
use crate::engine::number::{FiniteField, WordPrime};

/// Between two attempts at reconstruction, the number of primes grows by one part in this many.
const GROWTH_DIVISOR: usize = 4;

/// A quotient of integer polynomials. It is used at the roots of a squarefree f, none of which is
/// a root of the denominator.
#[derive(Debug, Clone)]
pub(crate) struct Fraction {
    pub(crate) numerator: Integral,
    pub(crate) denominator: Integral,
}

/// A [`Fraction`] modulo f and a prime.
pub(crate) struct Residue {
    value: Univariate<WordPrime>,
    f: Univariate<WordPrime>,
}

impl Fraction {
    /// The first image that [`Fraction::image`] gives. It has as many zeros and as many distinct
    /// values as the fraction, unless the prime is one of a few.
    pub(crate) fn some_image(&self, f: &Integral) -> Result<Residue> {
        for k in large_primes() {
            if let Some(image) = self.image(f, k)? {
                return Ok(image);
            }
        }
        unreachable!("only finitely many primes are bad")
    }

    /// `None` if the prime loses or merges roots of f, or makes one a root of the denominator.
    fn image(&self, f: &Integral, k: WordPrime) -> Result<Option<Residue>> {
        let image = f.modulo(k)?;
        if image.degree() < f.degree() || !is_squarefree(&image)? {
            return Ok(None);
        }
        let Some(inverse) = self.denominator.modulo(k)?.inverse_modulo(&image)? else {
            return Ok(None);
        };
        let value = Modulus::new(&image)?.mul(&self.numerator.modulo(k)?, &inverse)?;
        Ok(Some(Residue { value, f: image }))
    }

    /// The primitive polynomial whose roots are the values at the roots of `f`, each once.
    ///
    /// No image has a higher degree than it. So a candidate is right if it vanishes at those
    /// values, which `accepts` is asked once the candidate has held at a further prime.
    pub(crate) fn minimal_polynomial(
        &self,
        f: &Integral,
        accepts: impl Fn(&Integral) -> Result<bool>,
    ) -> Result<Integral> {
        let mut images = Images::default();
        let mut candidate: Option<Integral> = None;
        let mut next_attempt = 1;
        for k in large_primes() {
            let Some(residue) = self.image(f, k)? else {
                continue;
            };
            let image = residue.minimal_polynomial()?;
            if let Some(candidate) = candidate.take()
                && candidate.modulo(k)?.monic()? == image
                && accepts(&candidate)?
            {
                return Ok(candidate);
            }
            if images.admit(image, Ordering::Less) && images.primes.len() >= next_attempt {
                candidate = images.lift()?;
                next_attempt += 1 + next_attempt / GROWTH_DIVISOR;
            }
        }
        unreachable!("the primes below 2³¹ have a product far past the limit on numbers")
    }
}

impl Residue {
    /// The number of roots of f at which it is zero.
    pub(crate) fn zeros(&self) -> Result<usize> {
        Ok(self.f.fast_gcd(&self.value)?.degree())
    }

    pub(crate) fn squared(mut self) -> Result<Self> {
        self.value = Modulus::new(&self.f)?.mul(&self.value, &self.value)?;
        Ok(self)
    }

    /// Its degree is the number of distinct values, unless it errs on the low side.
    pub(crate) fn minimal_polynomial(&self) -> Result<Univariate<WordPrime>> {
        let mut random = fastrand::Rng::with_seed(self.f.ring().modulus() as u64);
        self.value.probable_minimal_polynomial(&self.f, &mut random)
    }
}

impl Univariate<WordPrime> {
    /// The minimal polynomial modulo `f`, or with a small chance a divisor of it.
    ///
    /// A random functional ℓ is applied to the powers, by baby and giant steps (Shoup, *Efficient
    /// computation of minimal polynomials in algebraic extensions of finite fields*). The values of
    /// g ↦ ℓ(h·g) at 1, t, t², … are a slice of a product of h with those of ℓ.
    pub(crate) fn probable_minimal_polynomial(
        &self,
        f: &Self,
        random: &mut fastrand::Rng,
    ) -> Result<Self> {
        let k = f.ring();
        let degree = f.degree();
        let modulus = Modulus::new(f)?;
        // Any series over the reversed f obeys its recurrence.
        let numerator: Vec<i32> = (0..degree).map(|_| k.random(random)).collect();
        let mut values = k.convolve(&numerator, &f.reversed().series_inverse(2 * degree)?)?;
        values.truncate(2 * degree);

        let stride = 2 * degree.isqrt();
        let mut columns = vec![vec![0; stride]; degree];
        let mut leap = Self::constant(k, 1);
        for exponent in 0..stride {
            for (column, &c) in columns.iter_mut().zip(leap.coefficients()) {
                column[exponent] = c;
            }
            leap = modulus.mul(&leap, self)?;
        }
        let mut recurrence = Recurrence::new(k);
        let mut giant = Self::constant(k, 1);
        while recurrence.terms().len() < 2 * degree && !recurrence.is_convincing() {
            let mut reversed = giant.coefficients().to_vec();
            reversed.resize(degree, 0);
            reversed.reverse();
            let functional = k.convolve(&reversed, &values)?.split_off(degree - 1);
            let terms: Vec<_> = functional
                .into_iter()
                .zip(columns.iter().map(Vec::as_slice))
                .collect();
            let mut projected = vec![0; stride];
            k.combine(&mut projected, &terms)?;
            for term in projected {
                recurrence.push(term)?;
            }
            giant = modulus.mul(&giant, &leap)?;
        }
        Ok(recurrence.polynomial())
    }
}
