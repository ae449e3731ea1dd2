//! The files of a class on the disk: which they are, what they are called, and what they hold.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use super::arguments::SeedSource;
use crate::language::sheet::Seed;
use crate::language::sheet::answer_file::FILE_BYTES;
use crate::language::syntax::{Failure, Outcome, Source};
use crate::system::disk::Disk;
use crate::system::files::Files;

/// The extensions of the files that a folder stands for.
const EXTENSIONS: [&str; 2] = ["gbs", "txt"];

/// How the files of word processors begin: PDF, RTF, and ZIP for .docx and .odt.
const DOCUMENT_SIGNATURES: [&[u8]; 3] = [b"%PDF-", b"{\\rtf", b"PK\x03\x04"];

/// One student's file.
pub(super) struct Submission {
    pub(super) path: PathBuf,
    /// Its name, with as many folders as tell it from the others.
    pub(super) name: String,
}

/// The files at these paths, and within these folders.
#[derive(Default)]
pub(super) struct Listing {
    pub(super) paths: Vec<PathBuf>,
    /// Files in a folder that have another extension.
    pub(super) skipped: Vec<PathBuf>,
}

impl Listing {
    pub(super) fn of(paths: &[PathBuf]) -> Outcome<Self> {
        let mut listing = Self::default();
        for path in paths {
            if path.is_dir() {
                listing.add_folder(path).map_err(|error| {
                    Failure::new(format!("cannot read {}: {}", path.display(), error.kind()))
                })?;
            } else if path.symlink_metadata().is_ok() {
                listing.paths.push(path.clone());
            } else {
                return Err(Failure::new(format!("no such file: {}", path.display())));
            }
        }
        Ok(listing)
    }

    /// Links to folders are not followed, and hidden files are left out.
    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
        entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                if self.add_folder(&path).is_err() {
                    self.skipped.push(path);
                }
            } else if has_extension(&path, &EXTENSIONS) {
                self.paths.push(path);
            } else {
                self.skipped.push(path);
            }
        }
        Ok(())
    }

    /// The files without the sheet, which a pattern such as `*.gbs` may have caught, and each once.
    pub(super) fn submissions(&self, sheet: &Path) -> Vec<Submission> {
        let mut seen = BTreeSet::from([place_of(sheet)]);
        let mut paths = Vec::new();
        let mut places = Vec::new();
        for path in &self.paths {
            let place = place_of(path);
            if seen.insert(place.clone()) {
                paths.push(path.clone());
                places.push(place);
            }
        }
        let named = paths.into_iter().zip(distinct_names(&places));
        named
            .map(|(path, name)| Submission { path, name })
            .collect()
    }
}

pub(super) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions.iter().any(|one| own.eq_ignore_ascii_case(one))
}

/// The full path of a file. If it is a link it stays one, since it is a student's entry of its own.
fn place_of(path: &Path) -> PathBuf {
    let folder = Path::new(".").join(path.parent().unwrap_or(Path::new("")));
    match (Disk.identity(&folder), path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        _ => path.into(),
    }
}

/// For each of some different paths, its shortest ending that no other has.
fn distinct_names(paths: &[PathBuf]) -> Vec<String> {
    let endings: Vec<Vec<String>> = paths.iter().map(|path| endings_of(path)).collect();
    let mut counts = BTreeMap::new();
    for ending in endings.iter().flatten() {
        *counts.entry(ending).or_insert(0) += 1;
    }
    let shortest = |own: &Vec<String>| {
        let unique = own.iter().find(|ending| counts[ending] == 1);
        unique.or(own.last()).cloned().unwrap_or_default()
    };
    endings.iter().map(shortest).collect()
}

/// `c`, `b/c` and `a/b/c` for the path `/a/b/c`.
fn endings_of(path: &Path) -> Vec<String> {
    let mut endings: Vec<String> = Vec::new();
    for component in path.components().rev() {
        if let Component::Normal(part) = component {
            let part = part.to_string_lossy();
            endings.push(match endings.last() {
                Some(shorter) => format!("{part}/{shorter}"),
                None => part.into_owned(),
            });
        }
    }
    endings
}

impl Submission {
    /// The seed of the student's sheet. It is never taken from the file's text, where a student
    /// could put a friend's.
    pub(super) fn seed(&self, source: SeedSource) -> Option<Seed> {
        let place = place_of(&self.path);
        let name: &OsStr = match source {
            SeedSource::Folder => place.parent()?.file_name()?,
            SeedSource::Name => {
                // Some editors add `.txt` to any name.
                let mut name = Path::new(place.file_name()?);
                while has_extension(name, &EXTENSIONS) {
                    name = Path::new(name.file_stem()?);
                }
                name.as_os_str()
            }
        };
        Seed::new(&name.to_string_lossy())
    }

    /// The text of the file. The error is a reason to give the student.
    pub(super) fn text(&self) -> Outcome<String> {
        let unreadable =
            |error: io::Error| Failure::new(format!("the file cannot be read: {}", error.kind()));
        // Opening a pipe or reading a device might never end.
        if !fs::metadata(&self.path).map_err(unreadable)?.is_file() {
            return Err(Failure::new("this is not an ordinary file"));
        }
        let mut bytes = Vec::new();
        let file = File::open(&self.path).map_err(unreadable)?;
        let read = file.take(FILE_BYTES + 1).read_to_end(&mut bytes);
        if read.map_err(unreadable)? as u64 > FILE_BYTES {
            let megabytes = FILE_BYTES / 1_000_000;
            let message = format!("the file is past the limit of {megabytes} MB");
            return Err(Failure::new(message));
        }
        if DOCUMENT_SIGNATURES.iter().any(|own| bytes.starts_with(own)) {
            return Err(Failure::new("the file is a document or an archive")
                .hint("save the answers as plain text"));
        }
        Ok(Source::from_reader(&self.name, &bytes[..])?.text.clone())
    }
}
