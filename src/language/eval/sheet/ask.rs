//! The `ask` statement.

use std::sync::Arc;

use super::data::{mentioned_words, words_in};
use super::key::Key;
use super::quiet::Quiet;
use crate::engine::polynomial::notation::Style;
use crate::engine::work;
use crate::language::eval::{Environment, Evaluator};
use crate::language::render::{InlineWriter, Output};
use crate::language::sheet::report::{FILE_COLUMN, TOTAL_COLUMN};
use crate::language::sheet::{Datum, Entry, Form, Question, Solution, Status, is_same_name};
use crate::language::syntax::ast::{Ask, Expr, ExprKind, Name};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, FailureKind, Outcome, Vocabulary};
use crate::language::value::Value;

/// The most marks for one question. More is surely a slip.
const MOST_MARKS: usize = 1000;

impl Evaluator<'_> {
    /// Adds a question to the sheet, and shows it.
    pub(in crate::language::eval) fn ask(&mut self, ask: &Arc<Ask>) -> Outcome<()> {
        let place = self.place_on_sheet(&ask.name)?;
        let text = self.given(&ask.text)?.text()?.to_string();
        let marks = self.question_marks(ask)?;
        let before_model = self.env.clone();
        let (model, model_caveats) = self.with_own_caveats(|this| this.evaluate(&ask.model));
        let model = model?;
        let form = Form::of(&model).at(ask.model.span)?;
        let question = Arc::new(Question {
            number: place + 1,
            name: ask.name.text.clone(),
            data: self.data_of(ask, &text)?,
            text,
            marks,
            ring: self.env.ring().cloned(),
            seed: self.env.options.seeding.seed().cloned(),
            form,
        });
        let mut key = Key {
            model: question.form.conform(&model, &mut self.comparer())?,
            model_caveats,
            question,
            ask: ask.clone(),
            source: self.source.clone(),
            environment: self.env.without_sheet(),
        };
        self.try_model(&mut key)?;
        self.show(Output::Question(&key.question))?;
        if self.host.wants_solutions() {
            self.show(Output::Solution(&Solution {
                question: key.question.clone(),
                workings: self.workings(&ask.model, &before_model)?,
                model: key.model.clone(),
                caveats: key.model_caveats.clone(),
            }))?;
        }
        let sheet = Arc::make_mut(&mut self.env.sheet);
        if place < sheet.len() {
            sheet[place] = Arc::new(key);
        } else {
            sheet.push(Arc::new(key));
        }
        Ok(())
    }

    /// The place of the question with this answer. If a sheet is loaded again, or a question is
    /// typed again, the new question takes the place of the old.
    fn place_on_sheet(&self, name: &Name) -> Outcome<usize> {
        self.check_assignable(name, None)?;
        let word = &name.text;
        if [FILE_COLUMN, TOTAL_COLUMN].contains(&word.as_str()) {
            let message =
                format!("`{word}` names a column of the report, so no answer can have it");
            return Err(Failure::new(message)
                .at(name.span)
                .hint("choose another name"));
        }
        let sheet = &self.env.sheet;
        let is_namesake = |key: &Arc<Key>| is_same_name(&key.question.name, word);
        let Some(place) = sheet.iter().position(is_namesake) else {
            return Ok(sheet.len());
        };
        let earlier = &sheet[place].source;
        let hint = if Arc::ptr_eq(earlier, &self.source) {
            "each answer needs a name of its own".into()
        } else if earlier.name == self.source.name {
            return Ok(place);
        } else {
            format!(
                "{} asks for it too; `reset` forgets that sheet",
                earlier.name
            )
        };
        let message = format!("`{word}` is the answer to question {} already", place + 1);
        Err(Failure::new(message).at(name.span).hint(hint))
    }

    fn question_marks(&mut self, ask: &Ask) -> Outcome<usize> {
        let Some(marks) = &ask.marks else {
            return Ok(1);
        };
        self.given(marks)?.count(0, MOST_MARKS)
    }

    /// The values that the text names, and those of earlier questions that the model uses. No
    /// answer is among them, even if the sheet has bound its name.
    fn data_of(&mut self, ask: &Ask, text: &str) -> Outcome<Vec<Datum>> {
        let own_answer = ask.name.text.as_str();
        let mut used = words_in(self.source.slice(ask.model.span));
        used.retain(|word| self.has_been_shown(word));
        let mut data: Vec<Datum> = Vec::new();
        for word in mentioned_words(text).into_iter().chain(used) {
            for name in self.bound_names_in(&word) {
                let answers = self.env.sheet.iter().map(|key| key.question.name.as_str());
                let shown = data.iter().map(|datum| datum.name.as_str());
                let taken: Vec<&str> = answers.chain(shown).chain([own_answer]).collect();
                if taken.iter().any(|other| is_same_name(other, &name)) {
                    continue;
                }
                match self.with_own_caveats(|this| this.resolve(&name)) {
                    (Ok(resolved), caveats) => data.push(Datum {
                        name,
                        value: resolved.last,
                        caveats,
                    }),
                    // A value that does not fit this ring is left over from an earlier question.
                    (Err(failure), _) if failure.kind() == FailureKind::Input => {}
                    (Err(failure), _) => return Err(failure),
                }
            }
        }
        Ok(data)
    }

    /// Whether an earlier question has shown the value that a name now has. Any other value that a
    /// model uses may be a step of the solution.
    fn has_been_shown(&self, name: &str) -> bool {
        let Some(binding) = self.env.binding(name) else {
            return false;
        };
        self.env.sheet.iter().any(|key| {
            let mut shown = key.question.data.iter();
            let earlier = key.environment.binding(name);
            shown.any(|datum| is_same_name(&datum.name, name))
                && earlier.is_some_and(|earlier| earlier.provenance.is_same(&binding.provenance))
        })
    }

    /// The bound names that a word of a formula stands for: itself, or its letters as in `IJ`.
    fn bound_names_in(&self, word: &str) -> Vec<String> {
        let is_bound = |name: &str| self.env.is_value(name) && !self.env.is_symbol(name);
        if is_bound(word) {
            return vec![word.into()];
        }
        let mut letters: Vec<String> = word.chars().map(String::from).collect();
        if self.env.is_callable(word) || !letters.iter().all(|letter| self.env.is_value(letter)) {
            return Vec::new();
        }
        letters.retain(|letter| is_bound(letter));
        letters
    }

    /// Refuses a question whose model would not earn the marks if a student wrote it out.
    fn try_model(&self, key: &mut Key) -> Outcome<()> {
        let ask = key.ask.clone();
        if let Some(check) = &ask.check {
            self.check_uses_answer(check, &ask.name.text)?;
        }
        // This first try has no bound on its work. It leaves the bases of the sheet's ideals in
        // their caches, and every answer starts with a copy of those.
        let mut environment = key.environment.clone();
        let mut evaluator = Evaluator::new(&mut environment, Arc::new(Quiet), key.source.clone());
        let objection = key.objection(&mut evaluator, key.model.clone(), &key.model)?;
        if let Some(reason) = objection {
            let reason = InlineWriter::brief_phrase(&reason);
            let message = format!("the model answer fails its own check: {reason}");
            return Err(Failure::new(message).at(ask.model.span));
        }
        key.environment = key.environment.detached();
        key.model = key.model.detached();

        let written = InlineWriter::new(Style::Plain, None).value(&key.model)?;
        let mark = key.mark_entry(&Entry::new(1, &written))?;
        if mark.status == Status::Right {
            return Ok(());
        }
        let reason = InlineWriter::brief_phrase(&mark.reason);
        let message = format!("the model would lose its marks as a student's answer: {reason}");
        Err(Failure::new(message).at(ask.model.span))
    }

    /// Refuses a check that would pass any answer, since it cannot reach it.
    fn check_uses_answer(&self, check: &Expr, name: &str) -> Outcome<()> {
        let words = words_in(self.source.slice(check.span));
        let may_reach = |word: &String| is_same_name(word, name) || self.env.is_function(word);
        if words.iter().any(may_reach) {
            return Ok(());
        }
        Err(
            Failure::new(format!("this check does not use the answer `{name}`"))
                .at(check.span)
                .hint("every answer would pass it"),
        )
    }

    /// The workings of the outermost commands in a model that have one. They are run in a copy of
    /// `environment`, so that a sheet is the same with and without its solutions.
    fn workings(&self, model: &Expr, environment: &Environment) -> Outcome<Vec<Value>> {
        let mut environment = environment.clone();
        let mut evaluator = Evaluator::new(&mut environment, Arc::new(Quiet), self.source.clone());
        let mut workings = Vec::new();
        evaluator.gather_workings(model, &mut workings)?;
        Ok(workings)
    }

    fn gather_workings(&mut self, expr: &Expr, workings: &mut Vec<Value>) -> Outcome<()> {
        if let ExprKind::Call(_) | ExprKind::Comparison(..) = expr.kind
            && let Ok(working @ Value::Working(_)) = self.working(expr)
        {
            workings.push(working);
            return Ok(());
        }
        work::poll()?;
        let parts: Vec<&Expr> = match &expr.kind {
            ExprKind::Group(inner)
            | ExprKind::Not(inner)
            | ExprKind::Negation(inner)
            | ExprKind::Field(inner, _)
            | ExprKind::Index(inner, _) => vec![inner],
            ExprKind::Collection(_, items) => items.iter().collect(),
            ExprKind::Call(call) => call.arguments.iter().map(|given| &given.value).collect(),
            ExprKind::Comparison(first, links) => {
                let rest = links.iter().map(|link| &link.right);
                [&**first].into_iter().chain(rest).collect()
            }
            _ => Vec::new(),
        };
        for part in parts {
            self.gather_workings(part, workings)?;
        }
        Ok(())
    }
}
