//! The values of an integer polynomial on a disc.
//!
//! Horner's rule keeps a fixed number of bits below the largest term. How many of them are lost by
//! cancellation shows in the radius of the result, and the caller raises the precision to suit.

use crate::engine::number::ball::{Ball, shifted};
use crate::engine::number::{self, Integer};
use crate::engine::univariate::integral::Integral;
use crate::engine::{Result, work};

/// The bits by which a precision is raised beyond what was seen to be lacking.
const SPARE_BITS: usize = 32;

/// The precision to try next, where `precision` gave a disc with less than the `wanted` accuracy.
pub(crate) fn raised(precision: usize, found: &Ball, wanted: usize) -> usize {
    match found.accuracy() {
        0 => 2 * precision,
        accuracy => precision + wanted.saturating_sub(accuracy) + SPARE_BITS,
    }
}

impl Integral {
    /// A disc that holds the value at each number of `x`.
    pub(crate) fn value_on(&self, x: &Ball, precision: usize) -> Result<Ball> {
        let degree = self.degree();
        let x = x.trimmed(precision + SPARE_BITS);
        let products = if x.im.is_zero() { 1 } else { 4 };
        let cost = 60 + (1 + precision / 64) * (1 + x.length() / 64);
        work::spend((degree + 1) * products * cost)?;
        if degree == 0 || (x.length() == 0 && x.radius.is_zero()) {
            let constant = self.coefficients().first().cloned().unwrap_or_default();
            return Ok(Ball::dyadic(constant << precision, -(precision as isize)));
        }
        let size = x.log2_size();
        let term = |(i, c)| number::bits(c) as f64 + i as f64 * size;
        let varying = self.terms().filter(|&(i, _)| i > 0);
        let varying = varying.map(term).fold(f64::MIN, f64::max);
        let largest = self.terms().take(1).map(term).fold(varying, f64::max);
        // A unit of the i-th partial sum counts for at most 2^(largest − precision) in the value.
        let unit = |i: usize| (largest - precision as f64 - i as f64 * size).floor() as isize;

        let mut value = Ball::dyadic(Integer::ZERO, unit(degree + 1));
        for (i, c) in self.coefficients().iter().enumerate().rev() {
            let exponent = unit(i);
            multiply(&mut value, &x, exponent);
            if !c.is_zero() {
                value.re += shifted(c, -exponent);
            }
        }
        // Each step errs by less than three of its own units, and so by six of the last.
        value.radius = (6 * (degree + 1)).into();
        if x.radius.is_zero() {
            return Ok(value);
        }
        // On the disc, the derivative is at most degree²·2^varying over the size of x.
        let radius = number::log2(&x.radius) + x.exponent as f64;
        Ok(value.widened(radius + 2.0 * (degree as f64).log2() + varying - size + 0.5))
    }

    /// The value at a point that is no root, to the `wanted` accuracy. `precision` is the first to
    /// try, and is left at the one that served.
    pub(super) fn accurate_value(
        &self,
        point: &Ball,
        wanted: usize,
        precision: &mut usize,
    ) -> Result<Ball> {
        loop {
            let value = self.value_on(point, *precision)?;
            if value.accuracy() >= wanted {
                return Ok(value);
            }
            *precision = raised(*precision, &value, wanted);
        }
    }
}

/// Multiplies the centre of `value` by that of `x`, and rounds it down to units of 2^exponent.
fn multiply(value: &mut Ball, x: &Ball, exponent: isize) {
    let shift = value.exponent + x.exponent - exponent;
    let rounded = |n: Integer| {
        if shift < 0 {
            n >> shift.unsigned_abs()
        } else {
            n << shift.unsigned_abs()
        }
    };
    if x.im.is_zero() {
        value.re = rounded(&value.re * &x.re);
    } else {
        let re = &value.re * &x.re - &value.im * &x.im;
        value.im = rounded(&value.re * &x.im + &value.im * &x.re);
        value.re = rounded(re);
    }
    value.exponent = exponent;
}

/// An exponent b such that 2ᵇ exceeds the size of each root, from Fujiwara's bound. If only the
/// negative coefficients of a polynomial with a positive leading one are `counted`, it still exceeds
/// each positive root.
pub(super) fn root_bound(f: &Integral, counted: impl Fn(&Integer) -> bool) -> isize {
    let degree = f.degree();
    let lead = number::bits(f.leading_coefficient()) as isize;
    let reach = |(i, c): (usize, &Integer)| {
        let ratio = number::bits(c) as isize + 1 - lead;
        -(-ratio).div_euclid((degree - i) as isize)
    };
    let terms = f.terms().filter(|&(i, c)| i < degree && counted(c));
    terms.map(reach).max().unwrap_or(0) + 1
}
