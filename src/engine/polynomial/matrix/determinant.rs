//! Determinants, minors and inverses, and the choice of a method for them.

use super::arithmetic::Matrix;
use super::fractions::{self, Row, lie_in_finite_field};
use super::interpolation::{self, Bounds, Function, Interpolation};
use super::laplace;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::field::{CoefficientField, with_field};
use crate::engine::polynomial::monomial;
use crate::engine::work::{Share, Turns};
use crate::engine::{Error, Polynomial, Qualified, Result, Ring, limits, linear, work};

/// Up to this order, expansion by minors is too short for another method to be worth a thought.
const EXPANDED_ORDER: usize = 3;

/// Up to this order, all minors in some rows come from one expansion, which shares the smaller
/// ones. Past it, those can be far more than the wanted ones.
const SHARED_ORDER: usize = 6;

/// Before interpolating, the methods on polynomials get this part of its foreseen work. They win
/// by far or not at all.
const TRIAL_DIVISOR: u64 = 8;

/// The first budget lets the expansion finish at once for what fits on a page.
const TURNS: Turns = Turns {
    budget: 2_000_000,
    growth: 4,
};

/// How the determinant of a matrix of polynomials is found without evaluating them.
#[derive(Clone, Copy)]
enum Route {
    Expansion,
    Elimination,
}

