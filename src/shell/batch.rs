//! Running files and `-e` statements.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use super::arguments::Arguments;
use super::supervisor::{Supervisor, Task};
use crate::language::eval::Flow;
use crate::language::formats::Format;
use crate::language::syntax::{Outcome, Source};
use crate::system::clock;
use crate::system::disk::Disk;
use crate::system::files::Files;

pub(super) enum Input {
    /// A file is read only when its turn comes, since an earlier script may write it.
    File(PathBuf),
    Piped(Arc<Source>),
}

impl Input {
    /// Reads standard input to its end.
    pub(super) fn stdin() -> Outcome<Self> {
        Source::from_reader("<stdin>", io::stdin()).map(Self::Piped)
    }

    /// The inputs at these paths, where `-` is standard input.
    pub(super) fn all(paths: &[PathBuf]) -> Outcome<Vec<Self>> {
        let mut inputs = Vec::new();
        for path in paths {
            if path.as_os_str() == "-" {
                inputs.push(Self::stdin()?);
            } else {
                inputs.push(Self::File(path.clone()));
            }
        }
        Ok(inputs)
    }

    fn read(&self) -> Outcome<Arc<Source>> {
        match self {
            Self::File(path) => Source::from_file(path, Disk.open(path)),
            Self::Piped(source) => Ok(source.clone()),
        }
    }

    fn is_named_as_script(&self) -> bool {
        match self {
            Self::File(path) => path.extension().is_some_and(|extension| extension == "gbs"),
            Self::Piped(_) => false,
        }
    }
}

/// Runs the inputs and then each `-e`, all within one time limit, and stops at the first error.
pub(super) fn run(
    supervisor: &mut Supervisor,
    inputs: &[Input],
    arguments: &Arguments,
) -> Outcome<Flow> {
    supervisor.deadline = arguments
        .timeout
        .and_then(|timeout| clock::now().checked_add(timeout));
    let outcome = run_in_turn(supervisor, inputs, arguments);
    supervisor.deadline = None;
    outcome
}

fn run_in_turn(
    supervisor: &mut Supervisor,
    inputs: &[Input],
    arguments: &Arguments,
) -> Outcome<Flow> {
    for (index, input) in inputs.iter().enumerate() {
        let source = input.read()?;
        // Whatever follows a foreign file is there to work on its data.
        let is_followed = arguments.interactive
            || !arguments.statements.is_empty()
            || inputs[index + 1..].iter().any(Input::is_named_as_script);
        let task = match Format::of(&source) {
            None => Task::Script,
            Some(format) if is_followed => Task::Import(format),
            Some(format) => Task::ImportAndShow(format),
        };
        // A file that is being checked cannot skip the questions that follow it.
        if supervisor.run(source, task)? == Flow::Quit && !arguments.check {
            return Ok(Flow::Quit);
        }
    }
    for statements in &arguments.statements {
        if supervisor.run(Source::new("<-e>", statements), Task::Script)? == Flow::Quit {
            return Ok(Flow::Quit);
        }
    }
    Ok(Flow::Continue)
}
