//! Files that are kept in memory.

use std::collections::HashMap;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::system::files::{Draft, Files};

/// Its clones share its files.
#[derive(Clone, Default)]
pub(super) struct Folder(Arc<Mutex<HashMap<PathBuf, Vec<u8>>>>);

impl Folder {
    pub(super) fn contents(&self) -> MutexGuard<'_, HashMap<PathBuf, Vec<u8>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for Folder {
    fn resolve(&self, name: &str, _: Option<&Path>) -> PathBuf {
        name.into()
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        self.contents().contains_key(path).then(|| path.into())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let bytes = self.contents().get(path).cloned();
        Ok(Box::new(Cursor::new(bytes.ok_or(io::ErrorKind::NotFound)?)))
    }

    fn replace(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        Ok(Box::new(Unfiled {
            folder: self.clone(),
            path: path.into(),
            bytes: Vec::new(),
        }))
    }
}

struct Unfiled {
    folder: Folder,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Write for Unfiled {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft for Unfiled {
    fn finish(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn commit(self: Box<Self>) -> io::Result<()> {
        self.folder.contents().insert(self.path, self.bytes);
        Ok(())
    }
}
