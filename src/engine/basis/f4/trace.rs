//! A run modulo one prime, replayed modulo others.
//!
//! A replay does no work on monomials at all. It trusts that the rows which vanished at the first
//! prime vanish again, so whoever uses it must confirm the final result by a full run.

use super::recording::{Recording, Step};
use super::rows::Elimination;
use super::run::F4;
use super::{blocks, in_order, sparse};
use crate::engine::Proof;
use crate::engine::basis::Run;
use crate::engine::linear::kernel::Kernel;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::Coefficients;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Order, Polynomial, Result, Ring};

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

/// As [`Runs`](super::Runs), modulo one prime, for runs that are recorded.
pub(crate) struct Learner {
    k: WordPrime,
    begun: Vec<(Order, F4<WordPrime>)>,
    finished: Traces,
}

impl Learner {
    pub(crate) fn new(k: WordPrime) -> Self {
        Self {
            k,
            begun: Vec::new(),
            finished: Traces::default(),
        }
    }

    /// As [`Runs::basis`](super::Runs::basis).
    pub(crate) fn basis(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
        series: Option<&HilbertSeries>,
    ) -> Result<Run> {
        let begin = || {
            let mut f4 = F4::new(ring, &self.k, generators, series, Proof::Required)?;
            f4.recording = Some(Recording::default());
            Ok(f4)
        };
        let f4 = in_order(&mut self.begun, ring.order(), begin)?;
        let run = f4.run()?;
        if let Some(recording) = f4.recording.take() {
            let trace = Trace::new(generators, recording, &mut f4.store.tails, &run);
            self.finished.0.push((ring.order().clone(), trace));
        }
        Ok(run)
    }

    pub(crate) fn into_traces(self) -> Traces {
        self.finished
    }
}

/// The traces of the runs that finished, by their orders.
#[derive(Default)]
pub(crate) struct Traces(Vec<(Order, Trace)>);

impl Traces {
    pub(crate) fn in_order(&self, order: &Order) -> Option<&Trace> {
        let found = self.0.iter().find(|(own, _)| own == order);
        found.map(|(_, trace)| trace)
    }
}

impl Trace {
    /// The reduced basis modulo a prime, and the trace of its computation.
    pub(crate) fn learn(
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<(Run, Self)> {
        let mut learner = Learner::new(k);
        let run = learner.basis(ring, generators, None)?;
        let (_, trace) = learner.finished.0.remove(0);
        Ok((run, trace))
    }

    /// `tails` are those of the store of a finished run.
    fn new(
        generators: &[Polynomial],
        recording: Recording,
        tails: &mut [Vec<i32>],
        run: &Run,
    ) -> Self {
        let mut basis = Vec::new();
        for (&element, polynomial) in recording.basis.iter().zip(run.elements.unqualified()) {
            basis.push(Model {
                element,
                polynomial: polynomial.clone(),
                tail: std::mem::take(&mut tails[element]),
            });
        }
        Self {
            generators: distinct_nonzero(generators),
            steps: recording.steps,
            basis,
        }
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
