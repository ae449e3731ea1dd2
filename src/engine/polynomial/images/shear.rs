//! Coordinates in which the leading coefficient of a polynomial is a monomial.
//!
//! Give the variables weights, one of them ±1, under which a single term of f is heaviest. Replace
//! that variable's exponent by the weight of the term, and call it t. This is an automorphism of
//! the Laurent polynomials, so it keeps divisors, up to monomials. Afterwards every divisor of f
//! has a monomial for its leading coefficient in t. So none hides in a content, no leading
//! coefficient vanishes at a point without zeros, and monic images belong to one polynomial.

use super::multivariate::Multivariate;
use crate::engine::number::index_below;
use crate::engine::number::{self, RingArithmetic};
use crate::engine::polynomial::field::{CoefficientField, with_field};
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Error, Exponents, Integer, Monomial, Polynomial, Result, Ring, limits, work};

/// The random searches for weights, of which the one with the lowest degree in t is taken.
const SEARCHES: usize = 4;

/// The rounds, for each variable, after which a search takes longer steps.
const PATIENT_ROUNDS: usize = 16;

/// A change of coordinates.
pub(crate) struct Shear {
    /// The ring's variables that take part. The first becomes t.
    variables: Vec<usize>,
    /// One for each variable of the ring.
    weights: Vec<i64>,
}

/// Weights under which one term is heaviest.
struct Candidate {
    pivot: usize,
    weights: Vec<i64>,
    /// The degree in t.
    span: i64,
}

impl Shear {
    /// A shear for `f`, which has several terms. It takes in the variables that occur in `degrees`.
    ///
    /// With `spread` 0 it changes as little as it can. Otherwise its weights start at random, up to
    /// that size.
    pub(crate) fn isolating(
        f: &Polynomial,
        degrees: &[u32],
        spread: i64,
        random: &mut fastrand::Rng,
    ) -> Result<Self> {
        let own: Vec<usize> = f.degrees().support().collect();
        let mut candidates = Vec::new();
        if spread == 0 {
            work::spend(f.len() * own.len())?;
            for &x in &own {
                candidates.extend(single_variable(f, x));
            }
        }
        if candidates.is_empty() {
            for direction in [1, -1].into_iter().cycle().take(SEARCHES) {
                candidates.push(search(f, &own, direction, spread, random)?);
            }
        }
        let best = candidates.into_iter().min_by_key(|found| found.span);
        let Candidate { pivot, weights, .. } = best.expect("a search always succeeds");
        let mut variables = vec![pivot];
        variables.extend(degrees.support().filter(|&x| x != pivot));
        Ok(Self { variables, weights })
    }

    fn weight(&self, m: &[u32]) -> i64 {
        weight(&self.weights, m)
    }

    /// The degree in t of the image of `f`.
    pub(crate) fn degree_of(&self, f: &Polynomial) -> usize {
        let weights = || f.monomials().map(|m| self.weight(m));
        let span = weights().max().unwrap_or(0) - weights().min().unwrap_or(0);
        usize::try_from(span).unwrap_or(usize::MAX)
    }

    /// Whether the image of `f` has the derivative zero in t.
    pub(crate) fn is_inseparable(&self, f: &Polynomial) -> bool {
        let first = self.weight(f.leading_monomial());
        let p = f.ring().field().characteristic();
        let is_multiple = |m| (Integer::from(self.weight(m) - first) % &p).is_zero();
        !p.is_zero() && f.monomials().all(is_multiple)
    }

    /// The polynomial whose image is the derivative in t of that of `f`, up to a monomial.
    pub(crate) fn derivative(&self, f: &Polynomial) -> Result<Polynomial> {
        let lightest = f.monomials().map(|m| self.weight(m)).min().unwrap_or(0);
        with_field!(f.ring().field(), |k| {
            let mut terms = Terms::new(f.ring(), k);
            for (m, c) in f.monomials().zip(f.elements(k)) {
                let exponent = k.rational(&number::rational(self.weight(m) - lightest))?;
                terms.push(m, k.mul(c, &exponent)?);
            }
            Ok(terms.in_order())
        })
    }

