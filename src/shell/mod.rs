//! The `gbs` program: its arguments, its prompt, and the supervision of what it runs.

mod arguments;
mod batch;
mod console;
mod editing;
mod history;
mod memory;
mod prompt;
mod supervisor;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::Arguments;
use self::console::Console;
use self::supervisor::Session;
use crate::engine::polynomial::notation::Style;
use crate::language::eval::{Environment, Flow, help};
use crate::language::render::latex;
use crate::language::syntax::{Failure, Outcome};

/// Runs the `gbs` program with this process's arguments and standard streams. It is public for `main` alone.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(&arguments);
    ExitCode::from(run(&arguments, &console).unwrap_or_else(|failure| {
        console.report(&failure);
        failure.exit_code()
    }))
}

/// The text that a flag asks for in place of a run.
fn generated(arguments: &Arguments) -> Outcome<Option<String>> {
    let mut bytes = Vec::new();
    if let Some(shell) = arguments.completions {
        clap_complete::generate(shell, &mut Arguments::command(), "gbs", &mut bytes);
    } else if arguments.man {
        clap_mangen::Man::new(Arguments::command())
            .render(&mut bytes)
            .map_err(|error| Failure::new(error.to_string()))?;
    } else {
        return arguments.reference.then(help::reference).transpose();
    }
    Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
}

fn run(arguments: &Arguments, console: &std::sync::Arc<Console>) -> Outcome<u8> {
    if let Some(text) = generated(arguments)? {
        return console.print(&text).map(|()| 0);
    }
    let has_input = !arguments.files.is_empty() || !arguments.statements.is_empty();
    let is_interactive =
        arguments.interactive || !has_input && !arguments.check && std::io::stdin().is_terminal();
    let mut environment = Environment::default();
    environment.options.style = arguments.style.unwrap_or_default();
    environment.options.threads = arguments
        .threads
        .map(usize::from)
        .filter(|&threads| threads > 0);
    environment.options.timeout = arguments.timeout;
    let inputs = batch::inputs(arguments, !has_input && !is_interactive)?;
    let mut session = Session::new(environment, console.clone());
    if arguments.check {
        return batch::check(&session, &inputs, arguments);
    }
    let is_document = arguments.style == Some(Style::Latex)
        && !arguments.files.is_empty()
        && !is_interactive
        && !arguments.json;
    let [opening, closing] = if is_document {
        [latex::OPENING, latex::CLOSING]
    } else {
        ["", ""]
    };
    console.print(opening)?;
    let outcome = batch::run(&mut session, &inputs, arguments);
    console.print(closing)?;
    match outcome {
        Ok(Flow::Continue) if is_interactive => {}
        Err(failure) if is_interactive => console.report(&failure),
        other => return other.map(|_| 0),
    }
    if arguments.style.is_none()
        && session.environment.options.style == Style::Plain
        && console.is_unicode()
    {
        session.environment.options.style = Style::Unicode;
    }
    prompt::run(session).map(|()| 0)
}
