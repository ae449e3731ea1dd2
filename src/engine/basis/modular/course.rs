//! The way to a reduced basis at the first prime, to be gone again with other coefficients.

use super::image::Image;
use super::learner::{Learner, Leg};
use super::lift::Outcome;
use super::rearrangement::Rearrangement;
use crate::engine::basis::conversion::{self, Route, fglm, quotient};
use crate::engine::basis::f4::trace::Trace;
use crate::engine::basis::reduce;
use crate::engine::linear::program::{Lists, Program, Recorder};
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::field::Coefficients;
use crate::engine::{Caveats, Monomial, Polynomial, Result, Ring, work};

pub(super) struct Course {
    /// The runs of F4. The first starts from the inputs.
    legs: Vec<Leg>,
    /// The basis that the last of them gave at the first prime.
    reached: Vec<Polynomial>,
    ending: Ending,
    /// The basis that was asked for, at the first prime.
    result: Vec<Polynomial>,
}

/// From the last run of F4 to the result. Each ending is right wherever that run is.
enum Ending {
    Rearrangement(Rearrangement),
    Fglm {
        convert: conversion::Convert,
        standard: Vec<Monomial>,
    },
    /// The homogenising variable is set to 1, and one matrix reduces the tails.
    Interreduction(Leg),
    /// The same, by division.
    Division,
}

impl Course {
    /// The course along a route that gave `result`, unless that needs no F4.
    pub(super) fn new(
        first: &Image,
        route: Route,
        mut learner: Learner<'_>,
        result: &[Polynomial],
    ) -> Result<Option<Self>> {
        let ring = &first.ring;
        let opening = match route {
            Route::Buchberger => return Ok(None),
            Route::Direct => ring.clone(),
            Route::Fglm | Route::Walk | Route::Homogenised => ring.graded_helper(0)?,
        };
        let mut legs = Vec::from_iter(learner.take(opening.order()));
        if route == Route::Homogenised {
            legs.extend(learner.take(conversion::homogenising_ring(ring)?.order()));
        }
        drop(learner);
        let Some(reached) = legs.last().map(|leg| leg.trace.basis()) else {
            return Ok(None);
        };
        let by_fglm = |convert| -> Result<Ending> {
            let standard = quotient::standard_monomials(&opening, &reached)?;
            Ok(Ending::Fglm { convert, standard })
        };
        let ending = match route {
            Route::Fglm => by_fglm(fglm::convert)?,
            Route::Walk => by_fglm(fglm::convert_by_walk)?,
            _ if legs.len() > 1 => dehomogenising(first, &reached)?,
            _ => Ending::Rearrangement(Rearrangement::by_leads(&reached, result, ring.arity())),
        };
        Ok(Some(Self {
            legs,
            reached,
            ending,
            result: result.to_vec(),
        }))
    }

    /// The basis at the second prime, if the witnesses followed every run there.
    pub(super) fn witnessed(&mut self, second: &Image) -> Result<Outcome> {
        match self
            .legs
            .last_mut()
            .and_then(|leg| leg.trace.witnessed.take())
        {
            Some(lists) => self.end(second, lists),
            None => Ok(None),
        }
    }

    /// The basis at another prime. It trusts that the rows which vanished at the first do so again.
    pub(super) fn replay(&self, image: &Image) -> Result<Outcome> {
        let mut lists = image.coefficients();
        for Leg { way_in, trace } in &self.legs {
            let Some(basis) = trace.replay_coefficients(image.k, way_in.apply(lists))? else {
                return Ok(None);
            };
            lists = basis;
        }
        self.end(image, lists)
    }

    /// The result from the coefficients that the last run of F4 reached.
    fn end(&self, image: &Image, lists: Lists) -> Result<Outcome> {
        let ring = &image.ring;
        let reached = |lists| -> Result<Vec<Polynomial>> {
            let source = self.reached.first().map_or(ring, Polynomial::ring);
            let source = source.with_field(ring.field().clone())?;
            Ok(with_coefficients(&source, &self.reached, lists))
        };
        Ok(match &self.ending {
            Ending::Rearrangement(way) => {
                Some(with_coefficients(ring, &self.result, way.apply(lists)))
            }
            Ending::Fglm { convert, standard } => {
                Some(convert(&reached(lists)?, standard, ring)?.into_unqualified())
            }
            Ending::Interreduction(Leg { way_in, trace }) => trace
                .replay_coefficients(image.k, way_in.apply(lists))?
                .map(|lists| with_coefficients(ring, &self.result, lists)),
            Ending::Division => {
                let basis = all_moved_to(&reached(lists)?, ring)?;
                Some(reduce::reduced(ring, &basis, &mut Caveats::default())?)
            }
        })
    }

