//! Paths that lead to something the process has open already, such as `/dev/stdout`.
//!
//! Behind such a path may be a log that holds earlier output. It is written to and never replaced.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// The permission of a descriptor's link that says it was opened for writing.
const OWNER_MAY_WRITE: u32 = 0o200;

/// Standard output or standard error, if that goes to the file at `path`. The handle shares its
/// place in the file with the stream, so that neither writes over the other.
pub(super) fn standard_stream_at(path: &Path) -> io::Result<Option<File>> {
    let Ok(target) = fs::metadata(path) else {
        return Ok(None);
    };
    let mut stdout = io::stdout();
    let stream = handle_to(stdout.as_fd(), &target);
    let stream = stream.or_else(|| handle_to(io::stderr().as_fd(), &target));
    if stream.is_some() {
        stdout.flush()?;
    }
    Ok(stream)
}

fn handle_to(descriptor: BorrowedFd<'_>, target: &Metadata) -> Option<File> {
    let file = File::from(descriptor.try_clone_to_owned().ok()?);
    let own = file.metadata().ok()?;
    (own.dev() == target.dev() && own.ino() == target.ino()).then_some(file)
}

/// Whether a path is `/dev/fd/N` or `/proc/PID/fd/N`, under any name of its folder.
pub(super) fn is_descriptor(path: &Path) -> bool {
    let Some(Ok(folder)) = path.parent().map(Path::canonicalize) else {
        return false;
    };
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Opens a descriptor's file to write after what it holds.
pub(super) fn appending_to(descriptor: &Path) -> io::Result<File> {
    // Linux opens the file afresh, and so would write to one that is only being read.
    if fs::symlink_metadata(descriptor)?.mode() & OWNER_MAY_WRITE == 0 {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    OpenOptions::new().append(true).open(descriptor)
}
