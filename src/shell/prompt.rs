//! The prompt.

use std::io;
use std::sync::Arc;

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config};

use super::editing::Assistant;
use super::history::{self, History};
#[cfg(unix)]
use super::signals;
use super::supervisor::{Supervisor, Task};
use crate::language::eval::Flow;
use crate::language::syntax::{Failure, FailureKind, Outcome, Source};

const GREETING: &str = concat!(
    "gbs ",
    env!("CARGO_PKG_VERSION"),
    ": Gröbner and involutive bases. Type `help` to begin, or `quit`.\n"
);

type Editor = rustyline::Editor<Assistant, MemHistory>;

/// Reads and runs entries until the user leaves.
pub(super) fn run(mut supervisor: Supervisor) -> Outcome<()> {
    let console = supervisor.console.clone();
    let mut editor = new_editor().map_err(broken)?;
    if console.view().width.is_some() {
        console.print(GREETING)?;
    }
    let mut history = History::new(console.clone());
    if supervisor.sandbox.is_some() {
        history = history.without_file();
    }
    let entries = history.last_entries();
    for entry in &entries {
        editor.add_history_entry(entry).map_err(broken)?;
    }
    supervisor.history = Arc::new(entries);
    while let Some(typed) = read_entry(&mut editor, &supervisor)? {
        let entry = typed.trim_end();
        // The editor declines an entry that repeats the last one.
        if !entry.is_empty() && editor.add_history_entry(entry).map_err(broken)? {
            history.append(entry);
            Arc::make_mut(&mut supervisor.history).push(entry.into());
        }
        Supervisor::forget_interrupt();
        match supervisor.run(Source::new("<prompt>", entry), Task::Entry) {
            Ok(Flow::Continue) => {}
            Ok(Flow::Quit) => break,
            Err(failure) if failure.kind() == FailureKind::ClosedOutput => break,
            Err(failure) => console.report(&failure),
        }
    }
    Ok(())
}

fn new_editor() -> rustyline::Result<Editor> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(history::RECALLED)?
        .build();
    let history = MemHistory::with_config(&config);
    Editor::with_history(config, history)
}

/// Reads lines until they make up whole statements. It gives `None` at the end of the input.
fn read_entry(editor: &mut Editor, supervisor: &Supervisor) -> Outcome<Option<String>> {
    editor.set_helper(Some(Assistant {
        session: supervisor.session.clone(),
        has_colour: supervisor.console.view().has_colour,
    }));
    let mut entry = String::new();
    loop {
        let prompt = if entry.is_empty() { "gbs> " } else { " ... " };
        #[cfg(unix)]
        let typed = signals::while_editing(|| editor.readline(prompt));
        #[cfg(not(unix))]
        let typed = editor.readline(prompt);
        match typed {
            Ok(line) => {
                entry += &line;
                if !supervisor.session.is_unfinished(&entry) {
                    return Ok(Some(entry));
                }
                entry.push('\n');
            }
            Err(ReadlineError::Interrupted) => entry.clear(),
            Err(ReadlineError::Eof) if entry.is_empty() => return Ok(None),
            // What is left unfinished is run, for the sake of its error.
            Err(ReadlineError::Eof) => return Ok(Some(entry)),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let warning = "that line was not UTF-8, and was dropped";
                supervisor.console.warn(warning);
            }
            Err(error) => return Err(broken(error)),
        }
    }
}

fn broken(error: ReadlineError) -> Failure {
    Failure::new(format!("cannot read from the terminal: {error}"))
}
