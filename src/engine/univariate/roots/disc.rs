//! Narrowing the disc of a root by Newton's iteration.

use super::value::raised;
use crate::engine::Result;
use crate::engine::number::ball::Ball;
use crate::engine::number::{self};
use crate::engine::univariate::integral::Integral;

/// The bits of a step, and of the new centre, beyond those that the step is to gain.
const SPARE_BITS: usize = 16;

/// A polynomial with its derivative.
#[derive(Debug)]
pub(super) struct Differentiated {
    pub(super) f: Integral,
    derivative: Integral,
}

impl Differentiated {
    pub(super) fn new(f: Integral) -> Result<Self> {
        let derivative = f.derivative()?;
        Ok(Self { f, derivative })
    }

    /// Newton's step f(z)/f′(z), with an error below 2^tolerance or with the `wanted` accuracy.
    /// `precision` is the first to try, and is left at the one that served. It is `None` where f′
    /// seems to vanish.
    pub(super) fn newton_step(
        &self,
        z: &Ball,
        wanted: usize,
        tolerance: f64,
        precision: &mut usize,
    ) -> Result<Option<Ball>> {
        // A value that is not zero shows within the bits of its exact computation.
        let exact = self.f.height() + self.f.degree() * (z.length() + z.exponent.unsigned_abs());
        loop {
            let value = self.f.value_on(z, *precision)?;
            let slope = self.derivative.value_on(z, *precision)?;
            match value.div(&slope, wanted + SPARE_BITS) {
                Some(step) if step.accuracy() >= wanted || log2_radius(&step) < tolerance => {
                    return Ok(Some(step));
                }
                Some(step) => *precision = raised(*precision, &step, wanted),
                None if *precision > 2 * exact + wanted => return Ok(None),
                None => *precision *= 2,
            }
        }
    }
}

/// A disc that holds one root, and is far smaller than its distance from the others.
#[derive(Debug, Clone)]
pub(super) struct Disc {
    pub(super) ball: Ball,
    /// No other root is within 2^clearance of any centre to come. That is more than eight times the
    /// degree times the radius.
    pub(super) clearance: f64,
    /// The bits that a value near the root loses by cancellation.
    pub(super) loss: usize,
}

impl Disc {
    /// A disc around the root, of the `wanted` accuracy.
    ///
    /// At a distance e from the root, f′/f is 1/e + s, where |s| is below the degree over the
    /// clearance. So Newton's step leaves a distance of e²s/(1 + es).
    pub(super) fn enclose(&mut self, polynomial: &Differentiated, wanted: usize) -> Result<Ball> {
        let log2_degree = (polynomial.f.degree() as f64).log2();
        while self.ball.accuracy() < wanted {
            let radius = log2_radius(&self.ball);
            let size = self.ball.log2_size();
            let reachable = 2.0 * radius + log2_degree + 1.0 - self.clearance;
            let enough = (size - (wanted + SPARE_BITS) as f64).min(radius - 2.0);
            let error = reachable.max(enough);
            let gain = (radius - error).ceil() as usize + SPARE_BITS;
            let base = (size - error).ceil() as usize + SPARE_BITS;
            let mut precision = base + self.loss;
            let centre = self.ball.centre();
            let step = polynomial.newton_step(&centre, gain, error - 4.0, &mut precision)?;
            let step = step.expect("the derivative has no root so near a lone root");
            self.loss = precision - base;
            let unit = error.floor() as isize - SPARE_BITS as isize;
            self.ball = centre.sub(&step).in_units(unit).widened(error);
        }
        Ok(self.ball.clone())
    }
}

fn log2_radius(ball: &Ball) -> f64 {
    number::log2(&ball.radius) + ball.exponent as f64
}
