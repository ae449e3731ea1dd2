//! The vectors of a lattice that are nonnegative in some coordinates, explored by exact linear
//! programming.
//!
//! By Farkas' lemma, either one of them has a negative cost, or some nonnegative weights give every
//! lattice vector the same cost. The dual simplex method with Bland's rule finds whichever there
//! is.

use crate::engine::linear::Matrix;
use crate::engine::linear::lattice::Vector;
use crate::engine::number::{self, Rationals, RingArithmetic};
use crate::engine::{Integer, Rational, Result};

/// The vectors of a lattice that are nonnegative in the active coordinates.
#[derive(Clone)]
pub(super) struct Cone {
    /// A basis of the lattice's span, with one more column for the cost of each row.
    tableau: Matrix<Rationals>,
    /// Row i is 1 in the column `basic[i]`, and the other rows are 0 there.
    basic: Vec<usize>,
    active: Vec<usize>,
}

/// What the linear programs find out about the active coordinates.
pub(super) struct Boundedness {
    /// Weights that vanish on the lattice, by coordinate. They are positive exactly where every
    /// vector of the cone is zero.
    pub(super) grading: Vec<Integer>,
    /// Vectors of the cone, which between them are positive in every other active coordinate.
    pub(super) rays: Vec<Vector>,
}

/// The two cases of Farkas' lemma, for one cost.
enum Alternative {
    /// Nonnegative weights on the active coordinates that agree with the cost on the lattice.
    Weights(Vec<Rational>),
    /// A vector of the cone whose cost is negative.
    Ray(Vector),
}

impl Cone {
    /// The vectors of the lattice must be determined by their active coordinates. A ray is an
    /// integer vector of their span, of which perhaps only a multiple is in the lattice.
    pub(super) fn new(lattice: &[Vector], active: &[usize]) -> Result<Self> {
        let with_cost_column = |vector: &Vector| {
            let entries = vector.iter().cloned().chain([Integer::ZERO]);
            entries.map(number::rational).collect()
        };
        let rows = lattice.iter().map(with_cost_column).collect();
        let mut cone = Self {
            tableau: Matrix::from_rows(&Rationals, rows),
            basic: vec![0; lattice.len()],
            active: active.to_vec(),
        };
        for row in 0..lattice.len() {
            if let Some(&column) = active.iter().find(|&&j| !cone.tableau.is_zero_at(row, j)) {
                cone.pivot(row, column)?;
            }
        }
        Ok(cone)
    }

    /// Requires one more coordinate to be nonnegative.
    pub(super) fn activate(&mut self, coordinate: usize) {
        self.active.push(coordinate);
    }

    /// A vector of the cone whose cost is negative, if there is one.
    pub(super) fn descending_ray(&mut self, cost: &[Integer]) -> Result<Option<Vector>> {
        Ok(match self.alternative(cost)? {
            Alternative::Weights(_) => None,
            Alternative::Ray(ray) => Some(ray),
        })
    }

    /// Tells the active coordinates in which the cone is zero from those in which it is unbounded.
    pub(super) fn boundedness(&mut self, width: usize) -> Result<Boundedness> {
        // The cost is −1 in each active coordinate where no ray found so far is positive.
        let mut cost = vec![Integer::ZERO; width];
        for &j in &self.active {
            cost[j] = Integer::NEG_ONE;
        }
        let mut rays = Vec::new();
        let weights = loop {
            let ray = match self.alternative(&cost)? {
                Alternative::Weights(weights) => break weights,
                Alternative::Ray(ray) => ray,
            };
            for (c, entry) in cost.iter_mut().zip(&ray) {
                if !entry.is_zero() {
                    *c = Integer::ZERO;
                }
            }
            rays.push(ray);
        };
        let difference: Vec<Rational> = weights.into_iter().zip(cost).map(|(w, c)| w - c).collect();
        let (grading, _scale) = number::primitive_part(&difference)?;
        Ok(Boundedness { grading, rays })
    }

    fn pivot(&mut self, row: usize, column: usize) -> Result<()> {
        self.basic[row] = column;
        self.tableau.pivot(row, column)
    }

    /// Fills the last column with the cost of each row. Row operations keep it true.
    fn price_rows(&mut self, cost: &[Integer]) -> Result<()> {
        let k = Rationals;
        for row in 0..self.tableau.height() {
            let mut total = k.empty_sum();
            for (entry, c) in self.tableau[row].iter().zip(cost) {
                if !c.is_zero() && !k.is_zero(entry) {
                    k.add_product(&mut total, entry, &number::rational(c.clone()))?;
                }
            }
            self.tableau[row][cost.len()] = k.take(&mut total);
        }
        Ok(())
    }

    /// The dual simplex method. Bland's rule, always to take the least index, prevents cycling.
    fn alternative(&mut self, cost: &[Integer]) -> Result<Alternative> {
        self.price_rows(cost)?;
        let cost_column = cost.len();
        loop {
            let is_negative = |i: usize, j: usize| number::is_negative(self.tableau[i][j].numer());
            let descending = (0..self.tableau.height()).filter(|&i| is_negative(i, cost_column));
            let Some(row) = descending.min_by_key(|&i| self.basic[i]) else {
                break;
            };
            let violated = self.active.iter().filter(|&&j| is_negative(row, j));
            let Some(&column) = violated.min() else {
                let (ray, _scale) = number::primitive_part(&self.tableau[row][..cost_column])?;
                return Ok(Alternative::Ray(ray));
            };
            self.pivot(row, column)?;
        }
        let mut weights = vec![number::rational(0); cost.len()];
        for (row, &column) in self.basic.iter().enumerate() {
            weights[column] = self.tableau[row][cost_column].clone();
        }
        Ok(Alternative::Weights(weights))
    }
}
