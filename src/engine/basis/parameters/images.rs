//! A growing basis at random values of the parameters, modulo a prime.
//!
//! Most of the work on a basis goes into pairs that leave the remainder zero. A remainder that is
//! not zero vanishes at few values, so a pair that leaves zero at random ones can be skipped.

use super::row::Row;
use crate::engine::basis::modular::Primes;
use crate::engine::number::{self, FieldArithmetic};
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::field::{Field, FieldKind, Functions, with_field};
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Caveats, Exponents, Polynomial, Rational, Result, Ring, work};

/// The chance of skipping a pair wrongly is to stay below 2 to the minus this.
const CERTAINTY_BITS: usize = 40;

/// A remainder's coefficients are taken to have at most this many times the degree of the
/// elements'. By the lemma of Schwartz and Zippel, it then vanishes at a random point with a chance
/// of at most that degree over p.
const DEGREE_GROWTH: u64 = 4;

/// The points that may turn out useless, because a leading coefficient vanishes there.
const SPARE_POINTS: usize = 1;

pub(super) struct Images {
    /// The variables over the prime field.
    ring: Ring,
    points: Vec<Point>,
    /// The fewest points that can vouch for a pair.
    needed: usize,
    /// The highest degree in the parameters for which they can.
    highest_degree: u64,
}

struct Point {
    /// A whole number for each parameter.
    values: Vec<Rational>,
    basis: ListDivision,
}

impl Images {
    /// `None` if the field of numbers has no prime field that is large enough.
    pub(super) fn new(
        ring: &Ring,
        k: &Functions,
        generators: &[Polynomial],
    ) -> Result<Option<Self>> {
        let mut primes = Primes::seeded(generators, 0);
        let prime = primes.draw();
        let mut random = fastrand::Rng::with_seed(primes.draw().modulus().unsigned_abs().into());
        let field = match k.ring().field().kind() {
            FieldKind::Rationals => Field::from_word_prime(prime),
            FieldKind::Word(_) | FieldKind::Big(_) => k.ring().field().clone(),
            FieldKind::Extension(_) | FieldKind::Functions(_) => return Ok(None),
        };
        let field_bits = (number::bits(&field.characteristic()) - 1).min(u64::BITS as usize);
        // Of the prime's bits, three fifths allow for the degree, and the others give certainty.
        let degree_bits = 3 * field_bits / 5;
        let needed = CERTAINTY_BITS.div_ceil(field_bits - degree_bits);
        let highest_degree = (1 << degree_bits) / DEGREE_GROWTH;
        if highest_degree == 0 {
            return Ok(None);
        }
        let ring = ring.with_field(field)?;
        let mut points = Vec::new();
        for _ in 0..needed + SPARE_POINTS {
            let values = (0..k.ring().arity()).map(|_| number::rational(random.u64(..)));
            points.push(Point {
                values: values.collect(),
                basis: ListDivision::new(&ring, &[], &mut Caveats::default())?,
            });
        }
        Ok(Some(Self {
            ring,
            points,
            needed,
            highest_degree,
        }))
    }

    /// Adds the next element. A point at which it loses its leading term is given up.
    pub(super) fn push(&mut self, row: &Row) -> Result<()> {
        let is_too_high = |c: &Polynomial| c.degree() > Some(self.highest_degree);
        if row.coefficients.iter().any(is_too_high) {
            self.points.clear();
        }
        for mut point in std::mem::take(&mut self.points) {
            let image = evaluated(row, &self.ring, &point.values)?;
            if !image.is_zero() && image.leading_monomial() == &row.monomials[0][..] {
                point.basis.push(image, &mut Caveats::default())?;
                self.points.push(point);
            }
        }
        Ok(())
    }

    /// Whether the S-polynomial of two elements leaves zero at enough points.
    pub(super) fn vouch_for(&mut self, first: usize, second: usize) -> Result<bool> {
        if self.points.len() < self.needed {
            return Ok(false);
        }
        for point in &mut self.points[..self.needed] {
            if !point
                .basis
                .pair_reduction(first, second)?
                .remainder
                .is_zero()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The image in `ring` of a row with whole coefficients.
fn evaluated(row: &Row, ring: &Ring, point: &[Rational]) -> Result<Polynomial> {
    with_field!(ring.field(), |k| {
        let values = point.iter().map(|value| k.rational(value));
        let values = values.collect::<Result<Vec<_>>>()?;
        let mut terms = Terms::new(ring, k);
        for (m, c) in row.monomials.iter().zip(&row.coefficients) {
            terms.push(m, value_at(k, c, &values)?);
        }
        Ok(terms.in_order())
    })
}

fn value_at<K: FieldArithmetic>(k: &K, f: &Polynomial, point: &[K::Element]) -> Result<K::Element> {
    let mut sum = k.empty_sum();
    for (term, m) in f.monomials().enumerate() {
        let Some(c) = f.rational_coefficient(term) else {
            unreachable!("every element of a prime field is a number");
        };
        let mut product = k.one();
        for x in m.support() {
            product = k.mul(&product, &k.pow(&point[x], m[x])?)?;
        }
        work::spend(20 * m.len())?;
        k.add_product(&mut sum, &k.rational(&c)?, &product)?;
    }
    Ok(k.take(&mut sum))
}
