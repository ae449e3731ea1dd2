//! The ring in which the parameters are variables, below all others.

use crate::engine::polynomial::field::{Fraction, Functions, with_field};
use crate::engine::polynomial::gcd::lcm;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Caveats, Exponents, Polynomial, Result, Ring, work};

/// The passage between K(a)[x] and K[x, a], under an order that compares the x first.
pub(crate) struct Flat<'a> {
    ring: &'a Ring,
    k: &'a Functions,
    flat: Ring,
}

/// The elements of a flat basis that lead with one monomial in the variables, which is minimal
/// among the leading monomials. They are polynomials over the field of parameters.
pub(crate) struct Leader {
    pub(crate) elements: Vec<Polynomial>,
    /// The leading coefficient of each, as a polynomial in the parameters.
    pub(crate) coefficients: Vec<Polynomial>,
}

impl<'a> Flat<'a> {
    /// `k` is the field of `ring`. The parameters get a degrevlex block of their own.
    pub(crate) fn new(ring: &'a Ring, k: &'a Functions) -> Result<Self> {
        let added = ring.arity()..ring.arity() + k.ring().arity();
        let mut blocks = ring.comparator().blocks().to_vec();
        blocks.push(OrderBlock::degree_in(added.clone()));
        blocks.push(OrderBlock::RevLex(added.collect()));
        let flat = ring
            .helper(k.ring().arity(), blocks)?
            .with_field(k.ring().field().clone())?;
        Ok(Self { ring, k, flat })
    }

    /// K[x, a].
    pub(crate) fn ring(&self) -> &Ring {
        &self.flat
    }

    /// The polynomials without their denominators, which are assumed not to vanish.
    pub(crate) fn flattened(
        &self,
        polynomials: &[Polynomial],
        caveats: &mut Caveats,
    ) -> Result<Vec<Polynomial>> {
        let mut flattened = Vec::new();
        for f in polynomials {
            caveats.assume_defined(f)?;
            let mut denominator = Polynomial::one(self.k.ring());
            for c in f.elements(self.k) {
                denominator = lcm(&denominator, &c.denominator)?;
            }
            let mut parts = Vec::new();
            for (m, c) in f.monomials().zip(f.elements(self.k)) {
                let cofactor = denominator.divided_by_factor(&c.denominator)?;
                parts.push(self.product(m, &c.numerator.mul(&cofactor)?)?);
            }
            flattened.push(Polynomial::sum(&self.flat, &parts)?);
        }
        Ok(flattened)
    }

    /// A monomial in the variables times a polynomial in the parameters.
    pub(crate) fn product(&self, monomial: &[u32], coefficient: &Polynomial) -> Result<Polynomial> {
        let join = |own: &[u32]| Ok(Some(monomial.iter().chain(own).copied().collect()));
        coefficient.try_map_monomials(&self.flat, join)
    }

    /// A flat polynomial as one over the field. The order keeps a coefficient's terms together.
    pub(crate) fn gathered(&self, f: &Polynomial) -> Result<Polynomial> {
        let n = self.ring.arity();
        let mut terms = Terms::new(self.ring, self.k);
        with_field!(f.ring().field(), |base| {
            let flat_terms: Vec<_> = f.monomials().zip(f.elements(base)).collect();
            for group in flat_terms.chunk_by(|(a, _), (b, _)| a[..n] == b[..n]) {
                let mut coefficient = Terms::new(self.k.ring(), base);
                for &(m, c) in group {
                    coefficient.push(&m[n..], c.to_owned());
                }
                let (m, _) = group[0];
                terms.push(&m[..n], Fraction::whole(coefficient.sum()?));
            }
        });
        Ok(terms.in_order())
    }

    /// The minimal part of a flat basis whose leading monomials rise, and in that order.
    pub(crate) fn leaders(&self, basis: &[Polynomial]) -> Result<Vec<Leader>> {
        let n = self.ring.arity();
        let are_alike =
            |f: &Polynomial, g: &Polynomial| f.leading_monomial()[..n] == g.leading_monomial()[..n];
        let mut minimal: Vec<&[u32]> = Vec::new();
        let mut leaders = Vec::new();
        for group in basis.chunk_by(are_alike) {
            work::spend(minimal.len())?;
            let monomial = &group[0].leading_monomial()[..n];
            if minimal.iter().any(|smaller| smaller.divides(monomial)) {
                continue;
            }
            minimal.push(monomial);
            let elements = group.iter().map(|f| self.gathered(f));
            let elements: Vec<Polynomial> = elements.collect::<Result<_>>()?;
            let coefficient = |f: &Polynomial| f.elements(self.k)[0].numerator.clone();
            leaders.push(Leader {
                coefficients: elements.iter().map(coefficient).collect(),
                elements,
            });
        }
        Ok(leaders)
    }
}
