//! The disk, with all but a few files out of reach.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::disk::Disk;
use super::files::{Draft, Files};

/// Lets scripts read some files, and write none.
pub(crate) struct Sandbox {
    /// The identities of the files that may be read.
    readable: Vec<PathBuf>,
}

impl Sandbox {
    pub(crate) fn new(readable: &[PathBuf]) -> Self {
        let identities = readable.iter().filter_map(|path| Disk.identity(path));
        Self {
            readable: identities.collect(),
        }
    }
}

impl Files for Sandbox {
    fn resolve(&self, name: &str, script: Option<&Path>) -> PathBuf {
        Disk.resolve(name, script)
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        let identity = Disk.identity(path)?;
        self.readable.contains(&identity).then_some(identity)
    }

    /// The error does not tell whether the file exists.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        match self.identity(path) {
            Some(identity) => Disk.open(&identity),
            None => Err(io::ErrorKind::PermissionDenied.into()),
        }
    }

    fn replace(&self, _: &Path) -> io::Result<Box<dyn Draft>> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    fn restriction(&self) -> Option<&'static str> {
        Some("under --sandbox a script reads only the files on the command line, and writes none")
    }
}
