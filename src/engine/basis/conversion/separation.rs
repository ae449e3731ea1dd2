//! A linear form with small weights that takes a different value at each solution.
//!
//! The weights decide how long the coefficients of its minimal polynomial are over ℚ, and so how
//! many primes a lift needs. Modulo one prime, a random form gives the solutions as functions of
//! the roots of one polynomial. Other forms are then cheap to try on those.

use super::quotient::{Quotient, linear_form};
use super::wiedemann::Krylov;
use crate::engine::Result;
use crate::engine::number::{FiniteField, WordPrime};
use crate::engine::univariate::Univariate;

/// After a weight has failed, the next is larger by 1 and by one part in this many.
const GROWTH_DIVISOR: i32 = 4;

/// The distinct solutions modulo a prime: the values of `coordinates` at the roots of `f`.
pub(crate) struct Points {
    f: Univariate<WordPrime>,
    coordinates: Vec<Univariate<WordPrime>>,
    random: fastrand::Rng,
}

impl Points {
    /// `None` if the random choices are seen to have failed.
    pub(crate) fn new(quotient: &Quotient<'_, WordPrime>) -> Result<Option<Self>> {
        let k = quotient.field();
        let mut random = fastrand::Rng::with_seed(k.modulus() as u64);
        let weights: Vec<i32> = (0..quotient.ring().arity())
            .map(|_| k.random(&mut random))
            .collect();
        let krylov = Krylov::new(quotient, &linear_form(quotient.ring(), &weights)?)?;
        let Some((f, coordinates)) = reproducible_shape(&krylov, &mut random)? else {
            return Ok(None);
        };
        Ok(Some(Self {
            f,
            coordinates,
            random,
        }))
    }

    pub(crate) fn count(&self) -> usize {
        self.f.degree()
    }

    /// The weights of a separating form in few variables.
    ///
    /// It starts from the variable with the most values. Each other one that tells more solutions
    /// apart joins it, with the least weight that does as well as a random one.
    pub(crate) fn sparse_form(&mut self) -> Result<Vec<i32>> {
        let arity = self.coordinates.len();
        let mut weights = vec![0; arity];
        let mut values = 0;
        for x in (0..arity).rev() {
            let mut single = vec![0; arity];
            single[x] = 1;
            let own = self.values(&single)?;
            if own > values {
                weights = single;
                values = own;
            }
            if values == self.count() {
                return Ok(weights);
            }
        }
        for x in (0..arity).rev() {
            if weights[x] != 0 || values == self.count() {
                continue;
            }
            weights[x] = self.f.ring().random(&mut self.random);
            let most = self.values(&weights)?;
            weights[x] = 0;
            while values < most {
                let size = weights[x].abs();
                weights[x] = if weights[x] > 0 {
                    -size
                } else {
                    size + 1 + size / GROWTH_DIVISOR
                };
                values = self.values(&weights)?;
            }
        }
        Ok(weights)
    }

    /// Random weights up to this size for all the variables, if they separate.
    pub(crate) fn dense_form(&mut self, largest: i32) -> Result<Option<Vec<i32>>> {
        let signed = |_| self.random.i32(1..=largest) * if self.random.bool() { 1 } else { -1 };
        let weights: Vec<i32> = (0..self.coordinates.len()).map(signed).collect();
        Ok((self.values(&weights)? == self.count()).then_some(weights))
    }

    /// The number of distinct values of a form.
    fn values(&mut self, weights: &[i32]) -> Result<usize> {
        let k = self.f.ring();
        let mut form = Univariate::zero(k);
        for (&weight, coordinate) in weights.iter().zip(&self.coordinates) {
            form = form.plus_multiple(k.reduce(weight.into()), coordinate)?;
        }
        let minimal = form.probable_minimal_polynomial(&self.f, &mut self.random)?;
        Ok(minimal.degree())
    }
}

type Shape = (Univariate<WordPrime>, Vec<Univariate<WordPrime>>);

/// The squarefree part of the form's minimal polynomial, and the variables modulo that, if they do
/// not depend on the functional.
///
/// At a root τ of multiplicity e, Nₓ/N₁ is ℓ(x·s)/ℓ(s), where s is (t − τ)ᵉ⁻¹ on the solutions with
/// t = τ. That is the same for every ℓ exactly if it is the value of x at one of those solutions,
/// and for a generic form it is.
pub(crate) fn reproducible_shape(
    krylov: &Krylov<WordPrime>,
    random: &mut fastrand::Rng,
) -> Result<Option<Shape>> {
    let first = krylov.project(random)?;
    if first.minimal.degree() == 0 {
        return Ok(None);
    }
    let f = first.minimal.fast_squarefree_part()?;
    let shape = first.shape(&f)?;
    if first.minimal.degree() < krylov.dimension {
        let second = krylov.project(random)?;
        if second.minimal != first.minimal || second.shape(&f)? != shape {
            return Ok(None);
        }
    }
    Ok(Some((f, shape)))
}
