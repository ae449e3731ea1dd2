//! Macaulay2: the ring and the ideal of a script, taken statement by statement.

mod classic;
mod effects;
mod expression;
mod fields;
mod functions;
mod names;
mod operands;
mod operators;
mod ranges;
mod ring;
mod statements;
mod value;
mod vocabulary;

use self::effects::{Assignment, Effects, is_function};
use self::expression::{Reader, word};
use self::names::{LEXICON, Names};
use self::statements::Statements;
pub(super) use self::statements::starts_as_transcript;
use self::value::Value;
use super::cursor::Cursor;
use super::data::Data;
use super::script::{
    Findings, Listing, Procedures, Quantity, Token, Unknown, is_computed_from, not_understood,
    summands,
};
use super::stacked;
use crate::engine::work;
use crate::language::syntax::{Failure, Outcome, Source, Span};

pub(super) fn read(
    source: &Source,
    wanted: Option<&str>,
    notes: &mut Vec<String>,
) -> Outcome<Data> {
    let mut statements = Statements::new(source);
    let mut script = Script {
        source,
        names: Names::new(),
        is_transcript: statements.is_transcript,
        procedures: Procedures::default(),
        findings: Findings::new(source, wanted),
    };
    while let Some(span) = statements.take()? {
        match word(&mut LEXICON.cursor(source, span)) {
            Some("end" | "exit" | "quit") => break,
            Some("restart") => {
                script.names = Names::new();
                script.findings.pass_over(span);
            }
            _ => script.take_in(span)?,
        }
    }
    script.findings.finish(notes)
}

struct Script<'a> {
    source: &'a Source,
    names: Names,
    is_transcript: bool,
    procedures: Procedures,
    findings: Findings<'a>,
}

impl<'a> Script<'a> {
    fn take_in(&mut self, span: Span) -> Outcome<()> {
        self.check_layout(span)?;
        match self.understand(span) {
            Ok(()) => Ok(()),
            Err(failure) => self.pass_over(span, Findings::excuse(failure, span)?),
        }
    }

    /// Refuses a statement whose lines do not mean what they seem to.
    fn check_layout(&mut self, span: Span) -> Outcome<()> {
        let text = self.source.slice(span);
        if !self.is_transcript {
            stacked::check(&self.source.text, span, "--")?;
        }
        if stacked::seems_flattened(text) {
            self.findings.warn(span, || stacked::WARNING.into());
        }
        let starts_line = self.source.text[..span.start].trim_end_matches([' ', '\t']);
        if text.starts_with(['+', '-', '*']) && starts_line.ends_with('\n') {
            let message = "to Macaulay2 this is a statement of its own, and not the rest of the \
                           line above";
            return Err(Failure::new(message)
                .at(Span::new(span.start, span.start + 1))
                .hint("to continue a polynomial, end the line before with the operator"));
        }
        Ok(())
    }

