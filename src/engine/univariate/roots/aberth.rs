//! Isolating the roots in the upper half plane, whose number the real roots tell.
//!
//! Each approximation takes Newton's step, corrected by a repulsion from the others, which keeps
//! two of them from settling on one root (Aberth). Some root lies within the degree times Newton's
//! step. So once those discs are far apart and far from the real axis, each holds exactly one.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::disc::{Differentiated, Disc};
use super::secular;
use crate::engine::number::ball::Ball;
use crate::engine::number::{self, Integer};
use crate::engine::univariate::integral::Integral;
use crate::engine::{Result, work};

/// Turning by this share of a half circle spreads the starting points on every circle evenly.
const GOLDEN_SECTION: f64 = 0.618_033_988_749_895;

/// The accuracy of a step, and of the real roots at first: a little more than a float's.
const STEP_BITS: usize = 56;

/// A disc is isolated if the degree times its radius is this many bits below its distance from the
/// other centres and from the real axis.
const ISOLATION_BITS: f64 = 8.0;

/// A larger correction comes from cancellation among floats, so Newton's step is taken as it is.
const LARGEST_CORRECTION: f64 = 1e15;

/// The work that the distance between two approximations counts as.
const GAP_COST: usize = 150;

/// A disc around the real root with some index, of some accuracy.
pub(super) type RealRoots<'a> = &'a dyn Fn(usize, usize) -> Result<Ball>;

struct Approximation {
    z: Ball,
    /// Newton's step there, if that is known and finite.
    step: Option<Ball>,
    precision: usize,
}

struct Iteration<'a> {
    polynomial: &'a Differentiated,
    enclose_real: RealRoots<'a>,
    real: Vec<Ball>,
    points: Vec<Approximation>,
}

/// A disc for each root in the upper half plane. The polynomial is squarefree, is not zero at zero,
/// and has `real_count` real roots.
pub(super) fn isolate(
    polynomial: &Differentiated,
    real_count: usize,
    enclose_real: RealRoots<'_>,
) -> Result<Vec<Disc>> {
    let f = &polynomial.f;
    if real_count == f.degree() {
        return Ok(Vec::new());
    }
    let real = (0..real_count).map(|i| enclose_real(i, STEP_BITS));
    let real = real.collect::<Result<Vec<_>>>()?;
    let points = secular::improved(f, &real, starting_points(f, &real))?;
    let approximation = |z| Approximation {
        z,
        step: None,
        precision: 3 * STEP_BITS,
    };
    let iteration = Iteration {
        polynomial,
        enclose_real,
        real,
        points: points.into_iter().map(approximation).collect(),
    };
    iteration.run()
}

