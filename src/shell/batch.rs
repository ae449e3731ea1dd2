//! Running files and `-e` statements, plainly or as a check.

use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use crate::language::eval::Flow;
use crate::language::formats::Format;
use crate::language::syntax::{Failure, FailureKind, Outcome, Source};
use crate::shell::arguments::Arguments;
use crate::shell::supervisor::{Session, Tally, Task};

pub(super) enum Input {
    File(PathBuf),
    Piped(Arc<Source>),
}

/// The files to run. Standard input is read here, while Ctrl-C can still end the process.
pub(super) fn inputs(arguments: &Arguments, takes_stdin: bool) -> Outcome<Vec<Input>> {
    let input = |path: &PathBuf| {
        if path.as_os_str() != "-" {
            return Ok(Input::File(path.clone()));
        }
        Source::from_reader("<stdin>", std::io::stdin().by_ref()).map(Input::Piped)
    };
    arguments
        .files
        .iter()
        .chain(takes_stdin.then_some(&PathBuf::from("-")))
        .map(input)
        .collect()
}

/// Runs inputs and then each `-e`, and stops at the first error.
pub(super) fn run(session: &mut Session, inputs: &[Input], arguments: &Arguments) -> Outcome<Flow> {
    session.deadline = arguments
        .timeout
        .and_then(|timeout| crate::system::clock::now().checked_add(timeout));
    let mut all = || {
        for (i, input) in inputs.iter().enumerate() {
            let source = match input {
                Input::File(path) => Source::read(path)?,
                Input::Piped(source) => source.clone(),
            };
            // A script after a foreign file is there to work on its data.
            let is_followed = inputs[i + 1..]
                .iter()
                .any(|later| matches!(later, Input::File(path) if path.extension().is_some_and(|e| e == "gbs")));
            let prints = arguments.statements.is_empty() && !arguments.interactive && !is_followed;
            let task =
                Format::of(&source).map_or(Task::Script, |format| Task::Import(format, prints));
            // A file that is being checked cannot skip the questions that follow it.
            if session.run(source, task)? == Flow::Quit && session.tally.is_none() {
                return Ok(Flow::Quit);
            }
        }
        for statements in &arguments.statements {
            if session.run(Source::new("<-e>", &statements[..]), Task::Script)? == Flow::Quit {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Continue)
    };
    let outcome = all();
    session.deadline = None;
    outcome
}

/// Runs each input afresh, followed by each `-e`. A file that stops early counts as one more failure. The exit code is
/// the highest that any file earns.
pub(super) fn check(fresh: &Session, inputs: &[Input], arguments: &Arguments) -> Outcome<u8> {
    let summary = |file: Option<&str>, passed: usize, failed: usize, stop: Option<&Failure>| match (
        arguments.json,
        file,
    ) {
        (true, _) => {
            let counts = serde_json::json!({ "file": file, "passed": passed, "failed": failed, "error": stop.map(Failure::to_string) });
            format!(
                "{}\n",
                serde_json::json!({ "type": "check", "value": counts })
            )
        }
        (false, Some(file)) => {
            format!(
                "{file}: {passed} ok, {failed} not{}\n",
                if stop.is_some() {
                    ", and stopped early"
                } else {
                    ""
                }
            )
        }
        (false, None) => format!("{passed} passed, {failed} failed\n"),
    };
    let mut passed = 0;
    let mut failed = 0;
    let mut code = 0;
    for group in inputs.chunks(1).chain(inputs.is_empty().then_some(&[][..])) {
        let tally = Arc::new(Tally::default());
        let stop = run(
            &mut Session {
                tally: Some(tally.clone()),
                ..fresh.clone()
            },
            group,
            arguments,
        )
        .err();
        if let Some(failure) = &stop {
            if matches!(
                failure.kind(),
                FailureKind::Interrupted | FailureKind::ClosedOutput
            ) {
                return Err(failure.clone());
            }
            fresh.console.report(failure);
        }
        let own = [
            tally.passed.load(Ordering::Relaxed),
            tally.failed.load(Ordering::Relaxed) + usize::from(stop.is_some()),
        ];
        passed = passed + own[0];
        failed = failed + own[1];
        code = code.max(
            stop.as_ref()
                .map_or(u8::from(own[1] > 0), Failure::exit_code),
        );
        if let ([Input::File(path)], 2..) = (group, inputs.len()) {
            fresh.console.print(&summary(
                Some(&path.display().to_string()),
                own[0],
                own[1],
                stop.as_ref(),
            ))?;
        }
    }
    match fresh.console.print(&summary(None, passed, failed, None)) {
        Err(failure) if failure.kind() != FailureKind::ClosedOutput => Err(failure),
        _ => Ok(code),
    }
}
