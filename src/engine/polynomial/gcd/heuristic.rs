//! The heuristic gcd over ℤ of Char, Geddes and Gonnet (*GCDHEU*).
//!
//! It evaluates at a large integer, one variable after another, and reads the gcd off the digits of
//! the gcd of the values. A trial division proves the result.

use crate::engine::number::{self, Rationals, primitive_part};
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result, work};

/// The most bits that the values may have. Past it, the gcd of the integers alone takes seconds.
const MOST_BITS: f64 = 4e6;

/// Up to values of this many bits, a few operations on integers cost less than setting up images
/// modulo primes.
const SUITABLE_BITS: f64 = 4e3;

/// The point must pass twice the smaller of the two heights for the trial division to be a proof.
/// The further bits make it likely that the first point serves.
const SPARE_BITS: usize = 6;

/// The points that are tried, each half as long again as the last.
const ATTEMPTS: u32 = 4;

/// A rational polynomial's multiple with coprime integer coefficients, and the numerator of the
/// factor that was taken out.
pub(crate) fn integral(f: &Polynomial) -> Result<(Polynomial, Integer)> {
    let (values, scale) = primitive_part(f.elements(&Rationals))?;
    let mut terms = Terms::new(f.ring(), &Rationals);
    for (m, value) in f.monomials().zip(values) {
        terms.push(m, number::rational(value));
    }
    Ok((terms.in_order(), scale.numer().clone()))
}

/// Whether the polynomials are small enough for this method to be the quickest.
pub(super) fn suits(f: &Polynomial, g: &Polynomial) -> bool {
    let degrees = f.degrees().lcm(&g.degrees());
    let bits = f.coefficient_bits().min(g.coefficient_bits()) + SPARE_BITS;
    // In one variable the method makes a single pass, while the primes are as many as the words.
    let is_univariate = degrees.support().count() == 1;
    is_univariate || digits(&degrees) * bits as f64 <= SUITABLE_BITS
}

/// The number of monomials up to these degrees.
fn digits(degrees: &[u32]) -> f64 {
    degrees.iter().map(|&d| f64::from(d) + 1.0).product()
}

/// A gcd of nonzero polynomials, which is that in ℤ[x] if they lie there; `None` gives up.
pub(super) fn gcd(f: &Polynomial, g: &Polynomial) -> Result<Option<Polynomial>> {
    let ring = f.ring();
    let (f, f_content) = integral(f)?;
    let (g, g_content) = integral(g)?;
    let content = number::rational(number::gcd(&f_content, &g_content));
    let content = Polynomial::constant(ring, &content)?;
    if f.is_constant() || g.is_constant() {
        return Ok(Some(content));
    }
    let degrees = f.degrees().lcm(&g.degrees());
    let variable = degrees.support().next().unwrap_or(0);
    let mut bits = f.coefficient_bits().min(g.coefficient_bits()) + SPARE_BITS;
    for attempt in 0..ATTEMPTS {
        if digits(&degrees) * bits as f64 > MOST_BITS {
            break;
        }
        let point = (Integer::ONE << bits) + (2 * attempt + 1);
        bits += bits / 2 + 8;
        let value = Polynomial::constant(ring, &number::rational(point.clone()))?;
        let f_image = f.substitute(variable, &value)?;
        let g_image = g.substitute(variable, &value)?;
        if f_image.is_zero() || g_image.is_zero() {
            continue;
        }
        let Some(image) = gcd(&f_image, &g_image)? else {
            break;
        };
        let (candidate, _) = integral(&from_digits(&image, variable, &point)?)?;
        if candidate.is_constant() {
            return Ok(Some(content));
        }
        if f.exact_quotient(&candidate)?.is_some() && g.exact_quotient(&candidate)?.is_some() {
            return candidate.mul(&content).map(Some);
        }
    }
    Ok(None)
}

/// The polynomial with the smallest coefficients that gives `image` when `variable` is `point`.
fn from_digits(image: &Polynomial, variable: usize, point: &Integer) -> Result<Polynomial> {
    let mut terms = Terms::new(image.ring(), &Rationals);
    let half = point >> 1;
    for (m, c) in image.monomials().zip(image.elements(&Rationals)) {
        let mut m = Monomial::from_slice(m);
        let mut rest = c.numer().clone();
        while !rest.is_zero() {
            work::spend(number::word_count(&rest) * number::word_count(point))?;
            let higher = number::floor_div(&(&rest + &half), point);
            terms.push(&m, number::rational(rest - &higher * point));
            rest = higher;
            m[variable] += 1;
        }
    }
    terms.sum()
}
