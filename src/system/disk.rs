//! The real file system. A file is written so that a failure leaves the old one whole.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::drafts::{self, Listing};
use super::files::{Draft, Files};
#[cfg(unix)]
use super::streams;

/// A longer chain of links is taken for a circle, as Linux takes it.
const MOST_LINKS: usize = 40;

/// Every file that the process may reach.
pub(crate) struct Disk;

impl Files for Disk {
    /// A path is relative to the script that names it, and `~/` is the home folder.
    fn resolve(&self, name: &str, script: Option<&Path>) -> PathBuf {
        if let Some(rest) = name.strip_prefix("~/")
            && let Some(home) = dirs::home_dir()
        {
            return home.join(rest);
        }
        let folder = script.and_then(Path::parent).unwrap_or(Path::new(""));
        folder.join(name)
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn replace(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        #[cfg(unix)]
        if let Some(stream) = streams::standard_stream_at(path)? {
            return Ok(Box::new(BufWriter::new(stream)));
        }
        let target = behind_links(path)?;
        #[cfg(unix)]
        if streams::is_descriptor(&target) {
            return Ok(Box::new(BufWriter::new(streams::appending_to(&target)?)));
        }
        let Ok(old) = fs::metadata(&target) else {
            return Ok(Box::new(Replacement::new(target, None)?));
        };
        if !old.is_file() {
            let device = OpenOptions::new().write(true).open(&target)?;
            return Ok(Box::new(BufWriter::new(device)));
        }
        if old.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        Ok(Box::new(Replacement::new(target, Some(old.permissions()))?))
    }
}

/// Where a chain of links ends, whether or not a file is there. That is what a write replaces, so
/// that the links stay.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        #[cfg(unix)]
        if streams::is_descriptor(&path) {
            return Ok(path);
        }
        let Ok(next) = fs::read_link(&path) else {
            return Ok(path);
        };
        path = path.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(io::ErrorKind::TooManyLinks.into())
}

/// A temporary file beside its target. It is renamed to the target once it is complete.
struct Replacement {
    temporary: BufWriter<NamedTempFile>,
    target: PathBuf,
    /// It comes last, so that the file is gone before it leaves the list.
    _listing: Listing,
}

impl Replacement {
    fn new(target: PathBuf, permissions: Option<Permissions>) -> io::Result<Self> {
        let folder = match target.parent() {
            Some(folder) if !folder.as_os_str().is_empty() => folder,
            _ => Path::new("."),
        };
        let (temporary, listing) = drafts::create_in(folder)?;
        if let Some(permissions) = permissions {
            temporary.as_file().set_permissions(permissions)?;
        }
        Ok(Self {
            temporary: BufWriter::new(temporary),
            target,
            _listing: listing,
        })
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.temporary.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.temporary.flush()
    }
}

impl Draft for Replacement {
    fn finish(&mut self) -> io::Result<()> {
        self.flush()?;
        self.temporary.get_ref().as_file().sync_all()
    }

    fn commit(self: Box<Self>) -> io::Result<()> {
        self.temporary.into_inner()?.persist(&self.target)?;
        Ok(())
    }
}

/// A device, a pipe or an open stream cannot be replaced, only written to.
impl Draft for BufWriter<File> {
    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }

    fn commit(self: Box<Self>) -> io::Result<()> {
        Ok(())
    }
}
