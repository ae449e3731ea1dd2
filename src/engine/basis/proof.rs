//! Proved bases over ℚ: a modular candidate, checked exactly.
//!
//! That the generators reduce to zero by a Gröbner basis G shows only I ⊆ ⟨G⟩. For a homogeneous
//! ideal the other inclusion follows by counting (Arnold, *Modular algorithms for computing Gröbner
//! bases*): in each degree, I is at least as large as its image modulo p, and that image has the
//! same leading monomials as G. So the input is homogenised first.

use super::conversion::{self, quotient};
use super::pairs;
use super::run::{Algorithm, Run};
use crate::engine::polynomial::carry::{all_moved_to, leading_monomials};
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring, work};

/// Gives a probable reduced basis, from the primes that a seed draws. Its leading monomials must
/// be those of elements of the ideal modulo the first prime.
pub(super) type Candidates<'a> = &'a dyn Fn(&Ring, &[Polynomial], u64) -> Result<Run>;

pub(super) fn basis(
    ring: &Ring,
    generators: &[Polynomial],
    candidates: Candidates<'_>,
) -> Result<Run> {
    if ring.comparator().grading().is_some() {
        return by_homogenising(ring, generators, candidates);
    }
    let graded_ring = ring.graded_helper(0)?;
    let graded = by_homogenising(
        &graded_ring,
        &all_moved_to(generators, &graded_ring)?,
        candidates,
    )?;
    let graded = graded.elements.into_unqualified();
    if !quotient::is_finite(&graded_ring, &graded) {
        return by_homogenising(ring, &all_moved_to(&graded, ring)?, candidates);
    }
    // Elements of the ideal that leave as few standard monomials as a basis does are a basis.
    let dimension = quotient::standard_monomials(&graded_ring, &graded)?.len();
    first_verified(ring, generators, candidates, |candidate| {
        Ok(quotient::is_finite(ring, candidate)
            && quotient::standard_monomials(ring, candidate)?.len() == dimension
            && all_reduce_to_zero(
                &graded_ring,
                &all_moved_to(candidate, &graded_ring)?,
                &graded,
            )?)
    })
}

fn by_homogenising(
    ring: &Ring,
    generators: &[Polynomial],
    candidates: Candidates<'_>,
) -> Result<Run> {
    let (larger, generators) = conversion::homogenised(ring, generators)?;
    let run = first_verified(&larger, &generators, candidates, |candidate| {
        Ok(all_reduce_to_zero(&larger, &generators, candidate)?
            && passes_criterion(&larger, candidate)?)
    })?;
    conversion::dehomogenised(ring, run)
}

/// The first candidate that is right, which then no longer rests on chance.
fn first_verified(
    ring: &Ring,
    generators: &[Polynomial],
    candidates: Candidates<'_>,
    is_right: impl Fn(&[Polynomial]) -> Result<bool>,
) -> Result<Run> {
    let mut seed = 0;
    loop {
        let mut run = candidates(ring, generators, seed)?;
        if work::quietly(|| is_right(run.elements.unqualified()))? {
            run.elements = Qualified::exact(run.elements.into_unqualified());
            return Ok(run.followed_by(Algorithm::Verification));
        }
        seed += 1;
    }
}

fn all_reduce_to_zero(
    ring: &Ring,
    polynomials: &[Polynomial],
    basis: &[Polynomial],
) -> Result<bool> {
    all_vanish(ring, basis, polynomials, ListDivision::remainder)
}

fn passes_criterion(ring: &Ring, basis: &[Polynomial]) -> Result<bool> {
    let pairs = pairs::deciding(ring, &leading_monomials(basis))?;
    all_vanish(ring, basis, &pairs, |division, pair| {
        Ok(division.pair_reduction(pair.first, pair.second)?.remainder)
    })
}

/// Whether every item leaves the remainder zero. Each thread takes an even share.
fn all_vanish<T: Sync>(
    ring: &Ring,
    basis: &[Polynomial],
    items: &[T],
    remainder: impl Fn(&mut ListDivision, &T) -> Result<Polynomial> + Sync,
) -> Result<bool> {
    let threads = work::threads();
    let verdicts = work::parallel_map((0..threads).collect(), |first| {
        // Over ℚ there is nothing to assume.
        let mut division = ListDivision::new(ring, basis, &mut Caveats::default())?;
        for item in items.iter().skip(first).step_by(threads) {
            if !remainder(&mut division, item)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    Ok(!verdicts.contains(&false))
}
