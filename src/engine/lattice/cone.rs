//! The vectors of a lattice that are nonnegative in some coordinates, explored by exact linear programming.
//!
//! By Farkas' lemma, either one of them has a negative cost, or some nonnegative weights give every lattice vector the
//! same cost. The dual simplex method with Bland's rule finds whichever there is.

use crate::engine::linear::lattice::Vector;
use crate::engine::number::FieldArithmetic;
use crate::engine::number::RingArithmetic;
use crate::engine::number::primitive_part;
use crate::engine::number::{self, Rationals};
use crate::engine::{Integer, Rational, Result, work};

/// The lattice must hold every integer vector of its span, and be determined by the active coordinates.
pub(super) struct Cone {
    /// A basis of the span in which row i is 1 in `basic[i]` and the other rows are 0 there.
    rows: Vec<Vec<Rational>>,
    basic: Vec<usize>,
    active: Vec<usize>,
}

/// What the linear programs find out about the active coordinates.
pub(super) struct Boundedness {
    /// Weights that vanish on the lattice, by coordinate; positive exactly where every vector of the cone is zero.
    pub(super) grading: Vec<Integer>,
    /// Vectors of the cone, which between them are positive everywhere else.
    pub(super) rays: Vec<Vector>,
}

impl Cone {
    pub(super) fn new(lattice: &[Vector], active: &[usize]) -> Result<Self> {
        let rows = lattice
            .iter()
            .map(|row| row.iter().cloned().map(number::rational).collect())
            .collect();
        let mut cone = Self {
            rows,
            basic: vec![0; lattice.len()],
            active: active.to_vec(),
        };
        for row in 0..lattice.len() {
            if let Some(&column) = active
                .iter()
                .find(|&&column| !cone.rows[row][column].numer().is_zero())
            {
                cone.pivot(row, column)?;
            }
        }
        Ok(cone)
    }

    pub(super) fn activate(&mut self, coordinate: usize) {
        self.active.push(coordinate);
    }

    fn pivot(&mut self, row: usize, column: usize) -> Result<()> {
        let k = Rationals;
        let inverse = k.inv(&self.rows[row][column])?;
        let nonzero = self.rows[row]
            .iter()
            .enumerate()
            .filter(|(_, entry)| !k.is_zero(entry));
        let pivot = nonzero
            .map(|(j, entry)| Ok((j, k.mul(entry, &inverse)?)))
            .collect::<Result<Vec<_>>>()?;
        for other in self
            .rows
            .iter_mut()
            .filter(|other| !k.is_zero(&other[column]))
        {
            let factor = k.neg(&other[column]);
            work::spend(pivot.len() * k.cost(&factor))?;
            for (j, entry) in &pivot {
                other[*j] = k.add(&other[*j], &k.mul(&factor, entry)?)?;
            }
        }
        pivot
            .into_iter()
            .for_each(|(j, entry)| self.rows[row][j] = entry);
        self.basic[row] = column;
        Ok(())
    }

    /// Nonnegative weights on the active coordinates that agree with `cost` on the lattice, or else a vector of the
    /// cone whose cost is negative.
    fn solve(&mut self, cost: &[Integer]) -> Result<Result<Vec<Rational>, Vector>> {
        let k = Rationals;
        // The cost of each row rides along as one more column.
        for row in &mut self.rows {
            let mut total = k.empty_sum();
            for (entry, c) in row
                .iter()
                .zip(cost)
                .filter(|(entry, c)| !c.is_zero() && !k.is_zero(entry))
            {
                k.add_product(&mut total, entry, &number::rational(c.clone()))?;
            }
            row.resize(cost.len() + 1, k.zero());
            row[cost.len()] = k.take(&mut total);
        }
        let is_negative = |entry: &Rational| number::is_negative(entry.numer());
        while let Some(row) = (0..self.rows.len())
            .filter(|&i| is_negative(&self.rows[i][cost.len()]))
            .min_by_key(|&i| self.basic[i])
        {
            match self
                .active
                .iter()
                .copied()
                .filter(|&j| is_negative(&self.rows[row][j]))
                .min()
            {
                Some(column) => self.pivot(row, column)?,
                None => return Ok(Err(primitive_part(&self.rows[row][..cost.len()])?.0)),
            }
        }
        let mut weights = vec![k.zero(); cost.len()];
        self.rows
            .iter()
            .zip(&self.basic)
            .for_each(|(row, &j)| weights[j] = row[cost.len()].clone());
        Ok(Ok(weights))
    }

    pub(super) fn descending_ray(&mut self, cost: &[Integer]) -> Result<Option<Vector>> {
        Ok(self.solve(cost)?.err())
    }

    pub(super) fn boundedness(&mut self, width: usize) -> Result<Boundedness> {
        let mut cost = vec![Integer::ZERO; width];
        let mut rays = Vec::new();
        self.active.iter().for_each(|&j| cost[j] = Integer::NEG_ONE);
        loop {
            match self.solve(&cost)? {
                Ok(weights) => {
                    let grading: Vec<Rational> =
                        weights.into_iter().zip(cost).map(|(w, c)| w - c).collect();
                    return Ok(Boundedness {
                        grading: primitive_part(&grading)?.0,
                        rays,
                    });
                }
                Err(ray) => {
                    cost.iter_mut()
                        .zip(&ray)
                        .filter(|(_, entry)| !entry.is_zero())
                        .for_each(|(c, _)| *c = Integer::ZERO);
                    rays.push(ray);
                }
            }
        }
    }
}
