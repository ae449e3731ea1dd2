//! What `name(...)` means: a call of a function or a command, or a product with variables.

mod check;
mod command;
mod function;
mod sorting;
mod yielding;

use super::Evaluator;
use super::names::Juxtaposed;
use crate::language::syntax::ast::Call;
use crate::language::syntax::failure::shorten;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;

/// The most characters of the user's text that a message here repeats.
const QUOTED_LENGTH: usize = 30;

impl Evaluator<'_> {
    /// A user's function hides a command of the same name. Another value does so only if the
    /// command yields.
    pub(crate) fn call(&mut self, call: &Call, span: Span) -> Outcome<Juxtaposed> {
        let word = &call.name.text;
        let global = self.env.binding(word).map(|binding| &binding.value);
        let value = self.local(word).or(global).cloned();
        if let Some(Value::Function(function)) = &value {
            return Ok(self.call_function(function, call, span)?.into());
        }
        if let Some(command) = self.env.command(word) {
            check::check_reach(call)?;
            if command.yields() {
                return self.call_yielding(command, call, span);
            }
            return Ok(self.call_command(command, call, span)?.into());
        }
        match value {
            Some(value) => Err(self.not_callable(&value, call, span)),
            None => self.variables_times_bracket(call),
        }
    }

    /// The error for a call of a value that is no function, with a guess at what was meant.
    fn not_callable(&self, value: &Value, call: &Call, span: Span) -> Failure {
        let word = &call.name.text;
        let message = format!("`{word}` is {}, not a function", value.described());
        let failure = Failure::new(message).at(call.name.span);
        match value {
            Value::Polynomial(_) if call.arguments.len() > 1 => failure.hint(format!(
                "write `subs({word}, [x, y], [a, b])` to substitute"
            )),
            Value::Polynomial(_) | Value::Number(_) => {
                let bracket = self.source.slice(Span::new(call.name.span.end, span.end));
                failure.hint(format!(
                    "write `{word}*{}` for a product, or `subs({word}, x, value)` to substitute",
                    shorten(bracket, QUOTED_LENGTH)
                ))
            }
            _ if value.members().is_some() => {
                failure.hint(format!("an element is written `{word}[1]`"))
            }
            _ => failure,
        }
    }

    /// A product such as `xy(x + 1)`, which looks like a call.
    fn variables_times_bracket(&mut self, call: &Call) -> Outcome<Juxtaposed> {
        let word = &call.name.text;
        let Some(variables) = self.product_of_symbols(word)? else {
            return Err(self.unknown_command(word).at(call.name.span));
        };
        let factor = match &call.arguments[..] {
            [only] if only.keyword.is_none() => &only.value,
            _ => {
                return Err(Failure::new(format!(
                    "`{word}` is made of variables, so it multiplies, \
                     and the parentheses must hold one value"
                )));
            }
        };
        Ok(Juxtaposed {
            leading: Some(variables),
            last: self.evaluate(factor)?,
        })
    }

    /// The product that a word spells, if it is made of variables and parameters.
    fn product_of_symbols(&mut self, word: &str) -> Outcome<Option<Value>> {
        let Some(Juxtaposed { leading, last }) = self.symbols(word)? else {
            return Ok(None);
        };
        match leading {
            Some(leading) => Ok(Some(self.multiply(&leading, &last)?)),
            None => Ok(Some(last)),
        }
    }
}