impl Iteration<'_> {
    fn run(mut self) -> Result<Vec<Disc>> {
        let count = self.points.len();
        let mut moving: Vec<usize> = (0..count).collect();
        loop {
            self.find_steps(&moving)?;
            let mut discs = Vec::new();
            let was_everyone = moving.len() == count;
            for i in std::mem::take(&mut moving) {
                match self.disc(i)? {
                    Some(disc) => discs.push(disc),
                    None => {
                        self.advance(i)?;
                        moving.push(i);
                    }
                }
            }
            if moving.is_empty() && was_everyone {
                return Ok(discs);
            }
            // A point that has moved may have come near one that had settled.
            if moving.is_empty() {
                moving.extend(0..count);
            }
        }
    }

    fn find_steps(&mut self, wanted: &[usize]) -> Result<()> {
        let points = &self.points;
        let polynomial = self.polynomial;
        let is_unknown = |i: &usize| points[*i].step.is_none();
        let unknown = wanted.iter().copied().filter(is_unknown).collect();
        let found = work::parallel_map(unknown, |i| {
            let Approximation { z, precision, .. } = &points[i];
            let mut precision = *precision;
            // The point may be the root itself, where the step has no accuracy at any precision.
            let tolerance = z.exponent as f64 - STEP_BITS as f64;
            let step = polynomial.newton_step(z, STEP_BITS, tolerance, &mut precision)?;
            Ok((i, step, precision))
        })?;
        for (i, step, precision) in found {
            self.points[i].step = step;
            self.points[i].precision = precision;
        }
        Ok(())
    }

    /// The disc of the i-th point, if it is isolated.
    fn disc(&self, i: usize) -> Result<Option<Disc>> {
        work::spend(GAP_COST * self.points.len())?;
        let point = &self.points[i];
        let Some(step) = &point.step else {
            return Ok(None);
        };
        let z = &point.z;
        let log2_degree = (self.polynomial.f.degree() as f64).log2();
        let radius = step.log2_size() + log2_degree;
        let mut distance = number::log2(&z.im) + z.exponent as f64;
        for (_, other) in self.points.iter().enumerate().filter(|&(j, _)| j != i) {
            let gap = z.sub(&other.z);
            if gap.may_be_zero() {
                return Ok(None);
            }
            distance = distance.min((gap.length() as isize - 1 + gap.exponent) as f64);
        }
        if radius + log2_degree + ISOLATION_BITS > distance {
            return Ok(None);
        }
        let unit = z.exponent.min(radius.floor() as isize);
        Ok(Some(Disc {
            ball: z.in_units(unit).widened(radius),
            clearance: distance - 2.0,
            loss: point.precision.saturating_sub(2 * STEP_BITS),
        }))
    }

    /// Moves the i-th point by Aberth's `step / (1 − Σ step/(zᵢ − zⱼ))`. The divisor tends to 1, so
    /// floats do for it.
    fn advance(&mut self, i: usize) -> Result<()> {
        let z = self.points[i].z.clone();
        // Where the derivative vanishes, any small move will do.
        let nudge = Ball::dyadic(Integer::ONE, z.exponent + z.length() as isize / 2);
        let step = self.points[i].step.take().unwrap_or(nudge);
        let (mantissa, exponent) = step.to_float();
        let mut repulsion = Complex64::ZERO;
        for gap in self.gaps(&z)? {
            let (gap, gap_exponent) = gap.to_float();
            let ratio = mantissa / gap * ((exponent - gap_exponent) as f64).exp2();
            // This also leaves out zᵢ itself.
            if ratio.is_finite() {
                repulsion += ratio;
            }
        }
        let mut correction = (1.0 - repulsion).finv();
        if !correction.is_finite() || correction.norm() >= LARGEST_CORRECTION {
            correction = Complex64::ONE;
        }
        let step = Ball::from_float(mantissa * correction, exponent);
        let mut next = z.sub(&step).in_units(step.exponent).centre();
        next.im = number::abs(&next.im).max(Integer::ONE);
        self.points[i].z = next;
        Ok(())
    }

    /// `z` minus each real root, each approximation and each of their conjugates.
    fn gaps(&mut self, z: &Ball) -> Result<Vec<Ball>> {
        work::spend(GAP_COST * self.polynomial.f.degree())?;
        let mut gaps = Vec::new();
        for (index, root) in self.real.iter_mut().enumerate() {
            // A real root must be known well enough to repel a point that is very near it.
            while z.sub(root).accuracy() < STEP_BITS / 2 {
                *root = (self.enclose_real)(index, 2 * root.accuracy())?;
            }
            gaps.push(z.sub(root));
        }
        for other in &self.points {
            gaps.push(z.sub(&other.z));
            gaps.push(z.sub(&other.z.clone().conjugate()));
        }
        Ok(gaps)
    }
}

/// Points in the upper half plane, on circles of the likely sizes of the roots that are not real.
fn starting_points(f: &Integral, real: &[Ball]) -> Vec<Ball> {
    let mut radii = log2_radii(f);
    for size in real.iter().map(Ball::log2_size) {
        let distance = |i: &usize| (radii[*i] - size).abs();
        let nearest = (0..radii.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        radii.remove(nearest.expect("there is a radius for each root"));
    }
    let point = |(i, radius): (usize, &f64)| {
        // The whole part of the logarithm goes into the exponent, since a float could not hold it.
        let angle = PI * (GOLDEN_SECTION * (i + 1) as f64).fract();
        let z = Complex64::from_polar((radius - radius.floor()).exp2(), angle);
        Ball::from_float(z, radius.floor() as isize)
    };
    radii.iter().step_by(2).enumerate().map(point).collect()
}

/// A point of the Newton polygon: an exponent, and log₂ of the size of its coefficient.
struct Vertex {
    exponent: usize,
    height: f64,
}

/// log₂ of the likely size of each root. An edge of the upper Newton polygon stands for as many
/// roots as it is wide, and its slope is minus their logarithm.
fn log2_radii(f: &Integral) -> Vec<f64> {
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
