//! What a script may ask of files. A host answers with the disk, or with something of its own.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// The files that a host lets scripts reach.
pub(crate) trait Files {
    /// The path that `name` stands for in the script at `script`.
    fn resolve(&self, name: &str, script: Option<&Path>) -> PathBuf;

    /// A path that is the same for every name of one file, if the file exists.
    fn identity(&self, path: &Path) -> Option<PathBuf>;

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;

    /// Starts on new contents for a file, which need not exist yet.
    fn replace(&self, path: &Path) -> io::Result<Box<dyn Draft>>;

    /// A hint for an error, if the user has chosen to keep files out of reach.
    fn restriction(&self) -> Option<&'static str> {
        None
    }
}

/// The new contents of a file. If the draft is dropped, the file stays as it was.
pub(crate) trait Draft: Write {
    /// Stores all that was written. This may be slow, so it is apart from [`Draft::commit`].
    fn finish(&mut self) -> io::Result<()>;

    /// Puts the finished draft in the file's place.
    fn commit(self: Box<Self>) -> io::Result<()>;
}

/// The files of a host that offers none.
pub(crate) struct NoFiles;

impl Files for NoFiles {
    fn resolve(&self, name: &str, _: Option<&Path>) -> PathBuf {
        name.into()
    }

    fn identity(&self, _: &Path) -> Option<PathBuf> {
        None
    }

    fn open(&self, _: &Path) -> io::Result<Box<dyn Read>> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    fn replace(&self, _: &Path) -> io::Result<Box<dyn Draft>> {
        Err(io::ErrorKind::PermissionDenied.into())
    }
}
