//! Radicals and primary components, from minimal primes.
//!
//! The isolated components come by localisation, as in Shimoyama and Yokoyama, *Localization and
//! primary decomposition of polynomial ideals*. If the components so far meet in Q, the minimal
//! primes of I : Q are associated to I. Each gets a component with which Q agrees with I there, so
//! no prime comes twice and no component is redundant.

use super::algebra::{Algebra, Reduced};
use super::extension::contracted;
use super::generic::inconsistent;
use super::isolated::{self, localised, next_exponent, with_powers};
use super::search::minimal_primes;
use super::teller::Teller;
use crate::engine::polynomial::splitting::{Isolation, SplittingStep};
use crate::engine::{Integer, Polynomial, Result};

pub(super) struct Component {
    pub(super) primary: Reduced,
    pub(super) prime: Reduced,
    pub(super) is_embedded: bool,
}

/// An ideal whose associated primes are all proper in the user's ring, and its minimal primes.
pub(super) struct Split<'a> {
    /// Few and small, but with parameters they may generate less than the ideal.
    generators: Vec<Polynomial>,
    pub(super) ideal: Reduced,
    pub(super) primes: Vec<Reduced>,
    /// Whether the ideal is known to have associated primes of one dimension only.
    is_unmixed: bool,
    teller: Teller<'a>,
}

impl<'a> Split<'a> {
    pub(super) fn new(
        generators: &[Polynomial],
        algebra: &mut Algebra<'_>,
        teller: Teller<'a>,
    ) -> Result<Self> {
        let primes = minimal_primes(generators, algebra, teller)?;
        let mut ideal = algebra.reduced(generators)?;
        // A complete intersection is unmixed, by Macaulay's theorem.
        let fewest = generators.len().min(ideal.elements.len());
        let is_complete_intersection = ideal.codimension == Some(fewest);
        if algebra.parameters > 0 {
            let variables: Vec<usize> = (algebra.parameters..algebra.ring.arity()).collect();
            ideal = contracted(&ideal, &variables, algebra)?;
        }
        let is_finite = ideal.codimension == Some(algebra.ring.arity() - algebra.parameters);
        Ok(Self {
            generators: generators.to_vec(),
            ideal,
            primes,
            is_unmixed: is_complete_intersection || is_finite,
            teller,
        })
    }

    /// Whether the degrees show that the ideal is the intersection of its minimal primes.
    fn is_plainly_radical(&self) -> bool {
        let degrees = self.primes.iter().map(|prime| &prime.degree);
        self.is_unmixed && degrees.sum::<Integer>() == self.ideal.degree
    }

    pub(super) fn radical(&self, algebra: &mut Algebra<'_>) -> Result<Reduced> {
        let is_plain = self.is_plainly_radical();
        self.teller.say(SplittingStep::Radical { is_plain })?;
        if is_plain || self.primes.is_empty() {
            return Ok(self.ideal.clone());
        }
        intersection(&self.primes, algebra)
    }

    pub(super) fn associated_primes(&self, algebra: &mut Algebra<'_>) -> Result<Vec<Reduced>> {
        if self.is_unmixed {
            return Ok(self.primes.clone());
        }
        let components = self.components(algebra)?.into_iter();
        Ok(components.map(|component| component.prime).collect())
    }

