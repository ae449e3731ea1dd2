//! Syzygies and cofactors.
//!
//! Vectors are written as polynomials linear in helper variables e₀, …, eₘ whose products are all zero. The vectors
//! fᵢ·e₀ − eᵢ record how each combination of the fᵢ came about, and an order that eliminates e₀ leaves only that record.

use super::Ideal;
use crate::engine::basis::plan;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, limits, work};

struct Module<'a> {
    ring: &'a Ring,
    larger: Ring,
    basis: Vec<Polynomial>,
}

impl<'a> Module<'a> {
    fn new(ring: &'a Ring, generators: &[Polynomial]) -> Result<Self> {
        let n = ring.arity();
        let m = generators.len();
        if m > limits::VARIABLES {
            return Err(Error::Limit(format!(
                "this has a limit of {} generators",
                limits::VARIABLES
            )));
        }
        // Giving eᵢ the degree of fᵢ keeps cofactors of low degree.
        let shifts = generators
            .iter()
            .map(|f| i32::try_from(f.degree().unwrap_or(0)).unwrap_or(i32::MAX));
        let weights = (0..n)
            .map(|x| (x, 1))
            .chain((n + 1..).zip(shifts))
            .collect();
        let all = 0..n + m + 1;
        let larger = ring.helper(
            m + 1,
            vec![
                OrderBlock::degree_in([n]),
                OrderBlock::Weight(weights),
                OrderBlock::degree_in(all.clone()),
                OrderBlock::RevLex(all.collect()),
            ],
        )?;
        let e = |i: usize| Polynomial::variable(&larger, n + i);
        let mut vectors = Vec::new();
        for i in 0..=m {
            for j in 0..=i {
                vectors.push(e(i).mul(&e(j))?);
            }
            vectors.extend(
                generators
                    .get(i)
                    .map(|f| f.moved_to(&larger)?.mul(&e(0))?.sub(&e(i + 1)))
                    .transpose()?,
            );
        }
        let mut basis = plan::direct_basis(&larger, &vectors)?.elements;
        basis.retain(|g| g.leading_monomial()[n..].degree() == 1);
        Ok(Self {
            ring,
            larger,
            basis,
        })
    }

    /// The coefficients of e₁, …, eₘ.
    fn components(&self, vector: &Polynomial) -> Result<Vec<Polynomial>> {
        let n = self.ring.arity();
        let component = |e: usize| {
            vector.try_map_monomials(self.ring, |m| {
                Ok((m[e] > 0).then(|| Monomial::from_slice(&m[..n])))
            })
        };
        (n + 1..self.larger.arity()).map(component).collect()
    }
}

/// Coefficient lists that generate all relations among `generators`.
pub(crate) fn syzygies(ring: &Ring, generators: &[Polynomial]) -> Result<Vec<Vec<Polynomial>>> {
    let module = Module::new(ring, generators)?;
    module
        .basis
        .iter()
        .filter(|g| g.leading_monomial()[ring.arity()] == 0)
        .map(|g| module.components(g))
        .collect()
}

/// Cofactors of `f` over the ideal's generators, or else the nonzero normal form of `f`. Cofactors are checked by
/// multiplying out, so they are certain however they were found.
pub(crate) fn lift(ideal: &Ideal, f: &Polynomial) -> Result<Result<Vec<Polynomial>, Polynomial>> {
    let ring = ideal.ring();
    let generators = ideal.generators();
    let (found, mut caveats) = work::collect_caveats(|| {
        let (quotients, remainder) = work::quietly(|| f.divide(generators))?;
        if remainder.is_zero() {
            return Ok(Ok(quotients));
        }
        let form = ideal.reduce(f)?;
        if form.is_witness() {
            return Ok(Err(form));
        }
        let module = Module::new(ring, generators)?;
        let vector = f
            .moved_to(&module.larger)?
            .times_monomial(&monomial::power(module.larger.arity(), ring.arity(), 1))?;
        module
            .components(&ListDivision::new(&module.larger, &module.basis).remainder(&vector)?)
            .map(Ok)
    });
    let found = found?;
    if let Ok(cofactors) = &found {
        let products = cofactors
            .iter()
            .zip(generators)
            .map(|(c, g)| c.mul(g))
            .collect::<Result<Vec<_>>>()?;
        if Polynomial::sum(ring, &products)? != *f {
            return Err(Error::undefined(
                "the cofactors failed their check; try again with `option proof = true`",
            ));
        }
        caveats.probable = false;
    }
    work::rest_on(&caveats);
    Ok(found)
}
