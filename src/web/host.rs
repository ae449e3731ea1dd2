//! The page as the host of one run.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use serde_json::json;

use super::browser::Browser;
use super::files::MemoryFiles;
use super::messages;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::{self, Cause, Interrupt, Progress, Settings};
use crate::language::eval::Echo;
use crate::language::eval::host::{Checkpoint, Host};
use crate::language::eval::save::snapshot::Snapshots;
use crate::language::render::parts::{Fragment, Part, Role};
use crate::language::render::{Output, Printer, View};
use crate::language::session::Session;
use crate::language::syntax::{Outcome, Source, Span};
use crate::system::files::Files;

/// The most parts, and the most bytes of them, that one run shows. More would stall the page.
const MOST_PARTS: usize = 3000;
const MOST_BYTES: usize = 3_000_000;

const OVERFLOW: &str = "the rest is too long to show here; `write(\"file.txt\", ...)` saves it";

/// The milliseconds that a run may spend on snapshots between its statements, and the share of its
/// time that it may spend beyond those.
const SNAPSHOT_ALLOWANCE: f64 = 200.0;
const SNAPSHOT_SHARE: f64 = 0.2;

/// The milliseconds between two reports of progress.
const PROGRESS_INTERVAL: f64 = 100.0;

/// A clock in the settings is a bare function, so it finds the browser's here.
static CLOCK: OnceLock<fn() -> f64> = OnceLock::new();

/// What a run is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// An entry at the prompt.
    Entry,
    /// A script, each of whose statements is shown with its results.
    Script,
    /// A sheet, of which only the output is shown.
    Sheet,
    /// A script whose results are given as `gbs --json` gives them.
    Json,
    /// Restoring or marking. Nothing is shown.
    Quiet,
}

impl Mode {
    pub(super) fn echo(self) -> Echo {
        match self {
            Self::Entry => Echo::On,
            Self::Script | Self::Sheet | Self::Json | Self::Quiet => Echo::Off,
        }
    }
}

/// What lasts from run to run.
#[derive(Clone)]
pub(super) struct Surroundings {
    pub(super) browser: Browser,
    pub(super) files: MemoryFiles,
    pub(super) snapshots: Arc<Mutex<Snapshots>>,
    pub(super) history: Vec<String>,
    /// The columns of text that fit the page.
    pub(super) columns: Option<usize>,
    /// The default for `option memory`, in bytes.
    pub(super) memory: usize,
}

impl Surroundings {
    /// Gives the page the scripts that declare `session` again.
    pub(super) fn send_snapshot(&self, session: &Session) {
        let snapshots = self.snapshots.lock();
        let mut snapshots = snapshots.unwrap_or_else(PoisonError::into_inner);
        // It is wanted after a stop too, so no interrupt or limit applies.
        let snapshot =
            work::with_settings(Settings::default(), || session.snapshot(&mut snapshots));
        match snapshot {
            Ok(snapshot) => self.browser.tell(&messages::snapshot(snapshot)),
            Err(_) => self.browser.tell(&json!({ "type": "stale" })),
        }
    }
}

/// What changes during a run.
#[derive(Default)]
struct Tally {
    /// The script, with any pasted output in it rewritten so far.
    source: Option<Arc<Source>>,
    /// The bytes of it that the page has been given.
    told: usize,
    is_within_statement: bool,
    parts: usize,
    bytes: usize,
    has_overflowed: bool,
    snapshot_time: f64,
}

pub(super) struct PageHost {
    surroundings: Surroundings,
    mode: Mode,
    started: f64,
    interrupt: Interrupt,
    printer: Printer,
    tally: Mutex<Tally>,
}

impl PageHost {
    pub(super) fn new(surroundings: &Surroundings, mode: Mode) -> Arc<Self> {
        let now = CLOCK.get_or_init(|| surroundings.browser.now);
        Arc::new(Self {
            surroundings: surroundings.clone(),
            mode,
            started: now(),
            interrupt: Interrupt::new(),
            printer: Printer::default(),
            tally: Mutex::default(),
        })
    }

    fn browser(&self) -> &Browser {
        &self.surroundings.browser
    }

    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// An output as text, for `option style` and for JSON.
    fn text(&self, output: Output<'_>, view: View) -> Outcome<String> {
        let text = RefCell::new(String::new());
        self.printer.print(output, view, &text)?;
        Ok(text.into_inner())
    }

    /// The prompt's own style is typeset. The other two are shown as their text, to be copied.
    fn parts(&self, output: Output<'_>, style: Style) -> Outcome<Vec<Part>> {
        let is_typeset = style == Style::Unicode || self.mode == Mode::Sheet;
        if is_typeset || matches!(output, Output::Note(_)) {
            return self.printer.parts(output, true);
        }
        let view = View {
            style,
            abridges: true,
            ..View::default()
        };
        let text = self.text(output, view)?;
        let text = text.trim_end_matches('\n');
        let part = (!text.is_empty()).then(|| Part::Verbatim(text.into()));
        Ok(Vec::from_iter(part))
    }

