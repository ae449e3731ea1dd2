//! The hearing of a command's working, for `explain`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::Evaluator;
use crate::engine::Result;
use crate::engine::polynomial::event;
use crate::engine::polynomial::event::Event;
use crate::language::render::Output;
use crate::language::syntax::ast::{Expr, ExprKind};
use crate::language::syntax::{Outcome, Span};
use crate::language::value::setting::Setting;
use crate::language::value::{Value, Working};

type Listener = Box<dyn Fn(&Arc<Setting>, Event) -> Result<()>>;

/// The command whose working is wanted, and who hears it.
pub(super) struct Explained {
    span: Span,
    listener: Listener,
}

impl Evaluator<'_> {
    /// Runs the operation at `span`. The listener hears it if it is the one being explained and
    /// has a working to show.
    pub(crate) fn heard(
        &mut self,
        span: Span,
        has_working: bool,
        operation: impl FnOnce(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let is_wanted = |explained: &mut Explained| has_working && explained.span == span;
        let Some(Explained { listener, .. }) = self.explained.take_if(is_wanted) else {
            return operation(self);
        };
        // The arguments have been evaluated, and `read` among them may have changed the ring.
        let setting = Arc::new(self.setting(span)?);
        event::listen(move |event| listener(&setting, event), || operation(self))
    }

    /// The value of `expr`, with `listener` hearing its outermost command.
    fn evaluate_heard(&mut self, mut expr: &Expr, listener: Listener) -> Outcome<Value> {
        while let ExprKind::Group(inner) = &expr.kind {
            expr = inner;
        }
        let outer = self.explained.replace(Explained {
            span: expr.span,
            listener,
        });
        let value = self.evaluate(expr);
        self.explained = outer;
        value
    }

    fn note_no_working(&mut self) {
        self.note("this has no working to show; `help explain` lists the commands that do".into());
    }

    /// Shows each step of the working as it happens, and returns the result.
    pub(super) fn explain(&mut self, expr: &Expr) -> Outcome<Value> {
        let has_begun = Rc::new(Cell::new(false));
        let listener = {
            let has_begun = has_begun.clone();
            let host = self.host.clone();
            let style = self.env.options.style;
            move |setting: &Arc<Setting>, event| {
                if !has_begun.replace(true) {
                    host.show(Output::WorkingBegins(setting), style)?;
                }
                Ok(host.show(Output::Step(&event), style)?)
            }
        };
        let value = self.evaluate_heard(expr, Box::new(listener))?;
        if has_begun.get() {
            self.show(Output::WorkingEnds)?;
        } else {
            self.note_no_working();
        }
        Ok(value)
    }

    /// The working as a value, or the bare result if there is no working.
    pub(super) fn working(&mut self, expr: &Expr) -> Outcome<Value> {
        let heard = Rc::new(RefCell::new(None));
        let listener = {
            let heard = heard.clone();
            move |setting: &Arc<Setting>, event| {
                let mut heard = heard.borrow_mut();
                let working = heard.get_or_insert_with(|| Working {
                    setting: setting.clone(),
                    steps: Vec::new(),
                    result: Value::Nothing,
                });
                working.steps.push(event);
                Ok(())
            }
        };
        let result = self.evaluate_heard(expr, Box::new(listener))?;
        let Some(working) = heard.take() else {
            self.note_no_working();
            return Ok(result);
        };
        Ok(Value::Working(Arc::new(Working { result, ..working })))
    }
}
