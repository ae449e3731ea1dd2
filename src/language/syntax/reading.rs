//! How the bytes of a file become a source.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::source::tidy;
use super::{Failure, Outcome, Source};
use crate::engine::work;

/// The most bytes that are read as one source. A device can be endless.
const FILE_BYTES: u64 = 500_000_000;

/// The bytes that are read between two looks at the limits on time and memory.
const PIECE_BYTES: u64 = 1 << 22;

/// The bytes at the start of a file by which UTF-16 without a byte-order mark is recognised.
const SAMPLE_BYTES: usize = 200;

impl Source {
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
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::NotFound => Failure::new(format!("no such file: {name}")),
        kind => Failure::new(format!("cannot read {name}: {kind}")),
    }
}

fn read_text(name: &str, reader: impl Read) -> Outcome<String> {
    let mut bytes = Vec::new();
    let mut reader = reader.take(FILE_BYTES + 1);
    loop {
        let piece = reader.by_ref().take(PIECE_BYTES).read_to_end(&mut bytes);
        if piece.map_err(|error| unreadable(name, &error))? == 0 {
            break;
        }
        work::poll()?;
        // What has been read will be copied once as it is decoded.
        work::make_room(bytes.len())?;
    }
    if bytes.len() as u64 > FILE_BYTES {
        return Err(Failure::limit(format!(
            "{name} is past the limit of {} MB for a file",
            FILE_BYTES / 1_000_000
        )));
    }
    Ok(decode(bytes))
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
