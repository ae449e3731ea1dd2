//! The primes of an ideal that has finitely many solutions over K(u), after Gianni, Trager and
//! Zacharias, *Gröbner bases and primary decomposition of polynomial ideals*.
//!
//! The quotient is a field exactly if some element has an irreducible minimal polynomial whose
//! degree is the number of solutions. A reducible minimal polynomial splits the ideal. One of the
//! two happens for almost every element, once the variables are separable over K(u).

use super::algebra::{Algebra, Reduced, occurring};
use super::extension::Extension;
use crate::engine::{Integer, Polynomial, Result, number, work};

/// In a small field, no linear form may separate the solutions. After so many have failed, the
/// elements that are tried get terms of higher degree.
const LINEAR_FORMS: usize = 4;

/// An ideal, with its extension to the rational functions in the variables that are not dependent.
pub(super) struct Generic {
    pub(super) ideal: Reduced,
    pub(super) dependent: Vec<usize>,
    pub(super) extension: Extension,
}

/// What one look at an ideal shows.
pub(super) enum Finding {
    /// The extension is prime.
    Prime,
    /// The minimal polynomial of `element` is reducible. Its distinct factors are in a ring with
    /// one more variable.
    Factors {
        element: Polynomial,
        factors: Vec<Polynomial>,
    },
    /// `variable` is inseparable. With `instead` as a dependent variable in its place, each
    /// component has a smaller degree of inseparability.
    Inseparable { variable: usize, instead: usize },
}

impl Generic {
    /// `None` if the ideal has no component on which the other variables are independent.
    pub(super) fn new(
        ideal: Reduced,
        dependent: Vec<usize>,
        algebra: &mut Algebra<'_>,
    ) -> Result<Option<Self>> {
        let extension = Extension::new(&ideal, &dependent, algebra)?;
        Ok(extension.map(|extension| Self {
            ideal,
            dependent,
            extension,
        }))
    }

    /// The independent variables that occur in the ideal.
    pub(super) fn independent(&self) -> Vec<usize> {
        let mut present = occurring(&self.ideal.elements);
        present.retain(|x| !self.dependent.contains(x));
        present
    }

    pub(super) fn examine(&self, algebra: &mut Algebra<'_>) -> Result<Finding> {
        if self.extension.degree == Integer::ONE {
            return Ok(Finding::Prime);
        }
        let mut random = fastrand::Rng::with_seed(16);
        let variables = self.variables_to_try();
        let mut attempt = 0;
        loop {
            work::poll()?;
            let element = match variables.get(attempt) {
                Some(&x) => algebra.variable(x),
                None => self.random_element(attempt - variables.len(), &mut random, algebra)?,
            };
            attempt += 1;
            let fibre = self.fibre(attempt, &mut random, algebra)?;
            if let Some(finding) = self.probe(element, fibre, algebra)? {
                return Ok(finding);
            }
        }
    }

    /// Whether no minimal polynomial can be inseparable.
    fn is_separable(&self, algebra: &Algebra<'_>) -> bool {
        let characteristic = algebra.ring.field().characteristic();
        characteristic.is_zero() || characteristic > self.extension.degree
    }

    /// The variables whose minimal polynomials come first. Over K(u) they cost far less than that
    /// of a linear form. Over K they cost the same, so one is enough.
    fn variables_to_try(&self) -> Vec<usize> {
        let mut variables: Vec<usize> = self.dependent.iter().rev().copied().collect();
        if self.independent().is_empty() {
            variables.truncate(1);
        }
        variables
    }

    /// A linear form with small weights at first, and later any polynomial.
    fn random_element(
        &self,
        attempt: usize,
        random: &mut fastrand::Rng,
        algebra: &Algebra<'_>,
    ) -> Result<Polynomial> {
        let largest = 4 << (2 * attempt).min(40);
        let term = |monomial: Polynomial, random: &mut fastrand::Rng| {
            let weight = number::rational(random.i64(1..=largest));
            monomial.mul(&Polynomial::constant(&algebra.ring, &weight)?)
        };
        let mut terms = Vec::new();
        for &x in &self.dependent {
            terms.push(term(algebra.variable(x), random)?);
        }
        if !algebra.ring.field().characteristic().is_zero() {
            let present = occurring(&self.ideal.elements);
            let extra = attempt.saturating_sub(LINEAR_FORMS);
            for _ in 0..2 * extra {
                let mut monomial = Polynomial::one(&algebra.ring);
                for _ in 0..random.usize(2..=2 + extra / 2) {
                    let x = present[random.usize(..present.len())];
                    monomial = monomial.mul(&algebra.variable(x))?;
                }
                terms.push(term(monomial, random)?);
            }
        }
        Polynomial::sum(&algebra.ring, &terms)
    }

