//! The primes of an ideal that has finitely many solutions over K(u), after Gianni, Trager and
//! Zacharias, *Gröbner bases and primary decomposition of polynomial ideals*.
//!
//! The quotient is a field exactly if some element has an irreducible minimal polynomial whose
//! degree is the number of solutions. A reducible minimal polynomial splits the ideal. One of the
//! two happens for almost every element, once the variables are separable over K(u).

use super::algebra::{Algebra, Reduced, occurring};
use super::extension::Extension;
use crate::engine::number::index_below;
use crate::engine::{Error, Integer, Polynomial, Result, number, work};

/// In a small field, no linear form may separate the solutions. After so many have failed, the
/// elements that are tried get terms of higher degree.
const LINEAR_FORMS: usize = 4;

/// Values for some variables.
pub(super) type Point = Vec<(usize, Polynomial)>;

/// An ideal that is the contraction of its extension to the rational functions in the variables
/// that are not dependent.
pub(super) struct Generic {
    pub(super) ideal: Reduced,
    dependent: Vec<usize>,
    pub(super) extension: Extension,
    /// The degree of a field that the extension's quotient ring is known to contain.
    subfield: Integer,
}

/// The minimal polynomial of an element.
pub(super) struct Minimal {
    pub(super) element: Polynomial,
    /// The distinct irreducible factors, in a ring with one more variable.
    pub(super) factors: Vec<Polynomial>,
    is_squarefree: bool,
}

impl Minimal {
    /// The degree, if the polynomial is irreducible.
    fn irreducible_degree(&self) -> Option<Integer> {
        match &self.factors[..] {
            [only] if self.is_squarefree => {
                Some(only.degrees()[self.element.ring().arity()].into())
            }
            _ => None,
        }
    }
}

/// Why an extension is prime.
pub(super) enum Primality {
    /// The quotient is no larger than a field that it contains.
    Counted(Integer),
    /// An element generates the quotient, and its minimal polynomial is irreducible.
    Primitive(Minimal),
    /// That is so at a point. The element's characteristic polynomial is monic and specialises,
    /// so it is irreducible too.
    Fibre(Point, Minimal),
}

/// What one look at an ideal shows.
pub(super) enum Finding {
    Prime(Primality),
    Reducible(Minimal),
    /// `variable` is inseparable. With `instead` as a dependent variable in its place, each
    /// component has a smaller degree of inseparability.
    Inseparable {
        variable: usize,
        instead: usize,
    },
}

impl Generic {
    /// The components of `ideal` on which the other variables are independent, if there are any.
    /// Over the rational functions in those, the solutions must be finitely many.
    pub(super) fn new(
        ideal: &Reduced,
        dependent: Vec<usize>,
        algebra: &mut Algebra<'_>,
    ) -> Result<Option<Self>> {
        let Some(extension) = Extension::new(ideal, &dependent, algebra)? else {
            return Ok(None);
        };
        Ok(Some(Self {
            ideal: extension.contraction(ideal, algebra)?,
            dependent,
            extension,
            subfield: Integer::ONE,
        }))
    }

    /// The part where an irreducible factor of the minimal polynomial of `element` vanishes.
    pub(super) fn with_factor(
        &self,
        element: &Polynomial,
        factor: &Polynomial,
        algebra: &mut Algebra<'_>,
    ) -> Result<Self> {
        let t = algebra.ring.arity();
        let value = factor.substitute(t, &element.moved_to(factor.ring())?)?;
        let value = value.moved_to(&algebra.ring)?;
        let ideal = algebra.reduced(&[&self.ideal.elements[..], &[value]].concat())?;
        let part = Self::new(&ideal, self.dependent.clone(), algebra)?;
        Ok(Self {
            subfield: factor.degrees()[t].into(),
            ..part.ok_or_else(inconsistent)?
        })
    }

