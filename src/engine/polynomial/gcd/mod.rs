//! Greatest common divisors of polynomials.
//!
//! The sparse modular method serves every field. Small integer polynomials go by the heuristic one,
//! and those of huge degree by remainders. A method that needs gcds of simpler polynomials is
//! handed [`gcd`] for them.

mod conditions;
mod heuristic;
mod image;
mod remainders;
mod sparse;

pub(crate) use self::heuristic::integral;
use self::sparse::Problem;
use super::field::FieldKind;
use super::images::Flattening;
use crate::engine::work::{Share, Turns};
use crate::engine::{Exponents, Monomial, Polynomial, Qualified, Result};

/// Images are dense in two variables, which costs little up to this degree in each. Past it, a few
/// terms may have a short sequence of remainders, so the two methods take turns.
const LOW_DEGREE: u32 = 200;

/// The turns that images and remainders take.
const TURNS: Turns = Turns {
    budget: 1 << 20,
    growth: 4,
};

/// The monic greatest common divisor; that of two zeros is zero. With parameters it is the generic
/// one.
pub(crate) fn gcd(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f.is_zero() || f == g {
        return g.monic();
    }
    if g.is_zero() || f.is_one() {
        return f.monic();
    }
    if g.is_one() {
        return Ok(g.clone());
    }
    let ring = f.ring();
    let f_monomial = monomial_content(f);
    let g_monomial = monomial_content(g);
    let common_monomial = Polynomial::from_monomial(ring, &f_monomial.gcd(&g_monomial));
    if f.len() == 1 || g.len() == 1 {
        return Ok(common_monomial);
    }
    let f = f.divided_by_factor(&Polynomial::from_monomial(ring, &f_monomial))?;
    let g = g.divided_by_factor(&Polynomial::from_monomial(ring, &g_monomial))?;
    without_monomial_factors(&f, &g)?
        .monic()?
        .mul(&common_monomial)
}

/// The [`gcd`], with the conditions on the parameters under which it is the gcd at a point.
pub(crate) fn qualified_gcd(f: &Polynomial, g: &Polynomial) -> Result<Qualified<Polynomial>> {
    Qualified::collect(|caveats| {
        let common = gcd(f, g)?;
        if f.ring().field().parameter_ring().is_some() && !common.is_zero() {
            caveats.assume_defined(&common)?;
            let f_own = f.divided_by_factor(&common)?;
            let g_own = g.divided_by_factor(&common)?;
            conditions::assume_coprime(&f_own, &g_own, gcd, caveats)?;
        }
        Ok(common)
    })
}

/// The [`lcm`], with the conditions on the parameters under which it is the lcm at a point.
pub(crate) fn qualified_lcm(f: &Polynomial, g: &Polynomial) -> Result<Qualified<Polynomial>> {
    if f.is_zero() || g.is_zero() {
        return Ok(Qualified::exact(Polynomial::zero(f.ring())));
    }
    qualified_gcd(f, g)?
        .and_then(|common, caveats| caveats.monic(&f.mul(&g.divided_by_factor(&common)?)?))
}

/// The monic least common multiple; zero if either is zero.
pub(crate) fn lcm(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(Polynomial::zero(f.ring()));
    }
    f.mul(&g.divided_by_factor(&gcd(f, g)?)?)?.monic()
}

/// The greatest monomial that divides `f`.
pub(super) fn monomial_content(f: &Polynomial) -> Monomial {
    f.monomials()
        .fold(f.leading_monomial().into(), |common: Monomial, m| {
            common.gcd(m)
        })
}

/// A gcd, up to a constant, of polynomials that no variable divides.
fn without_monomial_factors(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    #[derive(Clone, Copy)]
    enum Route {
        Remainders,
        Images,
    }

    let [short, long] = if f.len() <= g.len() { [f, g] } else { [g, f] };
    if long.exact_quotient(short)?.is_some() {
        return Ok(short.clone());
    }
    let f_degrees = f.degrees();
    let g_degrees = g.degrees();
    if f_degrees.is_coprime_to(&g_degrees) {
        return Ok(Polynomial::one(f.ring()));
    }
    if f_degrees.lcm(&g_degrees).iter().all(|&d| d <= LOW_DEGREE) {
        return from_images(short, long);
    }
    let routes = [
        (Route::Images, Share::WHOLE),
        (Route::Remainders, Share::DividedBy(4)),
    ];
    let mut turns = TURNS;
    turns.race(&routes, |route| match route {
        Route::Remainders => remainders::gcd(f, g, gcd).map(Some),
        Route::Images => from_images(short, long).map(Some),
    })
}

fn from_images(short: &Polynomial, long: &Polynomial) -> Result<Polynomial> {
    match short.ring().field().kind() {
        FieldKind::Rationals => {
            if heuristic::suits(short, long)
                && let Some(common) = heuristic::gcd(short, long)?
            {
                return Ok(common);
            }
            Problem::new(short, long)?.over_rationals()
        }
        FieldKind::Word(k) => Problem::new(short, long)?.over_finite_field(k),
        FieldKind::Big(k) => Problem::new(short, long)?.over_finite_field(k),
        FieldKind::Extension(k) => match k.size() {
            Some(_) => Problem::new(short, long)?.over_finite_field(k),
            None => Problem::new(short, long)?.over_number_field(k),
        },
        FieldKind::Functions(k) => {
            let flattening = Flattening::new(short.ring(), k)?;
            let f = flattening.numerator(short, lcm)?;
            let g = flattening.numerator(long, lcm)?;
            flattening.restored(&gcd(&f, &g)?)
        }
    }
}

/// Pairwise coprime monic polynomials whose product vanishes where one of `conditions` does.
/// Repeated factors are taken out as far as derivatives show them.
pub(crate) fn coprime_factors(conditions: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let mut factors: Vec<Polynomial> = Vec::new();
    let mut waiting = conditions.to_vec();
    'waiting: while let Some(f) = waiting.pop() {
        if f.is_constant() {
            continue;
        }
        let f = f.monic()?;
        if let Some(common) = factor_shared_with_a_derivative(&f)? {
            waiting.extend([f.divided_by_factor(&common)?, common]);
            continue;
        }
        for place in 0..factors.len() {
            let common = gcd(&f, &factors[place])?;
            if !common.is_constant() {
                let other = factors.swap_remove(place);
                waiting.push(f.divided_by_factor(&common)?);
                waiting.push(other.divided_by_factor(&common)?);
                waiting.push(common);
                continue 'waiting;
            }
        }
        factors.push(f);
    }
    factors.sort_by_cached_key(|f| (f.degree(), f.len(), f.to_string()));
    Ok(factors)
}

fn factor_shared_with_a_derivative(f: &Polynomial) -> Result<Option<Polynomial>> {
    for variable in f.degrees().support() {
        let derivative = f.derivative(variable)?;
        if !derivative.is_zero() {
            let common = gcd(f, &derivative)?;
            if !common.is_constant() {
                return Ok(Some(common));
            }
        }
    }
    Ok(None)
}
