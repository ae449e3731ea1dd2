//! A system on its way out: what the writers for all targets share.

use super::names::Names;
use super::target::Target;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Polynomial, Result, Ring, work};

/// The work that is counted for writing a term.
const TERM_COST: usize = 20;

pub(super) struct System<'a> {
    pub(super) ring: &'a Ring,
    pub(super) polynomials: &'a [Polynomial],
    pub(super) names: Names,
    /// What had to change.
    pub(super) notes: Vec<String>,
}

impl<'a> System<'a> {
    pub(super) fn new(target: Target, ring: &'a Ring, polynomials: &'a [Polynomial]) -> Self {
        let names = Names::new(target, ring);
        let mut notes = Vec::new();
        if !names.changes.is_empty() {
            notes.push(format!(
                "renamed for {}: {}",
                target.name(),
                names.changes.join(", ")
            ));
        }
        Self {
            ring,
            polynomials,
            names,
            notes,
        }
    }

    /// The minimal polynomial of the adjoined root, if there is one, in the target's name for it.
    pub(super) fn minimal_polynomial(&self) -> Option<String> {
        let minimal = self.ring.field().minimal_polynomial()?;
        let notation = Notation::new(minimal.ring(), Style::Plain);
        Some(notation.renamed(&self.names.parameters, &[]).text(minimal))
    }

    /// The polynomials in the target's names. An empty system is written as the polynomial 0.
    pub(super) fn texts(&self) -> Result<Vec<String>> {
        self.texts_after(|f| Ok(f.clone()))
    }

    /// As [`Self::texts`], with `prepare` applied to each polynomial first.
    pub(super) fn texts_after(
        &self,
        prepare: impl Fn(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Vec<String>> {
        if self.polynomials.is_empty() {
            return Ok(vec!["0".into()]);
        }
        let mut notation = Notation::new(self.ring, Style::Plain)
            .renamed(&self.names.variables, &self.names.parameters);
        let mut texts = Vec::new();
        for f in self.polynomials {
            work::spend(f.len() * TERM_COST)?;
            texts.push(notation.text(&prepare(f)?));
        }
        Ok(texts)
    }
}

pub(super) fn join<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let texts: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(separator)
}
