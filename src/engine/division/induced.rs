//! The involutive ≻-division: each `v ≻ u` takes from `u` the first variable in which `v` has
//! the higher degree.

use super::rule::{Rule, variables_where};
use crate::engine::polynomial::order::Comparator;
use crate::engine::{Monomial, Result, work};

pub(super) struct Induced {
    pub(super) order: Comparator,
    pub(super) sequence: Vec<usize>,
}

impl Rule for Induced {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len() * u.len())?;
        let greater = set.iter().filter(|v| self.order.compare(v, u).is_gt());
        let taken: Vec<usize> = greater
            .filter_map(|v| self.sequence.iter().copied().find(|&x| u[x] < v[x]))
            .collect();
        Ok(variables_where(u.len(), |x| taken.contains(&x)))
    }
}
