//! An ideal of K[u, x] as one of K(u)[x], by a basis in an order that puts x before u.

use super::algebra::{Algebra, Reduced, block_ring};
use crate::engine::ideal::dimension::smallest_cover;
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result};

/// The variables outside a largest independent set modulo a proper ideal. The first ones are
/// preferred, as in the order.
pub(super) fn dependent_variables(ideal: &Reduced, arity: usize) -> Result<Vec<usize>> {
    let reversed = |f: &Polynomial| f.leading_monomial().iter().rev().copied().collect();
    let leading: Vec<Monomial> = ideal.elements.iter().map(reversed).collect();
    let cover = smallest_cover(arity, &leading)?.unwrap_or_default();
    let in_cover = |&x: &usize| cover[arity - 1 - x] > 0;
    Ok((0..cover.len()).filter(in_cover).collect())
}

/// An ideal over the rational functions in the variables u that are not dependent.
pub(super) struct Extension {
    /// A minimal Gröbner basis over K(u), without denominators.
    pub(super) basis: Vec<Polynomial>,
    /// The leading coefficients of that basis, which are in K[u].
    pub(super) leading: Vec<Polynomial>,
    /// The number of solutions over K(u) with multiplicity, if that is finite.
    pub(super) degree: Integer,
}

impl Extension {
    /// `None` if the ideal becomes the whole ring.
    pub(super) fn new(
        ideal: &Reduced,
        dependent: &[usize],
        algebra: &mut Algebra<'_>,
    ) -> Result<Option<Self>> {
        let ring = algebra.ring.clone();
        let is_free = |f: &Polynomial| {
            f.leading_monomial()
                .support()
                .all(|x| dependent.contains(&x))
        };
        // If no leading monomial has an independent variable, the quotient is free over K[u].
        let elements = match ideal.elements.iter().all(is_free) {
            true => ideal.elements.clone(),
            false => algebra.block_basis(&block_ring(&ring, dependent)?, &ideal.elements)?,
        };
        let part = |m: &[u32]| -> Monomial { dependent.iter().map(|&x| m[x]).collect() };
        let mut monomials: Vec<Monomial> = Vec::new();
        let mut basis = Vec::new();
        let mut leading = Vec::new();
        for f in elements {
            let monomial = part(f.leading_monomial());
            if monomial.is_one() {
                return Ok(None);
            }
            if monomials.iter().any(|m| m.divides(&monomial)) {
                continue;
            }
            leading.push(f.try_map_monomials(&ring, |m| {
                let mut rest = Monomial::from_slice(m);
                dependent.iter().for_each(|&x| rest[x] = 0);
                Ok((part(m) == monomial).then_some(rest))
            })?);
            monomials.push(monomial);
            basis.push(f);
        }
        let (_, degree) = HilbertSeries::new(dependent.len(), monomials)?.dimension_and_degree();
        Ok(Some(Self {
            basis: all_moved_to(&basis, &ring)?,
            leading,
            degree,
        }))
    }

    /// The distinct factors of the leading coefficients, smallest first. Every associated prime
    /// that the extension loses holds one of them.
    pub(super) fn exceptions(&self, algebra: &mut Algebra<'_>) -> Result<Vec<Polynomial>> {
        let mut exceptions = Vec::new();
        for coefficient in &self.leading {
            for factor in algebra.all_factors(coefficient)? {
                if !exceptions.contains(&factor) {
                    exceptions.push(factor);
                }
            }
        }
        exceptions.sort_by_key(|f| (f.degree(), f.len()));
        Ok(exceptions)
    }

    /// The polynomials that lie in the extension of `ideal`.
    pub(super) fn contraction(
        &self,
        ideal: &Reduced,
        algebra: &mut Algebra<'_>,
    ) -> Result<Reduced> {
        let exceptions = self.exceptions(algebra)?;
        algebra.saturation_of(ideal, &exceptions)
    }
}

/// The intersection of the primary components whose primes have no polynomial that is free of the
/// dependent variables.
pub(super) fn contracted(
    ideal: &Reduced,
    dependent: &[usize],
    algebra: &mut Algebra<'_>,
) -> Result<Reduced> {
    match Extension::new(ideal, dependent, algebra)? {
        Some(extension) => extension.contraction(ideal, algebra),
        None => algebra.reduced(&[Polynomial::one(&algebra.ring)]),
    }
}
