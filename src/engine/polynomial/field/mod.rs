//! Fields of coefficients.
//!
//! [`Field`] names a field at run time. Inner loops are generic over [`CoefficientField`], and
//! [`with_field!`] crosses from the one to the other, once for each operation on whole polynomials.

mod algebraic;
mod extensions;
mod functions;
mod whole;

use std::fmt;

use crate::engine::number::{BigPrime, FieldArithmetic, Rationals, WordPrime};
use crate::engine::{Error, Order, Result, number};

pub(crate) use algebraic::Algebraic;
pub(crate) use functions::{Fraction, Functions, OPERATION_COST};

use crate::engine::{Integer, Polynomial, Rational, Ring};

/// A field of coefficients: ℚ or GF(p), perhaps with a root adjoined, and perhaps with parameters.
///
/// ```
/// let field = gbshell::Field::rationals().with_parameters(["a", "b"])?;
/// assert_eq!(field.to_string(), "QQ(a, b)");
/// # Ok::<(), gbshell::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Field(pub(crate) FieldKind);

/// The kinds of field. Code that depends on the kind names every one of them in a `match`, so that
/// a new kind is a list of compile errors and never a wrong answer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Rationals,
    /// GF(p) for p below 2³¹.
    Word(WordPrime),
    /// GF(p) for a larger p.
    Big(BigPrime),
    /// A number field, or GF(pᵏ).
    Extension(Algebraic),
    /// Rational functions in parameters, over any of the others.
    Functions(Functions),
}

/// Evaluates `$body` with `$k` bound to a reference to the [`CoefficientField`] of `$field`.
macro_rules! with_field {
    ($field:expr, |$k:ident| $body:expr) => {{
        use $crate::engine::polynomial::field::FieldKind;
        #[allow(unused_imports)]
        use $crate::engine::{
            number::{FieldArithmetic as _, RingArithmetic as _},
            polynomial::field::CoefficientField as _,
        };
        match $field.kind() {
            FieldKind::Rationals => {
                let $k = &$crate::engine::number::Rationals;
                $body
            }
            FieldKind::Word($k) => $body,
            FieldKind::Big($k) => $body,
            FieldKind::Extension($k) => $body,
            FieldKind::Functions($k) => $body,
        }
    }};
}
pub(crate) use with_field;

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self(FieldKind::Rationals)
    }

    /// The integers modulo a prime. For a prime past 64 bits, parse a [`Ring`] from its text.
    pub fn prime(p: u64) -> Result<Self> {
        Self::modulo(&p.into())
    }

    pub(crate) fn modulo(p: &Integer) -> Result<Self> {
        if !number::is_prime(p)? {
            return Err(Error::InvalidRing(format!(
                "GF(p) needs a prime, and {p} is not one"
            )));
        }
        Ok(Self(match i32::try_from(p) {
            Ok(p) => FieldKind::Word(WordPrime::new(p)),
            Err(_) => FieldKind::Big(BigPrime::new(p.clone())),
        }))
    }

    /// The field of rational functions in `names` over this field.
    pub fn with_parameters<S: Into<String>>(
        &self,
        names: impl IntoIterator<Item = S>,
    ) -> Result<Self> {
        let names = self
            .parameters()
            .iter()
            .cloned()
            .chain(names.into_iter().map(Into::into));
        let ring = Ring::new(self.constants().clone(), names, Order::degrevlex())?;
        Ok(Self(FieldKind::Functions(Functions::new(ring))))
    }

    #[inline]
    pub(crate) fn kind(&self) -> &FieldKind {
        &self.0
    }

    pub(crate) fn from_word_prime(k: WordPrime) -> Self {
        Self(FieldKind::Word(k))
    }

    /// The names of the parameters, if any.
    pub fn parameters(&self) -> &[String] {
        self.parameter_ring().map_or(&[], Ring::variables)
    }

    /// The ring of polynomials in the parameters, if there are any.
    pub(crate) fn parameter_ring(&self) -> Option<&Ring> {
        match &self.0 {
            FieldKind::Functions(functions) => Some(functions.ring()),
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => None,
        }
    }

    /// The minimal polynomial of the adjoined root, if there is one. Its variable names the root.
    pub fn minimal_polynomial(&self) -> Option<&Polynomial> {
        self.algebraic().map(Algebraic::minimal_polynomial)
    }

    /// The extension of the prime field that this field is, or has its parameters over.
    pub(crate) fn algebraic(&self) -> Option<&Algebraic> {
        match &self.0 {
            FieldKind::Extension(field) => Some(field),
            FieldKind::Functions(functions) => functions.ring().field().algebraic(),
            FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) => None,
        }
    }

    /// The field itself as an extension, if it is one and has no parameters.
    pub(crate) fn as_extension(&self) -> Option<&Algebraic> {
        self.algebraic().filter(|_| self.parameter_ring().is_none())
    }

    /// The names that stand for elements: the parameters, and then the adjoined root.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = &String> + Clone {
        let root = self.algebraic().map(Algebraic::name);
        self.parameters().iter().chain(root)
    }

    /// The field without its parameters.
    pub(crate) fn constants(&self) -> &Field {
        self.parameter_ring().map_or(self, Ring::field)
    }

    /// The least subfield: ℚ or GF(p).
    pub(crate) fn prime_field(&self) -> &Field {
        match &self.0 {
            FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) => self,
            FieldKind::Extension(field) => field.base(),
            FieldKind::Functions(functions) => functions.ring().field().prime_field(),
        }
    }

    pub(crate) fn characteristic(&self) -> Integer {
        match &self.0 {
            FieldKind::Rationals => Integer::ZERO,
            FieldKind::Word(field) => field.modulus().into(),
            FieldKind::Big(field) => field.modulus().clone(),
            FieldKind::Extension(field) => field.base().characteristic(),
            FieldKind::Functions(functions) => functions.ring().field().characteristic(),
        }
    }
}

