//! Dividing the rows of a matrix by its pivots, and keeping the quotients.

use super::matrix::Matrix;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::{Result, work};

/// The work counted for a column that a row reaches, apart from the entries of its pivot.
const COLUMN_WORK: usize = 8;

/// Columns, each with the factor by which its pivot is added to a row to make that zero.
pub(super) type Quotients<E> = Vec<(u32, E)>;

/// Takes the number of a row, and its quotients.
pub(super) type Receiver<'a, E> = &'a mut dyn FnMut(usize, &mut Quotients<E>) -> Result<()>;

/// The columns that may be nonzero, which are taken from left to right.
struct Live {
    bits: Vec<u64>,
    /// No earlier word has a bit.
    word: usize,
}

impl Live {
    fn new(width: usize) -> Self {
        Self {
            bits: vec![0; width.div_ceil(64)],
            word: 0,
        }
    }

    #[inline]
    fn mark(&mut self, columns: &[u32]) {
        for &column in columns {
            self.bits[column as usize / 64] |= 1 << (column % 64);
        }
    }

    /// The leftmost column. After `None`, the search starts from the left again.
    #[inline]
    fn pop(&mut self) -> Option<usize> {
        while let Some(bits) = self.bits.get_mut(self.word) {
            if *bits != 0 {
                let column = self.word * 64 + bits.trailing_zeros() as usize;
                *bits &= *bits - 1;
                return Some(column);
            }
            self.word += 1;
        }
        self.word = 0;
        None
    }
}

/// `coefficients` are those of the terms that the matrix's entries are multiples of. The rows are
/// so sparse that the vector kernels gain nothing here.
pub(super) fn divide_rows<K: CoefficientField>(
    k: &K,
    matrix: &Matrix,
    coefficients: &[K::Element],
    receive: Receiver<'_, K::Element>,
) -> Result<()> {
    let mut sums = vec![k.empty_sum(); matrix.width()];
    let mut live = Live::new(matrix.width());
    let mut quotients = Vec::new();
    for row in 0..matrix.rows {
        work::spend(live.bits.len())?;
        let mut entries = matrix.row(row);
        let mut factor = k.one();
        'row: loop {
            work::spend(COLUMN_WORK + entries.len() * (1 + k.cost(&factor)))?;
            let columns = &matrix.columns[entries.clone()];
            live.mark(columns);
            for (&column, &place) in columns.iter().zip(&matrix.places[entries]) {
                let coefficient = &coefficients[place as usize];
                k.add_product(&mut sums[column as usize], &factor, coefficient)?;
            }
            while let Some(column) = live.pop() {
                let value = k.take(&mut sums[column]);
                if !k.is_zero(&value) {
                    factor = k.neg(&value);
                    entries = matrix.tail(column);
                    quotients.push((column as u32, factor.clone()));
                    continue 'row;
                }
            }
            break;
        }
        receive(row, &mut quotients)?;
        quotients.clear();
    }
    Ok(())
}
