//! The standard streams: results, notes, errors and the progress line.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use clap::ColorChoice;
use colored::Colorize;

use crate::language::render::page::wrap;
use crate::language::render::{View, diagnostic};
use crate::language::syntax::{Failure, FailureKind, Outcome};
use crate::shell::arguments::Arguments;

pub(super) struct Console {
    is_json: bool,
    /// For standard output, then standard error.
    is_terminal: [bool; 2],
    has_colour: [bool; 2],
    /// Whether the progress line is on the screen.
    shows_progress: Mutex<bool>,
    /// Whether output has stopped in the middle of a line, which progress must not overwrite.
    is_mid_line: AtomicBool,
}

fn columns(stream: usize) -> usize {
    let size = if stream == 0 {
        terminal_size::terminal_size_of(std::io::stdout())
    } else {
        terminal_size::terminal_size_of(std::io::stderr())
    };
    size.map_or(80, |(width, _)| usize::from(width.0)).max(20)
}

impl Console {
    pub(super) fn new(arguments: &Arguments) -> Arc<Self> {
        let is_terminal = [
            std::io::stdout().is_terminal(),
            std::io::stderr().is_terminal(),
        ];
        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let has_colour = is_terminal.map(|is_terminal| match arguments.color {
            ColorChoice::Auto => is_terminal && !is_refused,
            choice => choice == ColorChoice::Always,
        });
        // Each use of colour asks this console first.
        colored::control::set_override(true);
        Arc::new(Self {
            is_json: arguments.json,
            is_terminal,
            has_colour,
            shows_progress: Mutex::new(false),
            is_mid_line: AtomicBool::new(false),
        })
    }

    pub(super) fn view(&self) -> View {
        View {
            is_json: self.is_json,
            width: self.is_terminal[0].then(|| columns(0)),
            has_colour: self.has_colour[0],
            ..View::default()
        }
    }

    /// Whether the prompt may use Unicode: on a terminal, unless the locale names another encoding.
    pub(super) fn is_unicode(&self) -> bool {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()));
        self.is_terminal[0]
            && locale
                .is_none_or(|locale| !locale.contains('.') || locale.to_lowercase().contains("utf"))
    }

    /// Replaces the progress line, or clears it.
    pub(super) fn progress(&self, line: Option<&str>) {
        let mut is_shown = self
            .shows_progress
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let line =
            line.filter(|_| self.is_terminal[1] && !self.is_mid_line.load(Ordering::Relaxed));
        if *is_shown || line.is_some() {
            let text: String = line.map_or(String::new(), |line| {
                line.chars().take(columns(1) - 1).collect()
            });
            let _ = write!(
                std::io::stderr(),
                "\r\x1b[K{}",
                if self.has_colour[1] && line.is_some() {
                    text.dimmed().to_string()
                } else {
                    text
                }
            );
            *is_shown = line.is_some();
        }
    }

    pub(super) fn print(&self, text: &str) -> Outcome<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.is_mid_line
            .store(self.is_terminal[0], Ordering::Relaxed);
        self.progress(None);
        let mut stdout = std::io::stdout().lock();
        let written = stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush());
        self.is_mid_line.store(
            self.is_terminal[0] && !text.ends_with('\n'),
            Ordering::Relaxed,
        );
        written.map_err(|error| match error.kind() {
            std::io::ErrorKind::BrokenPipe => {
                Failure::of(FailureKind::ClosedOutput, "the output was closed")
            }
            _ => Failure::new(format!("cannot write the output: {error}")),
        })
    }

    fn complain(&self, text: &str) {
        self.progress(None);
        // With nowhere to say so, a failure to write here is passed over.
        let _ = write!(
            std::io::stderr(),
            "{}{text}",
            if self.is_mid_line.swap(false, Ordering::Relaxed) {
                "\n"
            } else {
                ""
            }
        );
    }

    pub(super) fn note(&self, label: &str, note: &str) {
        let note = format!("{label}: {note}").replace(char::is_control, " ");
        let text = wrap(&note, self.is_terminal[1].then(|| columns(1)), 2).join("\n  ");
        self.complain(&format!(
            "{}\n",
            if self.has_colour[1] {
                text.dimmed().to_string()
            } else {
                text
            }
        ));
    }

    pub(super) fn report(&self, failure: &Failure) {
        match failure.kind() {
            FailureKind::ClosedOutput => {}
            // On a terminal, this covers the echo of the key.
            FailureKind::Interrupted => self.complain(if self.is_terminal[1] {
                "\r\x1b[Kinterrupted\n"
            } else {
                "interrupted\n"
            }),
            _ => self.complain(&diagnostic::render(
                failure,
                self.is_terminal[1].then(|| columns(1)),
                self.has_colour[1],
            )),
        }
    }
}
