//! Solutions that are not real.
//!
//! Each coordinate is enclosed in a disc that is narrow enough to round both parts. No disc shows
//! that a part is exactly zero, but a count does. The square of such a coordinate is real, so it is
//! the same at the conjugate solution. Once the discs tell apart as many squares as there are
//! modulo a prime, those that still overlap are taken to be equal.

use super::coordinates::{Coordinates, at_each};
use super::solutions::Point;
use crate::engine::number::ball::Ball;
use crate::engine::number::decimal::{BITS_PER_DIGIT, Coordinate, Decimal};
use crate::engine::univariate::roots::Root;
use crate::engine::work::Lazy;
use crate::engine::{Integer, Result, work};

/// The bits of the first accuracy, beyond those of the digits asked for.
const GUARD_BITS: usize = 24;

/// The work that comparing two discs counts as.
const OVERLAP_COST: usize = 150;

/// What a coordinate does at all the roots, as a prime tells it.
struct Counts {
    zeros: usize,
    distinct_squares: usize,
}

/// The point at each root in the upper half plane.
pub(super) fn points(coordinates: &Coordinates<'_>) -> Result<Vec<Point>> {
    let upper = coordinates.roots.upper()?;
    let arity = coordinates.system.numerators.len();
    let counts: Vec<Lazy<Counts>> = (0..arity).map(|_| Lazy::default()).collect();
    let mut columns: Vec<Vec<Coordinate>> = vec![Vec::new(); arity];
    let mut open: Vec<usize> = (0..arity).collect();
    let mut accuracy = GUARD_BITS + BITS_PER_DIGIT * coordinates.digits;
    while !open.is_empty() {
        let values = discs(coordinates, upper, &open, accuracy)?;
        for (x, balls) in std::mem::take(&mut open).into_iter().zip(values) {
            let has_zero_part = |ball: &Ball| ball.may_be_real() || ball.may_be_imaginary();
            let is_clear = !balls.iter().any(has_zero_part) || {
                let counts = counts[x].get_or(|| count(coordinates, x))?;
                let real = discs(coordinates, coordinates.roots.real(), &[x], accuracy)?;
                zeros_hold(&real[0], &balls, counts)?
            };
            let rounded = balls.iter().map(|ball| rounded(ball, coordinates.digits));
            match rounded.collect::<Option<_>>() {
                Some(column) if is_clear => columns[x] = column,
                _ => open.push(x),
            }
        }
        accuracy *= 2;
    }
    let point = |i: usize| columns.iter().map(|column| column[i].clone()).collect();
    Ok((0..upper.len()).map(point).collect())
}

/// For each of the variables, a disc around its value at each root.
fn discs(
    coordinates: &Coordinates<'_>,
    roots: &[Root],
    variables: &[usize],
    accuracy: usize,
) -> Result<Vec<Vec<Ball>>> {
    let rows = at_each(roots, |root| {
        let evaluation = coordinates.at(root, accuracy)?;
        let balls = variables.iter().map(|&x| evaluation.coordinate(x));
        balls.collect::<Result<Vec<_>>>()
    })?;
    let column = |i: usize| rows.iter().map(|row| row[i].clone()).collect();
    Ok((0..variables.len()).map(column).collect())
}

/// Both parts, of which one that may be zero is taken to be so.
fn rounded(ball: &Ball, digits: usize) -> Option<Coordinate> {
    let part = |part: &Integer, may_be_zero: bool| {
        if may_be_zero {
            Some(Decimal::zero())
        } else {
            ball.part_or_tie(part, digits)
        }
    };
    Some(Coordinate::Complex(
        part(&ball.re, ball.may_be_imaginary())?,
        part(&ball.im, ball.may_be_real())?,
    ))
}

fn count(coordinates: &Coordinates<'_>, x: usize) -> Result<Counts> {
    let fraction = coordinates.system.fraction(x);
    let residue = fraction.some_image(coordinates.roots.polynomial())?;
    Ok(Counts {
        zeros: residue.zeros()?,
        distinct_squares: residue.squared()?.minimal_polynomial()?.degree(),
    })
}

/// Whether the parts of one coordinate that may be zero are so, and not just too small to show.
fn zeros_hold(real: &[Ball], upper: &[Ball], counts: &Counts) -> Result<bool> {
    let mut all = real.to_vec();
    all.extend(
        upper
            .iter()
            .flat_map(|z| [z.clone(), z.clone().conjugate()]),
    );
    if all.iter().filter(|z| z.may_be_zero()).count() > counts.zeros {
        return Ok(false);
    }
    let mut disjoint: Vec<Ball> = Vec::new();
    for z in &all {
        work::spend(OVERLAP_COST * (1 + disjoint.len()))?;
        let square = z.mul(z);
        if !disjoint.iter().any(|other| other.may_equal(&square)) {
            disjoint.push(square);
        }
    }
    Ok(disjoint.len() >= counts.distinct_squares)
}
