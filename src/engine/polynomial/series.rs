//! The Hilbert series of a monomial ideal, and the dimension and degree that it gives.

use std::collections::BTreeMap;

use super::monomial;
use crate::engine::number::Number;
use crate::engine::number::{self, Integers};
use crate::engine::univariate::{Sparse, Univariate};
use crate::engine::{Error, Exponents, Integer, Monomial, Rational, Result, Ring, limits, work};

/// The Hilbert series of a quotient ring, which counts its standard monomials by degree.
// It is `numerator / (1 − t)^variables`.
#[derive(Debug, Clone, PartialEq)]
pub struct HilbertSeries {
    variables: usize,
    /// Sparse, since its degree can be as high as an exponent.
    numerator: Sparse<Integers>,
}

impl HilbertSeries {
    /// The Krull dimension; `None` for the zero ring.
    pub fn dimension(&self) -> Option<usize> {
        let (dimension, _) = self.dimension_and_degree();
        dimension
    }

    /// The degree. For finitely many solutions it is their number, with multiplicity.
    pub fn degree(&self) -> Number {
        let (_, degree) = self.dimension_and_degree();
        Number::whole(degree)
    }

    /// The Hilbert function: the number of standard monomials of exactly this degree.
    pub fn hilbert_function(&self, degree: u64) -> Result<Number> {
        self.value(&degree.into()).map(Number::whole)
    }

    /// The coefficients, lowest first, of the polynomial that the function equals in high degrees.
    pub fn hilbert_polynomial(&self) -> Result<Vec<Number>> {
        Ok(self.polynomial()?.into_iter().map(Number).collect())
    }

    /// The coefficients, lowest first, of the series times (1 − t)^dimension.
    pub fn numerator(&self) -> Result<Vec<Number>> {
        Ok(self
            .reduced_numerator()?
            .into_iter()
            .map(Number::whole)
            .collect())
    }

    /// The series that counts the standard monomials of degree at most d, in place of exactly d.
    /// Its function and polynomial are the affine ones.
    pub fn affine(&self) -> Self {
        Self {
            variables: self.variables + 1,
            numerator: self.numerator.clone(),
        }
    }

    /// The series of the quotient by the ideal of these monomials.
    pub(crate) fn new(variables: usize, generators: Vec<Monomial>) -> Result<Self> {
        Ok(Self {
            variables,
            numerator: numerator(generators)?,
        })
    }

    /// The series of a ring, or of a free module with its shifts, modulo these monomials.
    pub(crate) fn of_quotient(ring: &Ring, generators: &[Monomial]) -> Result<Self> {
        let mut total = Sparse::zero(&Integers);
        for (own, &shift) in ring.by_position(generators).into_iter().zip(ring.shifts()) {
            total.add_multiple(&Integer::ONE, shift.into(), &numerator(own)?)?;
        }
        Ok(Self {
            variables: ring.scalars().arity(),
            numerator: total,
        })
    }

    /// Makes the series of the ideal of `earlier` that of the ideal with one more generator.
    pub(crate) fn add_generator(&mut self, earlier: &[Monomial], new: &[u32]) -> Result<()> {
        let colon = numerator(earlier.iter().map(|m| m.colon(new)).collect())?;
        self.numerator
            .add_multiple(&Integer::NEG_ONE, new.degree(), &colon)
    }

    /// A coefficient of the numerator over (1 − t)^variables.
    pub(crate) fn numerator_at(&self, exponent: u64) -> Integer {
        let term = self.numerator.terms().find(|&(own, _)| own == exponent);
        term.map_or(Integer::ZERO, |(_, c)| c.clone())
    }

    /// The exponents and coefficients of the numerator over (1 − t)^variables.
    pub(crate) fn numerator_terms(&self) -> impl Iterator<Item = (u64, &Integer)> {
        self.numerator.terms()
    }

    /// Whether a regular sequence of forms with these degrees has this series.
    pub(crate) fn is_of_regular_sequence(&self, degrees: &[u64]) -> Result<bool> {
        Ok(self.numerator == times_factors(Sparse::one(&Integers), degrees)?)
    }