    /// An irredundant primary decomposition, by falling dimension.
    pub(super) fn components(&self, algebra: &mut Algebra<'_>) -> Result<Vec<Component>> {
        let component = |primary: Reduced, prime: &Reduced| Component {
            primary,
            prime: prime.clone(),
            is_embedded: false,
        };
        if self.is_plainly_radical() {
            self.teller.say(SplittingStep::Radical { is_plain: true })?;
            return Ok(self
                .primes
                .iter()
                .map(|p| component(p.clone(), p))
                .collect());
        }
        let mut components = Vec::new();
        for prime in &self.primes {
            let (primary, isolation) =
                isolated::component(&self.generators, &self.ideal, prime, &self.primes, algebra)?;
            self.teller.tell(|voice| {
                Ok(SplittingStep::Isolated {
                    prime: voice.all(&prime.elements)?,
                    isolation: match isolation {
                        Isolation::Saturation(inverted) => {
                            Isolation::Saturation(voice.all(&inverted)?)
                        }
                        other => other,
                    },
                    primary: voice.all(&primary.elements)?,
                })
            })?;
            components.push(component(primary, prime));
        }
        let is_unmixed = self.is_unmixed;
        if !is_unmixed && !components.is_empty() {
            let isolated: Vec<_> = components.iter().map(|c| c.primary.clone()).collect();
            let known = intersection(&isolated, algebra)?;
            components.extend(self.embedded_components(known, algebra)?);
        }
        self.teller.say(SplittingStep::Complete { is_unmixed })?;
        components.sort_by(|a, b| a.prime.compare(&b.prime));
        Ok(components)
    }

    /// The components that the ideal needs besides those that meet in `known`.
    fn embedded_components(
        &self,
        mut known: Reduced,
        algebra: &mut Algebra<'_>,
    ) -> Result<Vec<Component>> {
        let mut components = Vec::new();
        while known != self.ideal {
            let annihilator = quotient(&self.ideal, &known, algebra)?;
            let primes = minimal_primes(&annihilator.elements, algebra, Teller::Silent)?;
            self.teller.tell(|voice| {
                let primes = primes.iter().map(|prime| voice.all(&prime.elements));
                Ok(SplittingStep::Remaining {
                    known: voice.all(&known.elements)?,
                    primes: primes.collect::<Result<_>>()?,
                })
            })?;
            for prime in &primes {
                let (target, _) = localised(&self.ideal, prime, &primes, algebra)?;
                components.push(Component {
                    primary: self.embedded_component(prime, &target, &mut known, algebra)?,
                    prime: prime.clone(),
                    is_embedded: true,
                });
            }
        }
        Ok(components)
    }

    /// A primary ideal that contains the ideal, and brings `known` within `target`. By the lemma of
    /// Artin and Rees, high enough powers of the prime's generators give one.
    fn embedded_component(
        &self,
        prime: &Reduced,
        target: &Reduced,
        known: &mut Reduced,
        algebra: &mut Algebra<'_>,
    ) -> Result<Reduced> {
        let mut exponent = 2;
        loop {
            let primary = with_powers(&self.generators, prime, exponent, algebra)?;
            let smaller = algebra.intersection(known, &primary)?;
            if algebra.contains(target, &smaller)? {
                self.teller.tell(|voice| {
                    Ok(SplittingStep::Embedded {
                        prime: voice.all(&prime.elements)?,
                        exponent,
                        primary: voice.all(&primary.elements)?,
                    })
                })?;
                *known = smaller;
                return Ok(primary);
            }
            exponent = next_exponent(exponent);
        }
    }
}

/// The intersection of at least one ideal, by halves.
fn intersection(ideals: &[Reduced], algebra: &mut Algebra<'_>) -> Result<Reduced> {
    match ideals {
        [] => return Err(inconsistent()),
        [only] => return Ok(only.clone()),
        _ => {}
    }
    let (first, second) = ideals.split_at(ideals.len() / 2);
    let first = intersection(first, algebra)?;
    let second = intersection(second, algebra)?;
    algebra.intersection(&first, &second)
}

/// The quotient of an ideal by a larger one.
fn quotient(ideal: &Reduced, larger: &Reduced, algebra: &mut Algebra<'_>) -> Result<Reduced> {
    let mut quotients = Vec::new();
    for f in algebra.normal_forms(&larger.elements, ideal)? {
        if !f.is_zero() {
            let quotient = algebra.quotient(ideal, &f)?;
            if !quotients.contains(&quotient) {
                quotients.push(quotient);
            }
        }
    }
    intersection(&quotients, algebra)
}
