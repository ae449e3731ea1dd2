//! The real roots of a squarefree integer polynomial, in exact arithmetic throughout.
//!
//! Roots are isolated by bisection and Descartes' rule of signs, and narrowed by secants (Abbott,
//! *Quadratic interval refinement for real roots*).

use super::dense::Univariate;
use crate::engine::number::{self, Integers};
use crate::engine::{Integer, Rational, Result, work};

/// The bits that the first secant step tries to gain.
const FIRST_STRIDE: usize = 2;

/// The one root of `f` strictly between `low/2^scale` and `high/2^scale`, or at both if they are
/// equal.
pub(crate) struct RealRoot<'a> {
    f: &'a Univariate<Integers>,
    low: Integer,
    high: Integer,
    scale: usize,
    /// The bits that the next secant step tries to gain.
    stride: usize,
}

/// Bounds on a real number times a power of two.
pub(crate) struct Enclosure {
    pub(crate) low: Integer,
    pub(crate) high: Integer,
}

/// The interval from `place` to `place + 1`, in units of 2^bound/2^depth.
struct Piece {
    place: Integer,
    depth: usize,
    /// The polynomial there, with the interval stretched onto that from 0 to 1.
    stretched: Univariate<Integers>,
}

impl Univariate<Integers> {
    /// The real roots of a squarefree polynomial, in no particular order.
    pub(crate) fn real_roots(&self) -> Result<Vec<RealRoot<'_>>> {
        let mut roots = nonnegative_roots(self)?;
        let reflected = self.map(&Integers, |i, c| if i % 2 == 0 { c.clone() } else { -c });
        for root in nonnegative_roots(&reflected)? {
            // A root at zero has been found already.
            if !root.high.is_zero() {
                roots.push(RealRoot {
                    f: self,
                    low: -root.high,
                    high: -root.low,
                    scale: root.scale,
                    stride: FIRST_STRIDE,
                });
            }
        }
        Ok(roots)
    }
}

fn nonnegative_roots(f: &Univariate<Integers>) -> Result<Vec<RealRoot<'_>>> {
    let bound = root_bound(f);
    let mut roots = Vec::new();
    let mut waiting = vec![Piece {
        place: Integer::ZERO,
        depth: 0,
        stretched: f.map(&Integers, |i, c| c << (i * bound)),
    }];
    while let Some(mut piece) = waiting.pop() {
        let root_up_to = |end: &Integer| RealRoot {
            f,
            low: &piece.place << bound,
            high: end << bound,
            scale: piece.depth,
            stride: FIRST_STRIDE,
        };
        if let [constant, higher @ ..] = piece.stretched.coefficients()
            && constant.is_zero()
        {
            roots.push(root_up_to(&piece.place));
            piece.stretched = Univariate::new(&Integers, higher.to_vec());
        }
        // t ↦ 1/(t + 1) takes the positive numbers to those between 0 and 1.
        match sign_changes(&piece.stretched.reversed().shifted_by_one()?) {
            0 => {}
            1 => roots.push(root_up_to(&(&piece.place + 1))),
            _ => waiting.extend(piece.halves()?),
        }
    }
    Ok(roots)
}

/// An exponent b such that every root is smaller than 2ᵇ in size, from Fujiwara's bound.
fn root_bound(f: &Univariate<Integers>) -> usize {
    let degree = f.degree();
    let lead_bits = number::bits(f.leading_coefficient());
    let reach = |i: usize| {
        let ratio_bits = (number::bits(&f.coefficients()[i]) + 1).saturating_sub(lead_bits);
        ratio_bits.div_ceil(degree - i)
    };
    (0..degree).map(reach).max().unwrap_or(0) + 1
}

