//! Laplace's expansion, the Sylvester matrix, and pseudo-division a step at a time.

use super::board::Board;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::matrix::steps::{Cofactor, MatrixStep};
use crate::engine::polynomial::{event, monomial};
use crate::engine::{Caveats, Polynomial, Result};

impl Board<'_> {
    /// Expands along the row with the most zeros, and states the minors.
    pub(crate) fn determinant(&self, matrix: &Matrix) -> Result<()> {
        matrix.check_square("a determinant")?;
        let entries = matrix.rows();
        let support = |&i: &usize| entries[i].iter().filter(|f| !f.is_zero()).count();
        let row = (0..entries.len())
            .min_by_key(support)
            .filter(|_| entries.len() > 2);
        event::tell(MatrixStep::Determinant {
            matrix: matrix.clone(),
            row,
        })?;
        let Some(row) = row else {
            return Ok(());
        };
        let mut cofactors = Vec::new();
        let mut value = Polynomial::zero(matrix.ring());
        for (column, entry) in entries[row].iter().enumerate() {
            if entry.is_zero() {
                continue;
            }
            let rest = matrix.without(row, column);
            let minor = rest.determinant()?;
            event::tell(MatrixStep::Minor {
                place: [row, column],
                matrix: rest,
                value: minor.clone(),
            })?;
            let product = entry.mul(&minor)?;
            value = match (row + column) % 2 {
                0 => value.add(&product)?,
                _ => value.sub(&product)?,
            };
            cofactors.push(Cofactor {
                column,
                entry: entry.clone(),
                minor,
            });
        }
        event::tell(MatrixStep::Expansion {
            row,
            cofactors,
            value,
        })
    }

    /// There is nothing to show if a polynomial is zero, or neither has the variable.
    pub(crate) fn resultant(&self, f: &Polynomial, g: &Polynomial, x: usize) -> Result<()> {
        let degrees = [f, g].map(|h| h.degrees()[x] as usize);
        if f.is_zero() || g.is_zero() || degrees == [0, 0] {
            return Ok(());
        }
        sylvester([f, g], x, degrees).map(drop)
    }

    /// The derivative counts as of one degree less, even where its leading term vanishes.
    pub(crate) fn discriminant(&self, f: &Polynomial, x: usize) -> Result<()> {
        let degree = f.degrees()[x] as usize;
        if degree == 0 {
            return Ok(());
        }
        let derivative = f.derivative(x)?;
        event::tell(MatrixStep::Derivative {
            variable: Polynomial::variable(f.ring(), x),
            polynomial: f.clone(),
            derivative: derivative.clone(),
        })?;
        let determinant = sylvester([f, &derivative], x, [degree, degree - 1])?;
        let (_, lead) = f.coefficients_in(x).swap_remove(0);
        let exponent = degree * (degree - 1) / 2;
        let unsigned = determinant.divided_by_factor(&lead)?;
        event::tell(MatrixStep::Discriminant {
            exponent,
            lead,
            value: if exponent % 2 == 1 {
                unsigned.neg()
            } else {
                unsigned
            },
        })
    }

    pub(crate) fn pseudo_division(&self, f: &Polynomial, g: &Polynomial, x: usize) -> Result<()> {
        let ring = f.ring();
        let Some((degree, lead)) = g.coefficients_in(x).into_iter().next() else {
            return Ok(());
        };
        let power = if f.is_zero() {
            0
        } else {
            (f.degrees()[x] + 1).saturating_sub(degree)
        };
        event::tell(MatrixStep::PseudoDivision {
            variable: Polynomial::variable(ring, x),
            dividend: f.clone(),
            divisor: g.clone(),
            lead: lead.clone(),
            power,
        })?;
        let mut quotient = Polynomial::zero(ring);
        let mut remainder = f.clone();
        for shift in (0..power).rev() {
            let term = match remainder.coefficients_in(x).first() {
                Some((top, c)) if *top == degree + shift => {
                    c.times_monomial(&monomial::power(ring.arity(), x, shift))?
                }
                _ => Polynomial::zero(ring),
            };
            quotient = quotient.mul(&lead)?.add(&term)?;
            remainder = remainder.mul(&lead)?.sub(&term.mul(g)?)?;
            event::tell(MatrixStep::Cancellation {
                term,
                quotient: quotient.clone(),
                remainder: remainder.clone(),
                is_last: shift == 0,
            })?;
        }
        Ok(())
    }
}

/// States the Sylvester matrix for these degrees, and returns its determinant.
fn sylvester(pair: [&Polynomial; 2], x: usize, degrees: [usize; 2]) -> Result<Polynomial> {
    let ring = pair[0].ring();
    // The command states the conditions on parameters.
    let f = pair[0].dense_in(x, &mut Caveats::default())?;
    let g = pair[1].dense_in(x, &mut Caveats::default())?;
    let matrix = Matrix::sylvester(ring, [f.coefficients(), g.coefficients()], degrees)?;
    let determinant = matrix.determinant()?;
    event::tell(MatrixStep::Sylvester {
        variable: Polynomial::variable(ring, x),
        polynomials: pair.map(Polynomial::clone),
        degrees,
        matrix,
        determinant: determinant.clone(),
    })?;
    Ok(determinant)
}
