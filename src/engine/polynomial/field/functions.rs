//! Rational functions in parameters, kept in lowest terms.

use crate::engine::number::{FieldArithmetic, RingArithmetic};
use crate::engine::polynomial::gcd::gcd;
use crate::engine::{Error, Polynomial, Rational, Result, Ring};

/// The work that an operation counts as, besides what its arithmetic on polynomials counts itself.
pub(crate) const OPERATION_COST: usize = 200;

/// A quotient of coprime polynomials in the parameters, with a monic denominator.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

impl Fraction {
    pub(crate) fn whole(numerator: Polynomial) -> Self {
        Self {
            denominator: Polynomial::one(numerator.ring()),
            numerator,
        }
    }

    /// `numerator / denominator` in lowest terms.
    pub(crate) fn new(numerator: &Polynomial, denominator: &Polynomial) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let common = gcd(numerator, denominator)?.mul(&denominator.leading_coefficient())?;
        Ok(Self {
            numerator: numerator.divided_by_factor(&common)?,
            denominator: denominator.divided_by_factor(&common)?,
        })
    }
}

/// The field of fractions of a ring of polynomials.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Functions {
    zero: Fraction,
}

impl Functions {
    pub(crate) fn new(parameters: Ring) -> Self {
        Self {
            zero: Fraction::whole(Polynomial::zero(&parameters)),
        }
    }

    /// The ring of polynomials in the parameters.
    pub(crate) fn ring(&self) -> &Ring {
        self.zero.numerator.ring()
    }
}

impl RingArithmetic for Functions {
    type Element = Fraction;
    type Sum = Fraction;

    fn zero(&self) -> Fraction {
        self.zero.clone()
    }

    fn one(&self) -> Fraction {
        Fraction {
            numerator: self.zero.denominator.clone(),
            ..self.zero()
        }
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_zero()
    }

    /// Henrici's sum, in which only the common part of the denominators can cancel.
    fn add(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        if a.denominator == b.denominator {
            return Fraction::new(&a.numerator.add(&b.numerator)?, &a.denominator);
        }
        let common = gcd(&a.denominator, &b.denominator)?;
        let a_own = a.denominator.divided_by_factor(&common)?;
        let b_own = b.denominator.divided_by_factor(&common)?;
        let numerator = a.numerator.mul(&b_own)?.add(&b.numerator.mul(&a_own)?)?;
        let cancelled = gcd(&numerator, &common)?;
        let denominator = a_own.mul(&b.denominator.divided_by_factor(&cancelled)?)?;
        Ok(Fraction {
            numerator: numerator.divided_by_factor(&cancelled)?,
            denominator,
        })
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction {
            numerator: a.numerator.neg(),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(self.zero());
        }
        let left = gcd(&a.numerator, &b.denominator)?;
        let right = gcd(&b.numerator, &a.denominator)?;
        Ok(Fraction {
            numerator: a
                .numerator
                .divided_by_factor(&left)?
                .mul(&b.numerator.divided_by_factor(&right)?)?,
            denominator: a
                .denominator
                .divided_by_factor(&right)?
                .mul(&b.denominator.divided_by_factor(&left)?)?,
        })
    }

    fn empty_sum(&self) -> Fraction {
        self.zero()
    }

    fn add_product(&self, sum: &mut Fraction, a: &Fraction, b: &Fraction) -> Result<()> {
        let product = self.mul(a, b)?;
        *sum = if self.is_zero(sum) {
            product
        } else {
            self.add(sum, &product)?
        };
        Ok(())
    }

    fn take(&self, sum: &mut Fraction) -> Fraction {
        std::mem::replace(sum, self.zero())
    }

    fn cost(&self, _: &Fraction) -> usize {
        OPERATION_COST
    }
}

impl FieldArithmetic for Functions {
    fn rational(&self, q: &Rational) -> Result<Fraction> {
        Ok(Fraction {
            numerator: Polynomial::constant(self.ring(), q)?,
            ..self.zero()
        })
    }

    fn inv(&self, a: &Fraction) -> Result<Fraction> {
        if self.is_zero(a) {
            return Err(Error::DivisionByZero);
        }
        let unit = a.numerator.leading_coefficient();
        Ok(Fraction {
            numerator: a.denominator.divided_by_factor(&unit)?,
            denominator: a.numerator.monic()?,
        })
    }
}
