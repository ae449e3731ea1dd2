//! The routes to a basis in any order, over one field or modulo many primes.

use crate::engine::basis::conversion::{self, Engine, Route};
use crate::engine::basis::method::Strategy;
use crate::engine::basis::modular::{self, Finish, Image, Primes};
use crate::engine::basis::proof;
use crate::engine::basis::run::Run;
use crate::engine::basis::teaching::buchberger;
use crate::engine::work::{Share, Turns};
use crate::engine::{Polynomial, Result, Ring};

/// Routes to an order that is not graded start at about a millisecond, so that a small input pays
/// little for a bad first guess.
pub(super) const CONVERSION_TURNS: Turns = Turns {
    budget: 400_000,
    growth: 3,
};

/// Until the degrevlex basis is known it gets nearly all the work, since every steady route needs
/// it.
const BEFORE_DEGREVLEX: [(Opening, Share); 2] = [
    (Opening::Buchberger, Share::DividedBy(4)),
    (Opening::Degrevlex, Share::Times(4)),
];

/// FGLM's cost is steady, so it gets nearly all the work wherever it applies.
const FINITELY_MANY_SOLUTIONS: [(Route, Share); 2] = [
    (Route::Fglm, Share::Times(16)),
    (Route::Buchberger, Share::DividedBy(2)),
];

/// Homogenising is the steadiest here, but the direct route sometimes wins by far. Both go on where
/// their last turn ended. Buchberger's algorithm starts afresh, and seldom wins by much.
const INFINITELY_MANY_SOLUTIONS: [(Route, Share); 3] = [
    (Route::Homogenised, Share::WHOLE),
    (Route::Direct, Share::DividedBy(2)),
    (Route::Buchberger, Share::DividedBy(16)),
];

#[derive(Clone, Copy)]
enum Opening {
    Buchberger,
    Degrevlex,
}

/// The reduced basis by Buchberger's algorithm, with a change of order if that is quicker.
pub(super) fn by_pairs(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let engine: Engine<'_> =
        &mut |ring, f, _| buchberger::reduced_basis(ring, f, &Strategy::usual(ring)).map(Some);
    let (run, _) = best_route(ring, generators, engine)?;
    Ok(run)
}

/// The reduced basis, and the route that found it. `engine` must never give up.
pub(super) fn best_route(
    ring: &Ring,
    generators: &[Polynomial],
    engine: Engine<'_>,
) -> Result<(Run, Route)> {
    let mut turns = CONVERSION_TURNS;
    if ring.comparator().grading().is_some() {
        return turns.race(&[(Route::Direct, Share::WHOLE)], |route| {
            Ok(engine(ring, generators, None)?.map(|run| (run, route)))
        });
    }
    let (first, opening) = turns.race(&BEFORE_DEGREVLEX, |opening| {
        let run = match opening {
            Opening::Buchberger => conversion::follow(Route::Buchberger, ring, generators, engine)?,
            Opening::Degrevlex => conversion::graded_basis(ring, generators, engine)?,
        };
        Ok(run.map(|run| (run, opening)))
    })?;
    let graded = match opening {
        Opening::Buchberger => return Ok((first, Route::Buchberger)),
        Opening::Degrevlex => first,
    };
    let routes: &[_] = if conversion::has_finite_quotient(&graded) {
        &FINITELY_MANY_SOLUTIONS
    } else {
        &INFINITELY_MANY_SOLUTIONS
    };
    turns.race(routes, |route| {
        let run = match route {
            Route::Fglm | Route::Walk => {
                let run = conversion::by_fglm(ring, graded.clone())?;
                return Ok(run.map(|run| {
                    let route = conversion::route_by_fglm(&run);
                    (run, route)
                }));
            }
            Route::Homogenised => conversion::by_homogenising(ring, graded.clone(), engine)?,
            Route::Direct | Route::Buchberger => {
                conversion::follow(route, ring, generators, engine)?
            }
        };
        Ok(run.map(|run| (run, route)))
    })
}

/// The probable reduced basis over ℚ, by the route that wins at the first prime.
pub(super) fn modular_basis(
    ring: &Ring,
    generators: &[Polynomial],
    seed: u64,
    finish: Finish<'_>,
) -> Result<Run> {
    let primes = Primes::seeded(generators, seed);
    let search = |first: &Image, engine: Engine<'_>| {
        best_route(&first.ring, &first.inputs, engine).map(Some)
    };
    modular::reduced_basis(ring, generators, primes, &search, finish)
}

/// The probable reduced basis over ℚ, by one route.
pub(super) fn modular_basis_along(
    route: Route,
    ring: &Ring,
    generators: &[Polynomial],
) -> Result<Run> {
    let follow = |first: &Image, engine: Engine<'_>| {
        let run = conversion::follow(route, &first.ring, &first.inputs, engine)?;
        Ok(run.map(|run| (run, route)))
    };
    modular::reduced_basis(
        ring,
        generators,
        Primes::seeded(generators, 0),
        &follow,
        &Ok,
    )
}

pub(super) fn proved_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    proof::basis(ring, generators, &|ring, f, seed| {
        modular_basis(ring, f, seed, &Ok)
    })
}
