//! Division I: `x` is nonmultiplicative for `u` if it occurs in some `lcm(u, v)/u` with at most
//! ⌊n/2⌋ variables.

use super::rule::{Rule, variables_where};
use crate::engine::{Exponents, Monomial, Result, work};

pub(super) struct DivisionOne;

impl Rule for DivisionOne {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len() * u.len())?;
        let narrow: Vec<Monomial> = set
            .iter()
            .map(|v| v.colon(u))
            .filter(|w| w.support().count() <= u.len() / 2)
            .collect();
        let occurs = |x: usize| narrow.iter().any(|w| w[x] > 0);
        Ok(variables_where(u.len(), occurs))
    }
}
