//! Polynomials over ℚ from their images modulo many primes.
//!
//! The primes are drawn at random, seeded by the input, so no choice of coefficients makes them unlucky on purpose.
//! The first fixes which terms the result has. A prime that disagrees is dropped; if many do, or if the result fails
//! at a fresh prime in a run that trusts nothing from the first, everything starts again.

use crate::engine::number::reconstruct;

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashSet, FxHasher};

use super::Run;
use crate::engine::linear::kernel::DEEP_PRIMES;
use crate::engine::number::crt::Crt;
use crate::engine::number::{Rationals, WordPrime, is_word_prime};
use crate::engine::polynomial::event::{Event, Progress};
use crate::engine::polynomial::field::{Coefficients, Field, FieldKind};
use crate::engine::{Integer, Polynomial, Result, Ring, work};

/// The input modulo one prime.
pub(crate) struct Image {
    pub(crate) k: WordPrime,
    pub(crate) ring: Ring,
    pub(crate) inputs: Vec<Polynomial>,
}

/// The computation at a later prime; `None` if it does not go as it did at the first.
pub(crate) type Replay<'a> = Box<dyn Fn(&Image) -> Result<Option<Vec<Polynomial>>> + Sync + 'a>;

/// A computation at the first prime, and how to repeat it at others.
pub(crate) struct Learnt<'a> {
    pub(crate) run: Run,
    /// May trust what the first prime taught.
    pub(crate) quick: Replay<'a>,
    /// Trusts nothing.
    pub(crate) afresh: Replay<'a>,
}

struct Primes {
    random: fastrand::Rng,
    drawn: FxHashSet<i32>,
}

impl Primes {
    fn draw(&mut self) -> WordPrime {
        loop {
            let candidate = self.random.i32(3 << 29..DEEP_PRIMES) | 1;
            if is_word_prime(candidate) && self.drawn.insert(candidate) {
                return WordPrime::new(candidate);
            }
        }
    }
}

/// The coefficients of `f` modulo a prime, unless it divides a numerator or a denominator.
fn residues(f: &Polynomial, k: WordPrime) -> Option<Vec<i32>> {
    let mut last = (&Integer::ONE, 1);
    let residue = |c: &'_ crate::engine::Rational, inverse| {
        Some(k.product(k.integer(c.numer()), inverse)).filter(|&c| c != 0)
    };
    f.elements(&Rationals)
        .iter()
        .map(|c| {
            if c.denom() != last.0 {
                last = (
                    c.denom(),
                    k.inverse(Some(k.integer(c.denom())).filter(|&d| d != 0)?),
                );
            }
            residue(c, last.1)
        })
        .collect()
}

fn image(ring: &Ring, inputs: &[Polynomial], k: WordPrime) -> Result<Option<Image>> {
    let ring = inputs
        .first()
        .map_or(ring, Polynomial::ring)
        .with_field(Field(FieldKind::Word(k)))?;
    let reduce = |f: &Polynomial| {
        Some(Polynomial::from_parts(
            &ring,
            f.storage().clone(),
            Coefficients::Word(residues(f, k)?),
        ))
    };
    Ok(inputs
        .iter()
        .map(reduce)
        .collect::<Option<_>>()
        .map(|inputs| Image {
            k,
            ring: ring.clone(),
            inputs,
        }))
}

/// The result in `ring` of a computation over ℚ on `inputs`, which may have another order. `learn` runs it at a first
/// prime and says how to run it again.
pub(crate) fn lift<'a>(
    ring: &Ring,
    inputs: &[Polynomial],
    seed: u64,
    learn: impl Fn(&Image) -> Result<Option<Learnt<'a>>>,
) -> Result<Run> {
    let mut hasher = FxHasher::default();
    (inputs, seed).hash(&mut hasher);
    let mut primes = Primes {
        random: fastrand::Rng::with_seed(hasher.finish()),
        drawn: FxHashSet::default(),
    };
    work::rest_on_chance();
    loop {
        work::poll()?;
        let Some(first) = image(ring, inputs, primes.draw())? else {
            continue;
        };
        work::emit(|| Ok(Event::Modulo(first.k.modulus())))?;
        let Some(Learnt { run, quick, afresh }) = learn(&first)? else {
            continue;
        };
        let at = |k: WordPrime, replay: &Replay<'_>| {
            let result = image(ring, inputs, k)?
                .map(|image| replay(&image))
                .transpose()?
                .flatten();
            let fits = |f: &Vec<Polynomial>| {
                f.len() == run.elements.len()
                    && f.iter()
                        .zip(&run.elements)
                        .all(|(f, g)| f.has_same_monomials(g))
            };
            Ok(result.filter(fits))
        };
        let mut lifting = Lifting::new(ring, &run.elements);
        lifting.add(first.k, &run.elements);
        let mut dropped = 0;
        while !lifting.advance()? && dropped < 2 + lifting.primes.len() / 2 {
            let count = (lifting.primes.len() / 12)
                .max(1)
                .next_multiple_of(work::threads());
            let batch: Vec<WordPrime> = (0..count).map(|_| primes.draw()).collect();
            for (k, result) in batch
                .clone()
                .into_iter()
                .zip(work::parallel_map(batch, |k| at(k, &quick))?)
            {
                match result {
                    Some(polynomials) => lifting.add(k, &polynomials),
                    None => dropped += 1,
                }
            }
        }
        let Some(elements) = lifting
            .lifted
            .into_iter()
            .collect::<Option<Vec<Polynomial>>>()
        else {
            continue;
        };
        // The traces are large, and the full run needs the room.
        drop(quick);
        let fresh = primes.draw();
        if let Some(expected) = work::quietly(|| at(fresh, &afresh))?
            && !work::parallel_map(elements.iter().zip(&expected).collect(), |(f, g)| {
                Ok(agrees(f, g, fresh))
            })?
            .contains(&false)
        {
            work::emit(|| Ok(Event::Lifted))?;
            return Ok(run.clone().then("modular", elements));
        }
    }
}

