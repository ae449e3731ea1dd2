//! The steps of a computation, told as a worked solution.

mod matrices;
mod narrator;
mod pairs;
mod prolongations;
mod reductions;
mod stages;
mod worked;

use super::{Page, json};
use crate::engine::polynomial::event::Event;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::counted;
pub(crate) use narrator::Narrator;

/// The steps that an abridged working shows.
const SHOWN_STEPS: usize = 60;

/// The rows after which a table is written out, so that a long run streams.
const TABLE_ROWS: usize = 100;

impl Narrator {
    pub(crate) fn tell(&mut self, page: &mut Page<'_>, event: &Event) -> Outcome<()> {
        self.legend.open(event);
        if page.view.is_json {
            page.json_object("step", json::step(&self.legend, event))?;
        } else {
            self.tell_in_words(page, event)?;
        }
        self.legend.close(event);
        Ok(())
    }

    fn tell_in_words(&mut self, page: &mut Page<'_>, event: &Event) -> Outcome<()> {
        if !matches!(event, Event::Cones(_) | Event::Result(_)) {
            self.steps += 1;
        }
        if self.is_cut_short(page) {
            self.is_idle = false;
            return self.flush(page);
        }
        // Cones may belong in the last row, so the table waits for them.
        let is_table_full =
            self.table.rows.len() >= TABLE_ROWS && !matches!(event, Event::Cones(_));
        if is_table_full || self.discarded.len() >= TABLE_ROWS {
            self.flush(page)?;
        }
        if !matches!(
            event,
            Event::Begin { .. } | Event::Result(_) | Event::Worked(_)
        ) {
            self.is_idle = false;
        }
        self.dispatch(page, event)
    }

    /// Writes what is still held back, and the heading for the result.
    pub(crate) fn finish(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        if page.view.is_json {
            return Ok(());
        }
        self.end_stage(page)?;
        if self.is_cut_short(page) {
            let more = counted(self.steps - SHOWN_STEPS, "more step");
            let remark = format!(
                "… and {more}: write(\"steps.txt\", explain ...) saves them all, \
                 and a script prints them"
            );
            page.remark(&remark.into())?;
        }
        page.heading(&"Result".into())
    }

    fn is_cut_short(&self, page: &Page<'_>) -> bool {
        page.view.abridges && self.steps > SHOWN_STEPS
    }

    fn dispatch(&mut self, page: &mut Page<'_>, event: &Event) -> Outcome<()> {
        match event {
            Event::Begin { stage, elements } => self.begin_stage(page, *stage, elements),
            Event::Worked(step) => self.worked_step(page, step),
            Event::Result(basis) => self.stage_result(page, basis),
            Event::SPolynomial {
                f,
                g,
                lcm,
                left,
                right,
                result,
            } => self.s_polynomial(page, [f, g], lcm, [left, right], result),
            Event::Pair {
                first,
                second,
                lcm,
                outcome,
            } => self.pair(page, [*first, *second], lcm, outcome),
            Event::Prolongation {
                element,
                by,
                signature,
                outcome,
            } => self.prolongation(page, *element, by, signature.as_ref(), outcome),
            Event::Cones(rows) => self.cones(page, rows),
            Event::Displaced { elements, by } => self.displaced(page, elements, *by),
            Event::Matrix {
                degree,
                pairs,
                rows,
                columns,
                leaders,
                zero,
            } => {
                self.matrix(*degree, *pairs, [*rows, *columns], *zero, leaders);
                Ok(())
            }
            Event::Modulo(prime) => self.modulo(page, *prime),
            Event::Lifted => self.lifted(page),
            Event::DivisionStep { term, by, rest } => {
                self.division_step(term, by, rest);
                Ok(())
            }
            Event::Divided(reduction) => self.divided(page, reduction),
            Event::Dropped {
                element,
                leader,
                by,
                divisor,
            } => self.dropped(page, *element, leader, *by, divisor),
            Event::Monic { element, result } => self.made_monic(page, *element, result),
            Event::TailReduced { element, reduction } => {
                self.tail_reduced(page, *element, reduction)
            }
        }
    }
}
