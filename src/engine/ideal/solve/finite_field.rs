//! Solutions in GF(p), one coordinate at a time.

use super::Solutions;
use super::decimal::Coordinate;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::gcd::gcd;
use crate::engine::{Integer, Polynomial, Result, number};

pub(super) fn solutions(ideal: &Ideal) -> Result<Solutions> {
    let ring = ideal.ring();
    let radical = ideal.radical()?;
    let mut points = Vec::new();
    let mut waiting = vec![(radical.clone(), ring.arity())];
    // Each ideal with the number of variables that it has not fixed yet.
    while let Some((ideal, open)) = waiting.pop() {
        let basis = ideal.basis()?;
        if basis.elements().iter().all(|g| g.degree() == Some(1)) {
            let value = |x| {
                Ok(ideal
                    .reduce(&Polynomial::variable(ring, x))?
                    .as_rational()
                    .map(Coordinate::Exact))
            };
            points.extend(
                (0..ring.arity())
                    .map(value)
                    .collect::<Result<Option<Vec<_>>>>()?,
            );
            continue;
        }
        for factor in linear_factors(&ideal.eliminant(open - 1)?, open - 1)? {
            waiting.push((
                Ideal::new(ring, [basis.elements(), &[factor]].concat())?,
                open - 1,
            ));
        }
    }
    Ok(Solutions {
        count: radical.standard_monomials()?.len(),
        real: points.clone(),
        rational: points,
        nonreal: Vec::new(),
    })
}

fn power_modulo(base: &Polynomial, exponent: &Integer, modulus: &Polynomial) -> Result<Polynomial> {
    let mut divider = ListDivision::new(base.ring(), std::slice::from_ref(modulus));
    (0..number::bits(exponent))
        .rev()
        .try_fold(Polynomial::one(base.ring()), |power, bit| {
            let square = power.mul(&power)?;
            divider.remainder(&if ((exponent >> bit) % 2u8) == 1 {
                square.mul(base)?
            } else {
                square
            })
        })
}

/// The distinct linear factors of a polynomial in `x`, by the method of Cantor and Zassenhaus. The random choices
/// affect only the time that it takes.
fn linear_factors(f: &Polynomial, x: usize) -> Result<Vec<Polynomial>> {
    let ring = f.ring();
    let p = f.ring().field().characteristic();
    let x = Polynomial::variable(ring, x);
    let one = Polynomial::one(ring);
    let mut waiting = vec![gcd(f, &power_modulo(&x, &p, f)?.sub(&x)?)?];
    let mut factors = Vec::new();
    let mut random = fastrand::Rng::with_seed(8);
    while let Some(g) = waiting.pop() {
        if g.degree() <= Some(1) {
            factors.extend((!g.is_constant()).then_some(g));
            continue;
        }
        // About half of the roots become squares when shifted.
        let shifted = x.add(&Polynomial::constant(
            ring,
            &number::rational(random.u64(..)),
        )?)?;
        let half = gcd(&g, &power_modulo(&shifted, &(&p >> 1), &g)?.sub(&one)?)?;
        waiting.extend([g.divided_by_factor(&half)?, half]);
    }
    Ok(factors)
}
