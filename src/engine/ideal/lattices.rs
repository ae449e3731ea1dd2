//! Lattices of integer vectors, their Markov and Graver bases, and integer programs.

use std::cmp::Reverse;

use super::options::Options;
use crate::engine::linear::lattice::{Vector, kernel, triangular};
use crate::engine::number::{self, Number};
use crate::engine::{Error, Integer, Result, lattice, limits};

/// A subgroup of ℤⁿ. Every result here is exact.
///
/// ```
/// use gbshell::{Lattice, Options};
/// let options = Options::default();
/// let exchanges = Lattice::kernel(4, [[1, 5, 10, 25]], &options)?;
/// assert_eq!(exchanges.markov_basis(&options)?.len(), 3);
/// assert_eq!(exchanges.graver_basis(&options)?.len(), 19);
/// # Ok::<(), gbshell::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Lattice {
    basis: Vec<Vector>,
    width: usize,
}

/// The outcome of an integer program.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Optimum {
    /// The solution of least cost. Of several, it is the least in degrevlex.
    Point(Vec<Number>),
    /// There is no solution in nonnegative integers.
    Infeasible,
    /// There are solutions, and adding this vector to one gives another that costs less.
    Unbounded(Vec<Number>),
}

impl Lattice {
    /// The integer vectors that a matrix of whole numbers, given by its rows of `width` entries,
    /// sends to zero.
    pub fn kernel<Row: IntoIterator<Item: Into<Number>>>(
        width: usize,
        matrix: impl IntoIterator<Item = Row>,
        options: &Options,
    ) -> Result<Self> {
        let matrix = whole_rows(matrix, width)?;
        let basis = options.apply(|| kernel(&matrix, width))?;
        Ok(Self { basis, width })
    }

    /// The integer combinations of vectors of `width` whole numbers. They need not be independent.
    pub fn spanned_by<Row: IntoIterator<Item: Into<Number>>>(
        width: usize,
        vectors: impl IntoIterator<Item = Row>,
        options: &Options,
    ) -> Result<Self> {
        let vectors = whole_rows(vectors, width)?;
        let all = Vec::from_iter(0..width);
        let (mut basis, columns) = options.apply(|| triangular(&vectors, &all))?;
        basis.truncate(columns.len());
        Ok(Self { basis, width })
    }

    /// As few vectors u as there can be whose binomials x^u⁺ − x^u⁻ generate the lattice's ideal.
    /// Each starts with a positive entry, and the shorter ones come first.
    pub fn markov_basis(&self, options: &Options) -> Result<Vec<Vec<Number>>> {
        let basis = options.apply(|| lattice::markov_basis(&self.basis, self.width));
        Ok(listed(basis.map_err(in_terms_of_vectors)?))
    }

    /// The nonzero vectors that are no sum of two others from their own orthant, up to sign. They
    /// are listed as a Markov basis is.
    pub fn graver_basis(&self, options: &Options) -> Result<Vec<Vec<Number>>> {
        let basis = options.apply(|| lattice::graver_basis(&self.basis, self.width));
        Ok(listed(basis.map_err(in_terms_of_vectors)?))
    }

    /// The nonnegative vector of least cost that differs from `start` by a vector of the lattice.
    /// The costs may be fractions, and `start` may have negative entries.
    pub fn minimize(
        &self,
        cost: impl IntoIterator<Item: Into<Number>>,
        start: impl IntoIterator<Item: Into<Number>>,
        options: &Options,
    ) -> Result<Optimum> {
        let cost = Vec::from_iter(cost.into_iter().map(|c| c.into().0));
        check_length(cost.len(), self.width)?;
        let start = whole_row(start, self.width)?;
        let optimum = options.apply(|| {
            let (cost, _scale) = number::primitive_part(&cost)?;
            lattice::minimize(&cost, &self.basis, &start)
        });
        Ok(match optimum.map_err(in_terms_of_vectors)? {
            lattice::Optimum::Point(point) => Optimum::Point(numbers(point)),
            lattice::Optimum::Infeasible => Optimum::Infeasible,
            lattice::Optimum::Unbounded(ray) => Optimum::Unbounded(numbers(ray)),
        })
    }

