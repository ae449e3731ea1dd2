//! Solutions that are not real, by Aberth's iteration in fixed point. The precision doubles until the digits stop
//! changing, which is convincing but no proof.

use num_complex::{Complex, Complex64};

use super::decimal::{Coordinate, Decimal};
use super::{Point, Representation, common_factor};
use crate::engine::{Integer, Result, number, work};

/// A complex number times 2^precision.
type Fixed = Complex<Integer>;

fn size(z: &Fixed) -> usize {
    number::bits(&z.re).max(number::bits(&z.im))
}

fn product(a: &Fixed, b: &Fixed, precision: usize) -> Fixed {
    Fixed::new(
        (&a.re * &b.re - &a.im * &b.im) >> precision,
        (&a.re * &b.im + &a.im * &b.re) >> precision,
    )
}

fn quotient(a: &Fixed, b: &Fixed, precision: usize) -> Fixed {
    let top = product(a, &Fixed::new(b.re.clone(), -&b.im), 0);
    let norm = (b.re.pow(2) + b.im.pow(2)).max(Integer::ONE);
    Fixed::new((top.re << precision) / &norm, (top.im << precision) / norm)
}

/// `z` as a float, after dropping `shift` bits.
fn float(z: &Fixed, shift: usize) -> Complex64 {
    Complex64::new(
        number::to_f64(&(&z.re >> shift)),
        number::to_f64(&(&z.im >> shift)),
    )
}

/// `z·2^exponent`, for a float `z` of modest size.
fn fixed(z: Complex64, exponent: usize) -> Fixed {
    Fixed::new(
        (Integer::from((z.re * 2f64.powi(60)) as i128) << exponent) >> 60,
        (Integer::from((z.im * 2f64.powi(60)) as i128) << exponent) >> 60,
    )
}

fn evaluate(f: &[Integer], z: &Fixed, precision: usize) -> Result<Fixed> {
    work::spend(f.len() * (100 + (precision / 32).pow(2)))?;
    Ok(f.iter().rev().fold(Fixed::default(), |value, c| {
        let value = product(&value, z, precision);
        Fixed::new(value.re + (c << precision), value.im)
    }))
}

/// log₂ of the likely size of each root, from the upper hull of the coefficients' sizes.
fn radii(f: &[Integer]) -> Vec<f64> {
    let points: Vec<(usize, f64)> = f
        .iter()
        .enumerate()
        .filter(|(_, c)| !c.is_zero())
        .map(|(i, c)| (i, number::log2(c)))
        .collect();
    let mut radii = Vec::new();
    let mut rest = &points[..];
    while let Some((&(i, height), later)) = rest.split_first() {
        let slope = |&(j, other): &(usize, f64)| (other - height) / (j - i) as f64;
        let Some(next) =
            (0..later.len()).max_by(|&a, &b| slope(&later[a]).total_cmp(&slope(&later[b])))
        else {
            break;
        };
        radii.resize(later[next].0, -slope(&later[next]));
        rest = &later[next..];
    }
    radii
}

