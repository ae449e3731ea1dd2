//! Regularity and depth, read off the degrees and classes of a Pommaret basis.

use crate::engine::Polynomial;
use crate::engine::polynomial::pommaret_steps::{ClassRow, PommaretStep};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Table, Value, phrase};

const FIELD_TOO_SMALL: &str = "The search found no coordinates with a finite Pommaret basis in \
    this small field. So the answer comes from the Betti numbers, which `betti` shows.";

impl Narrator {
    pub(super) fn pommaret_step(
        &mut self,
        page: &mut Page<'_>,
        step: &PommaretStep,
    ) -> Outcome<()> {
        let sentence = match (step, &self.progress.classes) {
            (PommaretStep::Coordinates(images), _) => coordinates(images),
            (PommaretStep::FieldTooSmall, _) => FIELD_TOO_SMALL.into(),
            (PommaretStep::Basis(rows), _) => return self.classes(page, rows),
            (PommaretStep::Regularity(value), Some(_)) => {
                format!("The regularity is the highest degree in the basis, which is {value}.")
                    .into()
            }
            (PommaretStep::Depth(value), Some(rows)) => depth(rows, *value).into(),
            (PommaretStep::Regularity(_) | PommaretStep::Depth(_), None) => return Ok(()),
            (PommaretStep::ProjectiveDimension(value), _) => format!(
                "By the formula of Auslander and Buchsbaum, the projective dimension is the number \
                 of variables less the depth, which is {value}."
            )
            .into(),
        };
        page.line(0, &sentence)
    }

    fn classes(&mut self, page: &mut Page<'_>, rows: &[ClassRow]) -> Outcome<()> {
        self.progress.classes = Some(rows.to_vec());
        if rows.is_empty() {
            return page.line(0, &"The Pommaret basis is empty.".into());
        }
        let rule = "The class of an element is the number of its multiplicative variables: the \
                    last one in its leading monomial, and those after that.";
        page.line(0, &rule.into())?;
        self.table = Table::new(["Pommaret basis", "leading monomial", "degree", "class"]);
        for row in rows {
            let lead = Value::monomial(row.element.ring(), row.element.leading_monomial());
            self.table.rows.push(vec![
                Phrase::from(&row.element),
                lead.into(),
                Value::integer(row.degree).into(),
                Value::from(row.class).into(),
            ]);
        }
        self.flush(page)
    }
}

fn coordinates(images: &[Polynomial]) -> Phrase {
    let mut moves = Vec::new();
    for (x, image) in images.iter().enumerate() {
        if image.as_variable() != Some(x) {
            moves.push(phrase![
                &Polynomial::variable(image.ring(), x),
                " → ",
                image
            ]);
        }
    }
    if moves.is_empty() {
        return "The basis is finite in the coordinates as they are.".into();
    }
    let opening = "The basis is infinite in these coordinates, and finite after ";
    phrase![opening, Phrase::join(moves, ", "), "."]
}

fn depth(rows: &[ClassRow], depth: usize) -> String {
    if rows.iter().any(|row| row.class == depth + 1) {
        let least = depth + 1;
        format!(
            "The least class is {least}, and the depth of the quotient is one less, which is \
             {depth}."
        )
    } else {
        format!("The quotient is free, so its depth is the number of variables, which is {depth}.")
    }
}
