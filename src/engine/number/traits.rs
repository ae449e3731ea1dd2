//! The arithmetic of rings and fields, for code that is generic over its numbers.
//!
//! A value of one of these traits stands for the ring itself and holds what its operations need,
//! such as a modulus. An operation can fail only where elements are polynomials, whose own
//! arithmetic can be interrupted.

use std::fmt::Debug;

use crate::engine::{Rational, Result};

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

    fn empty_sum(&self) -> Self::Sum;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element) -> Result<()>;
    /// The value of `sum`, which is left empty.
    fn take(&self, sum: &mut Self::Sum) -> Self::Element;

    /// The work that an operation on `a` counts as.
    fn cost(&self, a: &Self::Element) -> usize;
}

/// A field.
pub(crate) trait FieldArithmetic: RingArithmetic {
    /// The image of a rational number. It fails if the denominator is zero in the field.
    fn rational(&self, q: &Rational) -> Result<Self::Element>;
    /// The inverse. It fails for zero.
    fn inv(&self, a: &Self::Element) -> Result<Self::Element>;
}
