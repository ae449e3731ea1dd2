//! Every automatic choice of algorithm, each threshold with its reason.
//!
//! The choices go by the field, the order and counted work. The clock and the number of threads
//! never affect them.

use rustc_hash::FxHashSet;

use super::check::{self, Flaw, PairTest};
use super::computed::{Basis, Kind};
use super::conversion::points::{self, Layout};
use super::conversion::{self, Engine, Route, fglm, quotient};
use super::method::Strategy;
use super::modular::{self, Finish, Image, Primes};
use super::parameters::flat::Leader;
use super::parameters::fraction_free;
use super::run::{Algorithm, Counts, Run};
use super::teaching::{buchberger, involutive};
use super::{algebraic, binomial, f4, parameters, proof};
use crate::engine::division::Division;
use crate::engine::polynomial::carry::{all_moved_to, leading_monomials};
use crate::engine::polynomial::divide::{ListDivision, distinct_nonzero};
use crate::engine::polynomial::field::{Algebraic, FieldKind, Functions};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work::{self, Share, Turns};
use crate::engine::{Exponents, Polynomial, Proof, Qualified, Result, Ring};

/// The work that exact arithmetic may take before a probable route starts. It is about ten
/// milliseconds, and far more than an exercise needs, so exercises are never "probable".
const EXACT_BUDGET: u64 = 4_000_000;

/// Exact normal forms get more, since each prime of the modular route reduces the whole basis
/// again.
const EXACT_NORMAL_FORMS_BUDGET: u64 = 8 * EXACT_BUDGET;

/// The work for finding out whether divisors are a Gröbner basis, when that only decides on a note.
const ASIDE_BUDGET: u64 = 100 * EXACT_BUDGET;

/// The most standard monomials for which dense FGLM takes a lex basis back to degrevlex. Its memory
/// grows with their square.
const MOST_STANDARD_MONOMIALS: u32 = 4096;

/// A lex basis of lower degree is a fair start for any order.
const LEX_TAIL_DEGREE: u64 = 8;

