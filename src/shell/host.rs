//! The terminal as the host of a session: what the running thread sees of the shell.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::console::Console;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::{self, Settings};
use crate::language::eval::host::{Checkpoint, Host};
use crate::language::render::{Output, Printer, Sink, TextKind, View};
use crate::language::syntax::Outcome;
use crate::supervision::Watch;
use crate::system::disk::Disk;
use crate::system::files::Files;
use crate::system::sandbox::Sandbox;

/// How much of a run's output is shown. Each shows all that the one before it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Showing {
    Nothing,
    Notes,
    Results,
    /// The solutions to a sheet's questions.
    Solutions,
}

/// The asserts that passed and failed under `--check`.
#[derive(Default)]
pub(super) struct Tally {
    passed: AtomicUsize,
    failed: AtomicUsize,
}

impl Tally {
    pub(super) fn passed(&self) -> usize {
        self.passed.load(Ordering::Relaxed)
    }

    pub(super) fn failed(&self) -> usize {
        self.failed.load(Ordering::Relaxed)
    }
}

/// The host of one run: a file, a `-e` or an entry at the prompt.
pub(super) struct TerminalHost {
    pub(super) console: Arc<Console>,
    pub(super) history: Arc<Vec<String>>,
    /// It is present under `--check`.
    pub(super) tally: Option<Arc<Tally>>,
    pub(super) showing: Showing,
    /// It is present under `--sandbox`.
    pub(super) sandbox: Option<Arc<Sandbox>>,
    /// Whether huge results are cut short.
    pub(super) abridges: bool,
    pub(super) watch: Watch,
    pub(super) printer: Printer,
}

impl TerminalHost {
    fn count(&self, counter: impl FnOnce(&Tally) -> &AtomicUsize) {
        if let Some(tally) = &self.tally
            && self.watch.is_live()
        {
            counter(tally).fetch_add(1, Ordering::Relaxed);
        }
    }

    fn show_on_stdout(&self, output: Output<'_>, style: Style) -> Outcome<()> {
        let view = View {
            style,
            abridges: self.abridges,
            ..self.console.view()
        };
        let results = Results(&self.console);
        if let Output::Text(TextKind::Help, text) = output {
            let text = self.console.legible_help(text);
            return self
                .printer
                .print(Output::Text(TextKind::Help, &text), view, &results);
        }
        self.printer.print(output, view, &results)
    }

    fn show_on_stderr(&self, output: Output<'_>) -> Outcome<()> {
        if !self.watch.is_live() {
            return Ok(());
        }
        let view = self.console.error_view();
        self.printer.print(output, view, &Remarks(&self.console))
    }
}

impl Host for TerminalHost {
    fn show(&self, output: Output<'_>, style: Style) -> Outcome<()> {
        match output {
            Output::AssertPassed => {
                self.count(|tally| &tally.passed);
                Ok(())
            }
            Output::AssertFailed(_) => {
                self.count(|tally| &tally.failed);
                self.show_on_stderr(output)
            }
            Output::Note(_) if self.showing >= Showing::Notes => self.show_on_stderr(output),
            _ if self.showing >= Showing::Results => self.show_on_stdout(output, style),
            _ => Ok(()),
        }
    }

    fn files(&self) -> &dyn Files {
        match &self.sandbox {
            Some(sandbox) => sandbox.as_ref(),
            None => &Disk,
        }
    }

    fn settings(&self) -> Settings {
        self.watch.settings()
    }

    fn width(&self) -> Option<usize> {
        self.console.view().width
    }

    fn goes_past_failed_asserts(&self) -> bool {
        self.tally.is_some() && self.watch.is_live()
    }

    fn wants_solutions(&self) -> bool {
        self.showing == Showing::Solutions
    }

    fn checkpoint(&self, checkpoint: Checkpoint) {
        self.watch.checkpoint(checkpoint);
    }

    fn history(&self) -> Vec<String> {
        self.history.to_vec()
    }
}

/// Standard output. It takes nothing once the statement has been interrupted.
struct Results<'a>(&'a Console);

impl Sink for Results<'_> {
    fn write(&self, text: &str) -> Outcome<()> {
        work::poll()?;
        self.0.print(text)
    }
}

/// Standard error.
struct Remarks<'a>(&'a Console);

impl Sink for Remarks<'_> {
    fn write(&self, text: &str) -> Outcome<()> {
        self.0.print_error(text);
        Ok(())
    }
}
