//! The prompt.

use std::sync::Arc;

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Editor};

use crate::language::eval::{Environment, Flow};
use crate::language::syntax::{Failure, FailureKind, Outcome, Parser, Source};
use crate::shell::editing::Assistant;
use crate::shell::history::{self, History};
use crate::shell::supervisor::{Session, Task};

/// Whether the text ends inside a bracket or a block, or after an operator.
fn is_unfinished(text: &str, environment: &Environment) -> bool {
    let source = Source::new("", text);
    let mut position = 0;
    loop {
        match Parser::new(&source, position, environment).and_then(Parser::next_statement) {
            Ok(Some((_, end))) => position = end,
            other => return other.is_err_and(|failure| failure.kind() == FailureKind::Unfinished),
        }
    }
}

fn broken(error: ReadlineError) -> Failure {
    Failure::new(format!("cannot read from the terminal: {error}"))
}

pub(super) fn run(mut session: Session) -> Outcome<()> {
    let console = session.console.clone();
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(history::RECALLED)
        .map_err(broken)?
        .build();
    let mut editor: Editor<Assistant, MemHistory> =
        Editor::with_history(config.clone(), MemHistory::with_config(&config)).map_err(broken)?;
    if console.view().width.is_some() {
        console.print(concat!(
            "gbs ",
            env!("CARGO_PKG_VERSION"),
            ": Gröbner and involutive bases. Type `help` to begin, or `quit`.\n"
        ))?;
    }
    let (mut history, entries) = History::open(&console);
    entries
        .iter()
        .try_for_each(|entry| editor.add_history_entry(entry).map(drop))
        .map_err(broken)?;
    session.history = Arc::new(entries);
    let mut entry = String::new();
    loop {
        editor.set_helper(Some(Assistant {
            environment: session.environment.clone(),
            has_colour: console.view().has_colour,
        }));
        let is_last = match editor.readline(if entry.is_empty() { "gbs> " } else { " ... " }) {
            Ok(line) => {
                entry += &line;
                if is_unfinished(&entry, &session.environment) {
                    entry.push('\n');
                    continue;
                }
                false
            }
            Err(ReadlineError::Interrupted) => {
                entry.clear();
                continue;
            }
            // What is left unfinished is run, for the sake of its error.
            Err(ReadlineError::Eof) => entry.is_empty(),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                console.note("warning", "that line was not UTF-8, and was dropped");
                continue;
            }
            Err(error) => return Err(broken(error)),
        };
        let text = std::mem::take(&mut entry).trim_end().to_string();
        if !text.is_empty() && editor.add_history_entry(&text).map_err(broken)? {
            history.append(&console, &text);
            Arc::make_mut(&mut session.history).push(text.clone());
        }
        Session::forget_interrupt();
        match session.run(Source::new("<prompt>", text), Task::Entry) {
            Ok(Flow::Continue) if !is_last => {}
            Ok(_) => return Ok(()),
            Err(failure) if failure.kind() == FailureKind::ClosedOutput => return Ok(()),
            Err(failure) => console.report(&failure),
        }
    }
}
