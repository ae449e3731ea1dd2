//! Solutions in a finite field, one coordinate at a time.

use super::decimal::Coordinate;
use super::radical::{eliminant, radical, with_generator};
use super::solutions::{Point, Solutions};
use crate::engine::ideal::Ideal;
use crate::engine::number::FiniteField;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::univariate::Univariate;
use crate::engine::{Error, Polynomial, Result};

/// The solutions in which the later variables have certain values.
struct Branch {
    ideal: Ideal,
    /// The number of variables, from the first on, that have no value yet.
    open: usize,
}

/// The solutions of a zero-dimensional ideal.
pub(super) fn solutions<K>(k: &K, ideal: &Ideal) -> Result<Solutions>
where
    K: CoefficientField + FiniteField,
{
    let radical = radical(k, ideal)?;
    let mut points = Vec::new();
    let mut waiting = vec![Branch {
        ideal: radical.clone(),
        open: ideal.ring().arity(),
    }];
    while let Some(Branch { ideal, open }) = waiting.pop() {
        let basis = ideal.basis()?;
        if basis.elements().iter().all(|g| g.degree() == Some(1)) {
            points.push(only_point(&ideal)?);
            continue;
        }
        let x = open - 1;
        for root in eliminant(k, &ideal, x)?.roots()? {
            let factor = Univariate::linear(k, k.one(), k.neg(&root));
            waiting.push(Branch {
                ideal: with_generator(&ideal, &factor, x)?,
                open: x,
            });
        }
    }
    Ok(Solutions {
        count: radical.standard_monomials()?.len(),
        real: points.clone(),
        rational: points,
        nonreal: Vec::new(),
    })
}

/// The solution of a zero-dimensional ideal with a linear basis.
fn only_point(ideal: &Ideal) -> Result<Point> {
    let ring = ideal.ring();
    let coordinate = |x: usize| {
        let value = ideal.reduce(&Polynomial::variable(ring, x))?;
        match value.as_rational() {
            Some(residue) => Ok(Coordinate::Exact(residue)),
            None => Err(Error::undefined(format!(
                "the coordinate {value} is not in the prime field"
            ))),
        }
    };
    (0..ring.arity()).map(coordinate).collect()
}