impl Algebraic {
    /// The prime field.
    pub(crate) fn base(&self) -> &Field {
        self.ring().field()
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            FieldKind::Rationals => f.write_str("QQ"),
            FieldKind::Word(_) | FieldKind::Big(_) => write!(f, "GF({})", self.characteristic()),
            FieldKind::Extension(k) => {
                write!(f, "{}({}: {})", k.base(), k.name(), k.minimal_polynomial())
            }
            FieldKind::Functions(_) => {
                write!(f, "{}({})", self.constants(), self.parameters().join(", "))
            }
        }
    }
}

/// The coefficients of one polynomial. Each element has one representation, so `==` is equality in
/// the field.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Coefficients {
    Rational(Vec<Rational>),
    Word(Vec<i32>),
    Big(Vec<Integer>),
    Algebraic(Vec<Polynomial>),
    Function(Vec<Fraction>),
}

/// A field whose elements can be stored as the coefficients of a polynomial.
pub(crate) trait CoefficientField: FieldArithmetic {
    fn wrap(&self, elements: Vec<Self::Element>) -> Coefficients;
    /// The elements of coefficients that belong to this field.
    fn view<'a>(&self, coefficients: &'a Coefficients) -> &'a [Self::Element];
}

/// Implements [`CoefficientField`] for a field and its variant of [`Coefficients`].
macro_rules! stored_as {
    ($field:ty, $variant:ident) => {
        impl CoefficientField for $field {
            fn wrap(&self, elements: Vec<Self::Element>) -> Coefficients {
                Coefficients::$variant(elements)
            }

            #[inline]
            fn view<'a>(&self, coefficients: &'a Coefficients) -> &'a [Self::Element] {
                match coefficients {
                    Coefficients::$variant(elements) => elements,
                    _ => unreachable!("a polynomial's coefficients lie in its ring's field"),
                }
            }
        }
    };
}

stored_as!(Rationals, Rational);
stored_as!(WordPrime, Word);
stored_as!(BigPrime, Big);
stored_as!(Algebraic, Algebraic);
stored_as!(Functions, Function);
