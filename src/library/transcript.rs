//! The host of the library's sessions.

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::engine::ideal::Options;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::{self, Settings};
use crate::language::eval::Host;
use crate::language::render::{Output, Printer, Sink, View};
use crate::language::syntax::Outcome;
use crate::system::files::Files;

/// A host that keeps the text of the results, and drops the notes.
pub(super) struct Transcript {
    files: &'static (dyn Files + Sync),
    settings: Settings,
    printer: Printer,
    text: Mutex<String>,
}

impl Transcript {
    /// A host for one run. The time limit in `options` starts now.
    pub(super) fn new(files: &'static (dyn Files + Sync), options: &Options) -> Arc<Self> {
        Arc::new(Self {
            files,
            settings: options.apply(work::settings),
            printer: Printer::default(),
            text: Mutex::default(),
        })
    }

    /// Takes all that has been printed.
    pub(super) fn take(&self) -> String {
        mem::take(&mut self.text())
    }

    fn text(&self) -> MutexGuard<'_, String> {
        self.text.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Sink for Transcript {
    fn write(&self, text: &str) -> Outcome<()> {
        self.text().push_str(text);
        Ok(())
    }
}

impl Host for Transcript {
    fn show(&self, output: Output<'_>, style: Style) -> Outcome<()> {
        if let Output::Note(_) = output {
            return Ok(());
        }
        let view = View {
            style,
            ..View::default()
        };
        self.printer.print(output, view, self)
    }

    fn files(&self) -> &dyn Files {
        self.files
    }

    fn settings(&self) -> Settings {
        self.settings.clone()
    }
}