fn agrees(f: &Polynomial, image: &Polynomial, k: WordPrime) -> bool {
    let mut pairs = f.elements(&Rationals).iter().zip(image.elements(&k));
    pairs.all(|(c, &residue)| k.integer(c.numer()) == k.product(k.integer(c.denom()), residue))
}

/// The images so far, and the polynomials that they already determine.
struct Lifting<'a> {
    ring: &'a Ring,
    models: &'a [Polynomial],
    primes: Vec<WordPrime>,
    /// By polynomial, its coefficients at one prime after another; emptied once it is lifted.
    residues: Vec<Vec<Vec<i32>>>,
    lifted: Vec<Option<Polynomial>>,
    /// The denominator of the last polynomial lifted, most of which the next is likely to have.
    hint: Integer,
}

impl<'a> Lifting<'a> {
    fn new(ring: &'a Ring, models: &'a [Polynomial]) -> Self {
        let residues = vec![Vec::new(); models.len()];
        let lifted = vec![None; models.len()];
        Self {
            ring,
            models,
            primes: Vec::new(),
            residues,
            lifted,
            hint: Integer::ONE,
        }
    }

    fn add(&mut self, k: WordPrime, images: &[Polynomial]) {
        self.primes.push(k);
        for (i, f) in images
            .iter()
            .enumerate()
            .filter(|&(i, _)| self.lifted[i].is_none())
        {
            self.residues[i].push(f.elements(&k).to_vec());
        }
    }

    /// Lifts polynomials in turn until one needs more primes. True once all are lifted.
    fn advance(&mut self) -> Result<bool> {
        let crt = Crt::new(&self.primes)?;
        let waiting: Vec<usize> = (0..self.models.len())
            .filter(|&i| self.lifted[i].is_none())
            .collect();
        let mut rest = &waiting[..];
        let mut share = 1;
        while !rest.is_empty() {
            work::report(Progress::Primes {
                used: self.primes.len(),
                lifted: self.models.len() - rest.len(),
                of: self.models.len(),
            });
            // A single probe goes first, since most attempts fail.
            let (round, later) = rest.split_at(rest.len().min(if share == 1 {
                1
            } else {
                share * work::threads()
            }));
            let outcomes = work::parallel_map(
                round
                    .chunks(round.len().div_ceil(work::threads()))
                    .collect(),
                |chunk| {
                    let mut hint = self.hint.clone();
                    let mut done = Vec::new();
                    for &i in chunk {
                        let Some(coefficients) =
                            reconstruct::coefficients(&crt, &self.residues[i], &mut hint)?
                        else {
                            break;
                        };
                        done.push((
                            i,
                            Polynomial::from_parts(
                                self.ring,
                                self.models[i].storage().clone(),
                                Coefficients::Rational(coefficients),
                            ),
                        ));
                    }
                    Ok((done, hint))
                },
            )?;
            for (done, hint) in outcomes.into_iter().filter(|outcome| !outcome.0.is_empty()) {
                self.hint = hint;
                for (i, f) in done {
                    self.lifted[i] = Some(f);
                    self.residues[i] = Vec::new();
                }
            }
            if round.iter().any(|&i| self.lifted[i].is_none()) {
                return Ok(false);
            }
            rest = later;
            share = (2 * share).min(16);
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::basis::Counts;
    use crate::engine::{Order, number};

    /// The first prime loses a term, and its replay keeps that loss, as a trace from an unlucky prime would.
    #[test]
    fn an_unlucky_first_prime_is_found_out() {
        let ring = Ring::new(Field::rationals(), ["x"], Order::lex()).unwrap();
        let c = number::fraction(Integer::from(3).pow(200), &Integer::from(7).pow(90));
        let f = Polynomial::variable(&ring, 0)
            .add(&Polynomial::constant(&ring, &c).unwrap())
            .unwrap();
        let is_first = std::cell::Cell::new(true);
        let run = lift(&ring, std::slice::from_ref(&f), 0, |first| {
            let is_unlucky = is_first.replace(false);
            let compute = move |image: &Image, trusts| {
                vec![if trusts && is_unlucky {
                    image.inputs[0].leading_term()
                } else {
                    image.inputs[0].clone()
                }]
            };
            Ok(Some(Learnt {
                run: Run::new(compute(first, true), "test", Counts::default()),
                quick: Box::new(move |image| Ok(Some(compute(image, true)))),
                afresh: Box::new(move |image| Ok(Some(compute(image, false)))),
            }))
        });
        assert_eq!(run.unwrap().elements, [f]);
    }
}
