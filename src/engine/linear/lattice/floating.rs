//! LLL reduction in floating point, for lattices of many vectors with small entries.
//!
//! The vectors themselves are exact, so rounding can only make the reduction worse. A vector is
//! discarded only after a check that allows for every rounding error.

use crate::engine::{Error, Result, work};

/// Integers below this, and the differences of two of them, are exact as floats.
const EXACT: f64 = (1u64 << 51) as f64;

/// Lovász's δ.
const DELTA: f64 = 0.9;

/// The largest |μ| in a reduced basis. It passes 1/2 so that rounding cannot cause a cycle.
const ETA: f64 = 0.51;

/// The most passes in one reduction. Each starts from fresh Gram–Schmidt coefficients.
const MOST_PASSES: usize = 30;

/// The share of a squared Gram–Schmidt length that [`FloatLattice::is_nearly_orthogonal`] vouches
/// for.
const CERTAIN_SHARE: f64 = 0.85;

/// Operations on floats for one unit of work.
const FLOPS_PER_UNIT: usize = 2;

/// A lattice, by independent vectors whose entries are integers.
pub(crate) struct FloatLattice {
    pub(crate) rows: Vec<Vec<f64>>,
}

/// Approximately, `rows[k] = Σ mu[k][j]·bⱼ* + bₖ*` over j < k, and `squares[k] = |bₖ*|²`.
struct GramSchmidt {
    mu: Vec<Vec<f64>>,
    squares: Vec<f64>,
}

impl FloatLattice {
    /// An error unless each entry would stay exact at `factor` times its size.
    pub(crate) fn check_room(row: &[f64], factor: f64) -> Result<()> {
        let limit = EXACT / factor;
        if row.iter().fold(true, |fits, x| fits & (x.abs() < limit)) {
            return Ok(());
        }
        Err(Error::Limit(
            "this polynomial has too many factors modulo primes for them to be combined".into(),
        ))
    }

    /// Reduces the basis, and passes to a sublattice that still has every vector whose squared
    /// length is at most `bound`.
    pub(crate) fn keep_vectors_within(&mut self, bound: f64) -> Result<()> {
        let mut basis = self.orthogonalised()?;
        for _ in 0..MOST_PASSES {
            if !self.reduce(&mut basis)? {
                break;
            }
            basis = self.orthogonalised()?;
        }
        // A vector that needs the last row is at least as long as that row's b*.
        let is_long = |square: &&f64| CERTAIN_SHARE * **square > bound;
        let long = basis.squares.iter().rev().take_while(is_long).count();
        if long > 0 && self.is_nearly_orthogonal(&basis)? {
            self.rows.truncate(self.rows.len() - long);
        }
        Ok(())
    }

    fn orthogonalised(&self) -> Result<GramSchmidt> {
        let mut starred: Vec<Vec<f64>> = Vec::new();
        let mut mu = Vec::new();
        let mut squares: Vec<f64> = Vec::new();
        for row in &self.rows {
            work::spend(2 * starred.len() * row.len() / FLOPS_PER_UNIT)?;
            let mut rest = row.clone();
            let mut coefficients = Vec::with_capacity(starred.len());
            for (earlier, square) in starred.iter().zip(&squares) {
                let coefficient = dot(&rest, earlier) / square;
                subtract_multiple(&mut rest, coefficient, earlier);
                coefficients.push(coefficient);
            }
            squares.push(dot(&rest, &rest));
            starred.push(rest);
            mu.push(coefficients);
        }
        Ok(GramSchmidt { mu, squares })
    }

