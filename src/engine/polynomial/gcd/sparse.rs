//! The sparse modular gcd, over ℚ, number fields and finite fields.
//!
//! After a [`Shear`], every factor of f has t in it, and keeps its degree at every point without
//! zeros. So the gcd of two images in t bounds the degree of the true one. If that bound is 0, the
//! polynomials are coprime. Otherwise a common divisor that reaches the bound is the gcd, however
//! it was found, and a trial division proves it.

use super::image::{self, Image, Part};
use crate::engine::number::{self, FiniteField, Integers, Rationals};
use crate::engine::polynomial::field::Algebraic;
use crate::engine::polynomial::images::{
    Attempt, Embedding, Enlargeable, Multivariate, Reconstruction, Remaindering, ResidueField,
    Shear, Size, Splitting, word_primes,
};
use crate::engine::univariate::Convolution;
use crate::engine::{Exponents, Polynomial, Result};

/// Over a number field, the primes after which the gcd starts afresh, in case an image was wrong.
/// The number doubles each time.
const FIRST_PATIENCE: usize = 256;

/// Two polynomials of several terms that no variable divides. It is quickest if `f` is the shorter.
pub(super) struct Problem<'a> {
    f: &'a Polynomial,
    g: &'a Polynomial,
    shear: Shear,
    /// Its draws affect only the time that is taken.
    random: fastrand::Rng,
}

impl<'a> Problem<'a> {
    pub(super) fn new(f: &'a Polynomial, g: &'a Polynomial) -> Result<Self> {
        let mut random = fastrand::Rng::with_seed(15);
        let shear = Shear::isolating(f, &f.degrees().lcm(&g.degrees()), 0, &mut random)?;
        Ok(Self {
            f,
            g,
            shear,
            random,
        })
    }

    /// A gcd up to a constant, where `k` is the field of the coefficients.
    pub(super) fn over_finite_field<K: Enlargeable>(mut self, k: &K) -> Result<Polynomial> {
        let sheared = |h: &Polynomial| self.shear.apply(h, k, h.elements(k).iter().cloned());
        let mut task = OverFiniteField {
            f: sheared(self.f)?,
            g: sheared(self.g)?,
            problem: &mut self,
        };
        let mut failures = 0;
        loop {
            if let Some(common) = k.attempt(Size::AfterFailures(failures), &mut task)? {
                return Ok(common);
            }
            failures += 1;
        }
    }

    /// A gcd up to a constant, from its images modulo primes.
    pub(super) fn over_rationals(mut self) -> Result<Polynomial> {
        let sheared = |h: &Polynomial| {
            let (integers, _scale) = number::primitive_part(h.elements(&Rationals))?;
            self.shear.apply(h, &Integers, integers)
        };
        let f = sheared(self.f)?;
        let g = sheared(self.g)?;
        let (_, lead) = f.leading_term();
        let mut least_degree = usize::MAX;
        let mut known = Remaindering::new(f.arity());
        for k in word_primes().filter(|k| k.integer(lead) != 0) {
            let f_image = f.map(&k, |c| k.integer(c));
            let g_image = g.map(&k, |c| k.integer(c));
            let Some(image) = image::gcd(&f_image, &g_image, &mut self.random)? else {
                continue;
            };
            if image.degree == 0 {
                return Ok(Polynomial::one(self.f.ring()));
            }
            if image.degree > least_degree {
                continue;
            }
            if image.degree < least_degree || known.is_past_bound_for(&f) {
                least_degree = image.degree;
                known = Remaindering::new(f.arity());
            }
            known.include(&image.polynomial, lead)?;
            if known.seems_complete() {
                let candidate = self.shear.undo(&known.primitive_part(), self.f.ring())?;
                if let Some(common) = self.proved(candidate, image.part, image.degree)? {
                    return Ok(common);
                }
            }
        }
        unreachable!("the primes below 2³¹ have a product far past the limit on numbers")
    }

