//! How a command is declared.

use crate::language::eval::arguments::{Arity, Context, Given, TypedFunction};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

/// The ring that an example starts from, unless it declares its own.
const EXAMPLE_RING: &str = "ring QQ[x, y] deglex";

/// The ideal that such an example has, if it speaks of `I`.
const EXAMPLE_IDEAL: &str = "I = <x^3 - 2xy, x^2y - 2y^2 + x>";

type Run = fn(&mut Context, &[Given]) -> Outcome<Value>;

/// A command's function with the types of its parameters hidden, so that all fit in one table.
pub(super) struct Body {
    run: Run,
    arity: Arity,
}

impl Body {
    /// Use [`typed!`]. The function itself is passed only for the arity that its type gives.
    pub(super) const fn new<F: TypedFunction<P>, P>(_function: &F, run: Run) -> Self {
        Self {
            run,
            arity: F::ARITY,
        }
    }
}

/// The [`Body`] that converts a call's arguments to a function's parameters, and then calls it.
macro_rules! typed {
    ($function:path) => {
        $crate::language::commands::declaration::Body::new(&$function, |context, arguments| {
            use $crate::language::eval::arguments::TypedFunction;
            $function.call_with(context, arguments)
        })
    };
}
pub(super) use typed;

/// What may follow the `=` of an option.
pub(crate) enum Accepts {
    Value,
    /// One of these words, in any case, with or without quotes.
    Word(&'static [&'static str]),
    WordOrValue(&'static [&'static str]),
}

/// An option that a command takes, such as `method=`.
pub(crate) struct CommandOption {
    pub(crate) name: &'static str,
    pub(crate) accepts: Accepts,
}

impl CommandOption {
    pub(super) const fn value(name: &'static str) -> Self {
        let accepts = Accepts::Value;
        Self { name, accepts }
    }

    pub(super) const fn word(name: &'static str, words: &'static [&'static str]) -> Self {
        let accepts = Accepts::Word(words);
        Self { name, accepts }
    }

    pub(super) const fn word_or_value(name: &'static str, words: &'static [&'static str]) -> Self {
        let accepts = Accepts::WordOrValue(words);
        Self { name, accepts }
    }

    pub(crate) fn words(&self) -> &'static [&'static str] {
        match self.accepts {
            Accepts::Value => &[],
            Accepts::Word(words) | Accepts::WordOrValue(words) => words,
        }
    }

    /// The option's word that `text` is, whatever its case.
    pub(crate) fn word_like(&self, text: &str) -> Option<&'static str> {
        let mut words = self.words().iter().copied();
        words.find(|word| word.eq_ignore_ascii_case(text))
    }
}

pub(crate) struct Command {
    pub(crate) name: &'static str,
    /// The names that help shows, between commas. One with `?` is optional, and one with `...` may
    /// repeat. `I` or `J`, `G` and `L` are for an ideal, a basis and a list; these take equations.
    /// `order` is for an order, and `h` for a homogenising variable.
    pub(super) parameters: &'static str,
    body: Body,
    pub(crate) options: &'static [CommandOption],
    pub(crate) summary: &'static str,
    pub(super) example: &'static str,
    /// Its bare name is a value, as `lex` is.
    pub(crate) is_constant: bool,
    /// `z > y > x` in an argument is a sequence of variables.
    pub(crate) takes_sequences: bool,
    /// Its arguments are not carried into the current ring.
    pub(crate) keeps_rings: bool,
    pub(crate) takes_any_option: bool,
    /// `explain` has something to show for it.
    pub(crate) shows_working: bool,
    /// Its example touches no file and always prints the same, so the reference shows the output.
    pub(crate) is_repeatable: bool,
}

/// A declaration is `new`, any of the settings, and then `summary` and `example`.
impl Command {
    pub(super) const fn new(name: &'static str, parameters: &'static str, body: Body) -> Self {
        Self {
            name,
            parameters,
            body,
            options: &[],
            summary: "",
            example: "",
            is_constant: false,
            takes_sequences: false,
            keeps_rings: false,
            takes_any_option: false,
            shows_working: false,
            is_repeatable: true,
        }
    }

