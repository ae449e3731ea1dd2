//! Sums, products and powers of polynomials.

use std::cmp::Ordering;

use super::field::{CoefficientField, with_field};
use super::monomial;
use super::representation::Terms;
use super::table::MonomialTable;
use super::{dense_product, expansion};
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, work};

/// Past this many terms, sorting a product costs more than forming it.
const LONG: usize = 500;

impl Polynomial {
    /// `self + other`.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        with_field!(self.ring().field(), |k| merge(k, self, other, Clone::clone))
    }

    /// `self − other`.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        with_field!(self.ring().field(), |k| merge(k, self, other, |c| k.neg(c)))
    }

    /// `−self`.
    pub fn neg(&self) -> Self {
        let coefficients = with_field!(self.ring().field(), |k| {
            let negated = self.elements(k).iter().map(|c| k.neg(c));
            k.wrap(negated.collect())
        });
        Self::from_parts(self.ring(), self.storage().clone(), coefficients)
    }

    /// `self · other`.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        if self.len() > other.len() {
            return other.mul(self);
        }
        match self.len() {
            0 => Ok(self.clone()),
            1 if self.is_one() => Ok(other.clone()),
            1 => with_field!(self.ring().field(), |k| {
                times_term(k, other, self.leading_monomial(), &self.elements(k)[0])
            }),
            // Both multiples are in order already, so they need only be merged.
            2 if other.len() > LONG => self.term(0).mul(other)?.add(&self.term(1).mul(other)?),
            _ => with_field!(self.ring().field(), |k| product(k, self, other)),
        }
    }

    /// A product that the user asked for. It is refused if it would pass the limits.
    pub(crate) fn checked_mul(&self, other: &Self) -> Result<Self> {
        expansion::check_product(self, other)?;
        self.mul(other)
    }

    pub(crate) fn times_monomial(&self, monomial: &[u32]) -> Result<Self> {
        self.mul(&Self::from_monomial(self.ring(), monomial))
    }

    /// The sum of many polynomials, in time near linear in their terms.
    pub(crate) fn sum<'a>(
        ring: &Ring,
        summands: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self> {
        with_field!(ring.field(), |k| {
            let mut terms = Terms::new(ring, k);
            for f in summands {
                ring.check_same(f.ring())?;
                for (m, c) in f.monomials().zip(f.elements(k)) {
                    terms.push(m, c.to_owned());
                }
            }
            terms.sum()
        })
    }

    /// The sum of the products of some pairs.
    pub(crate) fn sum_of_products(ring: &Ring, pairs: &[[&Self; 2]]) -> Result<Self> {
        let mut products = Vec::with_capacity(pairs.len());
        for [f, g] in pairs {
            products.push(f.mul(g)?);
        }
        match &products[..] {
            [only] => Ok(only.clone()),
            [first, second] => first.add(second),
            several => Self::sum(ring, several),
        }
    }

    /// The constant c with `self` = c·`other`, if there is one and neither is zero.
    pub(crate) fn ratio_to(&self, other: &Self) -> Result<Option<Self>> {
        if self.is_zero() || !self.has_same_monomials(other) {
            return Ok(None);
        }
        let ratio = self
            .leading_coefficient()
            .divided_by_term(&other.leading_coefficient())?;
        Ok((ratio.mul(other)? == *self).then_some(ratio))
    }

    /// The multiple with leading coefficient 1; zero for zero.
    pub fn monic(&self) -> Result<Self> {
        if self.is_zero() || self.is_monic() {
            Ok(self.clone())
        } else {
            self.divided_by_term(&self.leading_coefficient())
        }
    }

    /// The quotient by the leading term of `divisor`, whose monomial must divide every term.
    pub(crate) fn divided_by_term(&self, divisor: &Self) -> Result<Self> {
        with_field!(self.ring().field(), |k| {
            let inverse = k.inv(divisor.elements(k).first().ok_or(Error::DivisionByZero)?)?;
            let mut terms = Terms::new(self.ring(), k);
            for (m, c) in self.monomials().zip(self.elements(k)) {
                work::spend(k.cost(c) + k.cost(&inverse))?;
                terms.push(
                    &m.divided_by(divisor.leading_monomial()),
                    k.mul(c, &inverse)?,
                );
            }
            Ok(terms.in_order())
        })
    }

    /// `self^exponent`. A power too large to hold is refused before it is expanded.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        let highest = monomial_power(&self.degrees(), exponent)?;
        if self.is_monomial() {
            return Ok(Self::from_monomial(self.ring(), &highest));
        }
        if let Some(k) = self.ring().field().as_extension()
            && let [c] = self.elements(k)
        {
            // Only the powers themselves show whether they grow: c may be a root of unity.
            let power = k.power(c, &exponent.into())?;
            return Ok(Self::from_term(self.ring(), k, &highest, power));
        }
        if let Some(power) = self.pow_by_frobenius(exponent)? {
            return Ok(power);
        }
        expansion::check_power(self, exponent)?;
        let mut result = Self::one(self.ring());
        if self.len() > 1 {
            // For sparse input, many small products cost less than squaring.
            for _ in 0..exponent {
                result = result.mul(self)?;
            }
            return Ok(result);
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            result = result.mul(&result)?;
            if exponent >> bit & 1 == 1 {
                result = result.mul(self)?;
            }
        }
        Ok(result)
    }

    /// The power, if the field is finite and the exponent is at least its characteristic p. There
    /// fᵖ is the sum of the p-th powers of the terms.
    fn pow_by_frobenius(&self, exponent: u32) -> Result<Option<Self>> {
        let field = self.ring().field();
        let p = u32::try_from(field.characteristic()).unwrap_or(0);
        if p == 0 || exponent < p || field.parameter_ring().is_some() {
            return Ok(None);
        }
        let root = self.pow(exponent / p)?;
        let frobenius = if field.algebraic().is_some() {
            let powers = root.terms().map(|term| term.pow(p));
            Self::sum(self.ring(), &powers.collect::<Result<Vec<_>>>()?)?
        } else {
            // Each element of GF(p) is its own p-th power.
            root.try_map_monomials(self.ring(), |m| monomial_power(m, p).map(Some))?
        };
        frobenius.checked_mul(&self.pow(exponent % p)?).map(Some)
    }

    /// The image in `target`, which has the same field, under a map of monomials; `None` drops a
    /// term.
    pub(crate) fn try_map_monomials(
        &self,
        target: &Ring,
        mut image: impl FnMut(&[u32]) -> Result<Option<Monomial>>,
    ) -> Result<Self> {
        with_field!(target.field(), |k| {
            let mut terms = Terms::new(target, k);
            for (m, c) in self.monomials().zip(self.elements(k)) {
                if let Some(m) = image(m)? {
                    terms.push(&m, c.to_owned());
                }
            }
            terms.sum()
        })
    }
}

