//! Greatest common divisors of polynomials.
//!
//! Over ℚ the heuristic of Char, Geddes and Gonnet (*GCDHEU*) evaluates at a large integer, one variable after
//! another, and reads the gcd off the digits; a trial division proves it. Over GF(p), Brown's method evaluates at
//! points of the field and interpolates. The primitive remainder sequence serves when those give up.

use super::divide::ListDivision;
use super::monomial;
use super::representation::Terms;
use crate::engine::number::{self, Rationals, primitive_part};
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result, work};

/// The monic greatest common divisor; that of two zeros is zero.
pub(crate) fn gcd(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f.is_zero() || f == g {
        return g.monic();
    }
    if g.is_zero() {
        return f.monic();
    }
    if f.is_one() || g.is_one() {
        return Ok(if f.is_one() { f.clone() } else { g.clone() });
    }
    let f_power = monomial_content(f);
    let g_power = monomial_content(g);
    let power = Polynomial::from_monomial(f.ring(), &f_power.gcd(&g_power));
    if f.len() == 1 || g.len() == 1 {
        return Ok(power);
    }
    let strip =
        |f: &Polynomial, m: &[u32]| f.divided_by_factor(&Polynomial::from_monomial(f.ring(), m));
    let f = strip(f, &f_power)?;
    let g = strip(g, &g_power)?;
    let (short, long) = if f.len() <= g.len() {
        (&f, &g)
    } else {
        (&g, &f)
    };
    if long.exact_quotient(short)?.is_some() {
        return short.monic()?.mul(&power);
    }
    let guessed = if f.ring().field().is_rationals() {
        heuristic(&integral(&f)?.0, &integral(&g)?.0)?
    } else {
        by_turns(&f, &g)?
    };
    guessed
        .map_or_else(|| by_remainders(&f, &g), Ok)?
        .monic()?
        .mul(&power)
}

/// The monic least common multiple; zero if either is zero.
pub(crate) fn lcm(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(Polynomial::zero(f.ring()));
    }
    f.mul(&g.divided_by_factor(&gcd(f, g)?)?)?.monic()
}

fn monomial_content(f: &Polynomial) -> Monomial {
    f.monomials()
        .fold(f.leading_monomial().into(), |common: Monomial, m| {
            common.gcd(m)
        })
}

/// A rational polynomial's multiple with coprime integer coefficients, and the numerator of the factor taken out.
pub(crate) fn integral(f: &Polynomial) -> Result<(Polynomial, Integer)> {
    let (values, scale) = primitive_part(f.elements(&Rationals))?;
    let mut terms = Terms::new(f.ring(), &Rationals);
    f.monomials()
        .zip(values)
        .for_each(|(m, value)| terms.push(m, number::rational(value)));
    Ok((terms.in_order(), scale.numer().clone()))
}

/// The most bits that an evaluation may produce before the heuristic gives up.
const HEURISTIC_BITS: f64 = 4e6;

/// The gcd in ℤ[x] of nonzero polynomials with integer coefficients.
fn heuristic(f: &Polynomial, g: &Polynomial) -> Result<Option<Polynomial>> {
    let ring = f.ring();
    let (f, f_content) = integral(f)?;
    let (g, g_content) = integral(g)?;
    let content =
        Polynomial::constant(ring, &number::rational(number::gcd(&f_content, &g_content)))?;
    if f.is_constant() || g.is_constant() {
        return Ok(Some(content));
    }
    let degrees = f.degrees().lcm(&g.degrees());
    let variable = degrees.support().next().unwrap_or(0);
    // The point must pass twice the smaller height for the trial division to be a proof.
    let mut bits = f.coefficient_bits().min(g.coefficient_bits()) + 6;
    for attempt in 0..4u32 {
        if degrees.iter().map(|&d| f64::from(d) + 1.0).product::<f64>() * bits as f64
            > HEURISTIC_BITS
        {
            break;
        }
        let point = (Integer::ONE << bits) + (2 * attempt + 1);
        let value = Polynomial::constant(ring, &number::rational(point.clone()))?;
        let f_image = f.substitute(variable, &value)?;
        let g_image = g.substitute(variable, &value)?;
        if !f_image.is_zero() && !g_image.is_zero() {
            let Some(image) = heuristic(&f_image, &g_image)? else {
                break;
            };
            let candidate = integral(&from_digits(&image, variable, &point)?)?.0;
            if candidate.is_constant() {
                return Ok(Some(content));
            }
            if f.exact_quotient(&candidate)?.is_some() && g.exact_quotient(&candidate)?.is_some() {
                return candidate.mul(&content).map(Some);
            }
        }
        bits += bits / 2 + 8;
    }
    Ok(None)
}

