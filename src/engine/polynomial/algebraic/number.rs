//! Algebraic numbers: their equality, their order and their digits.

use std::cmp::Ordering;
use std::sync::Arc;

use super::element::{Element, FIRST_PRECISION};
use crate::engine::number::ball::Ball;
use crate::engine::number::decimal::{BITS_PER_DIGIT, Coordinate, Decimal, check_digits};
use crate::engine::number::{self, Integers, Number};
use crate::engine::univariate::{Integral, Univariate};
use crate::engine::{Error, Rational, Result};

/// A number is large if its root's polynomial has a higher degree than this, or more bits in all
/// its coefficients. Its minimal polynomial is then slow to find, and too long to read.
const HIGHEST_SMALL_DEGREE: usize = 32;
const MOST_SMALL_BITS: usize = 1500;

/// A complex number that is a root of a polynomial over ℚ. Everything about it is exact.
///
/// ```
/// use gbshell::{Algebraic, Number, Style};
/// let root = Algebraic::from(Number::from(5)).sqrt()?;
/// let golden = root.add(&Number::from(1).into())?.div(&Number::from(2).into())?;
/// assert_eq!(golden.to_text(Style::Plain)?, "(1 + sqrt(5))/2");
/// assert_eq!(golden.pow(2)?.sub(&golden)?.to_number()?, Some(1.into()));
/// assert_eq!(golden.to_decimal(4)?.to_string(), "1.618");
/// # Ok::<(), gbshell::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Algebraic(pub(super) Kind);

#[derive(Debug, Clone)]
pub(super) enum Kind {
    Rational(Rational),
    Element(Arc<Element>),
}

impl From<Number> for Algebraic {
    fn from(Number(value): Number) -> Self {
        Self::rational(value)
    }
}

impl Algebraic {
    pub(crate) fn rational(value: Rational) -> Self {
        Self(Kind::Rational(value))
    }

    pub(crate) fn of(element: Element) -> Self {
        Self(Kind::Element(Arc::new(element)))
    }

    /// The same number, as an element only if it is irrational.
    pub(super) fn settled(&self) -> Result<Kind> {
        Ok(match &self.0 {
            Kind::Element(element) if let Some(q) = element.to_rational()? => Kind::Rational(q),
            kind => kind.clone(),
        })
    }

    /// Whether finding and writing its minimal polynomial may be much work.
    pub(crate) fn is_large(&self) -> bool {
        let Kind::Element(element) = &self.0 else {
            return false;
        };
        let (degree, height) = element.size();
        degree > HIGHEST_SMALL_DEGREE || degree * height > MOST_SMALL_BITS
    }