    /// About the most work that [`Course::record`] takes. FGLM is counted for half-full vectors.
    pub(super) fn recording_work(&self) -> u64 {
        let ending = match &self.ending {
            Ending::Rearrangement(_) | Ending::Division => 0,
            Ending::Fglm { standard, .. } => (standard.len() as u64).saturating_pow(3) / 2,
            Ending::Interreduction(leg) => leg.trace.recording_work,
        };
        let legs = self.legs.iter().map(|leg| leg.trace.recording_work);
        legs.fold(ending, u64::saturating_add)
    }

    /// The course as a program from the coefficients of the inputs to those of the result, if it
    /// can be one.
    pub(super) fn record(&self, first: &Image) -> Result<Option<Program>> {
        let last_leg = match &self.ending {
            Ending::Division => return Ok(None),
            Ending::Interreduction(leg) => Some(leg),
            Ending::Rearrangement(_) | Ending::Fglm { .. } => None,
        };
        let (mut recorder, mut rows) = Recorder::new(first.k, first.coefficients());
        for Leg { way_in, trace } in self.legs.iter().chain(last_leg) {
            let generators = way_in.record(&mut recorder, &rows)?;
            let Some(basis) = trace.record(&mut recorder, &generators)? else {
                return Ok(None);
            };
            rows = basis;
        }
        let outputs = match &self.ending {
            Ending::Rearrangement(way) => Some(way.record(&mut recorder, &rows)?),
            Ending::Fglm { .. } => {
                conversion::recorded::record(&mut recorder, &self.reached, &rows, &self.result)?
            }
            Ending::Interreduction(_) | Ending::Division => Some(rows),
        };
        Ok(outputs.map(|outputs| recorder.finish(outputs)))
    }

    /// As [`Course::replay`] at up to sixteen primes, by the program of this course.
    pub(super) fn run(&self, program: &Program, images: &[Image]) -> Result<Vec<Outcome>> {
        let inputs = images.iter().map(|image| (image.k, image.coefficients()));
        let outputs = program.run(&Vec::from_iter(inputs))?;
        let basis = |(image, lists): (&Image, Option<Lists>)| {
            let lists = lists.filter(|lists| !lists.iter().any(|list| list.contains(&0)))?;
            Some(with_coefficients(&image.ring, &self.result, lists))
        };
        Ok(images.iter().zip(outputs).map(basis).collect())
    }
}

/// The ending that starts from the basis of a homogenised ideal.
fn dehomogenising(first: &Image, forms: &[Polynomial]) -> Result<Ending> {
    let ring = &first.ring;
    let minimal = conversion::minimal_dehomogenised(ring, forms)?;
    let by_matrix = || Trace::of_interreduction(ring, first.k, &minimal);
    let trace = work::attempt(conversion::interreduction_budget(&minimal), by_matrix)?;
    Ok(trace.map_or(Ending::Division, |trace| {
        let way_in = Rearrangement::by_leads(forms, &minimal, ring.arity());
        Ending::Interreduction(Leg { way_in, trace })
    }))
}

