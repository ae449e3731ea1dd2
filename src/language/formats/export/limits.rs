//! Warnings for a system that a program accepts, but may compute wrongly or stop on.
//!
//! The bounds were found by trying msolve, Singular 4.3.1 and Macaulay2 1.21. Each takes as many
//! variables as a ring of gbs can have.

use super::order::{NamedOrder, weight_rows};
use super::target::Target;
use crate::engine::{Polynomial, Ring, number};

/// msolve keeps an exponent in 16 bits, and drops the rest without a word.
const MSOLVE_EXPONENT: u64 = 65_535;

/// Macaulay2 stops with "monomial overflow" at a degree or a weight past 31 bits.
const MACAULAY2_DEGREE: u64 = i32::MAX as u64;

/// Singular and Macaulay2 take gcds of polynomials only modulo primes of this many bits, and they
/// need those for fractions in parameters.
const GCD_PRIME_BITS: usize = 29;

pub(super) fn warnings(target: Target, ring: &Ring, polynomials: &[Polynomial]) -> Vec<String> {
    let mut warnings = Vec::new();
    warnings.extend(match target {
        Target::Msolve => msolve(polynomials),
        Target::Singular => singular(ring, polynomials),
        Target::Macaulay2 => macaulay2(ring, polynomials),
        Target::Sympy => None,
    });
    let p = ring.field().characteristic();
    let needs_gcds = matches!(target, Target::Singular | Target::Macaulay2)
        && !ring.field().parameters().is_empty();
    if needs_gcds && number::bits(&p) > GCD_PRIME_BITS {
        warnings.push(format!(
            "warning: with parameters, {} computes only modulo primes below 2^{GCD_PRIME_BITS}, \
             and not modulo {p}",
            target.name()
        ));
    }
    warnings
}

fn msolve(polynomials: &[Polynomial]) -> Option<String> {
    if polynomials.iter().all(Polynomial::is_zero) {
        return Some("warning: msolve refuses a system without a nonzero polynomial".into());
    }
    let largest = largest_exponent(polynomials);
    (largest > MSOLVE_EXPONENT).then(|| {
        format!(
            "warning: msolve takes exponents modulo 65536, so it will read another system: this \
             one has the exponent {largest}"
        )
    })
}

fn singular(ring: &Ring, polynomials: &[Polynomial]) -> Option<String> {
    let largest = largest_exponent(polynomials);
    let most = singular_exponent(ring.arity());
    (largest > most).then(|| {
        format!(
            "warning: Singular takes exponents up to {most} in a ring of {} variables, and this \
             system has the exponent {largest}",
            ring.arity()
        )
    })
}

/// The largest power of a variable that Singular forms. It packs exponents into words of 64 bits:
/// at least 16 bits for each, and more if that takes no more words. One bit is kept spare.
fn singular_exponent(variables: usize) -> u64 {
    let words = variables.div_ceil(4);
    let bits = if variables.div_ceil(2) <= words {
        32
    } else if variables.div_ceil(3) <= words {
        20
    } else {
        16
    };
    (1 << (bits - 1)) - 1
}

fn macaulay2(ring: &Ring, polynomials: &[Polynomial]) -> Option<String> {
    let degree = vec![1; ring.arity()];
    let rows = match NamedOrder::of(ring) {
        Some(NamedOrder::Lex) => return None,
        Some(NamedOrder::DegLex | NamedOrder::DegRevLex) => vec![degree],
        // Macaulay2 puts its own degrevlex after the weights.
        None => [weight_rows(ring.comparator()), vec![degree]].concat(),
    };
    let mut largest = 0;
    for monomial in polynomials.iter().flat_map(Polynomial::monomials) {
        for row in &rows {
            let products = row.iter().zip(monomial);
            let weight: i128 = products.map(|(&w, &e)| i128::from(w) * i128::from(e)).sum();
            largest = weight.unsigned_abs().max(largest);
        }
    }
    (largest > MACAULAY2_DEGREE.into()).then(|| {
        format!(
            "warning: Macaulay2 takes monomials of a degree or weight up to {MACAULAY2_DEGREE}, \
             and this system has one of {largest}"
        )
    })
}

fn largest_exponent(polynomials: &[Polynomial]) -> u64 {
    let exponents = polynomials.iter().flat_map(Polynomial::monomials).flatten();
    exponents.copied().max().unwrap_or(0).into()
}