    /// Random values for the independent variables, if there are any and no leading coefficient
    /// vanishes there. Then the number of solutions is the generic one.
    fn fibre(
        &self,
        attempt: usize,
        random: &mut fastrand::Rng,
        algebra: &Algebra<'_>,
    ) -> Result<Option<Vec<(usize, Polynomial)>>> {
        let largest = 20 + 10 * attempt as i64;
        let mut point = Vec::new();
        for u in self.independent() {
            let value = number::rational(random.i64(2..largest));
            point.push((u, Polynomial::constant(&algebra.ring, &value)?));
        }
        for coefficient in &self.extension.leading {
            if at(coefficient, &point)?.is_zero() {
                return Ok(None);
            }
        }
        Ok((!point.is_empty()).then_some(point))
    }

    /// What the minimal polynomial of one element shows, if anything.
    fn probe(
        &self,
        element: Polynomial,
        fibre: Option<Vec<(usize, Polynomial)>>,
        algebra: &mut Algebra<'_>,
    ) -> Result<Option<Finding>> {
        let t = algebra.ring.arity();
        let is_primitive = |f: &Polynomial| Integer::from(f.degrees()[t]) == self.extension.degree;
        if let Some(point) = fibre {
            // The characteristic polynomial is monic, and specialises. So if it is irreducible at a
            // point, it is irreducible.
            let basis = self.extension.basis.iter().map(|f| at(f, &point));
            let basis = basis.collect::<Result<Vec<_>>>()?;
            let minimal = algebra.eliminant(&basis, &self.dependent, &at(&element, &point)?)?;
            if let (factors, false) = factors_in(t, &minimal)?
                && factors.len() == 1
            {
                if is_primitive(&minimal) {
                    return Ok(Some(Finding::Prime));
                }
                if self.is_separable(algebra) {
                    return Ok(None);
                }
            }
        }
        let minimal = algebra.eliminant(&self.ideal.elements, &self.dependent, &element)?;
        let (factors, has_repeats) = factors_in(t, &minimal)?;
        if has_repeats || factors.len() > 1 {
            return Ok(Some(Finding::Factors { element, factors }));
        }
        let minimal = &factors[0];
        if is_primitive(minimal) {
            return Ok(Some(Finding::Prime));
        }
        if let Some(variable) = element.as_variable()
            && minimal.derivative(t)?.is_zero()
        {
            // Over a perfect field, an irreducible polynomial is separable in some variable.
            for instead in self.independent() {
                if !minimal.derivative(instead)?.is_zero() {
                    return Ok(Some(Finding::Inseparable { variable, instead }));
                }
            }
        }
        Ok(None)
    }
}

fn at(f: &Polynomial, point: &[(usize, Polynomial)]) -> Result<Polynomial> {
    let substituted = |f: Polynomial, (u, value): &(usize, Polynomial)| f.substitute(*u, value);
    point.iter().try_fold(f.clone(), substituted)
}

/// The distinct irreducible factors in which `t` occurs, and whether one of them is repeated.
fn factors_in(t: usize, f: &Polynomial) -> Result<(Vec<Polynomial>, bool)> {
    // Over a field without parameters, factors rest on nothing.
    let found = work::quietly(|| f.factor())?.into_unqualified();
    let powers = found.factors().iter().zip(found.multiplicities());
    let powers: Vec<_> = powers.filter(|(g, _)| g.degrees()[t] > 0).collect();
    let has_repeats = powers.iter().any(|&(_, &exponent)| exponent > 1);
    Ok((
        powers.into_iter().map(|(g, _)| g.clone()).collect(),
        has_repeats,
    ))
}
