//! The standard benchmark systems, in all the variables of a ring.

use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Polynomial, Result, Ring, number, work};

/// A coefficient and the variables, with repeats, that it multiplies.
type Term = (i64, Vec<usize>);

fn polynomial(ring: &Ring, terms: impl IntoIterator<Item = Term>) -> Result<Polynomial> {
    with_field!(ring.field(), |k| {
        let mut sum = Terms::new(ring, k);
        for (coefficient, variables) in terms {
            work::spend(ring.arity())?;
            let mut m = monomial::one(ring.arity());
            variables.into_iter().for_each(|x| m[x] += 1);
            sum.push(&m, k.rational(&number::rational(coefficient))?);
        }
        sum.sum()
    })
}

pub(crate) fn cyclic(ring: &Ring) -> Result<Vec<Polynomial>> {
    let n = ring.arity();
    let sums = (1..n).map(|k| {
        polynomial(
            ring,
            (0..n).map(|i| (1, (0..k).map(|j| (i + j) % n).collect())),
        )
    });
    sums.chain([polynomial(ring, [(1, (0..n).collect()), (-1, vec![])])])
        .collect()
}

pub(crate) fn katsura(ring: &Ring) -> Result<Vec<Polynomial>> {
    let n = ring.arity() as isize;
    let linear = polynomial(
        ring,
        (1 - n..n)
            .map(|i| (1, vec![i.unsigned_abs()]))
            .chain([(-1, vec![])]),
    );
    let quadric = |m: isize| {
        let products = (m + 1 - n..n).map(|i| (1, vec![i.unsigned_abs(), (m - i).unsigned_abs()]));
        polynomial(ring, products.chain([(-1, vec![m.unsigned_abs()])]))
    };
    [linear]
        .into_iter()
        .chain((0..n - 1).map(quadric))
        .collect()
}

pub(crate) fn eco(ring: &Ring) -> Result<Vec<Polynomial>> {
    let last = ring.arity() - 1;
    let row = |k: usize| {
        let products = (0..last - k).map(|i| (1, vec![i, i + k, last]));
        polynomial(
            ring,
            products.chain([(1, vec![k - 1, last]), (-(k as i64), vec![])]),
        )
    };
    (1..=last)
        .map(row)
        .chain([polynomial(
            ring,
            (0..last).map(|i| (1, vec![i])).chain([(1, vec![])]),
        )])
        .collect()
}

pub(crate) fn noon(ring: &Ring) -> Result<Vec<Polynomial>> {
    let cubics = |i: usize| {
        (0..ring.arity())
            .filter(move |&j| j != i)
            .map(move |j| (10, vec![i, j, j]))
    };
    (0..ring.arity())
        .map(|i| polynomial(ring, cubics(i).chain([(-11, vec![i]), (10, vec![])])))
        .collect()
}

pub(crate) fn reimer(ring: &Ring) -> Result<Vec<Polynomial>> {
    let powers =
        |k: usize| (0..ring.arity()).map(move |i| (if i % 2 == 0 { 2 } else { -2 }, vec![i; k]));
    (2..ring.arity() + 2)
        .map(|k| polynomial(ring, powers(k).chain([(-1, vec![])])))
        .collect()
}
