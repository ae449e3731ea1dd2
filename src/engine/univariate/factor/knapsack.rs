//! Van Hoeij's recombination: which modular factors belong together.
//!
//! A factor over ℤ is a vector of zeros and ones, with an entry for each modular factor. The
//! lattice here always holds those vectors. Each [`Column`] adds a coordinate in which they are
//! short and most others are long, and reduction then discards the long ones. The bits of a column
//! go in a few at a time, so that all entries stay small enough for floats.

use super::traces::Column;
use crate::engine::linear::lattice::FloatLattice;
use crate::engine::{Result, work};

/// The bits that go in between two reductions.
const STEP: u32 = 16;

/// The bits of a column that are used. Those below them absorb the rounding of the fractions.
const MOST_BITS: u32 = 96;

pub(super) struct Knapsack {
    /// The number r of modular factors.
    count: usize,
    /// A power of two by which the first r coordinates are stretched, so that the rounding errors
    /// in the others count for little.
    scale: f64,
    lattice: FloatLattice,
    /// A bound on the squared length of a true factor's vector.
    bound: f64,
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Self {
        let scale = count.next_power_of_two() as f64;
        let mut rows = vec![vec![0.0; count]; count];
        for (i, row) in rows.iter_mut().enumerate() {
            row[i] = scale;
        }
        Self {
            count,
            scale,
            lattice: FloatLattice { rows },
            bound: scale * scale * count as f64,
        }
    }

    /// Sets of modular factors that no true factor separates, once they are as few as the rank.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let classes = equal_columns(&self.lattice.rows, self.count);
        (classes.len() <= self.lattice.rows.len()).then_some(classes)
    }

    /// Whether some vector of the basis is long in this column.
    pub(super) fn would_learn_from(&self, column: &Column) -> bool {
        let tolerance = (self.scale as u128) << (128 - column.bits.min(MOST_BITS));
        self.lattice.rows.iter().any(|row| {
            let mut sum = 0u128;
            for (entry, fraction) in row.iter().zip(&column.fractions) {
                let multiple = (entry / self.scale) as i128;
                sum = sum.wrapping_add(fraction.wrapping_mul(multiple as u128));
            }
            (sum as i128).unsigned_abs() > tolerance
        })
    }

    /// Adds a coordinate. After s bits it is Σ eᵢ·⌊2ˢ·fractionᵢ⌋ − m·2ˢ, for the vector e and a
    /// free integer m. For a true factor and the right m, that is at most r + 1 in size.
    pub(super) fn learn(&mut self, column: &Column) -> Result<()> {
        let last = self.lattice.rows[0].len();
        let mut wrap = vec![0.0; last];
        wrap.push(-1.0);
        for row in &mut self.lattice.rows {
            row.push(0.0);
        }
        self.lattice.rows.insert(0, wrap);
        self.bound += ((self.count + 1) as f64).powi(2);

        let bits = column.bits.min(MOST_BITS);
        for done in (0..bits).step_by(STEP as usize) {
            work::spend(self.count * self.lattice.rows.len())?;
            let step = STEP.min(bits - done);
            let digit = |fraction: &u128| (fraction << done >> (128 - step)) as f64;
            let digits: Vec<f64> = column.fractions.iter().map(digit).collect();
            for row in &mut self.lattice.rows {
                FloatLattice::check_room(row, f64::from(1 << step) * self.count as f64)?;
                let news: f64 = row.iter().zip(&digits).map(|(e, d)| e * d).sum();
                row[last] = row[last] * f64::from(1 << step) + news / self.scale;
            }
            self.lattice.keep_vectors_within(self.bound)?;
        }
        Ok(())
    }
}

/// The first `count` columns of a matrix, in sets of equal ones.
pub(crate) fn equal_columns<T: PartialEq>(rows: &[Vec<T>], count: usize) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for column in 0..count {
        let is_like = |class: &&mut Vec<usize>| rows.iter().all(|row| row[class[0]] == row[column]);
        match classes.iter_mut().find(is_like) {
            Some(class) => class.push(column),
            None => classes.push(vec![column]),
        }
    }
    classes
}
