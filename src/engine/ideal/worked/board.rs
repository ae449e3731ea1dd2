//! What the worked operations share.

use crate::engine::basis::plan;
use crate::engine::basis::stated::{self, Derivation};
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::carry::all_carried_to;
use crate::engine::polynomial::event;
use crate::engine::polynomial::worked::{Operation, Step};
use crate::engine::{Order, Polynomial, Result, Ring};

/// The letters for a helper variable, in order of preference.
pub(super) const HELPER_LETTERS: &[&str] = &["t", "s", "u", "w", "v"];

/// Where an operation is worked.
pub(crate) struct Board<'a> {
    pub(crate) options: &'a Options,
    /// Whether a name has a meaning already. The ring's variables and parameters have one.
    pub(crate) is_taken: &'a dyn Fn(&str) -> bool,
}

impl Board<'_> {
    /// The first of `letters` that is free, or else the first of them with an index.
    pub(super) fn free_name(&self, letters: &[&str]) -> String {
        if let Some(letter) = letters.iter().find(|letter| !(self.is_taken)(letter)) {
            return letter.to_string();
        }
        let mut index = 0;
        loop {
            let name = format!("{}{index}", letters[0]);
            if !(self.is_taken)(&name) {
                return name;
            }
            index += 1;
        }
    }

    /// Announces an operation on one or more ideals.
    pub(super) fn begin(&self, operation: Operation, ideals: &[&Ideal]) -> Result<()> {
        let generators = ideals.iter().map(|ideal| ideal.generators().to_vec());
        event::tell(Step::Task {
            operation,
            ring: ideals[0].ring().clone(),
            ideals: generators.collect(),
        })
    }

    /// States and returns the reduced basis in `ring` of generators that can be carried there. The
    /// step holds its caveats.
    pub(super) fn basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        derivation: Derivation,
    ) -> Result<Vec<Polynomial>> {
        let generators = all_carried_to(generators, ring)?;
        let run = plan::reduced_basis(ring, &generators, self.options.proof())?;
        stated::tell(ring, &generators, &run, derivation)?;
        Ok(run.elements.into_unqualified())
    }
}

/// The names of the variables, in the sequence that the ring's order gives them.
pub(super) fn ranked_names(ring: &Ring) -> Vec<String> {
    let sequence = ring.comparator().sequence();
    sequence
        .iter()
        .map(|&x| ring.variables()[x].clone())
        .collect()
}

/// The ring over the same field with these variables, largest first, under lex.
pub(super) fn lex_ring(ring: &Ring, variables: &[String]) -> Result<Ring> {
    Ring::new(ring.field().clone(), variables, Order::lex())
}

pub(super) fn variables(ring: &Ring, places: impl IntoIterator<Item = usize>) -> Vec<Polynomial> {
    let variable = |x| Polynomial::variable(ring, x);
    places.into_iter().map(variable).collect()
}
