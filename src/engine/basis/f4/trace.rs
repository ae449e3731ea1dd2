//! A run modulo one prime, cut down to the rows that gave something new, and replayed modulo others.
//!
//! A replay does no work on monomials at all. It trusts that the rows left out vanish again, so whoever uses it must
//! confirm the final result by a full run.

use super::matrix::{Layout, NONE, Rows, Shape};
use super::store::Store;
use super::{Goal, blocks, sparse};
use crate::engine::basis::Run;
use crate::engine::linear::kernel::Kernel;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::Coefficients;
use crate::engine::{Polynomial, Result, Ring};

struct Step {
    shape: Shape,
    goal: Goal,
    layout: Layout,
}

#[derive(Default)]
pub(crate) struct Trace {
    generators: Vec<Polynomial>,
    steps: Vec<Step>,
    /// The elements of the result.
    basis: Vec<usize>,
    /// The result at the first prime, and its stored tails, whose zeros must recur.
    result: Vec<(Polynomial, Vec<i32>)>,
}

impl Trace {
    pub(crate) fn learn(
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<(Run, Self)> {
        let mut trace = Self {
            generators: distinct_nonzero(generators),
            ..Self::default()
        };
        let mut store = Store::new(ring, &k);
        let run = super::run(&mut store, generators, Some(&mut trace))?;
        let tails = trace
            .basis
            .iter()
            .map(|&element| std::mem::take(&mut store.tails[element]));
        trace.result = run.elements.iter().cloned().zip(tails).collect();
        Ok((run, trace))
    }

    pub(super) fn record<E>(
        &mut self,
        mut shape: Shape,
        tails: &[Vec<E>],
        result: &Rows<E>,
        goal: Goal,
    ) {
        if goal != Goal::Remainders {
            shape.rows = result.useful.iter().map(|&i| shape.rows[i]).collect();
        }
        if !shape.rows.is_empty() {
            let (shape, place) = shape.pruned(|element| tails[element as usize].len());
            let mut layout = result.layout.clone();
            let leads = layout
                .rows
                .iter_mut()
                .map(|row| &mut row.0)
                .filter(|lead| **lead != NONE);
            leads
                .chain(layout.supports.iter_mut().flatten())
                .for_each(|column| *column = place[*column as usize]);
            self.steps.push(Step {
                shape,
                goal,
                layout,
            });
        }
    }

    pub(super) fn finish(&mut self, basis: &[usize]) {
        self.basis = basis.to_vec();
    }

    /// The basis modulo another prime, or `None` if the run takes another course there.
    pub(crate) fn replay(
        &self,
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let generators = distinct_nonzero(generators);
        if generators.len() != self.generators.len()
            || !generators
                .iter()
                .zip(&self.generators)
                .all(|(f, g)| f.has_same_monomials(g))
        {
            return Ok(None);
        }
        let mut tails = generators
            .iter()
            .map(|f| Ok(f.monic()?.elements(&k)[1..].to_vec()))
            .collect::<Result<Vec<_>>>()?;
        let kernel = Kernel::best(k);
        for Step {
            shape,
            goal,
            layout,
        } in &self.steps
        {
            let rows = if !layout.is_blocked {
                sparse::eliminate(&k, shape, &tails, *goal)?
            } else {
                blocks::eliminate(kernel, shape, &tails, *goal)?
            };
            if rows.layout != *layout {
                return Ok(None);
            }
            tails.extend(rows.tails);
        }
        let polynomial = |(&element, (model, stored)): (&usize, &(Polynomial, Vec<i32>))| {
            let tail: &[i32] = &tails[element];
            let has_same_zeros = tail
                .iter()
                .zip(stored)
                .fold(true, |all, (&a, &b)| all & ((a == 0) == (b == 0)));
            let mut coefficients = Vec::with_capacity(model.len());
            coefficients.push(1);
            coefficients.extend(tail.iter().filter(|&&c| c != 0));
            has_same_zeros.then(|| {
                Polynomial::from_parts(
                    ring,
                    model.storage().clone(),
                    Coefficients::Word(coefficients),
                )
            })
        };
        Ok(self
            .basis
            .iter()
            .zip(&self.result)
            .map(polynomial)
            .collect())
    }
}
