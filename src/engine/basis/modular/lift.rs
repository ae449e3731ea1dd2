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

/// The result at a later prime; `None` if it does not go as it did at the first.
pub(super) type Outcome = Option<Vec<Polynomial>>;

/// How a computation is repeated at later primes.
pub(super) trait Repeat: Sync {
    /// The result at a second prime, if learning has found it with the same monomials.
    fn take_second(&mut self) -> Option<(WordPrime, Vec<Polynomial>)> {
        None
    }

    /// A chance to get ready for many more primes, when `used` have not been enough.
    fn prepare(&mut self, _first: &Image, _used: usize) -> Result<()> {
        Ok(())
    }

    /// The most primes that [`Repeat::quickly`] takes at once.
    fn lanes(&self) -> usize {
        1
    }

    /// May trust what the first prime taught. There is at least one image.
    fn quickly(&self, images: &[Image]) -> Result<Vec<Outcome>>;

    /// Trusts nothing that only the first prime has shown.
    fn surely(self: Box<Self>, image: &Image) -> Result<Outcome>;
}

pub(super) type Replay<'a> = Box<dyn Fn(&Image) -> Result<Outcome> + Sync + 'a>;

/// A computation that is repeated one prime at a time.
pub(super) struct Replays<'a> {
    pub(super) quick: Replay<'a>,
    pub(super) afresh: Replay<'a>,
}

impl Repeat for Replays<'_> {
    fn quickly(&self, images: &[Image]) -> Result<Vec<Outcome>> {
        images.iter().map(&self.quick).collect()
    }

    fn surely(self: Box<Self>, image: &Image) -> Result<Outcome> {
        // The traces are large, and the full run needs the room.
        drop(self.quick);
        (self.afresh)(image)
    }
}

/// A computation at the first prime, and how to repeat it at others.
pub(super) struct Learnt<'a> {
    pub(super) run: Run,
    pub(super) repeat: Box<dyn Repeat + 'a>,
}

/// The probable result in `ring` of a computation over ℚ on `inputs`, which may have another order.
/// `learn` runs it at a first prime, and may draw others.
pub(super) fn lift<'a>(
    ring: &Ring,
    inputs: &[Polynomial],
    mut primes: Primes,
    learn: &dyn Fn(&Image, &mut Primes) -> Result<Option<Learnt<'a>>>,
) -> Result<Run> {
    loop {
        work::poll()?;
        let Some(first) = Image::new(ring, inputs, primes.draw())? else {
            continue;
        };
        event::emit(|| Ok(Event::Modulo(first.k.modulus())))?;
        let Some(Learnt { run, mut repeat }) = learn(&first, &mut primes)? else {
            continue;
        };
        let attempt = Attempt {
            ring,
            inputs,
            models: run.elements.unqualified(),
        };
        let Some(elements) = attempt.candidate(&first, &mut *repeat, &mut primes)? else {
            continue;
        };
        if attempt.is_confirmed(&elements, primes.draw(), repeat)? {
            event::emit(|| Ok(Event::Lifted))?;
            return run.followed_by(Algorithm::Modular).and_then(|_, caveats| {
                caveats.probable = true;
                Ok(elements)
            });
        }
    }
}

/// Whether the results at two primes have the same monomials.
pub(super) fn is_alike(result: &[Polynomial], models: &[Polynomial]) -> bool {
    let mut pairs = result.iter().zip(models);
    result.len() == models.len() && pairs.all(|(f, g)| f.has_same_monomials(g))
}

/// A lift that starts from one first prime.
struct Attempt<'a> {
    ring: &'a Ring,
    inputs: &'a [Polynomial],
    /// The result at the first prime.
    models: &'a [Polynomial],
}

impl Attempt<'_> {
    /// The results at those of the primes where they fit.
    fn at(
        &self,
        primes: &[WordPrime],
        repeat: &dyn Repeat,
    ) -> Result<Vec<(WordPrime, Vec<Polynomial>)>> {
        let mut images = Vec::new();
        for &k in primes {
            images.extend(Image::new(self.ring, self.inputs, k)?);
        }
        if images.is_empty() {
            return Ok(Vec::new());
        }
        let outcomes = images.iter().zip(repeat.quickly(&images)?);
        let results = outcomes.filter_map(|(image, outcome)| Some((image.k, outcome?)));
        Ok(results
            .filter(|(_, result)| is_alike(result, self.models))
            .collect())
    }

    /// Adds primes until the result can be rebuilt. `None` if so many disagree with the first that
    /// it is likely to be the unlucky one.
    fn candidate(
        &self,
        first: &Image,
        repeat: &mut dyn Repeat,
        primes: &mut Primes,
    ) -> Result<Option<Vec<Polynomial>>> {
        let mut reconstruction = Reconstruction::new(self.ring, self.models);
        reconstruction.add(first.k, self.models);
        if let Some((k, second)) = repeat.take_second() {
            reconstruction.add(k, &second);
        }
        let mut dropped = 0;
        loop {
            if let Some(elements) = reconstruction.advance()? {
                return Ok(Some(elements));
            }
            let used = reconstruction.primes_used();
            if dropped >= 2 + used / 2 {
                return Ok(None);
            }
            repeat.prepare(first, used)?;
            let lanes = repeat.lanes();
            let count = (used / GROWTH_DIVISOR)
                .max(1)
                .next_multiple_of(lanes * work::threads());
            let batch: Vec<WordPrime> = (0..count).map(|_| primes.draw()).collect();
            let repeat = &*repeat;
            let results =
                work::parallel_map(batch.chunks(lanes).collect(), |own| self.at(own, repeat))?;
            for (k, images) in results.into_iter().flatten() {
                reconstruction.add(k, &images);
            }
            dropped += used + count - reconstruction.primes_used();
        }
    }

    fn is_confirmed(
        &self,
        elements: &[Polynomial],
        fresh: WordPrime,
        repeat: Box<dyn Repeat + '_>,
    ) -> Result<bool> {
        let Some(image) = Image::new(self.ring, self.inputs, fresh)? else {
            return Ok(false);
        };
        let outcome = work::quietly(|| repeat.surely(&image))?;
        let Some(expected) = outcome.filter(|result| is_alike(result, self.models)) else {
            return Ok(false);
        };
        let pairs = elements.iter().zip(&expected).collect();
        let verdicts = work::parallel_map(pairs, |(f, image)| Ok(agrees(f, image, fresh)))?;
        Ok(!verdicts.contains(&false))
    }
}
