//! Telling a call's arguments from its options. `digits=3` and `x = 3` look alike.

use crate::language::commands::Command;
use crate::language::eval::Evaluator;
use crate::language::syntax::ast::{Argument, Call, Name};
use crate::language::value::Value;

/// The parts of a call, each kind in the order written.
pub(super) struct Sorted<'c> {
    /// One with a keyword is an equation.
    pub(super) arguments: Vec<&'c Argument>,
    pub(super) options: Vec<Named<'c>>,
    /// Whether the arguments together are one ideal, as in `gb (f, g)`.
    pub(super) is_one_ideal: bool,
}

pub(super) struct Named<'c> {
    pub(super) name: &'c Name,
    pub(super) argument: &'c Argument,
}

impl Sorted<'_> {
    /// The number of arguments that the command receives.
    pub(super) fn count(&self) -> usize {
        if self.is_one_ideal {
            1
        } else {
            self.arguments.len()
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn sort_call<'c>(&self, command: &Command, call: &'c Call) -> Sorted<'c> {
        let mut arguments = Vec::new();
        let mut options = Vec::new();
        for argument in &call.arguments {
            match &argument.keyword {
                Some(name) if !self.begins_equation(command, &name.text) => {
                    options.push(Named { name, argument });
                }
                _ => arguments.push(argument),
            }
        }
        let takes_one_ideal = command.arity().most == 1 && command.parameter(0) == Some("I");
        Sorted {
            is_one_ideal: call.is_tuple && takes_one_ideal && arguments.len() > 1,
            arguments,
            options,
        }
    }

    /// Whether `word = ...` is an equation. The name of one of the command's options never is.
    fn begins_equation(&self, command: &Command, word: &str) -> bool {
        let takes_equations = command.wants_generators(0) || command.wants_generators(1);
        if !takes_equations || command.takes_any_option || command.option(word).is_some() {
            return false;
        }
        let global = self.env.binding(word).map(|binding| &binding.value);
        match self.local(word).or(global) {
            Some(value) => matches!(value, Value::Polynomial(_)),
            None => self.env.is_symbol(word),
        }
    }
}
