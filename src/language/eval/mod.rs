//! The evaluator of the `.gbs` language.

pub(crate) mod arguments;
mod call;
pub(crate) mod comparison;
pub(crate) mod environment;
mod explain;
pub(crate) mod expression;
pub(crate) mod files;
pub(crate) mod help;
mod interpreter;
mod names;
mod operators;
mod options;
pub(crate) mod rules;
mod save;
mod statement;

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use self::environment::Environment;
pub use self::interpreter::Interpreter;
pub(crate) use self::options::OPTIONS;
pub(crate) use self::statement::Flow;
use crate::engine::polynomial::event::Event;
use crate::engine::{Result, Ring};
use crate::language::render::{Page, Sink, View};
use crate::language::syntax::{Failure, Outcome, Source, Span};
use crate::language::value::Value;

/// The stack that an evaluator needs to reach the limits on nesting and recursion.
pub(crate) const STACK_BYTES: usize = 128 << 20;

/// Where a script's output goes, and what else it needs from outside.
pub(crate) trait Host: Sink + Send + Sync {
    /// How to show output; the style is the script's own choice.
    fn view(&self) -> View {
        View::default()
    }

    fn note(&self, _note: &str) {}

    /// Hears the outcome of an assert. Returning the failure stops the script.
    fn assertion(&self, outcome: Outcome<()>) -> Outcome<()> {
        outcome
    }

    /// Called before each outermost statement, with the state that would stand if it never ended.
    fn checkpoint(&self, _environment: &Environment, _source: &Arc<Source>, _span: Span) {}

    fn history(&self) -> Vec<String> {
        Vec::new()
    }
}

type Listener = std::rc::Rc<dyn Fn(Event) -> Result<()>>;

pub(crate) struct Evaluator<'a> {
    pub(crate) env: &'a mut Environment,
    pub(crate) host: Arc<dyn Host>,
    /// The source of the code that is running.
    pub(crate) source: Arc<Source>,
    /// Parameters of the running function and names of comprehensions, innermost last.
    locals: Vec<(String, Value)>,
    /// The depth of evaluation, and of calls to user functions.
    depth: usize,
    calls: usize,
    /// The files that are being run, outermost first.
    loading: Vec<PathBuf>,
    /// Names are not carried into the current ring.
    keeps_rings: bool,
    /// The command whose working is wanted, and who hears it.
    explained: Option<(Span, Listener)>,
    /// The notes of the outermost statement, each of which is given once.
    noted: FxHashSet<String>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(env: &'a mut Environment, host: Arc<dyn Host>, source: Arc<Source>) -> Self {
        let loading = Vec::from_iter(
            source
                .path
                .as_ref()
                .and_then(|path| path.canonicalize().ok()),
        );
        Self {
            env,
            host,
            source,
            locals: Vec::new(),
            depth: 0,
            calls: 0,
            loading,
            keeps_rings: false,
            explained: None,
            noted: FxHashSet::default(),
        }
    }

    fn ring(&self) -> Outcome<Ring> {
        let missing = || {
            Failure::new("there is no ring yet")
                .hint("declare one first, for example `ring QQ[x, y]`")
        };
        self.env.ring().cloned().ok_or_else(missing)
    }

    pub(crate) fn note(&mut self, note: String) {
        if self.noted.len() < 100 && !self.noted.contains(&note) {
            self.host.note(&note);
            self.noted.insert(note);
        }
    }

    fn view(&self) -> View {
        View {
            style: self.env.options.style,
            ..self.host.view()
        }
    }

    /// Writes to the output.
    fn page(&self, view: View, write: impl FnOnce(&mut Page<'_>) -> Outcome<()>) -> Outcome<()> {
        let mut page = Page::new(self.host.as_ref(), view);
        write(&mut page)?;
        page.flush()
    }

    /// Runs `task` on code from another source.
    fn in_source<T>(
        &mut self,
        source: &Arc<Source>,
        task: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer = (
            std::mem::replace(&mut self.source, source.clone()),
            std::mem::take(&mut self.locals),
            self.explained.take(),
        );
        let result = task(self).map_err(|failure| failure.within(source));
        (self.source, self.locals, self.explained) = outer;
        result
    }
}