/// Iterates until each correction is below half the precision. False if that takes too long at this precision.
fn converge(f: &[Integer], roots: &mut [Fixed], precision: usize) -> Result<bool> {
    let derivative: Vec<Integer> = f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect();
    let mut moving: Vec<usize> = (0..roots.len()).collect();
    for _ in 0..100 + precision {
        let newton = |i: usize| {
            Ok(quotient(
                &evaluate(f, &roots[i], precision)?,
                &evaluate(&derivative, &roots[i], precision)?,
                precision,
            ))
        };
        let steps = work::parallel_map(moving.clone(), newton)?;
        for (i, step) in std::mem::take(&mut moving).into_iter().zip(steps) {
            work::spend(roots.len() * 100)?;
            let repulsion = |other: &Fixed| {
                let gap = Fixed::new(&roots[i].re - &other.re, &roots[i].im - &other.im);
                let shift = size(&gap).max(size(&step)).saturating_sub(300);
                Some(float(&step, shift) / float(&gap, shift)).filter(|ratio| ratio.is_finite())
            };
            let factor = (1.0 - roots.iter().filter_map(repulsion).sum::<Complex64>()).inv();
            let step = if factor.is_finite() && factor.norm() < 1e15 {
                product(&step, &fixed(factor, 60), 60)
            } else {
                step
            };
            moving.extend((size(&step) > precision / 2).then_some(i));
            roots[i] = Fixed::new(&roots[i].re - step.re, &roots[i].im - step.im);
        }
        if moving.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the parts that show as zero can be believed, rather than being too small for the precision. Coordinates that
/// are zero altogether are counted exactly. A lone part needs a precision well past the size of the coefficients.
fn zeros_hold(
    system: &Representation,
    real: &[Point],
    nonreal: &[Point],
    precision: usize,
) -> Result<bool> {
    for (x, h) in system.numerators.iter().enumerate() {
        let zeros = |point: &Point| {
            <[_; 2]>::from(point[x].parts())
                .iter()
                .filter(|part| part.numer().is_zero())
                .count()
        };
        let height = [h, &system.denominator, &system.f]
            .into_iter()
            .flatten()
            .map(number::bits)
            .max()
            .unwrap_or(0);
        if precision < 4 * height && nonreal.iter().any(|point| zeros(point) == 1) {
            return Ok(false);
        }
        if nonreal.iter().any(|point| zeros(point) == 2) {
            let expected = common_factor(&system.f, h)?
                .iter()
                .rposition(|c| !c.is_zero());
            if expected
                != Some(
                    real.iter()
                        .chain(nonreal)
                        .filter(|point| zeros(point) == 2)
                        .count(),
                )
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The solutions other than the `real` ones.
pub(super) fn points(system: &Representation, real: &[Point], digits: usize) -> Result<Vec<Point>> {
    let radii = radii(&system.f);
    let count = system.f.len() - 1 - real.len();
    let mut precision = 128
        + 4 * digits
        + 2 * radii
            .iter()
            .map(|radius| radius.abs() as usize)
            .max()
            .unwrap_or(0);
    // The golden angle spreads the starting points of every circle evenly.
    let start = |(i, radius): (usize, &f64)| {
        fixed(
            Complex64::from_polar((radius - radius.floor()).exp2(), 0.7 + 2.399_963 * i as f64),
            (precision as f64 + radius) as usize,
        )
    };
    let mut roots: Vec<Fixed> = radii.iter().enumerate().map(start).collect();
    let mut previous = None;
    loop {
        if converge(&system.f, &mut roots, precision)? {
            let nonreal: Vec<&Fixed> = roots
                .iter()
                .filter(|z| number::bits(&z.im) > 2 * precision / 3)
                .collect();
            let one = Integer::ONE << precision;
            // A part that is zero shows as noise, which shrinks with the precision.
            let part = |n: Integer| {
                Decimal::round(
                    &if number::bits(&n) > 2 * precision / 3 {
                        n
                    } else {
                        Integer::ZERO
                    },
                    &one,
                    digits,
                )
            };
            let point = |z: &Fixed| {
                let denominator = evaluate(&system.denominator, z, precision)?;
                let coordinate = |h: &Vec<Integer>| {
                    let value = quotient(&evaluate(h, z, precision)?, &denominator, precision);
                    // A nudge larger than the noise makes a tie round the same way every time.
                    let nudged =
                        |n: Integer| part(n.signum() * (Integer::ONE << (3 * precision / 5)) + n);
                    Ok(Coordinate::Complex(nudged(value.re), nudged(value.im)))
                };
                system.numerators.iter().map(coordinate).collect()
            };
            let points: Vec<Point> = work::parallel_map(nonreal, point)?;
            if points.len() == count
                && previous.as_ref() == Some(&points)
                && zeros_hold(system, real, &points, precision)?
            {
                return Ok(points);
            }
            previous = Some(points);
        }
        roots
            .iter_mut()
            .for_each(|z| *z = Fixed::new(&z.re << precision, &z.im << precision));
        precision *= 2;
    }
}
