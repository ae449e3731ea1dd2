//! The sparse modular gcd, over ℚ and over finite fields.
//!
//! After a [`Shear`], every factor of f has t in it, and keeps its degree at every point without
//! zeros. So the gcd of two images in t bounds the degree of the true one. If that bound is 0, the
//! polynomials are coprime. Otherwise a common divisor that reaches the bound is the gcd, however
//! it was found, and a trial division proves it.

use super::image::{self, Image, Part};
use crate::engine::number::{self, Integers, Rationals};
use crate::engine::polynomial::images::{
    Attempt, Enlargeable, Multivariate, Remaindering, Shear, word_primes,
};
use crate::engine::univariate::Overfield;
use crate::engine::{Exponents, Polynomial, Result};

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
            if let Some(common) = k.attempt(failures, &mut task)? {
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

    fn run<L: Overfield<K>>(&mut self, field: &L) -> Result<Option<Polynomial>> {
        let ring = self.problem.f.ring();
        let f = self.f.map(field, |c| field.embed(c));
        let g = self.g.map(field, |c| field.embed(c));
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
        let restricted = monic.and_then(|h| h.try_map(self.f.ring(), |c| field.restrict(c)));
        let Some(restricted) = restricted else {
            return Ok(None);
        };
        let candidate = self.problem.shear.undo(&restricted, ring)?;
        self.problem.proved(candidate, part, degree)
    }
}
