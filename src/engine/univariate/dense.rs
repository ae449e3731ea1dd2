//! Dense polynomials in one variable.

use crate::engine::number::RingArithmetic;
use crate::engine::{Result, work};

/// A polynomial in t over the ring `K`.
///
/// Every coefficient is stored, but products and divisions pass over the zeros. So on few terms
/// they take time that is linear in the degree.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Univariate<K: RingArithmetic> {
    k: K,
    /// Lowest first. The last is not zero.
    coefficients: Vec<K::Element>,
}

impl<K: RingArithmetic> Univariate<K> {
    /// The polynomial with these coefficients, lowest first.
    pub(crate) fn new(k: &K, mut coefficients: Vec<K::Element>) -> Self {
        while coefficients.last().is_some_and(|c| k.is_zero(c)) {
            coefficients.pop();
        }
        Self {
            k: k.clone(),
            coefficients,
        }
    }

    pub(crate) fn zero(k: &K) -> Self {
        Self::new(k, Vec::new())
    }

    pub(crate) fn constant(k: &K, value: K::Element) -> Self {
        Self::new(k, vec![value])
    }

    /// `slope·t + intercept`.
    pub(crate) fn linear(k: &K, slope: K::Element, intercept: K::Element) -> Self {
        Self::new(k, vec![intercept, slope])
    }

    /// The ring of the coefficients.
    pub(crate) fn ring(&self) -> &K {
        &self.k
    }

    /// The coefficients, lowest first, up to the leading one.
    pub(crate) fn coefficients(&self) -> &[K::Element] {
        &self.coefficients
    }

    pub(crate) fn into_coefficients(self) -> Vec<K::Element> {
        self.coefficients
    }

    /// The exponent and the coefficient of each nonzero term, rising.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &K::Element)> {
        let all = self.coefficients.iter().enumerate();
        all.filter(|(_, c)| !self.k.is_zero(c))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree; 0 for every constant, zero included.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The leading coefficient of a nonzero polynomial.
    pub(crate) fn leading_coefficient(&self) -> &K::Element {
        &self.coefficients[self.degree()]
    }

    /// The polynomial over `target` whose coefficient of tⁱ is `image(i, c)`, where this one has c.
    pub(crate) fn map<L: RingArithmetic>(
        &self,
        target: &L,
        image: impl Fn(usize, &K::Element) -> L::Element,
    ) -> Univariate<L> {
        let all = self.coefficients.iter().enumerate();
        Univariate::new(target, all.map(|(i, c)| image(i, c)).collect())
    }

    /// `f(1/t)·t^deg f`, which has the coefficients in reverse.
    pub(crate) fn reversed(&self) -> Self {
        Self::new(&self.k, self.coefficients.iter().rev().cloned().collect())
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        let k = &self.k;
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), k.zero());
        for (i, c) in other.terms() {
            work::spend(k.cost(c))?;
            k.add_assign(&mut sum[i], c)?;
        }
        Ok(Self::new(k, sum))
    }

    pub(crate) fn neg(&self) -> Self {
        self.map(&self.k, |_, c| self.k.neg(c))
    }

    pub(crate) fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg())
    }

    /// The product with a constant.
    pub(crate) fn scaled(&self, factor: &K::Element) -> Result<Self> {
        let k = &self.k;
        let mut product = vec![k.zero(); self.coefficients.len()];
        for (i, c) in self.terms() {
            work::spend(k.cost(c) + k.cost(factor))?;
            product[i] = k.mul(c, factor)?;
        }
        Ok(Self::new(k, product))
    }

    /// The product, by the schoolbook method.
    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        let k = &self.k;
        let other_terms: Vec<_> = other.terms().collect();
        let mut sums = vec![k.empty_sum(); self.degree() + other.degree() + 1];
        for (i, c) in self.terms() {
            add_multiple(k, &mut sums[i..], c, &other_terms)?;
        }
        Self::from_sums(k, &mut sums)
    }

    /// The polynomial with these sums for coefficients.
    pub(super) fn from_sums(k: &K, sums: &mut [K::Sum]) -> Result<Self> {
        work::spend(sums.len())?;
        let coefficients = sums.iter_mut().map(|sum| k.take(sum)).collect();
        Ok(Self::new(k, coefficients))
    }

    pub(crate) fn derivative(&self) -> Result<Self> {
        let k = &self.k;
        let one = k.one();
        let mut exponent = k.zero();
        let mut derivative = Vec::with_capacity(self.degree());
        for c in self.coefficients.iter().skip(1) {
            work::spend(k.cost(c))?;
            k.add_assign(&mut exponent, &one)?;
            derivative.push(k.mul(c, &exponent)?);
        }
        Ok(Self::new(k, derivative))
    }

    /// `f(n/d)·d^degree`, by Horner's rule and without fractions. `degree` is at least that of f.
    pub(crate) fn homogeneous_value(
        &self,
        n: &K::Element,
        d: &K::Element,
        degree: usize,
    ) -> Result<K::Element> {
        debug_assert!(degree >= self.degree());
        let k = &self.k;
        let mut value = k.zero();
        let mut power = k.one();
        for i in (0..=degree).rev() {
            work::spend(k.cost(&value) * k.cost(n))?;
            value = k.mul(&value, n)?;
            if let Some(c) = self.coefficients.get(i) {
                k.add_assign(&mut value, &k.mul(c, &power)?)?;
            }
            power = k.mul(&power, d)?;
        }
        Ok(value)
    }

    /// The quotient by t − 1. The remainder, which is f(1), is dropped.
    pub(crate) fn divided_by_t_minus_one(mut self) -> Result<Self> {
        if !self.is_zero() {
            ruffini(&self.k, &mut self.coefficients)?;
            self.coefficients.remove(0);
        }
        Ok(self)
    }
}

/// Adds `factor` times some terms to the sums at their exponents: the inner loop of products and
/// divisions.
pub(super) fn add_multiple<K: RingArithmetic>(
    k: &K,
    sums: &mut [K::Sum],
    factor: &K::Element,
    terms: &[(usize, &K::Element)],
) -> Result<()> {
    work::spend(terms.len() * k.cost(factor))?;
    for &(i, c) in terms {
        k.add_product(&mut sums[i], factor, c)?;
    }
    Ok(())
}

/// Ruffini's rule for division by t − 1, in place. It leaves the remainder, followed by the
/// coefficients of the quotient.
fn ruffini<K: RingArithmetic>(k: &K, coefficients: &mut [K::Element]) -> Result<()> {
    work::spend(coefficients.len() * k.cost(&coefficients[0]))?;
    for i in (1..coefficients.len()).rev() {
        let (lower, higher) = coefficients.split_at_mut(i);
        k.add_assign(&mut lower[i - 1], &higher[0])?;
    }
    Ok(())
}
