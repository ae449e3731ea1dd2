//! The ranks of the constant parts of a homogeneous resolution.
//!
//! Setting every variable to zero leaves a complex of vector spaces in each degree. The dimensions
//! of its homology are the Betti numbers, so no map has to be minimised.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::maps::{Syzygies, by_degree};
use super::matrix::Term;
use crate::engine::basis::independent_rows;
use crate::engine::polynomial::field::{CoefficientField, with_field};
use crate::engine::{Caveats, Polynomial, Result};

/// The elements of one level and degree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Strand {
    pub(crate) count: usize,
    /// The rank of the constant part of their syzygies.
    pub(crate) rank: usize,
}

/// By level, and then by degree.
pub(crate) type Strands = Vec<BTreeMap<u64, Strand>>;

/// `basis` is that of the frame: reduced and homogeneous.
pub(crate) fn strands(
    frame: &mut Frame,
    basis: &[Polynomial],
    caveats: &mut Caveats,
) -> Result<Strands> {
    let field = frame.ring.field().clone();
    with_field!(field, |k| strands_over(k, frame, basis, caveats))
}

/// For each level, the degree below which its syzygies are needed whole.
///
/// A constant part is needed where the level before has the same degree. A syzygy of degree d
/// needs only those below degree d of the level before: one of degree d has no divisible term in
/// its tail.
fn whole_below(groups: &[BTreeMap<u64, Vec<usize>>]) -> Vec<u64> {
    let mut bounds = vec![0u64; groups.len()];
    for number in (1..groups.len()).rev() {
        let mut degrees = groups[number].keys().copied();
        let is_needed = |d: &u64| *d < bounds[number] || groups[number - 1].contains_key(d);
        bounds[number - 1] = degrees.rfind(is_needed).unwrap_or(0);
    }
    bounds
}

fn strands_over<K: CoefficientField>(
    k: &K,
    frame: &mut Frame,
    basis: &[Polynomial],
    caveats: &mut Caveats,
) -> Result<Strands> {
    let groups: Vec<_> = (0..frame.levels.len())
        .map(|number| by_degree(frame, number))
        .collect();
    let bounds = whole_below(&groups);
    let mut strands: Strands = groups.iter().map(without_ranks).collect();
    let mut level = Syzygies::of_basis(k, frame, basis)?;
    let mut independent = vec![false; frame.levels[0].elements.len()];
    for number in 1..groups.len() {
        let families = &frame.levels[number - 1].families;
        let has_children: Vec<bool> = families.iter().map(|own| !own.members.is_empty()).collect();
        let mut next = Syzygies::new(frame.levels[number].elements.len());
        let mut next_independent = vec![false; next.supports.ranges.len()];
        for (degree, elements) in &groups[number] {
            let targets = groups[number - 1]
                .get(degree)
                .map_or(&[][..], Vec::as_slice);
            let mut part = ConstantPart::new(targets, &independent);
            let is_whole = *degree < bounds[number];
            let mut receive = |element, terms: &mut dyn Iterator<Item = (Term, K::Element)>| {
                part.rows.push(Vec::new());
                let terms = terms.inspect(|(term, c)| part.note(*term, c));
                // No multiple of a term without children is ever divisible.
                let is_wanted = |term: Term| is_whole && has_children[term.element as usize];
                next.set(element, terms.filter(|(term, _)| is_wanted(*term)));
            };
            if number == 1 {
                for &element in elements {
                    let mut terms = level.terms(element).map(|(term, c)| (term, c.clone()));
                    receive(element, &mut terms);
                }
            } else if is_whole || targets.iter().any(|&target| !independent[target]) {
                level.lift(k, frame, number, elements, receive)?;
            }
            for row in part.independent_rows(k, frame, caveats)? {
                next_independent[elements[row]] = true;
                strands[number]
                    .entry(*degree)
                    .and_modify(|own| own.rank += 1);
            }
        }
        level = next;
        independent = next_independent;
    }
    Ok(strands)
}

fn without_ranks(groups: &BTreeMap<u64, Vec<usize>>) -> BTreeMap<u64, Strand> {
    let strand = |count| Strand { count, rank: 0 };
    let counts = groups.iter().map(|(&degree, own)| (degree, own.len()));
    counts
        .map(|(degree, count)| (degree, strand(count)))
        .collect()
}

/// The constant coefficients in the syzygies of one level and degree.
struct ConstantPart<E> {
    /// By element of the level before.
    columns: Vec<Option<u32>>,
    width: usize,
    rows: Vec<Vec<(u32, E)>>,
}

impl<E: Clone> ConstantPart<E> {
    /// `targets` are the elements of this degree in the level before. The rows lie in the kernel of
    /// that level's constant part, so the targets that were independent there need no column.
    fn new(targets: &[usize], independent: &[bool]) -> Self {
        let mut columns = vec![None; independent.len()];
        let mut width = 0;
        for &target in targets.iter().rev().filter(|&&target| !independent[target]) {
            columns[target] = Some(width as u32);
            width += 1;
        }
        Self {
            columns,
            width,
            rows: Vec::new(),
        }
    }

    /// Adds a term to the last row, if it has a column.
    fn note(&mut self, term: Term, coefficient: &E) {
        if let Some(column) = self.columns[term.element as usize]
            && let Some(row) = self.rows.last_mut()
        {
            row.push((column, coefficient.clone()));
        }
    }

    fn independent_rows<K: CoefficientField<Element = E>>(
        self,
        k: &K,
        frame: &Frame,
        caveats: &mut Caveats,
    ) -> Result<Vec<usize>> {
        let mut rows = Vec::with_capacity(self.rows.len());
        for mut row in self.rows {
            row.sort_unstable_by_key(|&(column, _)| column);
            let (columns, coefficients) = row.into_iter().unzip();
            rows.push((columns, k.wrap(coefficients)));
        }
        Ok(independent_rows(frame.ring.field(), self.width, rows)?.noted_in(caveats))
    }
}
