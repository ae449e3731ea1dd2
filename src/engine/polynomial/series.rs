//! The Hilbert series of a monomial ideal, and the dimension and degree that it gives.

use std::collections::BTreeMap;

use super::monomial;
use crate::engine::{Error, Exponents, Integer, Monomial, Rational, Result, limits, number, work};

/// A polynomial in t by its nonzero coefficients, since its degree can be as high as an exponent.
type Sparse = BTreeMap<u64, Integer>;

/// The series `numerator / (1 − t)^variables`.
#[derive(Debug, PartialEq)]
pub(crate) struct HilbertSeries {
    variables: usize,
    numerator: Sparse,
}

/// Adds `sign·t^shift·other`.
fn add_shifted(target: &mut Sparse, other: &Sparse, shift: u64, sign: i8) -> Result<()> {
    work::spend(other.len() * 30)?;
    for (degree, c) in other {
        *target.entry(degree + shift).or_default() += c * sign;
    }
    target.retain(|_, c| !c.is_zero());
    Ok(())
}

/// Multiplies by 1 − t^d for each degree d.
fn times_factors(mut product: Sparse, degrees: &[u64]) -> Result<Sparse> {
    for &degree in degrees {
        let copy = product.clone();
        add_shifted(&mut product, &copy, degree, -1)?;
    }
    Ok(product)
}

/// The pivot algorithm of Bigatti: N(I) = N(I + ⟨p⟩) + t^deg(p)·N(I : p), until the generators are coprime.
fn numerator(generators: Vec<Monomial>) -> Result<Sparse> {
    // The finished ideals by their factors, which most of them share, with how many there are of each shift.
    let mut finished: BTreeMap<Vec<u64>, Sparse> = BTreeMap::new();
    // Each ideal with the shift and the factors 1 − t^d that its numerator is to be multiplied by.
    let mut waiting = vec![(generators, 0, Vec::new())];
    while let Some((generators, shift, mut factors)) = waiting.pop() {
        work::spend(generators.len() * (50 + generators.len() / 8))?;
        let mut generators = monomial::minimal_generators(generators)?;
        let mut counts = vec![0usize; generators.first().map_or(0, |m| m.len())];
        generators
            .iter()
            .flat_map(|m| m.support())
            .for_each(|x| counts[x] += 1);
        factors.extend(
            generators
                .extract_if(.., |m| m.support().all(|x| counts[x] == 1))
                .map(|m| m.degree()),
        );
        let Some(x) = (0..counts.len())
            .filter(|&x| counts[x] > 1)
            .max_by_key(|&x| counts[x])
        else {
            factors.sort_unstable();
            *finished
                .entry(factors)
                .or_default()
                .entry(shift)
                .or_default() += 1;
            continue;
        };
        // The lower median is below any pure power of x, so both ideals grow.
        let mut exponents: Vec<u32> = generators.iter().map(|m| m[x]).filter(|&e| e > 0).collect();
        exponents.sort_unstable();
        let pivot = monomial::power(counts.len(), x, exponents[(exponents.len() - 1) / 2]);
        waiting.push((
            generators.iter().map(|m| m.colon(&pivot)).collect(),
            shift + pivot.degree(),
            factors.clone(),
        ));
        generators.push(pivot);
        waiting.push((generators, shift, factors));
    }
    let mut total = Sparse::new();
    for (factors, shifts) in finished {
        add_shifted(&mut total, &times_factors(shifts, &factors)?, 0, 1)?;
    }
    Ok(total)
}

fn binomial(n: &Integer, k: usize) -> Integer {
    (0..k).fold(Integer::ONE, |c, i| c * (n - i) / (i + 1))
}

impl HilbertSeries {
    pub(crate) fn new(variables: usize, generators: Vec<Monomial>) -> Result<Self> {
        Ok(Self {
            variables,
            numerator: numerator(generators)?,
        })
    }

    /// Whether a regular sequence of forms with these degrees has this series.
    pub(crate) fn is_of_regular_sequence(&self, degrees: &[u64]) -> Result<bool> {
        Ok(self.numerator == times_factors(Sparse::from([(0, Integer::ONE)]), degrees)?)
    }

    /// The Krull dimension (`None` for the zero ring) and the degree, from the numerator's first nonzero Taylor
    /// coefficient at 1.
    pub(crate) fn dimension_and_degree(&self) -> (Option<usize>, Integer) {
        let taylor = |k: usize| {
            self.numerator
                .iter()
                .map(|(&e, c)| c * binomial(&e.into(), k))
                .sum::<Integer>()
        };
        let first = (0..=self.variables)
            .map(|k| (k, taylor(k)))
            .find(|(_, c)| !c.is_zero());
        first.map_or((None, Integer::ZERO), |(k, c)| {
            (Some(self.variables - k), number::abs(&c))
        })
    }

    /// The number of standard monomials of one degree.
    pub(crate) fn value(&self, degree: &Integer) -> Result<Integer> {
        let n = self.variables - 1;
        number::check_bits(number::log2(degree) * n as f64)?;
        let reached = self
            .numerator
            .iter()
            .filter(|(e, _)| Integer::from(**e) <= *degree);
        Ok(reached
            .map(|(&e, c)| c * binomial(&(degree - e + n), n))
            .sum())
    }

    /// The coefficients, lowest first, of the numerator over (1 − t)^dimension.
    pub(crate) fn reduced_numerator(&self) -> Result<Vec<Integer>> {
        let (Some(dimension), Some((&top, _))) = (
            self.dimension_and_degree().0,
            self.numerator.last_key_value(),
        ) else {
            return Ok(Vec::new());
        };
        if top > limits::ELEMENTS as u64 {
            return Err(Error::Limit(format!(
                "the series' numerator is past the limit of {} terms",
                limits::ELEMENTS
            )));
        }
        let mut dense: Vec<Integer> = (0..=top)
            .map(|e| self.numerator.get(&e).cloned().unwrap_or_default())
            .collect();
        for _ in dimension..self.variables {
            work::spend(dense.len() * 10)?;
            dense.pop();
            (1..dense.len()).for_each(|i| dense[i] = &dense[i] + &dense[i - 1]);
        }
        Ok(dense)
    }

    /// The coefficients, lowest first, of the polynomial in d that [`HilbertSeries::value`] equals for large d.
    pub(crate) fn polynomial(&self) -> Result<Vec<Rational>> {
        let dimension = self.dimension_and_degree().0.unwrap_or(0);
        let mut total = vec![Integer::ZERO; dimension];
        for (e, c) in self
            .reduced_numerator()?
            .into_iter()
            .enumerate()
            .filter(|_| dimension > 0)
        {
            // c·(d − e + 1)⋯(d − e + dimension − 1)
            let mut product = vec![c];
            for i in 1..dimension {
                work::spend(i * 30)?;
                product.insert(0, Integer::ZERO);
                (0..i).for_each(|j| {
                    product[j] = &product[j] + &product[j + 1] * (Integer::from(i) - e)
                });
            }
            total
                .iter_mut()
                .zip(product)
                .for_each(|(total, c)| *total += c);
        }
        let factorial: Integer = (1..dimension).map(Integer::from).product();
        Ok(total
            .into_iter()
            .map(|c| number::fraction(c, &factorial))
            .collect())
    }
}
