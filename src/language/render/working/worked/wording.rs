//! Pieces of sentences that the textbook methods share.

use crate::engine::ideal::Ideal;
use crate::engine::{Polynomial, Result, Ring};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::{Phrase, Value, phrase};

impl Narrator {
    /// An ideal by its name if the working has given it one, and otherwise written out.
    pub(super) fn ideal(&self, generators: &[Polynomial]) -> Result<Phrase> {
        match self.legend.ideal_name(generators) {
            Some(name) => Ok(Piece::Name(name.into()).into()),
            None => self.written(generators),
        }
    }

    /// An ideal, written out.
    pub(super) fn written(&self, generators: &[Polynomial]) -> Result<Phrase> {
        let ring = generators
            .first()
            .map_or(self.legend.ring(), Polynomial::ring);
        Ok(ideal_value(ring, generators)?.into())
    }

    /// Lists named ideals with their generators.
    pub(super) fn list_ideals(
        &self,
        page: &mut Page<'_>,
        ideals: &[Vec<Polynomial>],
    ) -> Outcome<()> {
        for generators in ideals {
            let name = self.ideal(generators)?;
            page.line(2, &phrase![name, " = ", self.written(generators)?])?;
        }
        Ok(())
    }

    /// The names of elements, as in `g₁, g₂ and g₃`.
    pub(super) fn names(&self, elements: &[usize]) -> Phrase {
        listed(elements.iter().map(|&element| self.name(element)), " and ")
    }
}

pub(super) fn ideal_value(ring: &Ring, generators: &[Polynomial]) -> Result<Value> {
    Ok(Ideal::new(ring, generators.to_vec())?.into())
}

/// Items between commas, with `last_separator` before the last.
pub(super) fn listed(
    items: impl IntoIterator<Item = impl Into<Phrase>>,
    last_separator: &str,
) -> Phrase {
    let mut items: Vec<Phrase> = items.into_iter().map(Into::into).collect();
    let Some(last) = items.pop() else {
        return Phrase::default();
    };
    if items.is_empty() {
        return last;
    }
    phrase![Phrase::join(items, ", "), last_separator, last]
}

/// `f` as a factor of a product: in brackets, unless it is a monomial.
pub(super) fn factor(f: &Polynomial) -> Phrase {
    if f.is_monomial() {
        f.into()
    } else {
        phrase!["(", f, ")"]
    }
}