    /// Whether two lattices have the same vectors.
    pub(crate) fn equals(&self, other: &Self) -> Result<bool> {
        if self.width != other.width {
            return Ok(false);
        }
        // The columns and the entries of the triangular basis depend on the lattice alone.
        let all = Vec::from_iter(0..self.width);
        Ok(triangular(&self.basis, &all)? == triangular(&other.basis, &all)?)
    }
}

impl Optimum {
    /// Minimises the cost over the nonnegative integer solutions of `matrix·u = target`.
    ///
    /// ```
    /// use gbshell::{Optimum, Options};
    /// let change = Optimum::of([1, 1, 1], [[1, 7, 10]], [15], &Options::default())?;
    /// assert_eq!(change, Optimum::Point(vec![1.into(), 2.into(), 0.into()]));
    /// # Ok::<(), gbshell::Error>(())
    /// ```
    pub fn of<Row: IntoIterator<Item: Into<Number>>>(
        cost: impl IntoIterator<Item: Into<Number>>,
        matrix: impl IntoIterator<Item = Row>,
        target: impl IntoIterator<Item: Into<Number>>,
        options: &Options,
    ) -> Result<Self> {
        let cost: Vec<Number> = cost.into_iter().map(Into::into).collect();
        let width = cost.len();
        let matrix = whole_rows(matrix, width)?;
        let target = whole_row(target, matrix.len())?;
        options.apply(|| {
            let Some(start) = lattice::integer_solution(&matrix, &target, width)? else {
                return Ok(Self::Infeasible);
            };
            let basis = kernel(&matrix, width)?;
            Lattice { basis, width }.minimize(cost, numbers(start), options)
        })
    }
}

fn whole_rows<Row: IntoIterator<Item: Into<Number>>>(
    rows: impl IntoIterator<Item = Row>,
    width: usize,
) -> Result<Vec<Vector>> {
    if width > limits::VARIABLES {
        let message = format!("a problem has a limit of {} unknowns", limits::VARIABLES);
        return Err(Error::Limit(message));
    }
    rows.into_iter().map(|row| whole_row(row, width)).collect()
}

fn whole_row(row: impl IntoIterator<Item: Into<Number>>, width: usize) -> Result<Vector> {
    let row = row.into_iter().map(|entry| entry.into().into_whole());
    let row: Vector = row.collect::<Result<_>>()?;
    check_length(row.len(), width)?;
    Ok(row)
}

fn check_length(length: usize, wanted: usize) -> Result<()> {
    if length == wanted {
        return Ok(());
    }
    Err(Error::undefined(format!(
        "a vector has {length} entries, where {wanted} are needed"
    )))
}

fn numbers(vector: Vector) -> Vec<Number> {
    vector.into_iter().map(Number::whole).collect()
}

/// The vectors with their first nonzero entries positive, by rising 1-norm.
fn listed(mut vectors: Vec<Vector>) -> Vec<Vec<Number>> {
    for vector in &mut vectors {
        let first = vector.iter().find(|entry| !entry.is_zero());
        if first.is_some_and(number::is_negative) {
            for entry in vector {
                *entry = -&*entry;
            }
        }
    }
    let length = |vector: &Vector| vector.iter().map(number::abs).sum::<Integer>();
    let mut keyed = Vec::from_iter(vectors.into_iter().map(|v| (length(&v), Reverse(v))));
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, v)| numbers(v.0)).collect()
}

/// There is no ring here, so an error is not to speak of exponents.
fn in_terms_of_vectors(error: Error) -> Error {
    match error {
        Error::ExponentOverflow => Error::Limit(format!(
            "this needs a lattice vector with an entry past the limit of {}",
            limits::EXPONENT
        )),
        other => other,
    }
}
