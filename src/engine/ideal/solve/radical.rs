//! Eliminants and radicals of zero-dimensional ideals.

use crate::engine::basis::Basis;
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::one_variable::{from_dense, is_in, to_dense};
use crate::engine::univariate::{PerfectField, Univariate};
use crate::engine::{Caveats, Error, Result};

/// How the bases behind a solution are computed, and what they rest on.
pub(super) struct Solver<'a> {
    pub(super) options: &'a Options,
    pub(super) caveats: &'a mut Caveats,
}

impl Solver<'_> {
    pub(super) fn basis(&mut self, ideal: &Ideal) -> Result<Basis> {
        Ok(ideal.basis(self.options)?.noted_in(self.caveats))
    }

    /// The number of solutions, with multiplicity.
    pub(super) fn count(&mut self, ideal: &Ideal) -> Result<usize> {
        Ok(ideal
            .standard_monomials(self.options)?
            .noted_in(self.caveats)
            .len())
    }

    /// The generator of the polynomials of the ideal that are in `x` alone.
    pub(super) fn eliminant<K: CoefficientField>(
        &mut self,
        k: &K,
        ideal: &Ideal,
        x: usize,
    ) -> Result<Univariate<K>> {
        if let Some(f) = self.basis(ideal)?.elements().iter().find(|g| is_in(g, x)) {
            return Ok(to_dense(k, f, x));
        }
        let mut others = ideal.ring().variables().to_vec();
        others.remove(x);
        let in_x = ideal
            .eliminate(others, self.options)?
            .noted_in(self.caveats);
        match in_x.generators().first() {
            Some(f) => Ok(to_dense(k, f, x)),
            None => Err(Error::undefined("there are infinitely many solutions")),
        }
    }

    /// The ideal with one more generator, a polynomial in `x`.
    pub(super) fn with_generator<K: CoefficientField>(
        &mut self,
        ideal: &Ideal,
        f: &Univariate<K>,
        x: usize,
    ) -> Result<Ideal> {
        let mut generators = self.basis(ideal)?.elements().to_vec();
        generators.push(from_dense(f, ideal.ring(), x));
        Ideal::new(ideal.ring(), generators)
    }

    /// The radical. By Seidenberg's lemma, an ideal over a perfect field is radical if it holds a
    /// squarefree polynomial in each variable.
    pub(super) fn radical<K: CoefficientField + PerfectField>(
        &mut self,
        k: &K,
        ideal: &Ideal,
    ) -> Result<Ideal> {
        let mut ideal = ideal.clone();
        for x in (0..ideal.ring().arity()).rev() {
            let eliminant = self.eliminant(k, &ideal, x)?;
            let part = K::squarefree_part(&eliminant)?;
            if part.degree() < eliminant.degree() {
                ideal = self.with_generator(&ideal, &part, x)?;
            } else if part.degree() == self.count(&ideal)? {
                // There are as many values of x as solutions with multiplicity, so each is simple.
                break;
            }
        }
        Ok(ideal)
    }
}
