//! Input text: how bytes become text, and places in it.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Failure, Outcome};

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

    pub(crate) fn to(self, last: Span) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// The file that it was read from.
    pub(crate) path: Option<PathBuf>,
}

/// Characters that take no room on a page: zero-width spaces and joiners, soft hyphens, direction and byte-order marks.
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

    pub(crate) fn read(path: &Path) -> Outcome<Arc<Self>> {
        let name = path.display().to_string();
        let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Arc::new(Self {
            text: tidy(read_text(&name, file)?),
            name,
            path: Some(path.into()),
        }))
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        self.text.get(span.start..span.end).unwrap_or("")
    }

    /// The line and column of a byte, counted from 1.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        (
            before.matches('\n').count() + 1,
            before.chars().rev().take_while(|&c| c != '\n').count() + 1,
        )
    }
}

const FILE_BYTES: u64 = 500_000_000;

fn unreadable(name: &str, error: &std::io::Error) -> Failure {
    match error.kind() {
        std::io::ErrorKind::NotFound => Failure::new(format!("no such file: {name}")),
        kind => Failure::new(format!("cannot read {name}: {kind}")),
    }
}

/// A device can be endless, so the size is bounded while reading.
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

/// UTF-8, or UTF-16 with or without its mark. A byte from a legacy code page becomes U+FFFD, which is harmless in a
/// comment and an error anywhere else: the code page is never guessed.
fn decode(bytes: Vec<u8>) -> String {
    let zeros = |first: usize| {
        bytes
            .iter()
            .skip(first)
            .step_by(2)
            .take(100)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let half = bytes.len().min(200) / 4;
    let encoding = match encoding_rs::Encoding::for_bom(&bytes) {
        Some((encoding, _)) => encoding,
        None if zeros(1) > half => encoding_rs::UTF_16LE,
        None if zeros(0) > half => encoding_rs::UTF_16BE,
        None => {
            return String::from_utf8(bytes)
                .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        }
    };
    encoding.decode(&bytes).0.into_owned()
}
