//! A pair of conjugate solutions by the quadratic formula.

use super::generic::Conjugates;
use crate::engine::number::{self, FieldArithmetic, RingArithmetic};
use crate::engine::polynomial::algebraic::without_squares;
use crate::engine::polynomial::field::{FieldKind, Fraction, Functions};
use crate::engine::polynomial::monomial;
use crate::engine::{Polynomial, Result};

/// Two solutions, which differ in the sign of a square root. All parts are polynomials in the
/// parameters.
pub(crate) struct SquareRoots {
    pub(crate) radicand: Polynomial,
    pub(crate) coordinates: Vec<Surd>,
}

/// `(whole + factor·√radicand)/denominator`, in lowest terms.
pub(crate) struct Surd {
    pub(crate) whole: Polynomial,
    pub(crate) factor: Polynomial,
    pub(crate) denominator: Polynomial,
}

impl Conjugates {
    /// The formula, if these are two solutions with parameters, and 2 can be divided by.
    pub(crate) fn square_roots(&self) -> Result<Option<SquareRoots>> {
        let ring = self.equations()[0].ring();
        let k = match ring.field().kind() {
            FieldKind::Functions(k) => k,
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => return Ok(None),
        };
        let mut equations = self.equations().iter().rev().enumerate();
        let quadratic = equations.find(|(x, f)| f.leading_monomial()[*x] == 2);
        let Some((x, equation)) = quadratic else {
            return Ok(None);
        };
        if self.count() != 2 || ring.field().characteristic() == 2.into() {
            return Ok(None);
        }
        let coefficient = |f: &Polynomial, power| {
            let place = f.place_of(&monomial::power(ring.arity(), x, power));
            place.map_or(k.zero(), |place| f.elements(k)[place].clone())
        };
        // The equation is (x − centre)² = square.
        let minus_half = k.inv(&k.rational(&number::rational(-2))?)?;
        let centre = k.mul(&coefficient(equation, 1), &minus_half)?;
        let square = k.sub(&k.mul(&centre, &centre)?, &coefficient(equation, 0))?;
        let (outside, radicand) = square_root(&square)?;
        let mut coordinates = Vec::new();
        for y in 0..ring.arity() {
            let linear = self.reduce(&Polynomial::variable(ring, y))?;
            let slope = coefficient(&linear, 1);
            let whole = k.add(&coefficient(&linear, 0), &k.mul(&slope, &centre)?)?;
            coordinates.push(Surd::new(k, &whole, &k.mul(&slope, &outside)?)?);
        }
        Ok(Some(SquareRoots {
            radicand,
            coordinates,
        }))
    }
}

impl Surd {
    fn new(k: &Functions, whole: &Fraction, factor: &Fraction) -> Result<Self> {
        let mut parts = [
            whole.denominator.mul(&factor.denominator)?,
            whole.numerator.mul(&factor.denominator)?,
            factor.numerator.mul(&whole.denominator)?,
        ];
        k.remove_content(&mut parts)?;
        let [denominator, whole, factor] = parts;
        Ok(Self {
            whole,
            factor,
            denominator,
        })
    }
}

/// A fraction s and a polynomial r without square factors, such that `square` is s²·r.
fn square_root(square: &Fraction) -> Result<(Fraction, Polynomial)> {
    let product = square.numerator.mul(&square.denominator)?;
    let ring = product.ring();
    // The parameters are its variables, so its factors rest on nothing.
    let found = product.factor()?.into_unqualified();
    let mut outside = Polynomial::one(ring);
    let mut inside = found.unit().clone();
    if ring.field().characteristic().is_zero()
        && let Some(unit) = inside.as_rational()
    {
        let (root, rest) = without_squares(unit.numer() * unit.denom())?;
        outside = Polynomial::constant(ring, &number::fraction(root, unit.denom()))?;
        inside = Polynomial::constant(ring, &number::rational(rest))?;
    }
    for (factor, &exponent) in found.factors().iter().zip(found.multiplicities()) {
        outside = outside.mul(&factor.pow(exponent / 2)?)?;
        inside = inside.mul(&factor.pow(exponent % 2)?)?;
    }
    Ok((Fraction::new(&outside, &square.denominator)?, inside))
}
