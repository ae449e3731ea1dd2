//! Sums, products, and the operations that come down to elimination.

use super::Ideal;
use crate::engine::basis::{Basis, Kind, plan};
use crate::engine::polynomial::arithmetic::all_moved_to;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{
    Error, Exponents, Integer, Monomial, Polynomial, Result, Ring, lattice, limits, number, work,
};

/// `ring` with `extra` helper variables, in an order that eliminates `removed`.
fn eliminating(
    ring: &Ring,
    extra: usize,
    removed: impl IntoIterator<Item = usize>,
) -> Result<Ring> {
    let all = 0..ring.arity() + extra;
    ring.helper(
        extra,
        vec![
            OrderBlock::degree_in(removed),
            OrderBlock::degree_in(all.clone()),
            OrderBlock::RevLex(all.collect()),
        ],
    )
}

/// `ring` with `extra` helper variables, in an order that eliminates them.
fn with_helpers(ring: &Ring, extra: usize) -> Result<Ring> {
    eliminating(ring, extra, ring.arity()..ring.arity() + extra)
}

impl Ideal {
    pub(crate) fn sum(&self, other: &Self) -> Result<Self> {
        Self::new(
            self.ring(),
            [self.generators(), other.generators()].concat(),
        )
    }

    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        if self
            .generators()
            .len()
            .saturating_mul(other.generators().len())
            > limits::ELEMENTS
        {
            return Err(Error::Limit(format!(
                "the product is past the limit of {} generators",
                limits::ELEMENTS
            )));
        }
        let products = self
            .generators()
            .iter()
            .flat_map(|f| other.generators().iter().map(|g| f.checked_mul(g)));
        Self::new(
            self.ring(),
            distinct_nonzero(&products.collect::<Result<Vec<_>>>()?),
        )
    }

    pub(crate) fn power(&self, exponent: u32) -> Result<Self> {
        let generators = distinct_nonzero(self.generators());
        if exponent > 0 && generators.len() <= 1 {
            return Self::new(
                self.ring(),
                generators
                    .iter()
                    .map(|f| f.pow(exponent))
                    .collect::<Result<Vec<_>>>()?,
            );
        }
        // On the way, about C(e + m, m) products of m generators are formed.
        let products: f64 = (1..=generators.len())
            .map(|i| (f64::from(exponent) + i as f64) / i as f64)
            .product();
        if products > 10.0 * limits::ELEMENTS as f64 {
            return Err(Error::Limit(
                "this power of an ideal is past the limit on size".into(),
            ));
        }
        (0..exponent).try_fold(
            Self::new(self.ring(), [Polynomial::one(self.ring())])?,
            |power, _| power.product(self),
        )
    }

    /// Generators in a helper ring. A lex basis is first taken back to low degrees, unless that could assume something
    /// of the parameters.
    fn generators_in(&self, larger: &Ring) -> Result<Vec<Polynomial>> {
        if self.ring().field().parameter_ring().is_none() && plan::is_triangular(self.generators())?
        {
            all_moved_to(self.graded_basis()?.elements(), larger)
        } else {
            all_moved_to(self.generators(), larger)
        }
    }

    /// The ideal of `ring` that is left of `generators`, which live in an order made by [`eliminating`].
    fn eliminated(ring: &Ring, larger: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let Some(OrderBlock::Weight(removed)) = larger.comparator().blocks().first() else {
            unreachable!("it eliminates")
        };
        let keep = |mut basis: Vec<Polynomial>| {
            basis.retain(|f| removed.iter().all(|&(x, _)| f.leading_monomial()[x] == 0));
            Ok(basis)
        };
        let kept = plan::reduced_basis_then(larger, generators, &keep)?.elements;
        Self::new(
            ring,
            kept.iter()
                .map(|f| f.moved_to(ring)?.monic())
                .collect::<Result<Vec<_>>>()?,
        )
    }

    /// The polynomials of the ideal that are free of `variables`.
    pub(crate) fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        let larger = eliminating(self.ring(), 0, variables.iter().copied())?;
        Self::eliminated(self.ring(), &larger, &self.generators_in(&larger)?)
    }

    /// Eliminates t from t·I + (1 − t)·J.
    pub(crate) fn intersect(&self, other: &Self) -> Result<Self> {
        let larger = with_helpers(self.ring(), 1)?;
        let t = Polynomial::variable(&larger, self.ring().arity());
        let mut generators = Vec::new();
        for (ideal, factor) in [
            (self, t.clone()),
            (other, t.sub(&Polynomial::one(&larger))?),
        ] {
            for f in ideal.generators_in(&larger)? {
                generators.push(f.mul(&factor)?);
            }
        }
        Self::eliminated(self.ring(), &larger, &generators)
    }

    /// The intersection, over the generators g of `other`, of (I ∩ ⟨g⟩)/g.
    pub(crate) fn quotient(&self, other: &Self) -> Result<Self> {
        let ring = self.ring();
        let mut result: Option<Self> = None;
        for g in distinct_nonzero(other.generators()) {
            let multiples = self.intersect(&Self::new(ring, [g.clone()])?)?;
            let part = Self::new(
                ring,
                multiples
                    .generators()
                    .iter()
                    .map(|f| f.divided_by_factor(&g))
                    .collect::<Result<Vec<_>>>()?,
            )?;
            result = Some(result.map_or(Ok(part.clone()), |result| result.intersect(&part))?);
        }
        match result {
            Some(result) => Self::new(ring, all_moved_to(result.graded_basis()?.elements(), ring)?),
            None => Self::new(ring, [Polynomial::one(ring)]),
        }
    }

    /// The generators in `larger`, and 1 − Σ tᵢ·gᵢ with a helper variable for each of `inverted`.
    fn with_inverse(&self, larger: &Ring, inverted: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let mut relation = Polynomial::one(larger);
        for (i, g) in inverted.iter().enumerate() {
            relation = relation.sub(
                &g.moved_to(larger)?
                    .mul(&Polynomial::variable(larger, self.ring().arity() + i))?,
            )?;
        }
        Ok([self.generators_in(larger)?, vec![relation]].concat())
    }

    pub(crate) fn saturate(&self, other: &Self) -> Result<Self> {
        let inverted = distinct_nonzero(other.generators());
        let larger = with_helpers(self.ring(), inverted.len())?;
        Self::eliminated(
            self.ring(),
            &larger,
            &self.with_inverse(&larger, &inverted)?,
        )
    }

    /// Rabinowitsch's trick: some power of `f` is in I exactly when I + ⟨1 − t·f⟩ is the whole ring.
    pub(crate) fn radical_contains(&self, f: &Polynomial) -> Result<bool> {
        let larger = self.ring().graded_helper(1)?;
        let constants = |basis: Vec<Polynomial>| {
            Ok(basis.into_iter().filter(Polynomial::is_constant).collect())
        };
        let generators = self.with_inverse(&larger, std::slice::from_ref(f))?;
        Ok(!plan::reduced_basis_then(&larger, &generators, &constants)?
            .elements
            .is_empty())
    }

    /// The homogenisation of the ideal, not just of its generators, by a variable that does not occur.
    pub(crate) fn homogenize(&self, variable: usize) -> Result<Self> {
        let basis = all_moved_to(self.graded_basis()?.elements(), self.ring())?;
        Self::new(
            self.ring(),
            basis
                .iter()
                .map(|f| f.homogenized(self.ring(), variable))
                .collect::<Result<Vec<_>>>()?,
        )
    }

    /// The kernel of the map that sends each variable of `ring` to one of `images`, which share a ring of their own.
    pub(crate) fn kernel(ring: &Ring, images: &[Polynomial]) -> Result<Self> {
        let n = ring.arity();
        let source = images.first().map_or(ring, Polynomial::ring);
        let larger = with_helpers(ring, source.arity())?;
        let source = source.with_field(ring.field().clone())?;
        let shifted = |m: &[u32]| {
            Ok(Some(
                monomial::one(n)
                    .into_iter()
                    .chain(m.iter().copied())
                    .collect(),
            ))
        };
        let relation = |(x, image): (usize, &Polynomial)| {
            Polynomial::variable(&larger, x).sub(
                &image
                    .carried_to(&source)?
                    .try_map_monomials(&larger, shifted)?,
            )
        };
        Self::eliminated(
            ring,
            &larger,
            &images
                .iter()
                .enumerate()
                .map(relation)
                .collect::<Result<Vec<_>>>()?,
        )
    }

    /// The toric ideal of a matrix with one column for each variable.
    pub(crate) fn toric(ring: &Ring, matrix: &[Vec<Integer>]) -> Result<Self> {
        Self::of_basis(&Basis::compute(ring, Kind::Reduced, || {
            work::quietly(|| lattice::toric_basis(ring, matrix))
        })?)
    }

    /// The same ideal by eliminating the t from ⟨xⱼ − t^(column j)⟩. One more t inverts the others if need be.
    pub(crate) fn toric_by_elimination(ring: &Ring, matrix: &[Vec<Integer>]) -> Result<Self> {
        let n = ring.arity();
        let larger = with_helpers(ring, matrix.len() + 1)?;
        let difference = |a: Monomial, b: Monomial| {
            Polynomial::from_monomial(&larger, &a).sub(&Polynomial::from_monomial(&larger, &b))
        };
        let mut generators = Vec::new();
        for x in 0..n {
            let mut sides = [
                monomial::one(larger.arity()),
                monomial::power(larger.arity(), x, 1),
            ];
            for (t, row) in matrix.iter().enumerate() {
                sides[usize::from(number::is_negative(&row[x]))][n + t] =
                    monomial::exponent(number::abs(&row[x]))?;
            }
            let [image, variable] = sides;
            generators.push(difference(variable, image)?);
        }
        if matrix.iter().flatten().any(number::is_negative) {
            let all: Monomial = (0..larger.arity()).map(|x| u32::from(x >= n)).collect();
            generators.push(difference(all.clone(), all.divided_by(&all))?);
        }
        Self::eliminated(ring, &larger, &generators)
    }
}
