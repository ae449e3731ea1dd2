//! A polynomial on an interval, by its coefficients in the Bernstein basis there.
//!
//! Only their leading bits are kept, with a bound on the error (Eigenwillig and others, *A
//! Descartes algorithm for polynomials with bit-stream coefficients*). The first and the last
//! coefficient are the values at the ends, and the precision goes by the smaller of those.

use std::ops::RangeInclusive;

use super::triangle;
use crate::engine::number::ball::{Ball, shifted};
use crate::engine::number::{self, Integer};
use crate::engine::univariate::integral::Integral;
use crate::engine::{Result, work};

/// The precision at which a value is first tried.
const FIRST_PRECISION: usize = 128;

/// The width of a cell, in its units. Roots are often very near short dyadic numbers, where the
/// polynomial is so small that all its bits would be needed. With this odd width no cell ends
/// there.
const WIDTH: u32 = (1 << WIDTH_BITS) + 1237;
pub(super) const WIDTH_BITS: isize = 14;

/// The interval from `place` to `place + 1` times [`WIDTH`]·2^exponent. The place is not negative.
#[derive(Clone)]
pub(super) struct Cell {
    pub(super) place: Integer,
    pub(super) exponent: isize,
}

impl Cell {
    /// The one with this index among 2^depth equal parts.
    pub(super) fn part(&self, depth: usize, index: impl Into<Integer>) -> Self {
        Self {
            place: (&self.place << depth) + index.into(),
            exponent: self.exponent - depth as isize,
        }
    }

    pub(super) fn ends(&self) -> [Ball; 2] {
        [0u8, 1].map(|offset| Ball::dyadic((&self.place + offset) * WIDTH, self.exponent))
    }
}

/// The coefficients on a cell, times a positive number.
pub(super) struct Bernstein {
    pub(super) cell: Cell,
    coefficients: Vec<Integer>,
    /// No coefficient is further than this from the true one.
    error: u64,
    /// The bits that are kept of the smaller end.
    pub(super) guard: usize,
}

impl Bernstein {
    /// The coefficients from the exact polynomial, which is zero at neither end.
    pub(super) fn new(f: &Integral, cell: Cell, guard: usize) -> Result<Self> {
        let mut precision = FIRST_PRECISION;
        let mut smaller = f64::MAX;
        for end in cell.ends() {
            smaller = smaller.min(f.accurate_value(&end, 1, &mut precision)?.log2_size());
        }
        let degree = f.degree();
        let mut row = taylor(f, &cell, smaller - guard as f64)?;
        // The k-th coefficient is the sum of C(k, j)·aⱼ/C(d, j), where no weight passes 1. Rounding
        // the quotients is harmless with d more bits.
        let mut binomial = Integer::ONE;
        for (j, a) in row.iter_mut().enumerate() {
            work::spend(50 + number::word_count(a) * number::word_count(&binomial))?;
            *a = (&*a << degree) / &binomial;
            binomial = binomial * (degree - j) / (j + 1);
        }
        row.resize(degree + 1, Integer::ZERO);
        let sums = triangle::sides(&row)?.first;
        Ok(Self {
            cell,
            coefficients: sums.into_iter().map(|sum| sum >> degree).collect(),
            error: 4 * (degree as u64 + 2).pow(2),
            guard,
        })
    }

    /// The left and the right half, by de Casteljau's algorithm.
    pub(super) fn halves(&self) -> Result<[Self; 2]> {
        let sides = triangle::sides(&self.coefficients)?;
        let left = self.half(0, sides.first);
        let mut right = self.half(1, sides.last);
        right.coefficients.reverse();
        Ok([left, right])
    }

    /// The k-th of `sums` is 2ᵏ times a coefficient, which is a mean of the old ones.
    fn half(&self, index: u8, sums: Vec<Integer>) -> Self {
        let degree = sums.len() - 1;
        let middle = number::bits(&sums[degree]).saturating_sub(degree);
        let smaller = number::bits(&sums[0]).min(middle);
        let needless = smaller.saturating_sub(self.guard);
        let means = (needless..).zip(sums).map(|(shift, sum)| sum >> shift);
        Self {
            cell: self.cell.part(1, index),
            coefficients: means.collect(),
            error: (self.error >> needless.min(63)) + 2,
            guard: self.guard,
        }
    }

