//! What solving a system returns.

use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::algebraic::Algebraic;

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

/// Finitely many solutions, or none. Each list of points is sorted, and a point has a coordinate
/// for each variable.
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
    /// The multiplicity of each point of `real`, and then of each of `nonreal`. That is the
    /// dimension of the local ring there.
    pub multiplicities: Vec<usize>,
    /// Over ℚ the same points, in exact numbers. These cost nothing until they are used.
    pub exact: Vec<Vec<Algebraic>>,
}

/// One solution.
pub(super) struct Solution {
    pub(super) kind: Kind,
    pub(super) point: Point,
    /// Over ℚ, the point in exact numbers.
    pub(super) exact: Option<Vec<Algebraic>>,
    pub(super) multiplicity: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    InField,
    Real,
    Nonreal,
}

impl Solutions {
    /// Sorts the solutions that are listed lexicographically, by the coordinates as they are
    /// written. There are `count` in all.
    pub(super) fn new(count: usize, mut listed: Vec<Solution>) -> Self {
        listed.sort_by_cached_key(|solution| {
            let parts: Vec<_> = solution.point.iter().map(Coordinate::parts).collect();
            (solution.kind == Kind::Nonreal, parts)
        });
        let mut solutions = Self {
            count,
            ..Self::default()
        };
        for solution in listed {
            if solution.kind == Kind::InField {
                solutions.rational.push(solution.point.clone());
            }
            match solution.kind {
                Kind::InField | Kind::Real => solutions.real.push(solution.point),
                Kind::Nonreal => solutions.nonreal.push(solution.point),
            }
            solutions.exact.extend(solution.exact);
            solutions.multiplicities.push(solution.multiplicity);
        }
        solutions
    }
}
