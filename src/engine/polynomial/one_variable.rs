//! Between the polynomials of a ring and dense polynomials in one of its variables.

use super::field::{CoefficientField, with_field};
use super::monomial;
use super::representation::Terms;
use crate::engine::number::Rationals;
use crate::engine::univariate::Univariate;
use crate::engine::{Exponents, Polynomial, Rational, Result, Ring};

/// Whether no variable but `x` occurs in `f`.
pub(crate) fn is_in(f: &Polynomial, x: usize) -> bool {
    f.monomials().all(|m| u64::from(m[x]) == m.degree())
}

/// `f`, in which only the variable `x` occurs. The caller must have bounded its degree.
pub(crate) fn to_dense<K: CoefficientField>(k: &K, f: &Polynomial, x: usize) -> Univariate<K> {
    debug_assert!(is_in(f, x));
    let mut coefficients = vec![k.zero(); f.degree().unwrap_or(0) as usize + 1];
    for (m, c) in f.monomials().zip(f.elements(k)) {
        coefficients[m[x] as usize] = c.clone();
    }
    Univariate::new(k, coefficients)
}

/// `f` as a polynomial in the variable `x` of `ring`.
pub(crate) fn from_dense<K: CoefficientField>(
    f: &Univariate<K>,
    ring: &Ring,
    x: usize,
) -> Polynomial {
    let mut terms = Terms::new(ring, f.ring());
    let mut power = monomial::one(ring.arity());
    for (exponent, c) in f.terms().rev() {
        power[x] = exponent as u32;
        terms.push(&power, c.clone());
    }
    terms.in_order()
}

/// The polynomial of ℚ[t] with these coefficients, lowest first.
pub(crate) fn from_coefficients(
    ring: &Ring,
    coefficients: impl IntoIterator<Item = Rational>,
) -> Polynomial {
    let dense = Univariate::new(&Rationals, coefficients.into_iter().collect());
    from_dense(&dense, ring, 0)
}

/// The remainder of `f` by `g`, where only the variable `x` occurs in either.
pub(crate) fn remainder(f: &Polynomial, g: &Polynomial, x: usize) -> Result<Polynomial> {
    with_field!(f.ring().field(), |k| {
        let remainder = to_dense(k, f, x).remainder(&to_dense(k, g, x))?;
        Ok(from_dense(&remainder, f.ring(), x))
    })
}
