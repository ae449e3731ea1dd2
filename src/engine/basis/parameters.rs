//! Bases over a field of rational functions.
//!
//! Fractions swell in the middle of a computation far beyond those of its result. The other route makes the parameters
//! variables, below all others, and so runs on the fast engine; but it finds many elements that only special values of
//! the parameters need. Either can win by a wide margin, so they take turns.

use super::{Run, plan, reduce};
use crate::engine::polynomial::field::{Fraction, Functions, with_field};
use crate::engine::polynomial::gcd::lcm;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Error, Polynomial, Result, Ring, work};

/// The reduced basis. `with_fractions` computes it over the field itself.
pub(super) fn basis(
    ring: &Ring,
    k: &Functions,
    generators: &[Polynomial],
    with_fractions: impl Fn() -> Result<Run>,
) -> Result<Run> {
    let mut budget = plan::EXACT_BUDGET;
    loop {
        if let Some(run) = work::within_budget(budget, &with_fractions)? {
            return Ok(run);
        }
        match work::within_budget(budget.saturating_mul(16), || {
            as_variables(ring, k, generators)
        }) {
            Ok(Some(basis)) => {
                return Ok(Run {
                    elements: reduce::reduced(ring, &basis.elements)?,
                    ..basis
                });
            }
            Ok(None) => budget = budget.saturating_mul(4),
            Err(Error::Limit(_)) => return with_fractions(),
            Err(other) => return Err(other),
        }
    }
}

/// A Gröbner basis, from one with the parameters as variables. A minimal part of it stays a basis at all values where
/// its leading coefficients do not vanish (Kapur, Sun and Wang), and making that part monic records just those.
fn as_variables(ring: &Ring, k: &Functions, generators: &[Polynomial]) -> Result<Run> {
    let added = ring.arity()..ring.arity() + k.ring().arity();
    let tests = [
        ring.comparator().blocks(),
        &[
            OrderBlock::degree_in(added.clone()),
            OrderBlock::RevLex(added.collect()),
        ],
    ]
    .concat();
    let flat = ring
        .helper(k.ring().arity(), tests)?
        .with_field(k.ring().field().clone())?;
    let generators = generators
        .iter()
        .map(|f| flattened(f, k, &flat))
        .collect::<Result<Vec<_>>>()?;
    let run = plan::homogenised_basis(&flat, &generators)?;
    Ok(Run {
        elements: run
            .elements
            .iter()
            .map(|f| gathered(f, k, ring))
            .collect::<Result<_>>()?,
        ..run
    })
}

/// `f` without denominators, in the ring whose last variables are the parameters.
fn flattened(f: &Polynomial, k: &Functions, flat: &Ring) -> Result<Polynomial> {
    let common = f
        .elements(k)
        .iter()
        .try_fold(Polynomial::one(k.ring()), |common, c| {
            lcm(&common, &c.denominator)
        })?;
    work::assume_nonzero(&common);
    let part = |(m, c): (&[u32], &Fraction)| {
        let whole = c
            .numerator
            .mul(&common.divided_by_factor(&c.denominator)?)?;
        whole.try_map_monomials(flat, |inner| {
            Ok(Some(m.iter().chain(inner).copied().collect()))
        })
    };
    Polynomial::sum(
        flat,
        &f.monomials()
            .zip(f.elements(k))
            .map(part)
            .collect::<Result<Vec<_>>>()?,
    )
}

/// The inverse of [`flattened`]. The order keeps the terms of one coefficient together.
fn gathered(f: &Polynomial, k: &Functions, ring: &Ring) -> Result<Polynomial> {
    let n = ring.arity();
    let mut terms = Terms::new(ring, k);
    with_field!(f.ring().field(), |base| {
        let flat: Vec<_> = f.monomials().zip(f.elements(base)).collect();
        for group in flat.chunk_by(|a, b| a.0[..n] == b.0[..n]) {
            let mut coefficient = Terms::new(k.ring(), base);
            group
                .iter()
                .for_each(|&(m, c)| coefficient.push(&m[n..], Clone::clone(c)));
            terms.push(&group[0].0[..n], Fraction::whole(coefficient.sum()?));
        }
    });
    Ok(terms.in_order())
}