/// Routes to an order that is not graded start at about a millisecond, so that a small input pays
/// little for a bad first guess.
const CONVERSION_TURNS: Turns = Turns {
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

/// The routes that need no algorithm but F4.
const F4_ALONE: [(Route, Share); 2] = [
    (Route::Direct, Share::WHOLE),
    (Route::Homogenised, Share::WHOLE),
];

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

/// These start where the exercise-sized attempt on every pair has ended.
const CRITERION_TURNS: Turns = Turns {
    budget: 4 * EXACT_BUDGET,
    growth: 4,
};

/// The fast engine confirms a large basis sooner, and the pairs refute one sooner.
const CRITERION: [(Judge, Share); 2] = [
    (Judge::Engine, Share::WHOLE),
    (Judge::Pairs, Share::DividedBy(4)),
];

#[derive(Clone, Copy)]
enum Opening {
    Buchberger,
    Degrevlex,
}

#[derive(Clone, Copy)]
enum Parameters {
    Direct,
    FromDegrevlex,
    AsVariables,
}

#[derive(Clone, Copy)]
enum Judge {
    Engine,
    Pairs,
}

/// The fastest arithmetic that is allowed.
enum Arithmetic<'a> {
    /// F4 with its vector kernels or, for a large prime, at least without swelling numbers.
    PrimeField,
    /// Many primes, for a probable result over ℚ.
    Modular,
    /// Over ℚ, for a result that must be proved.
    ExactRational,
    /// Over the prime field, with the generator as a variable.
    Extension(&'a Algebraic),
    Parametric(&'a Functions),
}

fn arithmetic(ring: &Ring, proof: Proof) -> Arithmetic<'_> {
    match ring.field().kind() {
        FieldKind::Word(_) | FieldKind::Big(_) => Arithmetic::PrimeField,
        FieldKind::Rationals => match proof {
            Proof::Optional => Arithmetic::Modular,
            Proof::Required => Arithmetic::ExactRational,
        },
        FieldKind::Extension(k) => Arithmetic::Extension(k),
        FieldKind::Functions(k) => Arithmetic::Parametric(k),
    }
}

/// The reduced basis of generators that a user gave. They may be a lex basis from before a change of
/// order, which is taken back by FGLM.
pub(crate) fn basis_of_given(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    let Some(lex) = as_lex_basis(ring, generators)? else {
        return reduced_basis(ring, generators, proof);
    };
    let lex_ring = lex[0].ring();
    let own = || {
        Basis::compute(lex_ring, Kind::Reduced, || {
            reduced_basis(lex_ring, &lex, proof)
        })
    };
    regraded_basis(ring, &lex, proof, own)
}

/// The generators under lex, if the ring's order is graded and they look like a basis there: no
/// leading monomial divides another, and some tail has a far higher degree than its leading term.
fn as_lex_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
    let generators = distinct_nonzero(generators);
    let is_high = |f: &Polynomial| f.degree() >= Some(LEX_TAIL_DEGREE);
    let is_parametric = ring.field().parameter_ring().is_some();
    if ring.comparator().grading().is_none() || is_parametric || !generators.iter().any(is_high) {
        return Ok(None);
    }
    // The polynomial in one variable says which end of the ring was least.
    let Some(least) = generators.iter().find_map(|f| {
        let degrees = f.degrees();
        let mut support = degrees.support();
        support
            .next()
            .filter(|_| support.next().is_none() && is_high(f))
    }) else {
        return Ok(None);
    };
    let mut sequence = ring.comparator().sequence().to_vec();
    if sequence[0] == least {
        sequence.reverse();
    }
    sequence.retain(|&x| x != least);
    sequence.push(least);
    let lex = all_moved_to(
        &generators,
        &ring.helper(0, vec![OrderBlock::Lex(sequence)])?,
    )?;
    let leads: Divisors = lex.iter().map(Polynomial::leading_monomial).collect();
    let is_minimal = leads.iter().all(|m| leads.dividing(m).count() == 1);
    let has_high_tail = |f: &Polynomial| f.degree() >= Some(2 * f.leading_monomial().degree() + 2);
    Ok((is_minimal && lex.iter().any(has_high_tail) && is_triangular(&lex)?).then_some(lex))
}

/// The reduced basis by the fastest route.
pub(crate) fn reduced_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    reduced_basis_then(ring, generators, proof, &Ok)
}

/// `finish` of the reduced basis. The modular route lifts only what `finish` leaves.
pub(crate) fn reduced_basis_then(
    ring: &Ring,
    generators: &[Polynomial],
    proof: Proof,
    finish: Finish<'_>,
) -> Result<Run> {
    let generators = &distinct_nonzero(generators);
    let finished = |run: Run| run.and_then(|basis, _| finish(basis));
    let exactly = || work::within_budget(EXACT_BUDGET, || by_pairs(ring, generators));
    work::quietly(|| {
        if !generators.is_empty() && generators.iter().all(Polynomial::is_pure_binomial) {
            return finished(binomial_basis(ring, generators)?);
        }
        match arithmetic(ring, proof) {
            Arithmetic::PrimeField => {
                let mut runs = f4::Runs::new(proof);
                let engine: Engine<'_> =
                    &mut |ring, f, series| runs.basis(ring, f, series).map(Some);
                let (run, _) = best_route(ring, generators, engine)?;
                finished(run)
            }
            Arithmetic::Parametric(k) => finished(parametric_basis(ring, k, generators, proof)?),
            Arithmetic::ExactRational | Arithmetic::Modular | Arithmetic::Extension(_)
                if let Some(run) = exactly()? =>
            {
                finished(run)
            }
            Arithmetic::Extension(k) => finished(extension_basis(ring, k, generators, proof)?),
            Arithmetic::ExactRational => finished(proved_basis(ring, generators)?),
            Arithmetic::Modular => modular_basis(ring, generators, 0, finish),
        }
    })
}

