//! The shortest linear recurrence of a sequence, by the algorithm of Berlekamp and Massey.

use super::convolution::Convolution;
use super::dense::Univariate;
use crate::engine::{Result, work};

/// A sequence that is random but for its recurrence seldom obeys a shorter one for so many terms.
const CONVINCING_TERMS: usize = 8;

/// The shortest recurrence of the terms so far.
pub(crate) struct Recurrence<K: Convolution> {
    k: K,
    terms: Vec<K::Element>,
    /// 1, c₁, c₂, … with sₙ + c₁sₙ₋₁ + c₂sₙ₋₂ + … = 0 from n = `order` on.
    connection: Vec<K::Element>,
    order: usize,
    /// The connection before the order last rose, over the discrepancy that it then had.
    earlier: Vec<K::Element>,
    /// The number of terms that there were then.
    earlier_terms: usize,
}

impl<K: Convolution> Recurrence<K> {
    pub(crate) fn new(k: &K) -> Self {
        Self {
            k: k.clone(),
            terms: Vec::new(),
            connection: vec![k.one()],
            order: 0,
            earlier: vec![k.one()],
            earlier_terms: 0,
        }
    }

    pub(crate) fn terms(&self) -> &[K::Element] {
        &self.terms
    }

    /// Whether several terms have obeyed the recurrence, beyond those that determine it.
    pub(crate) fn is_convincing(&self) -> bool {
        self.terms.len() >= 2 * self.order + CONVINCING_TERMS
    }

    pub(crate) fn push(&mut self, term: K::Element) -> Result<()> {
        let k = &self.k;
        self.terms.push(term);
        work::spend(self.connection.len() * k.cost(&self.connection[0]))?;
        let mut sum = k.empty_sum();
        for (c, term) in self.connection.iter().zip(self.terms.iter().rev()) {
            k.add_product(&mut sum, c, term)?;
        }
        let discrepancy = k.take(&mut sum);
        if k.is_zero(&discrepancy) {
            return Ok(());
        }
        let count = self.terms.len();
        let mut scaled = Vec::new();
        if 2 * self.order < count {
            scaled.resize(self.connection.len(), k.zero());
            k.combine(&mut scaled, &[(k.inv(&discrepancy)?, &self.connection)])?;
        }
        let shift = count - self.earlier_terms;
        let end = shift + self.earlier.len();
        self.connection
            .resize(end.max(self.connection.len()), k.zero());
        let correction = (k.neg(&discrepancy), &self.earlier[..]);
        k.combine(&mut self.connection[shift..end], &[correction])?;
        if !scaled.is_empty() {
            self.order = count - self.order;
            self.earlier = scaled;
            self.earlier_terms = count;
        }
        Ok(())
    }

    /// The monic characteristic polynomial of the recurrence.
    pub(crate) fn polynomial(&self) -> Univariate<K> {
        let mut coefficients = self.connection.clone();
        coefficients.resize(self.order + 1, self.k.zero());
        coefficients.reverse();
        Univariate::new(&self.k, coefficients)
    }
}

impl<K: Convolution> Univariate<K> {
    /// The N with N/self = Σ sₖ/tᵏ⁺¹, for a sequence that obeys this recurrence. There must be at
    /// least as many terms as the degree.
    pub(crate) fn numerator_of(&self, terms: &[K::Element]) -> Result<Self> {
        let k = self.ring();
        let degree = self.degree();
        if degree == 0 {
            return Ok(Self::zero(k));
        }
        let reversed: Vec<_> = terms[..degree].iter().rev().cloned().collect();
        let mut product = k.convolve(&reversed, &self.coefficients()[1..])?;
        Ok(Self::new(k, product.split_off(degree - 1)))
    }
}
