//! Reading and writing the files that a script names, through the host.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Evaluator;
use super::host::Host;
use crate::engine::work;
use crate::language::render::Sink;
use crate::language::syntax::ast::Expr;
use crate::language::syntax::{Failure, Outcome, Source};
use crate::system::files::Draft;

/// A file that a script names.
pub(crate) struct NamedFile {
    host: Arc<dyn Host>,
    path: PathBuf,
}

impl NamedFile {
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// A path that is the same for every name of this file.
    pub(super) fn identity(&self) -> PathBuf {
        let identity = self.host.files().identity(&self.path);
        identity.unwrap_or_else(|| self.path.clone())
    }

    /// It is an error if the file may be there but out of reach.
    pub(crate) fn exists(&self) -> Outcome<bool> {
        let files = self.host.files();
        let is_found = files.identity(&self.path).is_some();
        if !is_found && files.restriction().is_some() {
            let message = format!("cannot tell whether {} exists", self.path.display());
            return Err(self.with_restriction(Failure::new(message)));
        }
        Ok(is_found)
    }

    pub(crate) fn read(&self) -> Outcome<Arc<Source>> {
        let source = Source::from_file(&self.path, self.host.files().open(&self.path));
        source.map_err(|failure| self.with_restriction(failure))
    }

    fn with_restriction(&self, failure: Failure) -> Failure {
        failure.hint_if(self.host.files().restriction().map(String::from))
    }

    /// Gives the file the text that `write` produces. After a failure the file is as it was.
    pub(crate) fn replace(&self, write: impl FnOnce(&dyn Sink) -> Outcome<()>) -> Outcome<()> {
        let fail = |error| self.with_restriction(unwritable(&self.path, &error));
        let draft = self.host.files().replace(&self.path).map_err(fail)?;
        let sink = DraftSink {
            draft: RefCell::new(draft),
            path: &self.path,
        };
        write(&sink)?;
        let mut draft = sink.draft.into_inner();
        draft.finish().map_err(fail)?;
        // A statement that was interrupted meanwhile must leave no trace.
        work::poll()?;
        draft.commit().map_err(fail)
    }
}

struct DraftSink<'a> {
    draft: RefCell<Box<dyn Draft>>,
    path: &'a Path,
}

impl Sink for DraftSink<'_> {
    fn write(&self, text: &str) -> Outcome<()> {
        work::poll()?;
        let written = self.draft.borrow_mut().write_all(text.as_bytes());
        written.map_err(|error| unwritable(self.path, &error))
    }
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    // Only the kind is told, since the error's own text may name a temporary file.
    Failure::new(format!("cannot write {}: {}", path.display(), error.kind()))
}

impl Evaluator<'_> {
    /// The file that the running script means by `name`.
    pub(crate) fn file(&self, name: &str) -> NamedFile {
        let script = self.source.path.as_deref();
        NamedFile {
            host: self.host.clone(),
            path: self.host.files().resolve(name, script),
        }
    }

    /// The file whose name is the value of `expr`.
    pub(super) fn file_of(&mut self, expr: &Expr) -> Outcome<NamedFile> {
        let name = self.given(expr)?;
        Ok(self.file(name.text()?))
    }
}
