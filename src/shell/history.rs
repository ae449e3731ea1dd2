//! The history file. Each entry is a line, appended in one write as soon as it is typed. So the
//! history survives a kill, and two shells interleave their lines.

use std::env;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
#[cfg(unix)]
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::console::Console;

const HEADER: &str = "#gbs history format 1";

/// The entries that the prompt offers. The file keeps all of them.
pub(super) const RECALLED: usize = 10_000;

pub(super) struct History {
    console: Arc<Console>,
    /// `None` if no history is kept, or once writing has failed.
    path: Option<PathBuf>,
    has_warned: bool,
}

impl History {
    pub(super) fn new(console: Arc<Console>) -> Self {
        Self {
            console,
            path: location(),
            has_warned: false,
        }
    }

    /// A history that neither reads nor writes its file.
    pub(super) fn without_file(self) -> Self {
        Self { path: None, ..self }
    }

    /// Reads the entries that the prompt offers, oldest first.
    pub(super) fn last_entries(&mut self) -> Vec<String> {
        let bytes = self.read();
        let entries: Vec<Option<String>> = bytes
            .split(|&byte| byte == b'\n')
            .filter(|line| !line.is_empty() && *line != HEADER.as_bytes())
            .map(decode)
            .collect();
        if entries.contains(&None) {
            self.warn("has damaged lines, which were passed over");
        }
        let older = entries.len().saturating_sub(RECALLED);
        entries.into_iter().skip(older).flatten().collect()
    }

    fn read(&mut self) -> Vec<u8> {
        let read = match &self.path {
            Some(path) if path.is_file() => fs::read(path),
            _ => return Vec::new(),
        };
        read.unwrap_or_else(|error| {
            self.warn(&format!("cannot be read ({})", error.kind()));
            Vec::new()
        })
    }

    pub(super) fn append(&mut self, entry: &str) {
        let Some(path) = &self.path else {
            return;
        };
        if let Err(error) = append_line(path, &encode(entry)) {
            self.warn(&format!(
                "cannot be written ({}), so this session's lines are not kept",
                error.kind()
            ));
            self.path = None;
        }
    }

    /// Tells of the first problem with the file, and of no other.
    fn warn(&mut self, problem: &str) {
        if let Some(path) = &self.path
            && !self.has_warned
        {
            let warning = format!("the history file {} {problem}", path.display());
            self.console.warn(&warning);
            self.has_warned = true;
        }
    }
}

/// Where the history is kept. An empty `GBS_HISTORY` means nowhere.
fn location() -> Option<PathBuf> {
    match env::var_os("GBS_HISTORY") {
        Some(path) if path.is_empty() => None,
        Some(path) => Some(path.into()),
        None => Some(dirs::data_dir()?.join("gbs").join("history")),
    }
}

/// Whether a character has no place in the file, since recalling it could upset the terminal.
fn is_forbidden(c: char) -> bool {
    c.is_control() && c != '\t'
}

/// An entry as one line, with its backslashes and line ends escaped.
fn encode(entry: &str) -> String {
    let escaped = entry.replace('\\', "\\\\").replace('\n', "\\n");
    escaped.replace(is_forbidden, "")
}

/// The entry that a line holds, unless the line is damaged.
fn decode(line: &[u8]) -> Option<String> {
    let line = str::from_utf8(line).ok()?;
    if line.contains(is_forbidden) {
        return None;
    }
    let pieces = line.split("\\\\").map(|piece| piece.replace("\\n", "\n"));
    Some(pieces.collect::<Vec<_>>().join("\\"))
}

fn append_line(path: &Path, line: &str) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut options = OpenOptions::new();
    options.read(true).append(true).create(true);
    // Only its owner may read it.
    #[cfg(unix)]
    options.mode(0o600);
    let mut file = options.open(path)?;
    let text = if file.metadata()?.len() == 0 {
        format!("{HEADER}\n{line}\n")
    } else if last_byte(&mut file)? == b'\n' {
        format!("{line}\n")
    } else {
        // A line that was cut short must not swallow this one.
        format!("\n{line}\n")
    };
    file.write_all(text.as_bytes())
}

fn last_byte(file: &mut File) -> io::Result<u8> {
    let mut byte = [0];
    file.seek(SeekFrom::End(-1))?;
    file.read_exact(&mut byte)?;
    Ok(byte[0])
}
