//! Polynomials over ℤ: primitive parts, and the gcd from its images modulo primes.
//!
//! Modulo a prime that does not divide the leading coefficient of f, the gcd of f and g has at
//! least the degree of the true one. For all but finitely many primes it is the true one's image.
//! So a common divisor with the degree of some image is the gcd, however it was found.

use std::cmp::Ordering;

use super::dense::Univariate;
use crate::engine::number::crt::Crt;
use crate::engine::number::{self, Integers, Rationals, WordPrime, reconstruct};
use crate::engine::{Integer, Rational, Result, work};

pub(crate) type Integral = Univariate<Integers>;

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
            return Ok(self.normalised());
        }
        let mut images = Images::default();
        for k in large_primes() {
            if k.integer(self.leading_coefficient()) == 0 {
                continue;
            }
            let image = self.modulo(k)?.fast_gcd(&other.modulo(k)?)?;
            if image.degree() == 0 {
                return Ok(Self::constant(&Integers, Integer::ONE));
            }
            // Lifting only when the count has doubled keeps its total cost near that of the last.
            if images.admit(image, Ordering::Greater)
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

    /// The multiple with coprime coefficients and a positive leading one. `self` must not be zero.
    pub(crate) fn normalised(&self) -> Self {
        let divisor = number::content(self.coefficients()) * self.leading_coefficient().signum();
        self.map(&Integers, |_, c| c / &divisor)
    }

    /// f(−t).
    pub(crate) fn reflected(&self) -> Self {
        self.map(&Integers, |i, c| if i % 2 == 0 { c.clone() } else { -c })
    }

    pub(crate) fn over_rationals(&self) -> Univariate<Rationals> {
        self.map(&Rationals, |_, c| number::rational(c.clone()))
    }

    /// The bits in the longest coefficient.
    pub(crate) fn height(&self) -> usize {
        let lengths = self.coefficients().iter().map(number::bits);
        lengths.max().unwrap_or(0)
    }

    pub(crate) fn modulo(&self, k: WordPrime) -> Result<Univariate<WordPrime>> {
        let size = |c: &Integer| 1 + number::word_count(c);
        work::spend(self.coefficients().iter().map(size).sum())?;
        Ok(self.map(&k, |_, c| k.integer(c)))
    }
}

/// The word primes, falling.
pub(super) fn large_primes() -> impl Iterator<Item = WordPrime> {
    let primes = (2..=i32::MAX).rev().filter(|&n| number::is_word_prime(n));
    primes.map(WordPrime::new)
}

/// Monic images of one degree, with their primes.
#[derive(Default)]
pub(super) struct Images {
    pub(super) primes: Vec<WordPrime>,
    coefficients: Vec<Vec<i32>>,
}

impl Images {
    /// Adds an image, unless its degree shows it to be unlucky. If instead it shows the earlier
    /// ones to be, it replaces them. `unlucky` is how an unlucky degree compares with the true one.
    pub(super) fn admit(&mut self, image: Univariate<WordPrime>, unlucky: Ordering) -> bool {
        let length = image.coefficients().len();
        let known = self.coefficients.first().map_or(length, Vec::len);
        if length.cmp(&known) == unlucky {
            return false;
        }
        if length != known {
            *self = Self::default();
        }
        self.primes.push(*image.ring());
        self.coefficients.push(image.into_coefficients());
        true
    }

    /// The primitive polynomial that the images stand for, if there seem to be enough of them.
    pub(super) fn lift(&self) -> Result<Option<Univariate<Integers>>> {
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
