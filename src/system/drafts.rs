//! The temporary files that exist now, so that a process that must end can remove them.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// Their paths. It is `None` once the process is ending, when no more may be made.
static PATHS: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));

fn paths() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a temporary file on the list until it is dropped.
pub(super) struct Listing(PathBuf);

impl Drop for Listing {
    fn drop(&mut self) {
        if let Some(paths) = paths().as_mut() {
            paths.retain(|path| *path != self.0);
        }
    }
}

/// A new temporary file in a folder.
pub(super) fn create_in(folder: &Path) -> io::Result<(NamedTempFile, Listing)> {
    let mut paths = paths();
    let paths = paths.as_mut().ok_or(io::ErrorKind::Interrupted)?;
    // Made in this way, it has the permissions of any new file, and is not private.
    let file = tempfile::Builder::new()
        .prefix(".gbs-")
        .make_in(folder, |path| File::create_new(path))?;
    let path = file.path().to_path_buf();
    paths.push(path.clone());
    Ok((file, Listing(path)))
}

/// Removes them all, whatever thread is writing them. The process is about to end.
#[cfg(feature = "shell")]
pub(crate) fn remove_all() {
    // The lock is kept, so that a second caller cannot end the process before the first is done.
    let mut paths = paths();
    for path in paths.take().unwrap_or_default() {
        // It may have been renamed to its target just now.
        let _ = std::fs::remove_file(path);
    }
}