/// The polynomial with the smallest coefficients that gives `image` when `variable` is `point`.
fn from_digits(image: &Polynomial, variable: usize, point: &Integer) -> Result<Polynomial> {
    let mut terms = Terms::new(image.ring(), &Rationals);
    let half = point >> 1;
    for (m, c) in image.monomials().zip(image.elements(&Rationals)) {
        let mut m = Monomial::from_slice(m);
        let mut rest = c.numer().clone();
        while !rest.is_zero() {
            work::spend(number::words(&rest).len() * number::words(point).len())?;
            let higher = number::floor_div(&(&rest + &half), point);
            terms.push(&m, number::rational(rest - &higher * point));
            rest = higher;
            m[variable] = m[variable] + 1;
        }
    }
    terms.sum()
}

/// The polynomial in `y` that multiplies each monomial in the other variables, the greatest monomial first.
fn coefficients_apart(f: &Polynomial, y: usize) -> Result<Vec<(Monomial, Polynomial)>> {
    let mut parts = std::collections::BTreeMap::<Monomial, Vec<Polynomial>>::new();
    for (term, m) in f.monomials().enumerate() {
        let mut rest = Monomial::from_slice(m);
        let power = monomial::power(m.len(), y, std::mem::take(&mut rest[y]));
        parts
            .entry(rest)
            .or_default()
            .push(f.coefficient(term).times_monomial(&power)?);
    }
    let mut sums = parts
        .into_iter()
        .map(|(m, terms)| Ok((m, Polynomial::sum(f.ring(), &terms)?)))
        .collect::<Result<Vec<_>>>()?;
    sums.sort_by(|a, b| f.ring().compare(&b.0, &a.0));
    Ok(sums)
}

/// Interpolation is exponential in the variables of sparse input, and remainders swell on dense input, so with many
/// variables the two take turns.
fn by_turns(f: &Polynomial, g: &Polynomial) -> Result<Option<Polynomial>> {
    let points: f64 = f
        .degrees()
        .lcm(&g.degrees())
        .iter()
        .map(|&d| f64::from(d) + 1.0)
        .product();
    if points < 50.0 * (f.len() + g.len()) as f64 {
        return by_interpolation(f, g);
    }
    let mut budget = 1u64 << 20;
    loop {
        if let Some(found) = work::within_budget(budget, || by_remainders(f, g))? {
            return Ok(Some(found));
        }
        if let Some(outcome) = work::within_budget(budget, || by_interpolation(f, g))? {
            return Ok(outcome);
        }
        budget = budget.saturating_mul(4);
    }
}

/// Brown's dense method, in the last variable that occurs. `None` if the field has too few points, or for one variable.
fn by_interpolation(f: &Polynomial, g: &Polynomial) -> Result<Option<Polynomial>> {
    let ring = f.ring();
    let degrees = f.degrees().lcm(&g.degrees());
    let Some(y) = degrees
        .support()
        .skip(1)
        .last()
        .filter(|_| ring.field().is_finite())
    else {
        return Ok(None);
    };
    let parts = [coefficients_apart(f, y)?, coefficients_apart(g, y)?];
    let content = |parts: &[(Monomial, Polynomial)]| {
        parts
            .iter()
            .try_fold(Polynomial::zero(ring), |all, part| gcd(&all, &part.1))
    };
    let common = gcd(&content(&parts[0])?, &content(&parts[1])?)?;
    let leads = parts[0][0].1.mul(&parts[1][0].1)?;
    let scale = gcd(&parts[0][0].1, &parts[1][0].1)?;
    // The interpolant so far, and the product of y − a over its points.
    let mut result = Polynomial::zero(ring);
    let mut basis = Polynomial::one(ring);
    let mut leader = None::<Monomial>;
    let points = u64::try_from(ring.field().characteristic())
        .unwrap_or(u64::MAX)
        .min(10 * u64::from(degrees[y]) + 20);
    for step in 0..points {
        // A stride that is a large prime visits each point of a small field once, and avoids the special small ones.
        let a = Polynomial::constant(
            ring,
            &number::rational(Integer::from(step + 1) * 0xffff_fffb_u32 + 7919),
        )?;
        if leads.substitute(y, &a)?.is_zero() || basis.substitute(y, &a)?.is_zero() {
            continue;
        }
        let image =
            gcd(&f.substitute(y, &a)?, &g.substitute(y, &a)?)?.mul(&scale.substitute(y, &a)?)?;
        match leader
            .as_ref()
            .map(|leader| ring.compare(image.leading_monomial(), leader))
        {
            _ if image.is_constant() => return Ok(Some(common)),
            // At an unlucky point the gcd is too large.
            Some(std::cmp::Ordering::Greater) => continue,
            Some(std::cmp::Ordering::Equal) => {}
            _ => {
                (result, basis, leader) = (
                    Polynomial::zero(ring),
                    Polynomial::one(ring),
                    Some(image.leading_monomial().into()),
                )
            }
        }
        let change = image.sub(&result.substitute(y, &a)?)?;
        if change.is_zero() {
            let candidate =
                result.divided_by_factor(&content(&coefficients_apart(&result, y)?)?)?;
            if f.exact_quotient(&candidate)?.is_some() && g.exact_quotient(&candidate)?.is_some() {
                return candidate.mul(&common).map(Some);
            }
        }
        result = result.add(
            &change
                .divided_by_term(&basis.substitute(y, &a)?)?
                .mul(&basis)?,
        )?;
        basis = basis.mul(&Polynomial::variable(ring, y).sub(&a)?)?;
    }
    Ok(None)
}