    pub(super) const fn summary(mut self, summary: &'static str) -> Self {
        self.summary = summary;
        self
    }

    pub(super) const fn example(mut self, example: &'static str) -> Self {
        self.example = example;
        self
    }

    pub(super) const fn options(mut self, options: &'static [CommandOption]) -> Self {
        self.options = options;
        self
    }

    pub(super) const fn taking_any_option(mut self) -> Self {
        self.takes_any_option = true;
        self
    }

    pub(super) const fn showing_working(mut self) -> Self {
        self.shows_working = true;
        self
    }

    pub(super) const fn taking_sequences(mut self) -> Self {
        self.takes_sequences = true;
        self
    }

    pub(super) const fn constant(mut self) -> Self {
        self.is_constant = true;
        self
    }

    pub(super) const fn keeping_rings(mut self) -> Self {
        self.keeps_rings = true;
        self
    }

    pub(super) const fn unrepeatable(mut self) -> Self {
        self.is_repeatable = false;
        self
    }
}

impl Command {
    pub(crate) fn arity(&self) -> Arity {
        self.body.arity
    }

    /// The number of arguments must agree with [`Self::arity`].
    pub(crate) fn run(&self, context: &mut Context, arguments: &[Given]) -> Outcome<Value> {
        (self.body.run)(context, arguments)
    }

    pub(crate) fn option(&self, name: &str) -> Option<&'static CommandOption> {
        self.options.iter().find(|option| option.name == name)
    }

    /// The words that an option takes. `None` if the command has no such option.
    pub(crate) fn words_of(&self, option: &str) -> Option<&'static [&'static str]> {
        self.option(option).map(CommandOption::words)
    }

    /// Whether its first parameter is an ideal, a basis or a list.
    pub(crate) fn takes_a_collection_first(&self) -> bool {
        self.parameters.starts_with(['I', 'G', 'L'])
    }

    /// The name of the parameter that takes the argument at a place, counted from 0.
    pub(crate) fn parameter(&self, place: usize) -> Option<&'static str> {
        let mut names = self.parameters.split_terminator(", ");
        let repeated = names.clone().find(|name| name.ends_with("..."));
        let name = names.nth(place).or(repeated)?;
        Some(name.trim_end_matches(['?', '.']))
    }

    /// Whether the argument at a place gives generators, which may then be equations.
    pub(crate) fn wants_generators(&self, place: usize) -> bool {
        self.name == "ideal" || matches!(self.parameter(place), Some("I" | "J" | "G" | "L"))
    }

    /// Whether the argument at a place is an order to apply to those before it.
    pub(crate) fn wants_order(&self, place: usize) -> bool {
        place > 0 && self.parameter(place) == Some("order")
    }

    /// Whether the argument at a place is a variable that the ring has just for this command.
    pub(crate) fn wants_spare_variable(&self, place: usize) -> bool {
        self.parameter(place) == Some("h")
    }

    /// The form of a call, such as `nf(f, I, division=)`.
    pub(crate) fn usage(&self) -> String {
        let parameters = self.parameters.split_terminator(", ").map(String::from);
        let options = self
            .options
            .iter()
            .map(|option| format!("{}=", option.name));
        let parts: Vec<String> = parameters.chain(options).collect();
        format!("{}({})", self.name, parts.join(", "))
    }

    /// The example as a script that runs by itself.
    pub(crate) fn full_example(&self) -> String {
        let mut lines = Vec::new();
        if !self.example.starts_with("ring") {
            lines.push(EXAMPLE_RING);
            let mut words = self.example.split(|c: char| !c.is_alphanumeric());
            if words.any(|word| word == "I") {
                lines.push(EXAMPLE_IDEAL);
            }
        }
        lines.push(self.example);
        lines.join("\n")
    }
}
