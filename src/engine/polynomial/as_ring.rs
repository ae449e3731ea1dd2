//! Polynomials as the elements of a ring, for generic matrices and polynomials in one variable.

use crate::engine::number::{ExactDivision, RingArithmetic};
use crate::engine::univariate::Univariate;
use crate::engine::{Polynomial, Result, Ring};

impl RingArithmetic for Ring {
    type Element = Polynomial;
    type Sum = Polynomial;

    fn zero(&self) -> Polynomial {
        Polynomial::zero(self)
    }

    fn one(&self) -> Polynomial {
        Polynomial::one(self)
    }

    fn is_zero(&self, a: &Polynomial) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        a.add(b)
    }

    fn sub(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        a.sub(b)
    }

    fn neg(&self, a: &Polynomial) -> Polynomial {
        a.neg()
    }

    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        a.mul(b)
    }

    fn pow(&self, base: &Polynomial, exponent: u32) -> Result<Polynomial> {
        base.pow(exponent)
    }

    fn empty_sum(&self) -> Polynomial {
        Polynomial::zero(self)
    }

    fn add_product(&self, sum: &mut Polynomial, a: &Polynomial, b: &Polynomial) -> Result<()> {
        *sum = sum.add(&a.mul(b)?)?;
        Ok(())
    }

    fn take(&self, sum: &mut Polynomial) -> Polynomial {
        std::mem::replace(sum, self.empty_sum())
    }

    /// The arithmetic on polynomials counts its own work.
    fn cost(&self, _: &Polynomial) -> usize {
        1
    }
}

impl ExactDivision for Ring {
    fn exact_quotient(&self, a: &Polynomial, b: &Polynomial) -> Result<Option<Polynomial>> {
        a.exact_quotient(b)
    }
}

impl Polynomial {
    /// This as a dense polynomial in `x`, whose coefficients are free of `x`.
    pub(crate) fn in_variable(&self, x: usize) -> Univariate<Ring> {
        let mut dense = vec![Self::zero(self.ring()); self.degrees()[x] as usize + 1];
        for (power, coefficient) in self.coefficients_in(x) {
            dense[power as usize] = coefficient;
        }
        Univariate::new(self.ring(), dense)
    }
}
