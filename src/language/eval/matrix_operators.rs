//! Arithmetic on lists of rows. Each operation gives `None` for operands that it is not meant for.

use super::Evaluator;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::monomial;
use crate::engine::{Integer, Polynomial, Result, Ring, number};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::matrix::Scalars;
use crate::language::value::{Items, Value};

/// The rows of a value that has entries, and so is surely meant as a matrix.
fn rows_of(value: &Value) -> Option<Vec<&Items>> {
    value
        .as_rows()
        .filter(|rows| rows.iter().any(|row| !row.is_empty()))
}

pub(super) fn is_matrix(value: &Value) -> bool {
    rows_of(value).is_some()
}

fn matrix(scalars: &Scalars, rows: &[&Items]) -> Outcome<Matrix> {
    let matrix = scalars.matrix(rows)?;
    matrix.ok_or_else(|| {
        Failure::new("the entries of a matrix must be rational numbers or polynomials")
    })
}

impl Evaluator<'_> {
    /// Numbers alone stay numbers, but modulo p they are elements of the field, as `det` and
    /// `inverse` take them. Otherwise a singular matrix would have powers below zero.
    fn scalars(&self, rows: &[&[&Items]]) -> Outcome<Scalars> {
        let entries = rows.iter().copied().flatten().flat_map(|row| row.iter());
        let is_modular = |ring: &&Ring| !ring.field().characteristic().is_zero();
        let modular = self.env.ring().filter(is_modular).cloned();
        Ok(Scalars::of(self.common_ring(entries)?.or(modular))?)
    }

    /// The sum or difference of two matrices of one shape. Other lists could be meant to be joined.
    pub(super) fn combine_matrices(
        &self,
        [a, b]: [&Value; 2],
        operation: fn(&Matrix, &Matrix) -> Result<Matrix>,
    ) -> Outcome<Option<Value>> {
        let (Some(a), Some(b)) = (rows_of(a), rows_of(b)) else {
            return Ok(None);
        };
        let scalars = self.scalars(&[&a, &b])?;
        let combined = || -> Outcome<Matrix> {
            Ok(operation(&matrix(&scalars, &a)?, &matrix(&scalars, &b)?)?)
        };
        let result = combined().map_err(|failure| failure.hint("`concat(A, B)` joins lists"))?;
        Ok(Some(scalars.rows(&result)?))
    }

    /// A matrix times a matrix, a vector or a scalar, on either side.
    pub(super) fn multiply_matrices(&self, a: &Value, b: &Value) -> Outcome<Option<Value>> {
        let product = match (rows_of(a), rows_of(b)) {
            (Some(a), Some(b)) => {
                let scalars = self.scalars(&[&a, &b])?;
                scalars.rows(&matrix(&scalars, &a)?.mul(&matrix(&scalars, &b)?)?)?
            }
            (Some(rows), None) if b.is_scalar() => self.scaled(&rows, b)?,
            (None, Some(rows)) if a.is_scalar() => self.scaled(&rows, a)?,
            (Some(rows), None) if let Some(vector) = b.as_vector() => {
                let scalars = self.scalars(&[&rows, &[vector]])?;
                let column = matrix(&scalars, &[vector])?.transpose();
                let product = matrix(&scalars, &rows)?.mul(&column)?;
                scalars.vector(&product.transpose().rows()[0])
            }
            (None, Some(rows)) if let Some(vector) = a.as_vector() => {
                let scalars = self.scalars(&[&rows, &[vector]])?;
                let product = matrix(&scalars, &[vector])?.mul(&matrix(&scalars, &rows)?)?;
                scalars.vector(&product.rows()[0])
            }
            _ => return Ok(None),
        };
        Ok(Some(product))
    }

    fn scaled(&self, rows: &[&Items], factor: &Value) -> Outcome<Value> {
        let factor = Items::flat([factor.clone()]);
        let scalars = self.scalars(&[rows, &[&factor]])?;
        let factor: Polynomial = matrix(&scalars, &[&factor])?.rows()[0][0].clone();
        Ok(scalars.rows(&matrix(&scalars, rows)?.scaled(&factor)?)?)
    }

    /// A negative power is a power of the inverse.
    pub(super) fn matrix_power(
        &mut self,
        base: &Value,
        exponent: &Integer,
    ) -> Outcome<Option<Value>> {
        let Some(rows) = rows_of(base) else {
            return Ok(None);
        };
        let scalars = self.scalars(&[&rows])?;
        let mut base = matrix(&scalars, &rows)?;
        if number::is_negative(exponent) {
            base = base.inverse()?.noted_in(&mut self.caveats);
        }
        let power = base.pow(monomial::exponent(number::abs(exponent))?)?;
        Ok(Some(scalars.rows(&power)?))
    }
}

/// A matrix with `image` applied to each entry.
pub(super) fn map_entries(
    matrix: &Value,
    mut image: impl FnMut(&Value) -> Outcome<Value>,
) -> Outcome<Value> {
    let mut rows = Vec::new();
    for row in matrix.as_rows().unwrap_or_default() {
        rows.push(Value::list(
            row.iter().map(&mut image).collect::<Outcome<_>>()?,
        )?);
    }
    Ok(Value::list(rows)?)
}
