//! Bases of modules, and invariants that are found modulo primes.

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic};
use super::direct::{basis_by_f4, f4_basis};
use crate::engine::basis::method::Strategy;
use crate::engine::basis::modular::{Image, Primes};
use crate::engine::basis::run::Run;
use crate::engine::basis::teaching::buchberger;
use crate::engine::{Caveats, Polynomial, Proof, Qualified, Result, Ring, work};

/// A resolution takes several times the work of its basis, and that of an exercise must be exact.
const EXACT_INVARIANT_BUDGET: u64 = 8 * EXACT_BUDGET;

/// The reduced basis in a ring of vectors. FGLM and the shortcuts for binomials are for ideals
/// only, so this goes by F4. Homogeneous vectors go degree by degree in any order.
pub(super) fn module_basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    match arithmetic(ring, proof) {
        Arithmetic::Parametric(_) => buchberger::reduced_basis(ring, generators, &Strategy::Sugar),
        Arithmetic::PrimeField
        | Arithmetic::Modular
        | Arithmetic::ExactRational
        | Arithmetic::Extension(_) => {
            if generators.iter().all(Polynomial::is_homogeneous) {
                f4_basis(ring, generators, proof)
            } else {
                basis_by_f4(ring, generators, proof)
            }
        }
    }
}

/// A function of some generators that has the same value modulo almost every prime. Over ℚ and past
/// the size of an exercise, it is the first value that two random primes give.
pub(crate) fn invariant<T: PartialEq>(
    ring: &Ring,
    generators: &[Polynomial],
    proof: Proof,
    exactly: impl Fn() -> Result<Qualified<T>>,
    at_prime: impl Fn(&Ring, Vec<Polynomial>) -> Result<Qualified<T>>,
) -> Result<Qualified<T>> {
    if !matches!(arithmetic(ring, proof), Arithmetic::Modular) {
        return exactly();
    }
    if let Some(value) = work::within_budget(EXACT_INVARIANT_BUDGET, &exactly)? {
        return Ok(value);
    }
    let mut primes = Primes::seeded(generators, 0);
    let mut seen = Vec::new();
    loop {
        work::poll()?;
        let Some(image) = Image::new(ring, generators, primes.draw())? else {
            continue;
        };
        let value = at_prime(&image.ring, image.inputs)?.into_unqualified();
        if seen.contains(&value) {
            let caveats = Caveats {
                probable: true,
                ..Caveats::default()
            };
            return Ok(Qualified::new(value, caveats));
        }
        seen.push(value);
    }
}
