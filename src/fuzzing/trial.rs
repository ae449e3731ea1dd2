//! A session under tight limits, whose output is written in every form and then dropped.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use super::folder::Folder;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::Settings;
use crate::language::eval::{Echo, Host};
use crate::language::render::{Output, Page, Printer, View, diagnostic};
use crate::language::session::Session;
use crate::language::sheet::{AnswerFile, Mark, Marks, Status, report};
use crate::language::syntax::{Failure, Outcome, Source};
use crate::language::value::Phrase;
use crate::system::clock;
use crate::system::files::Files;

/// The time for one script or one answer.
pub(super) const TIME: Duration = Duration::from_millis(300);

/// The most that one allocation may ask for.
const MEMORY_BYTES: usize = 64 << 20;

/// A narrow terminal, where the most has to be wrapped and abridged.
const WIDTH: usize = 40;

/// A session with files of its own, in memory. Its caller needs a deep stack.
#[derive(Clone)]
pub struct Trial {
    session: Session,
    folder: Folder,
}

impl Default for Trial {
    fn default() -> Self {
        let mut session = Session::default();
        session.options_mut().threads = Some(1);
        Self {
            session,
            folder: Folder::default(),
        }
    }
}

impl Trial {
    /// The stack on which a script can reach every limit of the language.
    pub const STACK_BYTES: usize = crate::language::eval::STACK_BYTES;

    /// Makes a file for scripts to read.
    pub fn put(&self, name: &str, bytes: &[u8]) {
        self.folder.contents().insert(name.into(), bytes.into());
    }

    /// Runs statements as the prompt does.
    pub fn run(&mut self, script: &str) -> Result<(), Failure> {
        let source = Source::new("script", script);
        let outcome = self.session.run(self.host(), source, Echo::On);
        if let Err(failure) = &outcome {
            diagnostic::report(failure);
            for view in views() {
                diagnostic::error(failure, view);
            }
        }
        outcome.map(drop)
    }

    /// Marks a file of answers to the questions that have been asked, and writes the reports.
    pub fn mark(&self, file: &[u8]) -> Result<(), Failure> {
        let keys = self.session.sheet();
        let questions: Vec<_> = keys.iter().map(|key| key.question.clone()).collect();
        let file = AnswerFile::new(&Source::from_reader("answers", file)?.text, &questions);
        let mut marks = Marks::default();
        for (place, key) in keys.iter().enumerate() {
            let mark = match file.entry(place) {
                Ok(entry) => self.session.mark(self.host(), key, entry)?,
                Err(reason) => Mark::new(&key.question, Status::Missing, Phrase::literal(reason)),
            };
            marks.answers.push(mark);
        }
        marks.notes.extend(file.passed_over(&marks.answers));
        let class = [marks];
        report::csv(&questions, &class);
        for view in views() {
            Page::text(view, |page| page.class(&questions, &class))?;
        }
        Ok(())
    }

    fn host(&self) -> Arc<EveryForm> {
        Arc::new(EveryForm {
            folder: self.folder.clone(),
            deadline: clock::now() + TIME,
            printers: views().map(|view| (view, Printer::default())).into(),
            parts_printer: Printer::default(),
        })
    }
}

fn views() -> [View; 4] {
    let pipe = View::default();
    let terminal = View {
        style: Style::Unicode,
        width: Some(WIDTH),
        abridges: true,
        has_colour: true,
        ..pipe
    };
    let latex = View {
        style: Style::Latex,
        ..pipe
    };
    let json = View {
        is_json: true,
        ..pipe
    };
    [pipe, terminal, latex, json]
}

struct EveryForm {
    folder: Folder,
    deadline: Duration,
    printers: Vec<(View, Printer)>,
    parts_printer: Printer,
}

impl Host for EveryForm {
    fn show(&self, output: Output<'_>, _: Style) -> Outcome<()> {
        for (view, printer) in &self.printers {
            printer.print(output, *view, &RefCell::new(String::new()))?;
        }
        self.parts_printer.parts(output, true).map(drop)
    }

    fn files(&self) -> &dyn Files {
        &self.folder
    }

    fn settings(&self) -> Settings {
        Settings {
            clock: clock::now,
            deadline: Some(self.deadline),
            memory: Some(MEMORY_BYTES),
            ..Settings::default()
        }
    }

    fn wants_solutions(&self) -> bool {
        true
    }
}
