//! A static partition: the cones of one set of monomials.

use super::Division;
use super::cones::{Cones, in_cone};
use super::rule::variables_where;
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Monomial, Polynomial, Result, Ring};

/// A product that was named by hand as multiplicative for an element, although one of its variables
/// is not. It breaks the first axiom, and the element's cone does not count it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Stray {
    pub(super) element: usize,
    pub(super) product: Monomial,
}

/// Elements are known by their positions in `monomials`.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Partition {
    pub(crate) ring: Ring,
    /// `None` for a partition given by hand.
    pub(crate) division: Option<Division>,
    pub(crate) monomials: Vec<Monomial>,
    /// By element, its minimal nonmultiplicative monomials.
    pub(crate) nonmultiplicative: Vec<Vec<Monomial>>,
    pub(crate) stray: Vec<Stray>,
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
            let is_given = |x: usize| given.iter().any(|w| w.degree() == 1 && w[x] == 1);
            let blockers = variables_where(ring.arity(), |x| !is_given(x));
            for w in given {
                if blockers.iter().any(|x| x.divides(w)) {
                    let product = w.clone();
                    stray.push(Stray { element, product });
                }
            }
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
        let has_blocked_power = |x: usize| blockers.iter().any(|w| u64::from(w[x]) == w.degree());
        let is_variable = |x: usize| !self.ring.slots().contains(&x);
        variables_where(self.ring.arity(), |x| {
            is_variable(x) && !has_blocked_power(x)
        })
    }

    /// What a hand-written partition lists for an element.
    pub(crate) fn generators(&self, element: usize) -> Vec<Monomial> {
        let mut generators = self.multiplicative(element);
        for stray in self.stray.iter().filter(|stray| stray.element == element) {
            generators.push(stray.product.clone());
        }
        generators
    }

    /// Whether the cone of an element holds `w`.
    pub(crate) fn owns(&self, element: usize, w: &[u32]) -> bool {
        let u = &self.monomials[element];
        in_cone(w, u, &self.nonmultiplicative[element])
    }

    /// The elements whose cones hold `w`.
    pub(crate) fn divisors<'a>(&'a self, w: &'a [u32]) -> impl Iterator<Item = usize> + 'a {
        (0..self.len()).filter(move |&element| self.owns(element, w))
    }

    /// The partition that the same division, or the same hand, gives in another ring.
    pub(crate) fn carried_to(&self, ring: &Ring) -> Result<Self> {
        let source = self.ring.with_field(ring.field().clone())?;
        let carry = |monomials: &[Monomial]| -> Result<Vec<Monomial>> {
            let mut carried = Vec::new();
            for m in monomials {
                let image = Polynomial::from_monomial(&source, m).carried_to(ring)?;
                carried.push(image.leading_monomial().into());
            }
            Ok(carried)
        };
        if let Some(division) = &self.division {
            return Self::new(ring, division, carry(&self.monomials)?);
        }
        let mut generators = Vec::new();
        for element in 0..self.len() {
            generators.push(carry(&self.generators(element))?);
        }
        Ok(Self::by_hand(ring, carry(&self.monomials)?, &generators))
    }
}