    /// The same ideal, with `instead` as a dependent variable in the place of `variable`.
    pub(super) fn exchanged(
        &self,
        variable: usize,
        instead: usize,
        algebra: &mut Algebra<'_>,
    ) -> Result<Self> {
        let mut dependent = self.dependent.clone();
        dependent.retain(|&x| x != variable);
        dependent.push(instead);
        dependent.sort_unstable();
        Self::new(&self.ideal, dependent, algebra)?.ok_or_else(inconsistent)
    }

    /// The independent variables that occur in the ideal.
    pub(super) fn independent(&self) -> Vec<usize> {
        let mut present = occurring(&self.ideal.elements);
        present.retain(|x| !self.dependent.contains(x));
        present
    }

    pub(super) fn examine(&self, algebra: &mut Algebra<'_>) -> Result<Finding> {
        if self.extension.degree == self.subfield {
            return Ok(Finding::Prime(Primality::Counted(self.subfield.clone())));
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
            if let Some(finding) = self.probe(&element, fibre, algebra)? {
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
                for _ in 0..2 + index_below(random, 1 + extra / 2) {
                    let x = present[index_below(random, present.len())];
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
    ) -> Result<Option<Point>> {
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
        element: &Polynomial,
        fibre: Option<Point>,
        algebra: &mut Algebra<'_>,
    ) -> Result<Option<Finding>> {
        if let Some(point) = fibre {
            let basis = self.extension.basis.iter().map(|f| at(f, &point));
            let basis = basis.collect::<Result<Vec<_>>>()?;
            let minimal = self.minimal(&basis, at(element, &point)?, algebra)?;
            match minimal.irreducible_degree() {
                Some(degree) if degree == self.extension.degree => {
                    return Ok(Some(Finding::Prime(Primality::Fibre(point, minimal))));
                }
                // The generic minimal polynomial would most likely show nothing either.
                Some(_) if self.is_separable(algebra) => return Ok(None),
                _ => {}
            }
        }
        let minimal = self.minimal(&self.ideal.elements, element.clone(), algebra)?;
        match minimal.irreducible_degree() {
            None => Ok(Some(Finding::Reducible(minimal))),
            Some(degree) if degree == self.extension.degree => {
                Ok(Some(Finding::Prime(Primality::Primitive(minimal))))
            }
            Some(_) => self.inseparability(&minimal),
        }
    }

    fn minimal(
        &self,
        generators: &[Polynomial],
        element: Polynomial,
        algebra: &mut Algebra<'_>,
    ) -> Result<Minimal> {
        let t = algebra.ring.arity();
        let eliminant = algebra.eliminant(generators, &self.dependent, &element)?;
        let found = work::quietly(|| eliminant.factor())?.noted_in(&mut algebra.caveats);
        let powers = found.factors().iter().zip(found.multiplicities());
        let powers: Vec<_> = powers.filter(|(f, _)| f.degrees()[t] > 0).collect();
        Ok(Minimal {
            element,
            is_squarefree: powers.iter().all(|&(_, &exponent)| exponent == 1),
            factors: powers.into_iter().map(|(f, _)| f.clone()).collect(),
        })
    }

    /// The exchange that the irreducible minimal polynomial of a variable calls for, if any.
    fn inseparability(&self, minimal: &Minimal) -> Result<Option<Finding>> {
        let f = &minimal.factors[0];
        if let Some(variable) = minimal.element.as_variable()
            && self.dependent.contains(&variable)
            && f.derivative(minimal.element.ring().arity())?.is_zero()
        {
            // Over a perfect field, an irreducible polynomial is separable in some variable.
            for instead in self.independent() {
                if !f.derivative(instead)?.is_zero() {
                    return Ok(Some(Finding::Inseparable { variable, instead }));
                }
            }
        }
        Ok(None)
    }
}

fn at(f: &Polynomial, point: &Point) -> Result<Polynomial> {
    let substituted = |f: Polynomial, (u, value): &(usize, Polynomial)| f.substitute(*u, value);
    point.iter().try_fold(f.clone(), substituted)
}

/// The error if a component that must exist is not found. Only a probable basis that is wrong can
/// cause it.
pub(super) fn inconsistent() -> Error {
    Error::undefined("the bases that were found contradict each other; try `option proof = true`")
}
