//! From points to their ideal, and from an ideal to its points.

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic, exactly};
use super::regrading::is_triangular;
use crate::engine::basis::algebraic;
use crate::engine::basis::conversion::points::{self, Layout};
use crate::engine::basis::modular::{self, Image};
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::work;
use crate::engine::{Polynomial, Proof, Qualified, Result, Ring};

/// The reduced basis of the ideal of distinct points, whose coordinates come one after another.
pub(crate) fn basis_of_points(ring: &Ring, coordinates: &[Polynomial]) -> Result<Run> {
    let Arithmetic::Extension(k) = arithmetic(ring, Proof::Optional) else {
        return interpolating_basis(ring, coordinates, Layout::Constants);
    };
    algebraic::basis(ring, k, coordinates, |flat, inputs| {
        interpolating_basis(flat, inputs, Layout::Adjoined)
    })
}

/// A modular candidate is always checked, since that costs less than finding it.
fn interpolating_basis(ring: &Ring, inputs: &[Polynomial], layout: Layout) -> Result<Run> {
    let exact = || {
        let elements = points::basis(ring, inputs, layout)?;
        Ok(Run::new(elements, Algorithm::Points, Counts::default()))
    };
    if !matches!(arithmetic(ring, Proof::Optional), Arithmetic::Modular) {
        return exact();
    }
    if let Some(run) = work::within_budget(EXACT_BUDGET, exact)? {
        return Ok(run);
    }
    let at_prime = |image: &Image| points::basis(&image.ring, &image.inputs, layout);
    let mut run = modular::repeated(ring, inputs, Algorithm::Points, &at_prime)?;
    if !points::is_basis(ring, inputs, layout, run.elements.unqualified())? {
        return exact();
    }
    run.elements = Qualified::exact(run.elements.into_unqualified());
    Ok(run.followed_by(Algorithm::Verification))
}

/// Whether a system over ℚ is solved from its graded basis: if that is needed for a proof, comes by
/// FGLM, or is known or found as quickly as an exercise's.
pub(crate) fn solves_from_basis<T>(
    generators: &[Polynomial],
    proof: Proof,
    graded_basis: impl FnOnce() -> Result<T>,
) -> Result<bool> {
    let is_univariate = generators.iter().all(|f| f.ring().arity() == 1);
    Ok(is_univariate || is_triangular(generators)? || exactly(proof, graded_basis)?.is_some())
}

/// The probable solutions of a system over ℚ.
pub(crate) fn variety(
    ring: &Ring,
    generators: &[Polynomial],
) -> Result<Qualified<modular::Variety>> {
    let graded = ring.graded_helper(0)?;
    let generators = all_moved_to(&distinct_nonzero(generators), &graded)?;
    work::quietly(|| modular::variety(&graded, &generators))
}
