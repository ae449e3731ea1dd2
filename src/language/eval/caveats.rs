//! What the running statement rests on: random choices, and conditions on the parameters.
//!
//! An operation of the engine gives its value only together with its caveats, and the evaluator
//! gathers those until the statement shows or binds its result.

use std::mem;
use std::sync::{MutexGuard, PoisonError};

use super::Evaluator;
use crate::engine::ideal::Options;
use crate::engine::{Caveats, Qualified, Result};
use crate::language::syntax::Outcome;
use crate::language::value::Comparer;

impl Evaluator<'_> {
    /// The options for an operation of the engine.
    pub(crate) fn engine_options(&self) -> Options {
        Options::in_force(self.env.options.proof)
    }

    /// The value of an operation of the engine. The statement takes on its caveats.
    pub(crate) fn compute<T>(
        &mut self,
        operation: impl FnOnce(&Options) -> Result<Qualified<T>>,
    ) -> Outcome<T> {
        let result = operation(&self.engine_options())?;
        Ok(result.noted_in(&mut self.caveats))
    }

    /// Compares values. The statement takes on what the comparisons rest on.
    pub(crate) fn comparer(&mut self) -> Comparer<'_> {
        Comparer {
            options: self.engine_options(),
            ring: self.env.ring(),
            caveats: &mut self.caveats,
        }
    }

    /// Runs `task` with no caveats to begin with, and returns those that it gathered.
    pub(super) fn with_own_caveats<T>(
        &mut self,
        task: impl FnOnce(&mut Self) -> T,
    ) -> (T, Caveats) {
        let outer = mem::take(&mut self.caveats);
        let result = task(self);
        let from_rules = mem::take(&mut *self.rule_caveats());
        self.caveats.include(&from_rules);
        (result, mem::replace(&mut self.caveats, outer))
    }

    /// Leaves what a rule of a division rested on for the command that ran it.
    pub(super) fn hand_over_caveats(&self) {
        self.rule_caveats().include(&self.caveats);
    }

    fn rule_caveats(&self) -> MutexGuard<'_, Caveats> {
        self.env
            .rule_caveats
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes on the caveats of a bound value that is used. A condition on the parameters of
    /// another field means nothing in the current one, and is left out.
    pub(super) fn inherit_caveats(&mut self, caveats: &Caveats) {
        let parameters = self
            .env
            .ring()
            .and_then(|ring| ring.field().parameter_ring());
        let mut inherited = caveats.clone();
        inherited
            .nonzero
            .retain(|condition| Some(condition.ring()) == parameters);
        self.caveats.include(&inherited);
    }
}