    /// The image of the polynomial with the monomials of `f` and these coefficients, divided by the
    /// highest power of t that divides it.
    pub(crate) fn apply<K: RingArithmetic>(
        &self,
        f: &Polynomial,
        k: &K,
        coefficients: impl IntoIterator<Item = K::Element>,
    ) -> Result<Multivariate<K>> {
        work::spend(f.len() * (4 + f.ring().arity()))?;
        let weights: Vec<i64> = f.monomials().map(|m| self.weight(m)).collect();
        let lightest = weights.iter().copied().min().unwrap_or(0);
        let mut image = Multivariate::zero(k, self.variables.len());
        let mut moved = monomial::one(self.variables.len());
        for ((m, weight), c) in f.monomials().zip(weights).zip(coefficients) {
            moved[0] = dense_exponent(weight - lightest)?;
            for (exponent, &x) in moved.iter_mut().zip(&self.variables).skip(1) {
                *exponent = dense_exponent(m[x].into())?;
            }
            image.push(&moved, c);
        }
        Ok(image)
    }

    /// The polynomial that no variable divides, and whose image is `f` up to a monomial.
    pub(crate) fn undo<K: CoefficientField>(
        &self,
        f: &Multivariate<K>,
        ring: &Ring,
    ) -> Result<Polynomial> {
        let pivot = self.variables[0];
        let exponent = |m: &[u32], place: usize| {
            if place > 0 {
                return i64::from(m[place]);
            }
            let others = m.iter().zip(&self.variables).skip(1);
            let rest: i64 = others.map(|(&e, &x)| i64::from(e) * self.weights[x]).sum();
            self.weights[pivot] * (i64::from(m[0]) - rest)
        };
        let lowest: Vec<i64> = (0..f.arity())
            .map(|place| f.monomials().map(|m| exponent(m, place)).min())
            .map(Option::unwrap_or_default)
            .collect();
        let mut terms = Terms::new(ring, f.ring());
        let mut original: Monomial = monomial::one(ring.arity());
        for (m, c) in f.terms() {
            for (place, &x) in self.variables.iter().enumerate() {
                original[x] = monomial::exponent(exponent(m, place) - lowest[place])?;
            }
            terms.push(&original, c.clone());
        }
        terms.sum()
    }
}

fn weight(weights: &[i64], m: &[u32]) -> i64 {
    weights.iter().zip(m).map(|(w, &e)| w * i64::from(e)).sum()
}

fn dense_exponent(exponent: i64) -> Result<u32> {
    if exponent > limits::DENSE_DEGREE as i64 {
        return Err(Error::past_dense_degree());
    }
    Ok(exponent as u32)
}

/// The weight ±1 on `x` alone, if a single term has its highest or its lowest power.
fn single_variable(f: &Polynomial, x: usize) -> Option<Candidate> {
    let exponents = || f.monomials().map(|m| m[x]);
    let is_unique = |exponent: u32| exponents().filter(|&e| e == exponent).nth(1).is_none();
    let highest = exponents().max()?;
    let lowest = exponents().min()?;
    let direction = if is_unique(highest) {
        1
    } else if is_unique(lowest) {
        -1
    } else {
        return None;
    };
    let mut weights = vec![0; f.ring().arity()];
    weights[x] = direction;
    Some(Candidate {
        pivot: x,
        weights,
        span: (highest - lowest).into(),
    })
}

/// While several terms are heaviest, moves the weight of a variable in which two of them differ.
fn search(
    f: &Polynomial,
    variables: &[usize],
    direction: i64,
    spread: i64,
    random: &mut fastrand::Rng,
) -> Result<Candidate> {
    let pivot = variables[index_below(random, variables.len())];
    let mut weights = vec![0; f.ring().arity()];
    for &x in variables {
        weights[x] = direction * random.i64(0..=spread);
    }
    weights[pivot] = direction;
    let mut totals: Vec<i64> = f.monomials().map(|m| weight(&weights, m)).collect();
    let mut round = 0;
    loop {
        work::spend(2 * f.len())?;
        let top = totals.iter().copied().max().unwrap_or(0);
        let heaviest: Vec<usize> = (0..f.len()).filter(|&i| totals[i] == top).collect();
        let [first, others @ ..] = &heaviest[..] else {
            unreachable!("the polynomial has terms");
        };
        if others.is_empty() {
            let span = top - totals.iter().copied().min().unwrap_or(0);
            return Ok(Candidate {
                pivot,
                weights,
                span,
            });
        }
        let other = others[index_below(random, others.len())];
        let differs = |&x: &usize| x != pivot && f.monomial(*first)[x] != f.monomial(other)[x];
        let choices: Vec<usize> = variables.iter().copied().filter(differs).collect();
        let x = choices[index_below(random, choices.len())];
        let longest_step = 1 + round / (PATIENT_ROUNDS * variables.len());
        let step = direction * random.i64(1..=longest_step as i64);
        weights[x] += step;
        for (total, m) in totals.iter_mut().zip(f.monomials()) {
            *total += step * i64::from(m[x]);
        }
        round += 1;
    }
}
