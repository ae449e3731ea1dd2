//! Taking a value as a number, a polynomial or an ideal. Each gives `None` for a value of a type
//! that cannot be taken so.

use super::Value;
use crate::engine::ideal::Ideal;
use crate::engine::{Error, Polynomial, Rational, Result, Ring};

impl Value {
    /// The value of a number, a real approximation as it is written, or a rational constant.
    pub(crate) fn as_number(&self) -> Option<Rational> {
        match self {
            Self::Number(value) => Some(value.clone()),
            Self::Approximation(value) => {
                let (real, imaginary) = value.parts();
                imaginary.numer().is_zero().then_some(real)
            }
            Self::Polynomial(f) if f.ring().field().characteristic().is_zero() => f.as_rational(),
            _ => None,
        }
    }

    /// A number or a polynomial as a polynomial of `ring`.
    pub(crate) fn as_polynomial(&self, ring: &Ring) -> Result<Option<Polynomial>> {
        if let Self::Polynomial(f) = self {
            return f.carried_to(ring).map(Some);
        }
        self.as_number()
            .map(|value| constant(ring, &value))
            .transpose()
    }

    /// The polynomials of a list, set, basis or ideal. A single one stands for its list.
    pub(crate) fn as_polynomials(&self, ring: &Ring) -> Result<Option<Vec<Polynomial>>> {
        match self.members() {
            Some(members) => members
                .iter()
                .map(|member| member.as_polynomial(ring))
                .collect(),
            None => Ok(self.as_polynomial(ring)?.map(|f| vec![f])),
        }
    }

    /// An ideal, or the ideal that polynomials generate.
    pub(crate) fn as_ideal(&self, ring: &Ring) -> Result<Option<Ideal>> {
        match self {
            Self::Ideal(ideal) if ideal.ring() == ring => Ok(Some(ideal.clone())),
            Self::Basis(basis) if basis.ring() == ring => Ideal::of_basis(basis).map(Some),
            _ => match self.as_polynomials(ring)? {
                Some(generators) => Ideal::new(ring, generators).map(Some),
                None => Ok(None),
            },
        }
    }
}

pub(super) fn constant(ring: &Ring, value: &Rational) -> Result<Polynomial> {
    Polynomial::constant(ring, value).map_err(|_| {
        Error::Undefined(format!(
            "division by zero: the denominator of {value} is zero in {}",
            ring.field()
        ))
    })
}
