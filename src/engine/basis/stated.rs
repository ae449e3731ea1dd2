//! A basis that is only a means to an end. A working states it, and leaves out all but a short
//! derivation, which would bury the idea.

use super::method::Strategy;
use super::run::Run;
use super::teaching::buchberger;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event;
use crate::engine::polynomial::worked::{StatedBasis, Step};
use crate::engine::{Polynomial, Result, Ring, work};

/// The pairs in a short run: those of three elements.
const SHORT_RUN_PAIRS: usize = 3;

/// Work that is ample for a run with so few pairs on a blackboard.
const SHORT_RUN_BUDGET: u64 = 100_000;

/// How much of Buchberger's algorithm goes before the statement of a basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Derivation {
    IfShort,
    Never,
}

/// Reports `run`, which found the reduced basis of the generators, if the working is being shown.
pub(crate) fn tell(
    ring: &Ring,
    generators: &[Polynomial],
    run: &Run,
    derivation: Derivation,
) -> Result<()> {
    if !work::is_explaining() {
        return Ok(());
    }
    let elements = run.elements.unqualified();
    let mut omits_steps = !is_as_given(generators, elements)?;
    let by_pairs = || buchberger::reduced_basis(ring, generators, &Strategy::usual(ring));
    if omits_steps
        && derivation == Derivation::IfShort
        && let Some(trial) = work::quietly(|| work::within_budget(SHORT_RUN_BUDGET, by_pairs))?
        && trial.counts.reductions + trial.counts.skipped <= SHORT_RUN_PAIRS
    {
        by_pairs()?;
        omits_steps = false;
    }
    event::tell(Step::Basis(StatedBasis {
        ring: ring.clone(),
        generators: generators.to_vec(),
        elements: elements.clone(),
        caveats: run.elements.caveats().clone(),
        omits_steps,
    }))
}

/// Whether the generators are the elements already, apart from their sequence and constant factors.
fn is_as_given(generators: &[Polynomial], elements: &[Polynomial]) -> Result<bool> {
    for f in distinct_nonzero(generators) {
        if !elements.contains(&f.monic()?) {
            return Ok(false);
        }
    }
    Ok(distinct_nonzero(generators).len() == elements.len())
}
