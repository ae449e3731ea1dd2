//! Bases over fields with parameters.

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic};
use super::routes::{best_route, modular_basis_along, proved_basis};
use crate::engine::basis::conversion::{self, Engine, Route};
use crate::engine::basis::method::Strategy;
use crate::engine::basis::parameters::flat::Leader;
use crate::engine::basis::parameters::fraction_free;
use crate::engine::basis::run::Run;
use crate::engine::basis::teaching::buchberger;
use crate::engine::basis::{algebraic, f4, parameters};
use crate::engine::polynomial::field::Functions;
use crate::engine::work::{self, Share, Turns};
use crate::engine::{Polynomial, Proof, Result, Ring};

const PARAMETER_TURNS: Turns = Turns {
    budget: EXACT_BUDGET,
    growth: 4,
};

/// The direct route wins on most systems, but its coefficients can swell far beyond those of the
/// result. With the parameters as variables the fast engine runs, but finds many elements that only
/// special values need. A unit of its work takes three times as long.
const WITH_PARAMETERS: [(Parameters, Share); 3] = [
    (Parameters::Direct, Share::Times(16)),
    (Parameters::FromDegrevlex, Share::Times(16)),
    (Parameters::AsVariables, Share::Times(2)),
];

/// Needless conditions on a basis are sought for about five milliseconds, which suits an exercise,
/// and for a part of the work that the basis took.
const PRUNING_BUDGET: u64 = EXACT_BUDGET / 2;
const PRUNING_SHARE: Share = Share::DividedBy(8);

#[derive(Clone, Copy)]
enum Parameters {
    Direct,
    FromDegrevlex,
    AsVariables,
}

/// The reduced basis over a field of parameters, and the leaders of the flat basis if it came from
/// that.
fn generic_basis(
    ring: &Ring,
    k: &Functions,
    generators: &[Polynomial],
    proof: Proof,
) -> Result<(Run, Option<Vec<Leader>>)> {
    let exact: Engine<'_> =
        &mut |ring, f, _| fraction_free::reduced_basis(ring, k, f, Proof::Required).map(Some);
    let exactly = || best_route(ring, generators, exact);
    if let Some((run, _)) = work::attempt(EXACT_BUDGET, exactly)? {
        return Ok((run, None));
    }
    let engine: Engine<'_> =
        &mut |ring, f, _| fraction_free::reduced_basis(ring, k, f, proof).map(Some);
    let mut turns = PARAMETER_TURNS;
    turns.race(&WITH_PARAMETERS, |route| {
        let run = match route {
            Parameters::Direct => engine(ring, generators, None)?,
            Parameters::FromDegrevlex if ring.comparator().grading().is_some() => None,
            Parameters::FromDegrevlex => {
                match conversion::graded_basis(ring, generators, engine)? {
                    Some(graded) if conversion::has_finite_quotient(&graded) => {
                        conversion::by_fglm(ring, graded)?
                    }
                    Some(graded) => conversion::by_homogenising(ring, graded, engine)?,
                    None => None,
                }
            }
            Parameters::AsVariables => {
                let flat_basis = |flat: &Ring, f: &[Polynomial]| steady_basis(flat, f, proof);
                let (run, leaders) = parameters::as_variables(ring, k, generators, flat_basis)?;
                return Ok(Some((run, Some(leaders))));
            }
        };
        Ok(run.map(|run| (run, None)))
    })
}

/// The reduced basis over a field of parameters, without needless conditions if that is quick.
pub(super) fn parametric_basis(
    ring: &Ring,
    k: &Functions,
    generators: &[Polynomial],
    proof: Proof,
) -> Result<Run> {
    let ((run, leaders), spent) = work::measured(|| generic_basis(ring, k, generators, proof))?;
    run.and_then(|basis, caveats| {
        let assumed = caveats.assumed_nonzero();
        let exact = &|ring: &Ring, f: &[Polynomial]| {
            let run = buchberger::reduced_basis(ring, f, &Strategy::usual(ring))?;
            Ok(run.elements.into_unqualified())
        };
        let prune = || parameters::least_conditions(k, generators, &basis, assumed, leaders, exact);
        let budget = PRUNING_BUDGET + PRUNING_SHARE.of(spent);
        // A caller's budget is for finding the basis, and must not run out on this.
        if let Some(conditions) = work::uncounted(|| work::attempt(budget, prune))? {
            caveats.nonzero.clear();
            for f in &conditions {
                caveats.assume_nonzero(f)?;
            }
        }
        Ok(basis)
    })
}

/// The reduced basis for a caller that is in a race itself. After one short attempt it stays with
/// the steadiest route, since a race within a race wastes most of its work.
fn steady_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    let by_sugar = || buchberger::reduced_basis(ring, generators, &Strategy::Sugar);
    if let Some(run) = work::within_budget(EXACT_BUDGET, by_sugar)? {
        return Ok(run);
    }
    match arithmetic(ring, proof) {
        Arithmetic::PrimeField => {
            let mut runs = f4::Runs::new(proof);
            let engine: Engine<'_> = &mut |ring, f, series| runs.basis(ring, f, series).map(Some);
            conversion::follow(Route::Homogenised, ring, generators, engine)?
                .map_or_else(by_sugar, Ok)
        }
        Arithmetic::Modular => modular_basis_along(Route::Homogenised, ring, generators),
        Arithmetic::ExactRational => proved_basis(ring, generators),
        Arithmetic::Extension(k) => {
            algebraic::basis(ring, k, generators, |flat, f| steady_basis(flat, f, proof))
        }
        Arithmetic::Parametric(_) => by_sugar(),
    }
}
