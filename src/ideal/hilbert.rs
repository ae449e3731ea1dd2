//! The Hilbert series of the leading ideal in a graded order, and the dimension and degree that it gives.

use std::collections::BTreeMap;

use super::Ideal;
use crate::algebra::carry::leaders;
use crate::algebra::{Error, Exponents, Integer, Monomial, Rational, Result, limits, monomial, number, work};

/// A polynomial in t by its nonzero coefficients, since its degree can be as high as an exponent.
type Sparse = BTreeMap<u64, Integer>;

/// The series `numerator / (1 − t)^variables`.
#[derive(Debug, PartialEq)]
pub(crate) struct Series {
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

/// The pivot algorithm of Bigatti: N(I) = N(I + ⟨p⟩) + t^deg(p)·N(I : p), until the generators are coprime.
fn numerator(generators: Vec<Monomial>) -> Result<Sparse> {
    let mut total = Sparse::new();
    // Each ideal with the shift and the factors 1 − t^d that its numerator is to be multiplied by.
    let mut waiting = vec![(generators, 0, Vec::new())];
    while let Some((generators, shift, mut factors)) = waiting.pop() {
        work::spend(generators.len() * (50 + generators.len() / 8))?;
        let mut generators = monomial::minimal_generators(generators)?;
        let mut counts = vec![0usize; generators.first().map_or(0, |m| m.len())];
        generators.iter().flat_map(|m| m.support()).for_each(|x| counts[x] += 1);
        factors.extend(generators.extract_if(.., |m| m.support().all(|x| counts[x] == 1)).map(|m| m.degree()));
        let Some(x) = (0..counts.len()).filter(|&x| counts[x] > 1).max_by_key(|&x| counts[x]) else {
            let mut product = Sparse::from([(0, Integer::ONE)]);
            for degree in factors {
                let copy = product.clone();
                add_shifted(&mut product, &copy, degree, -1)?;
            }
            add_shifted(&mut total, &product, shift, 1)?;
            continue;
        };
        // The lower median is below any pure power of x, so both ideals grow.
        let mut exponents: Vec<u32> = generators.iter().map(|m| m[x]).filter(|&e| e > 0).collect();
        exponents.sort_unstable();
        let pivot = monomial::power(counts.len(), x, exponents[(exponents.len() - 1) / 2]);
        waiting.push((generators.iter().map(|m| m.colon(&pivot)).collect(), shift + pivot.degree(), factors.clone()));
        generators.push(pivot);
        waiting.push((generators, shift, factors));
    }
    Ok(total)
}

fn binomial(n: &Integer, k: usize) -> Integer {
    (0..k).fold(Integer::ONE, |c, i| c * (n - i) / (i + 1))
}

impl Ideal {
    pub(crate) fn hilbert_series(&self) -> Result<Series> {
        Ok(Series { variables: self.ring().arity(), numerator: numerator(leaders(self.graded_basis()?.elements()))? })
    }
}

impl Series {
    /// The Krull dimension (`None` for the zero ring) and the degree, from the numerator's first nonzero Taylor
    /// coefficient at 1.
    pub(crate) fn dimension_and_degree(&self) -> (Option<usize>, Integer) {
        let taylor = |k: usize| self.numerator.iter().map(|(&e, c)| c * binomial(&e.into(), k)).sum::<Integer>();
        let first = (0..=self.variables).map(|k| (k, taylor(k))).find(|(_, c)| !c.is_zero());
        first.map_or((None, Integer::ZERO), |(k, c)| (Some(self.variables - k), number::abs(&c)))
    }

    /// The number of standard monomials of one degree.
    pub(crate) fn value(&self, degree: &Integer) -> Result<Integer> {
        let n = self.variables - 1;
        number::check_bits(number::log2(degree) * n as f64)?;
        let reached = self.numerator.iter().filter(|(e, _)| Integer::from(**e) <= *degree);
        Ok(reached.map(|(&e, c)| c * binomial(&(degree - e + n), n)).sum())
    }

    /// The coefficients, lowest first, of the numerator over (1 − t)^dimension.
    pub(crate) fn reduced_numerator(&self) -> Result<Vec<Integer>> {
        let (Some(dimension), Some((&top, _))) = (self.dimension_and_degree().0, self.numerator.last_key_value())
        else {
            return Ok(Vec::new());
        };
        if top > limits::ELEMENTS as u64 {
            return Err(Error::Limit(format!("the series' numerator is past the limit of {} terms", limits::ELEMENTS)));
        }
        let mut dense: Vec<Integer> = (0..=top).map(|e| self.numerator.get(&e).cloned().unwrap_or_default()).collect();
        for _ in dimension..self.variables {
            work::spend(dense.len() * 10)?;
            dense.pop();
            (1..dense.len()).for_each(|i| dense[i] = &dense[i] + &dense[i - 1]);
        }
        Ok(dense)
    }

    /// The coefficients, lowest first, of the polynomial in d that [`Series::value`] equals for large d.
    pub(crate) fn polynomial(&self) -> Result<Vec<Rational>> {
        let dimension = self.dimension_and_degree().0.unwrap_or(0);
        let mut total = vec![Integer::ZERO; dimension];
        for (e, c) in self.reduced_numerator()?.into_iter().enumerate().filter(|_| dimension > 0) {
            // c·(d − e + 1)⋯(d − e + dimension − 1)
            let mut product = vec![c];
            for i in 1..dimension {
                work::spend(i * 30)?;
                product.insert(0, Integer::ZERO);
                (0..i).for_each(|j| product[j] = &product[j] + &product[j + 1] * (Integer::from(i) - e));
            }
            total.iter_mut().zip(product).for_each(|(total, c)| *total += c);
        }
        let factorial: Integer = (1..dimension).map(Integer::from).product();
        Ok(total.into_iter().map(|c| number::fraction(c, &factorial)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Order, Ring, field::Field};
    use crate::division::{Division, completion, partition::Partition};

    /// The cones of a Janet basis are disjoint, and that of u takes t^deg(u)·(1 − t)^(nonmultiplicative variables)
    /// from the numerator.
    #[test]
    fn the_pivot_algorithm_agrees_with_the_janet_cones() {
        let ring = Ring::new(Field::rationals(), ["x", "y", "z", "w"], Order::degrevlex()).unwrap();
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..300 {
            let drawn = (0..random.usize(0..7)).map(|_| (0..4).map(|_| random.u32(0..7).saturating_sub(2)).collect());
            let generators = monomial::minimal_generators(drawn.collect()).unwrap();
            let complete = completion::complete(&ring, &Division::janet(), &generators).unwrap();
            let cones = Partition::new(&ring, &Division::janet(), complete).unwrap();
            let mut expected = Sparse::from([(0, Integer::ONE)]);
            for (u, blockers) in cones.monomials.iter().zip(&cones.nonmultiplicative) {
                let term = |k: usize| (k as u64, binomial(&blockers.len().into(), k) * (-1i8).pow(k as u32));
                add_shifted(&mut expected, &(0..=blockers.len()).map(term).collect(), u.degree(), -1).unwrap();
            }
            assert_eq!(numerator(generators).unwrap(), expected);
        }
    }
}
