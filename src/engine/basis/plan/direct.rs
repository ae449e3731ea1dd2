//! Bases by F4 alone.

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic};
use super::routes::{CONVERSION_TURNS, modular_basis_along};
use crate::engine::basis::conversion::{self, Engine, Route};
use crate::engine::basis::method::Strategy;
use crate::engine::basis::modular::{self, Image, Primes};
use crate::engine::basis::run::Run;
use crate::engine::basis::teaching::buchberger;
use crate::engine::basis::{algebraic, f4};
use crate::engine::work::{self, Share};
use crate::engine::{Polynomial, Proof, Result, Ring};

/// The routes that need no algorithm but F4.
const F4_ALONE: [(Route, Share); 2] = [
    (Route::Direct, Share::WHOLE),
    (Route::Homogenised, Share::WHOLE),
];

/// The reduced basis by F4 and nothing else. In an order that is not graded, the tails of its
/// pivots can lead to ever higher degrees. So past the size of an exercise it takes turns with F4
/// on the homogenised ideal, where they cannot.
pub(crate) fn basis_by_f4(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    if ring.comparator().grading().is_some() || work::is_explaining() {
        return f4_basis(ring, generators, proof);
    }
    if let Some(run) = work::within_budget(EXACT_BUDGET, || f4::basis(ring, generators, proof))? {
        return Ok(run);
    }
    let race = |ring: &Ring, generators: &[Polynomial], engine: Engine<'_>| {
        let mut turns = CONVERSION_TURNS;
        turns.race(&F4_ALONE, |route| {
            Ok(conversion::follow(route, ring, generators, engine)?.map(|run| (run, route)))
        })
    };
    match arithmetic(ring, proof) {
        Arithmetic::Modular => {
            let search = |first: &Image, engine: Engine<'_>| {
                race(&first.ring, &first.inputs, engine).map(Some)
            };
            modular::reduced_basis(
                ring,
                generators,
                Primes::seeded(generators, 0),
                &search,
                &Ok,
            )
        }
        Arithmetic::Extension(k) => {
            algebraic::basis(ring, k, generators, |flat, f| basis_by_f4(flat, f, proof))
        }
        Arithmetic::PrimeField | Arithmetic::ExactRational | Arithmetic::Parametric(_) => {
            let mut runs = f4::Runs::new(proof);
            let engine: Engine<'_> = &mut |ring, f, series| runs.basis(ring, f, series).map(Some);
            race(ring, generators, engine).map(|(run, _)| run)
        }
    }
}

/// The reduced basis by F4 in the ring's own order, whatever that is.
pub(super) fn f4_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    let directly = || f4::basis(ring, generators, proof);
    match arithmetic(ring, proof) {
        Arithmetic::PrimeField | Arithmetic::ExactRational | Arithmetic::Parametric(_) => {
            directly()
        }
        // The working shows the matrices over the field itself.
        Arithmetic::Extension(_) if work::is_explaining() => directly(),
        Arithmetic::Extension(k) => {
            algebraic::basis(ring, k, generators, |flat, f| f4_basis(flat, f, proof))
        }
        // The steps of an attempt that is given up must not be shown, so one that ends is run
        // again.
        Arithmetic::Modular => match work::quietly(|| work::within_budget(EXACT_BUDGET, directly))?
        {
            Some(_) if work::is_explaining() => directly(),
            Some(run) => Ok(run),
            None => modular_basis_along(Route::Direct, ring, generators),
        },
    }
}

/// The reduced basis, computed in the ring's own order whatever that is.
pub(crate) fn direct_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    work::quietly(|| match arithmetic(ring, proof) {
        Arithmetic::Parametric(_) => buchberger::reduced_basis(ring, generators, &Strategy::Sugar),
        Arithmetic::PrimeField
        | Arithmetic::Modular
        | Arithmetic::ExactRational
        | Arithmetic::Extension(_) => f4_basis(ring, generators, proof),
    })
}