/// The result of whichever method takes least work. Interpolation comes with the work of its
/// function at one point.
pub(super) fn cheapest(
    interpolation: Option<Interpolation>,
    (function, cost_at_point): (Function<'_>, usize),
    expansion: &dyn Fn() -> Result<Polynomial>,
    elimination: &dyn Fn() -> Result<Polynomial>,
) -> Result<Polynomial> {
    let race = || {
        let routes = [
            (Route::Expansion, Share::WHOLE),
            (Route::Elimination, Share::DividedBy(2)),
        ];
        let mut turns = TURNS;
        turns.race(&routes, |route| match route {
            Route::Expansion => expansion().map(Some),
            Route::Elimination => elimination().map(Some),
        })
    };
    let Some(interpolation) = interpolation else {
        return race();
    };
    match work::attempt(interpolation.cost(cost_at_point) / TRIAL_DIVISOR, race)? {
        Some(result) => Ok(result),
        None => interpolation.run(function),
    }
}

/// The elements of the field that these constants are.
pub(super) fn elements<K: CoefficientField>(k: &K, constants: &[Polynomial]) -> Vec<K::Element> {
    let element = |c: &Polynomial| c.elements(k).first().cloned().unwrap_or_else(|| k.zero());
    constants.iter().map(element).collect()
}

pub(super) fn over_field<K: CoefficientField>(k: &K, rows: &[Row]) -> linear::Matrix<K> {
    linear::Matrix::from_rows(k, rows.iter().map(|row| elements(k, row)).collect())
}

pub(super) fn constant<K: CoefficientField>(ring: &Ring, k: &K, c: K::Element) -> Polynomial {
    Polynomial::from_term(ring, k, &monomial::one(ring.arity()), c)
}

/// The determinant of a matrix without fractions or parameters.
fn of_whole_rows(ring: &Ring, rows: &[Row]) -> Result<Polynomial> {
    if lie_in_finite_field(ring, rows) {
        return with_field!(ring.field(), |k| {
            Ok(constant(
                ring,
                k,
                over_field(k, rows).determinant_by_gauss()?,
            ))
        });
    }
    let order = rows.len();
    cheapest(
        interpolation_of(ring, rows),
        (&at_point, order * (100 + order * (4 + order / 32))),
        &|| laplace::determinant(ring, rows),
        &|| linear::Matrix::from_rows(ring, rows.to_vec()).determinant(Polynomial::len),
    )
}

pub(super) fn at_point(k: &WordPrime, entries: &[i32]) -> Result<i32> {
    let rows = entries.chunks(entries.len().isqrt()).map(<[i32]>::to_vec);
    linear::Matrix::from_rows(k, rows.collect()).determinant_by_gauss()
}

pub(super) fn interpolation_of(ring: &Ring, rows: &[Row]) -> Option<Interpolation> {
    // A term of the determinant has one factor from each row, and one from each column.
    let mut by_row = vec![vec![0; rows.len()]; ring.arity()];
    let mut by_column = by_row.clone();
    for (i, row) in rows.iter().enumerate() {
        for (j, entry) in row.iter().enumerate().filter(|(_, f)| !f.is_constant()) {
            for (x, &degree) in entry.degrees().iter().enumerate() {
                by_row[x][i] = by_row[x][i].max(u64::from(degree));
                by_column[x][j] = by_column[x][j].max(u64::from(degree));
            }
        }
    }
    let bound = |x: usize| u64::min(by_row[x].iter().sum(), by_column[x].iter().sum());
    let bounds = Bounds {
        degrees: (0..ring.arity()).map(bound).collect(),
        homogeneous_degree: rows.iter().map(|row| common_degree(row, 0)).sum(),
        bits: rows.iter().map(|row| interpolation::log_length(row)).sum(),
    };
    Interpolation::new(ring, &Vec::from_iter(rows.iter().flatten()), bounds)
}

/// The degree that all terms in a row have, if each entry adds `step` times its place.
pub(super) fn common_degree(row: &[Polynomial], step: u64) -> Option<u64> {
    let mut common = None;
    for (place, f) in (0..).zip(row) {
        let Some(degree) = f.degree() else {
            continue;
        };
        let degree = degree + step * place;
        if !f.is_homogeneous() || *common.get_or_insert(degree) != degree {
            return None;
        }
    }
    common
}

impl Matrix {
    /// The determinant of a square matrix; 1 if it has no rows.
    pub fn determinant(&self) -> Result<Polynomial> {
        self.check_square("a determinant")?;
        if self.height() <= EXPANDED_ORDER {
            return laplace::determinant(self.ring(), self.rows());
        }
        let degrees = vec![1; self.height()];
        fractions::without_fractions(self.ring(), self.rows(), &degrees, &of_whole_rows)
    }

    /// The determinants of the square submatrices of an order, with their rows and then their
    /// columns in lexicographic order. The one minor of order 0 is 1.
    pub fn minors(&self, order: usize) -> Result<Vec<Polynomial>> {
        if order > self.height().min(self.width()) {
            return Ok(Vec::new());
        }
        let choices = |n: usize| (0..order).map(move |i| (n - i) as f64 / (order - i) as f64);
        let count: f64 = choices(self.height())
            .chain(choices(self.width()))
            .product();
        if count > limits::ELEMENTS as f64 {
            return Err(Error::Limit(format!(
                "the minors of order {order} are past the limit of {}",
                limits::ELEMENTS
            )));
        }
        let column_sets = subsets(self.width(), order);
        let mut minors = Vec::new();
        for rows in subsets(self.height(), order) {
            minors.extend(self.minors_in(&rows, &column_sets)?);
        }
        Ok(minors)
    }

    /// The minors in these rows, one for each set of columns.
    fn minors_in(&self, rows: &[usize], column_sets: &[Vec<usize>]) -> Result<Vec<Polynomial>> {
        work::spend(column_sets.len() * (1 + rows.len()))?;
        if rows.len() > SHARED_ORDER {
            let minor = |columns: &Vec<usize>| self.submatrix(rows, columns).determinant();
            return column_sets.iter().map(minor).collect();
        }
        let zero = Polynomial::zero(self.ring());
        let nonzero = laplace::maximal_minors(self.ring(), rows.iter().map(|&i| &self.rows()[i]))?;
        let minor = |columns| nonzero.get(columns).unwrap_or(&zero).clone();
        Ok(column_sets.iter().map(minor).collect())
    }

    /// The inverse. It fails unless the determinant is a nonzero constant, since only then are the
    /// entries polynomials.
    pub fn inverse(&self) -> Result<Qualified<Self>> {
        self.check_square("an inverse")?;
        let determinant = self.determinant()?;
        if determinant.is_zero() {
            return Err(Error::undefined(
                "this matrix has no inverse: its determinant is 0",
            ));
        }
        if !determinant.is_constant() {
            return Err(Error::undefined(
                "this matrix has no inverse with polynomial entries: its determinant is not \
                 constant",
            ));
        }
        Qualified::collect(|caveats| {
            caveats.assume_leading_term(&determinant)?;
            if self.rows().iter().flatten().all(Polynomial::is_constant) {
                return with_field!(self.ring().field(), |k| self.inverse_of_constants(k));
            }
            Self::from_fn(self.ring(), self.shape(), |i, j| {
                let entry = self
                    .without(j, i)
                    .determinant()?
                    .divided_by_term(&determinant)?;
                Ok(if (i + j) % 2 == 1 { entry.neg() } else { entry })
            })
        })
    }

    /// Gauss–Jordan elimination on an invertible matrix, with the identity beside it.
    fn inverse_of_constants<K: CoefficientField>(&self, k: &K) -> Result<Self> {
        let order = self.height();
        let mut rows = over_field(k, self.rows()).into_rows();
        for (i, row) in rows.iter_mut().enumerate() {
            row.resize(2 * order, k.zero());
            row[order + i] = k.one();
        }
        let mut both = linear::Matrix::from_rows(k, rows);
        for step in 0..order {
            let row = (step..order).find(|&row| !both.is_zero_at(row, step));
            both.swap_rows(row.expect("the determinant is not zero"), step);
            both.pivot(step, step)?;
        }
        Self::from_fn(self.ring(), self.shape(), |i, j| {
            Ok(constant(self.ring(), k, both[i][order + j].clone()))
        })
    }
}

/// The rising lists of `size` numbers below `bound`, in lexicographic order.
fn subsets(bound: usize, size: usize) -> Vec<Vec<usize>> {
    let mut subset: Vec<usize> = (0..size).collect();
    let mut all = vec![subset.clone()];
    while let Some(place) = (0..size).rfind(|&place| subset[place] + size - place < bound) {
        let next = subset[place] + 1;
        subset.splice(place.., next..next + size - place);
        all.push(subset.clone());
    }
    all
}
