//! Real solutions, in exact arithmetic throughout: roots are isolated by Descartes' rule of signs, narrowed by secants
//! (Abbott, *Quadratic interval refinement for real roots*), and mapped to coordinates by interval arithmetic.

use super::decimal::{Coordinate, Decimal};
use super::{Point, Representation, Solutions, common_factor};
use crate::engine::{Integer, Rational, Result, number, work};

/// `f(n/d)·d^deg`, with the degree taken from the length of `f`.
fn evaluate(f: &[Integer], n: &Integer, d: &Integer) -> Result<Integer> {
    let mut value = Integer::ZERO;
    let mut power = Integer::ONE;
    for c in f.iter().rev() {
        work::spend(20 + number::words(&value).len() * number::words(n).len())?;
        value = value * n + c * &power;
        power *= d;
    }
    Ok(value)
}

/// `f(n/2^scale)·2^(scale·deg)`.
fn evaluate_dyadic(f: &[Integer], n: &Integer, scale: usize) -> Result<Integer> {
    work::spend(f.len().pow(2) * (1 + scale / 64).pow(2))?;
    Ok(f.iter()
        .rev()
        .enumerate()
        .fold(Integer::ZERO, |value, (i, c)| {
            value * n + (c << (i * scale))
        }))
}

/// Replaces f(t) by f(t + 1).
fn shift(f: &mut [Integer]) -> Result<()> {
    for done in 0..f.len() {
        work::spend(f.len() * (4 + number::words(&f[done]).len()))?;
        for i in (done + 1..f.len()).rev() {
            let (low, high) = f.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    Ok(())
}

/// One root, strictly between `low/2^scale` and `high/2^scale`, or at both if they are equal.
struct Root {
    low: Integer,
    high: Integer,
    scale: usize,
    /// The secant step tries to gain this many bits.
    stride: usize,
}

/// The roots of a squarefree polynomial.
fn isolate(f: &[Integer]) -> Result<Vec<Root>> {
    let degree = f.len() - 1;
    // Fujiwara's bound, as a power of two.
    let reach = |(i, c): (usize, &Integer)| {
        (number::bits(c) + 1)
            .saturating_sub(number::bits(&f[degree]))
            .div_ceil(degree - i)
    };
    let bound = f[..degree].iter().enumerate().map(reach).max().unwrap_or(0) + 1;
    let mut roots = Vec::new();
    for sign in [1i8, -1] {
        // Each polynomial stands for f on the interval (place, place + 1)·2^bound/2^depth, stretched onto (0, 1).
        let stretched = f
            .iter()
            .enumerate()
            .map(|(i, c)| (c << (i * bound)) * sign.pow(i as u32 % 2))
            .collect();
        let mut waiting: Vec<(Vec<Integer>, Integer, usize)> = vec![(stretched, Integer::ZERO, 0)];
        while let Some((mut g, place, depth)) = waiting.pop() {
            let mut found = |width: u8| {
                let ends = [&place << bound, (&place + width) << bound].map(|end| end * sign);
                let [low, high] = if sign > 0 {
                    ends
                } else {
                    [ends[1].clone(), ends[0].clone()]
                };
                roots.push(Root {
                    low,
                    high,
                    scale: depth,
                    stride: 2,
                });
            };
            if g[0].is_zero() {
                g.remove(0);
                if sign > 0 || !place.is_zero() {
                    found(0);
                }
            }
            let mut mirrored: Vec<Integer> = g.iter().rev().cloned().collect();
            shift(&mut mirrored)?;
            let signs: Vec<bool> = mirrored
                .iter()
                .filter(|c| !c.is_zero())
                .map(number::is_negative)
                .collect();
            match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
                0 => {}
                1 => found(1),
                _ => {
                    let left: Vec<Integer> = g
                        .iter()
                        .enumerate()
                        .map(|(i, c)| c << (g.len() - 1 - i))
                        .collect();
                    let mut right = left.clone();
                    shift(&mut right)?;
                    waiting.extend([
                        (left, &place * 2, depth + 1),
                        (right, place * 2 + 1, depth + 1),
                    ]);
                }
            }
        }
    }
    Ok(roots)
}

impl Root {
    fn rescale(&mut self, bits: usize) {
        self.low = &self.low << bits;
        self.high = &self.high << bits;
        self.scale = self.scale + bits;
    }

    /// Narrows the interval to less than 2^−bits, with ends that are not roots unless they meet.
    fn narrow(&mut self, f: &[Integer], derivative: &[Integer], bits: usize) -> Result<()> {
        while self.low != self.high {
            let at_low = evaluate_dyadic(f, &self.low, self.scale)?;
            let at_high = evaluate_dyadic(f, &self.high, self.scale)?;
            let missing =
                (number::bits(&(&self.high - &self.low)) + bits).saturating_sub(self.scale);
            let has_clear_ends = !at_low.is_zero() && !at_high.is_zero();
            if missing == 0 && has_clear_ends {
                break;
            }
            // The sign of f just right of the lower end, which may be a neighbouring root.
            let sign = if at_low.is_zero() {
                evaluate_dyadic(derivative, &self.low, self.scale)?
            } else {
                at_low.clone()
            }
            .signum();
            let stride = if has_clear_ends {
                self.stride.min(missing)
            } else {
                1
            };
            let width = &self.high - &self.low;
            let guess = if stride == 1 {
                Integer::ONE
            } else {
                (&at_low << stride) / (&at_low - at_high)
            };
            self.rescale(stride);
            let start = &self.low + guess * &width;
            for point in [start.clone(), start + &width] {
                if self.low < point && point < self.high {
                    let value = evaluate_dyadic(f, &point, self.scale)?.signum();
                    if value.is_zero() || value == sign {
                        self.low = point.clone();
                    }
                    if value != sign {
                        self.high = point;
                    }
                }
            }
            self.stride = if &self.high - &self.low <= width {
                2 * stride
            } else {
                (stride / 2).max(1)
            };
        }
        Ok(())
    }

    /// The root as a fraction, if it is one. Its denominator would divide the leading coefficient.
    fn rational(&mut self, f: &[Integer], derivative: &[Integer]) -> Result<Option<Rational>> {
        let lead = number::abs(&f[f.len() - 1]);
        self.narrow(f, derivative, number::bits(&lead))?;
        if self.low == self.high {
            return Ok(Some(number::fraction(
                self.low.clone(),
                &(Integer::ONE << self.scale),
            )));
        }
        let numerator = (&self.high * &lead) >> self.scale;
        let is_inside = &numerator << self.scale > &self.low * &lead;
        let candidate = number::fraction(numerator, &lead);
        Ok(
            (is_inside && evaluate(f, candidate.numer(), candidate.denom())?.is_zero())
                .then_some(candidate),
        )
    }

    /// Bounds on `g·2^scale` over the interval.
    fn enclose(&self, g: &[Integer]) -> Result<[Integer; 2]> {
        work::spend(g.len() * (100 + (self.scale / 32).pow(2)))?;
        Ok(g.iter()
            .rev()
            .fold([Integer::ZERO, Integer::ZERO], |[low, high], c| {
                let mut products = [
                    &low * &self.low,
                    &low * &self.high,
                    &high * &self.low,
                    &high * &self.high,
                ];
                products.sort();
                [
                    (&products[0] >> self.scale) + (c << self.scale),
                    (&products[3] >> self.scale) + 1 + (c << self.scale),
                ]
            }))
    }

    /// Whether the root of `f` is also one of `g`: whether their gcd changes sign here.
    fn is_root_of(&self, f: &[Integer], g: &[Integer]) -> Result<bool> {
        let dense = common_factor(f, g)?;
        Ok(evaluate_dyadic(&dense, &self.low, self.scale)?.signum()
            != evaluate_dyadic(&dense, &self.high, self.scale)?.signum())
    }

    /// One coordinate at an irrational root.
    fn coordinate(
        &mut self,
        system: &Representation,
        derivative: &[Integer],
        h: &[Integer],
        digits: usize,
    ) -> Result<Coordinate> {
        let mut bits = 4 * digits + 64;
        let mut refuted = Vec::new();
        loop {
            self.narrow(&system.f, derivative, bits)?;
            bits = 2 * bits.max(self.scale / 2);
            let top = self.enclose(h)?;
            let bottom = self.enclose(&system.denominator)?;
            if bottom[0].signum() != bottom[1].signum() || bottom[0].is_zero() {
                continue;
            }
            let corners = |digits| {
                [(0, 0), (0, 1), (1, 0), (1, 1)]
                    .map(|(i, j)| Decimal::round(&top[i], &bottom[j], digits))
            };
            let is_settled =
                |corners: &[Decimal; 4]| corners.iter().all(|corner| *corner == corners[0]);
            // No width of interval settles a value that is exactly zero or halfway between two roundings, so a value
            // that seems to end early is tested exactly.
            let short = corners(digits + 1);
            let long = corners(digits + 12);
            let suspect = match top[0].signum() == top[1].signum() {
                false => Some(number::rational(0)),
                true if !is_settled(&long) && !is_settled(&corners(digits + 13)) => continue,
                true => Some(short[0].value()).filter(|value| *value == long[0].value()),
            };
            if let Some(value) = suspect.filter(|value| !refuted.contains(value)) {
                let difference: Vec<Integer> = h
                    .iter()
                    .zip(&system.denominator)
                    .map(|(h, d)| h * value.denom() - d * value.numer())
                    .collect();
                if self.is_root_of(&system.f, &difference)? {
                    return Ok(Coordinate::Exact(value));
                }
                refuted.push(value);
            }
            let rounded = corners(digits);
            if is_settled(&rounded) {
                return Ok(Coordinate::Real(rounded[0].clone()));
            }
        }
    }
}

pub(super) fn solutions(system: &Representation, digits: usize) -> Result<Solutions> {
    let f = &system.f;
    let derivative: Vec<Integer> = f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect();
    let point = |mut root: Root| -> Result<(Point, bool)> {
        let Some(t) = root.rational(f, &derivative)? else {
            let coordinates = system
                .numerators
                .iter()
                .map(|h| root.coordinate(system, &derivative, h, digits));
            return Ok((coordinates.collect::<Result<_>>()?, false));
        };
        let denominator = evaluate(&system.denominator, t.numer(), t.denom())?;
        let exact = |h: &Vec<Integer>| {
            Ok(Coordinate::Exact(number::fraction(
                evaluate(h, t.numer(), t.denom())?,
                &denominator,
            )))
        };
        Ok((
            system.numerators.iter().map(exact).collect::<Result<_>>()?,
            true,
        ))
    };
    let points = work::parallel_map(isolate(f)?, point)?;
    let rational = points
        .iter()
        .filter(|point| point.1)
        .map(|point| point.0.clone())
        .collect();
    Ok(Solutions {
        count: f.len() - 1,
        rational,
        real: points.into_iter().map(|point| point.0).collect(),
        nonreal: Vec::new(),
    })
}
