//! Other programs' output in a script or at the prompt. It is rewritten in gbs's own notation
//! just before its statement is parsed, since its reading depends on the ring.

use std::sync::Arc;

use super::{Echo, Evaluator};
use crate::engine::{Polynomial, Ring, work};
use crate::language::formats::printed::{Printed, Program, skipped_label};
use crate::language::formats::stacked;
use crate::language::syntax::{Failure, Outcome, Source, Span, Vocabulary};

impl Evaluator<'_> {
    /// Refuses a source that holds Macaulay2's printed form, which would lose its exponents.
    pub(super) fn check_stacked(&self, echo: Echo) -> Outcome<()> {
        let text = &self.source.text;
        let mut outcome = stacked::check(text, Span::new(0, text.len()), "#");
        // Some terminals hand over a paste line by line.
        if echo == Echo::On
            && let [.., previous, _] = &self.host.history()[..]
            && stacked::is_raised_over(previous, text)
        {
            outcome = Err(stacked::refusal().at(Span::new(0, text.len())));
        }
        outcome.map_err(|failure| failure.within(&self.source))
    }

    /// Rewrites any pasted output in the statement after `position`. The text before it, and the
    /// numbers of all lines, stay as they are.
    pub(super) fn rewrite_pasted(&mut self, position: usize) -> Outcome<()> {
        loop {
            let source = self.source.clone();
            let start = start_of_statement(&source.text, position);
            let Some(label) = skipped_label(&source.text, start) else {
                let outcome = self.rewrite_statement(&source, start);
                return outcome.map_err(|failure| failure.within(&source));
            };
            work::spend(source.text.len())?;
            self.replace(label, "");
        }
    }

    fn rewrite_statement(&mut self, source: &Source, start: usize) -> Outcome<()> {
        let Some(printed) = Printed::in_statement(source, start)? else {
            return Ok(());
        };
        let mut target = "";
        if printed.program == Program::Singular && printed.span.start == start {
            target = source.slice(printed.span).split('[').next().unwrap_or("");
            // Lines that start with a name in use may be meant to assign its entries.
            if self.env.is_value(target) {
                return Ok(());
            }
        }
        let ring = self.ring_for(&printed)?;
        let polynomials = printed.polynomials(source, &ring)?;
        let texts: Vec<String> = polynomials.iter().map(Polynomial::to_string).collect();
        let line_ends = "\n".repeat(source.slice(printed.span).matches('\n').count());
        let list = format!("[{}{line_ends}]", texts.join(", "));
        let replacement = match (printed.program, target) {
            (Program::Sage, _) => format!("ideal({list})"),
            (_, "" | "_") => list,
            (_, name) => format!("{name} = {list}"),
        };
        self.replace(printed.span, &replacement);
        Ok(())
    }

    /// The current ring, or if there is none, the one that the text states.
    fn ring_for(&mut self, printed: &Printed) -> Outcome<Ring> {
        match (self.env.ring().cloned(), &printed.ring) {
            (None, Some(stated)) => {
                self.note(format!("the ring is {stated}, as the pasted text states"));
                self.env.enter(stated.clone(), None);
                Ok(stated.clone())
            }
            (Some(ring), Some(stated)) if stated.field() != ring.field().prime_field() => {
                let message = format!("this is over {}, but the ring is {ring}", stated.field());
                let hint = format!("declare `ring {stated}` first");
                Err(Failure::new(message).at(printed.span).hint(hint))
            }
            _ => self.ring().map_err(|failure| failure.at(printed.span)),
        }
    }

    fn replace(&mut self, span: Span, replacement: &str) {
        let mut text = self.source.text.clone();
        text.replace_range(span.start..span.end, replacement);
        self.source = Arc::new(Source {
            name: self.source.name.clone(),
            text,
            path: self.source.path.clone(),
        });
    }

    /// Warns of a statement that may be Macaulay2's printed form without its exponents.
    pub(super) fn note_flattened(&mut self, statement: Span) {
        if stacked::seems_flattened(self.source.slice(statement)) {
            self.note(format!("warning: {}", stacked::WARNING));
        }
    }
}

/// The position after any label or whole pasted statement that follows `position`.
pub(crate) fn after_pasted(source: &Source, position: usize) -> usize {
    let start = start_of_statement(&source.text, position);
    let start = skipped_label(&source.text, start).map_or(start, |label| label.end);
    match Printed::in_statement(source, start) {
        Ok(Some(printed)) => printed.span.end,
        Ok(None) | Err(_) => start,
    }
}

/// The first byte after `position` that is no space, separator or comment.
fn start_of_statement(text: &str, position: usize) -> usize {
    let mut rest = &text[position..];
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        if !rest.starts_with('#') {
            return text.len() - rest.len();
        }
        rest = rest.trim_start_matches(|c| c != '\n');
    }
}
