//! The standard streams: results, notes, errors and the progress line.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use clap::ColorChoice;
use colored::Colorize;
use terminal_size::{Height, Width, terminal_size_of};

use super::arguments::Arguments;
use super::ascii;
use crate::language::render::{View, diagnostic};
use crate::language::syntax::{Failure, FailureKind, Outcome};

/// The width of a terminal that does not tell its own, and the least that output is fitted to.
const USUAL_WIDTH: usize = 80;
const LEAST_WIDTH: usize = 20;

/// Goes back to the start of a terminal's line, and erases the line.
const ERASE_LINE: &str = "\r\x1b[K";

/// What a standard stream leads to.
struct Stream {
    is_terminal: bool,
    has_colour: bool,
    /// Whether it is a terminal that takes escape codes.
    can_erase: bool,
    /// Whether it is a terminal that cannot show Unicode.
    is_ascii: bool,
    /// Asks for the terminal's size, which may change at any time.
    size: fn() -> Option<(Width, Height)>,
}

impl Stream {
    fn new(is_terminal: bool, colour: ColorChoice, size: fn() -> Option<(Width, Height)>) -> Self {
        let has_colour = match colour {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => is_terminal && !is_colour_refused(),
        };
        Self {
            is_terminal,
            has_colour,
            can_erase: is_terminal && !is_dumb(),
            is_ascii: is_terminal && !has_unicode_locale(),
            size,
        }
    }

    /// The terminal's width; `None` for a pipe or a file.
    fn width(&self) -> Option<usize> {
        if !self.is_terminal {
            return None;
        }
        match (self.size)() {
            Some((Width(columns), _)) => Some(usize::from(columns).max(LEAST_WIDTH)),
            None => Some(USUAL_WIDTH),
        }
    }

    fn view(&self) -> View {
        View {
            width: self.width(),
            has_colour: self.has_colour,
            ..View::default()
        }
    }
}

fn is_colour_refused() -> bool {
    env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) || is_dumb()
}

fn is_dumb() -> bool {
    env::var_os("TERM").is_some_and(|term| term.eq_ignore_ascii_case("dumb"))
}

/// Whether the locale allows Unicode. Most terminals show it, so one that names no encoding does.
pub(super) fn has_unicode_locale() -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .filter_map(|name| env::var(name).ok())
        .find(|value| !value.is_empty())
        .unwrap_or_default();
    match locale.split_once('.') {
        Some((_, encoding)) => encoding.to_lowercase().contains("utf"),
        None => locale != "C" && locale != "POSIX",
    }
}

pub(super) struct Console {
    is_json: bool,
    stdout: Stream,
    stderr: Stream,
    /// Whether the progress line is on the screen.
    shows_progress: Mutex<bool>,
    /// Whether output has stopped in the middle of a line, which progress must not overwrite.
    is_mid_line: AtomicBool,
}

impl Console {
    pub(super) fn new(arguments: &Arguments) -> Self {
        // Each use of colour asks this console first, so `colored` must not decide for itself.
        colored::control::set_override(true);
        Self {
            is_json: arguments.json,
            stdout: Stream::new(io::stdout().is_terminal(), arguments.color, || {
                terminal_size_of(io::stdout())
            }),
            stderr: Stream::new(io::stderr().is_terminal(), arguments.color, || {
                terminal_size_of(io::stderr())
            }),
            shows_progress: Mutex::new(false),
            is_mid_line: AtomicBool::new(false),
        }
    }

    /// How standard output shows results.
    pub(super) fn view(&self) -> View {
        View {
            is_json: self.is_json,
            ..self.stdout.view()
        }
    }

    /// How standard error shows notes and errors.
    pub(super) fn error_view(&self) -> View {
        self.stderr.view()
    }

    /// Whether the prompt may use Unicode.
    pub(super) fn is_unicode(&self) -> bool {
        self.stdout.is_terminal && !self.stdout.is_ascii
    }

    /// A page of help in the characters that standard output can show.
    pub(super) fn legible_help(&self, text: &str) -> String {
        if self.stdout.is_ascii && !self.is_json {
            ascii::help(text)
        } else {
            text.into()
        }
    }

    /// Replaces the progress line.
    pub(super) fn show_progress(&self, line: &str) {
        let mut is_shown = self.progress_lock();
        let Some(width) = self.stderr.width() else {
            return;
        };
        if !self.stderr.can_erase || self.is_mid_line.load(Ordering::Relaxed) {
            return;
        }
        // A line that fills the last column would wrap, and could not be erased.
        let mut text: String = line.chars().take(width - 1).collect();
        if self.stderr.has_colour {
            text = text.dimmed().to_string();
        }
        write_to_stderr(&format!("{ERASE_LINE}{text}"));
        *is_shown = true;
    }

    pub(super) fn clear_progress(&self) {
        let mut is_shown = self.progress_lock();
        if *is_shown {
            write_to_stderr(ERASE_LINE);
            *is_shown = false;
        }
    }

    fn progress_lock(&self) -> MutexGuard<'_, bool> {
        let lock = self.shows_progress.lock();
        lock.unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes to standard output.
    pub(super) fn print(&self, text: &str) -> Outcome<()> {
        if text.is_empty() {
            return Ok(());
        }
        let respelt;
        let mut text = text;
        if self.stdout.is_ascii && !self.is_json {
            respelt = ascii::results(text);
            text = &respelt;
        }
        let is_terminal = self.stdout.is_terminal;
        // This keeps the progress line away while the text is written.
        self.is_mid_line.store(is_terminal, Ordering::Relaxed);
        self.clear_progress();
        let mut stdout = io::stdout().lock();
        let written = stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush());
        let is_mid_line = is_terminal && !text.ends_with('\n');
        self.is_mid_line.store(is_mid_line, Ordering::Relaxed);
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => {
                Failure::of(FailureKind::ClosedOutput, "the output was closed")
            }
            _ => Failure::new(format!("cannot write the output: {error}")),
        })
    }

    /// Writes to standard error, from the start of a line.
    pub(super) fn print_error(&self, text: &str) {
        self.clear_progress();
        if self.is_mid_line.swap(false, Ordering::Relaxed) {
            write_to_stderr("\n");
        }
        if self.stderr.is_ascii {
            write_to_stderr(&ascii::diagnostic(text));
        } else {
            write_to_stderr(text);
        }
    }

    pub(super) fn warn(&self, warning: &str) {
        self.print_error(&diagnostic::remark("warning", warning, self.error_view()));
    }

    pub(super) fn report(&self, failure: &Failure) {
        match failure.kind() {
            FailureKind::ClosedOutput => {}
            // A terminal has echoed the key, which is erased.
            FailureKind::Interrupted if self.stderr.can_erase => {
                self.print_error(&format!("{ERASE_LINE}interrupted\n"));
            }
            FailureKind::Interrupted if self.stderr.is_terminal => {
                self.print_error("\ninterrupted\n");
            }
            FailureKind::Interrupted => self.print_error("interrupted\n"),
            _ => self.print_error(&diagnostic::error(failure, self.error_view())),
        }
    }
}

/// A failure to write here is passed over, since there is nowhere to report it.
fn write_to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
