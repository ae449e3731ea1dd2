//! A run modulo one prime, replayed modulo others.
//!
//! A replay does no work on monomials at all. It trusts that the rows which vanished at the first
//! prime vanish again, so whoever uses it must confirm the final result by a full run.

use super::recording::{Recording, Step};
use super::rows::Elimination;
use super::store::Store;
use super::{blocks, sparse};
use crate::engine::Proof;
use crate::engine::basis::Run;
use crate::engine::linear::kernel::Kernel;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::Coefficients;
use crate::engine::{Polynomial, Result, Ring};

pub(crate) struct Trace {
    generators: Vec<Polynomial>,
    steps: Vec<Step>,
    basis: Vec<Model>,
}

/// An element of the reduced basis at the first prime.
struct Model {
    element: usize,
    polynomial: Polynomial,
    /// Its tail as it was stored, with zeros that must recur at every prime.
    tail: Vec<i32>,
}

impl Model {
    /// The monic polynomial with the same monomials and another stored tail, if that fits them.
    fn with_tail(&self, ring: &Ring, tail: &[i32]) -> Option<Polynomial> {
        debug_assert_eq!(tail.len(), self.tail.len());
        let mut has_same_zeros = true;
        for (&a, &b) in tail.iter().zip(&self.tail) {
            has_same_zeros &= (a == 0) == (b == 0);
        }
        if !has_same_zeros {
            return None;
        }
        let mut coefficients = Vec::with_capacity(self.polynomial.len());
        coefficients.push(1);
        coefficients.extend(tail.iter().filter(|&&c| c != 0));
        let monomials = self.polynomial.storage().clone();
        let coefficients = Coefficients::Word(coefficients);
        Some(Polynomial::from_parts(ring, monomials, coefficients))
    }
}

impl Trace {
    /// The reduced basis modulo a prime, and the trace of its computation.
    pub(crate) fn learn(
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<(Run, Self)> {
        let mut store = Store::new(ring, &k);
        let mut recording = Recording::default();
        let run = super::run(
            &mut store,
            generators,
            Proof::Required,
            Some(&mut recording),
        )?;
        let mut basis = Vec::new();
        for (&element, polynomial) in recording.basis.iter().zip(run.elements.unqualified()) {
            basis.push(Model {
                element,
                polynomial: polynomial.clone(),
                tail: std::mem::take(&mut store.tails[element]),
            });
        }
        let trace = Self {
            generators: distinct_nonzero(generators),
            steps: recording.steps,
            basis,
        };
        Ok((run, trace))
    }

    /// The basis modulo another prime, or `None` if the run takes another course there.
    pub(crate) fn replay(
        &self,
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let generators = distinct_nonzero(generators);
        if !self.has_same_monomials(&generators) {
            return Ok(None);
        }
        let mut tails = Vec::new();
        for f in &generators {
            tails.push(f.monic()?.elements(&k)[1..].to_vec());
        }
        let kernel = Kernel::best(k);
        for step in &self.steps {
            let rows = match step.layout.made_by {
                Elimination::Sparse => sparse::eliminate(&k, &step.shape, &tails, step.goal)?,
                Elimination::Blocks => blocks::eliminate(kernel, &step.shape, &tails, step.goal)?,
            };
            debug_assert!(!rows.caveats.probable);
            if rows.layout != step.layout {
                return Ok(None);
            }
            tails.extend(rows.tails);
        }
        Ok(self
            .basis
            .iter()
            .map(|model| model.with_tail(ring, &tails[model.element]))
            .collect())
    }

    fn has_same_monomials(&self, generators: &[Polynomial]) -> bool {
        let mut pairs = generators.iter().zip(&self.generators);
        generators.len() == self.generators.len() && pairs.all(|(f, g)| f.has_same_monomials(g))
    }
}
