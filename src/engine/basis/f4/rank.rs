//! The rank of a sparse matrix, by the eliminations of F4.

use super::eliminate::Eliminate;
use super::rows::{Goal, Rows};
use super::shape::{NONE, Row, Shape};
use super::{blocks, sparse};
use crate::engine::linear::kernel::{Kernel, LANES};
use crate::engine::number::WordPrime;
use crate::engine::polynomial::field::{Coefficients, Field, FieldKind, with_field};
use crate::engine::{Qualified, Result, work};

/// Dense elimination takes about a unit of work for this many of its products.
const DENSE_PRODUCTS_PER_UNIT: u64 = 8 * LANES as u64;

/// The numbers of some rows that are a basis of the span of all. A row has its rising columns, and
/// their coefficients.
pub(crate) fn independent_rows(
    field: &Field,
    width: usize,
    rows: Vec<(Vec<u32>, Coefficients)>,
) -> Result<Qualified<Vec<usize>>> {
    if width == 0 || rows.is_empty() {
        return Ok(Qualified::exact(Vec::new()));
    }
    let (patterns, coefficients): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let bare_row = |number: u32| Row {
        element: number,
        pattern: number,
        lead: NONE,
        due: NONE,
    };
    let shape = Shape {
        rows: (0..patterns.len() as u32).map(bare_row).collect(),
        patterns,
        pivots: vec![Row::ABSENT; width],
        free: (0..width as u32).collect(),
    };
    match field.kind() {
        FieldKind::Word(k) => Ok(useful(modulo_prime(k, &shape, &tails(k, coefficients))?)),
        FieldKind::Rationals
        | FieldKind::Big(_)
        | FieldKind::Extension(_)
        | FieldKind::Functions(_) => with_field!(field, |k| {
            let tails = tails(k, coefficients);
            Ok(useful(k.eliminate(&shape, &tails, Goal::Echelon)?))
        }),
    }
}

fn tails<K: Eliminate>(k: &K, rows: Vec<Coefficients>) -> Vec<Vec<K::Element>> {
    rows.into_iter().map(|row| k.view(&row).to_vec()).collect()
}

fn useful<E>(rows: Rows<E>) -> Qualified<Vec<usize>> {
    Qualified::new(rows.useful, rows.caveats)
}

/// How much the rows fill in shows only on the way. So sparse elimination gets as much work as
/// dense elimination would take.
fn modulo_prime(k: &WordPrime, shape: &Shape, tails: &[Vec<i32>]) -> Result<Rows<i32>> {
    let [height, width] = [shape.rows.len(), shape.width()].map(|size| size as u64);
    let products = (height * width).saturating_mul(height.min(width));
    let sparsely = || sparse::eliminate(k, shape, tails, Goal::Echelon);
    match work::within_budget(products / DENSE_PRODUCTS_PER_UNIT, sparsely)? {
        Some(rows) => Ok(rows),
        None => blocks::eliminate(Kernel::best(*k), shape, tails, Goal::Echelon),
    }
}
