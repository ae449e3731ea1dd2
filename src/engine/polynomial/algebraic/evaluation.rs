//! The value of a polynomial at a point with algebraic coordinates.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::number::Algebraic;
use crate::engine::number::{self, Rationals};
use crate::engine::{Error, Exponents, Polynomial, Result};

impl Polynomial {
    /// The exact value at a point, which has a coordinate for each variable. The coefficients must
    /// be rational numbers.
    ///
    /// ```
    /// use gbshell::{Algebraic, Number, Ring, Style};
    /// let f = "QQ[x]".parse::<Ring>()?.polynomial("x^3 + x^2")?;
    /// let value = f.value_at(&[Algebraic::from(Number::from(2)).sqrt()?])?;
    /// assert_eq!(value.to_text(Style::Plain)?, "2 + 2*sqrt(2)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value_at(&self, point: &[Algebraic]) -> Result<Algebraic> {
        let arity = self.ring().arity();
        if point.len() != arity {
            let given = point.len();
            return Err(Error::undefined(format!(
                "{given} values are given for {arity} variables"
            )));
        }
        let f = self.with_rational_coefficients()?;
        let zero = Algebraic::rational(number::rational(0));
        let mut powers = BTreeMap::new();
        // At a solution, terms of one degree have one denominator, so they are added first.
        let mut by_degree = BTreeMap::new();
        for (monomial, c) in f.monomials().zip(f.elements(&Rationals)) {
            let mut term = Algebraic::rational(c.clone());
            for x in monomial.support() {
                let power = match powers.entry((x, monomial[x])) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(point[x].pow(monomial[x].into())?),
                };
                term = term.mul(power)?;
            }
            let sum = by_degree.entry(monomial.degree()).or_insert(zero.clone());
            *sum = sum.add(&term)?;
        }
        by_degree.values().try_fold(zero, |sum, part| sum.add(part))
    }
}
