//! The computations that are lifted: reduced bases with their traces, and plain repetition.

use std::sync::OnceLock;

use super::course::Course;
use super::image::Image;
use super::learner::Learner;
use super::lift::{Learnt, Outcome, Repeat, Replay, Replays, is_alike, lift};
use super::primes::Primes;
use crate::engine::basis::conversion::{self, Engine, Route};
use crate::engine::basis::f4::Runs;
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::linear::kernel::LANES;
use crate::engine::linear::program::Program;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::{Polynomial, Proof, Qualified, Result, Ring, work};

/// Even the shortest program and its first run take as long as about this many replays.
const FEWEST_PRIMES_FOR_A_PROGRAM: usize = 4;

/// A program is recorded once the replays have taken this many times the work of that.
const RECORDINGS_REPLAYED: u64 = 2;

/// A run takes about the work of its recording and serves sixteen primes, so a longer one would
/// gain little.
const MOST_REPLAYS_FOR_A_PROGRAM: u64 = 10;

/// The most that a run may hold at a time, which take 16 MB.
const MOST_COEFFICIENTS: usize = 1 << 18;

/// Turns a reduced basis into the polynomials that are wanted. It must work over any prime field,
/// and assume nothing of parameters.
pub(crate) type Finish<'a> = &'a (dyn Fn(Vec<Polynomial>) -> Result<Vec<Polynomial>> + Sync);

/// The reduced basis at the first prime by the engine given, and the route that found it.
pub(crate) type FirstRun<'a> = &'a dyn Fn(&Image, Engine<'_>) -> Result<Option<(Run, Route)>>;

/// The computation along a route at a later prime, with nothing learnt.
fn in_full(image: &Image, route: Route) -> Result<Option<Vec<Polynomial>>> {
    let mut runs = Runs::new(Proof::Optional);
    let engine: Engine<'_> = &mut |ring, f, series| runs.basis(ring, f, series).map(Some);
    let run = conversion::follow(route, &image.ring, &image.inputs, engine)?;
    // The lift as a whole is probable, whatever each image rests on.
    Ok(run.map(|run| run.elements.into_unqualified()))
}

/// A route that won at the first prime.
struct Traced<'a> {
    route: Route,
    course: Option<Course>,
    /// The work of a replay, once one has succeeded.
    replay_work: OnceLock<u64>,
    /// Present once recording has been tried.
    program: Option<Option<Program>>,
    /// The result at the second prime, until the lift takes it.
    second: Option<(WordPrime, Vec<Polynomial>)>,
    /// Whether the course has been tested at the second prime.
    is_witnessed: bool,
    finish: Finish<'a>,
}

impl Traced<'_> {
    fn program(&self) -> Option<&Program> {
        self.program.as_ref()?.as_ref()
    }

    fn finished(&self, basis: Option<Vec<Polynomial>>) -> Result<Outcome> {
        basis.map(self.finish).transpose()
    }
}

