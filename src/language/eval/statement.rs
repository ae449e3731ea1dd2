//! Running statements.

use std::sync::Arc;

use super::environment::Provenance;
use super::generators::Wanted;
use super::host::Checkpoint;
use super::{Evaluator, help, save};
use crate::engine::{Caveats, work};
use crate::language::commands;
use crate::language::render::{InlineWriter, Output, TextKind};
use crate::language::syntax::ast::{
    Bracket, Declared, Expr, Function, Name, Statement, StatementKind,
};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, FailureKind, Outcome, Parser, Span};
use crate::language::value::{Value, Verdict};

/// The work that a statement or a turn of a loop counts as, so that an idle loop can be stopped.
const STATEMENT_COST: usize = 100;

/// Whether the statements that follow are to be run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Quit,
}

/// Whether a statement that binds a name or changes the ring shows what it did, as at a prompt.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Echo {
    On,
    Off,
}

impl Evaluator<'_> {
    /// Runs the source, statement by statement. One that fails changes nothing.
    pub(crate) fn run(&mut self, echo: Echo) -> Outcome<Flow> {
        let is_outermost = self.depth == 0;
        save::check_format(&self.source)?;
        self.check_stacked(echo)?;
        let mut position = 0;
        let mut previous = None;
        while let Some((statement, end)) = self.next_statement(position)? {
            let source = self.source.clone();
            if is_outermost {
                self.noted.clear();
                self.checkpoint(statement.span);
            }
            if let Some(previous) = &previous {
                self.check_line_break(previous, &statement)
                    .map_err(|failure| failure.within(&source))?;
            }
            self.note_flattened(statement.span);
            let before = self.env.clone();
            match self.execute(&statement, echo) {
                Ok(Flow::Continue) => {}
                Ok(Flow::Quit) => return Ok(Flow::Quit),
                Err(failure) => {
                    *self.env = before;
                    return Err(failure.within(&source));
                }
            }
            if is_outermost {
                self.host.passed();
            }
            position = end;
            previous = Some(statement);
        }
        Ok(Flow::Continue)
    }

    /// The statement after `position`, and where it ends.
    fn next_statement(&mut self, position: usize) -> Outcome<Option<(Statement, usize)>> {
        self.rewrite_pasted(position)?;
        Parser::new(&self.source, position, self.env)?.next_statement()
    }

    /// Tells the host that the code at `span` is about to run.
    pub(super) fn checkpoint(&self, span: Span) {
        self.host.checkpoint(Checkpoint {
            source: self.source.clone(),
            span,
            environment: self.env.clone(),
        });
    }

    /// Runs one statement under the session's options, with caveats of its own.
    pub(super) fn execute(&mut self, statement: &Statement, echo: Echo) -> Outcome<Flow> {
        let settings = self.env.options.settings();
        let flow = work::with_settings(settings, || {
            let (flow, _) = self.with_own_caveats(|this| this.perform(statement, echo));
            flow
        });
        flow.at(statement.span)
    }

    fn perform(&mut self, statement: &Statement, echo: Echo) -> Outcome<Flow> {
        work::spend(STATEMENT_COST)?;
        match &statement.kind {
            StatementKind::Ring(declaration) => self.declare_ring(declaration, echo)?,
            StatementKind::ShowRing => self.show_ring()?,
            StatementKind::Order(order) => self.change_order(order, echo)?,
            StatementKind::Use(name) => self.use_ring(name, echo)?,
            StatementKind::Bind(name, declared, exprs) => {
                self.bind(name, *declared, exprs, echo)?;
            }
            StatementKind::Show(expr) if self.is_mark(expr) => self.mark()?,
            StatementKind::Show(expr) => {
                let value = self.evaluate(expr)?;
                self.answer(value.clone())?;
                self.note_residue(expr, &value);
            }
            StatementKind::Explain(expr) => {
                let value = self.explain(expr)?;
                self.answer(value)?;
            }
            StatementKind::Print(exprs) => self.print(exprs)?,
            StatementKind::Assert(expr) => self.assert(expr)?,
            StatementKind::Ask(ask) => self.ask(ask)?,
            StatementKind::Time(inner) => return self.time(inner, echo),
            StatementKind::Def(function) => self.define(function)?,
            StatementKind::For(name, list, body) => return self.repeat(name, list, body),
            StatementKind::Option(None) => self.list_options()?,
            StatementKind::Option(Some((name, value))) => self.set_option(name, value)?,
            StatementKind::Load(name) => {
                // A sheet that is loaded at the prompt has the data that it has when it is marked.
                if echo == Echo::On {
                    self.env.options.seeding.restart();
                }
                self.load(name, statement.span)?;
            }
            StatementKind::Save(name) => self.save(name, echo)?,
            StatementKind::Help(topic) => self.help(topic.as_ref())?,
            StatementKind::List => self.list_names()?,
            StatementKind::History => self.list_history()?,
            StatementKind::Reset => self.env.reset(),
            StatementKind::Quit => return Ok(Flow::Quit),
        }
        Ok(Flow::Continue)
    }

    /// Shows the value of a bare expression, and binds it to `ans`.
    fn answer(&mut self, value: Value) -> Outcome<()> {
        if matches!(value, Value::Nothing) {
            return Ok(());
        }
        self.show(Output::Value {
            name: None,
            value: &value,
            caveats: &self.caveats,
        })?;
        self.env.bind("ans", value, self.caveats.clone());
        Ok(())
    }

    fn print(&mut self, exprs: &[Expr]) -> Outcome<()> {
        let values = exprs.iter().map(|expr| self.evaluate(expr));
        let values = values.collect::<Outcome<Vec<_>>>()?;
        self.show(Output::Printed {
            values: &values,
            caveats: &self.caveats,
        })?;
        for (expr, value) in exprs.iter().zip(&values) {
            self.note_residue(expr, value);
        }
        Ok(())
    }

    /// `name = ...`. Only after the word `ideal` can there be several expressions.
    fn bind(&mut self, name: &Name, declared: Declared, exprs: &[Expr], echo: Echo) -> Outcome<()> {
        let first = &exprs[0];
        self.check_assignable(name, Some(self.source.slice(first.span)))?;
        let value = match declared {
            Declared::Anything => self.evaluate(first)?,
            Declared::Polynomial => {
                let given = self.given(first)?;
                self.caveats.rounded |= given.value.holds_approximation();
                given.polynomial(&self.ring()?)?.into()
            }
            Declared::Ideal => {
                let generators = self.evaluate_each(exprs, Wanted::Generators)?;
                self.caveats.rounded |= generators.iter().any(|(f, _)| f.holds_approximation());
                match &generators[..] {
                    [(ideal @ Value::Ideal(_), _)] => ideal.clone(),
                    _ => self.collect(Bracket::Ideal, generators)?,
                }
            }
        };
        // `read` may have changed the ring.
        self.check_assignable(name, None)?;
        if echo == Echo::On {
            self.show(Output::Value {
                name: Some(&name.text),
                value: &value,
                caveats: &self.caveats,
            })?;
        }
        let made_from = self.sources(&value, first.span.to(exprs[exprs.len() - 1].span));
        let provenance = Provenance {
            made_from,
            script: Arc::downgrade(&self.source),
            position: name.span.start,
        };
        let caveats = self.caveats.clone();
        self.env.bind_with(&name.text, value, caveats, provenance);
        Ok(())
    }

    fn define(&mut self, function: &Arc<Function>) -> Outcome<()> {
        self.check_assignable(&function.name, None)?;
        let name = &function.name.text;
        if commands::find(name).is_some_and(|command| !command.yields()) {
            self.note(format!("this function hides the command `{name}`"));
        }
        let value = Value::Function(function.clone());
        self.env.bind(name, value, Caveats::default());
        Ok(())
    }

    fn assert(&mut self, expr: &Expr) -> Outcome<()> {
        let verdict = self.verdict(expr)?;
        if verdict.holds {
            return self.show(Output::AssertPassed);
        }
        let failure = failed_assert(&verdict, &self.caveats);
        let failure = failure.at(expr.span).within(&self.source);
        if self.host.goes_past_failed_asserts() {
            self.show(Output::AssertFailed(&failure))
        } else {
            Err(failure)
        }
    }

    fn time(&mut self, statement: &Statement, echo: Echo) -> Outcome<Flow> {
        let start = work::now();
        let flow = self.execute(statement, echo)?;
        self.show(Output::Time(work::now().saturating_sub(start)))?;
        Ok(flow)
    }

    /// A `for` loop. Afterwards `name` means what it did before.
    fn repeat(&mut self, name: &Name, list: &Expr, body: &[Statement]) -> Outcome<Flow> {
        self.check_assignable(name, None)?;
        for pair in body.windows(2) {
            self.check_line_break(&pair[0], &pair[1])?;
        }
        let items = self.items(list)?;
        let caveats = self.caveats.clone();
        let outer = self.env.names.get(&name.text).cloned();
        for item in items.iter() {
            work::spend(STATEMENT_COST)?;
            self.env.bind(&name.text, item.clone(), caveats.clone());
            for statement in body {
                if self.execute(statement, Echo::Off)? == Flow::Quit {
                    return Ok(Flow::Quit);
                }
            }
        }
        if let Some(binding) = outer {
            self.env.names.insert_mut(name.text.clone(), binding);
        } else {
            self.env.names.remove_mut(&name.text);
        }
        Ok(Flow::Continue)
    }

    fn save(&mut self, name: &Expr, echo: Echo) -> Outcome<()> {
        let file = self.file_of(name)?;
        file.replace(|sink| save::write(self.env, sink))?;
        if echo == Echo::On {
            self.note(format!("saved to {}", file.path().display()));
        }
        Ok(())
    }

    fn help(&self, topic: Option<&Name>) -> Outcome<()> {
        let text = match topic {
            Some(topic) => help::on(&topic.text, self.host.width()).at(topic.span)?,
            None => help::OVERVIEW.into(),
        };
        self.show(Output::Text(TextKind::Help, &text))
    }
}

fn failed_assert(verdict: &Verdict, caveats: &Caveats) -> Failure {
    let mut message = format!("assert failed{}", caveats.aside());
    let reason = InlineWriter::brief_phrase(&verdict.reason);
    if !reason.is_empty() {
        message += ": ";
        message += &reason;
    }
    Failure::of(FailureKind::Assertion, message)
}