    /// One pass of LLL. Returns whether it exchanged any rows.
    fn reduce(&mut self, basis: &mut GramSchmidt) -> Result<bool> {
        let mut has_exchanged = false;
        let mut k = 1;
        while k < self.rows.len() {
            work::spend(self.rows.len())?;
            self.size_reduce(basis, k)?;
            let mu = basis.mu[k][k - 1];
            if basis.squares[k] < (DELTA - mu * mu) * basis.squares[k - 1] {
                self.rows.swap(k - 1, k);
                basis.exchange(k);
                has_exchanged = true;
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        Ok(has_exchanged)
    }

    fn size_reduce(&mut self, basis: &mut GramSchmidt, k: usize) -> Result<()> {
        let (earlier_rows, later_rows) = self.rows.split_at_mut(k);
        let (earlier_mu, later_mu) = basis.mu.split_at_mut(k);
        let row = &mut later_rows[0];
        let mu = &mut later_mu[0];
        for j in (0..k).rev() {
            if mu[j].abs() > ETA {
                work::spend((2 * row.len() + j) / FLOPS_PER_UNIT)?;
                let multiple = mu[j].round();
                subtract_multiple(row, multiple, &earlier_rows[j]);
                Self::check_room(row, 1.0)?;
                subtract_multiple(mu, multiple, &earlier_mu[j]);
                mu[j] -= multiple;
            }
        }
        Ok(())
    }

    /// Whether it is certain that each true |b*|² is at least [`CERTAIN_SHARE`] of its estimate.
    ///
    /// Let X be any triangular matrix with ones on its diagonal, and U be X times the basis, with
    /// each row divided by the estimate of |b*|. The ratio of a true |b*| to its estimate is the
    /// distance of a row of U from the span of the earlier ones. That is at least the least
    /// singular value of U, which is near 1 if U·Uᵀ is near the identity.
    fn is_nearly_orthogonal(&self, basis: &GramSchmidt) -> Result<bool> {
        let n = self.rows.len();
        let lengths: Vec<f64> = self.rows.iter().map(|row| dot(row, row).sqrt()).collect();
        let mut x_rows: Vec<Vec<f64>> = Vec::new();
        let mut u_rows: Vec<Vec<f64>> = Vec::new();
        let mut rounding = 0.0;
        let mut deviation = 0.0;
        for k in 0..n {
            work::spend(3 * k * self.rows[k].len() / FLOPS_PER_UNIT)?;
            let mut x = vec![0.0; k + 1];
            x[k] = 1.0;
            for (earlier, &mu) in x_rows.iter().zip(&basis.mu[k]) {
                subtract_multiple(&mut x, mu, earlier);
            }
            let estimate = basis.squares[k].sqrt();
            let mut u = vec![0.0; self.rows[k].len()];
            for ((row, length), factor) in self.rows.iter().zip(&lengths).zip(&x) {
                subtract_multiple(&mut u, -factor / estimate, row);
                rounding += (n + 2) as f64 * f64::EPSILON * factor.abs() / estimate * length;
            }
            for earlier in &u_rows {
                deviation += 2.0 * dot(&u, earlier).powi(2);
            }
            deviation += (dot(&u, &u) - 1.0).powi(2);
            x_rows.push(x);
            u_rows.push(u);
        }
        // Then the least singular value is at least √0.9 − 0.02, whose square passes the share.
        Ok(deviation.sqrt() < 0.1 && rounding < 0.02)
    }
}

impl GramSchmidt {
    /// Follows an exchange of the rows k − 1 and k.
    fn exchange(&mut self, k: usize) {
        let Self { mu, squares } = self;
        let old = mu[k][k - 1];
        let square = squares[k] + old * old * squares[k - 1];
        let new = old * squares[k - 1] / square;
        squares[k] *= squares[k - 1] / square;
        squares[k - 1] = square;
        mu[k].pop();
        mu.swap(k - 1, k);
        mu[k].push(new);
        for later in &mut mu[k + 1..] {
            let along = later[k];
            later[k] = later[k - 1] - old * along;
            later[k - 1] = along + new * later[k];
        }
    }
}

/// It keeps several sums, so that it can be vectorised.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    const LANES: usize = 8;
    let (a_chunks, a_rest) = a.as_chunks::<LANES>();
    let (b_chunks, b_rest) = b.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (x, y) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            sums[lane] += x[lane] * y[lane];
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(x, y)| x * y);
    sums.into_iter().chain(rest).sum()
}

fn subtract_multiple(target: &mut [f64], factor: f64, row: &[f64]) {
    for (entry, x) in target.iter_mut().zip(row) {
        *entry -= factor * x;
    }
}
