//! The standard benchmark systems, in all the variables of a ring.

use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Polynomial, Result, Ring, number, work};

/// A coefficient and the variables, with repeats, that it multiplies.
type Term = (i64, Vec<usize>);

/// The sum of some terms and a constant.
fn polynomial(ring: &Ring, terms: impl Iterator<Item = Term>, constant: i64) -> Result<Polynomial> {
    sum(ring, &mut terms.chain([(constant, Vec::new())]))
}

fn sum(ring: &Ring, terms: &mut dyn Iterator<Item = Term>) -> Result<Polynomial> {
    with_field!(ring.field(), |k| {
        let mut sum = Terms::new(ring, k);
        for (coefficient, variables) in terms {
            work::spend(ring.arity())?;
            let mut m = monomial::one(ring.arity());
            for x in variables {
                m[x] += 1;
            }
            sum.push(&m, k.rational(&number::rational(coefficient))?);
        }
        sum.sum()
    })
}

/// The sums of the products of k cyclically consecutive variables for k < n, and x₁⋯xₙ − 1.
pub(crate) fn cyclic(ring: &Ring) -> Result<Vec<Polynomial>> {
    let n = ring.arity();
    let mut system = Vec::new();
    for k in 1..n {
        let products = (0..n).map(|first| (1, (first..first + k).map(|x| x % n).collect()));
        system.push(polynomial(ring, products, 0)?);
    }
    system.push(polynomial(
        ring,
        std::iter::once((1, (0..n).collect())),
        -1,
    )?);
    Ok(system)
}

/// Σ uᵢ − 1, and Σ uᵢ·uₘ₋ᵢ − uₘ for each m but the last, where u₋ᵢ = uᵢ.
pub(crate) fn katsura(ring: &Ring) -> Result<Vec<Polynomial>> {
    let n = ring.arity() as isize;
    let u = isize::unsigned_abs;
    let mut system = vec![polynomial(ring, (1 - n..n).map(|i| (1, vec![u(i)])), -1)?];
    for m in 0..n - 1 {
        let products = (m + 1 - n..n).map(|i| (1, vec![u(i), u(m - i)]));
        system.push(polynomial(ring, products.chain([(-1, vec![u(m)])]), 0)?);
    }
    Ok(system)
}

/// (xₖ + Σ xᵢ·xᵢ₊ₖ)·xₙ − k for k < n, and x₁ + … + xₙ₋₁ + 1.
pub(crate) fn eco(ring: &Ring) -> Result<Vec<Polynomial>> {
    let last = ring.arity() - 1;
    let mut system = Vec::new();
    for k in 1..=last {
        let products = (0..last - k).map(|i| (1, vec![i, i + k, last]));
        let terms = products.chain([(1, vec![k - 1, last])]);
        system.push(polynomial(ring, terms, -(k as i64))?);
    }
    system.push(polynomial(ring, (0..last).map(|i| (1, vec![i])), 1)?);
    Ok(system)
}

/// 10·xᵢ·Σ xⱼ² − 11·xᵢ + 10 for each i, where j runs over the other variables.
pub(crate) fn noon(ring: &Ring) -> Result<Vec<Polynomial>> {
    let mut system = Vec::new();
    for i in 0..ring.arity() {
        let others = (0..ring.arity()).filter(|&j| j != i);
        let cubics = others.map(|j| (10, vec![i, j, j]));
        system.push(polynomial(ring, cubics.chain([(-11, vec![i])]), 10)?);
    }
    Ok(system)
}

/// 2·x₁ᵏ − 2·x₂ᵏ + … − 1 for k from 2 to n + 1.
pub(crate) fn reimer(ring: &Ring) -> Result<Vec<Polynomial>> {
    let mut system = Vec::new();
    for k in 2..ring.arity() + 2 {
        let powers = (0..ring.arity()).map(|i| (if i % 2 == 0 { 2 } else { -2 }, vec![i; k]));
        system.push(polynomial(ring, powers, -1)?);
    }
    Ok(system)
}
