//! Errors with their place underlined in the source, and notes and warnings.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::{Buffer, Color};
use codespan_reporting::term::{self, Chars, Config, Styles, StylesWriter};
use colored::Colorize;

use super::page::{View, wrap};
use super::parts::{Place, Report};
use crate::language::syntax::{Failure, FailureKind, Source, Span};

/// The width that an excerpt is cut to fit where there is no terminal.
const PIPE_WIDTH: usize = 110;
/// The columns beside an excerpt, for its line number and an ellipsis.
const EXCERPT_MARGIN: usize = 12;
/// The characters of an excerpt that are shown however narrow the terminal is.
const LEAST_ROOM: usize = 20;
/// The columns before the message, after `error: `, and before a hint.
const MESSAGE_MARGIN: usize = "error: ".len();
const HINT_MARGIN: usize = 8;

const ELLIPSIS: &str = "...";

/// The part of one line around a place. A line can be megabytes long, so it is cut to fit.
#[derive(Default)]
struct Excerpt<'a> {
    name: &'a str,
    text: String,
    /// The bytes of `text` to underline.
    mark: Range<usize>,
    line: usize,
    column: usize,
}

impl<'a> Excerpt<'a> {
    /// An excerpt of about `room` characters.
    fn new(source: &'a Source, span: Span, room: usize) -> Self {
        let start = source.text.floor_char_boundary(span.start);
        let (before, after) = source.text.split_at(start);
        let before = before.rsplit('\n').next().unwrap_or("");
        let after = after.split('\n').next().unwrap_or("");

        // What comes before the place gets half of the room, and any that the rest leaves over.
        let wanted_after = after.chars().take(room).count();
        let mut text = ending(before, (room - wanted_after).max(room / 2));
        let room_after = room.saturating_sub(text.chars().count());

        let marked_bytes = after.floor_char_boundary(span.end.saturating_sub(start));
        let mut mark = text.len()..text.len();
        for (offset, c) in after.char_indices().take(room_after) {
            text.push(printable(c));
            if offset < marked_bytes {
                mark.end = text.len();
            }
        }
        if after.chars().nth(room_after).is_some() {
            text += ELLIPSIS;
        }
        let (line, column) = source.position(start);
        Self {
            name: &source.name,
            text,
            mark,
            line,
            column,
        }
    }
}

/// The last `room` characters of `text`. If there are more, an ellipsis covers the first few.
fn ending(text: &str, room: usize) -> String {
    let Some((last_dropped, _)) = text.char_indices().rev().nth(room) else {
        return text.chars().map(printable).collect();
    };
    let kept = text[last_dropped..].chars().skip(1 + ELLIPSIS.len());
    ELLIPSIS.chars().chain(kept.map(printable)).collect()
}

/// Control characters must not reach the terminal.
fn printable(c: char) -> char {
    if c.is_control() && c != '\t' {
        char::REPLACEMENT_CHARACTER
    } else {
        c
    }
}

/// To the reporting library, an excerpt is a file of one line.
impl<'a> Files<'a> for Excerpt<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), _: usize) -> Result<usize, Error> {
        Ok(0)
    }

    fn line_number(&'a self, (): (), _: usize) -> Result<usize, Error> {
        Ok(self.line)
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.column)
    }

    fn line_range(&'a self, (): (), _: usize) -> Result<Range<usize>, Error> {
        Ok(0..self.text.len())
    }
}

/// An error's message, the line that it points at, and its hint.
pub(crate) fn error(failure: &Failure, view: View) -> String {
    let details = &failure.0;
    let fitted = |text: &str, margin: usize| {
        let width = view.width.map(|width| width.saturating_sub(margin));
        wrap(text, width, 0).join("\n")
    };
    let next_line = format!("\n{:MESSAGE_MARGIN$}", "");
    let message = fitted(&details.message, MESSAGE_MARGIN).replace('\n', &next_line);
    let mut diagnostic = Diagnostic::error().with_message(message);

    let mut excerpt = Excerpt::default();
    if let Some(found) = excerpt_of(failure, view.width) {
        excerpt = found;
        diagnostic = diagnostic.with_label(Label::primary((), excerpt.mark.clone()));
    }
    if let Some(hint) = &details.hint {
        diagnostic = diagnostic.with_note(fitted(&format!("help: {hint}"), HINT_MARGIN));
    }
    if let Some(caller) = caller_of(failure) {
        diagnostic = diagnostic.with_note(format!("reached from {caller}"));
    }
    emit(&diagnostic, &excerpt, view).unwrap_or_else(|_| format!("error: {failure}\n"))
}

/// What [`error`] shows, as data.
pub(crate) fn report(failure: &Failure) -> Report {
    let place = excerpt_of(failure, None).map(|excerpt| Place {
        source: excerpt.name.into(),
        line: excerpt.line,
        column: excerpt.column,
        before: excerpt.text[..excerpt.mark.start].into(),
        marked: excerpt.text[excerpt.mark.clone()].into(),
        after: excerpt.text[excerpt.mark.end..].into(),
    });
    Report {
        message: failure.message().into(),
        hint: failure.0.hint.clone(),
        place,
        reached_from: caller_of(failure),
    }
}

/// The excerpt for a terminal of this width. An interrupt has none: the input is not at fault.
fn excerpt_of(failure: &Failure, width: Option<usize>) -> Option<Excerpt<'_>> {
    if failure.kind() == FailureKind::Interrupted {
        return None;
    }
    let width = width.unwrap_or(PIPE_WIDTH);
    let room = width.saturating_sub(EXCERPT_MARGIN).max(LEAST_ROOM);
    let source = failure.0.source.as_ref()?;
    Some(Excerpt::new(source, failure.span()?, room))
}

fn caller_of(failure: &Failure) -> Option<String> {
    let (source, span) = failure.0.caller.as_ref()?;
    let (line, column) = source.position(span.start);
    Some(format!("{}:{line}:{column}", source.name))
}

fn emit(diagnostic: &Diagnostic<()>, excerpt: &Excerpt<'_>, view: View) -> Result<String, Error> {
    let mut buffer = if view.has_colour {
        Buffer::ansi()
    } else {
        Buffer::no_color()
    };
    let config = Config {
        chars: Chars::ascii(),
        ..Config::default()
    };
    let styles = styles();
    let mut writer = StylesWriter::new(&mut buffer, &styles);
    term::emit_to_write_style(&mut writer, &config, excerpt, diagnostic)?;
    let text = String::from_utf8_lossy(buffer.as_slice());
    Ok(format!("{}\n", text.trim_end()))
}

/// The terminal's own foreground and its plain red read well on light and dark backgrounds.
fn styles() -> Styles {
    let mut styles = Styles::default();
    styles.header_message.set_intense(false).set_fg(None);
    styles
        .header_error
        .set_intense(false)
        .set_fg(Some(Color::Red));
    for style in [
        &mut styles.line_number,
        &mut styles.source_border,
        &mut styles.note_bullet,
    ] {
        style.set_fg(None).set_dimmed(true);
    }
    styles
}

/// A note or a warning, after its label.
pub(crate) fn remark(label: &str, text: &str, view: View) -> String {
    let text = format!("{label}: {text}").replace(char::is_control, " ");
    let text = wrap(&text, view.width, 2).join("\n  ");
    if view.has_colour {
        format!("{}\n", text.dimmed())
    } else {
        format!("{text}\n")
    }
}
