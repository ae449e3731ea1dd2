//! From a prime in the variables that a branch has left, to the prime in all variables.

use super::algebra::{Algebra, Reduced};
use super::branch::Removal;
use super::extension::Extension;
use crate::engine::{Polynomial, Result};

/// The ideal of the closure of the points that the removals give. `None` if a denominator vanishes
/// on the prime, or if the result is the whole ring for generic values of the parameters.
pub(super) fn lifted(
    mut prime: Reduced,
    removals: &[Removal],
    algebra: &mut Algebra<'_>,
) -> Result<Option<Reduced>> {
    // Equations that need no saturation wait for the next basis.
    let mut pending: Vec<Polynomial> = Vec::new();
    for removal in removals.iter().rev() {
        match removal {
            Removal::Solved {
                equations,
                denominators,
            } => {
                pending.extend_from_slice(equations);
                if !denominators.is_empty() {
                    prime = joined(prime, &mut pending, denominators, algebra)?;
                }
            }
            Removal::Scaled(x) => {
                prime = joined(prime, &mut pending, &[], algebra)?;
                let forms = prime
                    .elements
                    .iter()
                    .map(|f| f.homogenized(&algebra.ring, *x));
                prime = algebra.reduced(&forms.collect::<Result<Vec<_>>>()?)?;
            }
        }
        if prime.is_whole_ring() {
            return Ok(None);
        }
    }
    let prime = joined(prime, &mut pending, &[], algebra)?;
    if algebra.parameters > 0 {
        let variables: Vec<usize> = (algebra.parameters..algebra.ring.arity()).collect();
        if Extension::new(&prime, &variables, algebra)?.is_none() {
            return Ok(None);
        }
    }
    Ok(Some(prime))
}

/// The prime with the pending equations, saturated by the denominators.
fn joined(
    prime: Reduced,
    pending: &mut Vec<Polynomial>,
    denominators: &[Polynomial],
    algebra: &mut Algebra<'_>,
) -> Result<Reduced> {
    if pending.is_empty() {
        return Ok(prime);
    }
    let mut generators = prime.elements;
    generators.append(pending);
    algebra.saturated(&generators, denominators)
}
