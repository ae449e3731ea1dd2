//! Rational coefficients from their residues.
//!
//! The coefficients of one polynomial have most of their denominator in common. Once it is known, each further one is
//! a small integer times it, and needs no Euclidean algorithm and only half as many primes.

use super::crt::Crt;
use crate::engine::{Integer, Rational, Result, number, work};

/// A fraction is believed when numerator and denominator together are this many bits shorter than the modulus. A wrong
/// one slips through about once in 2³⁰, and then fails at the fresh prime.
const MARGIN: usize = 40;

/// The coefficients whose images at the primes of `crt` are `residues`, if there are enough primes. `hint` is a likely
/// denominator, and becomes this polynomial's.
pub(crate) fn coefficients(
    crt: &Crt<'_>,
    residues: &[Vec<i32>],
    hint: &mut Integer,
) -> Result<Option<Vec<Rational>>> {
    let count = residues.first().map_or(0, Vec::len);
    let cost = number::words(crt.modulus()).len().pow(2) + 50;
    let mut result = Vec::with_capacity(count);
    let mut numerators = Vec::new();
    let mut denominator = hint.clone();
    let mut weights = crt.weights(hint)?;
    // The last terms tend to be the hardest, so starting there finds a failure early.
    for term in (0..count).rev() {
        work::spend(cost)?;
        let residue = |prime: usize| residues[prime][term];
        if (0..residues.len()).all(|prime| residue(prime) == 1) && residues.len() > 1 {
            result.extend(in_lowest_terms(
                std::mem::take(&mut numerators),
                &denominator,
            )?);
            result.push(number::rational(1));
            continue;
        }
        let scaled = crt.combine(&weights, residue);
        let is_first = term + 1 == count;
        if !is_first && number::bits(&scaled) + MARGIN < number::bits(crt.modulus()) {
            numerators.push(scaled);
            continue;
        }
        result.extend(in_lowest_terms(
            std::mem::take(&mut numerators),
            &denominator,
        )?);
        let (numerator, whole) = match fraction(&scaled, crt.modulus())? {
            Some((numerator, extra)) => (numerator, extra * &denominator),
            None if denominator.is_one() => return Ok(None),
            None => match fraction(
                &crt.combine(&crt.weights(&Integer::ONE)?, residue),
                crt.modulus(),
            )? {
                Some(plain) => plain,
                None => return Ok(None),
            },
        };
        let c = number::fraction(numerator, &whole);
        // What the hint had too much would burden every later numerator.
        denominator = if is_first { c.denom().clone() } else { whole };
        weights = crt.weights(&denominator)?;
        result.push(c);
    }
    result.extend(in_lowest_terms(numerators, &denominator)?);
    result.reverse();
    *hint = denominator;
    Ok(Some(result))
}

/// One large gcd, of the denominator with the product of all numerators, bounds what each can cancel.
fn in_lowest_terms(numerators: Vec<Integer>, denominator: &Integer) -> Result<Vec<Rational>> {
    if denominator.is_one() || numerators.len() < 2 {
        return Ok(numerators
            .into_iter()
            .map(|n| number::fraction(n, denominator))
            .collect());
    }
    let mut product = Integer::ONE;
    if number::words(denominator).len() > 2 {
        for n in &numerators {
            work::poll()?;
            product = product * n % denominator;
        }
    } else {
        product = Integer::ZERO;
    }
    let cancellable = number::gcd(&product, denominator);
    let lowest = |n: Integer| match number::gcd(&(&n % &cancellable), &cancellable) {
        common if common.is_one() => Rational::new_raw(n, denominator.clone()),
        common => Rational::new_raw(n / &common, denominator / common),
    };
    Ok(numerators.into_iter().map(lowest).collect())
}

/// Numerator and positive denominator of the fraction that `x` stands for. It shows as a huge quotient in Euclid's
/// algorithm (Monagan, *Maximal quotient rational reconstruction*), so the two need not be of like size.
fn fraction(x: &Integer, modulus: &Integer) -> Result<Option<(Integer, Integer)>> {
    // Throughout, r ≡ t·x.
    let mut r = [modulus.clone(), number::abs(x)];
    let mut t = [Integer::ZERO, x.signum()];
    while !r[1].is_zero() {
        work::spend(8 * number::words(modulus).len())?;
        if number::bits(&r[0]) > number::bits(&r[1]) + MARGIN {
            return Ok(Some((&r[1] * t[1].signum(), number::abs(&t[1]))));
        }
        let steps = lehmer_steps(&r).map(|row| row.map(Integer::from));
        let steps = if steps[0][1].is_zero() {
            [[0.into(), 1.into()], [1.into(), -(&r[0] / &r[1])]]
        } else {
            steps
        };
        r = steps.each_ref().map(|[a, b]| a * &r[0] + b * &r[1]);
        t = steps.each_ref().map(|[a, b]| a * &t[0] + b * &t[1]);
    }
    Ok(None)
}

/// The matrix of as many Euclidean steps as the leading bits decide, stopping short of a huge quotient.
fn lehmer_steps(r: &[Integer; 2]) -> [[i64; 2]; 2] {
    let shift = number::bits(&r[0]).saturating_sub(124);
    let [mut x, mut y] = r
        .each_ref()
        .map(|r| i128::try_from(r >> shift).unwrap_or(0));
    let [[mut a, mut b], [mut c, mut d]] = [[1i128, 0], [0, 1]];
    while y + c > 0 && y + d > 0 {
        let q = (x + a) / (y + c);
        if q >> (MARGIN - 1) != 0
            || (b - q * d).abs() >> 62 != 0
            || !(0..y + d).contains(&(x + b - q * (y + d)))
        {
            break;
        }
        (x, y, a, b, c, d) = (y, x - q * y, c, d, a - q * c, b - q * d);
    }
    [[a as i64, b as i64], [c as i64, d as i64]]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::number::FieldArithmetic;
    use crate::engine::number::WordPrime;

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
}
