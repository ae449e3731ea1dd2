//! Expansion by minors, each of which is found once (Gentleman and Johnson, *Analysis of
//! algorithms, a case study: determinants of matrices with polynomial entries*).
//!
//! It never divides, and multiplies a minor only by an entry. That suits many variables, where
//! elimination would form products far larger than the result. A dense matrix has 2ⁿ minors to
//! find, but a band has few.

use std::collections::BTreeMap;

use super::fractions::Row;
use crate::engine::linear::is_odd_permutation;
use crate::engine::{Polynomial, Result, Ring, work};

/// The work that filing one product counts as.
const PRODUCT_COST: usize = 100;

/// The determinant of a square matrix.
pub(super) fn determinant(ring: &Ring, rows: &[Row]) -> Result<Polynomial> {
    // Rows that start together share their columns. Small ones go first, to keep the minors small.
    let mut sequence: Vec<usize> = (0..rows.len()).collect();
    sequence.sort_by_cached_key(|&i| {
        let start = rows[i].iter().position(|f| !f.is_zero());
        (start, rows[i].iter().map(Polynomial::len).sum::<usize>())
    });
    // The nonzero minors of the rows so far, by their columns.
    let mut minors = BTreeMap::from([(Vec::new(), Polynomial::one(ring))]);
    for (step, &i) in sequence.iter().enumerate() {
        let later = &sequence[step + 1..];
        let ends_here = |&j: &usize| later.iter().all(|&i| rows[i][j].is_zero());
        let required: Vec<usize> = (0..rows.len()).filter(ends_here).collect();
        work::spend(rows.len() * later.len() / 4)?;
        minors = with_row(ring, &minors, &rows[i], &required)?;
    }
    Ok(match minors.into_values().next() {
        Some(whole) if is_odd_permutation(sequence) => whole.neg(),
        Some(whole) => whole,
        None => Polynomial::zero(ring),
    })
}

type Minors = BTreeMap<Vec<usize>, Polynomial>;

/// The nonzero minors that use all of some rows, by their columns.
pub(super) fn maximal_minors<'a>(
    ring: &Ring,
    mut rows: impl Iterator<Item = &'a Row>,
) -> Result<Minors> {
    let empty = Minors::from([(Vec::new(), Polynomial::one(ring))]);
    rows.try_fold(empty, |minors, row| with_row(ring, &minors, row, &[]))
}

/// The minors with one more row at the bottom. Those that lack a `required` column are of no use.
fn with_row(ring: &Ring, minors: &Minors, row: &Row, required: &[usize]) -> Result<Minors> {
    let negated: Row = row.iter().map(Polynomial::neg).collect();
    let mut expansions: BTreeMap<Vec<usize>, Vec<[&Polynomial; 2]>> = BTreeMap::new();
    for (columns, minor) in minors {
        for j in (0..row.len()).filter(|&j| !row[j].is_zero()) {
            let Err(place) = columns.binary_search(&j) else {
                continue;
            };
            work::spend(PRODUCT_COST + columns.len())?;
            let mut larger = columns.clone();
            larger.insert(place, j);
            if required.iter().all(|j| larger.binary_search(j).is_ok()) {
                let is_odd = (columns.len() - place) % 2 == 1;
                let entry = if is_odd { &negated[j] } else { &row[j] };
                expansions.entry(larger).or_default().push([entry, minor]);
            }
        }
    }
    let mut larger_minors = Minors::new();
    for (columns, pairs) in expansions {
        let minor = Polynomial::sum_of_products(ring, &pairs)?;
        if !minor.is_zero() {
            larger_minors.insert(columns, minor);
        }
    }
    Ok(larger_minors)
}
