//! The words that could complete what is being typed.

use super::environment::Environment;
use super::help;
use super::options::{OPTION_NAMES, words_of_option};
use crate::language::commands::{self, Command};
use crate::language::syntax::STATEMENT_WORDS;
use crate::language::value::Value;

pub(crate) struct Completions {
    /// The byte at which the unfinished word starts.
    pub(crate) start: usize,
    /// The words that could replace it, sorted.
    pub(crate) words: Vec<String>,
}

/// The completions of the word that `typed` ends in.
pub(crate) fn completions(environment: &Environment, typed: &str) -> Completions {
    let beginning = last_word(typed);
    let start = typed.len() - beginning.len();
    let statement = typed[..start].rsplit([';', '\n']).next().unwrap_or("");
    let mut words = candidates(environment, statement);
    words.retain(|word| word.starts_with(beginning));
    words.sort();
    words.dedup();
    Completions { start, words }
}

/// What may follow `before`, the statement up to the word being typed.
fn candidates(environment: &Environment, before: &str) -> Vec<String> {
    if let Some(record) = before.strip_suffix('.')
        && !record.ends_with('.')
    {
        return fields_of(environment, last_word(record));
    }
    let before = before.trim();
    if let Some(words) = option_values(before) {
        return owned(words);
    }
    match before {
        "option" => return owned(OPTION_NAMES),
        "help" | "?" => return owned(help::topics()),
        _ => {}
    }
    let mut words = owned(environment.live_names());
    words.extend(owned(commands::all().map(|command| command.name)));
    if before.is_empty() {
        words.extend(owned(STATEMENT_WORDS));
        words.extend(owned(["for", "ask", "mark"]));
    }
    if before.ends_with(',') {
        for command in commands_in(before) {
            words.extend(
                command
                    .options
                    .iter()
                    .map(|option| format!("{}=", option.name)),
            );
        }
    }
    words
}

/// The fields of the record that a name is bound to.
fn fields_of(environment: &Environment, name: &str) -> Vec<String> {
    match environment.names.get(name).map(|binding| &binding.value) {
        Some(Value::Record(record)) => record.names.clone(),
        _ => Vec::new(),
    }
}

/// The words that an option takes, if `before` ends in its name and `=`.
fn option_values(before: &str) -> Option<Vec<&'static str>> {
    let name = last_word(before.strip_suffix('=')?.trim_end());
    let is_option_statement = before.split_whitespace().next() == Some("option");
    let words = if is_option_statement && OPTION_NAMES.contains(&name) {
        words_of_option(name)
    } else {
        commands_in(before)
            .rev()
            .find_map(|command| command.words_of(name))?
    };
    if words.is_empty() {
        return None;
    }
    let mut words = words.to_vec();
    // A strategy may also be an order.
    if name == "strategy" {
        words.extend(["lex", "deglex", "degrevlex"]);
    }
    Some(words)
}

fn commands_in(text: &str) -> impl DoubleEndedIterator<Item = &'static Command> {
    text.split(|c| !is_word_character(c))
        .filter_map(commands::find)
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The word that `text` ends in, which may be empty.
fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_word_character).len()..]
}

fn owned<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    words.into_iter().map(String::from).collect()
}
