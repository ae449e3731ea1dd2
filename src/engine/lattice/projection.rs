//! A lattice seen through as few coordinates as determine its vectors. There it has finite index,
//! and generators of its ideal are known without a completion.

use crate::engine::linear::lattice::{self, Vector};
use crate::engine::{Error, Integer, Rational, Result, number, work};

pub(super) struct Projection {
    /// Row i is positive in `columns[i]`, and zero in the columns before that one.
    pub(super) basis: Vec<Vector>,
    pub(super) columns: Vec<usize>,
    /// A basis of the lattice vectors that are zero in all the candidate columns.
    pub(super) hidden: Vec<Vector>,
}

impl Projection {
    /// Chooses the columns among `candidates`, with a preference for the earlier ones.
    pub(super) fn new(lattice: &[Vector], candidates: &[usize]) -> Result<Self> {
        let (mut basis, columns) = lattice::triangular(lattice, candidates)?;
        let hidden = basis.split_off(columns.len());
        Ok(Self {
            basis,
            columns,
            hidden,
        })
    }

    /// The combination of the basis that has these entries in the columns. There must be one.
    pub(super) fn lift(&self, entries: &[Integer]) -> Result<Vector> {
        let mut vector = vec![Integer::ZERO; self.basis.first().map_or(0, Vec::len)];
        for ((row, &column), entry) in self.basis.iter().zip(&self.columns).zip(entries) {
            let factor = (entry - &vector[column]) / &row[column];
            add_multiple(&mut vector, row, &factor)?;
        }
        debug_assert_eq!(select(&vector, &self.columns), entries);
        Ok(vector)
    }

    /// The shortest lattice vector in the direction of a vector of its span, by its coefficients
    /// in the basis.
    pub(super) fn primitive_coefficients(&self, direction: &[Integer]) -> Result<Vector> {
        let mut coefficients: Vec<Rational> = Vec::new();
        for (row, &column) in self.basis.iter().zip(&self.columns) {
            work::spend(self.basis.len())?;
            let mut rest = number::rational(direction[column].clone());
            for (c, earlier) in coefficients.iter().zip(&self.basis) {
                if !earlier[column].is_zero() {
                    rest -= c * &earlier[column];
                }
            }
            coefficients.push(rest / &row[column]);
        }
        Ok(number::primitive_part(&coefficients)?.0)
    }

    pub(super) fn combination(&self, coefficients: &[Integer]) -> Result<Vector> {
        let mut vector = vec![Integer::ZERO; self.basis.first().map_or(0, Vec::len)];
        for (row, factor) in self.basis.iter().zip(coefficients) {
            add_multiple(&mut vector, row, factor)?;
        }
        Ok(vector)
    }

    /// Whether the triangular basis is so short that LLL would cost more than it saves.
    pub(super) fn has_short_basis(&self) -> bool {
        let short = Integer::from(self.basis.len().pow(2));
        let mut diagonal = self.basis.iter().zip(&self.columns);
        diagonal.all(|(row, &column)| row[column] <= short)
    }

    /// Vectors whose binomials generate the ideal of the lattice on the columns. They are short
    /// under the positive weights, of which each column has one.
    ///
    /// The triangular basis is such a set. So is any basis together with a positive vector, since
    /// that makes every variable a unit.
    pub(super) fn generators(&self, weights: &[u32]) -> Result<Vec<Vector>> {
        if self.has_short_basis() {
            return Ok(self.basis.clone());
        }
        let scaled = Scaled::new(self, weights)?;
        let positive = scaled.positive_in_class(&vec![Integer::ZERO; weights.len()])?;
        let vectors = scaled.basis.iter().chain([&positive]);
        vectors.map(|v| self.lift(&scaled.undo(v))).collect()
    }

