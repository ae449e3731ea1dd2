//! Discs around the coordinates of the solution at one root.

use super::representation::Representation;
use crate::engine::number::ball::Ball;
use crate::engine::univariate::roots::{Root, Roots, raised};
use crate::engine::work::Progress;
use crate::engine::{Result, work};

/// The bits by which a numerator may cancel more than the denominator, and still be accurate enough
/// at the first try.
const SPARE_BITS: usize = 32;

/// The points that are rounded between two reports of progress, on each thread.
const POINTS_PER_REPORT: usize = 8;

/// The solutions at the roots of one factor of the representation, to be given to so many digits.
pub(super) struct Coordinates<'a> {
    pub(super) system: &'a Representation,
    pub(super) roots: &'a Roots,
    pub(super) digits: usize,
}

/// A root, narrowed so far that the denominator is known to some accuracy.
pub(super) struct Evaluation<'a> {
    system: &'a Representation,
    root: Ball,
    denominator: Ball,
    precision: usize,
}

impl<'a> Coordinates<'a> {
    pub(super) fn at(&self, root: &Root, accuracy: usize) -> Result<Evaluation<'a>> {
        let wanted = accuracy + SPARE_BITS;
        let mut precision = wanted + root.loss();
        loop {
            let root = root.enclose(precision)?;
            let denominator = self.system.denominator.value_on(&root, precision)?;
            if denominator.accuracy() >= wanted {
                return Ok(Evaluation {
                    system: self.system,
                    root,
                    denominator,
                    precision,
                });
            }
            precision = raised(precision, &denominator, wanted);
        }
    }
}

impl Evaluation<'_> {
    /// A disc around the coordinate `x`. It is less accurate than was asked if that is near zero.
    pub(super) fn coordinate(&self, x: usize) -> Result<Ball> {
        let numerator = self.system.numerators[x].value_on(&self.root, self.precision)?;
        let quotient = numerator.div(&self.denominator, self.denominator.accuracy() + SPARE_BITS);
        Ok(quotient.expect("the denominator is accurate"))
    }
}

/// Maps `job` over the roots on all threads, and reports the progress.
pub(super) fn at_each<T: Send>(
    roots: &[Root],
    job: impl Fn(&Root) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let mut results = Vec::new();
    for batch in roots.chunks(POINTS_PER_REPORT * work::threads()) {
        work::report(Progress::Solutions {
            done: results.len(),
            of: roots.len(),
        });
        results.extend(work::parallel_map(batch.iter().collect(), &job)?);
    }
    Ok(results)
}
