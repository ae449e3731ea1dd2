//! A session of the language: what a host holds, runs text in, and asks questions of.

use std::sync::Arc;

use super::eval::completion::{Completions, completions};
use super::eval::host::{Checkpoint, Host};
use super::eval::options::SessionOptions;
use super::eval::pasted::after_pasted;
use super::eval::save::snapshot::{Snapshot, Snapshots};
use super::eval::{Echo, Environment, Evaluator, Flow, Key};
use super::formats::Format;
use super::sheet::{Entry, Mark};
use super::syntax::{FailureKind, Outcome, Parser, Source, Vocabulary};
use crate::engine::work::Settings;
use crate::engine::{Polynomial, Ring, work};

/// The rings, names and options that statements have declared. A clone is cheap and independent.
///
/// A session runs on the caller's thread. To reach the limits on nesting and recursion, that needs
/// a stack of [`STACK_BYTES`](super::eval::STACK_BYTES).
#[derive(Clone, Default)]
pub(crate) struct Session {
    environment: Environment,
}

impl Session {
    /// A session in which `ring` is current and nothing else is declared.
    pub(crate) fn in_ring(ring: &Ring) -> Self {
        let mut session = Self::default();
        session.environment.enter(ring.clone(), None);
        session
    }

    /// Runs statements, and hands each output to `host` as it arises. The first statement that
    /// fails changes nothing and ends the run; those before it stand.
    pub(crate) fn run(
        &mut self,
        host: Arc<dyn Host>,
        source: Arc<Source>,
        echo: Echo,
    ) -> Outcome<Flow> {
        self.with_evaluator(host, source, |evaluator| evaluator.run(echo))
    }

    /// Reads a foreign file, binds its data, and returns the name.
    pub(crate) fn import(
        &mut self,
        host: Arc<dyn Host>,
        source: Arc<Source>,
        format: Format,
    ) -> Outcome<&'static str> {
        self.with_evaluator(host, source, |evaluator| evaluator.import(format))
    }

    /// Evaluates expressions between commas, as polynomials of the current ring.
    pub(crate) fn polynomials(
        &mut self,
        host: Arc<dyn Host>,
        source: Arc<Source>,
    ) -> Outcome<Vec<Polynomial>> {
        let polynomials = self.with_evaluator(host, source.clone(), |evaluator| {
            let ring = evaluator.ring()?;
            let exprs = Parser::new(&source, 0, evaluator.env)?.expression_list()?;
            let polynomial = |expr| evaluator.given(expr)?.polynomial(&ring);
            exprs.iter().map(polynomial).collect::<Outcome<_>>()
        });
        polynomials.map_err(|failure| failure.within(&source))
    }

    /// The questions that have been asked, each with what is needed to mark it.
    pub(crate) fn sheet(&self) -> &[Arc<Key>] {
        &self.environment.sheet
    }

    /// Marks the text of an answer, which is read as data. Only a stop by the host is an error.
    pub(crate) fn mark(&self, host: Arc<dyn Host>, key: &Key, entry: &Entry) -> Outcome<Mark> {
        let settings = Settings {
            threads: self.options().threads,
            ..host.settings()
        };
        work::with_settings(settings, || key.mark_entry(entry))
    }

    /// The scripts that declare all of this session again.
    #[cfg_attr(not(feature = "web"), allow(dead_code))]
    pub(crate) fn snapshot(&self, snapshots: &mut Snapshots) -> Outcome<Snapshot> {
        snapshots.take(&self.environment)
    }

    /// Runs `task` under the host's clock, interrupt and limits.
    fn with_evaluator<T>(
        &mut self,
        host: Arc<dyn Host>,
        source: Arc<Source>,
        task: impl FnOnce(&mut Evaluator<'_>) -> T,
    ) -> T {
        work::with_settings(host.settings(), || {
            task(&mut Evaluator::new(&mut self.environment, host, source))
        })
    }

    /// The current ring.
    pub(crate) fn ring(&self) -> Option<&Ring> {
        self.environment.ring()
    }

    pub(crate) fn options(&self) -> &SessionOptions {
        &self.environment.options
    }

    pub(crate) fn options_mut(&mut self) -> &mut SessionOptions {
        &mut self.environment.options
    }

    /// Whether `text` ends inside a bracket or a block, or after an operator.
    pub(crate) fn is_unfinished(&self, text: &str) -> bool {
        let source = Source::new("", text);
        let mut position = 0;
        loop {
            position = after_pasted(&source, position);
            let parser = Parser::new(&source, position, &self.environment);
            match parser.and_then(Parser::next_statement) {
                Ok(Some((_, end))) => position = end,
                Ok(None) => return false,
                Err(failure) => return failure.kind() == FailureKind::Unfinished,
            }
        }
    }

    /// The completions of the word that `typed` ends in.
    pub(crate) fn completions(&self, typed: &str) -> Completions {
        completions(&self.environment, typed)
    }

    /// What the parser would make of each word now.
    pub(crate) fn vocabulary(&self) -> &dyn Vocabulary {
        &self.environment
    }

    /// Whether a word names a value or a function of the user's.
    #[cfg(feature = "jupyter")]
    pub(crate) fn is_bound(&self, word: &str) -> bool {
        self.environment.is_bound(word)
    }

    /// Whether a word is a variable, a parameter or a product of them.
    pub(crate) fn is_symbol(&self, word: &str) -> bool {
        self.environment.is_symbol(word)
    }
}

/// The session as it stood before the statement of the checkpoint.
impl From<Checkpoint> for Session {
    fn from(checkpoint: Checkpoint) -> Self {
        Self {
            environment: checkpoint.environment,
        }
    }
}
