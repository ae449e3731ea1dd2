//! Reduction of a pure binomial by pure binomials. It rewrites two monomials, and needs no
//! arithmetic on coefficients.

use std::cmp::Ordering;

use super::dividend::{Choose, Dividend};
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

/// The remainder of a pure binomial, which is zero or again a pure binomial.
pub(super) fn reduce(
    divisors: &[Polynomial],
    dividend: Dividend<'_>,
    choose: Choose<'_>,
) -> Result<Polynomial> {
    let f = match dividend {
        Dividend::Polynomial(f) => f,
        Dividend::Multiple(number, _) => &divisors[number],
    };
    let mut high = Monomial::from_slice(f.leading_monomial());
    let mut low = Monomial::from_slice(f.monomial(1));
    if let Dividend::Multiple(_, by) = dividend {
        high = high.times(by)?;
        low = low.times(by)?;
    }
    let mut rewrite = |m: &[u32]| {
        work::spend(30 + m.len())?;
        let Some(number) = choose(m) else {
            return Ok(None);
        };
        let divisor = &divisors[number];
        let multiplier = m.divided_by(divisor.leading_monomial());
        multiplier.times(divisor.monomial(1)).map(Some)
    };
    // The term of f whose coefficient `high` has.
    let mut high_term = 0;
    while let Some(lower) = rewrite(&high)? {
        high = lower;
        match f.ring().compare(&high, &low) {
            Ordering::Equal => return Ok(Polynomial::zero(f.ring())),
            Ordering::Less => {
                std::mem::swap(&mut high, &mut low);
                high_term = 1 - high_term;
            }
            Ordering::Greater => {}
        }
    }
    while let Some(lower) = rewrite(&low)? {
        low = lower;
    }
    Polynomial::binomial(f.ring(), &high, &low).mul(&f.coefficient(high_term))
}
