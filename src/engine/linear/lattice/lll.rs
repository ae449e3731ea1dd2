//! The lattice reduction of Lenstra, Lenstra and Lovász, in its integral form.
//!
//! The Gram–Schmidt coefficients μ are fractions whose denominators are known, so only their
//! numerators λ are kept.

use crate::engine::linear::matrix::Matrix;
use crate::engine::number::{self, Integers};
use crate::engine::{Integer, Result, work};

/// A basis of short vectors for the lattice of these independent ones.
pub(crate) fn reduced(lattice: &[Vec<Integer>]) -> Result<Vec<Vec<Integer>>> {
    let rank = lattice.len();
    let mut reduction = Reduction::new(lattice.to_vec());
    // The vectors before the k-th form a reduced basis.
    let mut k = 0;
    while k < rank {
        reduction.orthogonalise(k)?;
        reduction.size_reduce(k)?;
        if k == 0 || reduction.meets_lovasz_condition(k) {
            k += 1;
        } else {
            reduction.basis.swap_rows(k - 1, k);
            k -= 1;
        }
    }
    Ok(reduction.basis.into_rows())
}

/// What is left of a vector when a nearby vector of the lattice is taken off, by Babai's method of
/// the nearest plane.
pub(crate) fn remainder(lattice: &[Vec<Integer>], vector: &[Integer]) -> Result<Vec<Integer>> {
    let rank = lattice.len();
    let mut reduction = Reduction::new([lattice, &[vector.to_vec()]].concat());
    for k in 0..=rank {
        reduction.orthogonalise(k)?;
    }
    reduction.size_reduce(rank)?;
    Ok(reduction.basis.into_rows().swap_remove(rank))
}

struct Reduction {
    basis: Matrix<Integers>,
    /// `d[i]` is the Gram determinant of the first i vectors.
    d: Vec<Integer>,
    /// `lambda[k][j] = d[j + 1]·μ[k][j]`. So the diagonal holds `d[k + 1]`, with zeros above it.
    lambda: Matrix<Integers>,
}

impl Reduction {
    fn new(vectors: Vec<Vec<Integer>>) -> Self {
        let rank = vectors.len();
        Self {
            basis: Matrix::from_rows(&Integers, vectors),
            d: vec![Integer::ONE; rank + 1],
            lambda: Matrix::zero(&Integers, rank, rank),
        }
    }

    /// Computes the k-th row of λ, and `d[k + 1]`, from the rows before it.
    fn orthogonalise(&mut self, k: usize) -> Result<()> {
        let Self { basis, d, lambda } = self;
        for j in 0..=k {
            work::spend(basis.width() * 20)?;
            let mut entry: Integer = basis[k].iter().zip(&basis[j]).map(|(x, y)| x * y).sum();
            for i in 0..j {
                entry = (&d[i + 1] * entry - &lambda[k][i] * &lambda[j][i]) / &d[i];
            }
            lambda[k][j] = entry;
        }
        d[k + 1] = lambda[k][k].clone();
        Ok(())
    }

    /// Subtracts earlier vectors from the k-th until each `|μ[k][j]|` is at most 1/2.
    fn size_reduce(&mut self, k: usize) -> Result<()> {
        for j in (0..k).rev() {
            let rounded = number::nearest_div(&self.lambda[k][j], &self.d[j + 1]);
            self.basis.subtract_multiple(k, j, &rounded)?;
            self.lambda.subtract_multiple(k, j, &rounded)?;
        }
        Ok(())
    }

    /// Lovász's condition with the classical δ = 3/4, cleared of denominators.
    fn meets_lovasz_condition(&self, k: usize) -> bool {
        let d = &self.d;
        4 * (&d[k + 1] * &d[k - 1] + self.lambda[k][k - 1].pow(2)) >= 3 * d[k].pow(2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Row operations hide the lattice ℤⁿ. The j-th vector of a reduced basis has a squared length
    /// of at most 2ⁿ⁻¹ times that of the longest of any n independent vectors, which here is 1.
    #[test]
    fn a_scrambled_unit_lattice_gets_a_short_basis() {
        let mut random = fastrand::Rng::with_seed(22);
        for n in 2..7 {
            let mut scrambled = Matrix::zero(&Integers, n, n);
            for i in 0..n {
                scrambled[i][i] = Integer::ONE;
            }
            for _ in 0..60 {
                let target = random.usize(..n);
                let source = (target + random.usize(1..n)) % n;
                let factor = random.i32(-9..10).into();
                scrambled
                    .subtract_multiple(target, source, &factor)
                    .unwrap();
            }
            let basis = reduced(scrambled.rows()).unwrap();
            for vector in &basis {
                let squared_length: Integer = vector.iter().map(|x| x * x).sum();
                assert!(squared_length <= Integer::ONE << (n - 1), "{basis:?}");
            }
            let volume = Matrix::from_rows(&Integers, basis)
                .determinant(|_| 0)
                .unwrap();
            assert!(number::abs(&volume).is_one());
        }
    }
}