    /// Sends parts, unless they would be more than the page can take.
    fn send_parts(&self, parts: &[Part], question: Option<serde_json::Value>) {
        let message = |parts| json!({ "type": "parts", "parts": parts, "question": question });
        let text = message(messages::parts(parts)).to_string();
        let mut tally = self.tally();
        tally.parts += parts.len();
        tally.bytes = tally.bytes.saturating_add(text.len());
        if tally.parts <= MOST_PARTS && tally.bytes <= MOST_BYTES {
            return (self.browser().send)(&text);
        }
        tally.has_overflowed = true;
        let note = Part::Paragraph {
            role: Role::Note,
            indent: 0,
            line: vec![Fragment::Text(OVERFLOW.into())],
        };
        self.browser().tell(&message(messages::parts(&[note])));
    }

    /// Gives the page the script up to the end of a statement, with the comment on its line.
    fn tell_statement(&self, source: &Arc<Source>, span: Span) {
        let text = &source.text;
        let mut end = text.floor_char_boundary(span.end);
        let rest = text[end..].trim_start_matches([' ', '\t', ';']);
        if rest.starts_with('#') {
            end = text.len() - rest.len() + rest.find('\n').unwrap_or(rest.len());
        }
        let mut tally = self.tally();
        let text = text.get(tally.told..end).unwrap_or("");
        let message = json!({ "type": "statement", "text": text });
        self.browser().tell(&message);
        tally.source = Some(source.clone());
        tally.told = end;
    }

    /// Tells the page that the run of `source` is over, and what it has not reached.
    pub(super) fn tell_end(&self, source: &Source) {
        let tally = self.tally();
        let source = tally.source.as_deref().unwrap_or(source);
        self.browser().tell(&json!({
            "type": "ended",
            "rest": source.text.get(tally.told..).unwrap_or(""),
            "isWithinStatement": tally.is_within_statement,
        }));
    }

    /// Keeps what earlier statements have bound, in case the next one must be ended by force.
    fn keep(&self, session: &Session) {
        let start = (self.browser().now)();
        let allowed = SNAPSHOT_ALLOWANCE + SNAPSHOT_SHARE * (start - self.started);
        if self.tally().snapshot_time > allowed {
            return self.browser().tell(&json!({ "type": "stale" }));
        }
        self.surroundings.send_snapshot(session);
        self.tally().snapshot_time += (self.browser().now)() - start;
    }
}

impl Host for PageHost {
    fn show(&self, output: Output<'_>, style: Style) -> Outcome<()> {
        match (self.mode, output) {
            (Mode::Quiet, _) | (Mode::Json | Mode::Sheet, Output::Note(_)) => {}
            (Mode::Json, _) => {
                let view = View {
                    is_json: true,
                    ..View::default()
                };
                let text = self.text(output, view)?;
                self.browser()
                    .tell(&json!({ "type": "json", "text": text }));
            }
            _ if self.tally().has_overflowed => {}
            (_, Output::Question(question)) => {
                let about = json!({
                    "number": question.number,
                    "name": question.name,
                    "marks": question.marks,
                    "outline": question.form.outline(),
                    "form": question.form.described(),
                });
                self.send_parts(&self.parts(output, style)?, Some(about));
            }
            _ => {
                let parts = self.parts(output, style)?;
                if !parts.is_empty() {
                    self.send_parts(&parts, None);
                }
            }
        }
        Ok(())
    }

    fn files(&self) -> &dyn Files {
        &self.surroundings.files
    }

    fn settings(&self) -> Settings {
        let browser = *self.browser();
        Settings {
            interrupt: self.interrupt.clone(),
            clock,
            memory: Some(self.surroundings.memory),
            progress: Some(Arc::new(progress_teller(browser))),
            watch: Some(Arc::new(watch(browser, self.mode))),
            ..Settings::default()
        }
    }

    fn width(&self) -> Option<usize> {
        self.surroundings.columns
    }

    fn checkpoint(&self, checkpoint: Checkpoint) {
        if !matches!(self.mode, Mode::Entry | Mode::Script) {
            return;
        }
        let is_first = self.tally().source.is_none();
        self.tally().is_within_statement = true;
        self.tell_statement(&checkpoint.source, checkpoint.span);
        if !is_first {
            self.keep(&Session::from(checkpoint));
        }
    }

    fn passed(&self) {
        self.tally().is_within_statement = false;
    }

    fn history(&self) -> Vec<String> {
        self.surroundings.history.clone()
    }
}

fn clock() -> Duration {
    let milliseconds = CLOCK.get().map_or(0.0, |now| now());
    Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default()
}

/// Looks for a reason to stop, as a second thread does in the terminal.
fn watch(browser: Browser, mode: Mode) -> impl Fn(&Interrupt, Option<usize>) + Send + Sync {
    // Memory that earlier runs left with the allocator does not stop one that takes no more.
    let at_start = (browser.memory)();
    move |interrupt, limit| {
        if (browser.is_stopped)() {
            interrupt.raise();
        }
        // The limit under which an answer is marked is for one allocation, and not for all memory.
        let limit = limit.filter(|_| mode != Mode::Quiet);
        if limit.is_some_and(|limit| (browser.memory)() > limit.max(at_start)) {
            interrupt.raise_for(Cause::Memory);
        }
    }
}

fn progress_teller(browser: Browser) -> impl Fn(Progress) + Send + Sync {
    let last_told = Mutex::new((browser.now)());
    move |progress| {
        let mut last_told = last_told.lock().unwrap_or_else(PoisonError::into_inner);
        let now = (browser.now)();
        if now - *last_told >= PROGRESS_INTERVAL {
            *last_told = now;
            browser.tell(&json!({ "type": "progress", "text": progress.to_string() }));
        }
    }
}
