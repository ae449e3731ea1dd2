//! The primary component at a minimal prime, by three routes.

use super::algebra::{Algebra, Reduced};
use super::extension::{Extension, contracted, dependent_variables};
use super::generic::inconsistent;
use crate::engine::polynomial::splitting::Isolation;
use crate::engine::work::{Share, Turns};
use crate::engine::{Polynomial, Result};

/// The first turn is a few milliseconds, in which an exercise ends by saturation.
const TURNS: Turns = Turns {
    budget: 1_000_000,
    growth: 4,
};

/// The Jacobian matrix is by far the cheapest where it applies. Saturation suits few components of
/// high multiplicity, and powers suit many of low multiplicity.
const ROUTES: [(Route, Share); 3] = [
    (Route::Saturation, Share::WHOLE),
    (Route::Jacobian, Share::Times(4)),
    (Route::Powers, Share::WHOLE),
];

#[derive(Clone, Copy)]
enum Route {
    Saturation,
    Jacobian,
    Powers,
}

/// The component of `ideal` at `prime`, which is one of its minimal `primes`. `generators` generate
/// the ideal locally there.
pub(super) fn component(
    generators: &[Polynomial],
    ideal: &Reduced,
    prime: &Reduced,
    primes: &[Reduced],
    algebra: &mut Algebra<'_>,
) -> Result<(Reduced, Isolation)> {
    let mut turns = TURNS;
    turns.race(&ROUTES, |route| match route {
        Route::Saturation => {
            let (primary, inverted) = localised(ideal, prime, primes, algebra)?;
            Ok(Some((primary, Isolation::Saturation(inverted))))
        }
        Route::Jacobian => {
            let is_smooth = Some(jacobian_rank(generators, prime, algebra)?) == prime.codimension;
            Ok(is_smooth.then(|| (prime.clone(), Isolation::Jacobian)))
        }
        Route::Powers => by_powers(generators, prime, algebra).map(Some),
    })
}

/// The rank of the Jacobian matrix over the domain that is the quotient by `prime`.
fn jacobian_rank(
    generators: &[Polynomial],
    prime: &Reduced,
    algebra: &mut Algebra<'_>,
) -> Result<usize> {
    let mut rows = Vec::new();
    for f in generators {
        let derivatives = (0..algebra.ring.arity()).map(|x| f.derivative(x));
        rows.push(algebra.normal_forms(&derivatives.collect::<Result<Vec<_>>>()?, prime)?);
    }
    let mut rank = 0;
    while let Some((place, column)) = smallest_entry(&rows) {
        rank += 1;
        if Some(rank) == prime.codimension {
            break;
        }
        let pivots = rows.swap_remove(place);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let cross = |(own, pivot): (&Polynomial, &Polynomial)| {
                own.mul(&pivots[column])?.sub(&pivot.mul(&row[column])?)
            };
            let crossed = row.iter().zip(&pivots).map(cross);
            *row = algebra.normal_forms(&crossed.collect::<Result<Vec<_>>>()?, prime)?;
        }
    }
    Ok(rank)
}

/// The row and column of the simplest entry that is not zero.
fn smallest_entry(rows: &[Vec<Polynomial>]) -> Option<(usize, usize)> {
    let places = (0..rows.len()).flat_map(|i| (0..rows[i].len()).map(move |j| (i, j)));
    let nonzero = places.filter(|&(i, j)| !rows[i][j].is_zero());
    nonzero.min_by_key(|&(i, j)| (rows[i][j].len(), rows[i][j].degree()))
}

/// Once the primary part holds lower powers than were added, Nakayama's lemma shows that adding
/// them changed nothing at the prime.
fn by_powers(
    generators: &[Polynomial],
    prime: &Reduced,
    algebra: &mut Algebra<'_>,
) -> Result<(Reduced, Isolation)> {
    let mut exponent = 2;
    loop {
        let primary = with_powers(generators, prime, exponent, algebra)?;
        if algebra
            .first_outside(&powers(prime, exponent - 1)?, &primary)?
            .is_none()
        {
            return Ok((primary, Isolation::Powers(exponent - 1)));
        }
        exponent = next_exponent(exponent);
    }
}

/// Exponents grow slowly enough to keep a component simple, and fast enough to take few steps.
pub(super) fn next_exponent(exponent: u32) -> u32 {
    exponent.saturating_add(exponent / 2)
}

fn powers(prime: &Reduced, exponent: u32) -> Result<Vec<Polynomial>> {
    prime.elements.iter().map(|f| f.pow(exponent)).collect()
}

/// The primary part of `generators`, which lie in `prime`, and a power of each of its generators.
pub(super) fn with_powers(
    generators: &[Polynomial],
    prime: &Reduced,
    exponent: u32,
    algebra: &mut Algebra<'_>,
) -> Result<Reduced> {
    let sum = algebra.reduced(&[generators, &powers(prime, exponent)?].concat())?;
    contracted(
        &sum,
        &dependent_variables(prime, algebra.ring.arity())?,
        algebra,
    )
}

/// `ideal` without its components at or above the other `primes`, and above `prime`; and the
/// polynomials that it was saturated by. None of `primes` may contain another.
pub(super) fn localised(
    ideal: &Reduced,
    prime: &Reduced,
    primes: &[Reduced],
    algebra: &mut Algebra<'_>,
) -> Result<(Reduced, Vec<Polynomial>)> {
    let mut inverted: Vec<Polynomial> = Vec::new();
    // The contraction removes those of lower dimension.
    let rivals = primes
        .iter()
        .filter(|p| *p != prime && p.codimension <= prime.codimension);
    'rivals: for rival in rivals {
        for separator in &inverted {
            if algebra.is_member(separator, rival)? {
                continue 'rivals;
            }
        }
        inverted.extend(algebra.first_outside(&rival.elements, prime)?);
    }
    let separated = algebra.saturation_of(ideal, &inverted)?;
    if separated == *prime {
        return Ok((separated, inverted));
    }
    let dependent = dependent_variables(prime, algebra.ring.arity())?;
    let extension = Extension::new(&separated, &dependent, algebra)?.ok_or_else(inconsistent)?;
    let exceptions = extension.exceptions(algebra)?;
    let contraction = algebra.saturation_of(&separated, &exceptions)?;
    if contraction != separated {
        inverted.extend(exceptions);
    }
    Ok((contraction, inverted))
}
