//! Rational coefficients from their residues.
//!
//! The coefficients of one polynomial have most of their denominator in common. Once it is known,
//! each further coefficient is an integer over it. That needs no Euclidean algorithm, and only half
//! as many primes.

use super::crt::Crt;
use super::integers::{abs, bits, gcd, word_count};
use super::rationals::{fraction, rational};
use crate::engine::{Integer, Rational, Result, work};

/// A fraction is believed when its numerator and denominator together are this many bits shorter
/// than the modulus. A wrong one slips through about once in 2³⁰, so callers check the result.
const MARGIN: usize = 40;

/// The coefficients whose images are `residues[prime][term]`, if `crt` has enough primes.
///
/// `hint` is a likely common denominator. On success it becomes the one that was found.
pub(crate) fn coefficients(
    crt: &Crt<'_>,
    residues: &[Vec<i32>],
    hint: &mut Integer,
) -> Result<Option<Vec<Rational>>> {
    let count = residues.first().map_or(0, Vec::len);
    // The last terms tend to be the hardest, so starting there finds a failure early.
    let falling: Vec<usize> = (0..count).rev().collect();
    if let Some(mut found) = in_turn(crt, residues, &falling, hint)? {
        found.reverse();
        return Ok(Some(found));
    }
    if !hint.is_one() {
        return Ok(None);
    }
    // In a minimal polynomial the denominators often build up from the leading term. Then each
    // brings only a short new factor, and fewer primes are enough.
    in_turn(crt, residues, &Vec::from_iter(0..count), hint)
}

/// The coefficients of these terms, each found with the denominators of those before it.
fn in_turn(
    crt: &Crt<'_>,
    residues: &[Vec<i32>],
    terms: &[usize],
    hint: &mut Integer,
) -> Result<Option<Vec<Rational>>> {
    let cost = word_count(crt.modulus()).pow(2) + 50;
    let mut found = Found::new(terms.len(), hint.clone());
    let mut weights = crt.weights(hint)?;
    for &term in terms {
        work::spend(cost)?;
        let residue = |prime: usize| residues[prime][term];
        let is_everywhere = |n: i32| residues.len() > 1 && residues.iter().all(|r| r[term] == n);
        if let Some(n) = [0, 1].into_iter().find(|&n| is_everywhere(n)) {
            found.push(rational(n))?;
            continue;
        }
        let scaled = crt.combine(&weights, residue);
        let is_first = term == terms[0];
        if !is_first && bits(&scaled) + MARGIN < bits(crt.modulus()) {
            found.numerators.push(scaled);
            continue;
        }
        let Some(new) = with_new_denominator(crt, &scaled, &found.denominator, residue)? else {
            return Ok(None);
        };
        let c = fraction(new.numerator, &new.denominator);
        // The first coefficient rids the hint of needless factors, which would lengthen every later
        // numerator.
        let denominator = if is_first {
            c.denom().clone()
        } else {
            new.denominator
        };
        found.push(c)?;
        weights = crt.weights(&denominator)?;
        found.denominator = denominator;
    }
    found.settle_numerators()?;
    *hint = found.denominator;
    Ok(Some(found.coefficients))
}

