//! Isolating real roots by Descartes' rule of signs.
//!
//! A cell holds as many roots as its Bernstein coefficients have sign changes, or fewer by an even
//! number. Cells are halved until that count is 0 or 1. Where it stays the same for long, the roots
//! form a cluster, and Newton's steps close in on it (Sagraloff and Mehlhorn, *Computing real roots
//! of real polynomials*).

use super::bernstein::{Bernstein, Cell, WIDTH_BITS};
use super::interval::Interval;
use super::value::root_bound;
use crate::engine::number::{self, Integer};
use crate::engine::univariate::integral::Integral;
use crate::engine::work::Progress;
use crate::engine::{Result, work};

/// The bits kept at first, besides one for each degree. Halving is cheap beside starting again from
/// the exact polynomial, so this is generous.
const FIRST_GUARD: usize = 128;

/// After so many halvings that part no roots, they are taken for a cluster.
const PATIENCE: usize = 8;

/// The halvings that the first Newton step on a cluster tries to save.
const FIRST_LEAP: usize = 8;

/// A cell that is yet to be looked at.
struct Task {
    polynomial: Bernstein,
    /// The sign changes of the cell that it came from.
    inherited: usize,
    /// For how many halvings those have stayed the same.
    streak: usize,
}

/// An interval for each real root, rising. `f` is squarefree and has no rational root.
pub(super) fn isolate(f: &Integral) -> Result<Vec<Interval>> {
    let mut intervals = Vec::new();
    for cell in positive_roots(&f.reflected(), 0)?.into_iter().rev() {
        let [low, high] = cell.ends();
        intervals.push(Interval::new(-high.re, -low.re, cell.exponent));
    }
    for cell in positive_roots(f, intervals.len())? {
        let [low, high] = cell.ends();
        intervals.push(Interval::new(low.re, high.re, cell.exponent));
    }
    Ok(intervals)
}

/// A cell for each positive root, rising. `earlier` roots count in the progress.
fn positive_roots(f: &Integral, earlier: usize) -> Result<Vec<Cell>> {
    let is_lead_negative = number::is_negative(f.leading_coefficient());
    let whole = Cell {
        place: Integer::ZERO,
        exponent: root_bound(f, |c| number::is_negative(c) != is_lead_negative) - WIDTH_BITS,
    };
    let signs: Vec<bool> = f.terms().map(|(_, c)| number::is_negative(c)).collect();
    match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
        0 => return Ok(Vec::new()),
        1 => return Ok(vec![whole]),
        _ => {}
    }
    let mut cells = Vec::new();
    let mut waiting = vec![Task {
        polynomial: Bernstein::new(f, whole, FIRST_GUARD + f.degree())?,
        inherited: 0,
        streak: 0,
    }];
    while let Some(task) = waiting.pop() {
        work::report(Progress::Isolating {
            found: earlier + cells.len(),
            degree: f.degree(),
        });
        let mut polynomial = task.polynomial;
        if !polynomial.is_clear() {
            polynomial = Bernstein::new(f, polynomial.cell, 2 * polynomial.guard)?;
        }
        let changes = *polynomial.sign_changes().end();
        if changes <= 1 {
            cells.extend((changes == 1).then_some(polynomial.cell));
            continue;
        }
        let mut streak = if changes == task.inherited {
            task.streak + 1
        } else {
            0
        };
        if streak == PATIENCE {
            polynomial = close_in(f, polynomial, changes)?;
            streak = 0;
        }
        for half in polynomial.halves()?.into_iter().rev() {
            waiting.push(Task {
                polynomial: half,
                inherited: changes,
                streak,
            });
        }
    }
    Ok(cells)
}

/// A part of the cell that holds all its roots, where the cell has at most so many sign `changes`.
///
/// The changes of disjoint parts add up to no more than those of the whole. So a part that has all
/// of them leaves no root outside.
fn close_in(f: &Integral, mut polynomial: Bernstein, changes: usize) -> Result<Bernstein> {
    let mut leap = FIRST_LEAP;
    let mut is_rising = true;
    while leap >= FIRST_LEAP {
        // The step after this one needs twice as many bits.
        let guard = FIRST_GUARD + f.degree() + 2 * leap;
        let cell = polynomial.newton_part(changes, leap);
        let part = cell.map(|cell| Bernstein::new(f, cell, guard));
        match part.transpose()? {
            Some(part) if *part.sign_changes().start() == changes => polynomial = part,
            _ => is_rising = false,
        }
        leap = if is_rising { 2 * leap } else { leap / 2 };
    }
    Ok(polynomial)
}