    /// The Krull dimension (`None` for the zero ring) and the degree. They are the order of the
    /// pole at 1, and its coefficient.
    pub(crate) fn dimension_and_degree(&self) -> (Option<usize>, Integer) {
        for dimension in (0..=self.variables).rev() {
            let degree = self.pole_coefficient(dimension);
            if !degree.is_zero() {
                return (Some(dimension), degree);
            }
        }
        (None, Integer::ZERO)
    }

    /// The coefficient of 1/(1 − t)^order, when the series is expanded in powers of 1 − t.
    fn pole_coefficient(&self, order: usize) -> Integer {
        let k = self.variables - order;
        let terms = self.numerator.terms().filter(|&(e, _)| e >= k as u64);
        let taylor: Integer = terms.map(|(e, c)| c * binomial(&e.into(), k)).sum();
        if k.is_multiple_of(2) { taylor } else { -taylor }
    }

    /// The number of standard monomials of one degree.
    pub(crate) fn value(&self, degree: &Integer) -> Result<Integer> {
        let n = self.variables - 1;
        number::check_bits(number::log2(degree) * n as f64)?;
        let mut count = Integer::ZERO;
        for (exponent, c) in self.numerator.terms() {
            let rest = degree - exponent;
            if !number::is_negative(&rest) {
                count += c * binomial(&(rest + n), n);
            }
        }
        Ok(count)
    }

    /// The coefficients, lowest first, of the numerator over (1 − t)^dimension.
    pub(crate) fn reduced_numerator(&self) -> Result<Vec<Integer>> {
        let (Some(dimension), _degree) = self.dimension_and_degree() else {
            return Ok(Vec::new());
        };
        if self.numerator.degree() > limits::ELEMENTS as u64 {
            return Err(Error::Limit(format!(
                "the series' numerator is past the limit of {} terms",
                limits::ELEMENTS
            )));
        }
        let codimension = self.variables - dimension;
        let mut reduced = self.numerator.to_dense();
        for _ in 0..codimension {
            reduced = reduced.divided_by_t_minus_one()?;
        }
        if codimension % 2 == 1 {
            reduced = reduced.neg();
        }
        Ok(reduced.into_coefficients())
    }

    /// The coefficients, lowest first, of the polynomial in d that [`HilbertSeries::value`] equals
    /// for large d.
    ///
    /// In 1/(1 − t)ᵐ, the coefficient of tᵈ is (d + 1)⋯(d + m − 1)/(m − 1)!. These are summed over
    /// the poles in the manner of Horner, with the largest factorial as their common denominator.
    pub(crate) fn polynomial(&self) -> Result<Vec<Rational>> {
        let (Some(dimension @ 1..), degree) = self.dimension_and_degree() else {
            return Ok(Vec::new());
        };
        let mut sum = Univariate::constant(&Integers, degree);
        let mut denominator = Integer::ONE;
        for m in (1..dimension).rev() {
            work::spend(self.numerator.terms().len() * (self.variables - m))?;
            denominator *= m;
            let factor = Univariate::linear(&Integers, Integer::ONE, m.into());
            let pole = Univariate::constant(&Integers, self.pole_coefficient(m) * &denominator);
            sum = factor.mul(&sum)?.add(&pole)?;
        }
        let coefficients = sum.into_coefficients().into_iter();
        Ok(coefficients
            .map(|c| number::fraction(c, &denominator))
            .collect())
    }
}

fn binomial(n: &Integer, k: usize) -> Integer {
    (0..k).fold(Integer::ONE, |c, i| c * (n - i) / (i + 1))
}

/// Multiplies by 1 − tᵈ for each degree d.
fn times_factors(mut product: Sparse<Integers>, degrees: &[u64]) -> Result<Sparse<Integers>> {
    for &degree in degrees {
        let copy = product.clone();
        product.add_multiple(&Integer::NEG_ONE, degree, &copy)?;
    }
    Ok(product)
}

/// The numerator of an ideal, times t^shift and times 1 − tᵈ for each of the degrees d.
struct Summand {
    generators: Vec<Monomial>,
    shift: u64,
    degrees: Vec<u64>,
}

