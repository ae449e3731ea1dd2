//! One attempt at the irreducible factors of a polynomial over a number field ℚ(a).
//!
//! An image in one variable is factored through its norm (Trager, "Algebraic factoring and rational
//! function integration"). Its factors are lifted to the other variables in finite fields, since
//! the norm of a polynomial in several variables has far more terms.

use super::lifting::lift;
use super::separable::Problem;
use crate::engine::number::{self, FieldArithmetic, Rationals, RingArithmetic, WordPrime};
use crate::engine::polynomial::adjunction::Adjunction;
use crate::engine::polynomial::field::Algebraic;
use crate::engine::polynomial::gcd::gcd;
use crate::engine::polynomial::images::{
    Multivariate, Point, Reconstruction, ResidueField, Splitting, word_primes,
};
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::one_variable::{from_dense, to_dense};
use crate::engine::univariate::factor::{is_squarefree, over_integers};
use crate::engine::univariate::{Overfield, Univariate};
use crate::engine::{Integer, Polynomial, Result};

/// The primes that the first attempt may use, besides those that long coefficients call for. Each
/// failure doubles them.
const FIRST_PRIMES: usize = 32;

/// A polynomial in t, y₁, y₂, …, with its factors where the yᵢ have the values of the anchor.
struct Anchored {
    f: Multivariate<Algebraic>,
    anchor: Vec<i32>,
    factors: Vec<Multivariate<Algebraic>>,
}

/// The factors of the problem's polynomial, whose field is `k`; `None` if the attempt failed.
pub(super) fn factors(mut problem: Problem<'_>, k: &Algebraic) -> Result<Option<Vec<Polynomial>>> {
    let elements = problem.f.elements(k).iter().cloned();
    let f = problem.shear.apply(problem.f, k, elements)?;
    let anchor = problem.integer_anchor(f.arity());
    let image = from_dense(&value_at(&f, &anchor)?, problem.f.ring(), 0).monic()?;
    if !gcd(&image, &image.derivative(0)?)?.is_constant() {
        return Ok(None);
    }
    let factors = by_norm(&image, k)?;
    if factors.len() == 1 {
        return Ok(Some(vec![problem.f.clone()]));
    }
    let widened = |g| Multivariate::from_univariate(&to_dense(k, g, 0), f.arity());
    let factors: Vec<_> = factors.iter().map(widened).collect();
    if f.arity() == 1 {
        return problem.checked(factors.into_iter());
    }
    lift_modulo_primes(problem, &Anchored { f, anchor, factors })
}

/// The polynomial in t where the other variables have these values.
fn value_at(f: &Multivariate<Algebraic>, anchor: &[i32]) -> Result<Univariate<Algebraic>> {
    let k = f.ring();
    let mut coefficients = vec![k.zero(); f.degrees()[0] as usize + 1];
    for (m, c) in f.terms() {
        let powers = m.iter().zip(anchor).skip(1);
        let value: Integer = powers
            .map(|(&e, &y)| Integer::from(y).pow(e as usize))
            .product();
        let value = k.rational(&number::rational(value))?;
        k.add_product(&mut coefficients[m[0] as usize], c, &value)?;
    }
    Ok(Univariate::new(k, coefficients))
}

/// The monic factors of a monic squarefree polynomial in the first variable x of its ring.
///
/// For almost every s, the norm of f(x + sa) is squarefree. Then each of its factors over ℚ is the
/// norm of one factor over ℚ(a), which a gcd brings out.
fn by_norm(f: &Polynomial, k: &Algebraic) -> Result<Vec<Polynomial>> {
    let ring = f.ring();
    let x = Polynomial::variable(ring, 0);
    let root = Polynomial::from_term(ring, k, &monomial::one(ring.arity()), k.generator());
    let adjunction = Adjunction::new(ring, k)?;
    let mut shift = Polynomial::zero(ring);
    for prime in word_primes() {
        let mut rest = f.substitute(0, &x.add(&shift)?)?;
        let norm = to_dense(&Rationals, &norm(&rest, &adjunction)?, 0);
        let (norm, _scale) = Univariate::primitive_part_of(norm.coefficients())?;
        let residue = norm.modulo(prime)?;
        if residue.degree() < norm.degree() || !is_squarefree(&residue)? {
            shift = shift.add(&root)?;
            continue;
        }
        let mut norms = over_integers(&norm)?;
        // The factor with the largest norm is what the others leave.
        norms.sort_by_key(Univariate::degree);
        norms.pop();
        let mut factors = Vec::new();
        for own in norms {
            let own = own.map(&Rationals, |_, c| number::rational(c.clone()));
            let own = adjunction.gathered(&from_dense(&own, adjunction.flat_ring(), 0))?;
            let factor = gcd(&rest, &own)?;
            rest = rest.divided_by_factor(&factor)?;
            factors.push(factor);
        }
        factors.push(rest);
        let back = x.sub(&shift)?;
        return factors.iter().map(|g| g.substitute(0, &back)).collect();
    }
    unreachable!("all but finitely many shifts and primes serve")
}

