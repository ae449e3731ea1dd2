//! Approximations to the roots that are not real, with nearly all the work done in floats.
//!
//! For distinct nodes bⱼ, a monic f of their number is Π(t − bⱼ)·(1 + Σ wⱼ/(t − bⱼ)), where wⱼ is
//! f(bⱼ)/Π(bⱼ − bₖ). Aberth's iteration runs on that form, and its results become the next nodes.
//! The nearer those are to the roots, the less the form cancels (Bini and Robol, *Solving secular
//! and polynomial equations: a multiprecision algorithm*). Only the values f(bⱼ) need long numbers.
//!
//! The real roots are nodes with no weight. The others come in conjugate pairs, of which the upper
//! one is kept. Nothing here is certified.

use num_complex::Complex64;

use crate::engine::number;
use crate::engine::number::ball::Ball;
use crate::engine::univariate::integral::Integral;
use crate::engine::work::Progress;
use crate::engine::{Result, work};

/// Floats serve while log₂ of the size of every root is within this, so that squares stay finite.
const WIDEST_RANGE: isize = 300;

/// The accuracy of each value f(bⱼ), which is that of a float.
const VALUE_BITS: usize = 53;

/// A node stays where it is if it would move by less than this share of its size.
const SETTLED: f64 = 1e-14;

/// A sum is rounding noise if it is less than this share of the sizes of its terms.
const NOISE: f64 = 1e-15;

/// The most sweeps of Aberth's iteration on one set of nodes.
const MOST_SWEEPS: usize = 60;

/// The most sets of nodes, besides one for every few roots. Each set ends some 50 bits of
/// cancellation.
const SPARE_ROUNDS: usize = 20;
const ROOTS_PER_ROUND: usize = 4;

/// A number `mantissa·2^exponent`, for products beyond the range of floats.
#[derive(Clone, Copy)]
struct Wide {
    mantissa: Complex64,
    exponent: isize,
}

impl Wide {
    fn of(ball: &Ball) -> Self {
        let (mantissa, exponent) = ball.to_float();
        Self { mantissa, exponent }
    }

    /// The number over 2^unit.
    fn in_units(self, unit: isize) -> Complex64 {
        self.mantissa * ((self.exponent - unit) as f64).exp2()
    }

    fn multiply(&mut self, factor: Complex64) {
        self.mantissa *= factor;
        if !(1e-30..1e30).contains(&self.mantissa.l1_norm()) {
            self.normalise();
        }
    }

    fn normalise(&mut self) {
        let size = self.mantissa.l1_norm();
        if size.is_normal() {
            let shift = size.log2().floor();
            self.mantissa *= (-shift).exp2();
            self.exponent += shift as isize;
        }
    }
}

struct Node {
    point: Ball,
    /// The point as a float, exactly.
    z: Complex64,
    value: Wide,
    precision: usize,
}

impl Node {
    fn new(f: &Integral, z: Complex64, mut precision: usize) -> Result<Self> {
        let mut point = Ball::from_float(z, 0);
        point.im = number::abs(&point.im).max(1.into());
        // A node may be a root, such as i, so the precision must not rise for ever.
        let most = 2 * (f.height() + f.degree() + VALUE_BITS);
        let mut value = f.value_on(&point, precision)?;
        while value.accuracy() < VALUE_BITS && precision < most {
            precision = super::value::raised(precision, &value, VALUE_BITS);
            value = f.value_on(&point, precision)?;
        }
        Ok(Self {
            z: Wide::of(&point).in_units(0),
            point,
            value: Wide::of(&value),
            precision,
        })
    }
}

