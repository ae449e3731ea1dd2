//! `--check`: running each file afresh, and counting its asserts.

use std::path::Path;
use std::slice;
use std::sync::Arc;

use serde_json::json;

use super::arguments::Arguments;
use super::batch::{self, Input};
use super::host::Tally;
use super::supervisor::Supervisor;
use crate::language::syntax::{Failure, FailureKind, Outcome};

/// How one file fared, or all of them together.
#[derive(Default)]
struct Score {
    passed: usize,
    /// Stopping early counts as one more failure.
    failed: usize,
    /// The error at which the file stopped early.
    stop: Option<Failure>,
}

impl Score {
    fn exit_code(&self) -> u8 {
        match &self.stop {
            Some(failure) => failure.exit_code(),
            None => u8::from(self.failed > 0),
        }
    }

    /// The line that gives the score of a file, or without one the total.
    fn line(&self, file: Option<&Path>, arguments: &Arguments) -> String {
        let Self {
            passed,
            failed,
            stop,
        } = self;
        let file = file.map(|path| path.display().to_string());
        if arguments.json {
            let counts = json!({
                "file": file,
                "passed": passed,
                "failed": failed,
                "error": stop.as_ref().map(Failure::to_string),
            });
            return format!("{}\n", json!({ "type": "check", "value": counts }));
        }
        match (file, stop) {
            (Some(file), Some(_)) => {
                format!("{file}: {passed} ok, {failed} not, and stopped early\n")
            }
            (Some(file), None) => format!("{file}: {passed} ok, {failed} not\n"),
            (None, _) => format!("{passed} passed, {failed} failed\n"),
        }
    }
}

/// Runs each input from the state of `fresh`, followed by each `-e`. The exit code is the highest
/// that any file earns.
pub(super) fn run(fresh: &Supervisor, inputs: &[Input], arguments: &Arguments) -> Outcome<u8> {
    let mut runs: Vec<&[Input]> = inputs.iter().map(slice::from_ref).collect();
    if runs.is_empty() {
        // The statements are checked by themselves.
        runs.push(&[]);
    }
    let mut total = Score::default();
    let mut exit_code = 0;
    for run in runs {
        let score = score(fresh, run, arguments)?;
        total.passed += score.passed;
        total.failed += score.failed;
        exit_code = exit_code.max(score.exit_code());
        if let [Input::File(path)] = run
            && inputs.len() > 1
        {
            fresh.console.print(&score.line(Some(path), arguments))?;
        }
    }
    match fresh.console.print(&total.line(None, arguments)) {
        Err(failure) if failure.kind() != FailureKind::ClosedOutput => Err(failure),
        _ => Ok(exit_code),
    }
}

/// Checks one run. Only an interrupt or a closed output is an error, which ends the whole check.
fn score(fresh: &Supervisor, inputs: &[Input], arguments: &Arguments) -> Outcome<Score> {
    let tally = Arc::new(Tally::default());
    let mut supervisor = fresh.clone();
    supervisor.tally = Some(tally.clone());
    let stop = batch::run(&mut supervisor, inputs, arguments).err();
    if let Some(failure) = &stop {
        if let FailureKind::Interrupted | FailureKind::ClosedOutput = failure.kind() {
            return Err(failure.clone());
        }
        fresh.console.report(failure);
    }
    Ok(Score {
        passed: tally.passed(),
        failed: tally.failed() + usize::from(stop.is_some()),
        stop,
    })
}
