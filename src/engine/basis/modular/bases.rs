//! The computations that are lifted: reduced bases with their traces, and plain repetition.

use super::image::Image;
use super::lift::{Learnt, Replay, lift};
use super::primes::Primes;
use crate::engine::basis::conversion::{self, Engine, Route};
use crate::engine::basis::f4::Runs;
use crate::engine::basis::f4::trace::{Learner, Traces};
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::{Polynomial, Proof, Qualified, Result, Ring, work};

/// Turns a reduced basis into the polynomials that are wanted. It must work over any prime field,
/// and assume nothing of parameters.
pub(crate) type Finish<'a> = &'a (dyn Fn(Vec<Polynomial>) -> Result<Vec<Polynomial>> + Sync);

/// The reduced basis at the first prime by the engine given, and the route that found it.
pub(crate) type FirstRun<'a> = &'a dyn Fn(&Image, Engine<'_>) -> Result<Option<(Run, Route)>>;

/// The computation along a route at a later prime, by the trace for each order that has one.
fn replay(traces: Traces, route: Route, finish: Finish<'_>) -> Replay<'_> {
    Box::new(move |image| {
        let engine: Engine<'_> = &mut |ring, generators, series| {
            let Some(trace) = traces.in_order(ring.order()) else {
                return Runs::new(Proof::Optional)
                    .basis(ring, generators, series)
                    .map(Some);
            };
            let elements = trace
                .replay(ring, image.k, generators)?
                .map(Qualified::exact);
            Ok(elements.map(|elements| Run::new(elements, Algorithm::F4, Counts::default())))
        };
        let run = conversion::follow(route, &image.ring, &image.inputs, engine)?;
        // The lift as a whole is probable, whatever each image rests on.
        run.map(|run| finish(run.elements.into_unqualified()))
            .transpose()
    })
}

/// `finish` of the probable reduced basis over ℚ. It is applied at each prime, so only its result
/// is lifted.
pub(crate) fn reduced_basis(
    ring: &Ring,
    generators: &[Polynomial],
    primes: Primes,
    first_run: FirstRun<'_>,
    finish: Finish<'_>,
) -> Result<Run> {
    lift(ring, generators, primes, &|first| {
        let mut learner = Learner::new(first.k);
        let learn: Engine<'_> = &mut |ring, f, series| learner.basis(ring, f, series).map(Some);
        let Some((run, route)) = first_run(first, learn)? else {
            return Ok(None);
        };
        Ok(Some(Learnt {
            run: run.and_then(|basis, _| finish(basis))?,
            quick: replay(learner.into_traces(), route, finish),
            afresh: replay(Traces::default(), route, finish),
        }))
    })
}

/// The probable result over ℚ of a computation that is simply run again at each prime.
pub(crate) fn repeated(
    ring: &Ring,
    inputs: &[Polynomial],
    algorithm: Algorithm,
    compute: &(dyn Fn(&Image) -> Result<Qualified<Vec<Polynomial>>> + Sync),
) -> Result<Run> {
    let replay =
        || -> Replay<'_> { Box::new(|image| Ok(Some(compute(image)?.into_unqualified()))) };
    let learn = |first: &Image| {
        Ok(Some(Learnt {
            run: Run::new(compute(first)?, algorithm.clone(), Counts::default()),
            quick: replay(),
            afresh: replay(),
        }))
    };
    work::quietly(|| lift(ring, inputs, Primes::seeded(inputs, 0), &learn))
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    const P: i32 = 1_700_000_009;
    const Q: i32 = 1_700_000_021;
    const LUCKY: i32 = 2_147_483_647;

    /// The basis that is lifted when these primes come first, and each first prime that was tried.
    fn lifted(generators: &str, chosen: &[i32]) -> (String, Vec<i32>) {
        let ring: Ring = "QQ[x, y]".parse().unwrap();
        let first_primes = RefCell::new(Vec::new());
        let first_run: FirstRun<'_> = &|first, engine| {
            first_primes.borrow_mut().push(first.k.modulus());
            Ok(engine(&first.ring, &first.inputs, None)?.map(|run| (run, Route::Direct)))
        };
        let generators = ring.polynomials(generators).unwrap();
        let primes = Primes::starting_with(chosen);
        let run = reduced_basis(&ring, &generators, primes, first_run, &Ok).unwrap();
        let (basis, caveats) = run.elements.into_parts();
        assert!(caveats.is_probable());
        (format!("{basis:?}"), first_primes.into_inner())
    }

    /// The difference of the generators is PQ, so the ideal is the whole ring. Modulo P the second
    /// generator vanishes, and a replay of that trace would lose it at every other prime too.
    #[test]
    fn a_first_prime_that_loses_an_element_is_found_out() {
        let generators = format!("x + y + 1, x + y + 1 + {P}*{Q}");
        let (basis, first_primes) = lifted(&generators, &[P]);
        assert_eq!(basis, "[1]");
        assert!(first_primes.len() == 2 && first_primes[0] == P);
    }

    /// The difference of the generators is PQ·y − 1, whose leading term P and Q both lose.
    #[test]
    fn unlucky_primes_after_a_lucky_first_one_are_dropped() {
        let generators = format!("x + y + 2, x + (1 + {P}*{Q})*y + 1");
        let n = i64::from(P) * i64::from(Q);
        let expected = format!("[y - 1/{n}, x + {}/{n}]", 2 * n + 1);
        assert_eq!(
            lifted(&generators, &[LUCKY, P]),
            (expected.clone(), vec![LUCKY])
        );

        let (basis, first_primes) = lifted(&generators, &[P, Q]);
        assert_eq!(basis, expected);
        assert!(first_primes.len() > 1);
    }

    #[test]
    fn a_prime_that_divides_a_coefficient_is_passed_over() {
        let generators = format!("x - 1/{P}, {Q}*y - 1");
        let expected = format!("[y - 1/{Q}, x - 1/{P}]");
        assert_eq!(lifted(&generators, &[P, Q, LUCKY]), (expected, vec![LUCKY]));
    }
}
