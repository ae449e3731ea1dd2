//! Reports the steps of a decomposition in the user's ring, if they are wanted.

use super::branch::{Branch, Change};
use super::generic::{Generic, Minimal, Primality};
use super::passage::Passage;
use super::pivot::Pivot;
use crate::engine::polynomial::event;
use crate::engine::polynomial::splitting::{Certificate, Eliminant, Product, SplittingStep};
use crate::engine::polynomial::worked::Step;
use crate::engine::{Order, Polynomial, Result, Ring};

#[derive(Clone, Copy)]
pub(super) enum Teller<'a> {
    Silent,
    Aloud(Voice<'a>),
}

/// Takes polynomials of the working ring to the user's.
#[derive(Clone, Copy)]
pub(super) struct Voice<'a> {
    pub(super) passage: &'a Passage<'a>,
    /// A free name, for the variable of a minimal polynomial.
    pub(super) helper: &'a str,
}

impl Teller<'_> {
    /// `step` is called only if the steps are wanted.
    pub(super) fn tell(
        &self,
        step: impl FnOnce(&Voice<'_>) -> Result<SplittingStep>,
    ) -> Result<()> {
        match self {
            Self::Silent => Ok(()),
            Self::Aloud(voice) => event::tell(Step::Splitting(step(voice)?)),
        }
    }

    /// Reports a step that holds no polynomial.
    pub(super) fn say(&self, step: SplittingStep) -> Result<()> {
        self.tell(|_| Ok(step))
    }

    /// Reports what has changed since the branch was last told.
    pub(super) fn branch(&self, branch: &Branch) -> Result<()> {
        self.tell(|voice| {
            let equations = voice.products(&branch.equations)?;
            Ok(match branch.change {
                Change::Begun => SplittingStep::Branch {
                    path: branch.path.clone(),
                    equations,
                    nonzero: voice.all(&branch.nonzero)?,
                },
                Change::Substituted | Change::Completed => SplittingStep::Equations {
                    equations,
                    is_basis: branch.change == Change::Completed,
                },
            })
        })
    }

    pub(super) fn solved(&self, pivot: &Pivot, splits: bool) -> Result<()> {
        self.tell(|voice| {
            let mut numerator = voice.one(&pivot.rest.neg())?;
            let mut denominator = voice.one(&pivot.coefficient)?;
            let scale = denominator.leading_coefficient();
            if denominator.is_constant() || scale.neg().is_one() {
                numerator = numerator.divided_by_factor(&scale)?;
                denominator = denominator.monic()?;
            }
            Ok(SplittingStep::Solved {
                variable: voice.variable(pivot.variable)?,
                numerator,
                denominator,
                splits,
            })
        })
    }

    pub(super) fn independent(&self, generic: &Generic, exceptions: &[Polynomial]) -> Result<()> {
        self.tell(|voice| {
            let variables = generic.independent().into_iter().map(|u| voice.variable(u));
            Ok(SplittingStep::Independent {
                variables: variables.collect::<Result<_>>()?,
                solutions: generic.extension.degree.clone(),
                exceptions: voice.all(exceptions)?,
            })
        })
    }

    pub(super) fn exchanged(&self, variable: usize, instead: usize) -> Result<()> {
        self.tell(|voice| {
            Ok(SplittingStep::Exchanged {
                variable: voice.variable(variable)?,
                instead: voice.variable(instead)?,
            })
        })
    }

    pub(super) fn prime(&self, primality: &Primality) -> Result<()> {
        self.tell(|voice| {
            Ok(SplittingStep::Prime(match primality {
                Primality::Counted(degree) => Certificate::Counted(degree.clone()),
                Primality::Primitive(minimal) => Certificate::Primitive(voice.eliminant(minimal)?),
                Primality::Fibre(point, minimal) => {
                    let mut values = Vec::new();
                    for (u, value) in point {
                        values.push((voice.variable(*u)?, voice.one(value)?));
                    }
                    Certificate::Fibre(values, voice.eliminant(minimal)?)
                }
            }))
        })
    }
}

impl Voice<'_> {
    pub(super) fn one(&self, f: &Polynomial) -> Result<Polynomial> {
        self.passage.back(f)
    }

    pub(super) fn all(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        self.passage.all_back(polynomials)
    }

    pub(super) fn variable(&self, x: usize) -> Result<Polynomial> {
        self.passage.symbol(x)
    }

    fn products(&self, equations: &[Vec<Polynomial>]) -> Result<Vec<Product>> {
        equations.iter().map(|factors| self.all(factors)).collect()
    }

    /// The minimal polynomial of a variable is written in that variable.
    pub(super) fn eliminant(&self, minimal: &Minimal) -> Result<Eliminant> {
        let working = minimal.element.ring();
        let element = self.one(&minimal.element)?;
        let ring = element.ring();
        let variable = if element.as_variable().is_some() {
            element.clone()
        } else {
            let names = ring.variables().iter().map(String::as_str);
            let names = [self.helper].into_iter().chain(names);
            let larger = Ring::new(ring.field().clone(), names, Order::lex())?;
            Polynomial::variable(&larger, 0)
        };
        let mut factors = Vec::new();
        for f in &minimal.factors {
            let mut terms = Vec::new();
            for (power, coefficient) in f.coefficients_in(working.arity()) {
                let coefficient = self.one(&coefficient.moved_to(working)?)?;
                terms.push(
                    coefficient
                        .carried_to(variable.ring())?
                        .mul(&variable.pow(power)?)?,
                );
            }
            factors.push(Polynomial::sum(variable.ring(), &terms)?);
        }
        Ok(Eliminant {
            element,
            variable,
            factors,
        })
    }
}
