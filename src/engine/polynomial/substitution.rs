//! Operations that single out one variable: coefficients, substitution, derivatives and
//! homogenisation.

use std::collections::BTreeMap;

use super::arithmetic::from_sums;
use super::field::{CoefficientField, with_field};
use super::representation::Terms;
use super::table::MonomialTable;
use super::{expansion, monomial};
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result, Ring, number, work};

impl Polynomial {
    /// The homogenisation in `target` by its variable `index`, which must not occur.
    pub(crate) fn homogenized(&self, target: &Ring, index: usize) -> Result<Self> {
        let degree = self.degree().unwrap_or(0);
        self.try_map_monomials(target, |m| {
            let mut padded = Monomial::from_slice(m);
            padded.resize(target.arity(), 0);
            padded[index] = monomial::exponent(degree - m.degree())?;
            Ok(Some(padded))
        })
    }

    /// The nonzero coefficients of the powers of one variable, highest power first.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<(u32, Self)> {
        with_field!(self.ring().field(), |k| {
            let mut by_power = BTreeMap::new();
            for (m, c) in self.monomials().zip(self.elements(k)) {
                let mut rest = Monomial::from_slice(m);
                let power = std::mem::take(&mut rest[variable]);
                by_power
                    .entry(power)
                    .or_insert_with(|| Terms::new(self.ring(), k))
                    .push(&rest, c.to_owned());
            }
            by_power
                .into_iter()
                .rev()
                .map(|(power, terms)| (power, terms.in_order()))
                .collect()
        })
    }

    /// The polynomial with `value` in place of a variable.
    pub(crate) fn substitute(&self, variable: usize, value: &Self) -> Result<Self> {
        let is_dense = self.len() > 1 && self.degrees()[variable] as usize <= self.len();
        if value.is_constant() && is_dense {
            return with_field!(self.ring().field(), |k| {
                at_constant(k, self, variable, value)
            });
        }
        // Horner's rule, stepping over the powers that do not occur.
        let coefficients = self.coefficients_in(variable);
        let mut result = Self::zero(self.ring());
        let mut last_power = coefficients.first().map_or(0, |&(power, _)| power);
        for (power, coefficient) in coefficients {
            let step = value.pow(last_power - power)?;
            result = result.checked_mul(&step)?.add(&coefficient)?;
            last_power = power;
        }
        result.checked_mul(&value.pow(last_power)?)
    }

    pub(crate) fn derivative(&self, variable: usize) -> Result<Self> {
        let x = monomial::power(self.ring().arity(), variable, 1);
        with_field!(self.ring().field(), |k| {
            let mut terms = Terms::new(self.ring(), k);
            for (m, c) in self.monomials().zip(self.elements(k)) {
                if m[variable] > 0 {
                    let exponent = k.rational(&number::rational(Integer::from(m[variable])))?;
                    terms.push(&m.divided_by(&x), k.mul(c, &exponent)?);
                }
            }
            Ok(terms.in_order())
        })
    }
}

/// `f` with a constant in place of a variable, by a table of its powers.
fn at_constant<K: CoefficientField>(
    k: &K,
    f: &Polynomial,
    variable: usize,
    value: &Polynomial,
) -> Result<Polynomial> {
    let degree = f.degrees()[variable];
    expansion::check_power(value, degree)?;
    let value = value.elements(k).first().cloned().unwrap_or(k.zero());
    let mut powers = vec![k.one()];
    for below in 0..degree as usize {
        work::spend(k.cost(&powers[below]))?;
        powers.push(k.mul(&powers[below], &value)?);
    }
    let mut table = MonomialTable::new(f.ring().arity());
    let mut sums = Vec::new();
    for (m, c) in f.monomials().zip(f.elements(k)) {
        work::spend(20 + k.cost(c))?;
        let mut rest = Monomial::from_slice(m);
        let power = std::mem::take(&mut rest[variable]);
        let id = table.intern(&rest)?;
        sums.resize(table.len(), k.empty_sum());
        k.add_product(&mut sums[id as usize], c, &powers[power as usize])?;
    }
    from_sums(k, f.ring(), &table, sums)
}
