//! The values of the parameters at which coprime polynomials stay coprime.
//!
//! A common factor would hold some variable of both, and make their resultant in that variable
//! vanish.

use super::remainders::{SimplerGcd, content, pseudo_remainder};
use crate::engine::{Caveats, Exponents, Polynomial, Result, number, work};

/// The resultant gives the fewest conditions, and is worth about a tenth of a second.
const RESULTANT_BUDGET: u64 = 40_000_000;

/// No larger Sylvester matrix is formed, since that alone would take more than the budget.
const LARGEST_MATRIX: u64 = 200;

/// The lines that are tried, further and further from the origin.
const LINES: i32 = 12;

/// The highest power that is taken of a coordinate other than 0 and ±1.
const HIGHEST_POWER: u32 = 1000;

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
            None => match on_a_line(f, g, x, gcd)? {
                Some([f, g]) => {
                    caveats.assume_leading_term(&f)?;
                    assume_coprime(&f, &g, gcd, caveats)?;
                }
                None => assume_same_remainders(f, g, x, gcd, caveats)?,
            },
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

/// The two with numbers in place of the variables other than `x`, such that they are still coprime
/// and `f` keeps its degree in `x`. A common factor with `x` in it would show there too.
fn on_a_line(
    f: &Polynomial,
    g: &Polynomial,
    x: usize,
    gcd: SimplerGcd,
) -> Result<Option<[Polynomial; 2]>> {
    let degrees = f.degrees().lcm(&g.degrees());
    let others: Vec<usize> = degrees.support().filter(|&y| y != x).collect();
    if others.is_empty() {
        return Ok(None);
    }
    let mut random = fastrand::Rng::with_seed(17);
    for size in 0..LINES {
        let mut f_image = f.clone();
        let mut g_image = g.clone();
        for &y in &others {
            // Other values would have huge powers.
            let size = if degrees[y] > HIGHEST_POWER { 1 } else { size };
            let value = number::rational(random.i32(-size..=size));
            let value = Polynomial::constant(f.ring(), &value)?;
            f_image = f_image.substitute(y, &value)?;
            g_image = g_image.substitute(y, &value)?;
        }
        if f_image.degrees()[x] == f.degrees()[x] && gcd(&f_image, &g_image)?.is_constant() {
            return Ok(Some([f_image, g_image]));
        }
    }
    Ok(None)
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
