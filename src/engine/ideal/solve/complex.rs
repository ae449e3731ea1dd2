//! Solutions that are not real. The precision doubles until the digits stop changing, which is
//! convincing but no proof.

use super::representation::Representation;
use super::solutions::Point;
use crate::engine::number::Integers;
use crate::engine::number::decimal::{BITS_PER_DIGIT, Coordinate, Decimal};
use crate::engine::univariate::{ComplexRoots, Fixed, Univariate};
use crate::engine::{Integer, Result, number, work};

/// The bits of the first precision, beyond those of the digits asked for.
const GUARD_BITS: usize = 128;

/// A real or imaginary part that alone shows as zero is believed once the precision is this many
/// times the length of the coefficients.
const PRECISION_PER_COEFFICIENT_BIT: usize = 4;

/// The solutions other than the `real` ones.
pub(super) fn points(system: &Representation, real: &[Point], digits: usize) -> Result<Vec<Point>> {
    let count = system.f.degree() - real.len();
    let mut roots = ComplexRoots::new(&system.f, GUARD_BITS + BITS_PER_DIGIT * digits)?;
    let mut previous = None;
    loop {
        if roots.converge()? {
            let precision = roots.precision();
            let approximations = roots.approximations().iter();
            let nonreal: Vec<&Fixed> = approximations
                .filter(|z| !is_noise(&z.im, precision))
                .collect();
            let points =
                work::parallel_map(nonreal.clone(), |z| point_at(system, z, precision, digits))?;
            if points.len() == count
                && previous.as_ref() == Some(&points)
                && are_told_apart(&nonreal, &points, precision)
                && imaginary_roots_hold(system, &nonreal, precision)?
                && zeros_hold(system, real, &points, precision)?
            {
                return Ok(points);
            }
            previous = Some(points);
        }
        roots.double_precision();
    }
}

/// Whether a number in fixed point is taken for zero. Rounding errors fill its lowest bits, and
/// never the upper third of those after the point once the precision is high enough.
fn is_noise(part: &Integer, precision: usize) -> bool {
    number::bits(part) <= 2 * precision / 3
}

fn point_at(system: &Representation, z: &Fixed, precision: usize, digits: usize) -> Result<Point> {
    let denominator = system.denominator.fixed_value(z, precision)?;
    let mut point = Vec::new();
    for h in &system.numerators {
        let value = h.fixed_value(z, precision)?.div(&denominator, precision);
        point.push(Coordinate::Complex(
            rounded(value.re, precision, digits),
            rounded(value.im, precision, digits),
        ));
    }
    Ok(point)
}

/// A real or imaginary part in fixed point, to so many digits.
fn rounded(part: Integer, precision: usize, digits: usize) -> Decimal {
    // A nudge away from zero makes a tie round the same way at every precision. It is larger than
    // the rounding errors, but itself counts as noise.
    let nudge = part.signum() << (3 * precision / 5);
    let mut part = part + nudge;
    if is_noise(&part, precision) {
        part = Integer::ZERO;
    }
    Decimal::round(&part, &(Integer::ONE << precision), digits)
}

/// Whether the roots of points that are written alike differ by more than noise. Until they do, a
/// small part that tells the points apart may be taken for zero.
fn are_told_apart(roots: &[&Fixed], points: &[Point], precision: usize) -> bool {
    let coincide = |z: &Fixed, w: &Fixed| {
        is_noise(&(&z.re - &w.re), precision) && is_noise(&(&z.im - &w.im), precision)
    };
    (0..points.len())
        .all(|i| (0..i).all(|j| points[i] != points[j] || !coincide(roots[i], roots[j])))
}

/// Whether the roots that seem purely imaginary can be so. Each such is a root of f(−t) as well.
fn imaginary_roots_hold(
    system: &Representation,
    roots: &[&Fixed],
    precision: usize,
) -> Result<bool> {
    let seeming = roots.iter().filter(|z| is_noise(&z.re, precision)).count();
    if seeming == 0 {
        return Ok(true);
    }
    let mut coefficients = system.f.coefficients().to_vec();
    for odd in coefficients.iter_mut().skip(1).step_by(2) {
        *odd = -&*odd;
    }
    let reflected = Univariate::new(&Integers, coefficients);
    Ok(seeming <= system.f.primitive_gcd(&reflected)?.degree())
}

/// How many of the real and the imaginary part show as zero.
fn zero_parts(coordinate: &Coordinate) -> usize {
    let (real, imaginary) = coordinate.parts();
    usize::from(real.numer().is_zero()) + usize::from(imaginary.numer().is_zero())
}

/// Whether the parts that show as zero can be believed, and are not just too small for the
/// precision.
fn zeros_hold(
    system: &Representation,
    real: &[Point],
    nonreal: &[Point],
    precision: usize,
) -> Result<bool> {
    for (x, h) in system.numerators.iter().enumerate() {
        let has_one_zero_part = |point: &Point| zero_parts(&point[x]) == 1;
        let is_zero = |point: &&Point| zero_parts(&point[x]) == 2;
        let coefficient_bits = [h, &system.denominator, &system.f]
            .into_iter()
            .flat_map(|g| g.coefficients())
            .map(number::bits)
            .max()
            .unwrap_or(0);
        if precision < PRECISION_PER_COEFFICIENT_BIT * coefficient_bits
            && nonreal.iter().any(has_one_zero_part)
        {
            return Ok(false);
        }
        // The coordinate is zero at the roots of gcd(f, h), so those can be counted exactly.
        let nonreal_zeros = nonreal.iter().filter(is_zero).count();
        if nonreal_zeros > 0 {
            let shown = nonreal_zeros + real.iter().filter(is_zero).count();
            if shown != system.f.primitive_gcd(h)?.degree() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
