//! The commands.
//!
//! Each is a function with typed parameters, and a [`Command`] beside it that declares it. Help,
//! completion, errors in arguments and the reference all come from the declarations.

mod algebraic;
mod axioms;
mod bases;
mod cases;
mod components;
mod declaration;
pub(super) mod differences;
mod divisions;
mod exercises;
mod factoring;
mod files;
mod generic_solutions;
mod hilbert;
mod ideals;
mod implicit;
mod lattices;
mod lists;
mod mapping;
mod matrices;
pub(crate) mod membership;
mod modules;
mod orders;
mod polynomials;
mod projects;
mod quotient_rings;
mod reasons;
mod resolutions;
mod restored;
mod resultants;
mod seniority;
mod solve;
mod substitution;
mod varieties;
mod verdicts;

pub(crate) use self::declaration::{Accepts, Command, CommandOption};
pub(crate) use self::ideals::{INTERSECT, QUOTIENT};

/// A section of the reference.
#[derive(Clone, Copy)]
pub(crate) struct Topic {
    pub(crate) title: &'static str,
    pub(crate) commands: &'static [Command],
}

const fn topic(title: &'static str, commands: &'static [Command]) -> Topic {
    Topic { title, commands }
}

pub(crate) static TOPICS: &[Topic] = &[
    topic("Gröbner bases", bases::COMMANDS),
    topic("Verdicts", verdicts::COMMANDS),
    topic("Polynomials", polynomials::COMMANDS),
    topic("Factors", factoring::COMMANDS),
    topic("Resultants and coefficients", resultants::COMMANDS),
    topic("Matrices", matrices::COMMANDS),
    topic("Lists and sets", lists::COMMANDS),
    topic("Orders", orders::COMMANDS),
    topic("Divisions and involutive bases", divisions::COMMANDS),
    topic("Properties of divisions", axioms::COMMANDS),
    topic("Ideals", ideals::COMMANDS),
    topic("Radicals and components", components::COMMANDS),
    topic("Modules", modules::COMMANDS),
    topic("Resolutions", resolutions::COMMANDS),
    topic("Quotient rings", quotient_rings::COMMANDS),
    topic("Solving", solve::COMMANDS),
    topic("Lattices", lattices::COMMANDS),
    topic("Algebraic numbers", algebraic::COMMANDS),
    topic("Parameters", &[cases::CASES]),
    topic("Random exercises", exercises::COMMANDS),
    topic("Files", files::COMMANDS),
    topic("Saved sessions", restored::COMMANDS),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|topic| topic.commands)
}

pub(crate) fn find(name: &str) -> Option<&'static Command> {
    all().find(|command| command.name == name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::polynomial::notation::WORD_LETTERS;
    use crate::language::eval::arguments::Arity;
    use crate::language::syntax::STATEMENT_WORDS;
    use crate::language::syntax::lexer::{Keyword, Terminal};

    /// The Unicode style writes variables side by side on the strength of this.
    #[test]
    fn no_word_of_the_language_is_a_product_of_distinct_safe_letters() {
        let senior = all().filter(|command| !command.yields());
        let names = senior.map(|command| command.name);
        let keywords = Keyword::ALL.map(Keyword::spelling);
        for word in names.chain(STATEMENT_WORDS).chain(keywords) {
            let repeats = word.char_indices().any(|(i, c)| word[..i].contains(c));
            assert!(repeats || word.contains(WORD_LETTERS), "{word}");
        }
    }

    #[test]
    fn every_command_is_described_and_its_example_uses_it() {
        for command in all() {
            let name = command.name;
            assert!(command.summary.ends_with('.'), "{name}");
            assert!(command.example.contains(name), "{name}");
            let namesakes = all().filter(|other| other.name == name);
            assert_eq!(namesakes.count(), 1, "{name}");
        }
    }

    #[test]
    fn the_declared_parameters_agree_with_the_function() {
        for command in all() {
            let names: Vec<&str> = command.parameters.split_terminator(", ").collect();
            let required = names.iter().filter(|name| !name.contains('?')).count();
            let declared = if command.parameters.contains("...") {
                Arity::at_least(required)
            } else {
                Arity::between(required, names.len())
            };
            assert_eq!(command.arity(), declared, "{}", command.name);
            assert!(!command.is_constant || required == 0, "{}", command.name);
        }
    }
}