/// The coefficients found so far.
struct Found {
    coefficients: Vec<Rational>,
    /// Further coefficients, as numerators over `denominator` that have yet to be cancelled.
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Found {
    fn new(count: usize, denominator: Integer) -> Self {
        Self {
            coefficients: Vec::with_capacity(count),
            numerators: Vec::new(),
            denominator,
        }
    }

    fn push(&mut self, coefficient: Rational) -> Result<()> {
        self.settle_numerators()?;
        self.coefficients.push(coefficient);
        Ok(())
    }

    /// Puts the waiting numerators in lowest terms.
    fn settle_numerators(&mut self) -> Result<()> {
        let denominator = &self.denominator;
        if denominator.is_one() || self.numerators.len() < 2 {
            for n in self.numerators.drain(..) {
                self.coefficients.push(fraction(n, denominator));
            }
            return Ok(());
        }
        let cancellable = cancellable_part(denominator, &self.numerators)?;
        for n in self.numerators.drain(..) {
            let common = gcd(&(&n % &cancellable), &cancellable);
            self.coefficients.push(if common.is_one() {
                Rational::new_raw(n, denominator.clone())
            } else {
                Rational::new_raw(n / &common, denominator / common)
            });
        }
        Ok(())
    }
}

/// A divisor of `denominator` that holds its gcd with each numerator. It takes one large gcd, with
/// the product of the numerators, and is mostly small.
fn cancellable_part(denominator: &Integer, numerators: &[Integer]) -> Result<Integer> {
    // A gcd of two words costs no more than the product would.
    if word_count(denominator) <= 2 {
        return Ok(denominator.clone());
    }
    let mut product = Integer::ONE;
    for n in numerators {
        work::poll()?;
        product = product * n % denominator;
    }
    Ok(gcd(&product, denominator))
}

/// A fraction with a positive denominator, not always in lowest terms.
struct Quotient {
    numerator: Integer,
    denominator: Integer,
}

/// The fraction whose image modulo `modulus` is `x`, if one is short enough to be believed.
pub(crate) fn short_fraction(x: &Integer, modulus: &Integer) -> Result<Option<Rational>> {
    let quotient = maximal_quotient(x, modulus)?;
    Ok(quotient.map(|quotient| fraction(quotient.numerator, &quotient.denominator)))
}

/// A coefficient that is no integer over the `known` denominator. `scaled` is its image times
/// `known`, and `residue` gives its image at each prime.
fn with_new_denominator(
    crt: &Crt<'_>,
    scaled: &Integer,
    known: &Integer,
    residue: impl Fn(usize) -> i32,
) -> Result<Option<Quotient>> {
    if let Some(mut quotient) = maximal_quotient(scaled, crt.modulus())? {
        quotient.denominator *= known;
        return Ok(Some(quotient));
    }
    if known.is_one() {
        return Ok(None);
    }
    // The known denominator may have nothing to do with this coefficient.
    let unscaled = crt.combine(&crt.weights(&Integer::ONE)?, residue);
    maximal_quotient(&unscaled, crt.modulus())
}

/// The fraction that `x` stands for. It shows as a huge quotient in Euclid's algorithm (Monagan,
/// *Maximal quotient rational reconstruction*), so its two parts need not be of like size.
fn maximal_quotient(x: &Integer, modulus: &Integer) -> Result<Option<Quotient>> {
    // Two successive remainders and their cofactors. Throughout, r ≡ t·x.
    let mut r = [modulus.clone(), abs(x)];
    let mut t = [Integer::ZERO, x.signum()];
    while !r[1].is_zero() {
        work::spend(8 * word_count(modulus))?;
        if bits(&r[0]) > bits(&r[1]) + MARGIN {
            return Ok(Some(Quotient {
                numerator: &r[1] * t[1].signum(),
                denominator: abs(&t[1]),
            }));
        }
        let steps = lehmer_steps(&r).unwrap_or_else(|| {
            let quotient = &r[0] / &r[1];
            [[Integer::ZERO, Integer::ONE], [Integer::ONE, -quotient]]
        });
        r = steps.each_ref().map(|[a, b]| a * &r[0] + b * &r[1]);
        t = steps.each_ref().map(|[a, b]| a * &t[0] + b * &t[1]);
    }
    Ok(None)
}

/// The leading bits of a remainder that Lehmer's steps look at. Sums of them fit an `i128`.
const LEADING_BITS: usize = 124;

/// The most bits in an entry of the matrix of Lehmer's steps, so that it is one word.
const COFACTOR_BITS: usize = LEADING_BITS / 2;

/// The matrix of as many Euclidean steps as the leading bits of `r` decide, if they decide any. It
/// stops short of a huge quotient, which the caller has to see.
fn lehmer_steps(r: &[Integer; 2]) -> Option<[[Integer; 2]; 2]> {
    let shift = bits(&r[0]).saturating_sub(LEADING_BITS);
    let mut x = i128::try_from(&r[0] >> shift).ok()?;
    let mut y = i128::try_from(&r[1] >> shift).ok()?;
    let [[mut a, mut b], [mut c, mut d]] = [[1i128, 0], [0, 1]];
    // The true quotient lies between (x + a)/(y + c) and (x + b)/(y + d).
    while y + c > 0 && y + d > 0 {
        let q = (x + a) / (y + c);
        let is_huge = q >> (MARGIN - 1) != 0;
        if is_huge || (b - q * d).abs() >> COFACTOR_BITS != 0 {
            break;
        }
        let bounds_agree = (0..y + d).contains(&(x + b - q * (y + d)));
        if !bounds_agree {
            break;
        }
        (x, y) = (y, x - q * y);
        (a, c) = (c, a - q * c);
        (b, d) = (d, b - q * d);
    }
    (b != 0).then(|| [[a.into(), b.into()], [c.into(), d.into()]])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::number::{self, FieldArithmetic, WordPrime};

    #[test]
    fn lopsided_fractions_come_back_once_there_are_enough_primes() {
        let primes: Vec<WordPrime> = (1_700_000_001..)
            .step_by(2)
            .filter(|&n| number::is_word_prime(n))
            .take(75)
            .map(WordPrime::new)
            .collect();
        let power = |base: i32, exponent| Integer::from(base).pow(exponent);
        let expected = [
            number::rational(1),
            number::fraction(-power(5, 700), &power(6, 20)),
            number::fraction(power(2, 9), &power(6, 300)),
            number::fraction(power(7, 200), &power(6, 300)),
            number::fraction(power(3, 5) * 11, &power(6, 300)),
            number::fraction(3.into(), &power(10, 500)),
        ];
        let lift = |count: usize| {
            let residues: Vec<Vec<i32>> = primes[..count]
                .iter()
                .map(|k| expected.iter().map(|c| k.rational(c).unwrap()).collect())
                .collect();
            coefficients(
                &Crt::new(&primes[..count]).unwrap(),
                &residues,
                &mut power(13, 40),
            )
            .unwrap()
        };
        assert_eq!(lift(75).unwrap(), expected);
        assert!(lift(40).is_none());
    }

    /// Each of the last fractions alone would need twice as many primes.
    #[test]
    fn denominators_that_build_up_need_few_primes() {
        let primes = (1_700_000_001..)
            .step_by(2)
            .filter(|&n| number::is_word_prime(n));
        let primes: Vec<WordPrime> = primes.take(24).map(WordPrime::new).collect();
        let power = |base: i32, exponent| Integer::from(base).pow(exponent);
        let term = |k: usize| number::fraction(power(1009, k), &power(1013, k));
        let expected: Vec<Rational> = (0..60).map(term).collect();
        let image = |k: &WordPrime| expected.iter().map(|c| k.rational(c).unwrap()).collect();
        let residues: Vec<Vec<i32>> = primes.iter().map(image).collect();
        let found = coefficients(&Crt::new(&primes).unwrap(), &residues, &mut 1.into());
        assert_eq!(found.unwrap(), Some(expected));
    }
}
