//! Janet division, and the Janet-like division of Gerdt and Blinkov.
//!
//! The elements that agree with `u` in the variables before `x` form its group. Suppose that one of
//! them has a higher degree in `x`. Under Janet division, `x` is then nonmultiplicative. Under
//! Janet-like division, the power of `x` that reaches the nearest such element is.

use super::rule::Rule;
use super::slices::{self, Degrees};
use super::tree::{JanetTree, Variant};
use crate::engine::polynomial::monomial;
use crate::engine::{Monomial, Result, work};

pub(super) struct Janet {
    pub(super) sequence: Vec<usize>,
    pub(super) variant: Variant,
}

impl Rule for Janet {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len())?;
        let mut group: Vec<&Monomial> = set.iter().collect();
        let mut result = Vec::new();
        for &x in &self.sequence {
            let higher = group.iter().filter(|v| v[x] > u[x]);
            if let Some(gap) = higher.map(|v| v[x] - u[x]).min() {
                let exponent = self.variant.blocking_exponent(gap);
                result.push(monomial::power(u.len(), x, exponent));
            }
            group.retain(|v| v[x] == u[x]);
        }
        Ok(result)
    }

    fn tree(&self) -> Option<JanetTree> {
        Some(JanetTree::new(self.sequence.clone(), self.variant))
    }

    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        let degrees = match self.variant {
            Variant::Janet => Degrees::Between,
            Variant::JanetLike => Degrees::Occurring,
        };
        slices::complete(generators, &self.sequence, degrees).map(Some)
    }
}
