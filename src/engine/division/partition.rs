//! A static partition: the cones of one set of monomials.

use super::Division;
use super::cones::{Cones, in_cone};
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Monomial, Polynomial, Result, Ring};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Partition {
    pub(crate) ring: Ring,
    /// `None` for a partition given by hand.
    pub(crate) division: Option<Division>,
    pub(crate) monomials: Vec<Monomial>,
    pub(crate) nonmultiplicative: Vec<Vec<Monomial>>,
    /// Products that were named by hand as multiplicative for an element although one of their variables is not. They
    /// break the first axiom, and the cones here do not count them.
    pub(crate) stray: Vec<(usize, Monomial)>,
}

impl Partition {
    /// The monomials must differ.
    pub(crate) fn new(ring: &Ring, division: &Division, monomials: Vec<Monomial>) -> Result<Self> {
        let cones = Cones::new(ring, division, &monomials)?;
        let tidy = |element| monomial::minimal_generators(cones.nonmultiplicative(element));
        let nonmultiplicative = (0..monomials.len()).map(tidy).collect::<Result<_>>()?;
        Ok(Self {
            ring: ring.clone(),
            division: Some(division.clone()),
            monomials,
            nonmultiplicative,
            stray: Vec::new(),
        })
    }

    /// The partition in which each element's multiplicative monoid has the given generators.
    pub(crate) fn by_hand(
        ring: &Ring,
        monomials: Vec<Monomial>,
        generators: &[Vec<Monomial>],
    ) -> Self {
        let mut nonmultiplicative = Vec::new();
        let mut stray = Vec::new();
        for (element, given) in generators.iter().enumerate() {
            let blockers = super::variables_where(ring.arity(), |x| {
                !given.iter().any(|w| w.degree() == 1 && w[x] == 1)
            });
            stray.extend(
                given
                    .iter()
                    .filter(|w| blockers.iter().any(|x| x.divides(w)))
                    .map(|w| (element, w.clone())),
            );
            nonmultiplicative.push(blockers);
        }
        Self {
            ring: ring.clone(),
            division: None,
            monomials,
            nonmultiplicative,
            stray,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.monomials.len()
    }

    /// The variables of which every power is multiplicative for an element.
    pub(crate) fn multiplicative(&self, element: usize) -> Vec<Monomial> {
        let blockers = &self.nonmultiplicative[element];
        super::variables_where(self.ring.arity(), |x| {
            !blockers.iter().any(|w| u64::from(w[x]) == w.degree())
        })
    }

    /// What a hand-written partition lists for an element.
    pub(crate) fn generators(&self, element: usize) -> Vec<Monomial> {
        let stray = self
            .stray
            .iter()
            .filter(|stray| stray.0 == element)
            .map(|stray| stray.1.clone());
        self.multiplicative(element)
            .into_iter()
            .chain(stray)
            .collect()
    }

    pub(crate) fn owns(&self, element: usize, w: &[u32]) -> bool {
        in_cone(
            w,
            &self.monomials[element],
            &self.nonmultiplicative[element],
        )
    }

    /// The elements whose cones hold `w`.
    pub(crate) fn divisors<'a>(&'a self, w: &'a [u32]) -> impl Iterator<Item = usize> + 'a {
        (0..self.len()).filter(move |&element| self.owns(element, w))
    }

    /// The partition that the same division, or the same hand, gives in another ring.
    pub(crate) fn carried_to(&self, ring: &Ring) -> Result<Self> {
        let source = self.ring.with_field(ring.field().clone())?;
        let carry = |monomials: &[Monomial]| -> Result<Vec<Monomial>> {
            monomials
                .iter()
                .map(|m| {
                    Ok(Polynomial::from_monomial(&source, m)
                        .carried_to(ring)?
                        .leading_monomial()
                        .into())
                })
                .collect()
        };
        match &self.division {
            Some(division) => Self::new(ring, division, carry(&self.monomials)?),
            None => {
                let generators = (0..self.len())
                    .map(|element| carry(&self.generators(element)))
                    .collect::<Result<Vec<_>>>()?;
                Ok(Self::by_hand(ring, carry(&self.monomials)?, &generators))
            }
        }
    }
}
