//! A polynomial up to a factor from the field of parameters, with polynomials for coefficients.

use std::cmp::Ordering;

use crate::engine::polynomial::field::{Fraction, Functions, OPERATION_COST};
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Exponents, Monomial, Polynomial, Result, Ring, work};

/// The terms fall, and no coefficient is zero.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) monomials: Vec<Monomial>,
    pub(super) coefficients: Vec<Polynomial>,
}

impl Row {
    /// The row of `f`, with coprime coefficients, and the scale that gives `f` back.
    pub(super) fn of(k: &Functions, f: &Polynomial) -> Result<(Self, Fraction)> {
        let (coefficients, scale) = k.split(f)?;
        let row = Self {
            monomials: f.monomials().map(Monomial::from_slice).collect(),
            coefficients,
        };
        Ok((row, scale))
    }

    /// The number of terms in all coefficients together.
    pub(super) fn size(&self) -> usize {
        self.coefficients.iter().map(Polynomial::len).sum()
    }

    fn push(&mut self, monomial: Monomial, coefficient: Polynomial) {
        if !coefficient.is_zero() {
            self.monomials.push(monomial);
            self.coefficients.push(coefficient);
        }
    }

    /// The multiple that leads with `lead`.
    pub(super) fn leading_with(&self, lead: &[u32]) -> Result<Self> {
        let by = lead.divided_by(&self.monomials[0]);
        let monomials = self.monomials.iter().map(|m| m.times(&by));
        Ok(Self {
            monomials: monomials.collect::<Result<_>>()?,
            coefficients: self.coefficients.clone(),
        })
    }

    /// Cancels the term at `place` by a multiple of `divisor`. It returns the polynomial by which
    /// the row was multiplied for that, a factor of the divisor's leading coefficient.
    pub(super) fn cancel(
        &mut self,
        ring: &Ring,
        k: &Functions,
        place: usize,
        divisor: &Self,
    ) -> Result<Polynomial> {
        work::spend((self.monomials.len() + divisor.monomials.len()) * OPERATION_COST)?;
        let [stretch, factor] =
            k.cancelling(&self.coefficients[place], &divisor.coefficients[0])?;
        let multiple = divisor.leading_with(&self.monomials[place])?;
        let mut others = multiple.terms().skip(1).peekable();
        for (own_place, (m, c)) in std::mem::take(self).terms().enumerate() {
            if own_place == place {
                continue;
            }
            let mut c = stretch.mul(&c)?;
            while let Some((other, d)) =
                others.next_if(|(other, _)| ring.compare(other, &m) != Ordering::Less)
            {
                if other == m {
                    c = c.add(&factor.mul(&d)?)?;
                } else {
                    self.push(other, factor.mul(&d)?);
                }
            }
            self.push(m, c);
        }
        for (other, d) in others {
            self.push(other, factor.mul(&d)?);
        }
        Ok(stretch)
    }

    fn terms(self) -> impl Iterator<Item = (Monomial, Polynomial)> {
        self.monomials.into_iter().zip(self.coefficients)
    }

    /// The monic polynomial that a nonzero row stands for.
    pub(super) fn monic(&self, ring: &Ring, k: &Functions) -> Result<Polynomial> {
        let mut terms = Terms::new(ring, k);
        for (m, c) in self.monomials.iter().zip(&self.coefficients) {
            terms.push(m, Fraction::new(c, &self.coefficients[0])?);
        }
        Ok(terms.in_order())
    }
}
