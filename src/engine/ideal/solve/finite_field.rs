//! Solutions in a finite field, one coordinate at a time.

use super::radical::Solver;
use super::solutions::{Point, Solutions};
use crate::engine::ideal::Ideal;
use crate::engine::number::FiniteField;
use crate::engine::number::Number;
use crate::engine::number::decimal::Coordinate;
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
pub(super) fn solutions<K>(solver: &mut Solver<'_>, k: &K, ideal: &Ideal) -> Result<Solutions>
where
    K: CoefficientField + FiniteField,
{
    let radical = solver.radical(k, ideal)?;
    let mut points = Vec::new();
    let mut waiting = vec![Branch {
        ideal: radical.clone(),
        open: ideal.ring().arity(),
    }];
    while let Some(Branch { ideal, open }) = waiting.pop() {
        let basis = solver.basis(&ideal)?;
        if basis.elements().iter().all(|g| g.degree() == Some(1)) {
            points.push(only_point(solver, &ideal)?);
            continue;
        }
        let x = open - 1;
        for root in solver.eliminant(k, &ideal, x)?.roots()? {
            let factor = Univariate::linear(k, k.one(), k.neg(&root));
            waiting.push(Branch {
                ideal: solver.with_generator(&ideal, &factor, x)?,
                open: x,
            });
        }
    }
    Ok(Solutions {
        count: solver.count(&radical)?,
        real: points.clone(),
        rational: points,
        nonreal: Vec::new(),
    })
}

/// The solution of a zero-dimensional ideal with a linear basis.
fn only_point(solver: &mut Solver<'_>, ideal: &Ideal) -> Result<Point> {
    let ring = ideal.ring();
    let coordinate = |x: usize| {
        let value = ideal
            .reduce(&Polynomial::variable(ring, x), solver.options)?
            .noted_in(solver.caveats);
        match value.as_rational() {
            Some(residue) => Ok(Coordinate::Exact(Number(residue))),
            None => Err(Error::undefined(format!(
                "the coordinate {value} is not in the prime field"
            ))),
        }
    };
    (0..ring.arity()).map(coordinate).collect()
}
