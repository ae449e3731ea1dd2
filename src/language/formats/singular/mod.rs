//! Singular: the ring and the ideal of a script, taken statement by statement.

mod effects;
mod expression;
mod functions;
mod names;
mod operands;
mod ring;
mod statement;

use self::effects::{Assignment, Effects, name_at};
use self::expression::{Reader, word};
use self::names::{Entry, LEXICON, Names, Scope, Type, is_within};
use self::statement::Change;
use super::cursor::Cursor;
use super::data::Data;
use super::script::{Findings, Quantity, Token, Tokens, Unknown, is_computed_from, not_understood};
use crate::engine::{Polynomial, Ring, work};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Source, Span};

pub(super) fn read(
    source: &Source,
    wanted: Option<&str>,
    notes: &mut Vec<String>,
) -> Outcome<Data> {
    let mut script = Script {
        source,
        names: Names::new(),
        findings: Findings::new(source, wanted),
    };
    let mut cursor = Cursor::new(source, LEXICON.comments);
    while !cursor.is_at_end() && !cursor.take("$") {
        if cursor.take(";") {
            continue;
        }
        let first = word(&mut cursor.clone());
        if matches!(first, Some("quit" | "exit")) {
            break;
        }
        let span = take_statement(&mut cursor)?;
        match first {
            Some("proc" | "static") => script.define_procedure(span)?,
            Some("example") => script.findings.pass_over(span),
            _ => script.take_in(span)?,
        }
    }
    script.findings.finish(notes)
}

/// The polynomials of `ring` that fill the spans, written as Singular prints them.
pub(super) fn printed_polynomials(
    source: &Source,
    spans: &[Span],
    ring: &Ring,
) -> Outcome<Vec<Polynomial>> {
    let mut names = Names::new();
    let spellings = ring.variables().iter().chain(ring.field().symbols());
    let spellings = spellings.cloned().collect();
    names.enter(Scope::of(ring.clone(), spellings));
    let mut findings = Findings::new(source, None);
    let mut polynomials = Vec::new();
    for &span in spans {
        let mut reader = Reader::new(LEXICON.cursor(source, span), &names, &mut findings);
        polynomials.push(reader.sum()?.polynomial(ring).at(span)?);
        if !reader.cursor.is_at_end() {
            return Err(reader.cursor.unexpected("the end of the polynomial"));
        }
    }
    Ok(polynomials)
}

/// Takes a statement, which ends before a `;` or after a block, and returns its place.
fn take_statement(cursor: &mut Cursor<'_>) -> Outcome<Span> {
    let start = cursor.start();
    let mut tokens = Tokens::new(cursor.clone(), &LEXICON);
    while let Some(token) = tokens.take()? {
        if token.depth == 0 && token.text == ";" {
            break;
        }
        cursor.position = token.span.end;
        if token.depth == 0 && token.text == "}" {
            break;
        }
    }
    Ok(cursor.since(start))
}

struct Script<'a> {
    source: &'a Source,
    names: Names,
    findings: Findings<'a>,
}

