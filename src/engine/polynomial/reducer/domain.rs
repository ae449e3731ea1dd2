//! The numbers that the reducer computes with: a finite field as it is, or the ring whose field of
//! fractions holds the coefficients.

use crate::engine::number::RingArithmetic;
use crate::engine::number::{self, Accumulator, Rationals, primitive_part};
use crate::engine::polynomial::field::OPERATION_COST;
use crate::engine::polynomial::field::{CoefficientField, Fraction, Functions};
use crate::engine::{Integer, Polynomial, Rational, Result, work};

pub(super) type Element<D> = <<D as Domain>::Field as RingArithmetic>::Element;

pub(super) trait Domain: 'static {
    type Field: CoefficientField;
    /// A number of the domain.
    type Value: Clone;
    /// A sum of products of values.
    type Sum;

    fn field(&self) -> &Self::Field;
    fn one(&self) -> Self::Value;

    /// Values and a scale whose products are the coefficients of `f`.
    fn split(&self, f: &Polynomial) -> Result<(Vec<Self::Value>, Element<Self>)>;
    /// `scale · value / denominator`.
    fn exact(
        &self,
        value: Self::Value,
        denominator: &Self::Value,
        scale: &Element<Self>,
    ) -> Result<Element<Self>>;
    /// The `(stretch, factor)` with `stretch·value + factor·lead = 0`. The dividend is multiplied
    /// by the stretch, which is `None` when it is 1.
    fn cancel(
        &self,
        value: Self::Value,
        lead: &Self::Value,
    ) -> Result<(Option<Self::Value>, Self::Value)>;
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;
    fn empty_sum(&self) -> Self::Sum;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value) -> Result<()>;
    fn stretch(&self, sum: &mut Self::Sum, by: &Self::Value) -> Result<()>;
    fn nonzero(&self, sum: Self::Sum) -> Option<Self::Value>;
    fn cost(&self, a: &Self::Value, b: &Self::Value) -> usize;

    /// Divides the sums at `places` by their common factor and returns it, if that is worth the
    /// gcds.
    fn remove_content(
        &self,
        _sums: &mut [Option<Self::Sum>],
        _places: impl Iterator<Item = usize>,
    ) -> Result<Option<Self::Value>> {
        Ok(None)
    }
}

/// A field as it is. Polynomials are made monic, so nothing is ever stretched.
pub(super) struct Plain<K>(pub(super) K);

impl<K: CoefficientField> Domain for Plain<K> {
    type Field = K;
    type Value = K::Element;
    type Sum = K::Sum;

    fn field(&self) -> &K {
        &self.0
    }

    fn one(&self) -> K::Element {
        self.0.one()
    }

    fn split(&self, f: &Polynomial) -> Result<(Vec<K::Element>, K::Element)> {
        Ok((
            f.monic()?.elements(&self.0).to_vec(),
            f.elements(&self.0).first().cloned().unwrap_or(self.0.one()),
        ))
    }

    fn exact(&self, value: K::Element, _: &K::Element, scale: &K::Element) -> Result<K::Element> {
        self.0.mul(&value, scale)
    }

    fn cancel(
        &self,
        value: K::Element,
        _: &K::Element,
    ) -> Result<(Option<K::Element>, K::Element)> {
        Ok((None, self.0.neg(&value)))
    }

    fn product(&self, a: &K::Element, b: &K::Element) -> Result<K::Element> {
        self.0.mul(a, b)
    }

    fn empty_sum(&self) -> K::Sum {
        self.0.empty_sum()
    }

    #[inline]
    fn add_product(&self, sum: &mut K::Sum, a: &K::Element, b: &K::Element) -> Result<()> {
        self.0.add_product(sum, a, b)
    }

    fn stretch(&self, sum: &mut K::Sum, by: &K::Element) -> Result<()> {
        let value = self.0.take(sum);
        self.0.add_product(sum, &value, by)
    }

    fn nonzero(&self, mut sum: K::Sum) -> Option<K::Element> {
        let value = self.0.take(&mut sum);
        (!self.0.is_zero(&value)).then_some(value)
    }

    fn cost(&self, a: &K::Element, _: &K::Element) -> usize {
        1 + self.0.cost(a)
    }
}

/// The work counted for a product of integers, besides that on their words.
const PRODUCT_COST: usize = 20;