/// The reduced basis by Buchberger's algorithm, with a change of order if that is quicker.
fn by_pairs(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let engine: Engine<'_> =
        &mut |ring, f, _| buchberger::reduced_basis(ring, f, &Strategy::usual(ring)).map(Some);
    let (run, _) = best_route(ring, generators, engine)?;
    Ok(run)
}

/// The reduced basis, and the route that found it. `engine` must never give up.
fn best_route(ring: &Ring, generators: &[Polynomial], engine: Engine<'_>) -> Result<(Run, Route)> {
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

fn binomial_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    binomial::binomial_basis(ring, generators)?.and_then(|basis, caveats| {
        for f in generators {
            caveats.assume_leading_term(f)?;
        }
        Ok(basis)
    })
}

/// The probable reduced basis over ℚ, by the route that wins at the first prime.
fn modular_basis(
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
fn modular_basis_along(route: Route, ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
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

fn proved_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    proof::basis(ring, generators, &|ring, f, seed| {
        modular_basis(ring, f, seed, &Ok)
    })
}

/// A graded order stays as good as graded when the generator breaks its ties, since the minimal
/// polynomial bounds the generator's powers. So it needs no change of order.
fn extension_basis(
    ring: &Ring,
    k: &Algebraic,
    generators: &[Polynomial],
    proof: Proof,
) -> Result<Run> {
    let is_graded = ring.comparator().grading().is_some();
    algebraic::basis(ring, k, generators, |flat, f| match proof {
        Proof::Optional if is_graded => f4_basis(flat, f, proof),
        Proof::Optional | Proof::Required => reduced_basis(flat, f, proof),
    })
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
fn parametric_basis(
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

/// The reduced basis by F4 and nothing else. In an order that is not graded, the tails of its pivots
/// can lead to ever higher degrees. So past the size of an exercise it takes turns with F4 on the
/// homogenised ideal, where they cannot.
pub(super) fn basis_by_f4(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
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
fn f4_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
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

/// Whether the order is not graded, and the generators' own leading monomials leave few enough
/// standard monomials for FGLM. A lex basis with finitely many solutions is the usual case.
pub(crate) fn is_triangular(generators: &[Polynomial]) -> Result<bool> {
    let generators = distinct_nonzero(generators);
    let Some(ring) = generators.first().map(Polynomial::ring) else {
        return Ok(false);
    };
    if ring.comparator().grading().is_some() || !quotient::is_finite(ring, &generators) {
        return Ok(false);
    }
    let count = || {
        let series = HilbertSeries::new(ring.arity(), leading_monomials(&generators))?;
        Ok(series.dimension_and_degree().1)
    };
    let count = work::within_budget(EXACT_BUDGET, count)?;
    Ok(count.is_some_and(|count| count <= MOST_STANDARD_MONOMIALS.into()))
}

/// The reduced basis in `graded`, which differs from the ring of the generators in its order.
/// `own_basis` gives the reduced basis in theirs.
///
/// A lex basis is a very poor start for another order, since its degrees are so high. FGLM takes it
/// back instead.
pub(crate) fn regraded_basis(
    graded: &Ring,
    generators: &[Polynomial],
    proof: Proof,
    own_basis: impl FnOnce() -> Result<Qualified<Basis>>,
) -> Result<Run> {
    let afresh = || reduced_basis(graded, &all_moved_to(generators, graded)?, proof);
    if !is_triangular(generators)? {
        return afresh();
    }
    if let Some(run) = work::within_budget(EXACT_BUDGET, afresh)? {
        return Ok(run);
    }
    let (own, assumed) = own_basis()?.into_parts();
    let standard = quotient::standard_monomials(own.ring(), own.elements())?;
    let run = match arithmetic(graded, proof) {
        Arithmetic::Modular => {
            modular::repeated(graded, own.elements(), Algorithm::Fglm, &|image| {
                let target = graded.with_field(image.ring.field().clone())?;
                fglm::convert(&image.inputs, &standard, &target)
            })?
        }
        Arithmetic::PrimeField
        | Arithmetic::ExactRational
        | Arithmetic::Extension(_)
        | Arithmetic::Parametric(_) => {
            let elements = fglm::convert(own.elements(), &standard, graded)?;
            Run::new(elements, Algorithm::Fglm, Counts::default())
        }
    };
    run.and_then(|basis, caveats| {
        caveats.include(&assumed);
        Ok(basis)
    })
}

/// The reduced basis of the ideal of distinct points, whose coordinates come one after another.
pub(crate) fn basis_of_points(ring: &Ring, coordinates: &[Polynomial]) -> Result<Run> {
    let Arithmetic::Extension(k) = arithmetic(ring, Proof::Optional) else {
        return interpolating_basis(ring, coordinates, Layout::Constants);
    };
    algebraic::basis(ring, k, coordinates, |flat, inputs| {
        interpolating_basis(flat, inputs, Layout::Adjoined)
    })
}

/// A modular candidate is always checked, since that costs less than finding it.
fn interpolating_basis(ring: &Ring, inputs: &[Polynomial], layout: Layout) -> Result<Run> {
    let exact = || {
        let elements = points::basis(ring, inputs, layout)?;
        Ok(Run::new(elements, Algorithm::Points, Counts::default()))
    };
    if !matches!(arithmetic(ring, Proof::Optional), Arithmetic::Modular) {
        return exact();
    }
    if let Some(run) = work::within_budget(EXACT_BUDGET, exact)? {
        return Ok(run);
    }
    let at_prime = |image: &Image| points::basis(&image.ring, &image.inputs, layout);
    let mut run = modular::repeated(ring, inputs, Algorithm::Points, &at_prime)?;
    if !points::is_basis(ring, inputs, layout, run.elements.unqualified())? {
        return exact();
    }
    run.elements = Qualified::exact(run.elements.into_unqualified());
    Ok(run.followed_by(Algorithm::Verification))
}

/// Whether a system over ℚ is solved from its graded basis: if that is needed for a proof, comes by
/// FGLM, or is known or found as quickly as an exercise's.
pub(crate) fn solves_from_basis<T>(
    generators: &[Polynomial],
    proof: Proof,
    graded_basis: impl FnOnce() -> Result<T>,
) -> Result<bool> {
    let is_univariate = generators.iter().all(|f| f.ring().arity() == 1);
    Ok(is_univariate || is_triangular(generators)? || exactly(proof, graded_basis)?.is_some())
}

/// The result of a task, if a proof is required or it ends before a probable route would start.
pub(crate) fn exactly<T>(proof: Proof, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    match proof {
        Proof::Required => task().map(Some),
        Proof::Optional => work::attempt(EXACT_BUDGET, task),
    }
}

/// The probable solutions of a system over ℚ.
pub(crate) fn variety(
    ring: &Ring,
    generators: &[Polynomial],
) -> Result<Qualified<modular::Variety>> {
    let graded = ring.graded_helper(0)?;
    let generators = all_moved_to(&distinct_nonzero(generators), &graded)?;
    work::quietly(|| modular::variety(&graded, &generators))
}

/// The normal forms of `polynomials` by a Gröbner basis.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
    proof: Proof,
) -> Result<Qualified<Vec<Polynomial>>> {
    if polynomials.is_empty() || basis.is_empty() {
        return Ok(Qualified::exact(polynomials.to_vec()));
    }
    if basis.iter().all(|g| g.is_pure_binomial() && g.is_monic()) {
        return binomial::normal_forms(ring, basis, polynomials).map(Qualified::exact);
    }
    let by_division = || {
        Qualified::collect(|caveats| {
            let mut division = ListDivision::new(ring, basis, caveats)?;
            polynomials.iter().map(|f| division.remainder(f)).collect()
        })
    };
    match arithmetic(ring, proof) {
        Arithmetic::PrimeField => f4::normal_forms(ring, basis, polynomials),
        Arithmetic::ExactRational | Arithmetic::Parametric(_) => by_division(),
        Arithmetic::Extension(k) => {
            algebraic::normal_forms(ring, k, basis, polynomials, |flat, basis, f| {
                normal_forms(flat, basis, f, proof)
            })
        }
        Arithmetic::Modular => {
            if let Some(forms) = work::within_budget(EXACT_NORMAL_FORMS_BUDGET, by_division)? {
                return Ok(forms);
            }
            let inputs = [basis, polynomials].concat();
            let run = modular::repeated(ring, &inputs, Algorithm::F4, &|image| {
                let (basis, polynomials) = image.inputs.split_at(basis.len());
                f4::normal_forms(&image.ring, basis, polynomials)
            })?;
            Ok(run.elements)
        }
    }
}

/// The minimal involutive basis from the reduced one, which is far quicker than the involutive
/// algorithm: complete the leading monomials, and give each new m the polynomial m − NF(m).
pub(crate) fn involutive_basis(reduced: &Basis, division: &Division, proof: Proof) -> Result<Run> {
    let ring = reduced.ring();
    let run = reduced.resume().followed_by(Algorithm::Completion);
    run.and_then(|mut basis, caveats| {
        let known: FxHashSet<&[u32]> = basis.iter().map(Polynomial::leading_monomial).collect();
        let completed = involutive::completed_leading_monomials(ring, division, &basis)
            .map_err(|error| caveats.qualifying(error))?;
        let new: Vec<Polynomial> = completed
            .iter()
            .filter(|m| !known.contains(&m[..]))
            .map(|m| Polynomial::from_monomial(ring, m))
            .collect();
        let forms = normal_forms(ring, &basis, &new, proof)?.noted_in(caveats);
        for (m, form) in new.iter().zip(forms) {
            basis.push(m.sub(&form)?);
        }
        basis.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
        Ok(basis)
    })
}

/// Buchberger's criterion on nonzero polynomials: a pair whose S-polynomial leaves a remainder.
pub(crate) fn groebner_flaw(
    ring: &Ring,
    g: &[Polynomial],
    proof: Proof,
) -> Result<Qualified<Option<Flaw>>> {
    let mut test = PairTest::new(ring, g)?;
    if work::is_explaining() {
        return test.every_pair();
    }
    if let Some(verdict) = work::within_budget(EXACT_BUDGET, || test.every_pair())? {
        return Ok(verdict);
    }
    match arithmetic(ring, proof) {
        Arithmetic::ExactRational | Arithmetic::Parametric(_) => return test.deciding_pairs(),
        Arithmetic::PrimeField | Arithmetic::Modular | Arithmetic::Extension(_) => {}
    }
    let own: Divisors = g.iter().map(Polynomial::leading_monomial).collect();
    let is_covered = |f: &Polynomial| own.first_dividing(f.leading_monomial()).is_some();
    let mut turns = CRITERION_TURNS;
    turns.race(&CRITERION, |judge| match judge {
        Judge::Pairs => test.deciding_pairs().map(Some),
        Judge::Engine => {
            // The engine can show that there is no flaw. Only the pairs can name one.
            let basis = reduced_basis(ring, g, proof)?.elements;
            let is_basis = basis.unqualified().iter().all(is_covered);
            Ok(is_basis.then(|| basis.map(|_| None)))
        }
    })
}

/// As [`groebner_flaw`], or `None` if that is not found out quickly.
pub(crate) fn quick_groebner_flaw(
    ring: &Ring,
    g: &[Polynomial],
    proof: Proof,
) -> Result<Option<Qualified<Option<Flaw>>>> {
    work::quietly(|| work::within_budget(ASIDE_BUDGET, || groebner_flaw(ring, g, proof)))
}

/// What keeps distinct nonzero polynomials from being an involutive basis.
pub(crate) fn involutive_flaw(
    ring: &Ring,
    g: &[Polynomial],
    division: &Division,
    proof: Proof,
) -> Result<Qualified<Option<Flaw>>> {
    check::cone_flaw(ring, g, division)?.and_then(|flaw, caveats| match flaw {
        Some(flaw) => Ok(Some(flaw)),
        None => Ok(groebner_flaw(ring, g, proof)?.noted_in(caveats)),
    })
}