/// The product of the conjugates of `f`, in the flat ring.
fn norm(f: &Polynomial, adjunction: &Adjunction<'_>) -> Result<Polynomial> {
    let root = &adjunction.flat_ring().variables()[f.ring().arity()];
    let norm = adjunction
        .relation()?
        .resultant(&adjunction.flattened(f)?, root)?;
    // Over ℚ a resultant rests on no condition.
    Ok(norm.into_unqualified())
}

fn lift_modulo_primes(
    problem: Problem<'_>,
    anchored: &Anchored,
) -> Result<Option<Vec<Polynomial>>> {
    let k = anchored.f.ring();
    let allowance = FIRST_PRIMES + k.degree() * problem.f.coefficient_bits();
    let allowance = allowance.saturating_mul(1 << problem.failures.min(30));
    let mut known: Vec<Reconstruction> = Vec::new();
    for prime in word_primes().skip(problem.failures).take(allowance) {
        let Some(splitting) = Splitting::new(k, prime)? else {
            continue;
        };
        let Some(lifted) = anchored.lifted(&splitting, prime, problem.random)? else {
            return Ok(None);
        };
        if lifted.len() == 1 {
            return Ok(Some(vec![problem.f.clone()]));
        }
        if known.is_empty() {
            known.resize_with(lifted.len(), Reconstruction::default);
        }
        if known.len() != lifted.len() {
            return Ok(None);
        }
        for (factor, images) in known.iter_mut().zip(&lifted) {
            factor.include(&splitting, images)?;
        }
        let candidates = known.iter().map(|g| g.candidate(k, anchored.f.arity()));
        if let Some(candidates) = candidates.collect::<Result<Option<Vec<_>>>>()?
            && let Some(found) = problem.checked(candidates.into_iter())?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

impl Anchored {
    /// For each factor of f, its image in each field of the prime. `None` if anything was unlucky.
    fn lifted(
        &self,
        splitting: &Splitting,
        prime: WordPrime,
        random: &mut fastrand::Rng,
    ) -> Result<Option<Vec<Vec<Multivariate<ResidueField>>>>> {
        let all = [&self.f].into_iter().chain(&self.factors);
        let all = all.map(|g| splitting.images(g));
        let Some(images) = all.collect::<Result<Option<Vec<_>>>>()? else {
            return Ok(None);
        };
        let mut lifted: Vec<Vec<_>> = Vec::new();
        for (place, f) in images[0].iter().enumerate() {
            let field = f.ring();
            let embedded = |&y: &i32| Overfield::<WordPrime>::embed(field, &prime.centre(y));
            let point = Point::anchored(field, self.anchor.iter().map(embedded).collect(), random);
            let factors: Vec<_> = images[1..].iter().map(|g| in_t(&g[place])).collect();
            if !is_squarefree(&Univariate::product(field, &Vec::from_iter(&factors))?)? {
                return Ok(None);
            }
            let Some(factors) = lift(f, &point, &factors)? else {
                return Ok(None);
            };
            if place == 0 {
                lifted.resize_with(factors.len(), Vec::new);
            }
            if lifted.len() != factors.len() {
                return Ok(None);
            }
            for (images, factor) in lifted.iter_mut().zip(factors) {
                images.push(factor);
            }
        }
        Ok(Some(lifted))
    }
}

/// A polynomial in which only t occurs.
fn in_t(f: &Multivariate<ResidueField>) -> Univariate<ResidueField> {
    let mut coefficients = vec![f.ring().zero(); f.degrees()[0] as usize + 1];
    for (m, c) in f.terms() {
        coefficients[m[0] as usize] = c.clone();
    }
    Univariate::new(f.ring(), coefficients)
}