/// By Descartes' rule, the number of positive roots is this or less by an even number.
fn sign_changes(f: &Univariate<Integers>) -> usize {
    let signs: Vec<bool> = f.terms().map(|(_, c)| number::is_negative(c)).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// `f(n/2^scale)·2^(scale·deg f)`, which has the sign of f there.
fn dyadic_value(f: &Univariate<Integers>, n: &Integer, scale: usize) -> Result<Integer> {
    work::spend((f.degree() + 1).pow(2) * (1 + scale / 64).pow(2))?;
    let mut value = Integer::ZERO;
    for (i, c) in f.coefficients().iter().rev().enumerate() {
        value = value * n + (c << (i * scale));
    }
    Ok(value)
}

impl Piece {
    fn halves(&self) -> Result<[Self; 2]> {
        let degree = self.stretched.degree();
        let left = Self {
            place: &self.place * 2,
            depth: self.depth + 1,
            stretched: self.stretched.map(&Integers, |i, c| c << (degree - i)),
        };
        let right = Self {
            place: &left.place + 1,
            depth: left.depth,
            stretched: left.stretched.clone().shifted_by_one()?,
        };
        Ok([left, right])
    }
}

impl RealRoot<'_> {
    /// The bits after the binary point in the ends of the interval.
    pub(crate) fn scale(&self) -> usize {
        self.scale
    }

    /// Narrows the interval to less than 2^−bits, with ends that are not roots unless they meet.
    pub(crate) fn narrow(&mut self, bits: usize) -> Result<()> {
        while self.low != self.high {
            let at_low = dyadic_value(self.f, &self.low, self.scale)?;
            let at_high = dyadic_value(self.f, &self.high, self.scale)?;
            if at_low.is_zero() || at_high.is_zero() {
                // An end is a neighbouring root, so the secant tells nothing.
                self.bisect(&at_low)?;
                continue;
            }
            let width_bits = number::bits(&(&self.high - &self.low));
            let missing = (width_bits + bits).saturating_sub(self.scale);
            match self.stride.min(missing) {
                0 => break,
                1 => self.bisect(&at_low)?,
                stride => {
                    let crossing = (&at_low << stride) / (&at_low - at_high);
                    self.try_part(stride, crossing, &at_low.signum())?;
                }
            }
        }
        Ok(())
    }

    /// Halves the interval. `at_low` has the sign of f at its lower end.
    fn bisect(&mut self, at_low: &Integer) -> Result<()> {
        let sign_below = if at_low.is_zero() {
            dyadic_value(&self.f.derivative()?, &self.low, self.scale)?.signum()
        } else {
            at_low.signum()
        };
        self.try_part(1, Integer::ONE, &sign_below)
    }

    /// Cuts the interval into 2^stride equal parts, and narrows it by the signs at the ends of the
    /// part with this index. `sign_below` is the sign of f just below the root.
    fn try_part(&mut self, stride: usize, index: Integer, sign_below: &Integer) -> Result<()> {
        // On the finer scale, the old width is that of one part.
        let width = &self.high - &self.low;
        self.low <<= stride;
        self.high <<= stride;
        self.scale += stride;
        let start = &self.low + index * &width;
        let end = &start + &width;
        for point in [start, end] {
            if point <= self.low || self.high <= point {
                continue;
            }
            let sign = dyadic_value(self.f, &point, self.scale)?.signum();
            if sign.is_zero() {
                self.low = point.clone();
                self.high = point;
            } else if sign == *sign_below {
                self.low = point;
            } else {
                self.high = point;
            }
        }
        let was_hit = &self.high - &self.low <= width;
        self.stride = if was_hit {
            2 * stride
        } else {
            (stride / 2).max(1)
        };
        Ok(())
    }

    /// The root as a fraction, if it is one.
    ///
    /// Its denominator would divide the leading coefficient a, and an interval narrower than 1/|a|
    /// holds at most one such fraction.
    pub(crate) fn as_rational(&mut self) -> Result<Option<Rational>> {
        let lead = number::abs(self.f.leading_coefficient());
        self.narrow(number::bits(&lead))?;
        if self.low == self.high {
            let denominator = Integer::ONE << self.scale;
            return Ok(Some(number::fraction(self.low.clone(), &denominator)));
        }
        let numerator = (&self.high * &lead) >> self.scale;
        let is_inside = (&numerator << self.scale) > &self.low * &lead;
        if !is_inside {
            return Ok(None);
        }
        let candidate = number::fraction(numerator, &lead);
        let f = self.f;
        let value = f.homogeneous_value(candidate.numer(), candidate.denom(), f.degree())?;
        Ok(value.is_zero().then_some(candidate))
    }

    /// Bounds on `g·2^scale` at the root, by Horner's rule on intervals.
    pub(crate) fn enclose(&self, g: &Univariate<Integers>) -> Result<Enclosure> {
        work::spend((g.degree() + 1) * (100 + (self.scale / 32).pow(2)))?;
        let mut low = Integer::ZERO;
        let mut high = Integer::ZERO;
        for c in g.coefficients().iter().rev() {
            let mut products = [
                &low * &self.low,
                &low * &self.high,
                &high * &self.low,
                &high * &self.high,
            ];
            products.sort();
            let [least, .., greatest] = products;
            let c = c << self.scale;
            // A shift rounds down, so the upper bound needs one more.
            low = (least >> self.scale) + &c;
            high = (greatest >> self.scale) + 1 + c;
        }
        Ok(Enclosure { low, high })
    }

    /// Whether `g` vanishes at the root, which is so if its gcd with f changes sign here. The root
    /// must be irrational, and the interval must have been narrowed.
    pub(crate) fn is_root_of(&self, g: &Univariate<Integers>) -> Result<bool> {
        debug_assert!(self.low != self.high);
        let common = self.f.primitive_gcd(g)?;
        let at_low = dyadic_value(&common, &self.low, self.scale)?;
        let at_high = dyadic_value(&common, &self.high, self.scale)?;
        Ok(at_low.signum() != at_high.signum())
    }
}
