//! The hearing of a command's working, for `explain`.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::{Evaluator, Listener};
use crate::engine::work;
use crate::language::render::Page;
use crate::language::render::working::Narrator;
use crate::language::syntax::ast::{Expr, ExprKind};
use crate::language::syntax::{Outcome, Span};
use crate::language::value::{Value, Working};

impl Evaluator<'_> {
    /// Runs the operation at `span`, with the listener if it is the one being explained and has a working to show.
    pub(crate) fn heard<T>(
        &mut self,
        span: Span,
        has_working: bool,
        operation: impl FnOnce(&mut Self) -> T,
    ) -> T {
        match self
            .explained
            .take_if(|explained| explained.0 == span && has_working)
        {
            Some((_, listener)) => work::listen(move |event| listener(event), || operation(self)),
            None => operation(self),
        }
    }

    /// The value of `expr`, with `listener` hearing its outermost command.
    fn evaluate_heard(&mut self, mut expr: &Expr, listener: Listener) -> Outcome<Value> {
        while let ExprKind::Group(inner) = &expr.kind {
            expr = inner;
        }
        let outer = self.explained.replace((expr.span, listener));
        let value = self.evaluate(expr);
        self.explained = outer;
        value
    }

    fn note_no_working(&mut self) {
        self.note("this has no working to show; `help explain` lists the commands that do".into());
    }

    /// Shows the working as it happens, and returns the result.
    pub(crate) fn explain(&mut self, expr: &Expr) -> Outcome<Value> {
        let host = self.host.clone();
        let view = self.view();
        let Some(ring) = self.env.ring() else {
            return self.evaluate(expr).inspect(|_| self.note_no_working());
        };
        let narrator = Rc::new(RefCell::new((Narrator::new(ring), false)));
        let teller = narrator.clone();
        let listener = move |event| {
            let (narrator, has_told) = &mut *teller.borrow_mut();
            *has_told = true;
            let mut page = Page::new(host.as_ref(), view);
            Ok(narrator
                .tell(&mut page, &event)
                .and_then(|()| page.flush())?)
        };
        let value = self.evaluate_heard(expr, Rc::new(listener))?;
        match &mut *narrator.borrow_mut() {
            (narrator, true) => self.page(view, |page| narrator.finish(page))?,
            (_, false) => self.note_no_working(),
        }
        Ok(value)
    }

    /// The working as a value.
    pub(crate) fn working(&mut self, expr: &Expr) -> Outcome<Value> {
        let ring = self.ring()?;
        let steps = Rc::new(RefCell::new(Vec::new()));
        let heard = steps.clone();
        let listener = move |event| {
            heard.borrow_mut().push(event);
            Ok(())
        };
        let result = self.evaluate_heard(expr, Rc::new(listener))?;
        if steps.borrow().is_empty() {
            self.note_no_working();
            return Ok(result);
        }
        Ok(Value::Working(Arc::new(Working {
            ring,
            steps: steps.take(),
            result,
        })))
    }
}
