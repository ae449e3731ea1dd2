//! The real solutions of an integer program, explored by the exact simplex method.

use std::cmp::Ordering;

use super::projection::select;
use crate::engine::basis::binomial::problem::Bound;
use crate::engine::linear::Matrix;
use crate::engine::linear::lattice::Vector;
use crate::engine::number::{self, Rationals};
use crate::engine::{Integer, Rational, Result, work};

/// A vertex of the points of `point + span(lattice)` that are nonnegative in some coordinates.
#[derive(Clone)]
pub(super) struct Vertex {
    /// A row for each edge that leaves the vertex, and then the vertex itself.
    tableau: Matrix<Rationals>,
    /// Edge i is 1 in the coordinate `tight[i]`. The other edges and the vertex are 0 there.
    pub(super) tight: Vec<usize>,
}

impl Vertex {
    /// A vertex that is nonnegative in every coordinate, if there is one. This is the dual simplex
    /// method for the cost zero, with Bland's rule.
    pub(super) fn feasible(lattice: &[Vector], point: &Vector) -> Result<Option<Self>> {
        let rational = |row: &Vector| row.iter().cloned().map(number::rational).collect();
        let rows = lattice.iter().chain([point]).map(rational).collect();
        let mut vertex = Self {
            tableau: Matrix::from_rows(&Rationals, rows),
            tight: vec![0; lattice.len()],
        };
        for edge in 0..lattice.len() {
            let column = (0..point.len()).find(|&j| !vertex.tableau.is_zero_at(edge, j));
            vertex.pivot(edge, column.expect("the vectors are independent"))?;
        }
        while let Some(violated) = vertex.point().iter().position(|x| sign(x).is_lt()) {
            let Some(edge) = vertex.first_edge(|edge| sign(&edge[violated]).is_gt()) else {
                return Ok(None);
            };
            vertex.pivot(edge, violated)?;
        }
        Ok(Some(vertex))
    }

    pub(super) fn edges(&self) -> &[Vec<Rational>] {
        &self.tableau.rows()[..self.tight.len()]
    }

    pub(super) fn point(&self) -> &[Rational] {
        &self.tableau[self.tight.len()]
    }

    /// The same vertex with one more coordinate, which is `constant + linear(u)` at the point u.
    pub(super) fn extended(
        &self,
        constant: &Integer,
        linear: impl Fn(&[Rational]) -> Rational,
    ) -> Self {
        let extend = |row: &Vec<Rational>| [&row[..], &[linear(row)]].concat();
        let mut rows = Vec::from_iter(self.tableau.rows().iter().map(extend));
        let own = &mut rows[self.tight.len()][self.tableau.width()];
        *own = &*own + constant;
        Self {
            tableau: Matrix::from_rows(&Rationals, rows),
            tight: self.tight.clone(),
        }
    }

    fn pivot(&mut self, edge: usize, column: usize) -> Result<()> {
        self.tight[edge] = column;
        self.tableau.pivot(edge, column)
    }

    /// Of the edges with a property, the one whose coordinate is least, as Bland's rule asks.
    fn first_edge(&self, wanted: impl Fn(&[Rational]) -> bool) -> Option<usize> {
        let mut edges = Vec::from_iter(0..self.tight.len());
        edges.sort_unstable_by_key(|&edge| self.tight[edge]);
        edges.into_iter().find(|&edge| wanted(&self.tableau[edge]))
    }

    /// The primal simplex method: follows edges that improve a linear objective, while the active
    /// coordinates stay nonnegative. Tells whether it came to an optimum, and not to a ray.
    pub(super) fn optimise(
        &mut self,
        active: &[usize],
        improves: impl Fn(&[Rational]) -> bool,
    ) -> Result<bool> {
        while let Some(edge) = self.first_edge(&improves) {
            work::spend(self.tableau.height() * self.tableau.width())?;
            let direction = &self.tableau[edge];
            let falling = active.iter().filter(|&&j| sign(&direction[j]).is_lt());
            let distances = falling.map(|&j| (-(&self.point()[j] / &direction[j]), j));
            let nearest = distances.min_by(|a, b| number::compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
            let Some((_, blocking)) = nearest else {
                return Ok(false);
            };
            self.pivot(edge, blocking)?;
        }
        Ok(true)
    }

    /// Bounds that every monomial in the active coordinates meets if it divides a solution. Each is
    /// the dual solution of the linear program that makes one constrained coordinate greatest.
    pub(super) fn bounds(&self, constrained: &[usize], active: &[usize]) -> Result<Vec<Bound>> {
        let mut vertex = self.clone();
        let mut bounds = Vec::new();
        for &j in constrained {
            if !vertex.optimise(constrained, |edge| sign(&edge[j]).is_gt())? {
                continue;
            }
            let mut weights = vec![number::rational(0); vertex.tableau.width()];
            weights[j] = number::rational(Integer::ONE);
            for (edge, &column) in vertex.edges().iter().zip(&vertex.tight) {
                weights[column] = -&edge[j];
            }
            let mut inequality = select(&weights, active);
            inequality.push(vertex.point()[j].clone());
            let (whole, _scale) = number::primitive_part(&inequality)?;
            let bound = Bound::new(&whole[..active.len()], &whole[active.len()]);
            if !bounds.contains(&bound) {
                bounds.push(bound);
            }
        }
        Ok(bounds)
    }
}

pub(super) fn sign(number: &Rational) -> Ordering {
    number.numer().cmp(&Integer::ZERO)
}
