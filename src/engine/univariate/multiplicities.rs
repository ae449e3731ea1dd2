//! The roots of a polynomial, grouped by their multiplicities (Yun, *On square-free decomposition
//! algorithms*).

use super::convolution::Convolution;
use super::dense::Univariate;
use super::integral::Integral;
use crate::engine::Result;
use crate::engine::number::{Integers, RingArithmetic};

/// A squarefree polynomial that is not constant, and the multiplicity that each of its roots has.
#[derive(Debug, Clone)]
pub(crate) struct Part<K: RingArithmetic> {
    pub(crate) polynomial: Univariate<K>,
    pub(crate) multiplicity: usize,
}

impl Integral {
    /// The primitive parts of a nonzero polynomial, by rising multiplicity.
    pub(crate) fn primitive_parts(&self) -> Result<Vec<Part<Integers>>> {
        yun(self, Self::primitive_gcd, |f, g| {
            let quotient = f.exact_quotient(g)?;
            Ok(quotient.expect("by Gauss's lemma, a primitive factor divides over ℤ"))
        })
    }
}

impl<K: Convolution> Univariate<K> {
    /// The monic parts of a nonzero polynomial, by rising multiplicity. The characteristic must
    /// exceed the degree.
    pub(crate) fn monic_parts(&self) -> Result<Vec<Part<K>>> {
        yun(self, Self::fast_gcd, Self::without_factor)
    }

    /// The product of those parts, for a monic polynomial.
    pub(crate) fn fast_squarefree_part(&self) -> Result<Self> {
        self.without_factor(&self.fast_gcd(&self.derivative()?)?)
    }

    /// How often t − root divides a nonzero polynomial.
    pub(crate) fn multiplicity_of(&self, root: &K::Element) -> Result<usize> {
        let k = self.ring();
        // The divisor is squared for as long as it divides, and then its square roots are tried.
        let mut powers = vec![Self::linear(k, k.one(), k.neg(root))];
        let mut rest = self.clone();
        let mut is_rising = true;
        let mut multiplicity = 0;
        while let Some(power) = powers.last() {
            let divided = rest.clone().fast_divide(power)?;
            if divided.remainder.is_zero() {
                rest = divided.quotient;
                multiplicity += power.degree();
            } else {
                is_rising = false;
            }
            if is_rising {
                powers.push(power.fast_mul(power)?);
            } else {
                powers.pop();
            }
        }
        Ok(multiplicity)
    }
}

fn yun<K: RingArithmetic>(
    f: &Univariate<K>,
    gcd: impl Fn(&Univariate<K>, &Univariate<K>) -> Result<Univariate<K>>,
    quotient: impl Fn(&Univariate<K>, &Univariate<K>) -> Result<Univariate<K>>,
) -> Result<Vec<Part<K>>> {
    let derivative = f.derivative()?;
    let repeated = gcd(f, &derivative)?;
    // At each root of `rest`, `weighted` is rest′ times one more than its further multiplicity.
    let mut rest = quotient(f, &repeated)?;
    let mut weighted = quotient(&derivative, &repeated)?;
    let mut parts = Vec::new();
    let mut multiplicity = 0;
    while rest.degree() > 0 {
        multiplicity += 1;
        weighted = weighted.sub(&rest.derivative()?)?;
        let polynomial = gcd(&rest, &weighted)?;
        if polynomial.degree() > 0 {
            rest = quotient(&rest, &polynomial)?;
            weighted = quotient(&weighted, &polynomial)?;
            parts.push(Part {
                polynomial,
                multiplicity,
            });
        }
    }
    Ok(parts)
}
