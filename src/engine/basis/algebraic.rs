//! Bases over an extension field K(a), from the ring K[x, a] in which the generator is a variable.
//!
//! With the minimal polynomial among the generators and a below every variable, each leading
//! coefficient in K[a] is a unit. So the reduced basis there is that polynomial, together with the
//! reduced basis over K(a).

use super::run::Run;
use crate::engine::polynomial::adjunction::Adjunction;
use crate::engine::polynomial::divide::without_zeros;
use crate::engine::polynomial::field::Algebraic;
use crate::engine::{Polynomial, Qualified, Result, Ring};

type Forms = Qualified<Vec<Polynomial>>;

/// The reduced basis in `ring`, whose field is `k`. `flat_basis` computes one over the prime field.
pub(super) fn basis(
    ring: &Ring,
    k: &Algebraic,
    generators: &[Polynomial],
    flat_basis: impl FnOnce(&Ring, &[Polynomial]) -> Result<Run>,
) -> Result<Run> {
    let adjunction = Adjunction::new(ring, k)?;
    let generators = adjunction.with_relation(generators)?;
    flat_basis(adjunction.flat_ring(), &generators)?.and_then(|basis, _| {
        let basis = basis.iter().map(|f| adjunction.gathered(f));
        Ok(without_zeros(&basis.collect::<Result<Vec<_>>>()?))
    })
}

/// The normal forms of `polynomials` by a Gröbner basis. `flat_forms` finds them over the prime
/// field.
pub(super) fn normal_forms(
    ring: &Ring,
    k: &Algebraic,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
    flat_forms: impl FnOnce(&Ring, &[Polynomial], &[Polynomial]) -> Result<Forms>,
) -> Result<Forms> {
    let adjunction = Adjunction::new(ring, k)?;
    let monic = basis.iter().map(Polynomial::monic);
    let basis = adjunction.with_relation(&monic.collect::<Result<Vec<_>>>()?)?;
    let polynomials = polynomials.iter().map(|f| adjunction.flattened(f));
    let polynomials = polynomials.collect::<Result<Vec<_>>>()?;
    flat_forms(adjunction.flat_ring(), &basis, &polynomials)?
        .and_then(|forms, _| forms.iter().map(|f| adjunction.gathered(f)).collect())
}
