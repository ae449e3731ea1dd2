//! The pairwise closure: a multiple belongs to `u` in a set when it does in every pair `{u, v}`
//! from the set.

use super::rule::Rule;
use crate::engine::polynomial::monomial;
use crate::engine::{Monomial, Result};

pub(super) struct Closure {
    pub(super) on_pairs: Box<dyn Rule>,
}

/// The minimal nonmultiplicative monomials of `u` over all its pairs in `set`.
pub(super) fn over_pairs(rule: &dyn Rule, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
    let mut all = Vec::new();
    for v in set.iter().filter(|v| v[..] != *u) {
        all.extend(rule.nonmultiplicative(u, &[u.into(), v.clone()])?);
    }
    monomial::minimal_generators(all)
}

impl Rule for Closure {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        over_pairs(self.on_pairs.as_ref(), u, set)
    }
}
