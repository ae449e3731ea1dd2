//! What a script needs from outside: a place for its output, files, a clock and an interrupt.

use std::sync::Arc;

use super::environment::Environment;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::Settings;
use crate::language::render::Output;
use crate::language::syntax::{Outcome, Source, Span};
use crate::system::files::Files;

/// The program that a session runs in.
///
/// A division that a script defines keeps the host under which it was made, so a host may hear
/// notes after its run has ended, and from any thread.
pub(crate) trait Host: Send + Sync {
    /// Takes each output as soon as it arises. `style` is the script's own choice. An error stops
    /// the statement.
    fn show(&self, output: Output<'_>, style: Style) -> Outcome<()>;

    fn files(&self) -> &dyn Files;

    /// The clock, the interrupt and the limits of a run. The session's options apply within them.
    fn settings(&self) -> Settings;

    /// The columns that prose should fit, if they are known.
    fn width(&self) -> Option<usize> {
        None
    }

    /// Whether a failed assert is an output like any other. If not, it is an error.
    fn goes_past_failed_asserts(&self) -> bool {
        false
    }

    /// Whether each question of a sheet is to be followed by its solution.
    fn wants_solutions(&self) -> bool {
        false
    }

    /// Called before each outermost statement.
    fn checkpoint(&self, _checkpoint: Checkpoint) {}

    /// Called after each outermost statement that has run to its end.
    fn passed(&self) {}

    /// The entries that the user has typed, oldest first.
    fn history(&self) -> Vec<String> {
        Vec::new()
    }
}

/// A statement that is about to run, with the state that stands if it never ends.
pub(crate) struct Checkpoint {
    pub(crate) source: Arc<Source>,
    pub(crate) span: Span,
    pub(in crate::language) environment: Environment,
}
