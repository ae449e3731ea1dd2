//! Paths, and writing a file so that a failure leaves the old one whole.

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Evaluator;
use super::arguments::Given;
use crate::engine::ideal::Ideal;
use crate::engine::work;
use crate::language::formats::{Data, Format};
use crate::language::render::Sink;
use crate::language::syntax::ast::Expr;
use crate::language::syntax::{Failure, Outcome, Source};
use crate::language::value::Value;

/// A file that a script names.
pub(crate) struct NamedFile {
    path: PathBuf,
}

impl NamedFile {
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn read(&self) -> Outcome<Arc<Source>> {
        Source::read(&self.path)
    }

    /// Gives the file the text that `write` produces. After a failure the file is as it was.
    pub(crate) fn replace(&self, write: impl FnOnce(&dyn Sink) -> Outcome<()>) -> Outcome<()> {
        replace(&self.path, write)
    }
}

impl Evaluator<'_> {
    /// The file that the running script means by `name`.
    pub(crate) fn file(&self, name: &str) -> NamedFile {
        NamedFile {
            path: self.path(name),
        }
    }

    /// A path is relative to the script that names it.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        match (
            name.strip_prefix("~/").zip(dirs::home_dir()),
            self.source.path.as_deref().and_then(Path::parent),
        ) {
            (Some((rest, home)), _) => home.join(rest),
            (None, folder) => folder.unwrap_or(Path::new("")).join(name),
        }
    }

    pub(crate) fn path_of(&mut self, expr: &Expr) -> Outcome<PathBuf> {
        let given = Given {
            value: self.evaluate(expr)?,
            span: expr.span,
        };
        Ok(self.path(given.text()?))
    }

    /// The ideal in a foreign file, whose ring becomes current, or its matrix.
    pub(crate) fn read_data(&mut self, format: Format, source: &Arc<Source>) -> Outcome<Value> {
        let (data, notes) = format.read(source)?;
        notes.into_iter().for_each(|note| self.note(note));
        match data {
            Data::System(ring, polynomials) => {
                self.env.enter(ring.clone(), None);
                Ok(Ideal::new(&ring, polynomials)?.into())
            }
            Data::Matrix(rows) => Ok(Value::list(
                rows.into_iter().map(Value::flat_list).collect(),
            )?),
        }
    }
}

struct FileSink<'a> {
    file: RefCell<std::io::BufWriter<&'a std::fs::File>>,
    path: &'a Path,
}

fn unwritable(path: &Path, error: &std::io::Error) -> Failure {
    // The error's own text may name the temporary file.
    Failure::new(format!("cannot write {}: {}", path.display(), error.kind()))
}

impl Sink for FileSink<'_> {
    fn write(&self, text: &str) -> Outcome<()> {
        work::poll()?;
        self.file
            .borrow_mut()
            .write_all(text.as_bytes())
            .map_err(|error| unwritable(self.path, &error))
    }
}

/// Writes beside the target and then renames, so the target is either as it was or complete.
pub(crate) fn replace(path: &Path, write: impl FnOnce(&dyn Sink) -> Outcome<()>) -> Outcome<()> {
    let fail = |error: std::io::Error| unwritable(path, &error);
    let fill = |file: &std::fs::File| {
        let sink = FileSink {
            file: RefCell::new(std::io::BufWriter::new(file)),
            path,
        };
        write(&sink)?;
        sink.file.into_inner().flush().map_err(fail)
    };
    // A link keeps pointing at its file.
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let old = std::fs::metadata(&target).ok();
    match &old {
        // A device or a pipe cannot be replaced, only written to.
        Some(old) if !old.is_file() => {
            return fill(
                &std::fs::OpenOptions::new()
                    .write(true)
                    .open(&target)
                    .map_err(fail)?,
            );
        }
        Some(old) if old.permissions().readonly() => {
            return Err(fail(std::io::ErrorKind::PermissionDenied.into()));
        }
        _ => {}
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let temporary = tempfile::Builder::new()
        .prefix(".gbs-")
        .make_in(folder, |path| std::fs::File::create_new(path))
        .map_err(fail)?;
    old.map_or(Ok(()), |old| {
        temporary.as_file().set_permissions(old.permissions())
    })
    .map_err(fail)?;
    fill(temporary.as_file())?;
    temporary.as_file().sync_all().map_err(fail)?;
    work::poll()?;
    temporary
        .persist(&target)
        .map(drop)
        .map_err(|error| fail(error.error))
}