impl Repeat for Traced<'_> {
    fn take_second(&mut self) -> Option<(WordPrime, Vec<Polynomial>)> {
        self.second.take()
    }

    /// The primes still to come are likely to be as many as were used. So a program is recorded
    /// once the replays so far have cost more than that will.
    fn prepare(&mut self, first: &Image, used: usize) -> Result<()> {
        let Some(course) = &self.course else {
            return Ok(());
        };
        if self.program.is_none()
            && let Some(&replay) = self.replay_work.get()
            && used >= FEWEST_PRIMES_FOR_A_PROGRAM
            && replay.saturating_mul(used as u64) / RECORDINGS_REPLAYED >= course.recording_work()
        {
            let budget = replay.saturating_mul(MOST_REPLAYS_FOR_A_PROGRAM);
            let program = work::uncounted(|| work::attempt(budget, || course.record(first)))?;
            let program = program.flatten();
            let program = program.filter(|own| own.most_coefficients() <= MOST_COEFFICIENTS);
            self.program = Some(program);
        }
        Ok(())
    }

    fn lanes(&self) -> usize {
        if self.program().is_some() { LANES } else { 1 }
    }

    fn quickly(&self, images: &[Image]) -> Result<Vec<Outcome>> {
        let bases = match (&self.course, self.program()) {
            (Some(course), Some(program)) => course.run(program, images)?,
            (Some(course), None) => {
                let (basis, units) = work::measured(|| course.replay(&images[0]))?;
                if basis.is_some() {
                    self.replay_work.get_or_init(|| units);
                }
                vec![basis]
            }
            (None, _) => vec![in_full(&images[0], self.route)?],
        };
        bases
            .into_iter()
            .map(|basis| self.finished(basis))
            .collect()
    }

    fn surely(self: Box<Self>, image: &Image) -> Result<Outcome> {
        let Self { route, finish, .. } = *self;
        if let Some(course) = self.course.as_ref().filter(|_| self.is_witnessed)
            && let Some(basis) = course.replay(image)?
        {
            return finish(basis).map(Some);
        }
        // The traces are large, and the full run needs the room.
        drop(self);
        in_full(image, route)?.map(finish).transpose()
    }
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
    let generators = &distinct_nonzero(generators);
    lift(ring, generators, primes, &|first, primes| {
        let second = Image::new(ring, generators, primes.draw())?;
        let are_distinct = distinct_nonzero(&first.inputs).len() == generators.len();
        let Some(second) = second.filter(|_| are_distinct) else {
            return Ok(None);
        };
        let mut learner = Learner::new(first, &second);
        let learn: Engine<'_> = &mut |ring, f, series| learner.basis(ring, f, series).map(Some);
        let Some((run, route)) = first_run(first, learn)? else {
            return Ok(None);
        };
        let basis = run.elements.unqualified();
        let mut course = Course::new(first, route, learner, basis)?;
        let witnessed = match &mut course {
            Some(course) => course.witnessed(&second)?,
            None => None,
        };
        let run = run.and_then(|basis, _| finish(basis))?;
        let witnessed = witnessed.map(finish).transpose()?;
        let witnessed = witnessed.filter(|result| is_alike(result, run.elements.unqualified()));
        let repeat = Box::new(Traced {
            route,
            course,
            replay_work: OnceLock::new(),
            program: None,
            is_witnessed: witnessed.is_some(),
            second: witnessed.map(|result| (second.k, result)),
            finish,
        });
        Ok(Some(Learnt { run, repeat }))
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
    let learn = |first: &Image, _: &mut Primes| {
        Ok(Some(Learnt {
            run: Run::new(compute(first)?, algorithm.clone(), Counts::default()),
            repeat: Box::new(Replays {
                quick: replay(),
                afresh: replay(),
            }),
        }))
    };
    work::quietly(|| lift(ring, inputs, Primes::seeded(inputs, 0), &learn))
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::engine::number::is_word_prime;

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

    /// The generators combine to PQ, so the ideal is the whole ring. Modulo P the second
    /// generator vanishes, and a replay of that trace would lose it at every other prime too.
    #[test]
    fn a_first_prime_that_loses_an_element_is_found_out() {
        let generators = format!("x + y + 1, 2x + 2y + 2 + {P}*{Q}");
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
    fn generators_may_coincide_over_the_rationals_or_at_the_first_prime() {
        assert_eq!(lifted("x - 2, x - 2, 0, y", &[]).0, "[y, x - 2]");
        assert_eq!(lifted(&format!("x + 1, x + 1 + {P}"), &[P]).0, "[1]");
    }

    /// The result takes dozens of primes, so a program runs, and P is among its lanes.
    #[test]
    fn a_program_drops_the_lane_of_an_unlucky_prime() {
        let ring: Ring = "QQ[x, y]".parse().unwrap();
        let generators = format!("x + y + 3^500, x + (1 + {P})*y + 1");
        let expected = format!("y + (1 - 3^500)/{P}, x + 3^500 - (1 - 3^500)/{P}");
        let expected = format!("{:?}", ring.polynomials(&expected).unwrap());
        let mut chosen: Vec<i32> = (Q + 1..).filter(|&n| is_word_prime(n)).take(12).collect();
        chosen.push(P);
        assert_eq!(lifted(&generators, &chosen), (expected, vec![chosen[0]]));
    }

    #[test]
    fn a_prime_that_divides_a_coefficient_is_passed_over() {
        let generators = format!("x - 1/{P}, {Q}*y - 1");
        let expected = format!("[y - 1/{Q}, x - 1/{P}]");
        assert_eq!(lifted(&generators, &[P, Q, LUCKY]), (expected, vec![LUCKY]));
    }
}
