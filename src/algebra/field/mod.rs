//! Coefficient fields.
//!
//! [`Field`] names a field at run time. Inner loops are generic over [`Arithmetic`], and [`with_field!`] crosses from
//! the one to the other once for each operation on whole polynomials.

mod big_prime;
mod functions;
mod rationals;
mod word_prime;

use std::fmt;

pub(crate) use big_prime::BigPrime;
pub(crate) use functions::{Fraction, Functions};
pub(crate) use rationals::Rationals;
pub(crate) use word_prime::WordPrime;

use super::{Integer, Rational, Result, Ring};

/// A field of coefficients: ℚ, a prime field, or rational functions over one of those.
///
/// ```
/// let field = gbshell::Field::rationals().with_parameters(["a", "b"])?;
/// assert_eq!(field.to_string(), "QQ(a, b)");
/// # Ok::<(), gbshell::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Field(pub(crate) FieldKind);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Rationals,
    Word(WordPrime),
    Big(BigPrime),
    Functions(Functions),
}

/// Evaluates `$body` with `$k` bound to a reference to the [`Arithmetic`] of `$field`.
macro_rules! with_field {
    ($field:expr, |$k:ident| $body:expr) => {
        match &$field.0 {
            $crate::algebra::field::FieldKind::Rationals => {
                let $k = &$crate::algebra::field::Rationals;
                $body
            }
            $crate::algebra::field::FieldKind::Word($k) => $body,
            $crate::algebra::field::FieldKind::Big($k) => $body,
            $crate::algebra::field::FieldKind::Functions($k) => $body,
        }
    };
}
pub(crate) use with_field;

impl Field {
    /// The names of the parameters, if any.
    pub fn parameters(&self) -> &[String] {
        self.parameter_ring().map_or(&[], Ring::variables)
    }

    pub(crate) fn parameter_ring(&self) -> Option<&Ring> {
        match &self.0 {
            FieldKind::Functions(functions) => Some(functions.ring()),
            _ => None,
        }
    }

    /// The field without its parameters.
    pub(crate) fn prime_field(&self) -> &Field {
        self.parameter_ring().map_or(self, Ring::field)
    }

    pub(crate) fn characteristic(&self) -> Integer {
        match &self.0 {
            FieldKind::Rationals => Integer::ZERO,
            FieldKind::Word(field) => field.modulus().into(),
            FieldKind::Big(field) => field.modulus().clone(),
            FieldKind::Functions(functions) => functions.ring().field().characteristic(),
        }
    }

    pub(crate) fn is_rationals(&self) -> bool {
        self.0 == FieldKind::Rationals
    }

    pub(crate) fn is_finite(&self) -> bool {
        matches!(self.0, FieldKind::Word(_) | FieldKind::Big(_))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            FieldKind::Rationals => f.write_str("QQ"),
            FieldKind::Word(_) | FieldKind::Big(_) => write!(f, "GF({})", self.characteristic()),
            FieldKind::Functions(_) => write!(
                f,
                "{}({})",
                self.prime_field(),
                self.parameters().join(", ")
            ),
        }
    }
}

/// The coefficients of one polynomial. Each element has one representation, so `==` is equality in the field.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Coefficients {
    Rational(Vec<Rational>),
    Word(Vec<i32>),
    Big(Vec<Integer>),
    Function(Vec<Fraction>),
}

/// The arithmetic of a field. Operations can fail only on rational functions, whose own arithmetic can be interrupted.
pub(crate) trait Arithmetic: Clone + Send + Sync + 'static {
    type Element: Clone + PartialEq + Send + Sync + fmt::Debug;
    /// A sum of products whose reduction may be delayed.
    type Sum: Clone + Send + Sync;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn rational(&self, q: &Rational) -> Result<Self::Element>;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
    fn inv(&self, a: &Self::Element) -> Result<Self::Element>;

    fn empty_sum(&self) -> Self::Sum;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element) -> Result<()>;
    /// The value of `sum`, which is left empty.
    fn take(&self, sum: &mut Self::Sum) -> Self::Element;

    /// The work that an operation on `a` counts as.
    fn cost(&self, a: &Self::Element) -> usize;
    fn wrap(&self, elements: Vec<Self::Element>) -> Coefficients;
    /// The elements of coefficients that belong to this field.
    fn view<'a>(&self, coefficients: &'a Coefficients) -> &'a [Self::Element];
}

/// Implements [`Arithmetic::wrap`] and [`Arithmetic::view`] for one variant of [`Coefficients`].
macro_rules! stored_as {
    ($variant:ident) => {
        fn wrap(&self, elements: Vec<Self::Element>) -> super::Coefficients {
            super::Coefficients::$variant(elements)
        }

        #[inline]
        fn view<'a>(&self, coefficients: &'a super::Coefficients) -> &'a [Self::Element] {
            match coefficients {
                super::Coefficients::$variant(elements) => elements,
                _ => unreachable!("a polynomial's coefficients lie in its ring's field"),
            }
        }
    };
}
use stored_as;
