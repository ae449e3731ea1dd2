//! Radicals and primary components, from minimal primes.
//!
//! The isolated components come by localisation, as in Shimoyama and Yokoyama, *Localization and
//! primary decomposition of polynomial ideals*. If the components so far meet in Q, the minimal
//! primes of I : Q are associated to I. Each gets a component with which Q agrees with I there, so
//! no prime comes twice and no component is redundant.

use super::algebra::{Algebra, Reduced};
use super::extension::{contracted, dependent_variables};
use super::search::{compare, minimal_primes};
use crate::engine::{Integer, Polynomial, Result};

pub(super) struct Component {
    pub(super) primary: Reduced,
    pub(super) prime: Reduced,
    pub(super) is_embedded: bool,
}

/// An ideal whose associated primes are all proper in the user's ring, and its minimal primes.
pub(super) struct Split {
    pub(super) ideal: Reduced,
    pub(super) primes: Vec<Reduced>,
    /// Whether the ideal is known to have associated primes of one dimension only.
    is_unmixed: bool,
}

impl Split {
    pub(super) fn new(generators: &[Polynomial], algebra: &mut Algebra<'_>) -> Result<Self> {
        let primes = minimal_primes(generators, algebra)?;
        let mut ideal = algebra.reduced(generators)?;
        let fewest = generators.len().min(ideal.elements.len());
        // A complete intersection is unmixed, by Macaulay's theorem.
        let is_unmixed = [fewest, algebra.ring.arity()]
            .map(Some)
            .contains(&ideal.codimension);
        if algebra.parameters > 0 {
            let variables: Vec<usize> = (algebra.parameters..algebra.ring.arity()).collect();
            ideal = contracted(&ideal, &variables, algebra)?;
        }
        Ok(Self {
            ideal,
            primes,
            is_unmixed,
        })
    }

    /// Whether the degrees show that the ideal is the intersection of its minimal primes.
    fn is_plainly_radical(&self) -> bool {
        let degrees = self.primes.iter().map(|prime| &prime.degree);
        self.is_unmixed && degrees.sum::<Integer>() == self.ideal.degree
    }

    pub(super) fn radical(&self, algebra: &mut Algebra<'_>) -> Result<Reduced> {
        if self.primes.is_empty() || self.is_plainly_radical() {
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
        let mut components = Vec::new();
        for prime in &self.primes {
            let primary = match self.is_plainly_radical() {
                true => prime.clone(),
                false => localised(&self.ideal, prime, &self.primes, algebra)?,
            };
            components.push(Component {
                primary,
                prime: prime.clone(),
                is_embedded: false,
            });
        }
        if !self.is_unmixed && !components.is_empty() {
            let isolated: Vec<_> = components.iter().map(|c| c.primary.clone()).collect();
            let known = intersection(&isolated, algebra)?;
            components.extend(embedded_components(&self.ideal, known, algebra)?);
        }
        components.sort_by(|a, b| compare(&a.prime, &b.prime));
        Ok(components)
    }
}

/// The intersection of at least one ideal, by halves.
fn intersection(ideals: &[Reduced], algebra: &mut Algebra<'_>) -> Result<Reduced> {
    if let [only] = ideals {
        return Ok(only.clone());
    }
    let (first, second) = ideals.split_at(ideals.len() / 2);
    let first = intersection(first, algebra)?;
    let second = intersection(second, algebra)?;
    algebra.intersection(&first, &second)
}

/// `ideal` without its components at the other `primes`, and at primes larger than `prime`. None of
/// `primes` may contain another.
fn localised(
    ideal: &Reduced,
    prime: &Reduced,
    primes: &[Reduced],
    algebra: &mut Algebra<'_>,
) -> Result<Reduced> {
    let mut separators: Vec<Polynomial> = Vec::new();
    // The contraction removes those of lower dimension.
    let rivals = primes
        .iter()
        .filter(|p| *p != prime && p.codimension <= prime.codimension);
    'rivals: for rival in rivals {
        for separator in &separators {
            if algebra.is_member(separator, rival)? {
                continue 'rivals;
            }
        }
        separators.extend(algebra.first_outside(&rival.elements, prime)?);
    }
    let separated = match separators.is_empty() {
        true => ideal.clone(),
        false => algebra.saturated(&ideal.elements, &separators)?,
    };
    if separated == *prime {
        return Ok(separated);
    }
    let dependent = dependent_variables(prime, algebra.ring.arity())?;
    contracted(&separated, &dependent, algebra)
}

/// The components that `ideal` needs besides those that meet in `known`.
fn embedded_components(
    ideal: &Reduced,
    mut known: Reduced,
    algebra: &mut Algebra<'_>,
) -> Result<Vec<Component>> {
    let mut components = Vec::new();
    while known != *ideal {
        let mut quotients = Vec::new();
        for f in algebra.normal_forms(&known.elements, ideal)? {
            if !f.is_zero() {
                let quotient = algebra.quotient(ideal, &f)?;
                if !quotients.contains(&quotient) {
                    quotients.push(quotient);
                }
            }
        }
        let annihilator = intersection(&quotients, algebra)?;
        let primes = minimal_primes(&annihilator.elements, algebra)?;
        for prime in &primes {
            let target = localised(ideal, prime, &primes, algebra)?;
            let primary = embedded_component(ideal, prime, &target, &mut known, algebra)?;
            components.push(Component {
                primary,
                prime: prime.clone(),
                is_embedded: true,
            });
        }
    }
    Ok(components)
}

/// A primary ideal that contains `ideal`, and brings `known` within `target`. By the lemma of Artin
/// and Rees, high enough powers of the prime's generators give one.
fn embedded_component(
    ideal: &Reduced,
    prime: &Reduced,
    target: &Reduced,
    known: &mut Reduced,
    algebra: &mut Algebra<'_>,
) -> Result<Reduced> {
    let dependent = dependent_variables(prime, algebra.ring.arity())?;
    let mut exponent: u32 = 2;
    loop {
        let mut generators = ideal.elements.clone();
        for f in &prime.elements {
            generators.push(f.pow(exponent)?);
        }
        let sum = algebra.reduced(&generators)?;
        let primary = contracted(&sum, &dependent, algebra)?;
        let smaller = algebra.intersection(known, &primary)?;
        if algebra.contains(target, &smaller)? {
            *known = smaller;
            return Ok(primary);
        }
        exponent = exponent.saturating_add(exponent / 2);
    }
}
