//! Coefficients as functions on a region, where different fractions can be the same function.

use super::region::{Region, Space};
use crate::engine::basis::parameters::conditions::size;
use crate::engine::polynomial::field::{Fraction, Functions};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Polynomial, Result, work};

/// The work for seeking a simpler denominator, which only tidies a result: about ten milliseconds.
const DENOMINATOR_BUDGET: u64 = 4_000_000;

impl Space<'_> {
    /// `f` with the simplest coefficients found that have the same values in the region. No
    /// denominator of `f` vanishes there, and none of the result does.
    pub(super) fn simplified(
        &self,
        k: &Functions,
        region: &Region,
        f: &Polynomial,
    ) -> Result<Polynomial> {
        if region.zero.is_empty() {
            return Ok(f.clone());
        }
        let mut terms = Terms::new(f.ring(), k);
        for (m, c) in f.monomials().zip(f.elements(k)) {
            let numerator = region.normal_form(&c.numerator)?;
            let mut best = Fraction::new(&numerator, &region.normal_form(&c.denominator)?)?;
            if fraction_size(c) < fraction_size(&best) {
                best = c.clone();
            }
            if !best.denominator.is_constant() {
                let simpler = || self.with_least_denominator(region, &best);
                if let Some(Some(other)) = work::attempt(DENOMINATOR_BUDGET, simpler)?
                    && fraction_size(&other) < fraction_size(&best)
                {
                    best = other;
                }
            }
            terms.push(m, best);
        }
        Ok(terms.in_order())
    }

    /// `basis` with other denominators, none of which vanishes in the region, if there are such.
    /// Its values stay wherever it was defined.
    pub(super) fn extended(
        &self,
        k: &Functions,
        region: &Region,
        basis: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let mut extended = Vec::new();
        for f in basis {
            let mut terms = Terms::new(f.ring(), k);
            for (m, c) in f.monomials().zip(f.elements(k)) {
                if self.avoids(region, &c.denominator)? {
                    terms.push(m, c.clone());
                } else if let Some(other) = self.with_least_denominator(region, c)? {
                    terms.push(m, other);
                } else {
                    return Ok(None);
                }
            }
            extended.push(terms.in_order());
        }
        Ok(Some(extended))
    }

    /// Each way to write the function as v/u shows in the ideal of its graph, as an element
    /// u·z − v. This takes the first in a basis whose u does not vanish in the region.
    fn with_least_denominator(&self, region: &Region, c: &Fraction) -> Result<Option<Fraction>> {
        let n = self.ring.arity();
        let value = n;
        let inverse = n + 1;
        let blocks = vec![
            OrderBlock::degree_in([inverse]),
            OrderBlock::degree_in([value]),
            OrderBlock::degree_in(0..n),
            OrderBlock::RevLex((0..n).collect()),
        ];
        let larger = self.ring.helper(2, blocks)?;
        let z = Polynomial::variable(&larger, value);
        let t = Polynomial::variable(&larger, inverse);
        let denominator = c.denominator.moved_to(&larger)?;
        let mut generators = vec![
            denominator.mul(&z)?.sub(&c.numerator.moved_to(&larger)?)?,
            denominator.mul(&t)?.sub(&Polynomial::one(&larger))?,
        ];
        for f in &region.zero {
            generators.push(f.moved_to(&larger)?);
        }
        for f in self.basis(&larger, &generators)? {
            if f.leading_monomial()[n..] != [1, 0] {
                continue;
            }
            let u = f.derivative(value)?;
            let v = u.mul(&z)?.sub(&f)?.moved_to(self.ring)?;
            let u = u.moved_to(self.ring)?;
            if self.avoids(region, &u)? {
                return Fraction::new(&v, &u).map(Some);
            }
        }
        Ok(None)
    }
}

/// A simple denominator matters most, since it lets a basis serve more values.
fn fraction_size(c: &Fraction) -> impl Ord {
    (size(&c.denominator), size(&c.numerator))
}