fn monomial_power(m: &[u32], exponent: u32) -> Result<Monomial> {
    let raise = |&own: &u32| monomial::exponent(u64::from(own) * u64::from(exponent));
    m.iter().map(raise).collect()
}

/// The polynomial that has these sums as the coefficients of a table's monomials.
pub(super) fn from_sums<K: CoefficientField>(
    k: &K,
    ring: &Ring,
    table: &MonomialTable,
    sums: Vec<K::Sum>,
) -> Result<Polynomial> {
    let mut terms = Terms::new(ring, k);
    for (id, mut sum) in (0..).zip(sums) {
        terms.push(&table.get(id), k.take(&mut sum));
    }
    terms.sum()
}

/// `f + sign(g)`, by merging the two lists of terms.
fn merge<K: CoefficientField>(
    k: &K,
    f: &Polynomial,
    g: &Polynomial,
    sign: impl Fn(&K::Element) -> K::Element,
) -> Result<Polynomial> {
    let ring = f.ring();
    work::spend((f.len() + g.len()) * (4 + ring.arity()))?;
    let mut terms = Terms::new(ring, k);
    let mut g_terms = g.monomials().zip(g.elements(k)).peekable();
    'f_terms: for (m, a) in f.monomials().zip(f.elements(k)) {
        while let Some(&(other, b)) = g_terms.peek() {
            match ring.compare(other, m) {
                Ordering::Less => break,
                Ordering::Greater => {
                    terms.push(other, sign(b));
                    g_terms.next();
                }
                Ordering::Equal => {
                    work::spend(k.cost(a))?;
                    terms.push(m, k.add(a, &sign(b))?);
                    g_terms.next();
                    continue 'f_terms;
                }
            }
        }
        terms.push(m, a.clone());
    }
    for (m, b) in g_terms {
        terms.push(m, sign(b));
    }
    Ok(terms.in_order())
}

fn times_term<K: CoefficientField>(
    k: &K,
    f: &Polynomial,
    monomial: &[u32],
    factor: &K::Element,
) -> Result<Polynomial> {
    let mut terms = Terms::new(f.ring(), k);
    let is_one = *factor == k.one();
    for (m, c) in f.monomials().zip(f.elements(k)) {
        let coefficient = if is_one {
            work::spend(m.len() + 4)?;
            c.clone()
        } else {
            work::spend(m.len() + k.cost(c) + k.cost(factor))?;
            k.mul(c, factor)?
        };
        terms.push(&m.times(monomial)?, coefficient);
    }
    Ok(terms.in_order())
}

/// The product, with like terms gathered in a table as they arise.
fn product<K: CoefficientField>(
    k: &K,
    short: &Polynomial,
    long: &Polynomial,
) -> Result<Polynomial> {
    if let Some(dense) = dense_product::product(k, short, long)? {
        return Ok(dense);
    }
    let ring = short.ring();
    let mut table = MonomialTable::new(ring.arity());
    let ids = long
        .monomials()
        .map(|m| table.intern(m))
        .collect::<Result<Vec<_>>>()?;
    let mut sums = Vec::new();
    for (m, a) in short.monomials().zip(short.elements(k)) {
        let mut products = ids.clone();
        let cost = 4 + k.cost(a);
        table.intern_products(m, &mut products)?;
        sums.resize(table.len(), k.empty_sum());
        for (id, b) in products.into_iter().zip(long.elements(k)) {
            work::spend(cost + k.cost(b))?;
            k.add_product(&mut sums[id as usize], a, b)?;
        }
    }
    from_sums(k, ring, &table, sums)
}
