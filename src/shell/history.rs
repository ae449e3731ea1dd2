//! The history file: an entry to a line, each appended in one write as soon as it is typed. So it survives a kill, and
//! two shells interleave their lines.

use std::io::{Read, Seek, Write};
use std::path::PathBuf;

use crate::shell::console::Console;

const HEADER: &str = "#gbs history format 1";
/// The entries that the prompt offers. The file keeps all of them.
pub(super) const RECALLED: usize = 10_000;

pub(super) struct History {
    /// `None` once writing has failed.
    path: Option<PathBuf>,
    has_warned: bool,
}

fn escaped(entry: &str) -> String {
    entry.replace('\\', "\\\\").replace('\n', "\\n")
}

fn unescaped(line: &str) -> String {
    line.split("\\\\")
        .map(|piece| piece.replace("\\n", "\n"))
        .collect::<Vec<_>>()
        .join("\\")
}

impl History {
    /// The history and its last entries.
    pub(super) fn open(console: &Console) -> (Self, Vec<String>) {
        let path = std::env::var_os("GBS_HISTORY")
            .map(PathBuf::from)
            .or_else(|| Some(dirs::data_dir()?.join("gbs").join("history")));
        let mut history = Self {
            path: path.filter(|path| !path.as_os_str().is_empty()),
            has_warned: false,
        };
        let bytes = match history
            .path
            .as_ref()
            .filter(|path| path.is_file())
            .map(std::fs::read)
        {
            Some(Err(error)) => {
                history.warn(console, &format!("cannot be read ({})", error.kind()));
                Vec::new()
            }
            read => read.and_then(Result::ok).unwrap_or_default(),
        };
        let lines = bytes
            .split(|&byte| byte == b'\n')
            .filter(|line| !line.is_empty() && *line != HEADER.as_bytes());
        let lines: Vec<Option<&str>> = lines
            .map(|line| {
                str::from_utf8(line)
                    .ok()
                    .filter(|line| !line.contains(|c: char| c.is_control() && c != '\t'))
            })
            .collect();
        if lines.contains(&None) {
            history.warn(console, "has damaged lines, which were passed over");
        }
        (
            history,
            lines[lines.len().saturating_sub(RECALLED)..]
                .iter()
                .flatten()
                .map(|line| unescaped(line))
                .collect(),
        )
    }

    fn warn(&mut self, console: &Console, problem: &str) {
        if let Some(path) = self.path.as_ref().filter(|_| !self.has_warned) {
            console.note(
                "warning",
                &format!("the history file {} {problem}", path.display()),
            );
        }
        self.has_warned = true;
    }

    pub(super) fn append(&mut self, console: &Console, entry: &str) {
        let Some(path) = &self.path else { return };
        let append = || {
            path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            let mut options = std::fs::OpenOptions::new();
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
            let mut file = options.read(true).append(true).create(true).open(path)?;
            let mut last = [b'\n'];
            let start = match file.metadata()?.len() {
                0 => format!("{HEADER}\n"),
                // A line that was cut short must not swallow this one.
                _ => file
                    .seek(std::io::SeekFrom::End(-1))
                    .and_then(|_| file.read_exact(&mut last))
                    .map(|()| if last == [b'\n'] { "" } else { "\n" })?
                    .into(),
            };
            file.write_all(
                format!(
                    "{start}{}\n",
                    escaped(&entry.replace(|c: char| c.is_control() && c != '\n' && c != '\t', ""))
                )
                .as_bytes(),
            )
        };
        if let Err(error) = append() {
            self.warn(
                console,
                &format!(
                    "cannot be written ({}), so this session's lines are not kept",
                    error.kind()
                ),
            );
            self.path = None;
        }
    }
}
