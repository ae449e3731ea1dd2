//! The key to a question: what is needed to judge an answer to it.

use std::slice;
use std::sync::Arc;

use super::quiet::Quiet;
use super::written;
use crate::engine::work::{self, Settings};
use crate::engine::{Caveats, Error};
use crate::language::eval::{Environment, Evaluator};
use crate::language::sheet::difference::difference;
use crate::language::sheet::{Entry, Mark, Question, Status};
use crate::language::syntax::ast::{Ask, Expr, ExprKind};
use crate::language::syntax::failure::shorten;
use crate::language::syntax::{Failure, FailureKind, Outcome, Source};
use crate::language::value::{Phrase, Value, phrase};

/// The counted work that reading an answer may take, and then checking it. A mark so depends on
/// neither the machine nor its load. What is built must be paid for, so this bounds memory too.
const READING_WORK: u64 = 20_000_000;
const CHECKING_WORK: u64 = 100_000_000;

/// The most bytes that one allocation may ask for while an answer is marked.
const ALLOCATION_BYTES: usize = 256 << 20;

/// The most characters of a check that a reason repeats.
const QUOTED_CHECK: usize = 70;

pub(crate) struct Key {
    pub(crate) question: Arc<Question>,
    pub(super) ask: Arc<Ask>,
    /// The source of `ask`.
    pub(super) source: Arc<Source>,
    /// The names, ring and options as they were when the question was asked.
    pub(super) environment: Environment,
    /// It has the question's form.
    pub(super) model: Value,
    pub(super) model_caveats: Caveats,
}

impl Key {
    /// The names, ring and options as they were when the question was asked.
    pub(in crate::language::eval) fn environment(&self) -> &Environment {
        &self.environment
    }

    /// The statement that asks the question.
    pub(in crate::language::eval) fn statement(&self) -> String {
        let Ask {
            name,
            text,
            model,
            check,
            ..
        } = &*self.ask;
        let written = |expr: &Expr| self.source.slice(expr.span);
        let mut statement = format!("ask {}, {}", name.text, written(text));
        statement += &format!(", model={}, marks={}", written(model), self.question.marks);
        if let Some(check) = check {
            statement += &format!(", check={}", written(check));
        }
        statement
    }

    /// Reads an answer as data, and judges it. Only a stop from outside is an error.
    pub(crate) fn mark_entry(&self, entry: &Entry) -> Outcome<Mark> {
        let question = &self.question;
        let mut last_line = entry.line;
        let value = within_bounds(READING_WORK, || {
            let reading = written::read(entry, question.ring.as_ref(), &question.form);
            last_line = reading.last_line;
            reading.value
        });
        let mut mark = match value {
            Ok(Some(value)) => self.mark_value(&value, &Caveats::default())?,
            Ok(None) => {
                let reason = format!("no answer: nothing follows `{} =`", question.name);
                Mark::new(question, Status::Missing, Phrase::literal(reason))
            }
            Err(failure) => self.lost_to(failure, Status::Unreadable)?,
        };
        mark.lines = Some(entry.line..=last_line);
        Ok(mark)
    }

    /// Judges a value of the question's ring, which rests on `caveats`.
    pub(super) fn mark_value(&self, value: &Value, caveats: &Caveats) -> Outcome<Mark> {
        // A basis that one answer left in a cache would save the next answer some of its work.
        let mut environment = self.environment.detached();
        let mut evaluator = Evaluator::new(&mut environment, Arc::new(Quiet), self.source.clone());
        evaluator.caveats.include(caveats);
        let conform = || self.question.form.conform(value, &mut evaluator.comparer());
        let answer = match within_bounds(CHECKING_WORK, conform) {
            Ok(answer) => answer,
            Err(failure) => return self.lost_to(failure, Status::Unreadable),
        };
        let model = self.model.detached();
        let object = || self.objection(&mut evaluator, answer, &model);
        let mut mark = match within_bounds(CHECKING_WORK, object) {
            Ok(None) => Mark::new(&self.question, Status::Right, Phrase::default()),
            Ok(Some(reason)) => Mark::new(&self.question, Status::Wrong, reason),
            Err(failure) if failure.kind() == FailureKind::Input => {
                let failure = failure.prefixed("it does not suit the check: ");
                return self.lost_to(failure, Status::Wrong);
            }
            Err(failure) => return self.lost_to(failure, Status::Wrong),
        };
        mark.caveats = evaluator.caveats;
        Ok(mark)
    }

    /// Why an answer of the right form is wrong, if it is.
    pub(super) fn objection(
        &self,
        evaluator: &mut Evaluator<'_>,
        answer: Value,
        model: &Value,
    ) -> Outcome<Option<Phrase>> {
        let Some(check) = &self.ask.check else {
            evaluator.caveats.include(&self.model_caveats);
            return Ok(difference(&answer, model, &mut evaluator.comparer())?);
        };
        let name = &self.question.name;
        evaluator.env.bind(name, answer, Caveats::default());
        for condition in conditions(check) {
            let verdict = evaluator.verdict(condition)?;
            if verdict.holds {
                continue;
            }
            let text = shorten(self.source.slice(condition.span), QUOTED_CHECK);
            let mut reason = Phrase::literal(format!("`{text}` is false"));
            if !verdict.reason.is_empty() {
                reason = phrase![reason, ": ", verdict.reason.clone()];
            }
            return Ok(Some(reason));
        }
        Ok(None)
    }

    /// The mark of an answer that met an error, unless the error was a stop from outside.
    fn lost_to(&self, failure: Failure, status: Status) -> Outcome<Mark> {
        work::poll()?;
        let status = match failure.kind() {
            FailureKind::Limit => Status::Undecided,
            _ => status,
        };
        Ok(Mark::failed(&self.question, status, &failure))
    }
}

/// The parts of a check that `and` joins, so that a reason can name the one that fails.
fn conditions(check: &Expr) -> &[Expr] {
    match &check.kind {
        ExprKind::All(operands) => operands,
        _ => slice::from_ref(check),
    }
}

/// Runs `task`, and fails if it takes more than `units` of work or asks for too much memory.
fn within_bounds<T>(units: u64, task: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    let settings = Settings {
        memory: Some(ALLOCATION_BYTES),
        // What the process holds besides must not count against this answer.
        memory_in_use: || 0,
        ..work::settings()
    };
    let result = work::with_settings(settings, || {
        work::within_budget(units, || {
            let outcome = task();
            // The task may have turned the end of the budget into an error of another kind.
            work::spend(0)?;
            outcome.map_err(Error::from)
        })
    });
    result?.ok_or_else(|| {
        Failure::limit("it takes more work than is allowed for one answer")
            .hint("write it in its simplest form")
    })
}
