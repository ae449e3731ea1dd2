//! Weights under which polynomials are homogeneous.

use super::cone::Cone;
use crate::engine::linear::lattice::{self, Vector};
use crate::engine::{Integer, Polynomial, Result, work};

/// Heavier weights spread the pairs over so many degrees that the grading no longer helps.
const HEAVIEST: i32 = 1 << 20;

/// Positive weights for the `width` variables that make every polynomial homogeneous, if there are
/// such. They vanish on the differences of the exponent vectors within each polynomial.
pub(crate) fn positive_grading(
    polynomials: &[Polynomial],
    width: usize,
) -> Result<Option<Vec<i32>>> {
    let mut differences: Vec<Vector> = Vec::new();
    let mut gradings = lattice::kernel(&differences, width)?;
    for f in polynomials {
        for m in f.monomials().skip(1) {
            work::spend(4 * width * gradings.len())?;
            let exponents = m.iter().zip(f.leading_monomial());
            let difference: Vector = exponents.map(|(&a, &b)| Integer::from(a) - b).collect();
            if gradings.iter().all(|own| is_orthogonal(own, &difference)) {
                continue;
            }
            differences.push(difference);
            gradings = lattice::kernel(&differences, width)?;
            if gradings.is_empty() {
                return Ok(None);
            }
        }
    }
    let all: Vec<usize> = (0..width).collect();
    let mut cone = Cone::new(&lattice::kernel(&gradings, width)?, &all)?;
    let weights = cone.boundedness(width)?.grading.into_iter();
    let light = |weight: Integer| {
        i32::try_from(weight)
            .ok()
            .filter(|w| (1..=HEAVIEST).contains(w))
    };
    Ok(weights.map(light).collect())
}

fn is_orthogonal(a: &[Integer], b: &[Integer]) -> bool {
    a.iter()
        .zip(b)
        .map(|(x, y)| x * y)
        .sum::<Integer>()
        .is_zero()
}
