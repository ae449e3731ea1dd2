//! Proved bases over ℚ: a modular candidate, checked exactly.
//!
//! That the generators reduce to zero by a Gröbner basis G shows only I ⊆ ⟨G⟩. For a homogeneous ideal the other
//! inclusion follows by counting (Arnold, *Modular algorithms for computing Gröbner bases*): in each degree, I is at
//! least as large as its image modulo p, and that image has the same leading monomials as G. So the input is
//! homogenised first.

use super::conversion::{self, quotient};
use super::{Run, pairs, plan, reduce};
use crate::engine::polynomial::arithmetic::all_moved_to;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::{Polynomial, Result, Ring, work};

pub(super) fn basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    if ring.comparator().grading().is_some() {
        return by_homogenising(ring, generators);
    }
    let graded_ring = ring.graded_helper(0)?;
    let graded = by_homogenising(&graded_ring, &all_moved_to(generators, &graded_ring)?)?.elements;
    if !quotient::is_finite(&graded_ring, &graded) {
        return by_homogenising(ring, &all_moved_to(&graded, ring)?);
    }
    // Elements of the ideal that leave as few standard monomials as a basis does are a basis.
    let dimension = quotient::standard_monomials(&graded_ring, &graded)?.len();
    first_verified(ring, generators, |candidate| {
        Ok(quotient::is_finite(ring, candidate)
            && quotient::standard_monomials(ring, candidate)?.len() == dimension
            && all_reduce_to_zero(
                &graded_ring,
                &all_moved_to(candidate, &graded_ring)?,
                &graded,
            )?)
    })
}

fn by_homogenising(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let (larger, generators) = conversion::homogenised(ring, generators)?;
    // The candidate has the leading monomials of elements of the image modulo the first prime.
    let run = first_verified(&larger, &generators, |candidate| {
        Ok(all_reduce_to_zero(&larger, &generators, candidate)?
            && passes_criterion(&larger, candidate)?)
    })?;
    Ok(Run {
        elements: reduce::reduced(ring, &all_moved_to(&run.elements, ring)?)?,
        ..run
    })
}

fn first_verified(
    ring: &Ring,
    generators: &[Polynomial],
    is_right: impl Fn(&[Polynomial]) -> Result<bool>,
) -> Result<Run> {
    let mut seed = 0;
    loop {
        let candidate = || {
            work::with_proof(false, || {
                plan::modular_basis(ring, generators, None, seed, &Ok)
            })
        };
        let run = work::collect_caveats(candidate).0?;
        if work::quietly(|| is_right(&run.elements))? {
            return Ok(run.clone().then("verification", run.elements));
        }
        seed += 1;
    }
}

fn all_reduce_to_zero(
    ring: &Ring,
    polynomials: &[Polynomial],
    basis: &[Polynomial],
) -> Result<bool> {
    all_vanish(ring, basis, polynomials, |divider, f| divider.remainder(f))
}

fn passes_criterion(ring: &Ring, basis: &[Polynomial]) -> Result<bool> {
    let pairs = pairs::deciding(ring.arity(), &leading_monomials(basis))?;
    all_vanish(ring, basis, &pairs, |divider, pair| {
        Ok(divider.pair_reduction(pair.first, pair.second)?.remainder)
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
        let mut divider = ListDivision::new(ring, basis);
        for item in items.iter().skip(first).step_by(threads) {
            if !remainder(&mut divider, item)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    Ok(!verdicts.contains(&false))
}
