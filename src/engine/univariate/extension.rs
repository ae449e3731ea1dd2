//! Finite extensions K[t]/(m) of a finite field, such as GF(pᵏ) over GF(p).

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::convolution::Convolution;
use super::dense::Univariate;
use super::modulus::Modulus;
use crate::engine::linear::VectorArithmetic;
use crate::engine::number::{FieldArithmetic, FiniteField, RingArithmetic};
use crate::engine::{Error, Integer, Rational, Result};

/// Why the operations that cannot report an error meet none.
pub(crate) const INFALLIBLE: &str = "sums and products in a finite field do not fail";

/// A finite field that contains the field `B`. Each field contains itself.
pub(crate) trait Overfield<B: FiniteField>: FiniteField + Convolution {
    fn embed(&self, a: &B::Element) -> Self::Element;
    /// The element of `B` that `a` is, if it is one.
    fn restrict(&self, a: &Self::Element) -> Option<B::Element>;
    /// The image under a generator of the automorphisms that fix `B`.
    fn conjugate(&self, a: &Self::Element) -> Self::Element;
}

impl<B: FiniteField + Convolution> Overfield<B> for B {
    fn embed(&self, a: &B::Element) -> B::Element {
        a.clone()
    }

    fn restrict(&self, a: &B::Element) -> Option<B::Element> {
        Some(a.clone())
    }

    fn conjugate(&self, a: &B::Element) -> B::Element {
        a.clone()
    }
}

/// The coefficients of 1, t, …, tᵏ⁻¹, zeros included.
type Coordinates<K> = SmallVec<[<K as RingArithmetic>::Element; 4]>;

/// The field K[t]/(m), for a monic irreducible m of degree k. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Extension<K: FiniteField>(Arc<Inner<K>>);

struct Inner<K: FiniteField> {
    minimal: Univariate<K>,
    /// The exponent and the coefficient of each term of tᵏ − m.
    tail: Vec<(usize, K::Element)>,
}

impl<K: FiniteField + Convolution> Extension<K> {
    /// `minimal` must be monic and irreducible.
    pub(crate) fn new(minimal: Univariate<K>) -> Self {
        let lower = minimal.terms().filter(|&(i, _)| i < minimal.degree());
        let tail = lower.map(|(i, c)| (i, minimal.ring().neg(c))).collect();
        Self(Arc::new(Inner { minimal, tail }))
    }

    /// An extension of this degree, the same on every run.
    pub(crate) fn of_degree(k: &K, degree: usize) -> Result<Self> {
        let mut random = fastrand::Rng::with_seed(degree as u64);
        loop {
            let mut coefficients: Vec<_> = (0..degree).map(|_| k.random(&mut random)).collect();
            coefficients.push(k.one());
            let candidate = Univariate::new(k, coefficients);
            if is_irreducible(&candidate)? {
                return Ok(Self::new(candidate));
            }
        }
    }

    /// The class of a polynomial.
    pub(crate) fn element(&self, f: &Univariate<K>) -> Result<Coordinates<K>> {
        Ok(self.padded(f.remainder(&self.0.minimal)?))
    }

    /// The class of a polynomial of lower degree than the minimal one.
    pub(crate) fn padded(&self, f: Univariate<K>) -> Coordinates<K> {
        let mut coordinates = f.into_coefficients();
        coordinates.resize(self.degree(), self.base().zero());
        coordinates.into()
    }

    /// The polynomial of least degree in a class.
    pub(crate) fn representative(&self, a: &Coordinates<K>) -> Univariate<K> {
        Univariate::new(self.base(), a.to_vec())
    }

    fn base(&self) -> &K {
        self.0.minimal.ring()
    }

    fn degree(&self) -> usize {
        self.0.minimal.degree()
    }

    /// The class of the polynomial whose coefficients are these sums, which are left empty.
    fn class_of(&self, sums: &mut [K::Sum]) -> Coordinates<K> {
        let k = self.base();
        for shift in (0..sums.len() - self.degree()).rev() {
            let top = k.take(&mut sums[shift + self.degree()]);
            for (i, c) in &self.0.tail {
                k.add_product(&mut sums[shift + i], &top, c)
                    .expect(INFALLIBLE);
            }
        }
        let lower = sums[..self.degree()].iter_mut();
        lower.map(|sum| k.take(sum)).collect()
    }

    fn power(&self, a: &Coordinates<K>, exponent: &Integer) -> Coordinates<K> {
        let mut power = self.one();
        let mut square = a.clone();
        let mut rest = exponent.clone();
        while !rest.is_zero() {
            if &rest % 2u8 == 1 {
                power = self.mul(&power, &square).expect(INFALLIBLE);
            }
            square = self.mul(&square, &square).expect(INFALLIBLE);
            rest >>= 1;
        }
        power
    }

