//! Routes to a basis in an order that is not graded, such as lex or a block order.
//!
//! No one route suits all input, and a bad one can take for ever. So they take turns with growing budgets of counted
//! work, and the first to finish wins.

pub(crate) mod fglm;
pub(crate) mod quotient;

use super::teaching::buchberger;
use super::{Counts, Run, Strategy, reduce};
use crate::engine::polynomial::arithmetic::all_moved_to;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Polynomial, Result, Ring, work};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Plan {
    /// The engine, in the ring's own order.
    Direct,
    /// One pair at a time by sugar, which suits input that is nearly a basis already.
    Buchberger,
    /// Degrevlex, then FGLM.
    Fglm,
    /// Degrevlex, whose homogenisation generates the homogenised ideal; then that ideal, degree by degree.
    Homogenised,
}

/// Computes a reduced basis in any ring. `None` gives up, as a replay does at a prime that does not fit.
pub(super) type Engine<'a> = &'a mut dyn FnMut(&Ring, &[Polynomial]) -> Result<Option<Run>>;

/// Buchberger's algorithm, carried on to the reduced basis.
pub(super) fn by_pairs(ring: &Ring, generators: &[Polynomial], strategy: &Strategy) -> Result<Run> {
    let run = buchberger::basis(ring, generators, strategy)?;
    Ok(Run {
        elements: reduce::reduced(ring, &run.elements)?,
        ..run
    })
}

/// The reduced basis by a plan that is known to work.
pub(super) fn follow(
    plan: Plan,
    ring: &Ring,
    generators: &[Polynomial],
    engine: Engine<'_>,
) -> Result<Option<Run>> {
    match plan {
        Plan::Direct => engine(ring, generators),
        Plan::Buchberger => by_pairs(ring, generators, &Strategy::Sugar).map(Some),
        Plan::Fglm | Plan::Homogenised => match graded_basis(ring, generators, engine)? {
            Some(graded) => convert(plan, ring, graded, engine),
            None => Ok(None),
        },
    }
}

fn graded_basis(ring: &Ring, generators: &[Polynomial], engine: Engine<'_>) -> Result<Option<Run>> {
    let graded = ring.graded_helper(0)?;
    engine(&graded, &all_moved_to(generators, &graded)?)
}

/// `ring` with one more variable, ordered by total degree first. Setting that variable to 1 turns a basis of a
/// homogeneous ideal there into a basis here.
pub(super) fn homogenised(
    ring: &Ring,
    polynomials: &[Polynomial],
) -> Result<(Ring, Vec<Polynomial>)> {
    let tests = [
        &[OrderBlock::degree_in(0..=ring.arity())],
        ring.comparator().blocks(),
    ]
    .concat();
    let larger = ring.helper(1, tests)?;
    let polynomials = polynomials
        .iter()
        .map(|f| f.homogenized(&larger, ring.arity()))
        .collect::<Result<_>>()?;
    Ok((larger, polynomials))
}

fn convert(plan: Plan, ring: &Ring, graded: Run, engine: Engine<'_>) -> Result<Option<Run>> {
    if plan == Plan::Fglm {
        let Some(source) = graded.elements.first().map(Polynomial::ring) else {
            return Ok(None);
        };
        if !quotient::is_finite(source, &graded.elements) {
            return Ok(None);
        }
        let elements = fglm::convert(
            &graded.elements,
            &quotient::standard_monomials(source, &graded.elements)?,
            ring,
        )?;
        return Ok(Some(graded.then("fglm", elements)));
    }
    let mut moved = all_moved_to(&graded.elements, ring)?;
    if moved
        .iter()
        .zip(&graded.elements)
        .all(|(f, g)| f.leading_monomial() == g.leading_monomial())
    {
        // A reduced basis stays one in any order that picks the same leading terms.
        moved.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
        return Ok(Some(Run {
            elements: moved,
            ..graded
        }));
    }
    let (larger, generators) = homogenised(ring, &moved)?;
    let Some(run) = engine(&larger, &generators)? else {
        return Ok(None);
    };
    let elements = reduce::reduced(ring, &all_moved_to(&run.elements, ring)?)?;
    let counts = Counts {
        reductions: graded.counts.reductions + run.counts.reductions,
        zero_reductions: graded.counts.zero_reductions + run.counts.zero_reductions,
        skipped: graded.counts.skipped + run.counts.skipped,
        signatures: None,
    };
    Ok(Some(Run {
        counts,
        ..graded.then("homogenization", elements)
    }))
}

/// The reduced basis, and the plan that found it. `engine` must never give up.
pub(super) fn search(
    ring: &Ring,
    generators: &[Polynomial],
    engine: Engine<'_>,
) -> Result<(Run, Plan)> {
    let is_graded = ring.comparator().grading().is_some();
    let mut budget: u64 = if is_graded { u64::MAX } else { 400_000 };
    let mut graded = None;
    loop {
        let mut rivals = vec![(Plan::Buchberger, budget / 4)];
        if is_graded {
            rivals = vec![(Plan::Direct, budget)];
        } else if let Some(graded) = &graded {
            let Run { elements, .. } = graded;
            // FGLM's cost is steady, so it gets the lion's share wherever it applies.
            rivals = match elements
                .first()
                .is_some_and(|g| quotient::is_finite(g.ring(), elements))
            {
                true => vec![
                    (Plan::Fglm, budget.saturating_mul(16)),
                    (Plan::Buchberger, budget / 2),
                ],
                false => vec![
                    (Plan::Homogenised, budget),
                    (Plan::Direct, budget / 2),
                    (Plan::Buchberger, budget / 2),
                ],
            };
        }
        for (plan, share) in rivals {
            let attempt = || match (&graded, plan) {
                (Some(graded), Plan::Fglm | Plan::Homogenised) => {
                    convert(plan, ring, Run::clone(graded), engine)
                }
                _ => follow(plan, ring, generators, engine),
            };
            match work::within_budget(share, attempt) {
                Ok(Some(Some(run))) => return Ok((run, plan)),
                // A conversion that is too large to hold leaves the field to the other routes.
                Ok(_) | Err(crate::engine::Error::Limit(_) | crate::engine::Error::OutOfMemory)
                    if !is_graded =>
                {
                    work::poll()?
                }
                other => drop(other?),
            }
        }
        if graded.is_none() {
            graded = work::within_budget(budget.saturating_mul(4), || {
                graded_basis(ring, generators, engine)
            })?
            .flatten();
        }
        budget = budget.saturating_mul(3);
    }
}
