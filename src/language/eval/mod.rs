//! The evaluator of the `.gbs` language. Each file adds the methods for one of its jobs.

pub(crate) mod arguments;
mod call;
mod caveats;
mod collections;
pub(crate) mod comparison;
pub(crate) mod completion;
mod congruence;
pub(crate) mod environment;
mod explain;
pub(crate) mod expression;
pub(crate) mod fields;
mod files;
mod foreign_words;
mod generators;
pub(crate) mod help;
mod hints;
pub(crate) mod host;
mod ideal_operators;
mod line_breaks;
mod listing;
mod load;
mod matrix_operators;
mod modulo;
mod names;
pub(crate) mod operators;
pub(crate) mod options;
pub(crate) mod pasted;
pub(crate) mod reference;
mod residues;
mod rings;
pub(crate) mod rules;
pub(crate) mod save;
mod setting;
mod sheet;
mod statement;
mod sums;
mod symbols;

use std::mem;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use self::environment::Environment;
use self::explain::Explained;
pub(crate) use self::host::Host;
pub(crate) use self::sheet::Key;
pub(crate) use self::statement::{Echo, Flow};
use crate::engine::{Caveats, Ring};
use crate::language::render::Output;
use crate::language::syntax::{Failure, Outcome, Source};
use crate::language::value::Value;

/// The stack that an evaluator needs to reach the limits on nesting and recursion.
pub(crate) const STACK_BYTES: usize = 128 << 20;

/// The levels of evaluation that fit in [`STACK_BYTES`] with room to spare.
const DEEPEST: usize = 10_000;

/// The notes that one statement may give. A loop could otherwise bury its results under them.
const MOST_NOTES: usize = 100;

/// A parameter of a function, or a name in a comprehension.
struct Local {
    name: String,
    value: Value,
}

pub(crate) struct Evaluator<'a> {
    pub(crate) env: &'a mut Environment,
    pub(crate) host: Arc<dyn Host>,
    /// The source of the code that is running.
    pub(crate) source: Arc<Source>,
    /// The local names in force, innermost last.
    locals: Vec<Local>,
    /// The depth of evaluation. It is 0 in an outermost statement.
    depth: usize,
    /// The depth of calls to user functions.
    calls: usize,
    /// The identities of the files that are being run, outermost first.
    loading: Vec<PathBuf>,
    /// Whether bound values stay in their own rings, and are not carried into the current one.
    keeps_rings: bool,
    /// The command whose working is wanted.
    explained: Option<Explained>,
    /// What the running statement, or the running command within it, rests on so far.
    pub(crate) caveats: Caveats,
    /// Whether an operand of the expression that is being evaluated held a rounded number.
    has_rounded_operand: bool,
    /// The notes that the outermost statement has given.
    noted: FxHashSet<String>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(env: &'a mut Environment, host: Arc<dyn Host>, source: Arc<Source>) -> Self {
        let path = source.path.as_deref();
        let identity = path.and_then(|path| host.files().identity(path));
        Self {
            env,
            host,
            source,
            locals: Vec::new(),
            depth: 0,
            calls: 0,
            loading: Vec::from_iter(identity),
            keeps_rings: false,
            explained: None,
            caveats: Caveats::default(),
            has_rounded_operand: false,
            noted: FxHashSet::default(),
        }
    }

    /// The current ring, for an operation that cannot do without one.
    pub(crate) fn ring(&self) -> Outcome<Ring> {
        self.env.ring().cloned().ok_or_else(|| {
            Failure::new("there is no ring yet")
                .hint("declare one first, for example `ring QQ[x, y]`")
        })
    }

    /// Hands an output to the host.
    fn show(&self, output: Output<'_>) -> Outcome<()> {
        self.host.show(output, self.env.options.style)
    }

    /// Gives a note, unless the outermost statement has given it already.
    pub(crate) fn note(&mut self, note: String) {
        if self.noted.len() < MOST_NOTES && !self.noted.contains(&note) {
            // A note that cannot be shown is no reason to stop.
            let _ = self.show(Output::Note(&note));
            self.noted.insert(note);
        }
    }

    /// Runs `task` on code from another source, which sees none of the local names.
    fn in_source<T>(
        &mut self,
        source: &Arc<Source>,
        task: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer_source = mem::replace(&mut self.source, source.clone());
        let outer_locals = mem::take(&mut self.locals);
        let outer_explained = self.explained.take();
        let result = task(self);
        self.source = outer_source;
        self.locals = outer_locals;
        self.explained = outer_explained;
        result.map_err(|failure| failure.within(source))
    }
}
