//! Input text: how bytes become text, and places in it.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::{Failure, Outcome};

/// The most bytes that are read as one source. A device can be endless.
const FILE_BYTES: u64 = 500_000_000;

/// The bytes at the start of a file by which UTF-16 without a byte-order mark is recognised.
const SAMPLE_BYTES: usize = 200;

/// A range of bytes in a source.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The span from the start of this one to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

/// A text to be read.
#[derive(Debug)]
pub(crate) struct Source {
    /// What errors call it.
    pub(crate) name: String,
    pub(crate) text: String,
    /// The file that it was read from.
    pub(crate) path: Option<PathBuf>,
}

/// Characters that take no room on a page: zero-width spaces and joiners, soft hyphens, and marks
/// of direction and byte order.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}'
    )
}

impl Source {
    /// Text as its reader sees it: with one kind of line end, and nothing invisible.
    pub(crate) fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self {
            name: name.into(),
            text: tidy(text.into()),
            path: None,
        })
    }

    pub(crate) fn from_reader(name: &str, reader: impl Read) -> Outcome<Arc<Self>> {
        Ok(Self::new(name, read_text(name, reader)?))
    }

    /// The text of the file at `path`, given what came of opening it.
    pub(crate) fn from_file(path: &Path, opened: io::Result<impl Read>) -> Outcome<Arc<Self>> {
        let name = path.display().to_string();
        let file = opened.map_err(|error| unreadable(&name, &error))?;
        let text = tidy(read_text(&name, file)?);
        Ok(Arc::new(Self {
            name,
            text,
            path: Some(path.into()),
        }))
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        self.text.get(span.start..span.end).unwrap_or("")
    }

    /// The line and column of a byte, counted from 1.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        (line, column)
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::NotFound => Failure::new(format!("no such file: {name}")),
        kind => Failure::new(format!("cannot read {name}: {kind}")),
    }
}

fn read_text(name: &str, reader: impl Read) -> Outcome<String> {
    let mut bytes = Vec::new();
    reader
        .take(FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, &error))?;
    if bytes.len() as u64 > FILE_BYTES {
        return Err(Failure::limit(format!(
            "{name} is past the limit of {} MB for a file",
            FILE_BYTES / 1_000_000
        )));
    }
    Ok(decode(bytes))
}

fn tidy(mut text: String) -> String {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() {
        text.retain(|c| !is_invisible(c));
    }
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text
}

/// Reads UTF-8, or UTF-16 with or without its mark. A legacy code page is never guessed: a byte
/// from one becomes U+FFFD, which is harmless in a comment and an error anywhere else.
fn decode(bytes: Vec<u8>) -> String {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf16(&bytes)) {
        let (text, ..) = encoding.decode(&bytes);
        return text.into_owned();
    }
    String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}

/// A script is mostly ASCII, so in UTF-16 most of its pairs of bytes have a zero on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let pairs = sample.len() / 2;
    let is_mostly_zero = |side: usize| {
        let bytes = sample.iter().skip(side).step_by(2);
        bytes.filter(|&&byte| byte == 0).count() > pairs / 2
    };
    if is_mostly_zero(1) {
        Some(UTF_16LE)
    } else if is_mostly_zero(0) {
        Some(UTF_16BE)
    } else {
        None
    }
}
