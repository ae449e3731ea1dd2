//! The steps of the textbook methods, with one file for each group of them.

mod cases;
mod classes;
mod counting;
mod elimination;
mod euclid;
mod fglm;
mod matrices;
mod pommaret;
mod solving;
mod splitting;
mod wording;

use super::narrator::Narrator;
use crate::engine::polynomial::notation::Style;
use crate::engine::polynomial::worked::{Operation, StatedBasis, Step};
use crate::engine::{Polynomial, Result, Ring};
use crate::language::render::describe::{conditions, ring_name};
use crate::language::render::{InlineWriter, Page};
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, phrase};

/// Generators that are longer than this are not repeated in the hint on how to see their steps.
const LONGEST_HINTED_IDEAL: usize = 120;

impl Narrator {
    pub(super) fn worked_step(&mut self, page: &mut Page<'_>, step: &Step) -> Outcome<()> {
        match step {
            Step::Task {
                operation,
                ring,
                ideals,
            } => self.task(page, *operation, ring, ideals),
            Step::Basis(basis) => self.stated_basis(page, basis),
            Step::Euclid(step) => self.euclid_step(page, step),
            Step::Elimination(step) => self.elimination_step(page, step),
            Step::Counting(step) => self.counting_step(page, step),
            Step::Solving(step) => self.solving_step(page, step),
            Step::Class(step) => self.class_step(page, step),
            Step::Matrix(step) => self.matrix_step(page, step),
            Step::Fglm(step) => self.fglm_step(page, step),
            Step::Splitting(step) => self.splitting_step(page, step),
            Step::Pommaret(step) => self.pommaret_step(page, step),
            Step::Cases(step) => cases::case_step(page, step),
        }
    }

    fn task(
        &mut self,
        page: &mut Page<'_>,
        operation: Operation,
        ring: &Ring,
        ideals: &[Vec<Polynomial>],
    ) -> Outcome<()> {
        page.heading(&phrase![title(operation), " in ", ring])?;
        self.list_ideals(page, ideals)?;
        let names = ideals.iter().map(|generators| self.ideal(generators));
        self.progress.operands = names.collect::<Result<_>>()?;
        self.progress.task = Some(operation);
        match reason_for_order(operation) {
            Some(reason) => page.line(0, &reason.into()),
            None => Ok(()),
        }
    }

    fn stated_basis(&mut self, page: &mut Page<'_>, basis: &StatedBasis) -> Outcome<()> {
        self.end_stage(page)?;
        page.heading(&phrase!["The reduced basis in ", &basis.ring])?;
        if basis.elements.is_empty() {
            page.line(2, &"it is empty, since the ideal is 0".into())?;
        }
        self.list(page, &basis.elements)?;
        if basis.caveats.is_probable() {
            page.line(2, &"it is probable: it rests on random choices".into())?;
        }
        let conditions = conditions(&basis.caveats)?;
        if !conditions.is_empty() {
            let conditions = conditions.iter().map(|f| phrase![f, " ≠ 0"]);
            page.line(2, &phrase!["assuming ", Phrase::join(conditions, ", ")])?;
        }
        // LaTeX is for handing out, where a command to type has no place.
        if basis.omits_steps && !self.progress.has_hinted && !page.is_latex() {
            self.progress.has_hinted = true;
            page.remark(&hint(basis)?)?;
        }
        Ok(())
    }
}

fn title(operation: Operation) -> &'static str {
    match operation {
        Operation::Eliminate => "Elimination",
        Operation::Intersect => "Intersection",
        Operation::Quotient => "Ideal quotient",
        Operation::Saturate => "Saturation",
        Operation::InRadical => "Radical membership",
        Operation::Dimension => "Dimension",
        Operation::Hilbert => "Hilbert series",
        Operation::Solve => "Solving",
        Operation::Cases => "Cases",
        Operation::Radical => "Radical",
        Operation::MinimalPrimes => "Minimal primes",
        Operation::PrimaryDecomposition => "Primary decomposition",
        Operation::Regularity => "Regularity",
        Operation::Depth => "Depth",
        Operation::ProjectiveDimension => "Projective dimension",
        Operation::Fglm => "Change of order by FGLM, to a basis",
    }
}

/// Why the basis that comes next is wanted, for an operation that begins with one.
fn reason_for_order(operation: Operation) -> Option<&'static str> {
    match operation {
        Operation::Dimension => {
            Some("In an order that goes by degree, the leading ideal has the same dimension.")
        }
        Operation::Hilbert => {
            Some("In an order that goes by degree, count the monomials outside the leading ideal.")
        }
        Operation::Solve => {
            Some("A lex basis has the same solutions, and eliminates one variable after another.")
        }
        Operation::Regularity | Operation::Depth | Operation::ProjectiveDimension => Some(
            "A finite Pommaret basis under degrevlex shows it, and no linear change of \
             coordinates alters it.",
        ),
        Operation::Fglm => Some("It starts from a basis in another order."),
        Operation::Radical | Operation::MinimalPrimes | Operation::PrimaryDecomposition => Some(
            "Split the variety into branches. An equation keeps each factor once, unless it \
             cannot vanish there.",
        ),
        Operation::Cases => Some(
            "With the parameters as the least variables, the minimal part of a basis stays a basis \
             at all values that keep its leading monomials.",
        ),
        Operation::Eliminate
        | Operation::Intersect
        | Operation::Quotient
        | Operation::Saturate
        | Operation::InRadical => None,
    }
}

/// How to see the steps to a basis.
fn hint(basis: &StatedBasis) -> Outcome<Phrase> {
    let mut writer = InlineWriter::new(Style::Plain, Some(LONGEST_HINTED_IDEAL));
    let ideal = writer.value(&wording::ideal_value(&basis.ring, &basis.generators)?)?;
    if writer.has_abridged || ideal.len() > LONGEST_HINTED_IDEAL {
        return Ok("for its steps, declare this ring and use explain gb on the generators".into());
    }
    let statements = format!("ring {}; explain gb {ideal}", ring_name(&basis.ring));
    Ok(phrase!["for its steps: ", Phrase::literal(statements)])
}
