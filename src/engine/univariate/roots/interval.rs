//! Narrowing the interval of a real root by secants (Abbott, *Quadratic interval refinement for
//! real roots*). Each value is computed only to the bits that the next secant needs.

use crate::engine::Result;
use crate::engine::number::ball::Ball;
use crate::engine::number::{self, Integer};
use crate::engine::univariate::integral::Integral;

/// The bits that the first secant tries to gain.
const FIRST_STRIDE: usize = 2;

/// The bits of a value beyond those that its secant is to gain.
const SPARE_BITS: usize = 4;

/// The bits that are first taken to be lost by cancellation.
const FIRST_LOSS: usize = 48;

/// The interval from `low·2^exponent` to `high·2^exponent`, in which f has one root. That root is
/// simple and irrational.
#[derive(Debug, Clone)]
pub(super) struct Interval {
    low: End,
    high: End,
    exponent: isize,
    /// The bits that the next secant tries to gain.
    stride: usize,
    /// The bits that a value near the root loses, beyond those of its point.
    pub(super) loss: usize,
}

#[derive(Debug, Clone)]
struct End {
    place: Integer,
    /// The value of f, with no accuracy until it is needed.
    value: Ball,
}

impl Interval {
    pub(super) fn new(low: Integer, high: Integer, exponent: isize) -> Self {
        let end = |place| End {
            place,
            value: Ball::default(),
        };
        Self {
            low: end(low),
            high: end(high),
            exponent,
            stride: FIRST_STRIDE,
            loss: FIRST_LOSS,
        }
    }

    /// A disc around the root, of the `wanted` accuracy.
    pub(super) fn enclose(&mut self, f: &Integral, wanted: usize) -> Result<Ball> {
        loop {
            let ball = Ball {
                radius: &self.high.place - &self.low.place,
                ..Ball::dyadic(&self.high.place + &self.low.place, self.exponent - 1)
            };
            let missing = wanted.saturating_sub(ball.accuracy());
            if missing == 0 {
                return Ok(ball);
            }
            self.narrow(f, self.stride.min(missing + 1), missing)?;
        }
    }

    /// Whether the root is one of `divisor`, which divides f.
    pub(super) fn is_root_of(&self, divisor: &Integral) -> Result<bool> {
        let mut precision = self.loss + number::bits(&self.low.place);
        let mut is_negative_at = |end: &End| {
            let point = Ball::dyadic(end.place.clone(), self.exponent);
            let value = divisor.accurate_value(&point, 1, &mut precision);
            value.map(|value| number::is_negative(&value.re))
        };
        Ok(is_negative_at(&self.low)? != is_negative_at(&self.high)?)
    }

    /// Cuts the interval into 2^stride equal parts, and tries the one that the secant points to.
    /// `missing` bits are to be gained in all.
    fn narrow(&mut self, f: &Integral, stride: usize, missing: usize) -> Result<()> {
        let needed = stride + SPARE_BITS;
        if self.low.value.accuracy() < needed {
            self.low = self.end_at(f, self.low.place.clone(), needed)?;
        }
        if self.high.value.accuracy() < needed {
            self.high = self.end_at(f, self.high.place.clone(), needed)?;
        }
        let fall = self.low.value.sub(&self.high.value);
        let crossing = self.low.value.in_units(fall.exponent).re << (stride + 1);
        let nearest = (crossing / fall.re + 1u8) >> 1;
        let index = nearest.clamp(Integer::ONE, (Integer::ONE << stride) - 1u8);

        // On the finer scale, the old width is that of one part.
        let width = &self.high.place - &self.low.place;
        self.low.place <<= stride;
        self.high.place <<= stride;
        self.exponent -= stride as isize;
        let next_needed = (2 * stride).min(missing.saturating_sub(stride) + 1) + SPARE_BITS;
        let point = &self.low.place + index * &width;
        let is_below = self.cut(f, point.clone(), next_needed)?;
        if &self.high.place - &self.low.place > width {
            let neighbour = if is_below {
                point + &width
            } else {
                point - &width
            };
            self.cut(f, neighbour, next_needed)?;
        }
        let was_hit = &self.high.place - &self.low.place <= width;
        self.stride = if was_hit {
            self.stride.max(2 * stride)
        } else {
            (stride / 2).max(1)
        };
        Ok(())
    }

    /// Moves one end to an inner point. Returns whether that lies below the root.
    fn cut(&mut self, f: &Integral, place: Integer, accuracy: usize) -> Result<bool> {
        let end = self.end_at(f, place, accuracy)?;
        let is_below = end.value.re.signum() == self.low.value.re.signum();
        if is_below {
            self.low = end;
        } else {
            self.high = end;
        }
        Ok(is_below)
    }

    fn end_at(&mut self, f: &Integral, place: Integer, accuracy: usize) -> Result<End> {
        let point = Ball::dyadic(place, self.exponent);
        let base = point.length() + accuracy;
        let mut precision = base + self.loss;
        let value = f.accurate_value(&point, accuracy, &mut precision)?;
        self.loss = precision - base;
        Ok(End {
            place: point.re,
            value,
        })
    }
}