fn with_coefficients(ring: &Ring, models: &[Polynomial], lists: Lists) -> Vec<Polynomial> {
    let polynomial = |(model, list): (&Polynomial, Vec<i32>)| {
        Polynomial::from_parts(ring, model.storage().clone(), Coefficients::Word(list))
    };
    models.iter().zip(lists).map(polynomial).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::basis::conversion::Engine;
    use crate::engine::basis::method::Strategy;
    use crate::engine::basis::teaching::buchberger;
    use crate::engine::number::WordPrime;
    use crate::engine::polynomial::free_module::{FreeModule, PositionOrder};

    const LUCKY: [i32; 2] = [1_700_000_009, 1_700_000_021];

    /// The coefficients of the systems are units here, but much else vanishes by chance.
    const SMALL: [i32; 10] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    /// F4 in lex can run away even on these systems.
    const BUDGET: u64 = 200_000;

    const ROUTES: [Route; 4] = [Route::Direct, Route::Fglm, Route::Walk, Route::Homogenised];

    /// A sum of distinct terms of degree at most two.
    fn quadric(ring: &Ring, terms: usize, random: &mut fastrand::Rng) -> Polynomial {
        let mut monomials = ["1", "x", "y", "z", "x^2", "xy", "xz", "y^2", "yz", "z^2"];
        random.shuffle(&mut monomials);
        let term = |m| format!("({})*{m}", [1, -1, 2, -2, 3, 4][random.usize(..6)]);
        let terms: Vec<String> = monomials[..terms].iter().map(term).collect();
        ring.polynomial(&terms.join(" + ")).unwrap()
    }

    /// Ideals with finitely or infinitely many solutions, and modules. Each has a route.
    fn systems() -> impl Iterator<Item = (Vec<Polynomial>, Route)> {
        let mut random = fastrand::Rng::with_seed(8);
        (0..60).map(move |number| {
            let order = ["lex", "lex", "deglex"][number % 3];
            let ring: Ring = format!("QQ[x, y, z] {order}").parse().unwrap();
            if number % 5 > 0 {
                let count = [2, 3, 3, 3, 4][random.usize(..5)];
                let inputs = (0..count).map(|_| quadric(&ring, 4, &mut random));
                return (inputs.collect(), ROUTES[number % 4]);
            }
            let free = FreeModule::ring(&ring, vec![0, 1], PositionOrder::PositionFirst).unwrap();
            let vector = |_| {
                let entries = [2, 1].map(|terms| quadric(&ring, terms, &mut random));
                Polynomial::from_entries(&free, &entries).unwrap()
            };
            let route = [Route::Direct, Route::Homogenised][number % 2];
            ((0..3).map(vector).collect(), route)
        })
    }

    fn image(inputs: &[Polynomial], p: i32) -> Image {
        let image = Image::new(inputs[0].ring(), inputs, WordPrime::new(p));
        image.unwrap().unwrap()
    }

    /// The independent twin.
    fn by_buchberger(image: &Image) -> Vec<Polynomial> {
        let run = || buchberger::reduced_basis(&image.ring, &image.inputs, &Strategy::Sugar);
        let run = work::within_budget(1000 * BUDGET, run).unwrap();
        run.unwrap().elements.into_unqualified()
    }

    fn course(first: &Image, second: &Image, route: Route) -> Option<Course> {
        let mut learner = Learner::new(first, second);
        let learn: Engine<'_> = &mut |ring, f, series| learner.basis(ring, f, series).map(Some);
        let follow = || conversion::follow(route, &first.ring, &first.inputs, learn);
        let run = work::within_budget(BUDGET, follow).unwrap().flatten()?;
        Course::new(first, route, learner, run.elements.unqualified()).unwrap()
    }

    #[test]
    fn after_a_lucky_prime_every_way_gives_the_true_basis_or_none() {
        let mut refused = 0;
        let mut dehomogenised = 0;
        for (inputs, route) in systems() {
            let [first, second] = LUCKY.map(|p| image(&inputs, p));
            let Some(mut course) = course(&first, &second, route) else {
                continue;
            };
            let witnessed = course.witnessed(&second).unwrap();
            assert_eq!(witnessed, Some(by_buchberger(&second)));

            let primes = SMALL.into_iter().chain([32003, i32::MAX]);
            let images: Vec<Image> = primes.map(|p| image(&inputs, p)).collect();
            let program = course.record(&first).unwrap().unwrap();
            let mut ways = vec![course.run(&program, &images).unwrap()];
            let replays = |course: &Course| images.iter().map(|own| course.replay(own)).collect();
            ways.push(Result::unwrap(replays(&course)));
            if let Ending::Interreduction(_) = course.ending {
                dehomogenised += 1;
                course.ending = Ending::Division;
                ways.push(Result::unwrap(replays(&course)));
            }
            for (place, image) in images.iter().enumerate() {
                let expected = by_buchberger(image);
                for outcomes in &ways {
                    match &outcomes[place] {
                        Some(basis) => assert_eq!(*basis, expected, "{inputs:?} by {route:?}"),
                        None if image.k.modulus() < i32::MAX => refused += 1,
                        None => panic!("a lucky prime is refused for {inputs:?} by {route:?}"),
                    }
                }
            }
        }
        assert!(refused > 100 && dehomogenised > 3);
    }

    #[test]
    fn a_witness_never_follows_a_first_prime_that_lost_an_element() {
        let mut followed = 0;
        for (inputs, route) in systems() {
            let second = image(&inputs, LUCKY[0]);
            let expected = by_buchberger(&second);
            for p in SMALL {
                let course = course(&image(&inputs, p), &second, route);
                if let Some(basis) = course.and_then(|mut own| own.witnessed(&second).unwrap()) {
                    assert_eq!(basis, expected, "{inputs:?} by {route:?} from {p}");
                    followed += 1;
                }
            }
        }
        assert!(followed > 100);
    }

    /// The last generator is y times the first plus x times the second, but only modulo 7.
    #[test]
    fn a_witness_sees_the_row_that_a_replay_leaves_out() {
        for route in ROUTES {
            let ring: Ring = "QQ[x, y] lex".parse().unwrap();
            let inputs = ring.polynomials("x^2 - y, y^2 - 1, x^2y + xy^2 - y^2 + 6x");
            let [first, second] = [7, LUCKY[0]].map(|p| image(inputs.as_ref().unwrap(), p));
            let mut course = course(&first, &second, route).unwrap();
            assert_ne!(
                course.replay(&second).unwrap().unwrap(),
                by_buchberger(&second)
            );
            assert_eq!(course.witnessed(&second).unwrap(), None);
        }
    }
}
