//! Simple algebraic extensions K(a) of ℚ or GF(p).
//!
//! An element is a polynomial in a, of lower degree than the minimal one. That serves every base
//! field alike. Long computations leave this form: bases take a as a variable, and gcds and factors
//! work in finite fields of their own.

use crate::engine::linear::VectorArithmetic;
use crate::engine::number::{FieldArithmetic, RingArithmetic};
use crate::engine::polynomial::one_variable;
use crate::engine::{Error, Integer, Polynomial, Rational, Result, Ring, number};

/// The work that an operation counts as, besides what its arithmetic on polynomials counts itself.
const OPERATION_COST: usize = 200;

/// The field K[a]/(m).
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Algebraic {
    minimal: Polynomial,
}

impl Algebraic {
    /// `minimal` is monic and irreducible, of degree 2 or more, in a ring of one variable over a
    /// prime field.
    pub(super) fn new(minimal: Polynomial) -> Self {
        Self { minimal }
    }

    pub(crate) fn minimal_polynomial(&self) -> &Polynomial {
        &self.minimal
    }

    /// The ring K[a], in which the elements are written.
    pub(crate) fn ring(&self) -> &Ring {
        self.minimal.ring()
    }

    /// The name of the generator.
    pub(crate) fn name(&self) -> &String {
        &self.ring().variables()[0]
    }

    pub(crate) fn generator(&self) -> Polynomial {
        Polynomial::variable(self.ring(), 0)
    }

    /// The dimension over K.
    pub(crate) fn degree(&self) -> usize {
        self.minimal.leading_monomial()[0] as usize
    }

    /// The number of elements; `None` for a number field.
    pub(crate) fn size(&self) -> Option<Integer> {
        let p = self.ring().field().characteristic();
        (!p.is_zero()).then(|| p.pow(self.degree()))
    }

    /// The element that a polynomial of K[a] stands for.
    pub(crate) fn class_of(&self, f: Polynomial) -> Result<Polynomial> {
        if f.degree() < self.minimal.degree() {
            return Ok(f);
        }
        one_variable::remainder(&f, &self.minimal, 0)
    }

    /// `aᵉ`, by repeated squaring.
    pub(crate) fn power(&self, a: &Polynomial, exponent: &Integer) -> Result<Polynomial> {
        let mut power = self.one();
        for bit in (0..number::bits(exponent)).rev() {
            power = self.mul(&power, &power)?;
            if (exponent >> bit) % 2u8 == 1 {
                power = self.mul(&power, a)?;
            }
            number::check_bits(power.coefficient_bits() as f64)?;
        }
        Ok(power)
    }
}

impl RingArithmetic for Algebraic {
    type Element = Polynomial;
    type Sum = Polynomial;

    fn zero(&self) -> Polynomial {
        Polynomial::zero(self.ring())
    }

    fn one(&self) -> Polynomial {
        Polynomial::one(self.ring())
    }

    fn is_zero(&self, a: &Polynomial) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        if a.is_zero() {
            return Ok(b.clone());
        }
        a.add(b)
    }

    fn neg(&self, a: &Polynomial) -> Polynomial {
        a.neg()
    }

    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.class_of(a.mul(b)?)
    }

    fn empty_sum(&self) -> Polynomial {
        self.zero()
    }

    fn add_product(&self, sum: &mut Polynomial, a: &Polynomial, b: &Polynomial) -> Result<()> {
        self.add_assign(sum, &self.mul(a, b)?)
    }

    fn take(&self, sum: &mut Polynomial) -> Polynomial {
        std::mem::replace(sum, self.zero())
    }

    fn cost(&self, _: &Polynomial) -> usize {
        OPERATION_COST
    }
}

impl FieldArithmetic for Algebraic {
    fn rational(&self, q: &Rational) -> Result<Polynomial> {
        Polynomial::constant(self.ring(), q)
    }

    fn inv(&self, a: &Polynomial) -> Result<Polynomial> {
        if a.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if a.is_constant() {
            return self.one().divided_by_term(a);
        }
        // Over a prime field the identity s·a + t·m = 1 rests on no condition.
        let (identity, _) = a.extended_gcd(&self.minimal)?.into_parts();
        let [inverse, _] = identity.cofactors();
        Ok(inverse.clone())
    }
}

impl VectorArithmetic for Algebraic {}
