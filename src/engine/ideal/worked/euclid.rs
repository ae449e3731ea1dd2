//! Greatest common divisors and least common multiples, of two operands at a time.

use std::slice;

use super::board::Board;
use crate::engine::polynomial::event;
use crate::engine::polynomial::worked::{Common, EuclidStep, Operand};
use crate::engine::{Exponents, Integer, Polynomial, Result, number, work};

impl Board<'_> {
    /// The gcd or lcm of whole numbers, from the left.
    pub(crate) fn common_of_numbers(&self, wanted: Common, numbers: &[Integer]) -> Result<()> {
        let Some((first, others)) = numbers.split_first() else {
            return Ok(());
        };
        let mut common = first.clone();
        for other in others {
            common = of_numbers(wanted, &common, other)?;
        }
        Ok(())
    }

    /// The gcd or lcm of polynomials, from the left.
    pub(crate) fn common_of_polynomials(
        &self,
        wanted: Common,
        polynomials: &[Polynomial],
    ) -> Result<()> {
        let Some((first, others)) = polynomials.split_first() else {
            return Ok(());
        };
        let mut common = first.clone();
        for other in others {
            let by_intersection = !suits_euclid(&common, other);
            event::tell(EuclidStep::Begin {
                wanted,
                operands: [operand(&common), operand(other)],
                by_intersection,
            })?;
            common = if by_intersection {
                self.by_intersection(wanted, &common, other)?
            } else {
                by_divisions(wanted, &common, other)?
            };
        }
        Ok(())
    }

    /// ⟨f⟩ ∩ ⟨g⟩ = ⟨lcm(f, g)⟩, and gcd·lcm = f·g.
    fn by_intersection(
        &self,
        wanted: Common,
        f: &Polynomial,
        g: &Polynomial,
    ) -> Result<Polynomial> {
        let generators = self.intersection(f.ring(), slice::from_ref(f), slice::from_ref(g))?;
        debug_assert_eq!(generators.len(), 1, "the ideal is principal, and not zero");
        let lcm = generators[0].monic()?;
        event::tell(EuclidStep::Lcm(lcm.clone()))?;
        match wanted {
            Common::Multiple => Ok(lcm),
            Common::Divisor => complement(wanted, f, g, &lcm),
        }
    }
}

fn operand(f: &Polynomial) -> Operand {
    Operand::Polynomial(f.clone())
}

/// Whether division with remainder comes to an end at the gcd.
fn suits_euclid(f: &Polynomial, g: &Polynomial) -> bool {
    f.is_constant() || g.is_constant() || f.degrees().lcm(&g.degrees()).support().count() == 1
}

fn by_divisions(wanted: Common, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    let mut dividend = f.clone();
    let mut divisor = g.clone();
    if dividend.degree() < divisor.degree() {
        std::mem::swap(&mut dividend, &mut divisor);
    }
    while !divisor.is_zero() {
        let (quotients, remainder) = work::quietly(|| dividend.divide(slice::from_ref(&divisor)))?;
        event::tell(EuclidStep::Division {
            dividend: operand(&dividend),
            divisor: operand(&divisor),
            quotient: operand(&quotients[0]),
            remainder: operand(&remainder),
        })?;
        dividend = std::mem::replace(&mut divisor, remainder);
    }
    let gcd = dividend.monic()?;
    event::tell(EuclidStep::Gcd {
        last: operand(&dividend),
        gcd: operand(&gcd),
    })?;
    match wanted {
        Common::Divisor => Ok(gcd),
        Common::Multiple => complement(wanted, f, g, &gcd),
    }
}

/// The monic multiple of f·g/known. It is zero if the product is.
fn complement(
    wanted: Common,
    f: &Polynomial,
    g: &Polynomial,
    known: &Polynomial,
) -> Result<Polynomial> {
    let product = f.mul(g)?;
    let result = if product.is_zero() {
        product.clone()
    } else {
        product.divided_by_factor(known)?.monic()?
    };
    event::tell(EuclidStep::Complement {
        wanted,
        product: operand(&product),
        known: operand(known),
        result: operand(&result),
    })?;
    Ok(result)
}

fn of_numbers(wanted: Common, a: &Integer, b: &Integer) -> Result<Integer> {
    let whole = |n: &Integer| Operand::Whole(n.clone());
    event::tell(EuclidStep::Begin {
        wanted,
        operands: [whole(a), whole(b)],
        by_intersection: false,
    })?;
    let mut dividend = number::abs(a).max(number::abs(b));
    let mut divisor = number::abs(a).min(number::abs(b));
    while !divisor.is_zero() {
        work::spend(number::bits(&dividend))?;
        let quotient = number::floor_div(&dividend, &divisor);
        let remainder = &dividend - &quotient * &divisor;
        event::tell(EuclidStep::Division {
            dividend: whole(&dividend),
            divisor: whole(&divisor),
            quotient: whole(&quotient),
            remainder: whole(&remainder),
        })?;
        dividend = std::mem::replace(&mut divisor, remainder);
    }
    let gcd = dividend;
    event::tell(EuclidStep::Gcd {
        last: whole(&gcd),
        gcd: whole(&gcd),
    })?;
    if wanted == Common::Divisor {
        return Ok(gcd);
    }
    let product = number::abs(&(a * b));
    let lcm = if product.is_zero() {
        Integer::ZERO
    } else {
        &product / &gcd
    };
    number::check_bits(number::bits(&lcm) as f64)?;
    event::tell(EuclidStep::Complement {
        wanted,
        product: whole(&product),
        known: whole(&gcd),
        result: whole(&lcm),
    })?;
    Ok(lcm)
}
