//! All the complex roots of a squarefree integer polynomial, by Aberth's iteration in fixed point.
//!
//! Each approximation takes Newton's step, corrected by a repulsion from the others, which keeps
//! two of them from settling on one root. Nothing here is certified.

use num_complex::Complex64;

use super::dense::Univariate;
use super::fixed_point::{FLOAT_PRECISION, Fixed};
use crate::engine::number::{self, Integers};
use crate::engine::{Result, work};

/// The angle of the first starting point. Any will do that keeps the points off the real axis.
const FIRST_ANGLE: f64 = 0.7;

/// Turning by the golden angle spreads the starting points on every circle evenly.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// The rounds allowed at one precision, besides one for each of its bits.
const SPARE_ROUNDS: usize = 100;

/// Integers are cut to this many bits to become floats, so that their squares do not overflow.
const FLOAT_BITS: usize = 300;

/// A larger correction comes from cancellation among floats, so Newton's step is taken as it is.
const LARGEST_CORRECTION: f64 = 1e15;

/// An approximation to each root of a polynomial.
pub(crate) struct ComplexRoots<'a> {
    f: &'a Univariate<Integers>,
    derivative: Univariate<Integers>,
    roots: Vec<Fixed>,
    precision: usize,
}

impl<'a> ComplexRoots<'a> {
    /// Starting points on circles of the roots' likely sizes. The precision is `bits` more than the
    /// spread of those sizes calls for.
    pub(crate) fn new(f: &'a Univariate<Integers>, bits: usize) -> Result<Self> {
        let radii = log_radii(f);
        let spread = radii.iter().map(|radius| radius.abs() as usize).max();
        let precision = bits + 2 * spread.unwrap_or(0);
        let mut roots = Vec::with_capacity(radii.len());
        for (i, radius) in radii.into_iter().enumerate() {
            // The whole part of the logarithm goes into the shift, since a float could not hold it.
            let angle = FIRST_ANGLE + GOLDEN_ANGLE * i as f64;
            let point = Complex64::from_polar((radius - radius.floor()).exp2(), angle);
            roots.push(Fixed::from_float(
                point,
                (precision as f64 + radius) as usize,
            ));
        }
        Ok(Self {
            f,
            derivative: f.derivative()?,
            roots,
            precision,
        })
    }

    pub(crate) fn approximations(&self) -> &[Fixed] {
        &self.roots
    }

    /// The bits after the binary point in each approximation.
    pub(crate) fn precision(&self) -> usize {
        self.precision
    }

    pub(crate) fn double_precision(&mut self) {
        for z in &mut self.roots {
            z.re <<= self.precision;
            z.im <<= self.precision;
        }
        self.precision *= 2;
    }

    /// Iterates until each step is within the lower half of the bits. False if that takes too long
    /// at this precision.
    pub(crate) fn converge(&mut self) -> Result<bool> {
        let mut moving: Vec<usize> = (0..self.roots.len()).collect();
        for _ in 0..SPARE_ROUNDS + self.precision {
            let steps = work::parallel_map(moving.clone(), |i| self.newton_step(i))?;
            for (i, step) in std::mem::take(&mut moving).into_iter().zip(steps) {
                work::spend(self.roots.len() * 100)?;
                let step = self.corrected(i, step);
                if step.bits() > self.precision / 2 {
                    moving.push(i);
                }
                self.roots[i] = self.roots[i].sub(&step);
            }
            if moving.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `f(zᵢ)/f′(zᵢ)`.
    fn newton_step(&self, i: usize) -> Result<Fixed> {
        let z = &self.roots[i];
        let value = self.f.fixed_value(z, self.precision)?;
        let slope = self.derivative.fixed_value(z, self.precision)?;
        Ok(value.div(&slope, self.precision))
    }

    /// Aberth's `step / (1 − Σ step/(zᵢ − zⱼ))`. The divisor tends to 1, so floats do for it.
    fn corrected(&self, i: usize, step: Fixed) -> Fixed {
        let mut repulsion = Complex64::new(0.0, 0.0);
        for other in &self.roots {
            let gap = self.roots[i].sub(other);
            let shift = gap.bits().max(step.bits()).saturating_sub(FLOAT_BITS);
            let ratio = step.to_float(shift) / gap.to_float(shift);
            // This also leaves out zᵢ itself.
            if ratio.is_finite() {
                repulsion += ratio;
            }
        }
        let correction = (1.0 - repulsion).inv();
        if !correction.is_finite() || correction.norm() >= LARGEST_CORRECTION {
            return step;
        }
        let correction = Fixed::from_float(correction, FLOAT_PRECISION);
        step.mul(&correction, FLOAT_PRECISION)
    }
}

/// A point of the Newton polygon: an exponent, and log₂ of the size of its coefficient.
struct Vertex {
    exponent: usize,
    height: f64,
}

/// log₂ of the likely size of each root. An edge of the upper Newton polygon stands for as many
/// roots as it is wide, and its slope is minus their logarithm.
fn log_radii(f: &Univariate<Integers>) -> Vec<f64> {
    let vertices: Vec<Vertex> = f
        .terms()
        .map(|(exponent, c)| Vertex {
            exponent,
            height: number::log2(c),
        })
        .collect();
    let slope = |i: usize, j: usize| {
        let width = vertices[j].exponent - vertices[i].exponent;
        (vertices[j].height - vertices[i].height) / width as f64
    };
    let steepest_from =
        |i: usize| (i + 1..vertices.len()).max_by(|&a, &b| slope(i, a).total_cmp(&slope(i, b)));
    let mut radii = Vec::new();
    let mut corner = 0;
    while let Some(next) = steepest_from(corner) {
        radii.resize(vertices[next].exponent, -slope(corner, next));
        corner = next;
    }
    radii
}
