//! Thomas division: a variable is multiplicative for the elements that have the set's highest
//! degree in it.

use super::rule::{Rule, variables_where};
use super::slices::{self, Degrees};
use crate::engine::{Exponents, Monomial, Result, work};

pub(super) struct Thomas;

impl Rule for Thomas {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len())?;
        let is_passed = |x: usize| set.iter().any(|v| v[x] > u[x]);
        Ok(variables_where(u.len(), is_passed))
    }

    /// Every monomial of the ideal that divides the lcm of the generators.
    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        let lcm = generators
            .iter()
            .cloned()
            .reduce(|a, b| a.lcm(&b))
            .unwrap_or_default();
        let sequence: Vec<usize> = (0..lcm.len()).collect();
        slices::complete(generators, &sequence, Degrees::UpTo(&lcm)).map(Some)
    }
}