/// ℤ, under ℚ.
pub(super) struct Integers;

impl Domain for Integers {
    type Field = Rationals;
    type Value = Integer;
    type Sum = Accumulator;

    fn field(&self) -> &Rationals {
        &Rationals
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn split(&self, f: &Polynomial) -> Result<(Vec<Integer>, Rational)> {
        primitive_part(f.elements(&Rationals))
    }

    fn exact(&self, value: Integer, denominator: &Integer, scale: &Rational) -> Result<Rational> {
        work::spend(8 * self.cost(&value, denominator))?;
        Rationals.mul(&number::fraction(value, denominator), scale)
    }

    fn cancel(&self, value: Integer, lead: &Integer) -> Result<(Option<Integer>, Integer)> {
        work::spend(8 * self.cost(&value, lead))?;
        let common = number::gcd(&value, lead) * lead.signum();
        let stretch = lead / &common;
        Ok(((!stretch.is_one()).then_some(stretch), -value / common))
    }

    fn product(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a * b)
    }

    fn empty_sum(&self) -> Accumulator {
        Accumulator::default()
    }

    #[inline]
    fn add_product(&self, sum: &mut Accumulator, a: &Integer, b: &Integer) -> Result<()> {
        sum.add_product(a, b);
        Ok(())
    }

    fn stretch(&self, sum: &mut Accumulator, by: &Integer) -> Result<()> {
        sum.multiply(by);
        work::spend(PRODUCT_COST + number::product_cost(sum.word_count(), number::word_count(by)))
    }

    fn nonzero(&self, sum: Accumulator) -> Option<Integer> {
        Some(sum.to_integer()).filter(|value| !value.is_zero())
    }

    fn cost(&self, a: &Integer, b: &Integer) -> usize {
        PRODUCT_COST + number::product_cost(number::word_count(a), number::word_count(b))
    }
}

/// Polynomials in the parameters, under rational functions.
pub(super) struct ParameterPolynomials(pub(super) Functions);

impl Domain for ParameterPolynomials {
    type Field = Functions;
    type Value = Polynomial;
    type Sum = Polynomial;

    fn field(&self) -> &Functions {
        &self.0
    }

    fn one(&self) -> Polynomial {
        Polynomial::one(self.0.ring())
    }

    fn split(&self, f: &Polynomial) -> Result<(Vec<Polynomial>, Fraction)> {
        self.0.split(f)
    }

    fn exact(
        &self,
        value: Polynomial,
        denominator: &Polynomial,
        scale: &Fraction,
    ) -> Result<Fraction> {
        self.0.mul(&Fraction::new(&value, denominator)?, scale)
    }

    fn cancel(
        &self,
        value: Polynomial,
        lead: &Polynomial,
    ) -> Result<(Option<Polynomial>, Polynomial)> {
        let [stretch, factor] = self.0.cancelling(&value, lead)?;
        Ok(((!stretch.is_one()).then_some(stretch), factor))
    }

    fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        a.mul(b)
    }

    fn empty_sum(&self) -> Polynomial {
        self.0.zero().numerator
    }

    fn add_product(&self, sum: &mut Polynomial, a: &Polynomial, b: &Polynomial) -> Result<()> {
        *sum = sum.add(&a.mul(b)?)?;
        Ok(())
    }

    fn stretch(&self, sum: &mut Polynomial, by: &Polynomial) -> Result<()> {
        *sum = sum.mul(by)?;
        Ok(())
    }

    fn nonzero(&self, sum: Polynomial) -> Option<Polynomial> {
        (!sum.is_zero()).then_some(sum)
    }

    fn cost(&self, _: &Polynomial, _: &Polynomial) -> usize {
        OPERATION_COST
    }

    /// With several parameters, a needless factor multiplies the number of terms many times over.
    fn remove_content(
        &self,
        sums: &mut [Option<Polynomial>],
        places: impl Iterator<Item = usize>,
    ) -> Result<Option<Polynomial>> {
        let (places, mut live): (Vec<usize>, Vec<Polynomial>) = places
            .filter_map(|place| Some((place, sums[place].clone()?)))
            .unzip();
        let content = self.0.remove_content(&mut live)?;
        if content.is_constant() {
            return Ok(None);
        }
        for (place, sum) in places.into_iter().zip(live) {
            sums[place] = Some(sum);
        }
        Ok(Some(content))
    }
}
