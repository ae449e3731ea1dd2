//! Integer coefficients from their residues, a prime at a time.

use rustc_hash::FxHashMap;

use super::multivariate::Multivariate;
use crate::engine::number::{self, Integers, Rationals, WordPrime};
use crate::engine::{Exponents, Integer, Monomial, Result, work};

/// Coefficients are worth a trial once all are this many bits shorter than the modulus.
const MARGIN: usize = 6;

/// The prime fields that fit a word, largest first.
pub(crate) fn word_primes() -> impl Iterator<Item = WordPrime> {
    // The first is 2³¹ − 1, which most calls need alone, and which needs no test.
    let is_prime = |&n: &i32| n == i32::MAX || number::is_word_prime(n);
    (2..=i32::MAX).rev().filter(is_prime).map(WordPrime::new)
}

/// A divisor g of an integer polynomial, known modulo some primes.
pub(crate) struct Remaindering {
    arity: usize,
    modulus: Integer,
    /// The residues nearest to zero.
    coefficients: FxHashMap<Monomial, Integer>,
}

impl Remaindering {
    pub(crate) fn new(arity: usize) -> Self {
        Self {
            arity,
            modulus: Integer::ONE,
            coefficients: FxHashMap::default(),
        }
    }

    /// Takes in an image, scaled so that its leading coefficient is `lead`.
    pub(crate) fn include(
        &mut self,
        image: &Multivariate<WordPrime>,
        lead: &Integer,
    ) -> Result<()> {
        let k = image.ring();
        let (_, unit) = image.leading_term();
        let scale = k.product(k.integer(lead), k.inverse(*unit));
        let mut residues = FxHashMap::default();
        for (m, &c) in image.terms() {
            self.coefficients.entry(m.into()).or_default();
            residues.insert(m, k.product(c, scale));
        }
        let inverse = k.inverse(k.integer(&self.modulus));
        for (m, c) in &mut self.coefficients {
            work::spend(20 + number::word_count(&self.modulus))?;
            let residue = residues.get(&m[..]).copied().unwrap_or(0);
            let digit = k.product(k.centre(residue - k.integer(c)), inverse);
            *c += &self.modulus * digit;
        }
        self.modulus *= k.modulus();
        Ok(())
    }

    /// Whether further primes seem to be needless.
    pub(crate) fn seems_complete(&self) -> bool {
        let room = number::bits(&self.modulus);
        let mut coefficients = self.coefficients.values();
        coefficients.all(|c| number::bits(c) + MARGIN < room)
    }

    /// Whether the modulus is enough for any divisor of `f` whose leading coefficient divides that
    /// of `f`, by Mahler's bound. If the trial still fails, then some image was wrong.
    pub(crate) fn is_past_bound_for(&self, f: &Multivariate<Integers>) -> bool {
        let height = f.coefficients().iter().map(number::bits).max().unwrap_or(0);
        let length = f.coefficients().len().ilog2() as usize + 1;
        number::bits(&self.modulus) > height + length + f.degrees().degree() as usize + MARGIN
    }

    /// The polynomial so far, without its content.
    pub(crate) fn primitive_part(&self) -> Multivariate<Rationals> {
        let content = number::content(self.coefficients.values());
        let mut result = Multivariate::zero(&Rationals, self.arity);
        for (m, c) in &self.coefficients {
            result.push(m, number::rational(c / &content));
        }
        result
    }
}
