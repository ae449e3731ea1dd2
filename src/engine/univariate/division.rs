//! Long division, over fields and over domains, and Euclid's algorithm.

use super::dense::{Univariate, add_multiple};
use crate::engine::number::{ExactDivision, FieldArithmetic, RingArithmetic};
use crate::engine::{Error, Result};

/// `dividend = quotient·divisor + remainder`, where the remainder is zero or of lower degree than
/// the divisor.
pub(crate) struct Divided<K: RingArithmetic> {
    pub(crate) quotient: Univariate<K>,
    pub(crate) remainder: Univariate<K>,
}

/// `over_lead` divides a coefficient by the leading one of the nonzero `divisor`. If it cannot, the
/// result is `None`.
fn long_division<K: RingArithmetic>(
    dividend: &Univariate<K>,
    divisor: &Univariate<K>,
    over_lead: impl Fn(&K::Element) -> Result<Option<K::Element>>,
) -> Result<Option<Divided<K>>> {
    let k = dividend.ring();
    let degree = divisor.degree();
    let tail: Vec<_> = divisor.terms().filter(|&(i, _)| i < degree).collect();
    // What is left of the dividend. A sum is reduced only once, when its turn comes.
    let mut sums = vec![k.empty_sum(); dividend.coefficients().len().max(degree)];
    add_multiple(k, &mut sums, &k.one(), &Vec::from_iter(dividend.terms()))?;

    let mut quotient = vec![k.zero(); sums.len() - degree];
    for shift in (0..quotient.len()).rev() {
        let top = k.take(&mut sums[shift + degree]);
        if k.is_zero(&top) {
            continue;
        }
        let Some(factor) = over_lead(&top)? else {
            return Ok(None);
        };
        add_multiple(k, &mut sums[shift..], &k.neg(&factor), &tail)?;
        quotient[shift] = factor;
    }
    Ok(Some(Divided {
        quotient: Univariate::new(k, quotient),
        remainder: Univariate::from_sums(k, &mut sums[..degree])?,
    }))
}

impl<K: FieldArithmetic> Univariate<K> {
    /// Division with remainder.
    pub(crate) fn divide(&self, divisor: &Self) -> Result<Divided<K>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let k = self.ring();
        let inverse = k.inv(divisor.leading_coefficient())?;
        let divided = long_division(self, divisor, |c| k.mul(c, &inverse).map(Some))?;
        Ok(divided.expect("in a field, the leading coefficient divides every element"))
    }

    pub(crate) fn remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self.divide(divisor)?.remainder)
    }

    /// The multiple with leading coefficient 1; zero for zero.
    pub(crate) fn monic(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.scaled(&self.ring().inv(self.leading_coefficient())?)
    }

    /// The monic greatest common divisor, by Euclid's algorithm; that of two zeros is zero. Over ℚ
    /// the remainders swell, so use [`Univariate::primitive_gcd`] there.
    pub(crate) fn gcd(&self, other: &Self) -> Result<Self> {
        let mut f = self.clone();
        let mut g = other.clone();
        while !g.is_zero() {
            let remainder = f.remainder(&g)?;
            f = g;
            g = remainder;
        }
        f.monic()
    }
}

impl<K: ExactDivision> Univariate<K> {
    /// Division with remainder, if it needs no fractions.
    pub(crate) fn divide_without_fractions(&self, divisor: &Self) -> Result<Option<Divided<K>>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let lead = divisor.leading_coefficient();
        long_division(self, divisor, |c| self.ring().exact_quotient(c, lead))
    }

    /// The quotient, if `divisor` divides exactly.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Result<Option<Self>> {
        Ok(match self.divide_without_fractions(divisor)? {
            Some(divided) if divided.remainder.is_zero() => Some(divided.quotient),
            _ => None,
        })
    }
}
