//! The reduced basis over each kind of field.

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic};
use super::direct::f4_basis;
use super::modules::module_basis;
use super::parametric::parametric_basis;
use super::routes::{best_route, by_pairs, modular_basis, proved_basis};
use crate::engine::basis::conversion::Engine;
use crate::engine::basis::modular::Finish;
use crate::engine::basis::run::Run;
use crate::engine::basis::{algebraic, binomial, f4};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::Algebraic;
use crate::engine::work;
use crate::engine::{Polynomial, Proof, Result, Ring};

/// The reduced basis by the fastest route.
pub(crate) fn reduced_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    reduced_basis_then(ring, generators, proof, &Ok)
}

/// `finish` of the reduced basis. The modular route lifts only what `finish` leaves.
pub(crate) fn reduced_basis_then(
    ring: &Ring,
    generators: &[Polynomial],
    proof: Proof,
    finish: Finish<'_>,
) -> Result<Run> {
    let generators = &distinct_nonzero(generators);
    let finished = |run: Run| run.and_then(|basis, _| finish(basis));
    let exactly = || work::within_budget(EXACT_BUDGET, || by_pairs(ring, generators));
    work::quietly(|| {
        if ring.is_of_vectors() {
            return finished(module_basis(ring, generators, proof)?);
        }
        if !generators.is_empty() && generators.iter().all(Polynomial::is_pure_binomial) {
            return finished(binomial_basis(ring, generators)?);
        }
        match arithmetic(ring, proof) {
            Arithmetic::PrimeField => {
                let mut runs = f4::Runs::new(proof);
                let engine: Engine<'_> =
                    &mut |ring, f, series| runs.basis(ring, f, series).map(Some);
                let (run, _) = best_route(ring, generators, engine)?;
                finished(run)
            }
            Arithmetic::Parametric(k) => finished(parametric_basis(ring, k, generators, proof)?),
            Arithmetic::ExactRational | Arithmetic::Modular | Arithmetic::Extension(_)
                if let Some(run) = exactly()? =>
            {
                finished(run)
            }
            Arithmetic::Extension(k) => finished(extension_basis(ring, k, generators, proof)?),
            Arithmetic::ExactRational => finished(proved_basis(ring, generators)?),
            Arithmetic::Modular => modular_basis(ring, generators, 0, finish),
        }
    })
}

fn binomial_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    binomial::binomial_basis(ring, generators)?.and_then(|basis, caveats| {
        for f in generators {
            caveats.assume_leading_term(f)?;
        }
        Ok(basis)
    })
}

/// A graded order stays as good as graded when the generator breaks its ties, since the minimal
/// polynomial bounds the generator's powers. So it needs no change of order.
fn extension_basis(
    ring: &Ring,
    k: &Algebraic,
    generators: &[Polynomial],
    proof: Proof,
) -> Result<Run> {
    let is_graded = ring.comparator().grading().is_some();
    algebraic::basis(ring, k, generators, |flat, f| match proof {
        Proof::Optional if is_graded => f4_basis(flat, f, proof),
        Proof::Optional | Proof::Required => reduced_basis(flat, f, proof),
    })
}
