//! Buchberger's algorithm as a first course gives it: add remainders of S-polynomials until there
//! are none.

use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::divide::{ListDivision, distinct_nonzero};
use crate::engine::polynomial::event::{self, Event, Stage, Treatment};
use crate::engine::work::{self, Progress};
use crate::engine::{Caveats, Exponents, Monomial, Polynomial, Qualified, Result, Ring};

/// The set G, which grows by remainders.
pub(super) struct GrowingBasis {
    division: ListDivision,
    caveats: Caveats,
    pub(super) counts: Counts,
}

impl GrowingBasis {
    pub(super) fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let mut caveats = Caveats::default();
        Ok(Self {
            division: ListDivision::new(ring, &distinct_nonzero(generators), &mut caveats)?,
            caveats,
            counts: Counts::default(),
        })
    }

    pub(super) fn elements(&self) -> &[Polynomial] {
        self.division.divisors()
    }

    /// The lcm of the leading monomials of two elements.
    pub(super) fn lcm(&self, i: usize, j: usize) -> Monomial {
        let g = self.elements();
        g[i].leading_monomial().lcm(g[j].leading_monomial())
    }

    /// Divides the S-polynomial of two elements by all of them, and adds the remainder unless it
    /// is zero.
    pub(super) fn reduce_pair(&mut self, i: usize, j: usize) -> Result<Treatment> {
        let reduction = self.division.pair_reduction(i, j)?;
        let remainder = reduction.remainder.clone();
        self.counts.count(&remainder);
        let mut added = None;
        if !remainder.is_zero() {
            let number = self.division.push(remainder.clone(), &mut self.caveats)?;
            added = Some((number, remainder));
        }
        Ok(Treatment::Reduced { reduction, added })
    }

    pub(super) fn finish(self, algorithm: Algorithm) -> Run {
        let elements = Qualified::new(self.division.into_divisors(), self.caveats);
        Run::new(elements, algorithm, self.counts)
    }
}

/// The generators, followed by the nonzero remainders in the order that they arose.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let mut g = GrowingBasis::new(ring, generators)?;
    event::begin(Stage::Textbook, g.elements())?;
    // A pair leaves the remainder 0 once its remainder has joined G, so each round takes only the
    // pairs that hold a new element.
    let mut old = 0;
    while old < g.elements().len() {
        let size = g.elements().len();
        for first in 0..size {
            for second in old.max(first + 1)..size {
                if !g.division.have_one_position(first, second) {
                    continue;
                }
                let lcm = g.lcm(first, second);
                let basis = g.elements().len();
                work::report(Progress::Pairs {
                    degree: lcm.degree() - ring.degree_excess(),
                    waiting: basis * (basis - 1) / 2 - g.counts.reductions,
                    basis,
                });
                let outcome = g.reduce_pair(first, second)?;
                event::emit(|| {
                    Ok(Event::Pair {
                        first,
                        second,
                        lcm,
                        outcome,
                    })
                })?;
            }
        }
        old = size;
    }
    Ok(g.finish(Algorithm::Textbook))
}
