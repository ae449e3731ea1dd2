//! The values of an integer polynomial on a disc.
//!
//! Horner's rule keeps a fixed number of bits below the largest term. How many of them are lost by
//! cancellation shows in the radius of the result, and the caller raises the precision to suit.

use crate::engine::number::ball::Ball;
use crate::engine::number::register::{Operand, Register, Sum, WORD_BITS};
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
        let cost = 20 + (1 + precision / 64) * (1 + x.length() / 64);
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
        let value = self.horner(&x, largest - precision as f64, precision);
        if x.radius.is_zero() {
            return Ok(value);
        }
        // On the disc, the derivative is at most degree²·2^varying over the size of x.
        let radius = number::log2(&x.radius) + x.exponent as f64;
        Ok(value.widened(radius + 2.0 * (degree as f64).log2() + varying - size + 0.5))
    }

    /// The value at the centre of `x`, where each step errs by less than 2^tolerance in the result.
    /// The largest term is `precision` bits above that.
    fn horner(&self, x: &Ball, tolerance: f64, precision: usize) -> Ball {
        let word = WORD_BITS as isize;
        let size = x.log2_size();
        let x = x.in_units(x.exponent.div_euclid(word) * word);
        // A truncated product errs by a few units of the second word. The units of the i-th partial
        // sum are so many words, and count for i more powers of x in the result.
        let guard = WORD_BITS + 3 + (x.length() / WORD_BITS + 2).ilog2() as usize;
        let lowest = tolerance - guard as f64;
        let unit = |i: usize| ((lowest - i as f64 * size).floor() as isize).div_euclid(word);
        let steps = self.coefficients().len();
        let length = (precision + guard + steps.ilog2() as usize) / WORD_BITS + 3;

        let x_re = Operand::of(&x.re);
        let x_im = Operand::of(&x.im);
        let mut re = Register::new(length);
        let mut im = Register::new(length);
        let mut re_sum = Sum::new(length);
        let mut im_sum = Sum::new(length);
        let mut last_unit = unit(steps);
        for (i, c) in self.coefficients().iter().enumerate().rev() {
            let shift = unit(i) - last_unit - x.exponent / word;
            last_unit = unit(i);
            re_sum.add_product(re.operand(), x_re, shift);
            re_sum.add(Operand::of(c), last_unit);
            if !x.im.is_zero() {
                re_sum.add_product(im.operand().negated(), x_im, shift);
                im_sum.add_product(re.operand(), x_im, shift);
                im_sum.add_product(im.operand(), x_re, shift);
                im.take(&mut im_sum);
            }
            re.take(&mut re_sum);
        }
        let value = Ball {
            re: re.operand().to_integer(),
            im: im.operand().to_integer(),
            radius: Integer::ZERO,
            exponent: last_unit * word,
        };
        let value = value.in_units(tolerance.floor() as isize);
        value.widened(tolerance + (steps as f64).log2())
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

/// An exponent b such that 2ᵇ exceeds the size of each root, from Fujiwara's bound. If only the
/// negative coefficients of a polynomial with a positive leading one are `counted`, it still
/// exceeds each positive root.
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
