//! The essential ≻-multiplication: a monomial belongs to its ≻-greatest divisor in the set.

use super::rule::Rule;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::order::Comparator;
use crate::engine::{Exponents, Monomial, Result, work};

pub(super) struct Essential {
    pub(super) order: Comparator,
}

impl Rule for Essential {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len() * u.len())?;
        let greater = set.iter().filter(|v| self.order.compare(v, u).is_gt());
        monomial::minimal_generators(greater.map(|v| v.colon(u)).collect())
    }

    /// Every multiple has an owner, so nothing is ever missing.
    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        Ok(Some(generators.to_vec()))
    }
}
