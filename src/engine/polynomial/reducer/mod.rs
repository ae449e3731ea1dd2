//! The inner loop of every division: cancelling terms, largest first, by multiples of divisors.
//!
//! The caller chooses the divisor for each term, so the textbook's division, involutive normal
//! forms and signature-safe reduction all run here.

mod binomials;
mod dividend;
mod domain;
mod heap;
mod workspace;

use std::collections::BTreeMap;

use self::dividend::Steps;
pub(crate) use self::dividend::{Choose, Dividend, Reduced, Step};
use self::domain::{Integers, ParameterPolynomials, Plain};
use self::workspace::{Reduce, Workspace};
use super::event::Reduction;
use super::field::FieldKind;
use crate::engine::{Caveats, Polynomial, Result, Ring, work};

/// A growing list of divisors, and the working memory for dividing by them.
pub(crate) struct Reducer {
    divisors: Vec<Polynomial>,
    has_only_binomials: bool,
    workspace: Box<dyn Reduce>,
}

impl Reducer {
    pub(crate) fn new(ring: &Ring) -> Self {
        let workspace: Box<dyn Reduce> = match ring.field().kind() {
            FieldKind::Rationals => Box::new(Workspace::new(ring, Integers)),
            FieldKind::Word(k) => Box::new(Workspace::new(ring, Plain(*k))),
            FieldKind::Big(k) => Box::new(Workspace::new(ring, Plain(k.clone()))),
            FieldKind::Extension(k) => Box::new(Workspace::new(ring, Plain(k.clone()))),
            FieldKind::Functions(k) => {
                Box::new(Workspace::new(ring, ParameterPolynomials(k.clone())))
            }
        };
        Self {
            divisors: Vec::new(),
            has_only_binomials: true,
            workspace,
        }
    }

    pub(crate) fn of(ring: &Ring, divisors: &[Polynomial], caveats: &mut Caveats) -> Result<Self> {
        let mut reducer = Self::new(ring);
        for divisor in divisors {
            reducer.add(divisor.clone(), caveats)?;
        }
        Ok(reducer)
    }

    /// Registers a divisor, which is assumed to keep its leading term, and returns its number. A
    /// zero polynomial gets a number too, but must never be chosen.
    pub(crate) fn add(&mut self, divisor: Polynomial, caveats: &mut Caveats) -> Result<usize> {
        caveats.assume_leading_term(&divisor)?;
        self.has_only_binomials &= divisor.is_pure_binomial();
        self.divisors.push(divisor);
        Ok(self.divisors.len() - 1)
    }

    pub(crate) fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }

    pub(crate) fn into_divisors(self) -> Vec<Polynomial> {
        self.divisors
    }

    pub(crate) fn remainder(
        &mut self,
        dividend: Dividend<'_>,
        choose: Choose<'_>,
    ) -> Result<Polynomial> {
        let is_on_binomials = match dividend {
            Dividend::Polynomial(f) => self.has_only_binomials && f.is_pure_binomial(),
            Dividend::Multiple(..) => self.has_only_binomials,
        };
        if is_on_binomials {
            return binomials::reduce(&self.divisors, dividend, choose);
        }
        let reduced = self
            .workspace
            .reduce(&self.divisors, dividend, choose, Steps::Forgotten)?;
        Ok(reduced.remainder)
    }

    pub(crate) fn with_steps(
        &mut self,
        dividend: Dividend<'_>,
        choose: Choose<'_>,
    ) -> Result<Reduced> {
        self.workspace
            .reduce(&self.divisors, dividend, choose, Steps::Kept)
    }

    /// A reduction as an event reports it. Unless the working is being shown, only the remainder
    /// is filled in.
    pub(crate) fn reduction(
        &mut self,
        dividend: Dividend<'_>,
        choose: Choose<'_>,
    ) -> Result<Reduction> {
        if !work::is_explaining() {
            let remainder = self.remainder(dividend, choose)?;
            return Ok(Reduction {
                dividend: Polynomial::zero(remainder.ring()),
                quotients: Vec::new(),
                remainder,
            });
        }
        let Reduced { remainder, steps } = self.with_steps(dividend, choose)?;
        let dividend = match dividend {
            Dividend::Polynomial(f) => f.clone(),
            Dividend::Multiple(number, by) => self.divisors[number].times_monomial(by)?,
        };
        Ok(Reduction {
            dividend,
            quotients: self.quotients(&steps)?,
            remainder,
        })
    }

    /// The nonzero quotients that `steps` add up to, each with the number of its divisor.
    pub(crate) fn quotients(&self, steps: &[Step]) -> Result<Vec<(usize, Polynomial)>> {
        let mut cancelled_by = BTreeMap::<usize, Vec<&Polynomial>>::new();
        for step in steps {
            cancelled_by
                .entry(step.divisor)
                .or_default()
                .push(&step.cancelled);
        }
        let mut quotients = Vec::new();
        for (number, terms) in cancelled_by {
            let divisor = &self.divisors[number];
            let cancelled = Polynomial::sum(divisor.ring(), terms)?;
            quotients.push((number, cancelled.divided_by_term(divisor)?));
        }
        Ok(quotients)
    }
}
