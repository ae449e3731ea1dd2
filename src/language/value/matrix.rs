//! Lists of rows as matrices, and matrices as lists of rows.

use super::{Items, Value};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::{Order, Polynomial, Result, Ring, work};

impl Value {
    /// Whether it is a number or a polynomial.
    pub(crate) fn is_scalar(&self) -> bool {
        matches!(
            self,
            Self::Number(_) | Self::Polynomial(_) | Self::Approximation(_) | Self::Algebraic(_)
        )
    }

    /// The entries of a list of numbers and polynomials.
    pub(crate) fn as_vector(&self) -> Option<&Items> {
        match self {
            Self::List(entries) if entries.iter().all(Self::is_scalar) => Some(entries),
            _ => None,
        }
    }

    /// The rows of a list of vectors, whether or not they are of one length.
    pub(crate) fn as_rows(&self) -> Option<Vec<&Items>> {
        match self {
            Self::List(rows) => rows.iter().map(Self::as_vector).collect(),
            _ => None,
        }
    }
}

/// The ring in which some values are computed with as matrices, and the way back to values.
pub(crate) struct Scalars {
    pub(crate) ring: Ring,
    /// Whether results are plain numbers, which belong to no ring.
    are_numbers: bool,
}

impl Scalars {
    /// The polynomials of a ring, or without one the rational numbers.
    pub(crate) fn of(ring: Option<Ring>) -> Result<Self> {
        Ok(Self {
            are_numbers: ring.is_none(),
            ring: match ring {
                Some(ring) => ring,
                None => Ring::new(Field::rationals(), ["x"], Order::lex())?,
            },
        })
    }

    /// `None` if an entry is a number that is not real.
    pub(crate) fn matrix(&self, rows: &[&Items]) -> Result<Option<Matrix>> {
        let mut converted = Vec::new();
        for row in rows {
            work::spend(20 * row.len())?;
            let entries = row.iter().map(|entry| entry.as_polynomial(&self.ring));
            match entries.collect::<Result<_>>()? {
                Some(entries) => converted.push(entries),
                None => return Ok(None),
            }
        }
        Matrix::new(&self.ring, converted).map(Some)
    }

    pub(crate) fn value(&self, f: &Polynomial) -> Value {
        match f.as_rational() {
            Some(number) if self.are_numbers => number.into(),
            _ => f.clone().into(),
        }
    }

    pub(crate) fn vector(&self, entries: &[Polynomial]) -> Value {
        Value::flat_list(entries.iter().map(|f| self.value(f)))
    }

    pub(crate) fn rows(&self, matrix: &Matrix) -> Result<Value> {
        Value::list(matrix.rows().iter().map(|row| self.vector(row)).collect())
    }
}

impl TryFrom<&Matrix> for Value {
    type Error = crate::engine::Error;

    fn try_from(matrix: &Matrix) -> Result<Self> {
        Scalars::of(Some(matrix.ring().clone()))?.rows(matrix)
    }
}