    /// A cursor over a statement, after any words that only time it or show its value.
    fn cursor(&self, span: Span) -> Cursor<'a> {
        let mut cursor = LEXICON.cursor(self.source, span);
        let mut ahead = cursor.clone();
        while matches!(word(&mut ahead), Some("time" | "elapsedTime" | "print")) {
            cursor = ahead.clone();
        }
        cursor
    }

    fn understand(&mut self, span: Span) -> Outcome<()> {
        let mut cursor = self.cursor(span);
        let text = cursor.rest();
        let is_printed = self.source.slice(span).starts_with("print");
        let mut reader = Reader::new(cursor, &mut self.names, &mut self.findings);
        let Some(name) = reader.target()? else {
            // Other lines only show a value, which may be costly.
            if !["ideal", "Ideal", "gb", "[", "use"]
                .iter()
                .any(|own| text.contains(own))
            {
                return Err(not_understood(text, span));
            }
            let value = reader.whole()?;
            self.shown(value, starts_with_ideal(text) && !is_printed, span);
            return Ok(());
        };
        let is_update = reader.cursor.rest().contains(name.as_str());
        let value = reader.whole()?;
        match &value {
            Value::Ring(ring) => self.names.use_ring(ring),
            Value::Quantity(Quantity::Ideal(own)) => {
                if !is_update {
                    self.findings.redeclared(&name);
                }
                self.findings.written(&name, own, span);
            }
            Value::Row(own) if own.listing == Listing::Basis => {
                self.findings.written(&name, own, span);
            }
            _ => {}
        }
        self.names.bind(&name, Ok(value));
        Ok(())
    }

    /// Takes in a value that gets no name. `is_declared` is whether it is written as `ideal(…)`.
    fn shown(&mut self, value: Value, is_declared: bool, span: Span) {
        match value {
            Value::Quantity(Quantity::Ideal(own)) if is_declared => {
                self.findings.written("", &own, span);
            }
            Value::Row(own) | Value::Quantity(Quantity::Ideal(own)) => {
                self.findings
                    .written("", &own.listed_as(Listing::Basis), span);
            }
            Value::Ring(_) => {}
            _ => self.findings.pass_over(span),
        }
    }

    /// Makes unknown whatever the statement could change. `reason` is why it is not understood.
    fn pass_over(&mut self, span: Span, reason: Failure) -> Outcome<()> {
        self.findings.pass_over(span);
        let tokens = LEXICON.tokens(self.source, span)?;
        let effects = Effects::of(&tokens);
        let outermost = effects
            .assignments
            .first()
            .filter(|own| own.target.depth == 0);
        if let Some(assignment) = outermost
            && tokens[0].span == assignment.target.span
            && is_function(assignment.value)
        {
            self.procedures.define(assignment.target.text, span);
            self.forget(assignment, reason);
            return Ok(());
        }
        let called = self.procedures.reached(&tokens, self.source, &LEXICON)?;
        if effects.assignments.is_empty() {
            self.pass_over_display(span, &tokens, &reason);
        }
        self.suffer(&effects, Some(&reason))?;
        for definition in &called {
            let mut effects = Effects::of(definition);
            // What the definition itself assigned is not assigned again by a call.
            effects
                .assignments
                .retain(|own| own.target.span != definition[0].span);
            self.suffer(&effects, None)?;
        }
        // A value that is made from functions may hold them.
        if !called.is_empty() || tokens.iter().any(|token| token.text == "->") {
            for assignment in &effects.assignments {
                if !self.looks_like_ideal(assignment.value) {
                    self.procedures.define(assignment.target.text, span);
                }
            }
        }
        Ok(())
    }

    /// A statement that assigns nothing matters only if it writes out an ideal.
    fn pass_over_display(&mut self, span: Span, tokens: &[Token<'_>], reason: &Failure) {
        if tokens.iter().any(|token| starts_with_ideal(token.text)) {
            self.findings.obstacle(reason);
        }
        if starts_with_ideal(self.source.slice(span)) && !self.is_computed(tokens) {
            let unknown = Unknown {
                reason: reason.clone(),
                is_computed: false,
            };
            self.findings.unknown_ideal("", &unknown, span.start);
        }
    }

    /// `reason` is why the statement is not understood; a function that it calls has none.
    fn suffer(&mut self, effects: &Effects<'_, '_>, reason: Option<&Failure>) -> Outcome<()> {
        for assignment in &effects.assignments {
            work::spend(assignment.value.len() + self.names.count())?;
            let reason = match reason {
                Some(reason) if assignment.is_outermost => reason.clone(),
                _ => assigned_within(assignment),
            };
            if self.may_be_ring(assignment) && !self.names.is_ring_in_doubt() {
                self.names.doubt_ring(may_be_ring(assignment, &reason));
            }
            self.forget(assignment, reason);
        }
        if let Some(token) = effects.ring_change {
            let cause = reason.cloned();
            let cause = cause.unwrap_or_else(|| not_understood(token.text, token.span));
            self.findings.obstacle(&cause);
            if effects.has_range {
                self.names.forget_letters(&cause);
            }
            self.names.doubt_ring(cause);
        }
        if let Some(token) = effects.unbounded {
            let unknown = Unknown {
                reason: not_understood(token.text, token.span),
                is_computed: false,
            };
            work::spend(self.names.count())?;
            self.findings.changed(|_| true, &unknown.reason);
            self.names.forget_all(&unknown);
            self.names.doubt_ring(unknown.reason);
        }
        if let Some(token) = effects.quit {
            self.findings.may_end_at(token.span);
        }
        Ok(())
    }

    fn forget(&mut self, assignment: &Assignment<'_, '_>, reason: Failure) {
        if assignment.is_partial {
            return;
        }
        let name = &assignment.name;
        let unknown = Unknown {
            reason,
            is_computed: self.is_computed(assignment.value),
        };
        if self.looks_like_ideal(assignment.value) {
            let position = assignment.target.span.start;
            self.findings.unknown_ideal(name, &unknown, position);
        }
        let is_changed = |own: &str| own == name || own.starts_with(&format!("{name}_"));
        self.findings.changed(is_changed, &unknown.reason);
        self.names.bind(name, Err(unknown));
    }

    fn holds_ideal(&self, name: &str) -> bool {
        matches!(self.names.get(name), Some(Ok(Value::Quantity(own))) if own.is_ideal())
    }

    fn is_computed(&self, value: &[Token<'_>]) -> bool {
        let is_source = |tokens: &[Token<'_>]| match self.names.get(tokens[0].text) {
            Some(Err(unknown)) => unknown.is_computed,
            Some(Ok(Value::Row(own))) => own.listing != Listing::Exact,
            _ => self.holds_ideal(tokens[0].text),
        };
        is_computed_from(value, &is_source)
    }

    /// Whether some summand starts with an ideal, or with a function that gives one.
    fn looks_like_ideal(&self, value: &[Token<'_>]) -> bool {
        let last_assignment = value
            .iter()
            .rposition(|own| own.depth == 0 && own.text == "=");
        let value = &value[last_assignment.map_or(0, |at| at + 1)..];
        !is_function(value)
            && summands(value).any(|summand| match leading(summand) {
                [_, next, ..] if next.is_any(&["_", ".", "#", "==", "!="]) => false,
                [first, ..] => vocabulary::gives_ideal(first.text) || self.holds_ideal(first.text),
                [] => false,
            })
    }

    fn may_be_ring(&self, assignment: &Assignment<'_, '_>) -> bool {
        let Some(first) = leading(assignment.value).first() else {
            return false;
        };
        if assignment.is_partial || !first.is_word() || is_function(assignment.value) {
            return false;
        }
        match self.names.get(first.text) {
            Some(Ok(Value::Quantity(_) | Value::Row(_))) => false,
            Some(_) => true,
            None => {
                let has_index = leading(assignment.value)
                    .get(1)
                    .is_some_and(|own| own.text == "_");
                !has_index && !vocabulary::gives_no_ring(first.text)
            }
        }
    }
}

/// The tokens of an expression after any opening parentheses and words that time it.
fn leading<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let is_skipped = |token: &&Token<'_>| token.is_any(&["(", "time", "elapsedTime"]);
    &tokens[tokens.iter().take_while(is_skipped).count()..]
}

fn starts_with_ideal(text: &str) -> bool {
    let first = text.split(|c| !LEXICON.is_in_name(c)).next();
    matches!(first, Some("ideal" | "monomialIdeal"))
}

fn assigned_within(assignment: &Assignment<'_, '_>) -> Failure {
    let name = assignment.target.text;
    let message = format!("`{name}` is assigned in a loop, branch or function, and nothing is run");
    Failure::new(message)
        .at(assignment.target.span)
        .hint("have Macaulay2 print the ideal with `toString`, and declare it from that")
}

/// Why the variables are in doubt after an assignment that failed for `reason`.
fn may_be_ring(assignment: &Assignment<'_, '_>, reason: &Failure) -> Failure {
    let name = assignment.target.text;
    Failure::new(format!(
        "`{name}` may be a ring that takes over the variables: {}",
        reason.message()
    ))
    .at(assignment.target.span)
    .hint("if it is not, put `use R` after it, with the name of the ring that is meant")
}
