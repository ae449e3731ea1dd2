//! Resultants, as determinants of Sylvester matrices.

use super::dense::Univariate;
use crate::engine::Result;
use crate::engine::linear::Matrix;
use crate::engine::number::ExactDivision;

impl<K: ExactDivision> Univariate<K> {
    /// The resultant, which is zero exactly if the two have a common root in some field that holds
    /// `K`. It is zero if either is zero, and 1 for two other constants.
    pub(crate) fn resultant(&self, other: &Self) -> Result<K::Element> {
        if self.is_zero() || other.is_zero() {
            return Ok(self.ring().zero());
        }
        self.sylvester_matrix(other).determinant()
    }

    /// For f of degree m and g of degree n, the coefficients of tⁿ⁻¹f, …, tf, f and of
    /// tᵐ⁻¹g, …, tg, g, in rows and highest first.
    fn sylvester_matrix(&self, other: &Self) -> Matrix<K> {
        let m = self.degree();
        let n = other.degree();
        let mut matrix = Matrix::zero(self.ring(), m + n, m + n);
        for shift in 0..n {
            for (exponent, c) in self.terms() {
                matrix[shift][shift + m - exponent] = c.clone();
            }
        }
        for shift in 0..m {
            for (exponent, c) in other.terms() {
                matrix[n + shift][shift + n - exponent] = c.clone();
            }
        }
        matrix
    }
}
