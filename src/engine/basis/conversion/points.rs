//! The ideal of finitely many points (Möller and Buchberger, *The construction of multivariate
//! polynomials with preassigned zeros*).
//!
//! It is the walk of FGLM, where a polynomial's values at the points stand for its normal form.

use rustc_hash::FxHashMap;

use super::fglm::{self, Coordinates};
use super::quotient;
use crate::engine::number::{self, Rationals, RingArithmetic};
use crate::engine::polynomial::field::{CoefficientField, with_field};
use crate::engine::polynomial::one_variable;
use crate::engine::{Monomial, Polynomial, Qualified, Rational, Result, Ring, work};

/// How a list of polynomials gives points. Their coordinates come one point after another.
#[derive(Clone, Copy)]
pub(crate) enum Layout {
    /// Each coordinate is a constant.
    Constants,
    /// The last variable is the generator of an extension, and has no coordinate. The others have
    /// polynomials in it, and its minimal polynomial ends the list.
    Adjoined,
}

/// Values at the points, each written as `degree` elements of the ring's field.
struct Values<'a, K: CoefficientField> {
    k: &'a K,
    degree: usize,
    /// For each variable and each point, the matrix that multiplies by the coordinate, by columns.
    by_variable: Vec<Vec<K::Element>>,
}

impl<'a, K: CoefficientField> Values<'a, K> {
    fn new(k: &'a K, ring: &Ring, inputs: &[Polynomial], layout: Layout) -> Result<Self> {
        let last = ring.arity() - 1;
        let generator = Polynomial::variable(ring, last);
        // Constants are the polynomials in a variable modulo that variable.
        let (minimal, coordinates, length) = match (layout, inputs.split_last()) {
            (Layout::Adjoined, Some((minimal, coordinates))) => (minimal, coordinates, last),
            _ => (&generator, inputs, ring.arity()),
        };
        let degree = minimal.degrees()[last] as usize;
        let mut by_variable = vec![Vec::new(); ring.arity()];
        for point in coordinates.chunks(length) {
            for (matrices, c) in by_variable.iter_mut().zip(point.iter().chain([&generator])) {
                let mut column = c.clone();
                for power in 0..degree {
                    if power > 0 {
                        column = one_variable::remainder(&column.mul(&generator)?, minimal, last)?;
                    }
                    let mut entries = one_variable::to_dense(k, &column, last).into_coefficients();
                    entries.resize(degree, k.zero());
                    matrices.extend(entries);
                }
            }
        }
        Ok(Self {
            k,
            degree,
            by_variable,
        })
    }

    /// The length of a vector, which is the dimension of the quotient.
    fn dimension(&self) -> usize {
        self.by_variable[0].len() / self.degree
    }
}

impl<K: CoefficientField> Coordinates<K> for Values<'_, K> {
    fn of_one(&self) -> Vec<K::Element> {
        let mut vector = vec![self.k.zero(); self.dimension()];
        for value in vector.chunks_mut(self.degree) {
            value[0] = self.k.one();
        }
        vector
    }

    fn of_multiple(&mut self, x: usize, vector: &[K::Element]) -> Result<Vec<K::Element>> {
        let k = self.k;
        let mut product = vec![k.zero(); vector.len()];
        let columns = self.by_variable[x].chunks(self.degree);
        for (place, (factor, column)) in vector.iter().zip(columns).enumerate() {
            work::spend(self.degree * k.cost(factor))?;
            let start = place - place % self.degree;
            for (entry, c) in product[start..].iter_mut().zip(column) {
                k.add_assign(entry, &k.mul(factor, c)?)?;
            }
        }
        Ok(product)
    }
}

/// The reduced basis of the ideal of some points.
pub(crate) fn basis(
    ring: &Ring,
    inputs: &[Polynomial],
    layout: Layout,
) -> Result<Qualified<Vec<Polynomial>>> {
    with_field!(ring.field(), |k| {
        let mut values = Values::new(k, ring, inputs, layout)?;
        fglm::reserve(values.dimension())?;
        work::quietly(|| fglm::walk(k, &mut values, ring))
    })
}

/// Whether polynomials over ℚ are a Gröbner basis of the ideal of some distinct points: whether
/// they vanish there, and leave as few standard monomials as that ideal does.
pub(crate) fn is_basis(
    ring: &Ring,
    inputs: &[Polynomial],
    layout: Layout,
    candidate: &[Polynomial],
) -> Result<bool> {
    let mut values = Values::new(&Rationals, ring, inputs, layout)?;
    if !quotient::is_finite(ring, candidate)
        || quotient::standard_monomials(ring, candidate)?.len() != values.dimension()
    {
        return Ok(false);
    }
    let mut known = MonomialValues::default();
    for f in candidate {
        let (whole, _content) = number::primitive_part(f.elements(&Rationals))?;
        let mut sums = vec![Rationals.empty_sum(); values.dimension()];
        for (m, c) in f.monomials().zip(whole).rev() {
            work::spend(sums.len() * (20 + number::word_count(&c)))?;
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
