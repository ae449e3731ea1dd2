//! The change of order of Faugère, Gianni, Lazard and Mora, for zero-dimensional ideals.
//!
//! Monomials are visited rising in the new order. One whose normal form depends on those before it leads an element of
//! the new basis, and the others are its standard monomials.

use std::collections::BTreeMap;

use super::quotient::{Dense, Quotient};
use crate::engine::polynomial::event::Progress;
use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Monomial, Polynomial, Result, Ring, work};

/// The reduced basis in `target` of the ideal with the reduced basis `basis` and these standard monomials.
pub(crate) fn convert(
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
) -> Result<Vec<Polynomial>> {
    let Some(source) = basis
        .first()
        .map(Polynomial::ring)
        .filter(|_| !standard.is_empty())
    else {
        return Ok(vec![Polynomial::one(target)]);
    };
    work::reserve(standard.len().pow(2).saturating_mul(10))?;
    with_field!(target.field(), |k| walk(
        k,
        Quotient::new(source, k, basis, standard)?,
        target
    ))
}

fn walk<K: Dense>(k: &K, mut quotient: Quotient<'_, K>, target: &Ring) -> Result<Vec<Polynomial>> {
    let mut span = Span {
        k,
        pivots: Vec::new(),
    };
    let mut leaders = Divisors::default();
    let mut basis = Vec::new();
    let mut standard: Vec<(Monomial, Vec<K::Element>)> = Vec::new();
    // Each candidate with a standard monomial and a variable whose product it is. A later way to form it replaces an
    // earlier one: it multiplies by a smaller variable, so few variables need their tables.
    let one = monomial::one(target.arity());
    let mut candidates = BTreeMap::from([(
        target.comparator().rank(&one),
        (one, None::<(usize, usize)>),
    )]);
    while let Some((_, (m, factors))) = candidates.pop_first() {
        if leaders.first_dividing(&m).is_some() {
            continue;
        }
        let vector = match factors {
            Some((below, x)) => quotient.multiply(x, &standard[below].1)?,
            None => quotient.one(),
        };
        if let Some(coefficients) = span.relation(vector.clone())? {
            let mut terms = Terms::new(target, k);
            terms.push(&m, k.one());
            standard
                .iter()
                .zip(coefficients)
                .rev()
                .for_each(|((lower, _), c)| terms.push(lower, c));
            basis.push(terms.in_order());
            leaders.push(&m);
            continue;
        }
        for x in 0..m.len() {
            let mut multiple = m.clone();
            multiple[x] += 1;
            candidates.insert(
                target.comparator().rank(&multiple),
                (multiple, Some((standard.len(), x))),
            );
        }
        work::report(Progress::Walk {
            visited: standard.len(),
            of: vector.len(),
        });
        standard.push((m, vector));
    }
    Ok(basis)
}

/// `row = (vector + Σ factors[j]·pivots[j].row) · inverse`, which is 1 in `column` and zero after it.
struct Pivot<K: Dense> {
    column: usize,
    row: Vec<K::Element>,
    factors: Vec<K::Element>,
    inverse: K::Element,
}

/// An LU decomposition that grows by one vector at a time.
struct Span<'a, K: Dense> {
    k: &'a K,
    pivots: Vec<Pivot<K>>,
}

/// Pivots applied in one pass over the vector.
const PASS: usize = 16;

impl<K: Dense> Span<'_, K> {
    /// Coefficients with `vector + Σ cᵢ·vᵢ = 0` over the vectors so far; if there are none, `vector` joins them.
    fn relation(&mut self, mut vector: Vec<K::Element>) -> Result<Option<Vec<K::Element>>> {
        let k = self.k;
        let mut factors = Vec::with_capacity(self.pivots.len());
        let mut terms: Vec<(K::Element, &[K::Element])> = Vec::with_capacity(PASS);
        for pass in self.pivots.chunks(PASS) {
            let mut length = 0;
            for pivot in pass {
                let mut sum = k.empty_sum();
                terms.iter().try_for_each(|(factor, row)| {
                    k.add_product(&mut sum, factor, &row[pivot.column])
                })?;
                let factor = k.neg(&k.add(&vector[pivot.column], &k.take(&mut sum))?);
                if !k.is_zero(&factor) {
                    terms.push((factor.clone(), &pivot.row));
                    length = length.max(pivot.column + 1);
                }
                factors.push(factor);
            }
            k.combine(&mut vector[..length], &terms)?;
            terms.clear();
        }
        if let Some(column) = vector.iter().rposition(|entry| !k.is_zero(entry)) {
            let inverse = k.inv(&vector[column])?;
            let mut row = vec![k.zero(); vector.len()];
            k.combine(&mut row[..=column], &[(inverse.clone(), &vector)])?;
            self.pivots.push(Pivot {
                column,
                row,
                factors,
                inverse,
            });
            return Ok(None);
        }
        for (place, pivot) in self.pivots.iter().enumerate().rev() {
            if !k.is_zero(&factors[place]) {
                let c = k.mul(&factors[place], &pivot.inverse)?;
                k.combine(&mut factors[..place], &[(c.clone(), &pivot.factors)])?;
                factors[place] = c;
            }
        }
        Ok(Some(factors))
    }
}
