//! What every division provides.

use super::tree::JanetTree;
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Monomial, Result};

/// A division, applied to the variables of one ring.
pub(crate) trait Rule {
    /// The minimal nonmultiplicative monomials of `u` in `set`, which holds `u` and no repeats.
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>>;

    /// Whether a cone in any set is known to be the intersection of its cones in pairs.
    fn is_pairwise(&self) -> bool {
        true
    }

    /// An empty search tree, if one serves this division.
    fn tree(&self) -> Option<JanetTree> {
        None
    }

    /// The least complete set over the minimal generators of a monomial ideal, if a formula gives
    /// it. An error if that set is infinite or too large.
    fn minimal_completion(&self, _generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        Ok(None)
    }
}

/// The variables that pass `test`, as monomials.
pub(crate) fn variables_where(variables: usize, test: impl Fn(usize) -> bool) -> Vec<Monomial> {
    (0..variables)
        .filter(|&x| test(x))
        .map(|x| monomial::power(variables, x, 1))
        .collect()
}

/// A monomial that is nonmultiplicative by `blockers` but multiplicative by `others`. Both are
/// lists of minimal nonmultiplicative monomials.
pub(super) fn blocked_only_by(blockers: &[Monomial], others: &[Monomial]) -> Option<Monomial> {
    let is_blocked_by_others = |w: &Monomial| others.iter().any(|other| other.divides(w));
    blockers.iter().find(|w| !is_blocked_by_others(w)).cloned()
}