    /// A point that differs from `point` by a lattice vector, and is small and nonnegative in the
    /// columns.
    pub(super) fn small_point(&self, point: &[Integer], weights: &[u32]) -> Result<Vector> {
        let mut moved = point.to_vec();
        for (row, &column) in self.basis.iter().zip(&self.columns) {
            let times = number::floor_div(&moved[column], &row[column]);
            add_multiple(&mut moved, row, &-times)?;
        }
        if self.has_short_basis() {
            return Ok(moved);
        }
        let scaled = Scaled::new(self, weights)?;
        let before = select(&moved, &self.columns);
        let mut step = scaled.undo(&scaled.positive_in_class(&scale(&before, weights))?);
        add_multiple(&mut step, &before, &Integer::NEG_ONE)?;
        add_multiple(&mut moved, &self.lift(&step)?, &Integer::ONE)?;
        Ok(moved)
    }
}

/// The lattice on the columns, with each column multiplied by its weight.
struct Scaled<'a> {
    weights: &'a [u32],
    /// Reduced by LLL.
    basis: Vec<Vector>,
}

impl<'a> Scaled<'a> {
    fn new(projection: &Projection, weights: &'a [u32]) -> Result<Self> {
        let scaled = |row: &Vector| scale(&select(row, &projection.columns), weights);
        let basis = lattice::reduced(&Vec::from_iter(projection.basis.iter().map(scaled)))?;
        Ok(Self { weights, basis })
    }

    fn undo(&self, vector: &[Integer]) -> Vector {
        let entries = vector.iter().zip(self.weights);
        entries.map(|(entry, weight)| entry / weight).collect()
    }

    /// A positive vector that differs from `offset` by a lattice vector. It is the one next to
    /// (t, …, t), for a t that doubles until that is far enough from the coordinate planes.
    fn positive_in_class(&self, offset: &[Integer]) -> Result<Vector> {
        let longest = self.basis.iter().flatten().map(number::abs).max();
        let mut t = longest.unwrap_or_default() / 2 + Integer::ONE;
        loop {
            let shifted: Vector = offset.iter().map(|entry| entry - &t).collect();
            let remainder = lattice::remainder(&self.basis, &shifted)?;
            let candidate: Vector = remainder.iter().map(|entry| entry + &t).collect();
            if candidate.iter().all(|entry| *entry > Integer::ZERO) {
                return Ok(candidate);
            }
            t *= 2;
        }
    }
}

fn scale(vector: &[Integer], weights: &[u32]) -> Vector {
    let entries = vector.iter().zip(weights);
    entries.map(|(entry, weight)| entry * weight).collect()
}

/// The entries of a vector at some coordinates.
pub(super) fn select<T: Clone>(vector: &[T], coordinates: &[usize]) -> Vec<T> {
    coordinates.iter().map(|&j| vector[j].clone()).collect()
}

pub(super) fn add_multiple(target: &mut [Integer], row: &[Integer], by: &Integer) -> Result<()> {
    if !by.is_zero() {
        work::spend(row.len() * (1 + number::word_count(by)))?;
        for (entry, other) in target.iter_mut().zip(row) {
            *entry += by * other;
        }
    }
    Ok(())
}

/// A lattice vector in words. Each entry must fit an exponent, whatever its sign.
pub(super) fn as_exponents(vector: &[Integer]) -> Result<Vec<i32>> {
    let narrow = |entry: &Integer| match i32::try_from(entry) {
        Ok(word) if word != i32::MIN => Ok(word),
        _ => Err(Error::ExponentOverflow),
    };
    vector.iter().map(narrow).collect()
}

pub(super) fn widened(vector: &[i32]) -> Vector {
    vector.iter().map(|&entry| entry.into()).collect()
}

/// A solution of `matrix·u = target` in `width` integers of any sign, if there is one.
pub(crate) fn integer_solution(
    matrix: &[Vector],
    target: &[Integer],
    width: usize,
) -> Result<Option<Vector>> {
    // The solutions are the vectors (u, 1) that the matrix with the column −target sends to zero.
    let extend = |(row, entry): (&Vector, &Integer)| [&row[..], &[-entry]].concat();
    let extended: Vec<Vector> = matrix.iter().zip(target).map(extend).collect();
    let projection = Projection::new(&lattice::kernel(&extended, width + 1)?, &[width])?;
    let solution = projection.basis.first().filter(|u| u[width].is_one());
    Ok(solution.map(|u| u[..width].to_vec()))
}