impl Script<'_> {
    fn take_in(&mut self, span: Span) -> Outcome<()> {
        let cursor = LEXICON.cursor(self.source, span);
        match statement::read(&mut Reader::new(cursor, &self.names, &mut self.findings)) {
            Ok(change) => self.apply(change, span),
            Err(failure) => self.pass_over(span, Findings::excuse(failure, span)?)?,
        }
        Ok(())
    }

    fn apply(&mut self, change: Change, span: Span) {
        match change {
            Change::Ring { name, scope } => {
                self.names.enter(scope);
                self.names.name_base_ring(&name);
            }
            Change::Field(scope) => self.names.replace_scope(scope),
            Change::SetRing(name) => self.names.set_ring(&name),
            Change::NameBaseRing(name) => self.names.name_base_ring(&name),
            Change::Declare(entries) => {
                for (name, entry) in entries {
                    self.findings.redeclared(&name);
                    self.names.declare(&name, entry);
                }
            }
            Change::Define(name, entry) => {
                self.findings.redeclared(&name);
                self.assign(&name, entry, span);
            }
            Change::Assign(name, entry) => self.assign(&name, entry, span),
            Change::Kill(names) => {
                for name in names {
                    self.names.remove(&name);
                }
                self.findings.pass_over(span);
            }
        }
    }

    fn assign(&mut self, name: &str, entry: Entry, span: Span) {
        if let Ok([Quantity::Ideal(generators)]) = entry.value.as_deref() {
            self.findings.written(name, generators, span);
        }
        self.names.declare(name, entry);
    }

    fn define_procedure(&mut self, span: Span) -> Outcome<()> {
        let tokens = LEXICON.tokens(self.source, span)?;
        let name = tokens
            .iter()
            .find(|token| !token.is_any(&["static", "proc"]));
        match name {
            Some(name) if tokens.last().is_some_and(|last| last.text == "}") => {
                self.names.procedures.define(name.text, span);
            }
            // The body is a string, or another procedure.
            _ => self.forget_everything(tokens[0]),
        }
        self.findings.pass_over(span);
        Ok(())
    }

    /// Makes unknown whatever the statement could change. `reason` is why it is not understood.
    fn pass_over(&mut self, span: Span, reason: Failure) -> Outcome<()> {
        self.findings.pass_over(span);
        let tokens = LEXICON.tokens(self.source, span)?;
        let called = self
            .names
            .procedures
            .reached(&tokens, self.source, &LEXICON)?;
        for definition in &called {
            let effects = Effects::of_procedure(definition);
            self.suffer(&effects, |assignment| {
                assigned_within("procedure", assignment)
            })?;
        }
        let effects = Effects::of(&tokens);
        if tokens[0].text == "minpoly" {
            self.findings.obstacle(&reason);
        }
        if effects.ring_change.is_some() {
            self.findings.obstacle(&reason);
            let mut scope = Scope::unknown(reason.clone());
            scope.may_be_earlier = !makes_new_ring(&tokens);
            self.names.enter(scope);
        }
        if tokens.iter().any(|token| token.text == "{") {
            self.suffer(&effects, |assignment| {
                assigned_within("loop or branch", assignment)
            })?;
        } else {
            self.suffer(&effects, |_| reason.clone())?;
        }
        // The value may be the procedure itself, under another name.
        if !called.is_empty() && tokens[0].text == "def" {
            for definition in &called {
                let whole = definition[0].span.to(definition[definition.len() - 1].span);
                self.names.procedures.define(tokens[1].text, whole);
            }
        }
        Ok(())
    }

    fn suffer(
        &mut self,
        effects: &Effects<'_, '_>,
        reason: impl Fn(&Assignment<'_, '_>) -> Failure,
    ) -> Outcome<()> {
        for assignment in &effects.assignments {
            work::spend(assignment.value.len() + self.names.ring_count())?;
            let unknown = Unknown {
                reason: reason(assignment),
                is_computed: self.is_computed(assignment.value),
            };
            self.forget(assignment, unknown);
        }
        if let Some(token) = effects.unbounded {
            self.forget_everything(token);
        }
        if let Some(token) = effects.quit {
            self.findings.may_end_at(token.span);
        }
        Ok(())
    }

    fn forget(&mut self, assignment: &Assignment<'_, '_>, unknown: Unknown) {
        let name = &assignment.name;
        let old_type = self.names.entry(name).map(|entry| entry.declared);
        let is_ideal = assignment.declared.or(old_type) == Some(Type::Ideal);
        if is_ideal && !assignment.value.is_empty() {
            let position = assignment.target.span.start;
            self.findings.unknown_ideal(name, &unknown, position);
        }
        self.findings
            .changed(|own| is_within(own, name), &unknown.reason);
        let Some(declared) = assignment.declared else {
            self.names.forget(name, &unknown);
            return;
        };
        if self.names.scope().may_be_earlier || self.names.has_indexed(name) {
            self.names.forget(name, &unknown);
        }
        let value = Err(unknown);
        self.names.declare(name, Entry { declared, value });
    }

    fn forget_everything(&mut self, cause: Token<'_>) {
        let unknown = Unknown {
            reason: not_understood(cause.text, cause.span),
            is_computed: false,
        };
        self.findings.obstacle(&unknown.reason);
        self.findings.changed(|_| true, &unknown.reason);
        self.names.forget_everything(&unknown);
        self.names.enter(Scope::unknown(unknown.reason));
    }

    /// Whether a value is computed from ideals of the base ring.
    fn is_computed(&self, value: &[Token<'_>]) -> bool {
        let is_source = |tokens: &[Token<'_>]| match self.names.entry(&name_at(tokens)) {
            Some(Entry {
                value: Err(unknown),
                ..
            }) => unknown.is_computed,
            Some(entry) => entry.declared == Type::Ideal,
            None => false,
        };
        self.names.ring().is_ok() && is_computed_from(value, &is_source)
    }
}

/// Whether a statement is `qring q = …` or `ring r = …, …, …`.
fn makes_new_ring(tokens: &[Token<'_>]) -> bool {
    let has_parts = tokens.iter().any(|own| own.depth == 0 && own.text == ",");
    tokens[0].text == "qring" || (tokens[0].text == "ring" && has_parts)
}

fn assigned_within(construction: &str, assignment: &Assignment<'_, '_>) -> Failure {
    let name = assignment.target.text;
    Failure::new(format!(
        "`{name}` is assigned in a {construction}, and nothing is run"
    ))
    .at(assignment.target.span)
    .hint("have Singular print the ideal with `string(…)`, and declare it from that")
}
