//! Taking a value as a number, a polynomial or an ideal. Each gives `None` for a value of a type
//! that cannot be taken so.

use super::Value;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::algebraic::Algebraic;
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
            // An interruption is met again by the next work that is counted.
            Self::Algebraic(number) => Some(number.to_number().ok()??.0),
            Self::Polynomial(f) if f.ring().field().characteristic().is_zero() => f.as_rational(),
            _ => None,
        }
    }

    /// An algebraic number, or whatever [`Value::as_number`] takes.
    pub(crate) fn as_algebraic(&self) -> Option<Algebraic> {
        match self {
            Self::Algebraic(number) => Some(number.clone()),
            other => other.as_number().map(Algebraic::rational),
        }
    }

    /// The number as a plain one if it is rational, unless finding that out is much work.
    pub(crate) fn simplest(number: &Algebraic) -> Result<Self> {
        if !number.is_large()
            && let Some(rational) = number.to_number()?
        {
            return Ok(rational.0.into());
        }
        Ok(number.clone().into())
    }

    pub(crate) fn is_algebraic(&self) -> bool {
        matches!(self, Self::Algebraic(_))
    }

    /// Both values as algebraic numbers, if one of them is of that type.
    pub(crate) fn with_algebraic(&self, other: &Self) -> Option<(Algebraic, Algebraic)> {
        if !self.is_algebraic() && !other.is_algebraic() {
            return None;
        }
        self.as_algebraic().zip(other.as_algebraic())
    }

    /// A number or a polynomial as a polynomial of `ring`; in a ring of vectors, a list as a
    /// vector.
    pub(crate) fn as_polynomial(&self, ring: &Ring) -> Result<Option<Polynomial>> {
        if ring.is_of_vectors() {
            return self.as_vector_in(ring);
        }
        if let Self::Polynomial(f) = self {
            return f.carried_to(ring).map(Some);
        }
        self.as_number()
            .map(|value| constant(ring, &value))
            .transpose()
    }

    /// The polynomials of a list, set, basis or ideal. A single one stands for its list.
    pub(crate) fn as_polynomials(&self, ring: &Ring) -> Result<Option<Vec<Polynomial>>> {
        match (self, self.space()) {
            // These are settled by type, since they may have no generators to tell by.
            (Self::Ideal(_) | Self::Basis(_), None) if ring.is_of_vectors() => return Ok(None),
            (_, Some(_)) if !ring.is_of_vectors() => return Ok(None),
            (Self::Basis(basis), Some(own)) if own == ring => {
                return Ok(Some(basis.elements().to_vec()));
            }
            (_, Some(own)) => ring.check_length(own.rank())?,
            (_, None) => {}
        }
        match self.members().filter(|_| self.is_several_in(ring)) {
            Some(members) => members
                .iter()
                .map(|member| member.as_polynomial(ring))
                .collect(),
            None => Ok(self.as_polynomial(ring)?.map(|f| vec![f])),
        }
    }

    /// An ideal, or the ideal that polynomials generate. In a ring of vectors, that is a module.
    pub(crate) fn as_ideal(&self, ring: &Ring) -> Result<Option<Ideal>> {
        match self {
            Self::Ideal(ideal) | Self::Module(ideal) if ideal.ring() == ring => {
                Ok(Some(ideal.clone()))
            }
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
