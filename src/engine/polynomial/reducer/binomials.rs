//! Reduction of a pure binomial by pure binomials, which rewrites two monomials and needs no arithmetic.

use std::cmp::Ordering;

use super::{Choose, Dividend};
use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Exponents, Monomial, Polynomial, Result, Ring, work};

impl Polynomial {
    /// Whether this is a constant multiple of a difference of two monomials.
    pub(crate) fn is_pure_binomial(&self) -> bool {
        with_field!(
            self.ring().field(),
            |k| matches!(self.elements(k), [a, b] if *a == k.neg(b))
        )
    }

    /// `lead − tail`, where `lead` is the greater.
    pub(crate) fn binomial(ring: &Ring, lead: &[u32], tail: &[u32]) -> Self {
        with_field!(ring.field(), |k| {
            let mut terms = Terms::new(ring, k);
            terms.push(lead, k.one());
            terms.push(tail, k.neg(&k.one()));
            terms.in_order()
        })
    }
}

pub(super) fn reduce(
    divisors: &[Polynomial],
    dividend: Dividend<'_>,
    choose: Choose<'_>,
) -> Result<Polynomial> {
    let (f, mut high, mut low) = match dividend {
        Dividend::Polynomial(f) => (
            f,
            Monomial::from_slice(f.leading_monomial()),
            Monomial::from_slice(f.monomial(1)),
        ),
        Dividend::Multiple(i, by) => (
            &divisors[i],
            by.times(divisors[i].leading_monomial())?,
            by.times(divisors[i].monomial(1))?,
        ),
    };
    let mut rewrite = |m: &[u32]| {
        work::spend(30 + m.len())?;
        choose(m)
            .map(|i| {
                m.divided_by(divisors[i].leading_monomial())
                    .times(divisors[i].monomial(1))
            })
            .transpose()
    };
    let mut is_negated = false;
    while let Some(lower) = rewrite(&high)? {
        high = lower;
        match f.ring().compare(&high, &low) {
            Ordering::Equal => return Ok(Polynomial::zero(f.ring())),
            Ordering::Less => (high, low, is_negated) = (low, high, !is_negated),
            Ordering::Greater => {}
        }
    }
    while let Some(lower) = rewrite(&low)? {
        low = lower;
    }
    Polynomial::binomial(f.ring(), &high, &low).mul(&f.coefficient(usize::from(is_negated)))
}