    /// The coordinates of each element, with room after them for those of a product.
    fn spread(&self, elements: &[Coordinates<K>]) -> Vec<K::Element> {
        let slot = 2 * self.degree() - 1;
        let mut spread = vec![self.base().zero(); (elements.len() - 1) * slot + self.degree()];
        for (place, element) in spread.chunks_mut(slot).zip(elements) {
            place[..self.degree()].clone_from_slice(element);
        }
        spread
    }
}

/// Ben-Or's test: a factor of degree d divides t^(qᵈ) − t.
pub(super) fn is_irreducible<K: FiniteField + Convolution>(f: &Univariate<K>) -> Result<bool> {
    let k = f.ring();
    let modulus = Modulus::new(f)?;
    let t = Univariate::linear(k, k.one(), k.zero());
    let mut power = t.clone();
    for _ in 0..f.degree() / 2 {
        power = modulus.power(&power, &k.size())?;
        if f.fast_gcd(&power.sub(&t)?)?.degree() > 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

impl<K: FiniteField + Convolution> RingArithmetic for Extension<K> {
    type Element = Coordinates<K>;
    type Sum = SmallVec<[K::Sum; 7]>;

    fn zero(&self) -> Self::Element {
        smallvec![self.base().zero(); self.degree()]
    }

    fn one(&self) -> Self::Element {
        Overfield::<K>::embed(self, &self.base().one())
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.iter().all(|c| self.base().is_zero(c))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b)?;
        Ok(sum)
    }

    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) -> Result<()> {
        for (own, other) in a.iter_mut().zip(b) {
            self.base().add_assign(own, other)?;
        }
        Ok(())
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|c| self.base().neg(c)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut sum = self.empty_sum();
        self.add_product(&mut sum, a, b)?;
        Ok(self.take(&mut sum))
    }

    fn empty_sum(&self) -> Self::Sum {
        smallvec![self.base().empty_sum(); 2 * self.degree() - 1]
    }

    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element) -> Result<()> {
        let k = self.base();
        for (shift, factor) in a.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            for (place, c) in sum[shift..].iter_mut().zip(b) {
                k.add_product(place, factor, c)?;
            }
        }
        Ok(())
    }

    fn take(&self, sum: &mut Self::Sum) -> Self::Element {
        self.class_of(sum)
    }

    fn cost(&self, a: &Self::Element) -> usize {
        10 + self.degree().pow(2) * self.base().cost(&a[0])
    }
}

impl<K: FiniteField + Convolution> FieldArithmetic for Extension<K> {
    fn rational(&self, q: &Rational) -> Result<Self::Element> {
        Ok(Overfield::<K>::embed(self, &self.base().rational(q)?))
    }

    fn inv(&self, a: &Self::Element) -> Result<Self::Element> {
        let inverse = self.representative(a).inverse_modulo(&self.0.minimal)?;
        Ok(self.padded(inverse.ok_or(Error::DivisionByZero)?))
    }
}

impl<K: FiniteField + Convolution> FiniteField for Extension<K> {
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn size(&self) -> Integer {
        self.base().size().pow(self.degree())
    }

    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        self.power(a, &self.characteristic())
    }

    fn pth_root(&self, a: &Self::Element) -> Self::Element {
        self.power(a, &(self.size() / self.characteristic()))
    }

    fn random(&self, random: &mut fastrand::Rng) -> Self::Element {
        let coordinates = (0..self.degree()).map(|_| self.base().random(random));
        coordinates.collect()
    }
}

impl<K: FiniteField + Convolution> VectorArithmetic for Extension<K> {}

/// Kronecker's substitution, into one product over the base.
impl<K: FiniteField + Convolution> Convolution for Extension<K> {
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element]) -> Result<Vec<Self::Element>> {
        let k = self.base();
        let one = k.one();
        let spread = k.convolve(&self.spread(a), &self.spread(b))?;
        let mut sums = self.empty_sum();
        let mut product = Vec::with_capacity(a.len() + b.len() - 1);
        for slot in spread.chunks(sums.len()) {
            for (sum, c) in sums.iter_mut().zip(slot) {
                k.add_product(sum, c, &one)?;
            }
            product.push(self.class_of(&mut sums));
        }
        Ok(product)
    }
}

impl<K: FiniteField + Convolution> Overfield<K> for Extension<K> {
    fn embed(&self, a: &K::Element) -> Self::Element {
        let mut coordinates = self.zero();
        coordinates[0] = a.clone();
        coordinates
    }

    fn restrict(&self, a: &Self::Element) -> Option<K::Element> {
        let is_constant = a[1..].iter().all(|c| self.base().is_zero(c));
        is_constant.then(|| a[0].clone())
    }

    fn conjugate(&self, a: &Self::Element) -> Self::Element {
        self.power(a, &self.base().size())
    }
}
