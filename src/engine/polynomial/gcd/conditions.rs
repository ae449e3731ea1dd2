//! The values of the parameters at which coprime polynomials stay coprime.
//!
//! A common factor would hold some variable of both, and make their resultant in that variable
//! vanish.

use super::remainders::{SimplerGcd, content, pseudo_remainder};
use crate::engine::{Caveats, Exponents, Polynomial, Result, work};

/// The resultant gives the fewest conditions, and is worth about a tenth of a second.
const RESULTANT_BUDGET: u64 = 40_000_000;

/// No larger Sylvester matrix is formed, since that alone would take more than the budget.
const LARGEST_MATRIX: u64 = 200;

/// Assumes enough for `f` and `g`, which are coprime, to stay so.
pub(super) fn assume_coprime(
    f: &Polynomial,
    g: &Polynomial,
    gcd: SimplerGcd,
    caveats: &mut Caveats,
) -> Result<()> {
    // A unit is coprime to everything, so only the simplest one has to stay nonzero.
    let units = [f, g]
        .into_iter()
        .filter(|h| h.is_constant() && !h.is_zero());
    if let Some(unit) = units.min_by_key(|unit| unit.as_rational().is_none()) {
        return caveats.assume_leading_term(unit);
    }
    caveats.is_nonzero(f)?;
    caveats.is_nonzero(g)?;
    for x in f.degrees().gcd(&g.degrees()).support() {
        match quick_resultant(f, g, x)? {
            Some(resultant) => drop(caveats.is_nonzero(&resultant)?),
            None => assume_same_remainders(f, g, x, gcd, caveats)?,
        }
    }
    Ok(())
}

fn quick_resultant(f: &Polynomial, g: &Polynomial, x: usize) -> Result<Option<Polynomial>> {
    if u64::from(f.degrees()[x]) + u64::from(g.degrees()[x]) > LARGEST_MATRIX {
        return Ok(None);
    }
    work::within_budget(RESULTANT_BUDGET, || {
        f.in_variable(x).resultant(&g.in_variable(x))
    })
}

/// Assumes that each remainder in `x` keeps its degree, down to the last, which is free of `x`.
fn assume_same_remainders(
    f: &Polynomial,
    g: &Polynomial,
    x: usize,
    gcd: SimplerGcd,
    caveats: &mut Caveats,
) -> Result<()> {
    let mut f = f.clone();
    let mut g = g.clone();
    loop {
        let (degree, lead) = g.coefficients_in(x).swap_remove(0);
        caveats.is_nonzero(&lead)?;
        if degree == 0 {
            return Ok(());
        }
        let monic = caveats.monic(&g)?;
        let primitive = monic.divided_by_factor(&content(&monic, x, gcd)?)?;
        g = pseudo_remainder(f, &primitive, x)?;
        debug_assert!(!g.is_zero(), "the polynomials are coprime");
        f = primitive;
    }
}