    /// Whether the ends stand so far above the error that, on a short cell around a simple root, at
    /// most one sign is unknown.
    pub(super) fn is_clear(&self) -> bool {
        let least = Integer::from(self.error) * (4 * self.coefficients.len());
        let ends = [self.coefficients.first(), self.coefficients.last()];
        ends.into_iter().flatten().all(|c| number::abs(c) > least)
    }

    /// The least and the greatest number of sign changes that the true coefficients can have. The
    /// ends must be clear.
    pub(super) fn sign_changes(&self) -> RangeInclusive<usize> {
        let error_bits = self.error.ilog2() as usize + 1;
        let mut was_negative = number::is_negative(&self.coefficients[0]);
        let mut least = 0;
        let mut most = 0;
        let mut steps = 0;
        for c in &self.coefficients[1..] {
            steps += 1;
            if number::bits(c) > error_bits {
                let change = usize::from(number::is_negative(c) != was_negative);
                least += change;
                most += steps - (steps + change) % 2;
                was_negative = number::is_negative(c);
                steps = 0;
            }
        }
        least..=most
    }

    /// The part, among 2^depth, that Newton's step for a root of this multiplicity leads to. It
    /// starts from the end with the larger value, from which a cluster looks most like one root.
    pub(super) fn newton_part(&self, multiplicity: usize, depth: usize) -> Option<Cell> {
        let b = &self.coefficients;
        let degree = b.len() - 1;
        let is_from_left = number::abs(&b[0]) > number::abs(&b[degree]);
        let (end, next) = if is_from_left {
            (&b[0], &b[1])
        } else {
            (&b[degree], &b[degree - 1])
        };
        let slope = (end - next) * degree;
        if slope.is_zero() || slope.signum() != end.signum() {
            return None;
        }
        let last = (Integer::ONE << depth) - 1u8;
        let step = (((end * multiplicity) << depth) / slope).min(last.clone());
        let index = if is_from_left { step } else { last - step };
        Some(self.cell.part(depth, index))
    }
}

/// The coefficients of f with the cell stretched onto the unit interval, in units of about
/// 2^log2_unit. Together they err by less than 4(d + 1)(d + 2) units.
///
/// On a short cell the higher ones round to zero and are left out, so deep cells are cheap.
fn taylor(f: &Integral, cell: &Cell, log2_unit: f64) -> Result<Vec<Integer>> {
    let [start, far_end] = cell.ends();
    let size = far_end.log2_size();
    let unit = |i: usize| (log2_unit - i as f64 * size).floor() as isize;
    let terms = f.coefficients().iter().enumerate();
    if cell.place.is_zero() {
        let longest = f.height() + f.degree() * (1 + size.max(0.0) as usize);
        work::reserve(f.degree().saturating_mul(longest / 8))?;
        let mut power = Integer::ONE;
        let mut row = Vec::new();
        for (i, c) in terms {
            work::spend(50 + number::word_count(c) * number::word_count(&power))?;
            row.push(shifted(&(c * &power), i as isize * cell.exponent - unit(0)));
            power *= WIDTH;
        }
        return Ok(row);
    }
    let place_words = number::word_count(&start.re);
    let mut row: Vec<Integer> = Vec::new();
    for (i, c) in terms.rev() {
        let shift = unit(i + 1) + cell.exponent - unit(i);
        row.push(Integer::ZERO);
        work::spend(row.len() * (60 + number::word_count(&row[0]) * place_words))?;
        let mut lower = Integer::ZERO;
        for entry in &mut row {
            let next = shifted(&(&*entry * &start.re + lower * WIDTH), shift);
            lower = std::mem::replace(entry, next);
        }
        row[0] += shifted(c, -unit(i));
        while row.last().is_some_and(|top| number::bits(top) <= 1) {
            row.pop();
        }
    }
    Ok(row)
}
