//! Sums, products, powers, substitution and derivatives.

use super::field::{CoefficientField, with_field};
use super::monomial;
use super::representation::Terms;
use super::table::MonomialTable;
use crate::engine::{
    Error, Exponents, Integer, Monomial, Polynomial, Result, Ring, limits, number, work,
};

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
        let (short, long) = if self.len() <= other.len() {
            (self, other)
        } else {
            (other, self)
        };
        match short.len() {
            0 => Ok(short.clone()),
            1 if short.is_one() => Ok(long.clone()),
            1 => with_field!(self.ring().field(), |k| times_term(
                k,
                long,
                short.leading_monomial(),
                &short.elements(k)[0]
            )),
            _ => with_field!(self.ring().field(), |k| product(k, short, long)),
        }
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
                f.monomials()
                    .zip(f.elements(k))
                    .for_each(|(m, c)| terms.push(m, c.to_owned()));
            }
            terms.sum()
        })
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
        let raise = |m: &[u32], by: u32| -> Result<Monomial> {
            m.iter()
                .map(|&e| monomial::exponent(u64::from(e) * u64::from(by)))
                .collect()
        };
        raise(&self.degrees(), exponent)?;
        if self.is_monomial() {
            return Ok(Self::from_monomial(
                self.ring(),
                &raise(self.leading_monomial(), exponent)?,
            ));
        }
        let field = self.ring().field();
        if let Ok(p) = u32::try_from(field.characteristic())
            && field.is_finite()
            && exponent >= p
        {
            // Frobenius: f^p is f with every exponent multiplied by p.
            let frobenius = self
                .pow(exponent / p)?
                .try_map_monomials(self.ring(), |m| raise(m, p).map(Some))?;
            return frobenius.checked_mul(&self.pow(exponent % p)?);
        }
        self.check_power(exponent)?;
        let mut result = Self::one(self.ring());
        if self.len() > 1 {
            // For sparse input, many small products cost less than squaring.
            return (0..exponent).try_fold(result, |result, _| result.mul(self));
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            result = result.mul(&result)?;
            if exponent >> bit & 1 == 1 {
                result = result.mul(self)?;
            }
        }
        Ok(result)
    }

    /// The terms of numerators and denominators with the parameters counted as variables, and their exponent bounds.
    fn extent(&self) -> (f64, Vec<u32>) {
        let mut degrees = self.degrees().to_vec();
        let super::field::Coefficients::Function(fractions) = self.coefficients() else {
            return (self.len() as f64, degrees);
        };
        let parts = || {
            fractions
                .iter()
                .flat_map(|c| [&c.numerator, &c.denominator])
        };
        degrees.extend(
            parts()
                .map(Self::degrees)
                .reduce(|a, b| a.lcm(&b))
                .unwrap_or_default(),
        );
        (
            (parts().map(Self::len).sum::<usize>() - self.len()) as f64,
            degrees,
        )
    }

    fn check_power(&self, exponent: u32) -> Result<()> {
        let e = f64::from(exponent);
        let (t, degrees) = self.extent();
        let choose = |n: f64, k: f64| {
            (1..=k.min(n - k).min(500.0) as u32)
                .map(f64::from)
                .map(|i| (n - i + 1.0) / i)
                .product()
        };
        let in_box: f64 = degrees.iter().map(|&d| f64::from(d) * e + 1.0).product();
        let occurring = degrees.support().count() as f64;
        let parameter_degree = degrees[self.ring().arity()..].degree();
        let total_degree = (self.degree().unwrap_or(0) + parameter_degree) as f64;
        let terms = [
            choose(t + e - 1.0, e),
            in_box,
            choose(total_degree * e + occurring, occurring),
        ];
        let terms = terms.into_iter().fold(f64::INFINITY, f64::min);
        let bits = match self.ring().field().characteristic().is_zero() {
            true => e * ((self.coefficient_bits() as f64 - 1.0).max(0.0) + t.max(1.0).log2()),
            false => 0.0,
        };
        number::check_bits(bits)?;
        let steps = if t > 1.0 {
            e * t * terms * (4.0 + bits / 256.0)
        } else {
            0.0
        };
        self.check_expansion(terms, bits, steps)
    }

    fn check_expansion(&self, terms: f64, bits: f64, steps: f64) -> Result<()> {
        let bytes = terms * (self.ring().arity() as f64 * 8.0 + 100.0 + bits / 8.0);
        if bytes > limits::EXPANSION_BYTES || steps > limits::EXPANSION_WORK {
            let count = if terms < 1e15 {
                format!("up to {terms:.0}")
            } else {
                "over 10^15".into()
            };
            return Err(Error::Limit(format!(
                "expanding this, with {count} terms, is past the limit on size"
            )));
        }
        Ok(())
    }

    /// A product that the user asked for, refused if its numbers or its expansion would pass the limits.
    pub(crate) fn checked_mul(&self, other: &Self) -> Result<Self> {
        let bits = (self.coefficient_bits() + other.coefficient_bits()) as f64;
        number::check_bits(bits)?;
        let pairs = self.len() as f64 * other.len() as f64;
        if self.len().min(other.len()) > 1 && pairs > 1e4 {
            let in_box: f64 = self
                .degrees()
                .times(&other.degrees())?
                .iter()
                .map(|&d| f64::from(d) + 1.0)
                .product();
            let degree = (self.degree().unwrap_or(0) + other.degree().unwrap_or(0)) as f64;
            let in_simplex: f64 = (1..=self.ring().arity())
                .map(|i| (degree + i as f64) / i as f64)
                .product();
            self.check_expansion(pairs.min(in_box).min(in_simplex), bits, pairs)?;
        }
        self.mul(other)
    }

    /// The image in `target`, which has the same field, under a map of monomials; `None` drops a term.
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

    /// The image in a ring with the same field and leading variables. Variables that `target` lacks become 1.
    pub(crate) fn moved_to(&self, target: &Ring) -> Result<Self> {
        if self.ring() == target {
            return Ok(self.clone());
        }
        self.try_map_monomials(target, |m| {
            let mut m = Monomial::from_slice(m);
            m.resize(target.arity(), 0);
            Ok(Some(m))
        })
    }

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
            let mut by_power = std::collections::BTreeMap::new();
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
        if value.is_constant() && self.len() > 1 && self.degrees()[variable] as usize <= self.len()
        {
            return with_field!(self.ring().field(), |k| at_constant(
                k, self, variable, value
            ));
        }
        let parts = self.coefficients_in(variable);
        let mut result = Self::zero(self.ring());
        let mut above = parts.first().map_or(0, |part| part.0);
        for (power, coefficient) in parts {
            result = result
                .checked_mul(&value.pow(above - power)?)?
                .add(&coefficient)?;
            above = power;
        }
        result.checked_mul(&value.pow(above)?)
    }

    pub(crate) fn derivative(&self, variable: usize) -> Result<Self> {
        with_field!(self.ring().field(), |k| {
            let mut terms = Terms::new(self.ring(), k);
            for (m, c) in self
                .monomials()
                .zip(self.elements(k))
                .filter(|(m, _)| m[variable] > 0)
            {
                let factor = k.rational(&number::rational(Integer::from(m[variable])))?;
                terms.push(
                    &m.divided_by(&monomial::power(m.len(), variable, 1)),
                    k.mul(c, &factor)?,
                );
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
    value.check_power(degree)?;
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
    collect(k, f.ring(), &table, sums)
}

/// The polynomial with these sums as the coefficients of a table's monomials.
fn collect<K: CoefficientField>(
    k: &K,
    ring: &Ring,
    table: &MonomialTable,
    sums: Vec<K::Sum>,
) -> Result<Polynomial> {
    let mut terms = Terms::new(ring, k);
    (0..)
        .zip(sums)
        .for_each(|(id, mut sum)| terms.push(&table.get(id), k.take(&mut sum)));
    terms.sum()
}

/// `f + sign(g)`.
fn merge<K: CoefficientField>(
    k: &K,
    f: &Polynomial,
    g: &Polynomial,
    sign: impl Fn(&K::Element) -> K::Element,
) -> Result<Polynomial> {
    let ring = f.ring();
    let a = f.elements(k);
    let b = g.elements(k);
    work::spend((a.len() + b.len()) * (4 + ring.arity()))?;
    let mut terms = Terms::new(ring, k);
    let mut j = 0;
    for (m, c) in f.monomials().zip(a) {
        let mut total = None;
        while j < b.len() && total.is_none() {
            match ring.compare(g.monomial(j), m) {
                std::cmp::Ordering::Less => break,
                std::cmp::Ordering::Greater => terms.push(g.monomial(j), sign(&b[j])),
                std::cmp::Ordering::Equal => {
                    work::spend(k.cost(c))?;
                    total = Some(k.add(c, &sign(&b[j]))?);
                }
            }
            j += 1;
        }
        terms.push(m, total.unwrap_or_else(|| c.clone()));
    }
    (j..b.len()).for_each(|j| terms.push(g.monomial(j), sign(&b[j])));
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
        work::spend(
            m.len()
                + if is_one {
                    4
                } else {
                    k.cost(c) + k.cost(factor)
                },
        )?;
        terms.push(
            &m.times(monomial)?,
            if is_one { c.clone() } else { k.mul(c, factor)? },
        );
    }
    Ok(terms.in_order())
}

fn product<K: CoefficientField>(
    k: &K,
    short: &Polynomial,
    long: &Polynomial,
) -> Result<Polynomial> {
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
    collect(k, ring, &table, sums)
}

/// Each polynomial moved to `target`, as by [`Polynomial::moved_to`].
pub(crate) fn all_moved_to(polynomials: &[Polynomial], target: &Ring) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.moved_to(target)).collect()
}
