//! The commands. Each is declared once, and help, completion, argument errors and the reference come from that.

mod axioms;
mod bases;
mod divisions;
mod files;
mod ideals;
mod lists;
mod orders;
mod polynomials;
mod restored;
mod solve;
pub(crate) mod verdicts;

use crate::language::eval::arguments::Arguments;
use crate::language::syntax::Outcome;
use crate::language::value::Value;

type Run = fn(&mut Arguments<'_, '_>) -> Outcome<Value>;

pub(crate) struct Command {
    pub(crate) name: &'static str,
    /// Names between commas. One that ends in `?` is optional, and one that ends in `...` may repeat.
    pub(crate) parameters: &'static str,
    /// Each option with the words that it takes, if any.
    pub(crate) options: &'static [(&'static str, &'static [&'static str])],
    pub(crate) summary: &'static str,
    example: &'static str,
    pub(crate) run: Run,
    /// Its bare name is a value, as `lex` is.
    pub(crate) is_constant: bool,
    /// `z > y > x` in an argument is a sequence of variables.
    pub(crate) takes_sequences: bool,
    /// Its arguments stay in their own rings.
    pub(crate) keeps_rings: bool,
    pub(crate) takes_any_option: bool,
    pub(crate) shows_working: bool,
    /// Its example touches no file and always prints the same.
    pub(crate) is_repeatable: bool,
}

/// What an example starts from, unless it declares a ring itself.
const LECTURE: [&str; 2] = ["ring QQ[x, y] deglex", "I = <x^3 - 2xy, x^2y - 2y^2 + x>"];

impl Command {
    const fn new(name: &'static str, parameters: &'static str, run: Run) -> Self {
        Self {
            name,
            parameters,
            options: &[],
            summary: "",
            example: "",
            run,
            is_constant: false,
            takes_sequences: false,
            keeps_rings: false,
            takes_any_option: false,
            shows_working: false,
            is_repeatable: true,
        }
    }

    const fn about(self, summary: &'static str, example: &'static str) -> Self {
        Self {
            summary,
            example,
            ..self
        }
    }

    const fn with(self, options: &'static [(&'static str, &'static [&'static str])]) -> Self {
        Self { options, ..self }
    }

    const fn worked(self) -> Self {
        Self {
            shows_working: true,
            ..self
        }
    }

    const fn on_sequences(self) -> Self {
        Self {
            takes_sequences: true,
            ..self
        }
    }

    const fn constant(self) -> Self {
        Self {
            is_constant: true,
            ..self.on_sequences()
        }
    }

    const fn keeping_rings(self) -> Self {
        Self {
            keeps_rings: true,
            ..self
        }
    }

    const fn unrepeatable(self) -> Self {
        Self {
            is_repeatable: false,
            ..self
        }
    }

    pub(crate) fn usage(&self) -> String {
        let options = self.options.iter().map(|option| format!(", {}=", option.0));
        format!(
            "{}({}{})",
            self.name,
            self.parameters,
            options.collect::<String>()
        )
    }

    /// The least and the most arguments.
    pub(crate) fn arity(&self) -> (usize, usize) {
        let names = || self.parameters.split(", ").filter(|name| !name.is_empty());
        (
            names().filter(|name| !name.contains('?')).count(),
            if self.parameters.contains("...") {
                usize::MAX
            } else {
                names().count()
            },
        )
    }

    pub(crate) fn words_of(&self, option: &str) -> Option<&'static [&'static str]> {
        self.options
            .iter()
            .find(|own| own.0 == option)
            .map(|own| own.1)
    }

    pub(crate) fn full_example(&self) -> String {
        let uses_ideal = self
            .example
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word == "I");
        let preamble = if self.example.starts_with("ring") {
            &[]
        } else {
            &LECTURE[..1 + usize::from(uses_ideal)]
        };
        [preamble, &[self.example]].concat().join("\n")
    }
}

pub(crate) static TOPICS: [(&str, &[Command]); 11] = [
    ("Gröbner bases", bases::COMMANDS),
    ("Verdicts", verdicts::COMMANDS),
    ("Polynomials", polynomials::COMMANDS),
    ("Lists and sets", lists::COMMANDS),
    ("Orders", orders::COMMANDS),
    ("Divisions and involutive bases", divisions::COMMANDS),
    ("Properties of divisions", axioms::COMMANDS),
    ("Ideals", ideals::COMMANDS),
    ("Solving", solve::COMMANDS),
    ("Files", files::COMMANDS),
    ("Saved sessions", restored::COMMANDS),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|topic| topic.1)
}

pub(crate) fn find(name: &str) -> Option<&'static Command> {
    all().find(|command| command.name == name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::polynomial::notation::WORD_LETTERS;
    use crate::language::syntax::STATEMENT_WORDS;
    use crate::language::syntax::lexer::{Keyword, Terminal};

    /// The Unicode style writes variables side by side on the strength of this.
    #[test]
    fn no_word_of_the_language_is_a_product_of_distinct_safe_letters() {
        for word in all()
            .map(|command| command.name)
            .chain(STATEMENT_WORDS)
            .chain(Keyword::ALL.map(Keyword::spelling))
        {
            let repeats = word.char_indices().any(|(i, c)| word[..i].contains(c));
            assert!(repeats || word.contains(WORD_LETTERS), "{word}");
        }
    }

    #[test]
    fn every_command_is_described_and_its_example_uses_it() {
        for command in all() {
            assert!(
                command.summary.ends_with('.') && command.example.contains(command.name),
                "{}",
                command.name
            );
            assert_eq!(
                all().filter(|other| other.name == command.name).count(),
                1,
                "{}",
                command.name
            );
        }
    }
}
