//! Arithmetic on algebraic numbers.
//!
//! Numbers of one generator are added and multiplied in its field. For others, the power sums of
//! their conjugates give a polynomial for all the sums or products of those (Bostan, Flajolet,
//! Salvy and Schost, *Fast computation of special resultants*), and discs pick the root that is
//! meant.

use super::element::Element;
use super::number::{Algebraic, Kind};
use crate::engine::number::ball::Ball;
use crate::engine::number::{self, FieldArithmetic, Integers, Rationals, RingArithmetic};
use crate::engine::univariate::{Integral, Univariate};
use crate::engine::{Error, Integer, Rational, Result, limits, work};

/// The variable in the minimal polynomial of a number that comes from no polynomial.
pub(super) const USUAL_VARIABLE: &str = "x";

#[derive(Clone, Copy)]
enum Operation {
    Sum,
    Product,
}

impl Algebraic {
    /// The sum. For numbers that come from different roots, the product of the degrees is limited.
    pub fn add(&self, other: &Self) -> Result<Self> {
        match (self.settled()?, other.settled()?) {
            (Kind::Rational(a), Kind::Rational(b)) => checked(Rationals.add(&a, &b)?),
            (Kind::Rational(q), Kind::Element(a)) | (Kind::Element(a), Kind::Rational(q)) => {
                Ok(Self::of(a.affine(&number::rational(1), &q)?))
            }
            (Kind::Element(a), Kind::Element(b)) => combined(Operation::Sum, &a, &b),
        }
    }

    /// The product, with the same limit as the sum.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        match (self.settled()?, other.settled()?) {
            (Kind::Rational(a), Kind::Rational(b)) => checked(Rationals.mul(&a, &b)?),
            (Kind::Rational(q), Kind::Element(a)) | (Kind::Element(a), Kind::Rational(q)) => {
                simplest(a.affine(&q, &number::rational(0))?)
            }
            (Kind::Element(a), Kind::Element(b)) => combined(Operation::Product, &a, &b),
        }
    }

    /// The negative.
    pub fn neg(&self) -> Result<Self> {
        self.mul(&Self::rational(number::rational(-1)))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg()?)
    }

    /// The quotient. It is an error to divide by zero.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.inverse()?)
    }

    fn inverse(&self) -> Result<Self> {
        Ok(match self.settled()? {
            Kind::Rational(q) => Self::rational(Rationals.inv(&q)?),
            Kind::Element(a) => Self::of(a.inverse()?),
        })
    }

    /// A whole power. It is an error to raise zero to a negative one.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        if let Kind::Rational(q) = self.settled()? {
            return Ok(Self::rational(number::power(&q, &exponent.into())?));
        }
        let base = if exponent < 0 {
            self.inverse()?
        } else {
            self.clone()
        };
        let exponent = exponent.unsigned_abs();
        let mut power = Self::rational(number::rational(1));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(&base)?;
            }
        }
        Ok(power)
    }

    /// The square root of a real number: the positive one, or that with a positive imaginary part.
    /// It is an error for a number that is not real.
    pub fn sqrt(&self) -> Result<Self> {
        self.sqrt_in(USUAL_VARIABLE)
    }

    /// As [`Algebraic::sqrt`], with the variable that a minimal polynomial is to be written in.
    pub(crate) fn sqrt_in(&self, variable: &str) -> Result<Self> {
        if !self.is_real()? {
            return Err(Error::undefined(
                "a number that is not real has two square roots, and neither is preferred",
            ));
        }
        let is_negative = self.compare(&Self::rational(number::rational(0)))?.is_lt();
        let minimal = self.minimal()?;
        check_degree(2 * minimal.degree())?;
        let mut inflated = vec![Integer::ZERO; 2 * minimal.degree() + 1];
        for (exponent, c) in minimal.terms() {
            inflated[2 * exponent] = c.clone();
        }
        let inflated = Univariate::new(&Integers, inflated);
        Self::identified(&inflated, !is_negative, variable, |precision| {
            let mut square = self.enclose(precision)?;
            if !is_negative {
                return Ok(square.sqrt(precision));
            }
            square.re = -square.re;
            let mut root = square.sqrt(precision);
            std::mem::swap(&mut root.re, &mut root.im);
            Ok(root)
        })
    }
}

