//! The gcd by the primitive remainder sequence, which works over every field.

use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::monomial;
use crate::engine::{Caveats, Exponents, Polynomial, Result};

/// The monic gcd of polynomials in fewer variables.
pub(super) type SimplerGcd = fn(&Polynomial, &Polynomial) -> Result<Polynomial>;

/// A gcd of nonzero polynomials, up to a constant.
pub(super) fn gcd(f: &Polynomial, g: &Polynomial, simpler: SimplerGcd) -> Result<Polynomial> {
    let shared = f.degrees().gcd(&g.degrees());
    let Some(x) = shared.support().min_by_key(|&x| shared[x]) else {
        return Ok(Polynomial::one(f.ring()));
    };
    if f.degrees().lcm(&g.degrees()).support().count() == 1 {
        return euclid(f.clone(), g.clone());
    }
    let f_content = content(f, x, simpler)?;
    let g_content = content(g, x, simpler)?;
    let mut f = f.divided_by_factor(&f_content)?;
    let mut g = g.divided_by_factor(&g_content)?;
    while !g.is_zero() {
        let mut remainder = pseudo_remainder(f, &g, x)?;
        if !remainder.is_zero() {
            let content = content(&remainder, x, simpler)?;
            remainder = remainder.divided_by_factor(&content)?.monic()?;
        }
        f = g;
        g = remainder;
    }
    f.mul(&simpler(&f_content, &g_content)?)
}

fn euclid(mut f: Polynomial, mut g: Polynomial) -> Result<Polynomial> {
    // The generic gcd is wanted, whatever the steps on the way assume.
    let mut assumed = Caveats::default();
    while !g.is_zero() {
        let mut division = ListDivision::new(g.ring(), std::slice::from_ref(&g), &mut assumed)?;
        let remainder = division.remainder(&f)?.monic()?;
        f = g;
        g = remainder;
    }
    Ok(f)
}

/// The gcd of the coefficients of the powers of `x`.
pub(super) fn content(f: &Polynomial, x: usize, simpler: SimplerGcd) -> Result<Polynomial> {
    let mut common = Polynomial::zero(f.ring());
    for (_, coefficient) in f.coefficients_in(x) {
        common = simpler(&common, &coefficient)?;
    }
    Ok(common)
}

/// The remainder in `x` of `f` times as many copies of the leading coefficient of `g` as it takes.
pub(super) fn pseudo_remainder(mut f: Polynomial, g: &Polynomial, x: usize) -> Result<Polynomial> {
    let (g_degree, g_lead) = g.coefficients_in(x).swap_remove(0);
    while let Some((degree, lead)) = f.coefficients_in(x).into_iter().next()
        && degree >= g_degree
    {
        let shift = monomial::power(f.ring().arity(), x, degree - g_degree);
        f = f
            .mul(&g_lead)?
            .sub(&g.mul(&lead)?.times_monomial(&shift)?)?;
    }
    Ok(f)
}
