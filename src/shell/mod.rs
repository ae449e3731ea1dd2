//! The `gbs` program: its arguments, its prompt, and the supervision of what it runs.

mod answer_files;
mod arguments;
mod ascii;
mod batch;
mod check;
mod console;
mod editing;
mod history;
mod host;
mod jupyter;
mod marking;
mod prompt;
#[cfg(unix)]
mod signals;
mod supervisor;

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser};

use self::arguments::Arguments;
use self::batch::Input;
use self::console::{Console, has_unicode_locale};
use self::host::Showing;
use self::supervisor::Supervisor;
use crate::engine::polynomial::notation::Style;
use crate::language::eval::Flow;
use crate::language::eval::reference::reference;
use crate::language::render::latex;
use crate::language::session::Session;
use crate::language::sheet::Seeding;
use crate::language::syntax::{Failure, Outcome};
use crate::library::Interpreter;
use crate::system::drafts;
use crate::system::sandbox::Sandbox;

const SUCCESS: u8 = 0;

/// Runs the `gbs` program with this process's arguments and standard streams. It is public for
/// `main` alone.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    #[cfg(unix)]
    signals::watch();
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(help) if !help.use_stderr() && io::stdout().is_terminal() && !has_unicode_locale() => {
            print!("{}", ascii::help(&help.to_string()));
            return ExitCode::SUCCESS;
        }
        Err(error) => error.exit(),
    };
    let console = Arc::new(Console::new(&arguments));
    let outcome = run(&arguments, &console);
    // A thread that was abandoned may still be writing a file.
    drafts::remove_all();
    match outcome {
        Ok(code) => code.into(),
        Err(failure) => {
            console.report(&failure);
            failure.exit_code().into()
        }
    }
}

/// Does what the arguments ask, and returns the exit code.
fn run(arguments: &Arguments, console: &Arc<Console>) -> Outcome<u8> {
    if let Some(text) = generated(arguments)? {
        console.print(&text)?;
        return Ok(SUCCESS);
    }
    if arguments.install_kernel || arguments.kernel.is_some() {
        jupyter::run(arguments, console, first_session(arguments))?;
        return Ok(SUCCESS);
    }
    if arguments.mark {
        marking::run(&first_supervisor(arguments, console), arguments)?;
        return Ok(SUCCESS);
    }
    let is_bare = !arguments.has_input() && !arguments.check;
    let is_interactive = arguments.interactive || (is_bare && io::stdin().is_terminal());
    // Standard input is read before the supervisor takes over Ctrl-C, which can so end the wait.
    let inputs = if arguments.has_input() || is_interactive {
        Input::all(&arguments.files)?
    } else {
        vec![Input::stdin()?]
    };
    let mut supervisor = first_supervisor(arguments, console);
    if arguments.check {
        return check::run(&supervisor, &inputs, arguments);
    }
    if is_interactive {
        run_then_prompt(supervisor, &inputs, arguments)?;
    } else if is_latex_document(arguments) {
        console.print(latex::OPENING)?;
        let outcome = batch::run(&mut supervisor, &inputs, arguments);
        // The document is closed after an error too.
        console.print(latex::CLOSING)?;
        outcome?;
    } else {
        batch::run(&mut supervisor, &inputs, arguments)?;
    }
    Ok(SUCCESS)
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
    } else if arguments.reference {
        bytes = reference(|example| Interpreter::new().run(example))?.into_bytes();
    } else {
        return Ok(None);
    }
    Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
}

/// A supervisor of an empty session, which shows and allows what the flags say.
fn first_supervisor(arguments: &Arguments, console: &Arc<Console>) -> Supervisor {
    let mut supervisor = Supervisor::new(first_session(arguments), console.clone());
    if arguments.solutions {
        supervisor.showing = Showing::Solutions;
    }
    if arguments.sandbox {
        supervisor.sandbox = Some(Arc::new(Sandbox::new(&arguments.files)));
    }
    supervisor
}

/// An empty session with the options that the flags set.
fn first_session(arguments: &Arguments) -> Session {
    let mut session = Session::default();
    let options = session.options_mut();
    options.style = arguments.style.unwrap_or_default();
    options.timeout = arguments.timeout;
    if let Some(seed) = &arguments.seed {
        options.seeding = Seeding::fixed(seed.clone());
    }
    options.threads = match arguments.threads {
        None | Some(0) => None,
        Some(threads) => Some(threads.into()),
    };
    session
}

fn is_latex_document(arguments: &Arguments) -> bool {
    arguments.style == Some(Style::Latex) && !arguments.files.is_empty() && !arguments.json
}

/// Runs the inputs, and then opens the prompt unless they quit. An error does not keep it shut.
fn run_then_prompt(
    mut supervisor: Supervisor,
    inputs: &[Input],
    arguments: &Arguments,
) -> Outcome<()> {
    match batch::run(&mut supervisor, inputs, arguments) {
        Ok(Flow::Continue) => {}
        Ok(Flow::Quit) => return Ok(()),
        Err(failure) => supervisor.console.report(&failure),
    }
    let options = supervisor.session.options_mut();
    let has_chosen_style = arguments.style.is_some() || options.style != Style::Plain;
    if !has_chosen_style && supervisor.console.is_unicode() {
        options.style = Style::Unicode;
    }
    prompt::run(supervisor)
}
