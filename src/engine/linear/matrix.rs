//! Dense matrices over a ring, and the row operations that eliminations are made of.

use std::ops::{Index, IndexMut};

use crate::engine::number::{FieldArithmetic, RingArithmetic};
use crate::engine::{Result, work};

/// A matrix over the ring `K`. `matrix[i][j]` is the entry in row i and column j.
#[derive(Clone)]
pub(crate) struct Matrix<K: RingArithmetic> {
    k: K,
    rows: Vec<Vec<K::Element>>,
}

impl<K: RingArithmetic> Index<usize> for Matrix<K> {
    type Output = [K::Element];

    fn index(&self, row: usize) -> &[K::Element] {
        &self.rows[row]
    }
}

impl<K: RingArithmetic> IndexMut<usize> for Matrix<K> {
    fn index_mut(&mut self, row: usize) -> &mut [K::Element] {
        &mut self.rows[row]
    }
}

impl<K: RingArithmetic> Matrix<K> {
    /// The rows must be of one length.
    pub(crate) fn from_rows(k: &K, rows: Vec<Vec<K::Element>>) -> Self {
        debug_assert!(rows.iter().all(|row| row.len() == rows[0].len()));
        Self { k: k.clone(), rows }
    }

    pub(crate) fn zero(k: &K, height: usize, width: usize) -> Self {
        Self::from_rows(k, vec![vec![k.zero(); width]; height])
    }

    pub(crate) fn ring(&self) -> &K {
        &self.k
    }

    /// The number of rows.
    pub(crate) fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns; 0 if there are no rows.
    pub(crate) fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub(crate) fn rows(&self) -> &[Vec<K::Element>] {
        &self.rows
    }

    pub(crate) fn into_rows(self) -> Vec<Vec<K::Element>> {
        self.rows
    }

    pub(crate) fn push_row(&mut self, row: Vec<K::Element>) {
        debug_assert!(self.rows.is_empty() || row.len() == self.width());
        self.rows.push(row);
    }

    pub(crate) fn remove_last_row(&mut self) {
        self.rows.pop();
    }

    pub(crate) fn is_zero_at(&self, row: usize, column: usize) -> bool {
        self.k.is_zero(&self.rows[row][column])
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        self.rows.swap(i, j);
    }

    pub(crate) fn swap_columns(&mut self, i: usize, j: usize) {
        for row in &mut self.rows {
            row.swap(i, j);
        }
    }

    pub(crate) fn negate_row(&mut self, row: usize) {
        for entry in &mut self.rows[row] {
            *entry = self.k.neg(entry);
        }
    }

    /// Subtracts `factor` times the row `source` from another row, `target`.
    pub(crate) fn subtract_multiple(
        &mut self,
        target: usize,
        source: usize,
        factor: &K::Element,
    ) -> Result<()> {
        let k = &self.k;
        if k.is_zero(factor) {
            return Ok(());
        }
        let [target, source] = two_rows(&mut self.rows, target, source);
        work::spend(target.len() * k.cost(factor))?;
        let negated = k.neg(factor);
        for (entry, other) in target.iter_mut().zip(source) {
            if !k.is_zero(other) {
                k.add_assign(entry, &k.mul(&negated, other)?)?;
            }
        }
        Ok(())
    }

    /// Clears `column` in the row `target` without dividing. If the rows `source` and `target` have
    /// a and b there, `target` becomes a·`target` − b·`source`. The caller counts the work.
    pub(crate) fn cross_eliminate(
        &mut self,
        target: usize,
        source: usize,
        column: usize,
    ) -> Result<()> {
        let k = &self.k;
        let [target, source] = two_rows(&mut self.rows, target, source);
        let a = &source[column];
        let b = std::mem::replace(&mut target[column], k.zero());
        for j in (0..target.len()).filter(|&j| j != column) {
            target[j] = k.sub(&k.mul(a, &target[j])?, &k.mul(&b, &source[j])?)?;
        }
        Ok(())
    }
}

impl<K: FieldArithmetic> Matrix<K> {
    /// A step of Gauss–Jordan elimination: row operations make the nonzero entry at this place 1,
    /// and the rest of its column 0.
    pub(crate) fn pivot(&mut self, row: usize, column: usize) -> Result<()> {
        let k = &self.k;
        let inverse = k.inv(&self.rows[row][column])?;
        // Only these columns change, and a simplex tableau has few of them.
        let support: Vec<usize> = (0..self.width())
            .filter(|&j| !self.is_zero_at(row, j))
            .collect();
        work::spend(support.len() * k.cost(&inverse))?;
        for &j in &support {
            self.rows[row][j] = k.mul(&self.rows[row][j], &inverse)?;
        }
        for other in 0..self.height() {
            if other == row || self.is_zero_at(other, column) {
                continue;
            }
            let [target, source] = two_rows(&mut self.rows, other, row);
            let factor = k.neg(&target[column]);
            work::spend(support.len() * k.cost(&factor))?;
            for &j in &support {
                k.add_assign(&mut target[j], &k.mul(&factor, &source[j])?)?;
            }
        }
        Ok(())
    }
}

fn two_rows<T>(rows: &mut [T], i: usize, j: usize) -> [&mut T; 2] {
    rows.get_disjoint_mut([i, j])
        .expect("a row operation takes two different rows of the matrix")
}
