//! Roots in a finite field, by the method of Cantor and Zassenhaus.

use super::convolution::Convolution;
use super::dense::Univariate;
use super::factor::linear_factors;
use crate::engine::Result;
use crate::engine::number::FiniteField;

impl<K: FiniteField + Convolution> Univariate<K> {
    /// The distinct roots in the field, of a polynomial that is not zero. The random choices affect
    /// only their order and the time that it takes.
    pub(crate) fn roots(&self) -> Result<Vec<K::Element>> {
        debug_assert!(!self.is_zero());
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let k = self.ring();
        // t^q − t is the product of t − a over the q elements a of the field.
        let t = Self::linear(k, k.one(), k.zero());
        let product = self.fast_gcd(&t.power_modulo(&k.size(), self)?.minus(&t)?)?;
        let root = |factor: &Self| k.neg(&factor.coefficients()[0]);
        Ok(linear_factors(product)?.iter().map(root).collect())
    }
}
