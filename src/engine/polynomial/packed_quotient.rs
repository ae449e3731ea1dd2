//! Exact division with each monomial packed into one word, so that multiplying is adding.
//!
//! An exact quotient is the same in every order, so this goes by the order of the words.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::field::{CoefficientField, Coefficients};
use super::representation::Terms;
use crate::engine::{Exponents, Monomial, Polynomial, Result, work};

/// The monomials up to some degrees, as numbers with a digit for each variable.
pub(super) struct Packing<'a> {
    degrees: &'a [u32],
}

impl<'a> Packing<'a> {
    /// `None` if the monomials up to these degrees do not fit a word.
    pub(super) fn new(degrees: &'a [u32]) -> Option<Self> {
        let mut radices = degrees.iter().map(|&degree| u64::from(degree) + 1);
        radices.try_fold(1, u64::checked_mul)?;
        Some(Self { degrees })
    }

    fn pack(&self, monomial: &[u32]) -> u64 {
        let digits = monomial.iter().zip(self.degrees).rev();
        digits.fold(0, |higher, (&digit, &degree)| {
            higher * (u64::from(degree) + 1) + u64::from(digit)
        })
    }

    fn unpack(&self, mut word: u64) -> Monomial {
        let digit = |&degree: &u32| {
            let radix = u64::from(degree) + 1;
            let digit = word % radix;
            word /= radix;
            digit as u32
        };
        self.degrees.iter().map(digit).collect()
    }

    /// The quotient, if `divisor` divides `f`. The packing is for the degrees of `f`, and those of
    /// the divisor are no higher.
    pub(super) fn quotient<K: CoefficientField>(
        &self,
        k: &K,
        f: &Polynomial,
        divisor: &Polynomial,
    ) -> Result<Option<Polynomial>> {
        let highest = self.degrees.divided_by(&divisor.degrees());
        let words = divisor.monomials().map(|m| self.pack(m));
        let mut tail: Vec<(u64, &K::Element)> = words.zip(divisor.elements(k)).collect();
        tail.sort_by_key(|&(word, _)| word);
        let Some((lead_word, lead_coefficient)) = tail.pop() else {
            unreachable!("the divisor is not zero");
        };
        let lead = self.unpack(lead_word);
        let inverse = k.inv(lead_coefficient)?;
        let tail_cost: usize = tail.iter().map(|(_, c)| 4 + k.cost(c)).sum();

        let one = k.one();
        let mut sums = FxHashMap::default();
        for (m, c) in f.monomials().zip(f.elements(k)) {
            work::spend(m.len() + k.cost(c))?;
            let sum = sums.entry(self.pack(m)).or_insert_with(|| k.empty_sum());
            k.add_product(sum, c, &one)?;
        }
        let mut waiting: BinaryHeap<u64> = sums.keys().copied().collect();
        let mut quotient = Terms::new(f.ring(), k);
        while let Some(word) = waiting.pop() {
            let value = sums.remove(&word).map(|mut sum| k.take(&mut sum));
            let Some(value) = value.filter(|value| !k.is_zero(value)) else {
                continue;
            };
            let monomial = self.unpack(word);
            if !lead.divides(&monomial) || !monomial.colon(&lead).divides(&highest) {
                return Ok(None);
            }
            let coefficient = k.mul(&value, &inverse)?;
            work::spend(tail_cost + (1 + tail.len()) * k.cost(&coefficient))?;
            let negated = k.neg(&coefficient);
            for &(offset, c) in &tail {
                let product = word - lead_word + offset;
                let sum = sums.entry(product).or_insert_with(|| {
                    waiting.push(product);
                    k.empty_sum()
                });
                k.add_product(sum, &negated, c)?;
            }
            quotient.push(&monomial.divided_by(&lead), coefficient);
        }
        quotient.sum().map(Some)
    }
}

/// Whether arithmetic on the coefficients is quick as they are. Fractions are better cleared first.
pub(super) fn has_plain_coefficients(f: &Polynomial) -> bool {
    match f.coefficients() {
        Coefficients::Word(_) | Coefficients::Big(_) => true,
        Coefficients::Rational(numbers) => numbers.iter().all(|q| q.denom().is_one()),
        Coefficients::Algebraic(_) | Coefficients::Function(_) => false,
    }
}
