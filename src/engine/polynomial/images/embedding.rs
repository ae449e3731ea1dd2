//! How a finite field of coefficients lies in the field that a computation runs in.

use crate::engine::number::{FiniteField, RingArithmetic, WordPrime};
use crate::engine::polynomial::field::{Algebraic, CoefficientField};
use crate::engine::polynomial::one_variable::{from_dense, to_dense};
use crate::engine::univariate::{Convolution, Extension, INFALLIBLE, Overfield, Univariate};
use crate::engine::{Polynomial, Result};

/// The field `B` as a subfield of `L`.
pub(crate) trait Embedding<B: RingArithmetic, L: RingArithmetic> {
    fn image(&self, a: &B::Element) -> L::Element;
    /// The element of `B` that `a` is, if it is one.
    fn preimage(&self, a: &L::Element) -> Option<B::Element>;
    /// The image under a generator of the automorphisms that fix `B`.
    fn conjugated(&self, a: &L::Element) -> L::Element;
}

impl<B: FiniteField, L: Overfield<B>> Embedding<B, L> for L {
    fn image(&self, a: &B::Element) -> L::Element {
        self.embed(a)
    }

    fn preimage(&self, a: &L::Element) -> Option<B::Element> {
        self.restrict(a)
    }

    fn conjugated(&self, a: &L::Element) -> L::Element {
        self.conjugate(a)
    }
}

/// GF(pᵏ) on its own coordinates.
pub(super) struct Itself<'a, P: FiniteField> {
    k: &'a Algebraic,
    base: &'a P,
    field: Extension<P>,
}

impl<'a, P: CoefficientField + FiniteField + Convolution> Itself<'a, P> {
    /// `base` is the prime field of `k`.
    pub(super) fn new(k: &'a Algebraic, base: &'a P) -> Self {
        let field = Extension::new(to_dense(base, k.minimal_polynomial(), 0));
        Self { k, base, field }
    }

    pub(super) fn field(&self) -> &Extension<P> {
        &self.field
    }
}

type Coordinates<P> = <Extension<P> as RingArithmetic>::Element;

impl<P> Embedding<Algebraic, Extension<P>> for Itself<'_, P>
where
    P: CoefficientField + FiniteField + Convolution,
{
    fn image(&self, a: &Polynomial) -> Coordinates<P> {
        self.field.padded(to_dense(self.base, a, 0))
    }

    fn preimage(&self, a: &Coordinates<P>) -> Option<Polynomial> {
        Some(from_dense(&self.field.representative(a), self.k.ring(), 0))
    }

    fn conjugated(&self, a: &Coordinates<P>) -> Coordinates<P> {
        a.clone()
    }
}

/// GF(pᵏ) in a field where its minimal polynomial has a root r.
pub(super) struct ByRoot<'a, L: FiniteField> {
    k: &'a Algebraic,
    base: WordPrime,
    field: &'a L,
    /// 1, r, …, rᵏ⁻¹.
    powers: Vec<L::Element>,
    /// The basis that is dual to the powers: the i-th coordinate of b is the trace of b·dualᵢ.
    dual: Vec<L::Element>,
}

impl<'a, L: Overfield<WordPrime>> ByRoot<'a, L> {
    /// `base` is the prime field of `k`, whose degree divides that of `field`.
    pub(super) fn new(k: &'a Algebraic, base: WordPrime, field: &'a L) -> Result<Self> {
        let minimal = to_dense(&base, k.minimal_polynomial(), 0).map(field, |_, c| field.embed(c));
        let root = minimal.roots()?.swap_remove(0);
        let mut powers = vec![field.one()];
        for below in 0..k.degree() - 1 {
            powers.push(field.mul(&powers[below], &root)?);
        }
        // By Euler's formula, the dual basis has the coefficients of m(t)/((t − r)·m′(r)).
        let linear = Univariate::linear(field, field.one(), field.neg(&root));
        let quotient = minimal.divide(&linear)?.quotient;
        let slope = quotient.homogeneous_value(&root, &field.one(), quotient.degree())?;
        Ok(Self {
            k,
            base,
            field,
            powers,
            dual: quotient.scaled(&field.inv(&slope)?)?.into_coefficients(),
        })
    }

    /// a, aᵖ, and so on without end.
    fn orbit(&self, a: L::Element) -> impl Iterator<Item = L::Element> {
        std::iter::successors(Some(a), |a| Some(self.field.frobenius(a)))
    }
}

impl<L: Overfield<WordPrime>> Embedding<Algebraic, L> for ByRoot<'_, L> {
    fn image(&self, a: &Polynomial) -> L::Element {
        let field = self.field;
        let mut sum = field.empty_sum();
        for (m, c) in a.monomials().zip(a.elements(&self.base)) {
            let power = &self.powers[m[0] as usize];
            let added = field.add_product(&mut sum, &field.embed(c), power);
            added.expect(INFALLIBLE);
        }
        field.take(&mut sum)
    }

    fn preimage(&self, a: &L::Element) -> Option<Polynomial> {
        let field = self.field;
        if self.conjugated(a) != *a {
            return None;
        }
        let mut coordinates = Vec::new();
        for dual in &self.dual {
            let orbit = self.orbit(field.mul(a, dual).expect(INFALLIBLE));
            let add = |sum, b| field.add(&sum, &b).expect(INFALLIBLE);
            let trace = orbit.take(self.k.degree()).fold(field.zero(), add);
            coordinates.push(field.restrict(&trace)?);
        }
        let element = Univariate::new(&self.base, coordinates);
        Some(from_dense(&element, self.k.ring(), 0))
    }

    fn conjugated(&self, a: &L::Element) -> L::Element {
        (0..self.k.degree()).fold(a.clone(), |a, _| self.field.frobenius(&a))
    }
}
