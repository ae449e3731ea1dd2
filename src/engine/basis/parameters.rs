//! Bases over a field of rational functions, from a ring in which the parameters are variables.
//!
//! The parameters come below all other variables. A minimal part of the basis there stays a basis
//! at all values where its leading coefficients do not vanish (Kapur, Sun and Wang), and making
//! that part monic assumes just that.

use super::reduce;
use super::run::Run;
use crate::engine::polynomial::field::{Fraction, Functions, with_field};
use crate::engine::polynomial::gcd::lcm;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Caveats, Polynomial, Result, Ring};

/// The reduced basis in `ring`, whose field is `k`. `flat_basis` computes one over the prime field.
pub(super) fn as_variables(
    ring: &Ring,
    k: &Functions,
    generators: &[Polynomial],
    flat_basis: impl FnOnce(&Ring, &[Polynomial]) -> Result<Run>,
) -> Result<Run> {
    let flat = flat_ring(ring, k)?;
    let mut cleared = Caveats::default();
    let flatten = |f| flattened(f, k, &flat, &mut cleared);
    let generators = generators.iter().map(flatten).collect::<Result<Vec<_>>>()?;
    flat_basis(&flat, &generators)?.and_then(|basis, caveats| {
        caveats.include(&cleared);
        let basis = basis.iter().map(|f| gathered(f, k, ring));
        reduce::reduced(ring, &basis.collect::<Result<Vec<_>>>()?, caveats)
    })
}

/// `ring` with its parameters as the last variables, in a degrevlex block of their own.
fn flat_ring(ring: &Ring, k: &Functions) -> Result<Ring> {
    let added = ring.arity()..ring.arity() + k.ring().arity();
    let mut blocks = ring.comparator().blocks().to_vec();
    blocks.push(OrderBlock::degree_in(added.clone()));
    blocks.push(OrderBlock::RevLex(added.collect()));
    ring.helper(k.ring().arity(), blocks)?
        .with_field(k.ring().field().clone())
}

/// `f` without denominators, in the flat ring.
fn flattened(
    f: &Polynomial,
    k: &Functions,
    flat: &Ring,
    caveats: &mut Caveats,
) -> Result<Polynomial> {
    let mut denominator = Polynomial::one(k.ring());
    for c in f.elements(k) {
        denominator = lcm(&denominator, &c.denominator)?;
    }
    caveats.assume_nonzero(&denominator)?;
    let mut parts = Vec::new();
    for (m, c) in f.monomials().zip(f.elements(k)) {
        let whole = c
            .numerator
            .mul(&denominator.divided_by_factor(&c.denominator)?)?;
        let join =
            |in_parameters: &[u32]| Ok(Some(m.iter().chain(in_parameters).copied().collect()));
        parts.push(whole.try_map_monomials(flat, join)?);
    }
    Polynomial::sum(flat, &parts)
}

/// The inverse of [`flattened`]. The flat ring's order keeps the terms of one coefficient together.
fn gathered(f: &Polynomial, k: &Functions, ring: &Ring) -> Result<Polynomial> {
    let n = ring.arity();
    let mut terms = Terms::new(ring, k);
    with_field!(f.ring().field(), |base| {
        let flat_terms: Vec<_> = f.monomials().zip(f.elements(base)).collect();
        for group in flat_terms.chunk_by(|(a, _), (b, _)| a[..n] == b[..n]) {
            let mut coefficient = Terms::new(k.ring(), base);
            for &(m, c) in group {
                coefficient.push(&m[n..], c.to_owned());
            }
            let (m, _) = group[0];
            terms.push(&m[..n], Fraction::whole(coefficient.sum()?));
        }
    });
    Ok(terms.in_order())
}
