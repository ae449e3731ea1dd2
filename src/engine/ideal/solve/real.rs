//! Real solutions at irrational roots, correctly rounded.
//!
//! No interval is narrow enough to round a value that is exactly zero, or exactly halfway between
//! two roundings. So a value that looks like a short decimal is tested exactly.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::coordinates::{Coordinates, at_each};
use super::solutions::Point;
use crate::engine::number::ball::Ball;
use crate::engine::number::decimal::{BITS_PER_DIGIT, Coordinate};
use crate::engine::number::{self, Number};
use crate::engine::univariate::Integral;
use crate::engine::univariate::roots::Root;
use crate::engine::{Rational, Result};

/// A value is tested for being a short decimal if it looks like one to this many more digits.
const GUARD_DIGITS: usize = 12;

struct Rounding<'a> {
    coordinates: &'a Coordinates<'a>,
    /// For a variable and a value, the factor at whose roots the variable has that value.
    factors: Mutex<BTreeMap<(usize, Rational), Integral>>,
}

/// The point at each real root.
pub(super) fn points(coordinates: &Coordinates<'_>) -> Result<Vec<Point>> {
    let rounding = Rounding {
        coordinates,
        factors: Mutex::default(),
    };
    at_each(coordinates.roots.real(), |root| rounding.point(root))
}

impl Rounding<'_> {
    fn point(&self, root: &Root) -> Result<Point> {
        let mut accuracy = BITS_PER_DIGIT * (self.coordinates.digits + GUARD_DIGITS);
        let mut evaluation = self.coordinates.at(root, accuracy)?;
        let mut point = Vec::new();
        while point.len() < self.coordinates.system.numerators.len() {
            let x = point.len();
            match self.coordinate(root, x, &evaluation.coordinate(x)?)? {
                Some(coordinate) => point.push(coordinate),
                None => {
                    accuracy *= 2;
                    evaluation = self.coordinates.at(root, accuracy)?;
                }
            }
        }
        Ok(point)
    }

    /// The coordinate `x`, which lies in `ball`; `None` if that is too wide to tell.
    fn coordinate(&self, root: &Root, x: usize, ball: &Ball) -> Result<Option<Coordinate>> {
        let digits = self.coordinates.digits;
        match appearance(ball, digits) {
            Appearance::Unclear => Ok(None),
            Appearance::Short(value) if self.has_value(root, x, &value)? => {
                Ok(Some(Coordinate::Exact(Number(value))))
            }
            Appearance::Short(_) | Appearance::Long => {
                Ok(ball.real_part(digits).map(Coordinate::Real))
            }
        }
    }

    fn has_value(&self, root: &Root, x: usize, value: &Rational) -> Result<bool> {
        let mut factors = self.factors.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (x, value.clone());
        if !factors.contains_key(&key) {
            let Coordinates { system, roots, .. } = self.coordinates;
            let left = system.numerators[x].scaled(value.denom())?;
            let right = system.denominator.scaled(value.numer())?;
            let factor = roots.polynomial().primitive_gcd(&left.sub(&right)?)?;
            factors.insert(key.clone(), factor);
        }
        root.is_real_root_of(&factors[&key])
    }
}

/// What a value looks like from its bounds.
enum Appearance {
    /// The bounds are too wide to tell.
    Unclear,
    /// It may be exactly this, which has at most one digit more than was asked for.
    Short(Rational),
    Long,
}

fn appearance(ball: &Ball, digits: usize) -> Appearance {
    if ball.may_be_zero() {
        return Appearance::Short(number::rational(0));
    }
    // A value can be halfway between two roundings at one length, but not at both.
    let length = digits + GUARD_DIGITS;
    let Some(long) = ball
        .real_part(length)
        .or_else(|| ball.real_part(length + 1))
    else {
        return Appearance::Unclear;
    };
    if long.significant_digits() <= digits + 1 {
        Appearance::Short(long.value())
    } else {
        Appearance::Long
    }
}