fn checked(q: Rational) -> Result<Algebraic> {
    work::spend(Rationals.cost(&q))?;
    number::check_bits(number::rational_bits(&q) as f64)?;
    Ok(Algebraic::rational(q))
}

fn simplest(element: Element) -> Result<Algebraic> {
    Algebraic::of(element).settled().map(Algebraic)
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > limits::ALGEBRAIC_DEGREE {
        return Err(Error::Limit(format!(
            "the result may have degree {degree}, past the limit of {} for algebraic numbers that \
             do not come from one solution",
            limits::ALGEBRAIC_DEGREE
        )));
    }
    Ok(())
}

/// The sum or product of irrational numbers.
fn combined(operation: Operation, a: &Element, b: &Element) -> Result<Algebraic> {
    if a.has_same_generator(b) {
        return simplest(match operation {
            Operation::Sum => a.add(b)?,
            Operation::Product => a.mul(b)?,
        });
    }
    let f = composed(
        operation,
        &a.minimal()?.polynomial,
        &b.minimal()?.polynomial,
    )?;
    let is_real = a.has_real_generator() && b.has_real_generator();
    Algebraic::identified(&f, is_real, &a.variable, |precision| {
        let apply = match operation {
            Operation::Sum => Ball::add,
            Operation::Product => Ball::mul,
        };
        Ok(apply(&a.enclose(precision)?, &b.enclose(precision)?))
    })
}

/// A polynomial whose roots are the sums, or the products, of a root of `f` and one of `g`.
fn composed(operation: Operation, f: &Integral, g: &Integral) -> Result<Integral> {
    let degree = f.degree() * g.degree();
    check_degree(degree)?;
    // The roots times this are algebraic integers, so their power sums are whole.
    let scale = number::lcm(f.leading_coefficient().clone(), g.leading_coefficient());
    let left = power_sums(f, &scale, degree)?;
    let right = power_sums(g, &scale, degree)?;
    let (sums, scale) = match operation {
        Operation::Sum => (binomial_convolution(&left, &right)?, scale),
        Operation::Product => {
            let products = left.iter().zip(&right).map(|(a, b)| a * b);
            (products.collect(), scale.pow(2))
        }
    };
    let scaled = from_power_sums(&sums)?;
    Ok(scaled.map(&Integers, |i, c| c * scale.pow(i)).normalised())
}

/// The sums of the powers 0 to `last` of the roots times `scale`, by Newton's identities.
fn power_sums(f: &Integral, scale: &Integer, last: usize) -> Result<Vec<Integer>> {
    let falling = f.coefficients().iter().rev().enumerate();
    let monic: Vec<Integer> = falling
        .map(|(i, c)| c * scale.pow(i) / f.leading_coefficient())
        .collect();
    let mut sums = vec![Integer::from(f.degree())];
    for k in 1..=last {
        let own = monic.get(k).map_or(Integer::ZERO, |c| c * k);
        sums.push(-(own + dot(&monic[1..], sums[1..].iter().rev())?));
    }
    Ok(sums)
}

/// The monic polynomial whose roots have these power sums, from the zeroth on.
fn from_power_sums(sums: &[Integer]) -> Result<Integral> {
    let mut falling = vec![Integer::ONE];
    for k in 1..sums.len() {
        falling.push(-dot(&falling, sums[1..=k].iter().rev())? / k);
    }
    falling.reverse();
    Ok(Univariate::new(&Integers, falling))
}

/// At place k, the sum of C(k, i)·aᵢ·bₖ₋ᵢ.
fn binomial_convolution(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let mut sums = Vec::new();
    for k in 0..a.len() {
        let mut binomial = Integer::ONE;
        let mut weighted = Vec::new();
        for (i, entry) in a[..=k].iter().enumerate() {
            weighted.push(entry * &binomial);
            binomial = binomial * (k - i) / (i + 1);
        }
        sums.push(dot(&weighted, b[..=k].iter().rev())?);
    }
    Ok(sums)
}

/// The sum of the products, as far as both lists go.
fn dot<'a>(a: &[Integer], b: impl Iterator<Item = &'a Integer>) -> Result<Integer> {
    let mut sum = Integer::ZERO;
    for (x, y) in a.iter().zip(b) {
        work::spend(20 + number::word_count(x) * number::word_count(y))?;
        sum += x * y;
    }
    Ok(sum)
}
