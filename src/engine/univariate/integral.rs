//! Polynomials over ℤ: primitive parts, and the gcd from its images modulo primes.
//!
//! Modulo a prime that does not divide the leading coefficient of f, the gcd of f and g has at
//! least the degree of the true one. For all but finitely many primes it is the true one's image.
//! So a common divisor with the degree of some image is the gcd, however it was found.

use super::dense::Univariate;
use crate::engine::number::crt::Crt;
use crate::engine::number::{self, Integers, WordPrime, reconstruct};
use crate::engine::{Integer, Rational, Result, work};

impl Univariate<Integers> {
    /// Coprime integer coefficients, and the positive scale that takes them to these rational ones.
    pub(crate) fn primitive_part_of(coefficients: &[Rational]) -> Result<(Self, Rational)> {
        let (integers, scale) = number::primitive_part(coefficients)?;
        Ok((Self::new(&Integers, integers), scale))
    }

    /// The greatest common divisor over ℚ, with coprime integer coefficients and a positive leading
    /// one. `self` must not be zero.
    pub(crate) fn primitive_gcd(&self, other: &Self) -> Result<Self> {
        debug_assert!(!self.is_zero());
        if other.is_zero() {
            let divisor =
                number::content(self.coefficients()) * self.leading_coefficient().signum();
            return Ok(self.map(&Integers, |_, c| c / &divisor));
        }
        let mut images = Images::default();
        for p in (2..=i32::MAX).rev().filter(|&n| number::is_word_prime(n)) {
            let k = WordPrime::new(p);
            if k.integer(self.leading_coefficient()) == 0 {
                continue;
            }
            let image = self.modulo(k)?.gcd(&other.modulo(k)?)?;
            if image.degree() == 0 {
                return Ok(Self::constant(&Integers, Integer::ONE));
            }
            // Lifting only when the count has doubled keeps its total cost near that of the last.
            if images.admit(image)
                && images.primes.len().is_power_of_two()
                && let Some(candidate) = images.lift()?
                && self.exact_quotient(&candidate)?.is_some()
                && other.exact_quotient(&candidate)?.is_some()
            {
                return Ok(candidate);
            }
        }
        unreachable!("the primes below 2³¹ have a product far past the limit on numbers")
    }

    pub(super) fn modulo(&self, k: WordPrime) -> Result<Univariate<WordPrime>> {
        let size = |c: &Integer| 1 + number::words(c).len();
        work::spend(self.coefficients().iter().map(size).sum())?;
        Ok(self.map(&k, |_, c| k.integer(c)))
    }
}

/// The monic gcds of the least degree met so far, with their primes.
#[derive(Default)]
struct Images {
    primes: Vec<WordPrime>,
    coefficients: Vec<Vec<i32>>,
}

impl Images {
    /// Adds an image, unless its degree shows it to be unlucky. If instead it shows the earlier
    /// ones to be, it replaces them.
    fn admit(&mut self, image: Univariate<WordPrime>) -> bool {
        let length = image.coefficients().len();
        let least = self.coefficients.first().map_or(length, Vec::len);
        if length > least {
            return false;
        }
        if length < least {
            *self = Self::default();
        }
        self.primes.push(*image.ring());
        self.coefficients.push(image.into_coefficients());
        true
    }

    /// The primitive polynomial that the images stand for, if there seem to be enough of them.
    fn lift(&self) -> Result<Option<Univariate<Integers>>> {
        let crt = Crt::new(&self.primes)?;
        let mut denominator = Integer::ONE;
        let Some(monic) = reconstruct::coefficients(&crt, &self.coefficients, &mut denominator)?
        else {
            return Ok(None);
        };
        let (primitive, _scale) = Univariate::primitive_part_of(&monic)?;
        Ok(Some(primitive))
    }
}
