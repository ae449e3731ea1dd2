//! Multiplication by one element of a quotient ring, as a matrix that acts on linear functionals.
//!
//! A functional is the vector of its values at the standard monomials. Row b of the matrix is the
//! normal form of the element times b. For the last variable in degrevlex, most of those products
//! are standard monomials again, so few rows are dense.

use crate::engine::linear::kernel::LANES;
use crate::engine::linear::{Dependence, VectorArithmetic};
use crate::engine::number::RingArithmetic;
use crate::engine::univariate::Univariate;
use crate::engine::{Result, work};

/// A row with more than one entry in this many is kept dense, where vector instructions serve it.
const ENTRIES_PER_SPARSE_TERM: usize = 16;

/// The terms of a row, each with its column.
pub(crate) type Row<K> = Vec<(usize, <K as RingArithmetic>::Element)>;

/// Neighbouring rows that each have a single 1, in neighbouring columns.
struct Shift {
    row: usize,
    column: usize,
    length: usize,
}

pub(crate) struct Multiplication<K: VectorArithmetic> {
    k: K,
    dimension: usize,
    shifts: Vec<Shift>,
    sparse: Vec<(usize, Row<K>)>,
    /// The places of the dense rows.
    dense: Vec<usize>,
    /// The entries of the dense rows, in strips of [`LANES`] rows, each column after column.
    strips: Vec<[K::Element; LANES]>,
}

impl<K: VectorArithmetic> Multiplication<K> {
    pub(crate) fn new(k: &K, rows: Vec<Row<K>>) -> Result<Self> {
        let dimension = rows.len();
        let is_dense = |row: &Row<K>| row.len() > 1 + dimension / ENTRIES_PER_SPARSE_TERM;
        let dense_count = rows.iter().filter(|row| is_dense(row)).count();
        let height = dense_count.next_multiple_of(LANES);
        work::reserve(height.saturating_mul(dimension * size_of::<K::Element>()))?;
        let mut matrix = Self {
            k: k.clone(),
            dimension,
            shifts: Vec::new(),
            sparse: Vec::new(),
            dense: Vec::new(),
            strips: vec![std::array::from_fn(|_| k.zero()); height / LANES * dimension],
        };
        for (place, row) in rows.into_iter().enumerate() {
            work::spend(1 + row.len())?;
            if is_dense(&row) {
                let count = matrix.dense.len();
                let strip = &mut matrix.strips[count / LANES * dimension..];
                for (column, c) in row {
                    strip[column][count % LANES] = c;
                }
                matrix.dense.push(place);
            } else if let [(column, c)] = &row[..]
                && *c == k.one()
            {
                matrix.add_shift(place, *column);
            } else if !row.is_empty() {
                matrix.sparse.push((place, row));
            }
        }
        Ok(matrix)
    }

    fn add_shift(&mut self, row: usize, column: usize) {
        match self.shifts.last_mut() {
            Some(last) if last.row + last.length == row && last.column + last.length == column => {
                last.length += 1;
            }
            _ => self.shifts.push(Shift {
                row,
                column,
                length: 1,
            }),
        }
    }

    /// The functional f ↦ functional(element·f).
    pub(crate) fn apply(&self, functional: &[K::Element]) -> Result<Vec<K::Element>> {
        let k = &self.k;
        let mut result = vec![k.zero(); self.dimension];
        work::spend(self.dimension)?;
        for shift in &self.shifts {
            let source = &functional[shift.column..][..shift.length];
            result[shift.row..][..shift.length].clone_from_slice(source);
        }
        for (place, row) in &self.sparse {
            result[*place] = value(k, row, functional)?;
        }
        for (places, strip) in self
            .dense
            .chunks(LANES)
            .zip(self.strips.chunks(self.dimension))
        {
            for (&place, value) in places.iter().zip(k.strip_product(strip, functional)?) {
                result[place] = value;
            }
        }
        Ok(result)
    }

    /// The characteristic polynomial. Its roots are the values of the element at the solutions,
    /// with their multiplicities (Stickelberger).
    ///
    /// The matrix is applied to a vector until that depends on all before it, and then to a new
    /// one. In the basis of those vectors it is block triangular, with companion blocks.
    pub(crate) fn characteristic_polynomial(&self) -> Result<Univariate<K>> {
        let k = &self.k;
        work::reserve(self.dimension.pow(2) * 2 * size_of::<K::Element>())?;
        let mut dependence = Dependence::new(k);
        let mut product = Univariate::constant(k, k.one());
        while let Some(column) = dependence.free_column(self.dimension) {
            let start = dependence.rank();
            let mut vector = vec![k.zero(); self.dimension];
            vector[column] = k.one();
            let mut block = loop {
                if let Some(mut relation) = dependence.relation_or_insert(vector.clone())? {
                    break relation.split_off(start);
                }
                vector = self.apply(&vector)?;
            };
            block.push(k.one());
            product = product.mul(&Univariate::new(k, block))?;
        }
        Ok(product)
    }
}

/// The value of a functional at the element that has these terms.
pub(crate) fn value<K: VectorArithmetic>(
    k: &K,
    terms: &Row<K>,
    functional: &[K::Element],
) -> Result<K::Element> {
    let mut sum = k.empty_sum();
    let mut cost = 0;
    for (column, c) in terms {
        cost += k.cost(c);
        k.add_product(&mut sum, c, &functional[*column])?;
    }
    work::spend(cost)?;
    Ok(k.take(&mut sum))
}