/// The numerator N(I), by Bigatti's pivot algorithm.
///
/// For any monomial p, N(I) = N(I + ⟨p⟩) + t^deg(p)·N(I : p). A generator of degree d that is
/// coprime to the others gives a factor 1 − tᵈ. Ideals are split until no generator is left.
fn numerator(generators: Vec<Monomial>) -> Result<Sparse<Integers>> {
    // Many finished summands have the same degrees, so their powers of t are added up first.
    let mut finished: BTreeMap<Vec<u64>, Sparse<Integers>> = BTreeMap::new();
    let mut waiting = vec![Summand {
        generators,
        shift: 0,
        degrees: Vec::new(),
    }];
    while let Some(mut summand) = waiting.pop() {
        let count = summand.generators.len();
        work::spend(count * (50 + count / 8))?;
        summand.generators = monomial::minimal_generators(summand.generators)?;
        let occurrences = occurrences(&summand.generators);
        let is_coprime = |m: &mut Monomial| m.support().all(|x| occurrences[x] == 1);
        for m in summand.generators.extract_if(.., is_coprime) {
            summand.degrees.push(m.degree());
        }
        if let Some(pivot) = pivot(&summand.generators, &occurrences) {
            waiting.push(Summand {
                generators: summand.generators.iter().map(|m| m.colon(&pivot)).collect(),
                shift: summand.shift + pivot.degree(),
                degrees: summand.degrees.clone(),
            });
            summand.generators.push(pivot);
            waiting.push(summand);
        } else {
            summand.degrees.sort_unstable();
            finished
                .entry(summand.degrees)
                .or_insert_with(|| Sparse::zero(&Integers))
                .add_term(summand.shift, Integer::ONE)?;
        }
    }
    let mut total = Sparse::zero(&Integers);
    for (degrees, powers) in finished {
        total.add_multiple(&Integer::ONE, 0, &times_factors(powers, &degrees)?)?;
    }
    Ok(total)
}

/// For each variable, the number of generators that it occurs in.
fn occurrences(generators: &[Monomial]) -> Vec<usize> {
    let mut counts = vec![0; generators.first().map_or(0, |m| m.len())];
    for m in generators {
        for x in m.support() {
            counts[x] += 1;
        }
    }
    counts
}

/// A power of the variable that most generators share, if they share any.
fn pivot(generators: &[Monomial], occurrences: &[usize]) -> Option<Monomial> {
    let arity = occurrences.len();
    let shared = (0..arity).filter(|&x| occurrences[x] > 1);
    let x = shared.max_by_key(|&x| occurrences[x])?;
    let mut exponents: Vec<u32> = generators.iter().map(|m| m[x]).filter(|&e| e > 0).collect();
    exponents.sort_unstable();
    // The lower median is below any pure power of x, so both the sum and the quotient are larger
    // than the ideal.
    let median = exponents[(exponents.len() - 1) / 2];
    Some(monomial::power(arity, x, median))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The standard monomials of one degree in four variables, by enumeration.
    fn count_standard(generators: &[Monomial], degree: u32) -> usize {
        let mut count = 0;
        for a in 0..=degree {
            for b in 0..=degree - a {
                for c in 0..=degree - a - b {
                    let m = [a, b, c, degree - a - b - c];
                    count += usize::from(!generators.iter().any(|g| g.divides(&m)));
                }
            }
        }
        count
    }

    #[test]
    fn the_series_and_the_polynomial_count_standard_monomials() -> Result<()> {
        let mut random = fastrand::Rng::with_seed(40);
        for _ in 0..100 {
            let generators: Vec<Monomial> = (0..random.usize(0..7))
                .map(|_| {
                    (0..4)
                        .map(|_| random.u32(0..2) * random.u32(1..3))
                        .collect()
                })
                .collect();
            let series = HilbertSeries::new(4, generators.clone())?;
            let polynomial = series.polynomial()?;
            for degree in 0..12 {
                let expected = Integer::from(count_standard(&generators, degree));
                assert_eq!(series.value(&degree.into())?, expected);
                // No least common multiple of generators has a degree past 8.
                if degree >= 8 {
                    let d = number::rational(degree);
                    let horner = |value: Rational, c: &Rational| value * &d + c;
                    let value = polynomial.iter().rev().fold(number::rational(0), horner);
                    assert_eq!(value, number::rational(expected), "{generators:?}");
                }
            }
        }
        Ok(())
    }
}
