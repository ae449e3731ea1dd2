//! What the narrator remembers, and how it names elements and their combinations.

use std::sync::Arc;

use crate::engine::polynomial::event::{ConeRow, Reduction, Stage};
use crate::engine::polynomial::pommaret_steps::ClassRow;
use crate::engine::polynomial::worked::Operation;
use crate::engine::{Polynomial, number};
use crate::language::render::Page;
use crate::language::render::describe::DEFAULT_WIDTH;
use crate::language::render::legend::Legend;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::setting::Setting;
use crate::language::value::{Phrase, Table, Value, phrase};

/// Tells the events of one computation, one after another.
pub(crate) struct Narrator {
    pub(super) legend: Legend,
    pub(super) stage: Option<Stage>,
    /// Whether the stage has had nothing to tell so far.
    pub(super) is_idle: bool,
    /// Rows that are held back, to be written as one table.
    pub(super) table: Table,
    /// Prolongations discarded by their signatures, held back to be written on one line.
    pub(super) discarded: Vec<Phrase>,
    /// The last table of variables, so that only changes are told.
    pub(super) cones: Vec<ConeRow>,
    /// The involutive criteria that have been spelt out.
    pub(super) explained: Vec<u8>,
    /// Whether a basis is only a means to the result, and so must be shown where it is found.
    pub(super) shows_bases: bool,
    pub(super) progress: Progress,
    pub(super) steps: usize,
}

/// How far a textbook method has come.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) task: Option<Operation>,
    /// The names of the ideals in the task.
    pub(super) operands: Vec<Phrase>,
    /// What the elimination under way will give, such as `I ∩ J`.
    pub(super) goal: Phrase,
    /// The eliminations that are done.
    pub(super) eliminations: usize,
    /// The elements that partial solutions are being put into.
    pub(super) level: Vec<usize>,
    /// Whether Euclid's algorithm has nothing to divide.
    pub(super) has_zero_operand: bool,
    /// The Pommaret basis that an invariant is read off, if one was found.
    pub(super) classes: Option<Vec<ClassRow>>,
    /// Whether the reader has been told how to see the steps to a basis.
    pub(super) has_hinted: bool,
}

impl Narrator {
    pub(crate) fn new(setting: &Arc<Setting>) -> Self {
        Self {
            legend: Legend::new(setting),
            stage: None,
            is_idle: false,
            table: Table::default(),
            discarded: Vec::new(),
            cones: Vec::new(),
            explained: Vec::new(),
            shows_bases: false,
            progress: Progress::default(),
            steps: 0,
        }
    }

    pub(super) fn name(&self, element: usize) -> Phrase {
        Piece::Name(self.legend.name(element).into()).into()
    }

    /// `f₃ = …`, for an element that is about to be added or to become `f`.
    pub(super) fn definition(&self, element: usize, f: &Polynomial) -> Phrase {
        phrase![Piece::Name(self.legend.new_name(element, f)), " = ", f]
    }

    /// What an element is about to become, with its new name if it gets one.
    pub(super) fn changed(&self, element: usize, f: &Polynomial) -> Phrase {
        if self.legend.new_name(element, f) == self.legend.name(element) {
            f.into()
        } else {
            self.definition(element, f)
        }
    }

    /// Lists the numbered elements with their names.
    pub(super) fn list(&self, page: &mut Page<'_>, elements: &[Polynomial]) -> Outcome<()> {
        let shown = page.shown(elements.len());
        for (i, f) in elements[..shown].iter().enumerate() {
            page.line(2, &phrase![self.name(i), " = ", f])?;
        }
        page.omitted(elements.len() - shown)
    }

    pub(super) fn monomial(&self, monomial: &[u32]) -> Phrase {
        Value::monomial(self.legend.ring(), monomial).into()
    }

    /// A heading that names the ring after `title`.
    pub(super) fn heading_in_ring(&self, page: &mut Page<'_>, title: &str) -> Outcome<()> {
        page.heading(&phrase![title, " in ", self.legend.ring()])
    }

    /// `Σ quotient·element`.
    pub(super) fn combination(&self, quotients: &[(usize, Polynomial)]) -> Phrase {
        let mut terms = Vec::new();
        for (element, quotient) in quotients {
            let (sign, size) = split_sign(quotient, terms.is_empty());
            let name = self.name(*element);
            if size.is_one() {
                terms.push(phrase![sign, name]);
            } else {
                terms.push(phrase![sign, bracketed(&size), "·", name]);
            }
        }
        Phrase::concat(terms)
    }

    /// `Σ quotient·element + remainder`.
    pub(super) fn expansion(&self, reduction: &Reduction) -> Phrase {
        let multiples = self.combination(&reduction.quotients);
        let is_alone = reduction.quotients.is_empty();
        if reduction.remainder.is_zero() && !is_alone {
            return multiples;
        }
        let (sign, size) = split_sign(&reduction.remainder, is_alone);
        phrase![multiples, sign, bracketed(&size)]
    }

    /// Writes what is held back.
    pub(super) fn flush(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        if !self.discarded.is_empty() {
            let discarded = Phrase::join(std::mem::take(&mut self.discarded), ", ");
            page.line(2, &phrase!["discarded: ", discarded])?;
        }
        if !self.table.rows.is_empty() {
            let view = page.view;
            // An abridged working has few steps already, so its tables are shown whole.
            page.view.abridges = false;
            // A working is for people and not for programs, so it is folded in a pipe too.
            page.view.width = Some(view.width.unwrap_or(DEFAULT_WIDTH));
            page.table(&self.table)?;
            page.view = view;
            self.table.rows.clear();
        }
        Ok(())
    }
}

/// The sign to write before a summand, and what follows the sign. Only a single term with a
/// numerical coefficient gives up its minus.
fn split_sign(f: &Polynomial, is_first: bool) -> (&'static str, Polynomial) {
    let is_negative = f.len() == 1
        && f.rational_coefficient(0)
            .is_some_and(|c| number::is_negative(c.numer()));
    if is_negative {
        (if is_first { "−" } else { " − " }, f.neg())
    } else {
        (if is_first { "" } else { " + " }, f.clone())
    }
}

/// `f` in brackets, unless it is a vector, or a single term with a numerical coefficient.
fn bracketed(f: &Polynomial) -> Phrase {
    if f.is_zero() || f.has_position() || (f.len() == 1 && f.rational_coefficient(0).is_some()) {
        f.into()
    } else {
        phrase!["(", f, ")"]
    }
}
