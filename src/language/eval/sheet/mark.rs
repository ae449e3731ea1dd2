//! The `mark` statement, which marks the names that are now bound.

use std::sync::{Arc, Weak};

use super::key::Key;
use crate::engine::{Ring, work};
use crate::language::eval::Evaluator;
use crate::language::eval::environment::Binding;
use crate::language::render::{Output, ring_name};
use crate::language::sheet::{Mark, Marks, Status};
use crate::language::syntax::ast::{Expr, ExprKind};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Phrase;

const WORD: &str = "mark";

impl Evaluator<'_> {
    /// Whether an expression that stands alone is the `mark` statement. The word is free as a name,
    /// even for a loop that was parsed before it was bound, so only its use can tell. `mark()` is
    /// the statement unless a function has the name.
    pub(in crate::language::eval) fn is_mark(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Name(word) => {
                word.eq_ignore_ascii_case(WORD)
                    && !self.env.is_symbol(word)
                    && self.env.binding(word).is_none()
                    && !self.env.rings.contains_key(&**word)
            }
            ExprKind::Call(call) => {
                call.name.text == WORD && call.arguments.is_empty() && !self.env.is_function(WORD)
            }
            _ => false,
        }
    }

    pub(in crate::language::eval) fn mark(&mut self) -> Outcome<()> {
        if self.env.sheet.is_empty() {
            return Err(Failure::new("there is no question to mark")
                .hint("`load \"sheet.gbs\"` reads a sheet, and `ask` sets a question"));
        }
        let mut marks = Marks::default();
        for key in self.env.sheet.iter() {
            marks.answers.push(self.mark_binding(key)?);
        }
        self.show(Output::Marks(&marks))
    }

    fn mark_binding(&self, key: &Key) -> Outcome<Mark> {
        let question = &key.question;
        let Some(binding) = self.bound_answer(key) else {
            let outline = question.form.outline();
            let reason = format!("no answer yet: type `{} = {outline}`", question.name);
            return Ok(Mark::new(
                question,
                Status::Missing,
                Phrase::literal(reason),
            ));
        };
        let (Some(home), Some(ring)) = (&binding.home, &question.ring) else {
            return key.mark_value(&binding.value, &binding.caveats);
        };
        let mut caveats = binding.caveats.clone();
        let problem = match binding.in_ring(ring, self.engine_options()) {
            _ if !keeps_its_meaning(home, ring) => format!("it was written over {}", home.field()),
            Ok(value) => return key.mark_value(&value.noted_in(&mut caveats), &caveats),
            Err(error) => error.to_string(),
        };
        work::poll()?;
        let failure = Failure::new(format!("it is not in the question's ring: {problem}"));
        let failure = failure.hint(format!(
            "type `ring {}`, and bind it again",
            ring_name(ring)
        ));
        Ok(Mark::failed(question, Status::Unreadable, &failure))
    }

    /// The student's binding of the question's name. What the sheet bound for its own use is none.
    fn bound_answer(&self, key: &Key) -> Option<&Arc<Binding>> {
        let name = &key.question.name;
        // A variable of a later ring may hide the name.
        let binding = self.env.names.get(name).or(self.env.binding(name))?;
        if !Weak::ptr_eq(&binding.provenance.script, &Arc::downgrade(&key.source)) {
            return Some(binding);
        }
        // A script may ask, answer and mark all by itself.
        let is_own_answer = Arc::ptr_eq(&key.source, &self.source)
            && binding.provenance.position > key.ask.name.span.start;
        is_own_answer.then_some(binding)
    }
}

/// Whether what was typed in one ring means the same once it is carried to another. Coefficients
/// that were reduced modulo another prime, or another minimal polynomial, do not.
fn keeps_its_meaning(home: &Ring, target: &Ring) -> bool {
    let characteristic = home.field().characteristic();
    let root = home.field().algebraic();
    let keeps_root = root.is_none() || root == target.field().algebraic();
    keeps_root && (characteristic.is_zero() || characteristic == target.field().characteristic())
}
