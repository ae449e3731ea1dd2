//! Standard monomials, eliminants and radicals of zero-dimensional ideals.

use super::one_variable::{from_dense, to_dense};
use crate::engine::basis::conversion::quotient;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::univariate::{PerfectField, Univariate};
use crate::engine::{Error, Monomial, Result};

impl Ideal {
    /// The monomials outside the leading ideal, if there are finitely many.
    pub(crate) fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        let basis = self.basis()?;
        if !quotient::is_finite(self.ring(), basis.elements()) {
            let dimension = self.dimension()?.unwrap_or(0);
            return Err(Error::Undefined(format!(
                "there are infinitely many standard monomials: the dimension is {dimension}"
            )));
        }
        quotient::standard_monomials(self.ring(), basis.elements())
    }
}

/// The generator of the polynomials of the ideal that are in `x` alone.
pub(super) fn eliminant<K: CoefficientField>(
    k: &K,
    ideal: &Ideal,
    x: usize,
) -> Result<Univariate<K>> {
    let others: Vec<usize> = (0..ideal.ring().arity()).filter(|&y| y != x).collect();
    match ideal.eliminate(&others)?.generators().first() {
        Some(f) => Ok(to_dense(k, f, x)),
        None => Err(Error::undefined("there are infinitely many solutions")),
    }
}

/// The ideal with one more generator, a polynomial in `x`.
pub(super) fn with_generator<K: CoefficientField>(
    ideal: &Ideal,
    f: &Univariate<K>,
    x: usize,
) -> Result<Ideal> {
    let mut generators = ideal.basis()?.elements().to_vec();
    generators.push(from_dense(f, ideal.ring(), x));
    Ideal::new(ideal.ring(), generators)
}

/// The radical. By Seidenberg's lemma, an ideal over a perfect field is radical if it holds a
/// squarefree polynomial in each variable.
pub(super) fn radical<K: CoefficientField + PerfectField>(k: &K, ideal: &Ideal) -> Result<Ideal> {
    let mut ideal = ideal.clone();
    for x in (0..ideal.ring().arity()).rev() {
        let eliminant = eliminant(k, &ideal, x)?;
        let part = K::squarefree_part(&eliminant)?;
        if part.degree() < eliminant.degree() {
            ideal = with_generator(&ideal, &part, x)?;
        } else if part.degree() == ideal.standard_monomials()?.len() {
            // There are as many values of x as solutions with multiplicity, so each is simple.
            break;
        }
    }
    Ok(ideal)
}