/// Better approximations than `points` to the roots in the upper half plane, as far as floats can
/// give them. `real` encloses the real roots.
pub(super) fn improved(f: &Integral, real: &[Ball], points: Vec<Ball>) -> Result<Vec<Ball>> {
    let is_in_range = |ball: &Ball| Wide::of(ball).exponent.abs() < WIDEST_RANGE;
    if !real.iter().chain(&points).all(is_in_range) {
        return Ok(points);
    }
    let float = |ball: &Ball| Wide::of(ball).in_units(0);
    let real: Vec<Complex64> = real.iter().map(float).collect();
    let mut nodes = work::parallel_map(points, |z| Node::new(f, float(&z), 2 * VALUE_BITS))?;
    for _ in 0..SPARE_ROUNDS + nodes.len() / ROOTS_PER_ROUND {
        let roots = Equation::new(f, &real, &nodes)?.roots()?;
        let has_moved = |&i: &usize| (roots[i] - nodes[i].z).norm() > SETTLED * roots[i].norm();
        let moved: Vec<usize> = (0..nodes.len()).filter(has_moved).collect();
        if moved.is_empty() {
            break;
        }
        work::report(Progress::Isolating {
            found: f.degree() - 2 * moved.len(),
            degree: f.degree(),
        });
        let renewed = |i: usize| Node::new(f, roots[i], nodes[i].precision);
        for (node, i) in work::parallel_map(moved.clone(), renewed)?
            .into_iter()
            .zip(moved)
        {
            nodes[i] = node;
        }
    }
    Ok(nodes.into_iter().map(|node| node.point).collect())
}

/// `constant + Σ wⱼ/(t − bⱼ) = 0`, scaled so that nothing overflows. Each node is followed by its
/// conjugate.
struct Equation {
    constant: f64,
    nodes: Vec<Complex64>,
    weights: Vec<Complex64>,
}

impl Equation {
    fn new(f: &Integral, real: &[Complex64], upper: &[Node]) -> Result<Self> {
        let nodes: Vec<Complex64> = upper.iter().flat_map(|b| [b.z, b.z.conj()]).collect();
        let lead = Wide::of(&Ball::dyadic(f.leading_coefficient().clone(), 0));
        let mut weights = Vec::new();
        for node in upper {
            work::spend(4 * f.degree())?;
            let mut product = lead;
            for &other in nodes.iter().chain(real).filter(|&&other| other != node.z) {
                product.multiply(node.z - other);
            }
            product.normalise();
            weights.push(Wide {
                mantissa: node.value.mantissa / product.mantissa,
                exponent: node.value.exponent - product.exponent,
            });
        }
        let unit = weights.iter().map(|w| w.exponent).fold(0, isize::max);
        let scaled = weights.iter().map(|w| w.in_units(unit));
        Ok(Self {
            constant: (-unit as f64).exp2(),
            nodes,
            weights: scaled.flat_map(|w| [w, w.conj()]).collect(),
        })
    }

    /// One root of each conjugate pair, from the nodes on.
    fn roots(&self) -> Result<Vec<Complex64>> {
        let mut points = self.nodes.clone();
        let mut moving: Vec<usize> = (0..points.len()).step_by(2).collect();
        for _ in 0..MOST_SWEEPS {
            work::spend(10 * moving.len() * points.len())?;
            moving.retain(|&i| {
                let Some(step) = self.step(&points, i) else {
                    return false;
                };
                points[i] -= step;
                points[i + 1] = points[i].conj();
                step.l1_norm() > NOISE * points[i].l1_norm()
            });
        }
        Ok(points.into_iter().step_by(2).collect())
    }

    /// Aberth's step for the i-th point, unless floats cannot tell it.
    fn step(&self, points: &[Complex64], i: usize) -> Option<Complex64> {
        let z = points[i];
        // The pole at the point's own node is multiplied out, and the sums go over the others.
        let mut sum = Complex64::from(self.constant);
        let mut size = self.constant;
        let mut slope = Complex64::ZERO;
        let mut poles = Complex64::ZERO;
        for j in (0..points.len()).filter(|&j| j != i) {
            let inverse = (z - self.nodes[j]).inv();
            let term = self.weights[j] * inverse;
            sum += term;
            size += term.l1_norm();
            slope -= term * inverse;
            poles += inverse - (z - points[j]).inv();
        }
        let offset = z - self.nodes[i];
        let value = offset * sum + self.weights[i];
        if value.l1_norm() <= NOISE * offset.l1_norm() * size {
            return None;
        }
        let step = (poles + (sum + offset * slope).fdiv(value)).finv();
        let is_in_range = (z - step).l1_norm().log2().abs() < WIDEST_RANGE as f64;
        is_in_range.then_some(step)
    }
}
