//! Regular sequences, and the Koszul complex that resolves them.

use rustc_hash::FxHashMap;

use crate::engine::basis::Basis;
use crate::engine::ideal::bases::Ideal;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::without_zeros;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Polynomial, Result, Ring};

/// The nonzero generators of an ideal, if the codimension shows that they are a regular sequence.
/// They must be homogeneous, and `basis` must be the ideal's.
pub(super) fn regular_sequence(ideal: &Ideal, basis: &Basis) -> Result<Option<Vec<Polynomial>>> {
    let ring = basis.ring();
    let generators = without_zeros(ideal.generators());
    if ring.is_of_vectors() || generators.len() > ring.arity() {
        return Ok(None);
    }
    let series = HilbertSeries::of_quotient(ring, &leading_monomials(basis.elements()))?;
    let codimension = series.dimension().map(|own| ring.arity() - own);
    Ok((codimension == Some(generators.len())).then_some(generators))
}

/// Step k has a generator for each k of the forms.
pub(super) struct Koszul {
    /// By step, rising.
    pub(super) degrees: Vec<Vec<u64>>,
    pub(super) maps: Vec<Matrix>,
}

impl Koszul {
    pub(super) fn new(ring: &Ring, forms: &[Polynomial]) -> Result<Self> {
        let degree = |subset: &Vec<usize>| subset.iter().filter_map(|&i| forms[i].degree()).sum();
        let mut complex = Self {
            degrees: vec![vec![0]],
            maps: Vec::new(),
        };
        let mut rows: Vec<Vec<usize>> = vec![Vec::new()];
        for step in 0..forms.len() {
            Matrix::check_size([rows.len(), rows.len() * (forms.len() - step) / (step + 1)])?;
            let mut columns = Vec::new();
            for subset in &rows {
                let later = subset.last().map_or(0, |last| last + 1)..forms.len();
                columns.extend(later.map(|i| [&subset[..], &[i]].concat()));
            }
            columns.sort_by_cached_key(degree);
            complex
                .maps
                .push(differential(ring, forms, &rows, &columns)?);
            complex.degrees.push(columns.iter().map(degree).collect());
            rows = columns;
        }
        Ok(complex)
    }
}

/// Sends a subset to the alternating sum of each of its forms times the subset without that one.
fn differential(
    ring: &Ring,
    forms: &[Polynomial],
    rows: &[Vec<usize>],
    columns: &[Vec<usize>],
) -> Result<Matrix> {
    let numbers: FxHashMap<&[usize], usize> = rows.iter().map(Vec::as_slice).zip(0..).collect();
    let mut entries = vec![vec![Polynomial::zero(ring); columns.len()]; rows.len()];
    for (column, subset) in columns.iter().enumerate() {
        for (place, &i) in subset.iter().enumerate() {
            let face = [&subset[..place], &subset[place + 1..]].concat();
            entries[numbers[&face[..]]][column] = if place % 2 == 0 {
                forms[i].clone()
            } else {
                forms[i].neg()
            };
        }
    }
    Matrix::new(ring, entries)
}