    /// A gcd up to a constant, where `k` is the number field of the coefficients.
    pub(super) fn over_number_field(mut self, k: &Algebraic) -> Result<Polynomial> {
        let sheared = |h: &Polynomial| self.shear.apply(h, k, h.elements(k).iter().cloned());
        let pair = [sheared(self.f)?, sheared(self.g)?];
        let mut least_degree = usize::MAX;
        let mut patience = FIRST_PATIENCE;
        let mut known = Reconstruction::default();
        for prime in word_primes() {
            let Some(splitting) = Splitting::new(k, prime)? else {
                continue;
            };
            let Some(images) = self.monic_images(&pair, &splitting)? else {
                continue;
            };
            let Image { degree, part, .. } = images[0];
            if degree == 0 {
                return Ok(Polynomial::one(self.f.ring()));
            }
            if degree > least_degree || images.iter().any(|image| image.degree != degree) {
                continue;
            }
            if known.len() == patience {
                patience *= 2;
                known = Reconstruction::default();
            }
            if degree < least_degree {
                least_degree = degree;
                known = Reconstruction::default();
            }
            let images: Vec<_> = images.into_iter().map(|image| image.polynomial).collect();
            known.include(&splitting, &images)?;
            if let Some(candidate) = known.candidate(k, pair[0].arity())? {
                let candidate = self.shear.undo(&candidate, self.f.ring())?;
                if let Some(common) = self.proved(candidate, part, degree)? {
                    return Ok(common);
                }
            }
        }
        unreachable!("the primes below 2³¹ have a product far past the limit on numbers")
    }

    /// The gcd in each field of a prime; `None` if the prime or the points were unlucky.
    fn monic_images(
        &mut self,
        [f, g]: &[Multivariate<Algebraic>; 2],
        splitting: &Splitting,
    ) -> Result<Option<Vec<Image<ResidueField>>>> {
        let (Some(f_images), Some(g_images)) = (splitting.images(f)?, splitting.images(g)?) else {
            return Ok(None);
        };
        let mut images = Vec::new();
        for (f, g) in f_images.iter().zip(&g_images) {
            let Some(image) = image::gcd(f, g, &mut self.random)? else {
                return Ok(None);
            };
            let (lead, _) = image.polynomial.leading_term();
            let Some(polynomial) = image.polynomial.aligned_with(lead)? else {
                return Ok(None);
            };
            images.push(Image {
                polynomial,
                ..image
            });
        }
        Ok(Some(images))
    }

    /// The gcd, if the candidate for a part leads to a common divisor of this degree in t.
    fn proved(
        &self,
        candidate: Polynomial,
        part: Part,
        degree: usize,
    ) -> Result<Option<Polynomial>> {
        let Some(quotient) = self.f.exact_quotient(&candidate)? else {
            return Ok(None);
        };
        let common = match part {
            Part::Gcd => candidate,
            Part::Cofactor => quotient,
        };
        let is_gcd =
            self.shear.degree_of(&common) == degree && self.g.exact_quotient(&common)?.is_some();
        Ok(is_gcd.then_some(common))
    }
}

struct OverFiniteField<'p, 'a, K: Enlargeable> {
    problem: &'p mut Problem<'a>,
    f: Multivariate<K>,
    g: Multivariate<K>,
}

impl<K: Enlargeable> Attempt<K> for OverFiniteField<'_, '_, K> {
    type Output = Polynomial;

    fn run<L: FiniteField + Convolution>(
        &mut self,
        field: &L,
        embedding: &dyn Embedding<K, L>,
    ) -> Result<Option<Polynomial>> {
        let ring = self.problem.f.ring();
        let f = self.f.map(field, |c| embedding.image(c));
        let g = self.g.map(field, |c| embedding.image(c));
        let Some(Image {
            degree,
            part,
            polynomial,
        }) = image::gcd(&f, &g, &mut self.problem.random)?
        else {
            return Ok(None);
        };
        if degree == 0 {
            return Ok(Some(Polynomial::one(ring)));
        }
        // A gcd does not depend on the field, so the monic one has its coefficients in the smaller.
        let (lead, _) = polynomial.leading_term();
        let monic = polynomial.aligned_with(lead)?;
        let restricted = monic.and_then(|h| h.try_map(self.f.ring(), |c| embedding.preimage(c)));
        let Some(restricted) = restricted else {
            return Ok(None);
        };
        let candidate = self.problem.shear.undo(&restricted, ring)?;
        self.problem.proved(candidate, part, degree)
    }
}
