//! Files in memory, of which the page keeps a copy.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::json;

use super::browser::Browser;
use crate::system::files::{Draft, Files};

/// The most bytes that a script may write to one file. The page holds several copies on the way.
const FILE_BYTES: usize = 100_000_000;

/// One folder with no folders in it. A clone has the same files.
#[derive(Clone)]
pub(super) struct MemoryFiles {
    browser: Browser,
    contents: Arc<Mutex<BTreeMap<PathBuf, Arc<[u8]>>>>,
}

impl MemoryFiles {
    pub(super) fn new(browser: Browser) -> Self {
        Self {
            browser,
            contents: Arc::default(),
        }
    }

    fn contents(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Arc<[u8]>>> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn insert(&self, path: &Path, bytes: &[u8]) {
        self.contents().insert(path.into(), bytes.into());
    }

    pub(super) fn remove(&self, path: &Path) {
        self.contents().remove(path);
    }
}

impl Files for MemoryFiles {
    /// A name may have slashes, which mean nothing. So `a/data` and `b/data` stay two files.
    fn resolve(&self, name: &str, _: Option<&Path>) -> PathBuf {
        name.trim_start_matches("./").into()
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        self.contents().contains_key(path).then(|| path.into())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let bytes = self.contents().get(path).cloned();
        Ok(Box::new(Cursor::new(bytes.ok_or(io::ErrorKind::NotFound)?)))
    }

    fn replace(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        if path.file_name().is_none() {
            return Err(io::ErrorKind::InvalidFilename.into());
        }
        Ok(Box::new(MemoryDraft {
            files: self.clone(),
            path: path.into(),
            bytes: Vec::new(),
        }))
    }
}

struct MemoryDraft {
    files: MemoryFiles,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Write for MemoryDraft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > FILE_BYTES - self.bytes.len() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft for MemoryDraft {
    fn finish(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn commit(self: Box<Self>) -> io::Result<()> {
        self.files.insert(&self.path, &self.bytes);
        self.files.browser.tell(&json!({
            "type": "written",
            "name": self.path.to_string_lossy(),
            "text": String::from_utf8_lossy(&self.bytes),
        }));
        Ok(())
    }
}
