//! Where the coefficients go when polynomials change their ring.

use rustc_hash::FxHashMap;

use crate::engine::linear::program::{Lists, Recorder, Row};
use crate::engine::{Polynomial, Result};

/// From polynomials to the same ones in another order, perhaps with a variable more or less.
pub(super) struct Rearrangement {
    /// By new polynomial, the number of the old one.
    sources: Vec<usize>,
    /// By new polynomial, the new place of each old term. It is `None` if no term moves.
    places: Vec<Option<Vec<u32>>>,
}

impl Rearrangement {
    /// Terms are known by their exponents in the first `arity` variables.
    fn new(old: &[Polynomial], new: &[Polynomial], sources: Vec<usize>, arity: usize) -> Self {
        let places = |(&source, g): (&usize, &Polynomial)| {
            let f = &old[source];
            if f.has_same_monomials(g) {
                return None;
            }
            let place_of: FxHashMap<_, _> = g.monomials().map(|m| &m[..arity]).zip(0..).collect();
            Some(f.monomials().map(|m| place_of[&m[..arity]]).collect())
        };
        let places = sources.iter().zip(new).map(places).collect();
        Self { sources, places }
    }

    /// Each new polynomial comes from the old one in its place.
    pub(super) fn in_turn(old: &[Polynomial], new: &[Polynomial], arity: usize) -> Self {
        Self::new(old, new, (0..new.len()).collect(), arity)
    }

    /// The polynomials are known by their leading monomials.
    pub(super) fn by_leads(old: &[Polynomial], new: &[Polynomial], arity: usize) -> Self {
        let leads = old.iter().map(|f| &f.leading_monomial()[..arity]);
        let number_of: FxHashMap<_, _> = leads.zip(0..).collect();
        let sources = new.iter().map(|g| number_of[g.leading_monomial()]);
        Self::new(old, new, sources.collect(), arity)
    }

    pub(super) fn apply(&self, mut lists: Lists) -> Lists {
        let moved = |(&source, places): (&usize, &Option<Vec<u32>>)| {
            let old = std::mem::take(&mut lists[source]);
            let Some(places) = places else {
                return old;
            };
            let mut new = vec![0; old.len()];
            for (&place, c) in places.iter().zip(old) {
                new[place as usize] = c;
            }
            new
        };
        self.sources.iter().zip(&self.places).map(moved).collect()
    }

    /// As [`Rearrangement::apply`], in a program.
    pub(super) fn record(&self, recorder: &mut Recorder, rows: &[Row]) -> Result<Vec<Row>> {
        let mut moved = Vec::new();
        for (&source, places) in self.sources.iter().zip(&self.places) {
            let mut row = rows[source];
            if let Some(places) = places {
                let remainder = recorder.load(row, places.clone(), None)?;
                (row, _) = recorder.keep(remainder);
            }
            moved.push(row);
        }
        Ok(moved)
    }
}
