//! The syzygies of a frame, level by level.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::matrix::{Matrix, Supports, Term};
use super::quotients::divide_rows;
use crate::engine::polynomial::field::{CoefficientField, with_field};
use crate::engine::polynomial::representation::Terms;
use crate::engine::work::{self, Progress};
use crate::engine::{Polynomial, Result};

/// A column of a map: its nonzero entries, by row.
pub(crate) type Column = BTreeMap<usize, Polynomial>;

/// The syzygies of one level, as far as they are wanted.
pub(super) struct Syzygies<K: CoefficientField> {
    pub(super) supports: Supports,
    /// By term.
    pub(super) coefficients: Vec<K::Element>,
}

impl<K: CoefficientField> Syzygies<K> {
    /// A level of so many elements, which have no terms yet.
    pub(super) fn new(count: usize) -> Self {
        Self {
            supports: Supports {
                terms: Vec::new(),
                ranges: vec![0..0; count],
            },
            coefficients: Vec::new(),
        }
    }

    /// Level 1, which is the basis that the frame was made from. It must be monic, with its tails
    /// reduced.
    pub(super) fn of_basis(k: &K, frame: &mut Frame, basis: &[Polynomial]) -> Result<Self> {
        let mut level = Self::new(basis.len());
        for (element, &place) in frame.places.iter().enumerate() {
            let g = &basis[place];
            work::spend(g.len() * (20 + g.ring().arity()))?;
            let mut terms = Vec::with_capacity(g.len());
            for (m, c) in g.monomials().zip(g.elements(k)) {
                let (position, scalar) = frame.ring.split(m);
                let term = Term {
                    element: position as u32,
                    monomial: frame.monomials.intern(&scalar)?,
                };
                terms.push((term, c.clone()));
            }
            level.set(element, terms.into_iter());
        }
        Ok(level)
    }

    pub(super) fn set(&mut self, element: usize, terms: impl Iterator<Item = (Term, K::Element)>) {
        let start = self.coefficients.len();
        for (term, coefficient) in terms {
            self.supports.terms.push(term);
            self.coefficients.push(coefficient);
        }
        self.supports.ranges[element] = start..self.coefficients.len();
    }

    pub(super) fn terms(&self, element: usize) -> impl Iterator<Item = (Term, &K::Element)> {
        let range = self.supports.ranges[element].clone();
        let terms = self.supports.terms[range.clone()].iter().copied();
        terms.zip(&self.coefficients[range])
    }

    /// Computes the syzygies of some elements of level `number`, where this is the level before.
    /// `receive` takes each element with its terms, the leading one first.
    pub(super) fn lift(
        &self,
        k: &K,
        frame: &mut Frame,
        number: usize,
        elements: &[usize],
        mut receive: impl FnMut(usize, &mut dyn Iterator<Item = (Term, K::Element)>),
    ) -> Result<()> {
        let level = &frame.levels[number];
        let lead = |&element: &usize| Term {
            element: level.elements[element].parent,
            monomial: level.elements[element].lead,
        };
        let leads: Vec<Term> = elements.iter().map(lead).collect();
        work::report(Progress::Syzygies {
            level: number,
            of: frame.levels.len() - 1,
            degree: level.elements[elements[0]].degree,
            count: elements.len(),
        });
        let earlier = [&frame.levels[number - 2], &frame.levels[number - 1]];
        let matrix = Matrix::new(&mut frame.monomials, earlier, &self.supports, &leads)?;
        divide_rows(k, &matrix, &self.coefficients, &mut |row, quotients| {
            work::spend(quotients.len())?;
            let tail = quotients.drain(..);
            let tail = tail.map(|(column, c)| (matrix.pivots[column as usize], c));
            let mut terms = std::iter::once((leads[row], k.one())).chain(tail);
            receive(elements[row], &mut terms);
            Ok(())
        })
    }

    fn columns(&self, k: &K, frame: &Frame) -> Result<Vec<Column>> {
        let mut columns = Vec::new();
        for element in 0..self.supports.ranges.len() {
            let mut entries = BTreeMap::new();
            for (term, coefficient) in self.terms(element) {
                let fresh = || Terms::new(frame.ring.scalars(), k);
                let entry = entries.entry(term.element as usize).or_insert_with(fresh);
                entry.push(&frame.monomials.get(term.monomial), coefficient.clone());
            }
            let sums = entries.into_iter().map(|(row, own)| Ok((row, own.sum()?)));
            columns.push(sums.collect::<Result<_>>()?);
        }
        Ok(columns)
    }
}

/// The elements of a level, by degree.
pub(super) fn by_degree(frame: &Frame, number: usize) -> BTreeMap<u64, Vec<usize>> {
    let mut groups: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for (place, element) in frame.levels[number].elements.iter().enumerate() {
        groups.entry(element.degree).or_default().push(place);
    }
    groups
}

/// The columns of each map of the resolution. `basis` is that of the frame: monic, with its tails
/// reduced.
pub(crate) fn maps(frame: &mut Frame, basis: &[Polynomial]) -> Result<Vec<Vec<Column>>> {
    let field = frame.ring.field().clone();
    with_field!(field, |k| maps_over(k, frame, basis))
}

fn maps_over<K: CoefficientField>(
    k: &K,
    frame: &mut Frame,
    basis: &[Polynomial],
) -> Result<Vec<Vec<Column>>> {
    if basis.is_empty() {
        return Ok(Vec::new());
    }
    let mut level = Syzygies::of_basis(k, frame, basis)?;
    let mut maps = vec![level.columns(k, frame)?];
    for number in 2..frame.levels.len() {
        let mut next = Syzygies::new(frame.levels[number].elements.len());
        for elements in by_degree(frame, number).values() {
            level.lift(k, frame, number, elements, |element, terms| {
                next.set(element, terms);
            })?;
        }
        level = next;
        maps.push(level.columns(k, frame)?);
    }
    Ok(maps)
}
