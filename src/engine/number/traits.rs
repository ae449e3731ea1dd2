//! The arithmetic of rings and fields, for code that is generic over its numbers.
//!
//! A value of one of these traits stands for the ring itself and holds what its operations need,
//! such as a modulus. An operation can fail only where elements are polynomials, whose own
//! arithmetic can be interrupted.

use std::fmt::Debug;

use crate::engine::{Integer, Rational, Result};

/// A commutative ring with 1. Each element has one representation, so `==` is equality.
pub(crate) trait RingArithmetic: Clone + Send + Sync + 'static {
    type Element: Clone + PartialEq + Send + Sync + Debug;
    /// A sum of products whose reduction may be delayed.
    type Sum: Clone + Send + Sync;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.add(a, &self.neg(b))
    }

    /// Adds `b` to `a`. A ring with large elements can do that without copying `a`.
    #[inline]
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) -> Result<()> {
        *a = self.add(a, b)?;
        Ok(())
    }

    /// `base^exponent`, by repeated squaring.
    fn pow(&self, base: &Self::Element, exponent: u32) -> Result<Self::Element> {
        let mut power = self.one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }

    fn empty_sum(&self) -> Self::Sum;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element) -> Result<()>;
    /// The value of `sum`, which is left empty.
    fn take(&self, sum: &mut Self::Sum) -> Self::Element;

    /// The work that an operation on `a` counts as.
    fn cost(&self, a: &Self::Element) -> usize;
}

/// An integral domain in which divisibility can be decided.
pub(crate) trait ExactDivision: RingArithmetic {
    /// `a / b`, if `b` divides `a`. It fails if `b` is zero.
    fn exact_quotient(&self, a: &Self::Element, b: &Self::Element)
    -> Result<Option<Self::Element>>;
}

/// A field.
pub(crate) trait FieldArithmetic: RingArithmetic {
    /// The image of a rational number. It fails if the denominator is zero in the field.
    fn rational(&self, q: &Rational) -> Result<Self::Element>;
    /// The inverse. It fails for zero.
    fn inv(&self, a: &Self::Element) -> Result<Self::Element>;
}

/// A field of q = pᵏ elements. Code that is generic over it must not assume that k = 1, or that p
/// is odd.
pub(crate) trait FiniteField: FieldArithmetic {
    /// The prime p.
    fn characteristic(&self) -> Integer;
    /// The number q of elements.
    fn size(&self) -> Integer;
    /// `aᵖ`.
    fn frobenius(&self, a: &Self::Element) -> Self::Element;
    /// The one element whose p-th power is `a`.
    fn pth_root(&self, a: &Self::Element) -> Self::Element;
    /// An element drawn about evenly from the whole field.
    fn random(&self, random: &mut fastrand::Rng) -> Self::Element;
}
