//! Repeated factors, over fields without parameters.

use super::number_field;
use super::separable::Problem;
use crate::engine::polynomial::field::FieldKind;
use crate::engine::polynomial::gcd::{gcd, monomial_content};
use crate::engine::polynomial::images::Shear;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result};

const PERFECT_FIELDS_ONLY: &str = "parameters are made variables before anything is factored";

/// A polynomial with its multiplicity.
#[derive(Debug, Clone)]
pub(super) struct Power {
    pub(super) base: Polynomial,
    pub(super) exponent: u32,
}

/// The distinct irreducible factors of a nonzero polynomial, each up to a constant.
pub(super) fn irreducible_powers(f: &Polynomial) -> Result<Vec<Power>> {
    let ring = f.ring();
    let content = monomial_content(f);
    let rest = f.divided_by_factor(&Polynomial::from_monomial(ring, &content))?;
    let mut powers = without_monomial_factors(&rest)?;
    for x in content.support() {
        powers.push(Power {
            base: Polynomial::variable(ring, x),
            exponent: content[x],
        });
    }
    Ok(powers)
}

fn without_monomial_factors(f: &Polynomial) -> Result<Vec<Power>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    if let Some(root) = as_pth_power(f)? {
        let mut powers = without_monomial_factors(&root.base)?;
        for power in &mut powers {
            power.exponent *= root.exponent;
        }
        return Ok(powers);
    }
    let once = |base| Power { base, exponent: 1 };
    // A polynomial of degree 1 in some variable is irreducible but for its content.
    if let Some(x) = f.degrees().iter().position(|&degree| degree == 1) {
        let mut content = Polynomial::zero(f.ring());
        for (_, coefficient) in f.coefficients_in(x) {
            content = gcd(&content, &coefficient)?;
        }
        let mut powers = without_monomial_factors(&content)?;
        powers.push(once(f.divided_by_factor(&content)?));
        return Ok(powers);
    }
    match split(f)? {
        Split::Irreducibles(factors) => Ok(factors.into_iter().map(once).collect()),
        Split::Divisor(mut rest) => {
            let mut powers = without_monomial_factors(&f.divided_by_factor(&rest)?)?;
            for power in &mut powers {
                while let Some(quotient) = rest.exact_quotient(&power.base)? {
                    rest = quotient;
                    power.exponent += 1;
                }
            }
            powers.extend(without_monomial_factors(&rest)?);
            Ok(powers)
        }
    }
}

enum Split {
    Irreducibles(Vec<Polynomial>),
    /// A proper divisor that is shared with a derivative.
    Divisor(Polynomial),
}

/// `f` is no p-th power, and no variable divides it.
fn split(f: &Polynomial) -> Result<Split> {
    let mut random = fastrand::Rng::with_seed(16);
    let degrees = f.degrees();
    let mut spread = 0;
    let mut shear = Shear::isolating(f, &degrees, spread, &mut random)?;
    // In characteristic p, some weights leave only p-th powers of t.
    while shear.is_inseparable(f) {
        spread += 1;
        shear = Shear::isolating(f, &degrees, spread, &mut random)?;
    }
    let mut failures = 0;
    loop {
        let problem = Problem {
            f,
            shear: &shear,
            failures,
            random: &mut random,
        };
        let found = match f.ring().field().kind() {
            FieldKind::Rationals => problem.over_rationals()?,
            FieldKind::Word(k) => problem.over_finite_field(k)?,
            FieldKind::Big(k) => problem.over_finite_field(k)?,
            FieldKind::Extension(k) => match k.size() {
                Some(_) => problem.over_finite_field(k)?,
                None => number_field::factors(problem, k)?,
            },
            FieldKind::Functions(_) => unreachable!("{PERFECT_FIELDS_ONLY}"),
        };
        if let Some(factors) = found {
            return Ok(Split::Irreducibles(factors));
        }
        // Either the point was unlucky, or no point can succeed.
        if failures == 0 {
            let common = gcd(f, &shear.derivative(f)?)?;
            if !common.is_constant() {
                return Ok(Split::Divisor(common));
            }
        }
        failures += 1;
    }
}

/// The product of the distinct irreducible factors of a nonzero polynomial, up to a constant.
pub(super) fn squarefree_part(f: &Polynomial) -> Result<Polynomial> {
    if f.is_constant() {
        return Ok(f.clone());
    }
    if let Some(root) = as_pth_power(f)? {
        return squarefree_part(&root.base);
    }
    let mut repeated = f.clone();
    for x in f.degrees().support() {
        repeated = gcd(&repeated, &f.derivative(x)?)?;
    }
    // The quotient lacks the factors whose multiplicity the characteristic divides.
    let part = f.divided_by_factor(&repeated)?;
    if f.ring().field().characteristic().is_zero() {
        return Ok(part);
    }
    let mut common = gcd(&repeated, &part)?;
    while !common.is_constant() {
        repeated = repeated.divided_by_factor(&common)?;
        // Squaring takes out a factor of multiplicity m in about log m rounds.
        common = gcd(&repeated, &common.mul(&common)?)?;
    }
    part.mul(&squarefree_part(&repeated)?)
}

/// A polynomial that is not constant as a p-th power, if it is one in characteristic p.
fn as_pth_power(f: &Polynomial) -> Result<Option<Power>> {
    let ring = f.ring();
    let p = u32::try_from(ring.field().characteristic()).unwrap_or(0);
    if p == 0 || !f.monomials().flatten().all(|e| e.is_multiple_of(p)) {
        return Ok(None);
    }
    let root = |m: &[u32]| m.iter().map(|e| e / p).collect::<Monomial>();
    let base = match ring.field().kind() {
        // Each element of a prime field is its own p-th root.
        FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) => {
            f.try_map_monomials(ring, |m| Ok(Some(root(m))))?
        }
        FieldKind::Extension(k) => {
            let exponent = Integer::from(p).pow(k.degree() - 1);
            let mut terms = Terms::new(ring, k);
            for (m, c) in f.monomials().zip(f.elements(k)) {
                terms.push(&root(m), k.power(c, &exponent)?);
            }
            terms.in_order()
        }
        FieldKind::Functions(_) => unreachable!("{PERFECT_FIELDS_ONLY}"),
    };
    Ok(Some(Power { base, exponent: p }))
}
