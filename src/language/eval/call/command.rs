//! Running a command: evaluating its arguments and options, and handing them to it.

use super::QUOTED_LENGTH;
use crate::language::commands::{Accepts, Command, CommandOption};
use crate::language::eval::Evaluator;
use crate::language::eval::arguments::{Context, Given, GivenOption};
use crate::language::syntax::ast::{Argument, Call, Expr, ExprKind, Link, Relation};
use crate::language::syntax::failure::{closest, shorten};
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;

impl Evaluator<'_> {
    pub(super) fn call_command(
        &mut self,
        command: &Command,
        call: &Call,
        span: Span,
    ) -> Outcome<Value> {
        // In its own scope, a command sees just the caveats of its arguments.
        let (result, caveats) = self.with_own_caveats(|this| this.run_command(command, call, span));
        self.caveats.include(&caveats);
        match result {
            Err(failure) if swallows_a_comparison(call) => Err(failure.hint(format!(
                "without parentheses the arguments run to the statement's end; \
                 write `{}(...) == ...`",
                call.name.text
            ))),
            result => result,
        }
    }

    /// The value of a command whose bare name is one, such as `lex`.
    pub(crate) fn constant(&mut self, command: &Command) -> Outcome<Value> {
        debug_assert!(command.is_constant);
        command.run(&mut Context::without_options(self), &[])
    }

    fn run_command(&mut self, command: &Command, call: &Call, span: Span) -> Outcome<Value> {
        self.check_call(command, call)?;
        let mut arguments = Vec::new();
        let mut options = Vec::new();
        for argument in &call.arguments {
            let kept_rings = self.keeps_rings;
            self.keeps_rings |= command.keeps_rings;
            let value = self.argument_value(command, argument);
            self.keeps_rings = kept_rings;
            let given = Given {
                value: value?,
                span: argument.value.span,
            };
            match &argument.keyword {
                Some(keyword) => options.push(GivenOption {
                    name: keyword.text.clone(),
                    argument: given,
                }),
                None => arguments.push(given),
            }
        }
        self.heard(span, command.shows_working, |evaluator| {
            command.run(&mut Context { evaluator, options }, &arguments)
        })
    }

    fn argument_value(&mut self, command: &Command, argument: &Argument) -> Outcome<Value> {
        let expr = &argument.value;
        match &argument.keyword {
            Some(keyword) => match command.option(&keyword.text) {
                Some(option) => self.option_value(command, option, expr),
                None => self.specification(expr),
            },
            None if command.takes_sequences => self.specification(expr),
            None => self.evaluate(expr),
        }
    }

    /// One of the option's words is read as that word, whatever else the name may stand for.
    fn option_value(
        &mut self,
        command: &Command,
        option: &CommandOption,
        expr: &Expr,
    ) -> Outcome<Value> {
        if let ExprKind::Name(text) | ExprKind::Text(text) = &expr.kind
            && let Some(word) = option.word_like(text)
        {
            return Ok(word.to_string().into());
        }
        let is_name = matches!(expr.kind, ExprKind::Name(_));
        match option.accepts {
            Accepts::Value => self.specification(expr),
            Accepts::Word(_) => Err(self.unknown_word(command, option, expr)),
            Accepts::WordOrValue(_) => match self.specification(expr) {
                Ok(Value::Nothing) => Err(self.unknown_word(command, option, expr)),
                Err(_) if is_name => Err(self.unknown_word(command, option, expr)),
                result => result,
            },
        }
    }

    fn unknown_word(&self, command: &Command, option: &CommandOption, expr: &Expr) -> Failure {
        let text = self.source.slice(expr.span);
        let words = option.words();
        let hint = match closest(text, words.iter().copied()) {
            Some(word) => format!("did you mean `{word}`?"),
            None => format!("`{}` offers {}", command.name, words.join(", ")),
        };
        let message = format!("unknown {} `{}`", option.name, shorten(text, QUOTED_LENGTH));
        Failure::new(message).at(expr.span).hint(hint)
    }

    /// Evaluates an order, a division or a part of one. Here `lex` is the order even in a ring with
    /// the variables l, e and x, and `z > y > x` is the list `[z, y, x]`.
    pub(crate) fn specification(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Name(word) if let Some(command) = self.unhidden_constant(word) => {
                self.constant(command)
            }
            ExprKind::Comparison(first, links) if all_are(links, Relation::Greater) => {
                Ok(Value::list(self.chain_operands(first, links)?)?)
            }
            ExprKind::Comparison(first, links) if all_are(links, Relation::Less) => {
                let mut values = self.chain_operands(first, links)?;
                values.reverse();
                Ok(Value::list(values)?)
            }
            _ => self.evaluate(expr),
        }
    }

    /// The constant called `word`, unless a value or one variable of the ring has that name.
    fn unhidden_constant(&self, word: &str) -> Option<&'static Command> {
        let is_hidden = self.env.binding(word).is_some()
            || self.local(word).is_some()
            || self.env.ring()?.position(word).is_some();
        if is_hidden {
            return None;
        }
        let command = self.env.command(word)?;
        let gives_way = command.yields() && self.env.is_symbol(word);
        (command.is_constant && !gives_way).then_some(command)
    }

    fn chain_operands(&mut self, first: &Expr, links: &[Link]) -> Outcome<Vec<Value>> {
        let mut values = vec![self.evaluate(first)?];
        for link in links {
            values.push(self.evaluate(&link.right)?);
        }
        Ok(values)
    }
}

fn all_are(links: &[Link], wanted: Relation) -> bool {
    links.iter().all(|link| link.relation == wanted)
}

/// Whether the call is like `dim I == 0`, whose argument is the whole of `I == 0`. A chain of `>`
/// or `<` is not counted, since it may be a sequence of variables.
fn swallows_a_comparison(call: &Call) -> bool {
    let last = call.arguments.last().map(|argument| &argument.value.kind);
    let Some(ExprKind::Comparison(_, links)) = last else {
        return false;
    };
    call.is_bare && !matches!(links[0].relation, Relation::Greater | Relation::Less)
}
