//! What solving a system returns.

use super::decimal::Coordinate;

/// One coordinate for each variable.
pub(crate) type Point = Vec<Coordinate>;

/// The solutions of a system over the algebraic closure of its field.
pub(crate) enum SolutionSet {
    Finite(Solutions),
    Infinite { dimension: usize },
}

/// Finitely many solutions, or none.
#[derive(Default)]
pub(crate) struct Solutions {
    /// The number of distinct solutions over the algebraic closure.
    pub(crate) count: usize,
    /// Over ℚ the real solutions, and over a finite field those in the field.
    pub(crate) real: Vec<Point>,
    /// Those of them that lie in the field.
    pub(crate) rational: Vec<Point>,
    /// Over ℚ the other solutions, if they were asked for.
    pub(crate) nonreal: Vec<Point>,
}

impl Solutions {
    /// Sorts each list lexicographically, by the coordinates as they are written.
    pub(super) fn sort(&mut self) {
        let key = |point: &Point| point.iter().map(Coordinate::parts).collect::<Vec<_>>();
        for points in [&mut self.real, &mut self.rational, &mut self.nonreal] {
            points.sort_by_cached_key(key);
        }
    }
}
