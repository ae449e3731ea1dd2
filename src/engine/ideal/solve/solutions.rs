//! What solving a system returns.

use crate::engine::number::decimal::Coordinate;

/// One coordinate for each variable.
pub(crate) type Point = Vec<Coordinate>;

/// The solutions of a system over the algebraic closure of its field.
#[derive(Debug, Clone)]
pub enum SolutionSet {
    /// Finitely many solutions, or none.
    Finite(Solutions),
    /// Infinitely many.
    #[non_exhaustive]
    Infinite {
        /// The dimension of the set that they form.
        dimension: usize,
    },
}

/// Finitely many solutions, or none. Each list is sorted, and a point has a coordinate for each
/// variable.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Solutions {
    /// The number of distinct solutions over the algebraic closure.
    pub count: usize,
    /// Over ℚ the real solutions, and over a finite field those in the field.
    pub real: Vec<Point>,
    /// Those of them that lie in the field.
    pub rational: Vec<Point>,
    /// Over ℚ the other solutions, if they were asked for.
    pub nonreal: Vec<Point>,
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
