//! An error with its place, and the source underlined.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::{Buffer, Color};
use codespan_reporting::term::{self, Chars, Config, Styles, StylesWriter};

use super::page::wrap;
use crate::language::syntax::{Failure, FailureKind, Source, Span};

/// The part of one line around a place. A line can be megabytes long, so it is cut to fit.
struct Excerpt<'a> {
    name: &'a str,
    text: String,
    mark: std::ops::Range<usize>,
    position: (usize, usize),
}

impl<'a> Excerpt<'a> {
    fn new(source: &'a Source, span: Span, room: usize) -> Self {
        let start = source.text.floor_char_boundary(span.start);
        let (before, after) = source.text.split_at(start);
        let before = before.rsplit('\n').next().unwrap_or("");
        let after = after.split('\n').next().unwrap_or("");
        let marked = after.floor_char_boundary(span.end.saturating_sub(start));
        // Control characters must not reach the terminal.
        let safe = |c: char| {
            if c.is_control() && c != '\t' {
                '\u{fffd}'
            } else {
                c
            }
        };
        let kept = room
            .saturating_sub(after.chars().take(room).count())
            .max(room / 2);
        let mut text: String = match before.char_indices().rev().nth(kept) {
            Some((cut, _)) => "..."
                .chars()
                .chain(before[cut..].chars().skip(4))
                .map(safe)
                .collect(),
            None => before.chars().map(safe).collect(),
        };
        let mut mark = text.len()..text.len();
        let left = room.saturating_sub(text.chars().count());
        for (offset, c) in after.char_indices().take(left) {
            text.push(safe(c));
            mark.end = if offset < marked {
                text.len()
            } else {
                mark.end
            };
        }
        text += if after.chars().nth(left).is_some() {
            "..."
        } else {
            ""
        };
        Self {
            name: &source.name,
            text,
            mark,
            position: source.position(start),
        }
    }
}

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
        Ok(self.position.0)
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.position.1)
    }

    fn line_range(&'a self, (): (), _: usize) -> Result<std::ops::Range<usize>, Error> {
        Ok(0..self.text.len())
    }
}

pub(crate) fn render(failure: &Failure, width: Option<usize>, has_colour: bool) -> String {
    let details = &failure.0;
    let place = details
        .source
        .as_ref()
        .zip(details.span)
        .filter(|_| details.kind != FailureKind::Interrupted);
    let (source, span) = place.map_or_else(
        || (Source::new("", ""), Span::default()),
        |(source, span)| (source.clone(), span),
    );
    let excerpt = Excerpt::new(
        &source,
        span,
        width.unwrap_or(110).saturating_sub(12).max(20),
    );
    let fitted = |text: &str, margin: usize| {
        wrap(text, width.map(|width| width.saturating_sub(margin)), 0).join("\n")
    };
    let caller = details.caller.iter().map(|(source, span)| {
        let (line, column) = source.position(span.start);
        format!("reached from {}:{line}:{column}", source.name)
    });
    let diagnostic = Diagnostic::error()
        .with_message(fitted(&details.message, 7).replace('\n', "\n       "))
        .with_labels(
            place
                .map(|_| Label::primary((), excerpt.mark.clone()))
                .into_iter()
                .collect(),
        )
        .with_notes(
            details
                .hint
                .iter()
                .map(|hint| fitted(&format!("help: {hint}"), 8))
                .chain(caller)
                .collect(),
        );
    // The terminal's own foreground and its plain red read well on light and dark backgrounds.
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
    let mut buffer = if has_colour {
        Buffer::ansi()
    } else {
        Buffer::no_color()
    };
    let config = Config {
        chars: Chars::ascii(),
        ..Config::default()
    };
    match term::emit_to_write_style(
        &mut StylesWriter::new(&mut buffer, &styles),
        &config,
        &excerpt,
        &diagnostic,
    ) {
        Ok(()) => format!(
            "{}\n",
            String::from_utf8_lossy(buffer.as_slice()).trim_end()
        ),
        Err(_) => format!("error: {failure}\n"),
    }
}
