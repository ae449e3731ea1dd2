//! Buchberger's algorithm as a first course gives it: add remainders of S-polynomials until there are none.

use crate::engine::basis::{Counts, Run};
use crate::engine::polynomial::divide::{ListDivision, distinct_nonzero};
use crate::engine::polynomial::event::{Event, Progress, Stage, Treatment};
use crate::engine::{Exponents, Polynomial, Result, Ring, work};

pub(crate) fn basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let mut g = ListDivision::new(ring, &distinct_nonzero(generators));
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Textbook,
            elements: g.divisors().to_vec(),
        })
    })?;
    let mut counts = Counts::default();
    // A pair leaves the remainder 0 once its remainder has joined G, so each round takes only the new pairs.
    let mut done = 0;
    while done < g.divisors().len() {
        let size = g.divisors().len();
        for (i, j) in (0..size).flat_map(|i| (done.max(i + 1)..size).map(move |j| (i, j))) {
            let lcm = g.divisors()[i]
                .leading_monomial()
                .lcm(g.divisors()[j].leading_monomial());
            let basis = g.divisors().len();
            let waiting = basis * (basis - 1) / 2 - counts.reductions;
            work::report(Progress::Pairs {
                degree: lcm.degree(),
                waiting,
                basis,
            });
            let outcome = reduce_pair(&mut g, i, j, &mut counts)?;
            work::emit(|| {
                Ok(Event::Pair {
                    first: i,
                    second: j,
                    lcm,
                    outcome,
                })
            })?;
        }
        done = size;
    }
    Ok(Run::new(g.reducer.into_divisors(), "textbook", counts))
}

/// Divides the S-polynomial of two elements by all of them, and adds the remainder unless it is zero.
pub(crate) fn reduce_pair(
    g: &mut ListDivision,
    i: usize,
    j: usize,
    counts: &mut Counts,
) -> Result<Treatment> {
    let reduction = g.pair_reduction(i, j)?;
    counts.count(&reduction.remainder);
    let remainder = reduction.remainder.clone();
    let added = (!remainder.is_zero()).then(|| (g.push(remainder.clone()), remainder));
    Ok(Treatment::Reduced { reduction, added })
}
