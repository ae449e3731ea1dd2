//! Real solutions, correctly rounded. Interval arithmetic takes each real root of the
//! representation to its coordinates.

use super::representation::Representation;
use super::solutions::{Point, Solutions};
use crate::engine::number::Number;
use crate::engine::number::decimal::{BITS_PER_DIGIT, Coordinate, Decimal};
use crate::engine::number::{self, Integers};
use crate::engine::univariate::{Enclosure, RealRoot, Univariate};
use crate::engine::{Rational, Result, work};

/// The bits that a root is first narrowed to, beyond those of the digits asked for.
const GUARD_BITS: usize = 64;

/// A value is tested for being a short decimal if it looks like one to this many more digits.
const GUARD_DIGITS: usize = 12;

struct RealPoint {
    coordinates: Point,
    is_rational: bool,
}

/// The solutions, with none of those that are not real listed.
pub(super) fn solutions(system: &Representation, digits: usize) -> Result<Solutions> {
    let roots = system.f.real_roots()?;
    let mut solutions = Solutions {
        count: system.f.degree(),
        ..Solutions::default()
    };
    for point in work::parallel_map(roots, |root| point_at(system, root, digits))? {
        if point.is_rational {
            solutions.rational.push(point.coordinates.clone());
        }
        solutions.real.push(point.coordinates);
    }
    Ok(solutions)
}

fn point_at(system: &Representation, mut root: RealRoot<'_>, digits: usize) -> Result<RealPoint> {
    if let Some(t) = root.as_rational()? {
        return Ok(RealPoint {
            coordinates: rational_point(system, &t)?,
            is_rational: true,
        });
    }
    let mut coordinates = Vec::new();
    for h in &system.numerators {
        coordinates.push(coordinate(&mut root, h, &system.denominator, digits)?);
    }
    Ok(RealPoint {
        coordinates,
        is_rational: false,
    })
}

fn rational_point(system: &Representation, t: &Rational) -> Result<Point> {
    // Every value carries the same power of the denominator of t, which cancels.
    let degree = system.denominator.degree();
    let value = |g: &Univariate<Integers>| g.homogeneous_value(t.numer(), t.denom(), degree);
    let denominator = value(&system.denominator)?;
    let mut point = Vec::new();
    for h in &system.numerators {
        point.push(Coordinate::Exact(Number(number::fraction(
            value(h)?,
            &denominator,
        ))));
    }
    Ok(point)
}

/// `numerator / denominator` at an irrational root.
///
/// No interval is narrow enough to round a value that is exactly zero, or exactly halfway between
/// two roundings. So a value that looks like a short decimal is tested exactly.
fn coordinate(
    root: &mut RealRoot<'_>,
    numerator: &Univariate<Integers>,
    denominator: &Univariate<Integers>,
    digits: usize,
) -> Result<Coordinate> {
    let mut bits = BITS_PER_DIGIT * digits + GUARD_BITS;
    let mut refuted = Vec::new();
    loop {
        root.narrow(bits)?;
        bits = 2 * bits.max(root.scale() / 2);
        let bounds = Bounds {
            top: root.enclose(numerator)?,
            bottom: root.enclose(denominator)?,
        };
        match bounds.appearance(digits) {
            Appearance::Unclear => continue,
            Appearance::Short(value) if !refuted.contains(&value) => {
                let left = numerator.scaled(value.denom())?;
                let right = denominator.scaled(value.numer())?;
                if root.is_root_of(&left.sub(&right)?)? {
                    return Ok(Coordinate::Exact(Number(value)));
                }
                refuted.push(value);
            }
            Appearance::Short(_) | Appearance::Long => {}
        }
        if let Some(rounded) = bounds.rounded(digits) {
            return Ok(Coordinate::Real(rounded));
        }
    }
}

/// Bounds on the two parts of a quotient.
struct Bounds {
    top: Enclosure,
    bottom: Enclosure,
}

/// What a value looks like from its bounds.
enum Appearance {
    /// The bounds are too wide to tell.
    Unclear,
    /// It may be exactly this, which has at most one digit more than was asked for.
    Short(Rational),
    Long,
}

impl Bounds {
    fn appearance(&self, digits: usize) -> Appearance {
        let Self { top, bottom } = self;
        if bottom.low.signum() != bottom.high.signum() || bottom.low.is_zero() {
            return Appearance::Unclear;
        }
        if top.low.signum() != top.high.signum() {
            return Appearance::Short(number::rational(0));
        }
        // A value can be halfway between two roundings at one length, but not at both.
        let long = digits + GUARD_DIGITS;
        if self.rounded(long).is_none() && self.rounded(long + 1).is_none() {
            return Appearance::Unclear;
        }
        let corner = |digits: usize| Decimal::round(&top.low, &bottom.low, digits).value();
        let short = corner(digits + 1);
        if short == corner(long) {
            Appearance::Short(short)
        } else {
            Appearance::Long
        }
    }

    /// The quotient to so many digits, if all values within the bounds agree on it. The bounds on
    /// the denominator must exclude zero.
    fn rounded(&self, digits: usize) -> Option<Decimal> {
        let Self { top, bottom } = self;
        let first = Decimal::round(&top.low, &bottom.low, digits);
        let other_corners = [
            (&top.low, &bottom.high),
            (&top.high, &bottom.low),
            (&top.high, &bottom.high),
        ];
        other_corners
            .into_iter()
            .all(|(n, d)| Decimal::round(n, d, digits) == first)
            .then_some(first)
    }
}
