//! The messages of one cell's output.
//!
//! A Jupyter server drops output that comes in more than a thousand messages a second. So text and
//! the steps of a working are gathered, and sent at each report of the watch.

use std::mem;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde_json::{Value as Json, json};
use uuid::Uuid;

use super::bundle::bundles;
use crate::language::render::parts::Part;
use crate::notebook::protocol::Publisher;
use crate::supervision::Activity;

/// A browser takes seconds to typeset this many displays, or the formulas of this much text. The
/// rest of a cell's output is sent as text.
const MOST_DISPLAYS: usize = 200;
const MOST_TYPESET_BYTES: usize = 100_000;

/// The text that is gathered before it is sent without waiting for a report.
const GATHERED_BYTES: usize = 1 << 20;

/// A statement that ends sooner than this shows no progress.
const PROGRESS_AFTER: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Stdout => "stdout",
            Self::Stderr => "stderr",
        }
    }
}

/// What a display holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The value of a bare expression, which gets the cell's number.
    Result,
    /// Steps, which may share a display with those that follow.
    Working,
    Other,
}

/// Output that has not been sent yet.
#[derive(Default)]
enum Gathered {
    #[default]
    Nothing,
    Text(Stream, String),
    Working(String, Vec<Part>),
}

#[derive(Default)]
struct State {
    /// It is gone once the cell has ended. An abandoned thread may still write, and is not heard.
    publisher: Option<Publisher>,
    execution_count: usize,
    gathered: Gathered,
    displays_left: usize,
    typeset_bytes: usize,
    /// The identity of the display that shows progress, once there is one.
    progress_id: Option<String>,
    shown_progress: String,
}

/// It is shared by the thread that runs the cell and the one that watches.
pub(crate) struct Outbox(Mutex<State>);

impl Outbox {
    pub(crate) fn new(publisher: Publisher, execution_count: usize) -> Self {
        Self(Mutex::new(State {
            publisher: Some(publisher),
            execution_count,
            displays_left: MOST_DISPLAYS,
            ..State::default()
        }))
    }

    /// An outbox that has no room to typeset.
    pub(crate) fn of_text(publisher: Publisher) -> Self {
        Self(Mutex::new(State {
            publisher: Some(publisher),
            ..State::default()
        }))
    }

    /// An outbox that sends nothing.
    pub(crate) fn closed() -> Self {
        Self(Mutex::default())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn has_room_to_typeset(&self) -> bool {
        let state = self.state();
        state.displays_left > 0 && state.typeset_bytes < MOST_TYPESET_BYTES
    }

    pub(crate) fn write(&self, stream: Stream, text: &str) {
        self.state().write(stream, text);
    }

    /// Shows an output, given both as a terminal's text and as parts.
    pub(crate) fn display(&self, purpose: Purpose, text: String, parts: Vec<Part>) {
        let mut state = self.state();
        state.typeset_bytes += text.len();
        if text.len() > MOST_TYPESET_BYTES {
            return state.write(Stream::Stdout, &text);
        }
        if purpose != Purpose::Working {
            state.flush();
            return state.display(purpose, &text, &parts);
        }
        if let Gathered::Working(earlier_text, earlier_parts) = &mut state.gathered {
            *earlier_text += &text;
            earlier_parts.extend(parts);
        } else {
            state.flush();
            state.gathered = Gathered::Working(text, parts);
        }
    }

    /// Shows a page of gbs's own Markdown.
    pub(crate) fn markdown(&self, page: &str) {
        let mut state = self.state();
        state.flush();
        state.typeset_bytes += page.len();
        let data = json!({"text/plain": page, "text/markdown": page});
        state.publish("display_data", json!({"data": data, "metadata": {}}));
    }

    /// Sends what has been gathered, and tells how far a long statement has come.
    pub(crate) fn report(&self, activity: Activity) {
        let mut state = self.state();
        state.flush();
        if activity.elapsed > PROGRESS_AFTER {
            state.show_progress(activity.to_string());
        } else {
            state.show_progress(String::new());
        }
    }

    /// Sends what is left, and nothing after that.
    pub(crate) fn close(&self) {
        let mut state = self.state();
        state.flush();
        state.show_progress(String::new());
        state.publisher = None;
    }
}

impl State {
    fn publish(&self, kind: &str, content: Json) {
        if let Some(publisher) = &self.publisher {
            publisher(kind, content);
        }
    }

    fn write(&mut self, stream: Stream, text: &str) {
        match &mut self.gathered {
            Gathered::Text(own, earlier) if *own == stream && earlier.len() < GATHERED_BYTES => {
                *earlier += text;
            }
            _ => {
                self.flush();
                self.gathered = Gathered::Text(stream, text.into());
            }
        }
    }

    fn flush(&mut self) {
        match mem::take(&mut self.gathered) {
            Gathered::Nothing => {}
            Gathered::Text(stream, text) => {
                self.publish("stream", json!({"name": stream.name(), "text": text}));
            }
            Gathered::Working(text, parts) => self.display(Purpose::Working, &text, &parts),
        }
    }

    fn display(&mut self, purpose: Purpose, text: &str, parts: &[Part]) {
        for (index, data) in bundles(text, parts).into_iter().enumerate() {
            self.displays_left = self.displays_left.saturating_sub(1);
            let mut content = json!({"data": data, "metadata": {}});
            if purpose == Purpose::Result && index == 0 {
                content["execution_count"] = self.execution_count.into();
                self.publish("execute_result", content);
            } else {
                self.publish("display_data", content);
            }
        }
    }

    /// A display cannot be taken away, so an empty line stands for no progress.
    fn show_progress(&mut self, line: String) {
        if line == self.shown_progress {
            return;
        }
        let kind = match self.progress_id {
            Some(_) => "update_display_data",
            None => "display_data",
        };
        let id = self
            .progress_id
            .get_or_insert_with(|| Uuid::new_v4().to_string());
        let content = json!({
            "data": {"text/plain": line},
            "metadata": {},
            "transient": {"display_id": id},
        });
        self.publish(kind, content);
        self.shown_progress = line;
    }
}