/// The gcd of the coefficients in one variable.
fn content_in(f: &Polynomial, variable: usize) -> Result<Polynomial> {
    f.coefficients_in(variable)
        .iter()
        .try_fold(Polynomial::zero(f.ring()), |common, (_, c)| gcd(&common, c))
}

fn by_remainders(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    let ring = f.ring();
    let f_degrees = f.degrees();
    let g_degrees = g.degrees();
    let shared = f_degrees.gcd(&g_degrees);
    let Some(variable) = shared.support().min_by_key(|&i| shared[i]) else {
        return Ok(Polynomial::one(ring));
    };
    if f_degrees.lcm(&g_degrees).support().count() == 1 {
        let mut f = f.clone();
        let mut g = g.clone();
        while !g.is_zero() {
            (g, f) = (
                ListDivision::new(ring, std::slice::from_ref(&g))
                    .remainder(&f)?
                    .monic()?,
                g,
            );
        }
        return Ok(f);
    }
    let f_content = content_in(f, variable)?;
    let g_content = content_in(g, variable)?;
    let mut f = f.divided_by_factor(&f_content)?;
    let mut g = g.divided_by_factor(&g_content)?;
    while !g.is_zero() {
        let (degree, lead) = g.coefficients_in(variable).swap_remove(0);
        while let Some((own, top)) = f
            .coefficients_in(variable)
            .into_iter()
            .next()
            .filter(|top| top.0 >= degree)
        {
            let shift = monomial::power(ring.arity(), variable, own - degree);
            f = f.mul(&lead)?.sub(&g.mul(&top)?.times_monomial(&shift)?)?;
        }
        let remainder = if f.is_zero() {
            f
        } else {
            f.divided_by_factor(&content_in(&f, variable)?)?.monic()?
        };
        f = g;
        g = remainder;
    }
    f.mul(&gcd(&f_content, &g_content)?)
}

/// Pairwise coprime monic polynomials whose product vanishes where one of `conditions` does. Repeated factors are
/// taken out as far as derivatives show them.
pub(crate) fn coprime_factors(conditions: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let mut factors: Vec<Polynomial> = Vec::new();
    let mut waiting = conditions.to_vec();
    'next: while let Some(f) = waiting.pop() {
        if f.is_constant() {
            continue;
        }
        let f = f.monic()?;
        let derivatives = f
            .degrees()
            .support()
            .map(|i| f.derivative(i))
            .collect::<Result<Vec<_>>>()?;
        for other in derivatives.iter().filter(|d| !d.is_zero()) {
            let common = gcd(&f, other)?;
            if !common.is_constant() {
                waiting.extend([f.divided_by_factor(&common)?, common]);
                continue 'next;
            }
        }
        for i in 0..factors.len() {
            let common = gcd(&f, &factors[i])?;
            if !common.is_constant() {
                waiting.extend([
                    f.divided_by_factor(&common)?,
                    factors.swap_remove(i).divided_by_factor(&common)?,
                    common,
                ]);
                continue 'next;
            }
        }
        factors.push(f);
    }
    factors.sort_by_cached_key(|f| (f.degree(), f.len(), f.to_string()));
    Ok(factors)
}
