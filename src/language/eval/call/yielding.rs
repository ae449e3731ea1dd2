//! Calls of a command that yields, where its name is also a value or a product of variables.

use crate::language::commands::Command;
use crate::language::eval::Evaluator;
use crate::language::eval::names::Juxtaposed;
use crate::language::syntax::ast::{Argument, Bracket, Call, Expr, ExprKind};
use crate::language::syntax::{Outcome, Parser, Span, Vocabulary};
use crate::language::value::Value;

impl Evaluator<'_> {
    /// The command is meant only where the other reading of its name would be an error.
    pub(super) fn call_yielding(
        &mut self,
        command: &Command,
        call: &Call,
        span: Span,
    ) -> Outcome<Juxtaposed> {
        let word = &call.name.text;
        if call.is_bare {
            if let Some(expr) = self.reread_with_value(word, span) {
                return self.juxtaposed(&expr);
            }
        } else if let [only] = &call.arguments[..]
            && self.may_multiply(word, only)
        {
            return self.product_or_call(command, word, &only.value, span);
        }
        Ok(self.call_command(command, call, span)?.into())
    }

    /// A call without parentheses as an expression, if `word` is a value. A loop is parsed before
    /// it runs, so it may have loaded a file or declared a ring that made it one.
    fn reread_with_value(&self, word: &str, span: Span) -> Option<Expr> {
        if !self.env.is_value(word) {
            return None;
        }
        let parser = Parser::new(&self.source, span.start, self.env).ok()?;
        let expr = parser.single_expression().ok()?;
        (expr.span.end == span.end).then_some(expr)
    }

    /// Whether `word(argument)` has the form of variables times a bracket.
    fn may_multiply(&self, word: &str, argument: &Argument) -> bool {
        argument.keyword.is_none()
            && !is_written_out(&argument.value)
            && self.local(word).is_none()
            && self.env.splittings(word).len() == 1
    }

    /// `min(s + 1)` in a ring with m, i and n is a product, but `min([1, 2])` cannot be one.
    fn product_or_call(
        &mut self,
        command: &Command,
        word: &str,
        argument: &Expr,
        span: Span,
    ) -> Outcome<Juxtaposed> {
        let given = self.given(argument)?;
        if is_factor(&given.value) {
            self.note_hidden_command(word);
            return Ok(Juxtaposed {
                leading: self.product_of_symbols(word)?,
                last: given.value,
            });
        }
        Ok(self.run_on(command, &[given], span)?.into())
    }

    fn note_hidden_command(&mut self, word: &str) {
        let mut note = format!("`{word}` is made of variables, so it multiplies here");
        let capitals = word.to_uppercase();
        if !self.env.is_value(&capitals) {
            note += &format!("; for the command, write `{capitals}(...)`");
        }
        self.note(note);
    }
}

/// Whether the argument is a list, set, tuple or equation by its form, none of which was a factor.
fn is_written_out(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Collection(bracket, _) | ExprKind::Comprehension(bracket, ..) => {
            *bracket != Bracket::Ideal
        }
        ExprKind::Tuple(_) | ExprKind::Equation(..) => true,
        _ => false,
    }
}

/// Whether a polynomial can be multiplied by the value.
fn is_factor(value: &Value) -> bool {
    matches!(
        value,
        Value::Number(_) | Value::Approximation(_) | Value::Polynomial(_) | Value::Ideal(_)
    )
}
