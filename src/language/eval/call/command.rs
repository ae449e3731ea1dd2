//! Running a command: evaluating its arguments and options, and handing them to it.

use std::ptr;

use super::QUOTED_LENGTH;
use super::check::{usage_hint, wrong_count};
use super::sorting::Sorted;
use crate::language::commands::{Accepts, Command, CommandOption};
use crate::language::eval::Evaluator;
use crate::language::eval::arguments::{Context, Given, GivenOption};
use crate::language::eval::generators::misplaced_equation;
use crate::language::syntax::ast::{Argument, Call, Expr, ExprKind, Link, Name, Relation};
use crate::language::syntax::failure::{At, closest, shorten};
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;

/// What a command is handed.
struct Received {
    arguments: Vec<Given>,
    options: Vec<GivenOption>,
}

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
            Err(failure) if swallows_a_comparison(call) => {
                let mut hint = format!(
                    "without parentheses the arguments run to the statement's end; \
                     write `{}(...) == ...`",
                    call.name.text
                );
                if command.wants_generators(call.arguments.len() - 1) {
                    hint += ", or a single `=` for an equation";
                }
                Err(failure.hint(hint))
            }
            result => result,
        }
    }

    /// The value of a command whose bare name is one, such as `lex`.
    pub(crate) fn constant(&mut self, command: &Command) -> Outcome<Value> {
        debug_assert!(command.is_constant);
        command.run(&mut Context::without_options(self), &[])
    }

    /// Runs a command without options on arguments that have been evaluated.
    pub(crate) fn run_on(
        &mut self,
        command: &Command,
        arguments: &[Given],
        span: Span,
    ) -> Outcome<Value> {
        let arity = command.arity();
        if !(arity.least..=arity.most).contains(&arguments.len()) {
            return Err(wrong_count(command, arguments.len()).hint(usage_hint(command)));
        }
        self.heard(span, command.shows_working, |evaluator| {
            command.run(&mut Context::without_options(evaluator), arguments)
        })
    }

    fn run_command(&mut self, command: &Command, call: &Call, span: Span) -> Outcome<Value> {
        let sorted = self.sort_call(command, call);
        self.check_call(command, call, &sorted)?;
        let kept_rings = self.keeps_rings;
        self.keeps_rings |= command.keeps_rings;
        let received = self.receive(command, call, &sorted);
        self.keeps_rings = kept_rings;
        let Received { arguments, options } = received?;
        self.heard(span, command.shows_working, |evaluator| {
            command.run(&mut Context { evaluator, options }, &arguments)
        })
    }

    /// Evaluates the arguments and options in the order written.
    fn receive(&mut self, command: &Command, call: &Call, sorted: &Sorted) -> Outcome<Received> {
        let mut arguments = Vec::new();
        let mut options = Vec::new();
        let mut waiting = sorted.options.iter().peekable();
        for argument in &call.arguments {
            if let Some(option) = waiting.next_if(|option| ptr::eq(option.argument, argument)) {
                options.push(self.given_option(command, option.name, &argument.value)?);
            } else if !sorted.is_one_ideal {
                arguments.push(self.argument(command, arguments.len(), argument)?);
            }
        }
        if let [first, .., last] = sorted.arguments[..]
            && sorted.is_one_ideal
        {
            let span = first.span().to(last.span());
            let value = self
                .ideal_in_parentheses(sorted.arguments.iter().copied())
                .at(span)?;
            arguments.push(Given { value, span });
        }
        Ok(Received { arguments, options })
    }

    /// The argument at a place among those that are no options.
    fn argument(&mut self, command: &Command, place: usize, argument: &Argument) -> Outcome<Given> {
        if command.wants_generators(place) {
            return self.generator(argument);
        }
        if argument.keyword.is_some() {
            return Err(misplaced_equation().at(argument.span()));
        }
        let expr = &argument.value;
        let value = if command.takes_sequences || command.wants_order(place) {
            self.specification(expr)?
        } else if command.wants_spare_variable(place) {
            self.spare_variable(expr)?
        } else {
            self.evaluate(expr)?
        };
        Ok(Given {
            value,
            span: expr.span,
        })
    }

    fn given_option(
        &mut self,
        command: &Command,
        name: &Name,
        expr: &Expr,
    ) -> Outcome<GivenOption> {
        let value = match command.option(&name.text) {
            Some(option) => self.option_value(command, option, expr)?,
            None => self.specification(expr)?,
        };
        Ok(GivenOption {
            name: name.text.clone(),
            argument: Given {
                value,
                span: expr.span,
            },
        })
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
