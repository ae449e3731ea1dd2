//! The beginning and end of each stage of a computation.

use super::narrator::Narrator;
use crate::engine::Polynomial;
use crate::engine::polynomial::event::Stage;
use crate::language::render::Page;
use crate::language::syntax::Outcome;
use crate::language::value::{Table, Value, phrase};

impl Narrator {
    pub(super) fn begin_stage(
        &mut self,
        page: &mut Page<'_>,
        stage: Stage,
        elements: &[Polynomial],
    ) -> Outcome<()> {
        let title = title(stage, self.stage);
        self.end_stage(page)?;
        self.stage = Some(stage);
        self.is_idle = true;
        self.shows_bases |= matches!(
            stage,
            Stage::DivisorIdeal
                | Stage::FirstIdeal
                | Stage::SecondIdeal
                | Stage::FirstModule
                | Stage::SecondModule
        );
        let Some(title) = title else {
            return Ok(());
        };
        self.table = Table::new(columns(stage).iter().copied());
        if elements.is_empty() {
            return page.heading(&title.into());
        }
        self.heading_in_ring(page, title)?;
        self.cones.clear();
        self.list(page, elements)
    }

    pub(super) fn stage_result(
        &mut self,
        page: &mut Page<'_>,
        basis: &[Polynomial],
    ) -> Outcome<()> {
        self.end_stage(page)?;
        if self.shows_bases {
            let basis = Value::polynomial_set(basis.iter().cloned());
            page.line(0, &phrase!["The reduced basis is ", basis])?;
        }
        Ok(())
    }

    pub(super) fn end_stage(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        self.flush(page)?;
        if let Some(stage) = self.stage.take()
            && self.is_idle
            && let Some(reason) = reason_for_idleness(stage)
        {
            page.line(2, &reason.into())?;
        }
        Ok(())
    }
}

/// The heading of a stage, if it has one. Where elements are listed, " in" and the ring follow it.
fn title(stage: Stage, previous: Option<Stage>) -> Option<&'static str> {
    Some(match stage {
        Stage::Division => "Division",
        Stage::Criterion => "Buchberger's criterion",
        Stage::Textbook => "Buchberger's algorithm, without criteria,",
        Stage::Buchberger => "Buchberger's algorithm",
        Stage::Asymmetric => "Algorithm GB_E, on the autoreduced generators,",
        Stage::Signature if previous == Some(Stage::Signature) => {
            "The next generator, after the reduced basis so far,"
        }
        Stage::Signature => "SimpleSignatureGroebner, one generator at a time,",
        Stage::Involutive => "The Gerdt-Blinkov algorithm",
        Stage::F4 => "F4",
        Stage::Given => "A Gröbner basis as it stands",
        Stage::Minimize => "Minimising",
        Stage::Reduce => "Reducing",
        Stage::Recheck => "Elements were displaced, so every prolongation is taken once more",
        Stage::MinimalInvolutive => {
            "The minimal basis is m − NF(m) for each m in the completed leading monomials"
        }
        Stage::DivisorIdeal => return None,
        Stage::FirstModule => "The first module",
        Stage::SecondModule => "The second module",
        Stage::FirstIdeal => "The first ideal",
        Stage::SecondIdeal => "The second ideal",
    })
}

/// The header of the table, for a stage that tells its steps in one.
fn columns(stage: Stage) -> &'static [&'static str] {
    match stage {
        Stage::Division => &["leading term", "divisor", "quotient term", "what is left"],
        Stage::Asymmetric => &[
            "prolongation",
            "nonmultiplicative (NM), the used ones marked",
        ],
        Stage::F4 => &[
            "degree",
            "pairs",
            "matrix",
            "zero rows",
            "new leading monomials",
        ],
        _ => &[],
    }
}

/// What to write under a heading that would otherwise have nothing under it.
fn reason_for_idleness(stage: Stage) -> Option<&'static str> {
    match stage {
        Stage::Minimize => Some("nothing to drop, and every element is monic"),
        Stage::Reduce => Some("no term is divisible by another element's leading monomial"),
        Stage::Criterion | Stage::Textbook | Stage::Buchberger => Some("there are no pairs"),
        _ => None,
    }
}
