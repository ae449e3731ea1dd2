//! Parameters as further variables.
//!
//! By Gauss's lemma, the divisors of a polynomial over K(a) are those of its numerator in K[a, x],
//! where the polynomials in a alone count as units.

use std::collections::BTreeMap;

use crate::engine::polynomial::field::{Fraction, Functions, with_field};
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Monomial, Polynomial, Result, Ring};

/// The passage between K(a)[x] and K[a, x].
pub(crate) struct Flattening<'a> {
    ring: &'a Ring,
    k: &'a Functions,
    /// The parameters, and then the variables.
    flat: Ring,
}

impl<'a> Flattening<'a> {
    /// `k` is the field of `ring`.
    pub(crate) fn new(ring: &'a Ring, k: &'a Functions) -> Result<Self> {
        let flat = k.ring().graded_helper(ring.arity())?;
        Ok(Self { ring, k, flat })
    }

    /// The ring K[a, x].
    pub(crate) fn flat_ring(&self) -> &Ring {
        &self.flat
    }

    /// `f` times the least common multiple of its denominators, which `lcm` finds.
    pub(crate) fn numerator(
        &self,
        f: &Polynomial,
        lcm: fn(&Polynomial, &Polynomial) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        let mut denominator = Polynomial::one(self.k.ring());
        for c in f.elements(self.k) {
            denominator = lcm(&denominator, &c.denominator)?;
        }
        with_field!(self.flat.field(), |base| {
            let mut terms = Terms::new(&self.flat, base);
            for (m, c) in f.monomials().zip(f.elements(self.k)) {
                let cleared = denominator.divided_by_factor(&c.denominator)?;
                let cleared = cleared.mul(&c.numerator)?;
                for (inner, number) in cleared.monomials().zip(cleared.elements(base)) {
                    terms.push(&[inner, m].concat(), number.to_owned());
                }
            }
            terms.sum()
        })
    }

    /// A polynomial of K[a, x] as one of K(a)[x].
    pub(crate) fn restored(&self, f: &Polynomial) -> Result<Polynomial> {
        let parameters = self.k.ring();
        with_field!(parameters.field(), |base| {
            let mut by_monomial = BTreeMap::new();
            for (m, c) in f.monomials().zip(f.elements(base)) {
                let (inner, outer) = m.split_at(parameters.arity());
                by_monomial
                    .entry(Monomial::from_slice(outer))
                    .or_insert_with(|| Terms::new(parameters, base))
                    .push(inner, c.to_owned());
            }
            let mut terms = Terms::new(self.ring, self.k);
            for (m, coefficient) in by_monomial {
                terms.push(&m, Fraction::whole(coefficient.sum()?));
            }
            terms.sum()
        })
    }
}
