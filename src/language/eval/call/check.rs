//! Checking a call against the command's declaration, with hints for the usual slips.

use super::sorting::{Named, Sorted};
use crate::language::commands::Command;
use crate::language::eval::Evaluator;
use crate::language::eval::arguments::Arity;
use crate::language::syntax::ast::{Argument, Call, Expr, ExprKind, Factor, Name};
use crate::language::syntax::failure::closest;
use crate::language::syntax::{Failure, ORDER_NAMES, Outcome, Vocabulary};
use crate::language::value::phrase::counted;

/// Other systems take the order as an argument.
const ORDER_HINT: &str = "the order belongs to the ring: say `order lex` first";

impl Evaluator<'_> {
    /// Checks the names of the options and the number of arguments. Nothing is evaluated.
    pub(super) fn check_call(
        &self,
        command: &Command,
        call: &Call,
        sorted: &Sorted,
    ) -> Outcome<()> {
        let mut seen = Vec::new();
        for Named { name, .. } in &sorted.options {
            if seen.contains(&&name.text) {
                let message = format!("the option `{}` is given twice", name.text);
                return Err(Failure::new(message).at(name.span));
            }
            if command.option(&name.text).is_none() && !command.takes_any_option {
                return Err(self.no_such_option(command, name));
            }
            seen.push(&name.text);
        }

        let count = sorted.count();
        let arity = command.arity();
        let hint = if count < arity.least {
            hint_for_too_few(command, call)
        } else if count > arity.most {
            self.hint_for_too_many(command, call)
        } else {
            return Ok(());
        };
        Err(wrong_count(command, count).hint(hint))
    }

    fn no_such_option(&self, command: &Command, keyword: &Name) -> Failure {
        let word = &keyword.text;
        let names = command.options.iter().map(|option| option.name);
        let hint = if let Some(similar) = closest(word, names) {
            format!("did you mean `{similar}`?")
        } else if word == "order" && !command.wants_order(1) {
            ORDER_HINT.into()
        } else if self.env.is_value(word) {
            format!("{}; to compare, write `==`", usage_hint(command))
        } else {
            usage_hint(command)
        };
        let message = format!("`{}` has no option `{word}`", command.name);
        Failure::new(message).at(keyword.span).hint(hint)
    }

    /// Whether the call is like `solve(x^2 = 1, x)` or `gb([f, g], [x, y])` in other systems.
    fn names_unknowns(&self, call: &Call) -> bool {
        let is_variable = |expr: &Expr| {
            let (ExprKind::Name(word), Some(ring)) = (&expr.kind, self.env.ring()) else {
                return false;
            };
            ring.position(word).is_some()
        };
        let lists_variables = |argument: &Argument| match &argument.value.kind {
            ExprKind::Collection(_, items) => items.iter().all(is_variable),
            _ => argument.keyword.is_none() && is_variable(&argument.value),
        };
        let Some((system, others)) = call.arguments.split_first() else {
            return false;
        };
        let is_system = matches!(
            system.value.kind,
            ExprKind::Collection(..) | ExprKind::Equation(..)
        );
        is_system && others.iter().all(lists_variables)
    }

    fn hint_for_too_many(&self, command: &Command, call: &Call) -> String {
        let is_order = |argument: &Argument| {
            let text = self.source.slice(argument.value.span);
            let name = text.split_once('(').map_or(text, |(name, _)| name);
            ORDER_NAMES.contains(&name)
        };
        if call.arguments.iter().any(is_order) {
            ORDER_HINT.into()
        } else if command.arity().most == 1 && self.names_unknowns(call) {
            format!(
                "the unknowns are the ring's variables, and are not named: {}",
                usage_hint(command)
            )
        } else if command.takes_a_collection_first() {
            format!(
                "several polynomials go in brackets, as in `{}(<f, g>)`",
                command.name
            )
        } else {
            usage_hint(command)
        }
    }
}

/// Commands that on paper take only the next factor, as √ does.
const TAKING_ONE_FACTOR: [&str; 1] = ["sqrt"];

/// Without parentheses a command takes the rest of the line, which `sqrt 2 + 1` may not mean.
pub(super) fn check_reach(call: &Call) -> Outcome<()> {
    let name = &call.name.text;
    let is_compound =
        |own: &&Argument| matches!(own.value.kind, ExprKind::Sum(_) | ExprKind::Product(_));
    match call.arguments.first().filter(is_compound) {
        Some(argument) if call.is_bare && TAKING_ONE_FACTOR.contains(&name.as_str()) => Err(
            Failure::new(format!("it is not clear how much of this `{name}` takes"))
                .at(argument.value.span)
                .hint(format!("write `{name}(2) + 1` or `{name}(2 + 1)`")),
        ),
        _ => Ok(()),
    }
}

/// In `spoly f g`, the two arguments are read as one product.
fn hint_for_too_few(command: &Command, call: &Call) -> String {
    let is_juxtaposition = |argument: &Argument| match &argument.value.kind {
        ExprKind::Product(factors) => factors
            .iter()
            .any(|factor| factor.operator == Factor::Beside),
        _ => false,
    };
    if call.is_bare && call.arguments.iter().any(is_juxtaposition) {
        format!("arguments are separated by commas: {}", usage_hint(command))
    } else {
        usage_hint(command)
    }
}

pub(super) fn wrong_count(command: &Command, count: usize) -> Failure {
    let wanted = in_words(command.arity());
    Failure::new(format!("`{}` takes {wanted}, not {count}", command.name))
}

pub(super) fn usage_hint(command: &Command) -> String {
    format!("write `{}`", command.usage())
}

fn in_words(Arity { least, most }: Arity) -> String {
    if most == least {
        counted(least, "argument")
    } else if most == Arity::UNBOUNDED {
        format!("at least {}", counted(least, "argument"))
    } else {
        format!("{least} to {most} arguments")
    }
}
