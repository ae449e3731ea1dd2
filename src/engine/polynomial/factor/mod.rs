//! Irreducible factors of polynomials.
//!
//! | File | Job |
//! |---|---|
//! | `bivariate` | Hensel lifting and recombination in two variables |
//! | `lifting` | from two variables to any number |
//! | `separable` | the passage from ℚ and from small fields to a large finite field, and back |
//! | `number_field` | the same from a number field, by Trager's norm |
//! | `powers` | repeated factors and p-th powers |

mod bivariate;
mod lifting;
mod number_field;
mod powers;
mod separable;

use std::cmp::Ordering;

use self::powers::Power;
use super::field::FieldKind;
use super::gcd::{integral, lcm, qualified_gcd};
use super::images::Flattening;
use crate::engine::{Error, Exponents, Polynomial, Qualified, Result};

/// A polynomial as a constant times powers of distinct irreducible polynomials.
///
/// ```
/// let ring: gbshell::Ring = "QQ[x, y]".parse()?;
/// let (found, _caveats) = ring.polynomial("2x^3 - 2xy^2")?.factor()?.into_parts();
/// assert_eq!(found.unit().to_string(), "2");
/// assert_eq!(found.factors(), ring.polynomials("x, x - y, x + y")?);
/// assert_eq!(found.multiplicities(), [1, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Factorisation {
    unit: Polynomial,
    factors: Vec<Polynomial>,
    multiplicities: Vec<u32>,
}

impl Factorisation {
    /// The nonzero constant.
    pub fn unit(&self) -> &Polynomial {
        &self.unit
    }

    /// The irreducible factors, by rising degree. Over ℚ they have coprime integer coefficients and
    /// a positive leading one. Over other fields they are monic.
    pub fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    /// The exponent of each factor.
    pub fn multiplicities(&self) -> &[u32] {
        &self.multiplicities
    }
}

impl Polynomial {
    /// The factorisation over the ring's field. It is an error for zero.
    ///
    /// With parameters it is the generic one. Under the caveats the product is right at each value
    /// of the parameters, but factors may split or coincide there.
    pub fn factor(&self) -> Result<Qualified<Factorisation>> {
        if self.is_zero() {
            return Err(Error::undefined("0 has no factorisation"));
        }
        let mut powers = generic_powers(self)?;
        for power in &mut powers {
            power.base = normalised(&power.base)?;
        }
        powers.sort_by(|a, b| compare_factors(&a.base, &b.base));
        Qualified::collect(|caveats| {
            let mut unit = self.leading_coefficient();
            caveats.assume_leading_term(self)?;
            for Power { base, exponent } in &powers {
                caveats.assume_defined(base)?;
                unit = unit.divided_by_term(&base.leading_coefficient().pow(*exponent)?)?;
            }
            Ok(Factorisation {
                unit,
                multiplicities: powers.iter().map(|power| power.exponent).collect(),
                factors: powers.into_iter().map(|power| power.base).collect(),
            })
        })
    }

    /// Whether the polynomial is neither constant nor a product of two that are not.
    ///
    /// With parameters this is decided over the field of rational functions. An irreducible
    /// polynomial may split at special values of them, whatever the caveats.
    pub fn is_irreducible(&self) -> Result<Qualified<bool>> {
        if self.is_constant() {
            return Ok(Qualified::exact(false));
        }
        Ok(self.factor()?.map(|found| found.multiplicities == [1]))
    }

    /// The product of the distinct [factors](Factorisation::factors), found by gcds alone; zero for
    /// zero.
    ///
    /// Under the caveats it stays squarefree at each value of the parameters. The exception is a
    /// factor such as xᵖ − a in characteristic p, which is a power at every value.
    pub fn squarefree_part(&self) -> Result<Qualified<Self>> {
        if self.is_zero() {
            return Ok(Qualified::exact(self.clone()));
        }
        let k = match self.ring().field().kind() {
            FieldKind::Functions(k) => k,
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => {
                let part = powers::squarefree_part(self)?;
                return Ok(Qualified::exact(normalised(&part)?));
            }
        };
        let flattening = Flattening::new(self.ring(), k)?;
        let part = powers::squarefree_part(&flattening.numerator(self, lcm)?)?;
        let part = normalised(&flattening.restored(&part)?)?;
        Qualified::collect(|caveats| {
            caveats.assume_leading_term(self)?;
            caveats.assume_defined(&part)?;
            let mut repeated = part.clone();
            for x in part.degrees().support() {
                if !repeated.is_constant() {
                    repeated = qualified_gcd(&repeated, &part.derivative(x)?)?.noted_in(caveats);
                }
            }
            Ok(part)
        })
    }
}

/// The irreducible factors of a nonzero polynomial over any field, each up to a constant.
fn generic_powers(f: &Polynomial) -> Result<Vec<Power>> {
    let k = match f.ring().field().kind() {
        FieldKind::Functions(k) => k,
        FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) | FieldKind::Extension(_) => {
            return powers::irreducible_powers(f);
        }
    };
    // A monic polynomial's numerator has no factor in the parameters alone.
    let flattening = Flattening::new(f.ring(), k)?;
    let mut powers = powers::irreducible_powers(&flattening.numerator(&f.monic()?, lcm)?)?;
    for power in &mut powers {
        power.base = flattening.restored(&power.base)?;
    }
    Ok(powers)
}

/// The multiple of a nonzero polynomial that is given as a factor.
pub(crate) fn normalised(f: &Polynomial) -> Result<Polynomial> {
    let monic = f.monic()?;
    match f.ring().field().kind() {
        FieldKind::Rationals => integral(&monic).map(|(primitive, _scale)| primitive),
        FieldKind::Word(_)
        | FieldKind::Big(_)
        | FieldKind::Extension(_)
        | FieldKind::Functions(_) => Ok(monic),
    }
}

/// By degree, then by the number of terms, then the greater monomials first, and then by
/// coefficients, plain numbers first. So the order does not depend on how the factors were found.
pub(crate) fn compare_factors(f: &Polynomial, g: &Polynomial) -> Ordering {
    let by_monomials = || {
        let pairs = f.monomials().zip(g.monomials());
        let mut orderings = pairs.map(|(m, n)| f.ring().compare(n, m));
        orderings.find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
    };
    let numbers = |h: &Polynomial| -> Vec<_> {
        let terms = 0..h.len();
        let numbers = terms.map(|term| h.rational_coefficient(term));
        numbers.map(|c| (c.is_none(), c)).collect()
    };
    (f.degree(), f.len())
        .cmp(&(g.degree(), g.len()))
        .then_with(by_monomials)
        .then_with(|| numbers(f).cmp(&numbers(g)))
        .then_with(|| f.to_string().cmp(&g.to_string()))
}