    /// The number, if it is known to be rational without any work.
    pub(crate) fn known_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Kind::Rational(q) => Some(q),
            Kind::Element(_) => None,
        }
    }

    /// The number, if it is rational.
    pub fn to_number(&self) -> Result<Option<Number>> {
        Ok(match self.settled()? {
            Kind::Rational(q) => Some(Number(q)),
            Kind::Element(_) => None,
        })
    }

    /// The coefficients of the minimal polynomial, lowest first. They are coprime whole numbers,
    /// and the last is positive.
    pub fn minimal_polynomial(&self) -> Result<Vec<Number>> {
        let coefficients = self.minimal()?.into_coefficients();
        Ok(coefficients.into_iter().map(Number::whole).collect())
    }

    pub(crate) fn minimal(&self) -> Result<Integral> {
        Ok(match self.settled()? {
            Kind::Rational(q) => Univariate::linear(&Integers, q.denom().clone(), -q.numer()),
            Kind::Element(element) => element.minimal()?.polynomial.clone(),
        })
    }

    /// A disc around the number, which shrinks to it as the precision rises.
    pub(super) fn enclose(&self, precision: usize) -> Result<Ball> {
        match &self.0 {
            Kind::Rational(q) => Ok(Ball::around(q, precision)),
            Kind::Element(element) => element.enclose(precision),
        }
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        match &self.0 {
            Kind::Element(element) if !element.has_real_generator() => {
                Self::of(element.conjugate())
            }
            Kind::Rational(_) | Kind::Element(_) => self.clone(),
        }
    }

    /// Whether the imaginary part is zero.
    pub fn is_real(&self) -> Result<bool> {
        match &self.0 {
            Kind::Element(element) if !element.has_real_generator() => {
                Ok(self.enclose(FIRST_PRECISION)?.may_be_real()
                    && self.is_equal_to(&self.conjugate())?)
            }
            Kind::Rational(_) | Kind::Element(_) => Ok(true),
        }
    }

    /// Whether the two are the same number.
    pub fn is_equal_to(&self, other: &Self) -> Result<bool> {
        if let (Kind::Element(a), Kind::Element(b)) = (&self.0, &other.0)
            && Arc::ptr_eq(a, b)
        {
            return Ok(true);
        }
        let near = self.enclose(FIRST_PRECISION)?;
        if !near.may_equal(&other.enclose(FIRST_PRECISION)?) {
            return Ok(false);
        }
        match (self.settled()?, other.settled()?) {
            (Kind::Rational(a), Kind::Rational(b)) => Ok(a == b),
            (Kind::Element(a), Kind::Element(b)) => are_equal(&a, &b),
            _ => Ok(false),
        }
    }

    /// Compares real numbers by size. It is an error if one of them is not real.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        if !self.is_real()? || !other.is_real()? {
            return Err(Error::undefined("numbers that are not real have no order"));
        }
        if self.is_equal_to(other)? {
            return Ok(Ordering::Equal);
        }
        let mut precision = FIRST_PRECISION;
        loop {
            let gap = self.enclose(precision)?.sub(&other.enclose(precision)?);
            if !gap.may_be_imaginary() {
                return Ok(gap.re.cmp(&0.into()));
            }
            precision *= 2;
        }
    }

    /// The number to so many significant digits, from 1 to 10,000. A real number is correctly
    /// rounded, and a part is zero only if it is so exactly.
    pub fn to_decimal(&self, digits: usize) -> Result<Coordinate> {
        check_digits(digits)?;
        self.rounded(digits)
    }

    pub(super) fn rounded(&self, digits: usize) -> Result<Coordinate> {
        let is_real = self.is_real()?;
        let mut precision = FIRST_PRECISION + BITS_PER_DIGIT * digits;
        loop {
            let ball = self.enclose(precision)?;
            if is_real {
                if let Some(real) = ball.real_part(digits) {
                    return Ok(Coordinate::Real(real));
                }
                if let Kind::Rational(q) = self.settled()? {
                    let rounded = Decimal::round(q.numer(), q.denom(), digits);
                    return Ok(Coordinate::Real(rounded));
                }
            } else if let Some(imaginary) = ball.part_or_tie(&ball.im, digits) {
                if let Some(real) = ball.part_or_tie(&ball.re, digits) {
                    return Ok(Coordinate::Complex(real, imaginary));
                }
                if ball.may_be_imaginary() && self.is_imaginary()? {
                    return Ok(Coordinate::Complex(Decimal::zero(), imaginary));
                }
            }
            precision *= 2;
        }
    }

    /// Whether an irrational number is the negative of its conjugate.
    fn is_imaginary(&self) -> Result<bool> {
        let Kind::Element(element) = self.settled()? else {
            return Ok(false);
        };
        let negative = element.affine(&number::rational(-1), &number::rational(0))?;
        are_equal(&negative, &element.conjugate())
    }
}

/// Two irrational roots of one polynomial are equal if they lie in a disc on which it takes no
/// value twice. That is so if its derivative stays within a disc that does not hold zero.
fn are_equal(a: &Element, b: &Element) -> Result<bool> {
    if a.has_same_generator(b) {
        let negative = b.affine(&number::rational(-1), &number::rational(0))?;
        let difference = a.add(&negative)?.to_rational()?;
        return Ok(difference.is_some_and(|q| q.numer().is_zero()));
    }
    let minimal = &a.minimal()?.polynomial;
    if *minimal != b.minimal()?.polynomial {
        return Ok(false);
    }
    let derivative = minimal.derivative()?;
    let mut precision = FIRST_PRECISION;
    loop {
        let near_a = a.enclose(precision)?;
        let near_b = b.enclose(precision)?;
        if !near_a.may_equal(&near_b) {
            return Ok(false);
        }
        let slope = derivative.value_on(&near_a.hull(&near_b), precision)?;
        if !slope.may_be_zero() {
            return Ok(true);
        }
        precision *= 2;
    }
}
