//! Polynomials as plain lists of terms, over rings that a [`Ring`](crate::Ring) cannot name.

use std::collections::BTreeMap;

use crate::engine::number::{FieldArithmetic, RingArithmetic};
use crate::engine::polynomial::monomial;
use crate::engine::univariate::Univariate;
use crate::engine::{Exponents, Monomial, Result, work};

/// The work that adding one term to a tree counts as.
const TERM_COST: usize = 30;

/// A polynomial in t, y₁, y₂, …, where t is the variable 0. The monomials are distinct, and in no
/// order.
#[derive(Clone)]
pub(crate) struct Multivariate<K: RingArithmetic> {
    k: K,
    arity: usize,
    exponents: Vec<u32>,
    coefficients: Vec<K::Element>,
}

impl<K: RingArithmetic> Multivariate<K> {
    pub(crate) fn zero(k: &K, arity: usize) -> Self {
        Self {
            k: k.clone(),
            arity,
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// A polynomial in t alone.
    pub(crate) fn from_univariate(f: &Univariate<K>, arity: usize) -> Self {
        let mut result = Self::zero(f.ring(), arity);
        for (exponent, c) in f.terms() {
            result.push(&monomial::power(arity, 0, exponent as u32), c.clone());
        }
        result
    }

    /// Adds a term with a new monomial, unless its coefficient is zero.
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: K::Element) {
        if !self.k.is_zero(&coefficient) {
            self.exponents.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn ring(&self) -> &K {
        &self.k
    }

    pub(crate) fn arity(&self) -> usize {
        self.arity
    }

    pub(crate) fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        self.exponents.chunks_exact(self.arity)
    }

    pub(crate) fn coefficients(&self) -> &[K::Element] {
        &self.coefficients
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (&[u32], &K::Element)> {
        self.monomials().zip(&self.coefficients)
    }

    /// The highest exponent of each variable.
    pub(crate) fn degrees(&self) -> Monomial {
        let mut degrees = monomial::one(self.arity);
        for m in self.monomials() {
            for (degree, &exponent) in degrees.iter_mut().zip(m) {
                *degree = exponent.max(*degree);
            }
        }
        degrees
    }

    /// The term of highest degree in t, of a polynomial that has only one such.
    pub(crate) fn leading_term(&self) -> (&[u32], &K::Element) {
        let highest = self.terms().max_by_key(|(m, _)| m[0]);
        highest.expect("a polynomial with a leading term is not zero")
    }

    /// The polynomial over `target` with the images of the coefficients.
    pub(crate) fn map<L: RingArithmetic>(
        &self,
        target: &L,
        image: impl Fn(&K::Element) -> L::Element,
    ) -> Multivariate<L> {
        let mut result = Multivariate::zero(target, self.arity);
        result.exponents.reserve(self.exponents.len());
        for (m, c) in self.terms() {
            result.push(m, image(c));
        }
        result
    }

    /// As [`Self::map`], if every coefficient has an image.
    pub(crate) fn try_map<L: RingArithmetic>(
        &self,
        target: &L,
        image: impl Fn(&K::Element) -> Option<L::Element>,
    ) -> Option<Multivariate<L>> {
        let mut result = Multivariate::zero(target, self.arity);
        for (m, c) in self.terms() {
            result.push(m, image(c)?);
        }
        Some(result)
    }

    /// The sum of terms whose monomials may repeat.
    pub(crate) fn sum(
        k: &K,
        arity: usize,
        terms: impl Iterator<Item = Result<(Monomial, K::Element)>>,
    ) -> Result<Self> {
        let mut sums = BTreeMap::new();
        for term in terms {
            let (m, c) = term?;
            work::spend(TERM_COST + k.cost(&c))?;
            k.add_assign(sums.entry(m).or_insert_with(|| k.zero()), &c)?;
        }
        let mut result = Self::zero(k, arity);
        for (m, c) in sums {
            result.push(&m, c);
        }
        Ok(result)
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        let k = &self.k;
        let products = self.terms().flat_map(|(m, a)| {
            let times = move |(n, b)| Ok((m.times(n)?, k.mul(a, b)?));
            other.terms().map(times)
        });
        Self::sum(k, self.arity, products)
    }

    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.coefficients.len() == other.coefficients.len()
            && BTreeMap::from_iter(self.terms()) == BTreeMap::from_iter(other.terms())
    }
}

impl<K: FieldArithmetic> Multivariate<K> {
    /// The multiple whose leading term has the coefficient 1, and the exponents of `lead` in every
    /// variable but t. `None` if that is no polynomial.
    pub(crate) fn aligned_with(&self, lead: &[u32]) -> Result<Option<Self>> {
        let (own_lead, unit) = self.leading_term();
        let inverse = self.k.inv(unit)?;
        let mut result = Self::zero(&self.k, self.arity);
        for (m, c) in self.terms() {
            let mut m = Monomial::from_slice(m);
            for y in 1..self.arity {
                let Some(exponent) = (m[y] + lead[y]).checked_sub(own_lead[y]) else {
                    return Ok(None);
                };
                m[y] = exponent;
            }
            result.push(&m, self.k.mul(c, &inverse)?);
        }
        Ok(Some(result))
    }
}
