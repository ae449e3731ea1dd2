//! Running a cell: the notebook as the host of a session.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use serde_json::Value as Json;

use super::display::{Outbox, Purpose, Stream};
use super::protocol::Publisher;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::{self, Settings};
use crate::language::eval::host::Checkpoint;
use crate::language::eval::{Echo, Flow, Host};
use crate::language::render::{Output, Printer, Sink, TextKind, View};
use crate::language::session::Session;
use crate::language::syntax::{Outcome, Source};
use crate::supervision::Watch;
use crate::system::clock;
use crate::system::files::{Files, NoFiles};

/// The columns that the text of a result is fitted to. A notebook does not tell its width.
const WIDTH: usize = 100;

/// How long a look at a value may take. The user is waiting for a tooltip.
const PEEK_TIME: Duration = Duration::from_secs(2);

/// What the command line allows and asks of every cell.
#[derive(Clone)]
pub(crate) struct Setup {
    pub(crate) files: Arc<dyn Files + Send + Sync>,
    pub(crate) wants_solutions: bool,
}

impl Default for Setup {
    /// No file is within reach.
    fn default() -> Self {
        Self {
            files: Arc::new(NoFiles),
            wants_solutions: false,
        }
    }
}

/// Runs a cell as the prompt runs an entry. All its output has been published when this returns.
pub(super) fn run(
    session: &mut Session,
    source: Arc<Source>,
    setup: &Setup,
    history: Arc<Vec<String>>,
    outbox: Outbox,
) -> Outcome<Flow> {
    let watch = Watch::new(source.clone(), session, None);
    let host = CellHost::new(setup.clone(), history, watch, outbox);
    host.run(session, source)
}

/// The text that some code would show. It changes nothing, and reaches no file.
pub(super) fn peek(session: &Session, code: &str) -> Outcome<String> {
    let text = Arc::new(Mutex::new(String::new()));
    let gathered = text.clone();
    let gather: Publisher = Arc::new(move |_, content: Json| {
        let mut text = gathered.lock().unwrap_or_else(PoisonError::into_inner);
        if content["name"] == Stream::Stdout.name() {
            *text += content["text"].as_str().unwrap_or_default();
        }
    });
    let source = Source::new("<expression>", code);
    let watch = Watch::new(source.clone(), session, Some(clock::now() + PEEK_TIME));
    let outbox = Outbox::of_text(gather);
    let host = CellHost::new(Setup::default(), Arc::default(), watch, outbox);
    host.run(&mut session.clone(), source)?;
    let text = text.lock().unwrap_or_else(PoisonError::into_inner);
    Ok(text.trim_end().into())
}

struct CellHost {
    setup: Setup,
    history: Arc<Vec<String>>,
    watch: Watch,
    outbox: Outbox,
    /// Each printer must hear every step of a working, so text and parts have one each.
    text_printer: Printer,
    parts_printer: Printer,
}

impl CellHost {
    fn new(setup: Setup, history: Arc<Vec<String>>, watch: Watch, outbox: Outbox) -> Arc<Self> {
        Arc::new(Self {
            setup,
            history,
            watch,
            outbox,
            text_printer: Printer::default(),
            parts_printer: Printer::default(),
        })
    }

    fn run(self: Arc<Self>, session: &mut Session, source: Arc<Source>) -> Outcome<Flow> {
        let host = self.clone();
        let job = move |session: &mut Session| session.run(host, source, Echo::On);
        let report = |activity| self.outbox.report(activity);
        let outcome = self.watch.run(session, job, report);
        self.outbox.close();
        outcome
    }

    fn stream(&self, stream: Stream, output: Output<'_>, view: View) -> Outcome<()> {
        let sink = StreamSink(&self.outbox, stream);
        self.text_printer.print(output, view, &sink)
    }

    fn typeset(&self, output: Output<'_>, view: View) -> Outcome<()> {
        let text = RefCell::new(String::new());
        self.text_printer.print(output, view, &text)?;
        let parts = self.parts_printer.parts(output, true)?;
        work::poll()?;
        let purpose = match output {
            Output::Value { name: None, .. } => Purpose::Result,
            Output::WorkingBegins(_) | Output::Step(_) | Output::WorkingEnds => Purpose::Working,
            _ => Purpose::Other,
        };
        self.outbox.display(purpose, text.into_inner(), parts);
        Ok(())
    }
}

impl Host for CellHost {
    fn show(&self, output: Output<'_>, style: Style) -> Outcome<()> {
        let as_in_a_pipe = View {
            style,
            ..View::default()
        };
        let as_at_the_prompt = View {
            style: match style {
                Style::Plain => Style::Plain,
                Style::Unicode | Style::Latex => Style::Unicode,
            },
            width: Some(WIDTH),
            abridges: true,
            ..View::default()
        };
        let typesets = style != Style::Plain && self.outbox.has_room_to_typeset();
        match output {
            Output::AssertPassed => Ok(()),
            Output::Note(_) => self.stream(Stream::Stderr, output, View::default()),
            Output::Printed { .. } => self.stream(Stream::Stdout, output, as_in_a_pipe),
            // A page of the manual starts with its title.
            Output::Text(TextKind::Help, page) if typesets && page.starts_with("# ") => {
                self.outbox.markdown(page);
                Ok(())
            }
            Output::Text(..) => self.stream(Stream::Stdout, output, View::default()),
            _ if typesets => self.typeset(output, as_at_the_prompt),
            _ => self.stream(Stream::Stdout, output, as_at_the_prompt),
        }
    }

    fn files(&self) -> &dyn Files {
        self.setup.files.as_ref()
    }

    fn settings(&self) -> Settings {
        self.watch.settings()
    }

    fn width(&self) -> Option<usize> {
        Some(WIDTH)
    }

    fn wants_solutions(&self) -> bool {
        self.setup.wants_solutions
    }

    fn checkpoint(&self, checkpoint: Checkpoint) {
        self.watch.checkpoint(checkpoint);
    }

    fn history(&self) -> Vec<String> {
        self.history.to_vec()
    }
}

/// One of a cell's streams. It takes nothing once the statement has been interrupted.
struct StreamSink<'a>(&'a Outbox, Stream);

impl Sink for StreamSink<'_> {
    fn write(&self, text: &str) -> Outcome<()> {
        work::poll()?;
        self.0.write(self.1, text);
        Ok(())
    }
}
