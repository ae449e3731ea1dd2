//! Calls of the functions that `def` defines.

use std::sync::Arc;

use crate::engine::limits;
use crate::language::eval::{Evaluator, Local};
use crate::language::syntax::ast::{Call, Function};
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;
use crate::language::value::phrase::counted;

impl Evaluator<'_> {
    pub(super) fn call_function(
        &mut self,
        function: &Arc<Function>,
        call: &Call,
        span: Span,
    ) -> Outcome<Value> {
        for argument in &call.arguments {
            if let Some(keyword) = &argument.keyword {
                let message = format!("`{}` takes no options", call.name.text);
                return Err(Failure::new(message).at(keyword.span));
            }
        }
        // The name alone stands for the function itself, unless it needs no arguments.
        if call.is_bare && call.arguments.is_empty() && !function.parameters.is_empty() {
            return Ok(Value::Function(function.clone()));
        }
        let mut arguments = Vec::new();
        for argument in &call.arguments {
            arguments.push(self.evaluate(&argument.value)?);
        }
        self.apply(function, arguments)
            .map_err(|failure| failure.called_from(&self.source, span))
    }

    /// Evaluates the function's body, in which its parameters are the only local names.
    pub(crate) fn apply(&mut self, function: &Function, arguments: Vec<Value>) -> Outcome<Value> {
        if arguments.len() != function.parameters.len() {
            return Err(Failure::new(format!(
                "`{}` takes {}, not {}",
                function.name.text,
                counted(function.parameters.len(), "argument"),
                arguments.len()
            )));
        }
        if self.calls >= limits::RECURSION {
            let message = format!("calls are nested past the limit of {}", limits::RECURSION);
            return Err(Failure::limit(message).hint("does the recursion have an end?"));
        }
        let names = function.parameters.iter().map(|name| name.text.clone());
        let locals = names
            .zip(arguments)
            .map(|(name, value)| Local { name, value });
        self.calls += 1;
        let result = self.in_source(&function.source, |this| {
            this.locals = locals.collect();
            this.evaluate(&function.body)
        });
        self.calls -= 1;
        result
    }
}
