//! The ideal of finitely many points (Möller and Buchberger, *The construction of multivariate
//! polynomials with preassigned zeros*).
//!
//! It is the walk of FGLM, where a polynomial's values at the points stand for its normal form.

use rustc_hash::FxHashMap;

use super::fglm::{self, Coordinates};
use super::quotient;
use crate::engine::number::{self, Rationals, RingArithmetic};
use crate::engine::polynomial::field::{CoefficientField, with_field};
use crate::engine::{Monomial, Polynomial, Qualified, Rational, Result, Ring, work};

/// For each variable, its value at each point.
struct Values<'a, K: CoefficientField> {
    k: &'a K,
    by_variable: Vec<Vec<K::Element>>,
}

impl<'a, K: CoefficientField> Values<'a, K> {
    fn new(k: &'a K, ring: &Ring, coordinates: &[Polynomial]) -> Self {
        let mut by_variable = vec![Vec::new(); ring.arity()];
        for (place, c) in coordinates.iter().enumerate() {
            let element = c.elements(k).first().cloned().unwrap_or_else(|| k.zero());
            by_variable[place % ring.arity()].push(element);
        }
        Self { k, by_variable }
    }
}

impl<K: CoefficientField> Coordinates<K> for Values<'_, K> {
    fn of_one(&self) -> Vec<K::Element> {
        vec![self.k.one(); self.by_variable[0].len()]
    }

    fn of_multiple(&mut self, x: usize, vector: &[K::Element]) -> Result<Vec<K::Element>> {
        work::spend(vector.iter().map(|value| self.k.cost(value)).sum())?;
        let pairs = vector.iter().zip(&self.by_variable[x]);
        pairs.map(|(a, b)| self.k.mul(a, b)).collect()
    }
}

/// The reduced basis of the ideal of some points. Their coordinates are constants, one point after
/// another.
pub(crate) fn basis(ring: &Ring, coordinates: &[Polynomial]) -> Result<Qualified<Vec<Polynomial>>> {
    fglm::reserve(coordinates.len() / ring.arity())?;
    work::quietly(|| {
        with_field!(ring.field(), |k| {
            fglm::walk(k, &mut Values::new(k, ring, coordinates), ring)
        })
    })
}

/// Whether polynomials over ℚ are a Gröbner basis of the ideal of some distinct points: whether they
/// vanish there, and leave as many standard monomials as there are points.
pub(crate) fn is_basis(
    ring: &Ring,
    coordinates: &[Polynomial],
    candidate: &[Polynomial],
) -> Result<bool> {
    let mut values = Values::new(&Rationals, ring, coordinates);
    if !quotient::is_finite(ring, candidate)
        || quotient::standard_monomials(ring, candidate)?.len() != values.of_one().len()
    {
        return Ok(false);
    }
    let mut known = MonomialValues::default();
    for f in candidate {
        let (whole, _content) = number::primitive_part(f.elements(&Rationals))?;
        let mut sums = vec![Rationals.empty_sum(); values.of_one().len()];
        for (m, c) in f.monomials().zip(whole).rev() {
            work::spend(sums.len() * (20 + number::words(&c).len()))?;
            let c = number::rational(c);
            for (sum, value) in sums.iter_mut().zip(values_of(m, &mut values, &mut known)?) {
                Rationals.add_product(sum, &c, value)?;
            }
        }
        if sums
            .iter_mut()
            .any(|sum| !Rationals.is_zero(&Rationals.take(sum)))
        {
            return Ok(false);
        }
    }
    Ok(true)
}

type MonomialValues = FxHashMap<Monomial, Vec<Rational>>;

/// The values of a monomial, from those of its nearest divisor that is known.
fn values_of<'a>(
    monomial: &[u32],
    values: &mut Values<'_, Rationals>,
    known: &'a mut MonomialValues,
) -> Result<&'a [Rational]> {
    let mut divisor = Monomial::from_slice(monomial);
    let mut removed = Vec::new();
    while !known.contains_key(&divisor) {
        match divisor.iter().position(|&exponent| exponent > 0) {
            Some(x) => {
                divisor[x] -= 1;
                removed.push(x);
            }
            None => drop(known.insert(divisor.clone(), values.of_one())),
        }
    }
    for x in removed.into_iter().rev() {
        let multiple = values.of_multiple(x, &known[&divisor])?;
        divisor[x] += 1;
        known.insert(divisor.clone(), multiple);
    }
    Ok(&known[&divisor])
}
