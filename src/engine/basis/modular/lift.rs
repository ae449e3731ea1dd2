//! The loop over primes, for any computation that commutes with almost all of them.

use super::image::{Image, agrees};
use super::primes::Primes;
use super::reconstruction::Reconstruction;
use crate::engine::basis::run::{Algorithm, Run};
use crate::engine::number::WordPrime;
use crate::engine::polynomial::event::{self, Event};
use crate::engine::{Polynomial, Result, Ring, work};

/// Between two attempts at reconstruction, the number of primes grows by one part in this many.
/// That bounds the share of the primes that turn out to be needless.
const GROWTH_DIVISOR: usize = 12;

/// The computation at a later prime; `None` if it does not go as it did at the first.
pub(super) type Replay<'a> = Box<dyn Fn(&Image) -> Result<Option<Vec<Polynomial>>> + Sync + 'a>;

/// A computation at the first prime, and how to repeat it at others.
pub(super) struct Learnt<'a> {
    pub(super) run: Run,
    /// May trust what the first prime taught.
    pub(super) quick: Replay<'a>,
    /// Trusts nothing.
    pub(super) afresh: Replay<'a>,
}

/// The probable result in `ring` of a computation over ℚ on `inputs`, which may have another order.
/// `learn` runs it at a first prime.
pub(super) fn lift<'a>(
    ring: &Ring,
    inputs: &[Polynomial],
    mut primes: Primes,
    learn: &dyn Fn(&Image) -> Result<Option<Learnt<'a>>>,
) -> Result<Run> {
    loop {
        work::poll()?;
        let Some(first) = Image::new(ring, inputs, primes.draw())? else {
            continue;
        };
        event::emit(|| Ok(Event::Modulo(first.k.modulus())))?;
        let Some(Learnt { run, quick, afresh }) = learn(&first)? else {
            continue;
        };
        let attempt = Attempt {
            ring,
            inputs,
            models: run.elements.unqualified(),
        };
        let Some(elements) = attempt.candidate(first.k, &quick, &mut primes)? else {
            continue;
        };
        // The traces are large, and the full run needs the room.
        drop(quick);
        if attempt.is_confirmed(&elements, primes.draw(), &afresh)? {
            event::emit(|| Ok(Event::Lifted))?;
            return run.followed_by(Algorithm::Modular).and_then(|_, caveats| {
                caveats.probable = true;
                Ok(elements)
            });
        }
    }
}

/// A lift that starts from one first prime.
struct Attempt<'a> {
    ring: &'a Ring,
    inputs: &'a [Polynomial],
    /// The result at the first prime.
    models: &'a [Polynomial],
}

impl Attempt<'_> {
    /// The result at a prime, if it has the same monomials as at the first.
    fn at(&self, k: WordPrime, replay: &Replay<'_>) -> Result<Option<Vec<Polynomial>>> {
        let Some(image) = Image::new(self.ring, self.inputs, k)? else {
            return Ok(None);
        };
        Ok(replay(&image)?.filter(|result| {
            let mut pairs = result.iter().zip(self.models);
            result.len() == self.models.len() && pairs.all(|(f, g)| f.has_same_monomials(g))
        }))
    }

    /// Adds primes until the result can be rebuilt. `None` if so many disagree with the first that
    /// it is likely to be the unlucky one.
    fn candidate(
        &self,
        first: WordPrime,
        quick: &Replay<'_>,
        primes: &mut Primes,
    ) -> Result<Option<Vec<Polynomial>>> {
        let mut reconstruction = Reconstruction::new(self.ring, self.models);
        reconstruction.add(first, self.models);
        let mut dropped = 0;
        loop {
            if let Some(elements) = reconstruction.advance()? {
                return Ok(Some(elements));
            }
            let used = reconstruction.primes_used();
            if dropped >= 2 + used / 2 {
                return Ok(None);
            }
            let count = (used / GROWTH_DIVISOR)
                .max(1)
                .next_multiple_of(work::threads());
            let batch: Vec<WordPrime> = (0..count).map(|_| primes.draw()).collect();
            let results = work::parallel_map(batch.clone(), |k| self.at(k, quick))?;
            for (k, result) in batch.into_iter().zip(results) {
                match result {
                    Some(images) => reconstruction.add(k, &images),
                    None => dropped += 1,
                }
            }
        }
    }

    fn is_confirmed(
        &self,
        elements: &[Polynomial],
        fresh: WordPrime,
        afresh: &Replay<'_>,
    ) -> Result<bool> {
        let Some(expected) = work::quietly(|| self.at(fresh, afresh))? else {
            return Ok(false);
        };
        let pairs = elements.iter().zip(&expected).collect();
        let verdicts = work::parallel_map(pairs, |(f, image)| Ok(agrees(f, image, fresh)))?;
        Ok(!verdicts.contains(&false))
    }
}
