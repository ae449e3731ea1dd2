//! Janet division, and the Janet-like division of Gerdt and Blinkov.
//!
//! The elements that agree with `u` in the variables before `x` form its group. If one of them has a higher degree in
//! `x`, then `x` is nonmultiplicative for Janet; for Janet-like, the power of `x` that reaches the nearest one is.

use super::tree::JanetTree;
use super::{Rule, slices};
use crate::engine::polynomial::monomial;
use crate::engine::{Monomial, Result, work};

pub(super) struct Janet {
    pub(super) sequence: Vec<usize>,
    pub(super) by_powers: bool,
}

impl Rule for Janet {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len())?;
        let mut group: Vec<&Monomial> = set.iter().collect();
        let mut result = Vec::new();
        for &x in &self.sequence {
            if let Some(gap) = group
                .iter()
                .filter(|v| v[x] > u[x])
                .map(|v| v[x] - u[x])
                .min()
            {
                result.push(monomial::power(
                    u.len(),
                    x,
                    if self.by_powers { gap } else { 1 },
                ));
            }
            group.retain(|v| v[x] == u[x]);
        }
        Ok(result)
    }

    fn tree(&self) -> Option<JanetTree> {
        Some(JanetTree::new(self.sequence.clone(), self.by_powers))
    }

    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        let span = if self.by_powers {
            slices::Degrees::Occurring
        } else {
            slices::Degrees::Between
        };
        slices::complete(generators, &self.sequence, span).map(Some)
    }
}
