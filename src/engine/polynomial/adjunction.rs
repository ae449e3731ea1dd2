//! The generator of an extension as one more variable: K(a)[x] is K[x, a] modulo m(a).

use super::field::{Algebraic, with_field};
use super::monomial;
use super::order::OrderBlock;
use super::representation::Terms;
use crate::engine::{Polynomial, Result, Ring, work};

/// The passage between K(a)[x] and K[x, a].
pub(crate) struct Adjunction<'a> {
    ring: &'a Ring,
    k: &'a Algebraic,
    flat: Ring,
}

impl<'a> Adjunction<'a> {
    /// `k` is the field of `ring`.
    pub(crate) fn new(ring: &'a Ring, k: &'a Algebraic) -> Result<Self> {
        let n = ring.arity();
        let mut blocks = ring.comparator().blocks().to_vec();
        blocks.push(OrderBlock::degree_in(n..n + 1));
        let flat = ring.helper(1, blocks)?.with_field(k.base().clone())?;
        Ok(Self { ring, k, flat })
    }

    /// K[x, a]. The generator is its last variable, and only breaks the ties of the ring's order.
    pub(crate) fn flat_ring(&self) -> &Ring {
        &self.flat
    }

    /// m(a), in the flat ring.
    pub(crate) fn relation(&self) -> Result<Polynomial> {
        let n = self.ring.arity();
        let minimal = self.k.minimal_polynomial();
        minimal.try_map_monomials(&self.flat, |m| Ok(Some(monomial::power(n + 1, n, m[0]))))
    }

    /// `f` in the flat ring.
    pub(crate) fn flattened(&self, f: &Polynomial) -> Result<Polynomial> {
        with_field!(self.k.base(), |base| {
            let mut terms = Terms::new(&self.flat, base);
            for (m, c) in f.monomials().zip(f.elements(self.k)) {
                work::spend(c.len() * (4 + m.len()))?;
                for (power, number) in c.monomials().zip(c.elements(base)) {
                    terms.push(&[m, power].concat(), number.to_owned());
                }
            }
            Ok(terms.in_order())
        })
    }

    /// The polynomials in the flat ring, followed by the [relation](Self::relation) in each
    /// position.
    pub(crate) fn with_relation(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let flat = polynomials.iter().map(|f| self.flattened(f));
        let relation = self.relation()?;
        let in_position = |i| relation.times_monomial(&self.flat.in_position(i, &[])?);
        flat.chain((0..self.flat.rank()).map(in_position)).collect()
    }

    /// The class of a polynomial of the flat ring.
    pub(crate) fn gathered(&self, f: &Polynomial) -> Result<Polynomial> {
        let n = self.ring.arity();
        let mut terms = Terms::new(self.ring, self.k);
        with_field!(self.k.base(), |base| {
            let flat_terms: Vec<_> = f.monomials().zip(f.elements(base)).collect();
            // The order keeps the terms of one coefficient together.
            for group in flat_terms.chunk_by(|(a, _), (b, _)| a[..n] == b[..n]) {
                work::spend(self.k.cost(f))?;
                let mut coefficient = Terms::new(self.k.ring(), base);
                for &(m, c) in group {
                    coefficient.push(&m[n..], c.to_owned());
                }
                let (m, _) = group[0];
                terms.push(&m[..n], self.k.class_of(coefficient.in_order())?);
            }
        });
        Ok(terms.in_order())
    }
}
