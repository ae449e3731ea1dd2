//! The extended Euclidean algorithm.

use super::dense::Univariate;
use crate::engine::Result;
use crate::engine::number::FieldArithmetic;

/// `value = s·f + t·g`, for the two polynomials f and g at hand.
pub(crate) struct Combination<K: FieldArithmetic> {
    pub(crate) value: Univariate<K>,
    pub(crate) s: Univariate<K>,
    pub(crate) t: Univariate<K>,
}

impl<K: FieldArithmetic> Combination<K> {
    /// The multiple whose value is monic. Over ℚ that keeps the remainders from swelling.
    fn monic(self) -> Result<Self> {
        if self.value.is_zero() {
            return Ok(self);
        }
        let unit = self.value.ring().inv(self.value.leading_coefficient())?;
        Ok(Self {
            value: self.value.scaled(&unit)?,
            s: self.s.scaled(&unit)?,
            t: self.t.scaled(&unit)?,
        })
    }
}

impl<K: FieldArithmetic> Univariate<K> {
    /// The monic gcd, as the combination of `self` and `other` that has the least degrees.
    pub(crate) fn extended_gcd(&self, other: &Self) -> Result<Combination<K>> {
        let k = self.ring();
        let mut current = Combination {
            value: self.clone(),
            s: Self::constant(k, k.one()),
            t: Self::zero(k),
        };
        let mut next = Combination {
            value: other.clone(),
            s: Self::zero(k),
            t: Self::constant(k, k.one()),
        };
        while !next.value.is_zero() {
            let divided = current.value.divide(&next.value)?;
            let remainder = Combination {
                value: divided.remainder,
                s: current.s.sub(&divided.quotient.mul(&next.s)?)?,
                t: current.t.sub(&divided.quotient.mul(&next.t)?)?,
            };
            current = std::mem::replace(&mut next, remainder.monic()?);
        }
        current.monic()
    }
}
