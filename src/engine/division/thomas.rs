//! Thomas division: a variable is multiplicative for the elements that have the set's highest degree in it.

use super::{Rule, slices, variables_where};
use crate::engine::{Exponents, Monomial, Result, work};

pub(super) struct Thomas;

impl Rule for Thomas {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        work::spend(set.len())?;
        Ok(variables_where(u.len(), |x| {
            set.iter().any(|v| v[x] > u[x])
        }))
    }

    /// Every monomial of the ideal that divides the lcm of the generators.
    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        let lcm = generators
            .iter()
            .cloned()
            .reduce(|a, b| a.lcm(&b))
            .unwrap_or_default();
        slices::complete(
            generators,
            &Vec::from_iter(0..lcm.len()),
            slices::Degrees::UpTo(&lcm),
        )
        .map(Some)
    }
}
