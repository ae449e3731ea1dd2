//! Linear relations among vectors that arrive one at a time, by an LU decomposition that grows.

use super::vectors::VectorArithmetic;
use crate::engine::{Result, work};

/// Pivots applied in one pass over a vector, so that each entry is reduced once for all of them.
const PASS: usize = 16;

/// The independent vectors v₀, v₁, … met so far, all of one length.
pub(crate) struct Dependence<'a, K: VectorArithmetic> {
    k: &'a K,
    pivots: Vec<Pivot<K>>,
}

/// The i-th row of the echelon form: `row = (vᵢ + Σ factors[j]·pivots[j].row)·inverse`.
struct Pivot<K: VectorArithmetic> {
    /// The row is 1 here and zero further right. Later rows are zero here.
    column: usize,
    row: Vec<K::Element>,
    factors: Vec<K::Element>,
    inverse: K::Element,
}

impl<'a, K: VectorArithmetic> Dependence<'a, K> {
    pub(crate) fn new(k: &'a K) -> Self {
        Self {
            k,
            pivots: Vec::new(),
        }
    }

    /// The inverse of each entry that was divided by.
    pub(crate) fn pivot_inverses(&self) -> impl Iterator<Item = &K::Element> {
        self.pivots.iter().map(|pivot| &pivot.inverse)
    }

    /// The column of each pivot.
    pub(super) fn pivot_columns(&self) -> impl Iterator<Item = usize> {
        self.pivots.iter().map(|pivot| pivot.column)
    }

    /// The number of vᵢ.
    pub(crate) fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The first of `length` columns whose unit vector is sure to be independent of the vᵢ.
    pub(crate) fn free_column(&self, length: usize) -> Option<usize> {
        let mut is_free = vec![true; length];
        for pivot in &self.pivots {
            is_free[pivot.column] = false;
        }
        is_free.iter().position(|&is_free| is_free)
    }

    /// The coefficients with `vector + Σ cᵢ·vᵢ = 0`. If there are none, `vector` joins the vᵢ.
    pub(crate) fn relation_or_insert(
        &mut self,
        mut vector: Vec<K::Element>,
    ) -> Result<Option<Vec<K::Element>>> {
        let k = self.k;
        let factors = self.reduce(&mut vector)?;
        let Some(column) = vector.iter().rposition(|entry| !k.is_zero(entry)) else {
            return self.back_substitute(factors).map(Some);
        };
        let inverse = k.inv(&vector[column])?;
        let mut row = vec![k.zero(); vector.len()];
        k.combine(&mut row[..=column], &[(inverse.clone(), &vector)])?;
        self.pivots.push(Pivot {
            column,
            row,
            factors,
            inverse,
        });
        Ok(None)
    }

    /// Clears the pivots' columns in `vector`, and returns the multiple of each row that was added.
    fn reduce(&self, vector: &mut [K::Element]) -> Result<Vec<K::Element>> {
        let k = self.k;
        work::spend((vector.len() + self.pivots.len()) * k.cost(&k.one()))?;
        let mut factors = Vec::with_capacity(self.pivots.len());
        let mut terms: Vec<(K::Element, &[K::Element])> = Vec::with_capacity(PASS);
        for pass in self.pivots.chunks(PASS) {
            let mut length = 0;
            for pivot in pass {
                // The earlier rows of this pass have yet to be added, but this entry needs them.
                let mut pending = k.empty_sum();
                for (factor, row) in &terms {
                    k.add_product(&mut pending, factor, &row[pivot.column])?;
                }
                let entry = k.add(&vector[pivot.column], &k.take(&mut pending))?;
                let factor = k.neg(&entry);
                if !k.is_zero(&factor) {
                    terms.push((factor.clone(), &pivot.row));
                    length = length.max(pivot.column + 1);
                }
                factors.push(factor);
            }
            k.combine(&mut vector[..length], &terms)?;
            terms.clear();
        }
        Ok(factors)
    }

    /// Rewrites a combination of the pivots' rows as a combination of the vᵢ.
    fn back_substitute(&self, mut factors: Vec<K::Element>) -> Result<Vec<K::Element>> {
        let k = self.k;
        for (i, pivot) in self.pivots.iter().enumerate().rev() {
            if !k.is_zero(&factors[i]) {
                let c = k.mul(&factors[i], &pivot.inverse)?;
                k.combine(&mut factors[..i], &[(c.clone(), &pivot.factors)])?;
                factors[i] = c;
            }
        }
        Ok(factors)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::number::{self, Rationals, WordPrime};

    /// Each relation must sum to zero, and the random vectors must come to span the space.
    fn check_relations<K: VectorArithmetic>(k: &K, length: usize) {
        let mut random = fastrand::Rng::with_seed(20);
        let mut dependence = Dependence::new(k);
        let mut independent: Vec<Vec<K::Element>> = Vec::new();
        for _ in 0..length + 20 {
            let vector: Vec<K::Element> = (0..length)
                .map(|_| k.rational(&number::rational(random.i32(-1..2))).unwrap())
                .collect();
            let Some(relation) = dependence.relation_or_insert(vector.clone()).unwrap() else {
                independent.push(vector);
                continue;
            };
            for (j, mut total) in vector.into_iter().enumerate() {
                for (c, v) in relation.iter().zip(&independent) {
                    total = k.add(&total, &k.mul(c, &v[j]).unwrap()).unwrap();
                }
                assert!(k.is_zero(&total));
            }
        }
        assert_eq!(independent.len(), length);
    }

    #[test]
    fn relations_hold() {
        check_relations(&WordPrime::new(2), 40);
        check_relations(&WordPrime::new(i32::MAX), 40);
        check_relations(&Rationals, PASS + 2);
    }
}
