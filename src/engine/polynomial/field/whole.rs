//! Lists of polynomials in the parameters, which stand for coefficients up to a common factor.
//! Computing with them needs far fewer gcds than computing with fractions.

use super::{FieldKind, Fraction, Functions};
use crate::engine::number::{Rationals, rational_content};
use crate::engine::polynomial::factor::normalised;
use crate::engine::polynomial::gcd::{gcd, lcm};
use crate::engine::{Polynomial, Result};

impl Functions {
    /// Coprime polynomials, and the scale that multiplies them to give the coefficients of `f`.
    pub(crate) fn split(&self, f: &Polynomial) -> Result<(Vec<Polynomial>, Fraction)> {
        let coefficients = f.elements(self);
        let mut denominator = Polynomial::one(self.ring());
        for c in coefficients {
            denominator = lcm(&denominator, &c.denominator)?;
        }
        let mut values: Vec<_> = coefficients.iter().map(|c| c.numerator.clone()).collect();
        let mut numerator = self.remove_content(&mut values)?;
        if !denominator.is_one() {
            for (value, c) in values.iter_mut().zip(coefficients) {
                *value = value.mul(&denominator.divided_by_factor(&c.denominator)?)?;
            }
            numerator = numerator.mul(&self.remove_number(&mut values)?)?;
        }
        let scale = Fraction {
            numerator,
            denominator,
        };
        Ok((values, scale))
    }

    /// The least `[stretch, factor]` with `stretch·value + factor·lead = 0`.
    pub(crate) fn cancelling(
        &self,
        value: &Polynomial,
        lead: &Polynomial,
    ) -> Result<[Polynomial; 2]> {
        let mut pair = [lead.clone(), value.neg()];
        self.remove_content(&mut pair)?;
        if pair[0].neg().is_one() {
            pair = pair.map(|f| f.neg());
        }
        Ok(pair)
    }

    /// Divides polynomials by their greatest common divisor, and returns it; 1 if all are zero.
    pub(crate) fn remove_content(&self, values: &mut [Polynomial]) -> Result<Polynomial> {
        // The shortest keep the gcds small, and the gcd of two is mostly that of all.
        let mut places: Vec<usize> = (0..values.len()).collect();
        places.retain(|&place| !values[place].is_zero());
        places.sort_by_key(|&place| values[place].len());
        let mut content = Polynomial::zero(self.ring());
        let mut quotients: Vec<Polynomial> = Vec::new();
        for &place in &places {
            let value = &values[place];
            if quotients.len() > 1
                && let Some(quotient) = value.exact_quotient(&content)?
            {
                quotients.push(quotient);
                continue;
            }
            let smaller = gcd(&content, value)?;
            if smaller.is_constant() {
                return self.remove_number(values);
            }
            let smaller = normalised(&smaller)?;
            let lost = content.divided_by_factor(&smaller)?;
            for quotient in &mut quotients {
                *quotient = quotient.mul(&lost)?;
            }
            quotients.push(value.divided_by_factor(&smaller)?);
            content = smaller;
        }
        if places.is_empty() {
            return Ok(Polynomial::one(self.ring()));
        }
        for (place, quotient) in places.into_iter().zip(quotients) {
            values[place] = quotient;
        }
        content.mul(&self.remove_number(values)?)
    }

    /// Divides polynomials by a number, and returns it. Over ℚ that leaves coprime whole
    /// coefficients, which spare later products their gcds. Otherwise it makes the first monic.
    fn remove_number(&self, values: &mut [Polynomial]) -> Result<Polynomial> {
        let ring = self.ring();
        let number = match ring.field().kind() {
            FieldKind::Rationals => {
                let numbers = values.iter().flat_map(|f| f.elements(&Rationals));
                Polynomial::constant(ring, &rational_content(numbers)?)?
            }
            FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_)
            | FieldKind::Functions(_) => match values.iter().find(|f| !f.is_zero()) {
                Some(first) => first.leading_coefficient(),
                None => Polynomial::one(ring),
            },
        };
        for value in values {
            *value = value.divided_by_factor(&number)?;
        }
        Ok(number)
    }
}
