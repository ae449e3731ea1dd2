//! The prolongations and cones of the involutive, asymmetric and signature algorithms.

use super::narrator::Narrator;
use crate::engine::polynomial::event::{ConeRow, Criterion, Reduction, Stage, Treatment};
use crate::engine::polynomial::notation::split_index;
use crate::engine::{Exponents, Monomial, Polynomial};
use crate::language::render::Page;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::{Phrase, Value, phrase};

impl Narrator {
    pub(super) fn prolongation(
        &mut self,
        page: &mut Page<'_>,
        element: usize,
        by: &[u32],
        signature: Option<&Monomial>,
        outcome: &Treatment,
    ) -> Outcome<()> {
        let mut product = self.name(element);
        if !by.is_one() {
            product = phrase![product, "·", self.monomial(by)];
        }
        if let Some(signature) = signature {
            product = phrase![product, " [σ = ", self.monomial(signature), "]"];
        }
        match outcome {
            Treatment::Skipped(Criterion::Involutive(number)) => {
                let reason = format!(": skipped by criterion C{number}");
                page.line(0, &phrase![product, reason])?;
                self.explain_criterion(page, *number)
            }
            Treatment::Skipped(_) => {
                self.discarded.push(product);
                Ok(())
            }
            Treatment::Reduced { reduction, added } => {
                let fate = self.fate(element, added);
                self.reduced_prolongation(page, product, fate, reduction)
            }
        }
    }

    /// What a prolongation of `element` has become.
    fn fate(&self, element: usize, added: &Option<(usize, Polynomial)>) -> Phrase {
        match added {
            Some((new, f)) if *new == element && self.legend.polynomial(element) == f => {
                " joins the basis as it is".into()
            }
            Some((new, f)) => phrase![" → ", self.definition(*new, f)],
            None => " → 0".into(),
        }
    }

    fn reduced_prolongation(
        &mut self,
        page: &mut Page<'_>,
        product: Phrase,
        fate: Phrase,
        reduction: &Reduction,
    ) -> Outcome<()> {
        let line = phrase![product.clone(), fate];
        if self.stage == Some(Stage::Asymmetric) {
            // The second cell is for the cones, if they change.
            self.table.rows.push(vec![line, Phrase::default()]);
            return Ok(());
        }
        self.flush(page)?;
        page.line(0, &line)?;
        if self.stage == Some(Stage::Signature) || reduction.quotients.is_empty() {
            return Ok(());
        }
        page.line(
            4,
            &phrase!["since ", product, " = ", self.expansion(reduction)],
        )
    }

    /// Says what one of Gerdt's criteria is, the first time that it is used.
    fn explain_criterion(&mut self, page: &mut Page<'_>, number: u8) -> Outcome<()> {
        if self.explained.contains(&number) {
            return Ok(());
        }
        let meaning = match number {
            1 => {
                "its leading monomial is the product of its ancestor's and its divisor's ancestor's"
            }
            2 => {
                "its leading monomial is a proper multiple of the lcm of its ancestor \
                 and its divisor's ancestor"
            }
            _ => {
                "a third element links its ancestor and its divisor's ancestor, \
                 as in the chain criterion"
            }
        };
        page.line(4, &format!("C{number}: {meaning}").into())?;
        if self.explained.is_empty() {
            let term = "(an ancestor is the element that a line of prolongations began with)";
            page.line(4, &term.into())?;
        }
        self.explained.push(number);
        Ok(())
    }

    pub(super) fn displaced(
        &self,
        page: &mut Page<'_>,
        elements: &[usize],
        by: usize,
    ) -> Outcome<()> {
        let names = Phrase::join(elements.iter().map(|&element| self.name(element)), ", ");
        let multiples = match elements {
            [_] => "its leading monomial",
            _ => "their leading monomials",
        };
        let reason = phrase!["lm(", self.name(by), ") divides ", multiples];
        page.line(4, &phrase!["put ", names, " back in the queue: ", reason])
    }

    pub(super) fn cones(&mut self, page: &mut Page<'_>, rows: &[ConeRow]) -> Outcome<()> {
        if self.stage == Some(Stage::Asymmetric) {
            self.cones_in_table(rows);
        } else {
            self.changed_cones(page, rows)?;
        }
        self.cones = rows.to_vec();
        Ok(())
    }

    /// Puts all the sets beside the prolongation that added an element, or else in a row of
    /// their own.
    fn cones_in_table(&mut self, rows: &[ConeRow]) {
        let sets = Phrase::join(rows.iter().map(|row| self.marked_set(row)), ", ");
        if rows.len() != self.cones.len()
            && let Some(last) = self.table.rows.last_mut()
        {
            last[1] = sets;
            return;
        }
        let when = if self.cones.is_empty() {
            "at the start"
        } else {
            "at the end"
        };
        self.table.rows.push(vec![when.into(), sets]);
    }

    /// `NM₁ = {x, y}`, with the used ones struck out. Its spaces do not break, so it stays on
    /// one line.
    fn marked_set(&self, row: &ConeRow) -> Phrase {
        let mut members = Vec::new();
        for w in &row.nonmultiplicative {
            if !row.used.contains(w) {
                members.push(self.monomial(w));
            }
        }
        for w in &row.used {
            members.push(Piece::Struck(Value::monomial(self.legend.ring(), w)).into());
        }
        let number = row.element + 1;
        let (_, index) = split_index(self.legend.name(row.element));
        let name = if index == number.to_string() {
            Piece::Indexed("NM", number).into()
        } else {
            phrase!["NM(", self.name(row.element), ")"]
        };
        phrase![
            name,
            "\u{a0}=\u{a0}{",
            Phrase::join(members, ",\u{a0}"),
            "}"
        ]
    }

    fn changed_cones(&self, page: &mut Page<'_>, rows: &[ConeRow]) -> Outcome<()> {
        for row in rows {
            let is_same = |old: &ConeRow| {
                old.element == row.element && old.nonmultiplicative == row.nonmultiplicative
            };
            if self.cones.iter().any(is_same) {
                continue;
            }
            let element = phrase![
                self.name(row.element),
                " (",
                self.monomial(&row.leader),
                ")"
            ];
            let set = Value::monomial_set(self.legend.ring(), &row.nonmultiplicative);
            page.line(4, &phrase![element, ": nonmultiplicative ", set])?;
        }
        Ok(())
    }
}
