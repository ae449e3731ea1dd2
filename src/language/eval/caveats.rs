//! What the running statement rests on: random choices, rounded numbers, and conditions on the
//! parameters.
//!
//! An operation of the engine gives its value only together with its caveats, and the evaluator
//! gathers those until the statement shows or binds its result.

use std::mem;
use std::sync::{MutexGuard, PoisonError};

use super::Evaluator;
use super::names::Juxtaposed;
use crate::engine::ideal::Options;
use crate::engine::{Caveats, Qualified, Result};
use crate::language::syntax::Outcome;
use crate::language::syntax::ast::{Expr, ExprKind};
use crate::language::value::{Comparer, Value};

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

    /// Takes on the caveats of a bound value that is used. A condition from another field of
    /// parameters is restated in the current one if it can be, and else kept as it is.
    pub(super) fn inherit_caveats(&mut self, caveats: &Caveats) {
        let parameters = self
            .env
            .ring()
            .and_then(|ring| ring.field().parameter_ring());
        let mut inherited = caveats.clone();
        for condition in &mut inherited.nonzero {
            if let Some(parameters) = parameters
                && parameters.field() == condition.ring().field()
                && let Ok(restated) = condition.carried_to(parameters).and_then(|f| f.monic())
            {
                *condition = restated;
            }
        }
        self.caveats.include(&inherited);
    }

    /// Evaluates `expr` by `task`. If it computes with a rounded number, the statement is marked
    /// as resting on one, since the value will look exact.
    pub(super) fn watching_for_rounding(
        &mut self,
        expr: &Expr,
        task: impl FnOnce(&mut Self) -> Outcome<Juxtaposed>,
    ) -> Outcome<Juxtaposed> {
        let had_rounded_operand = mem::take(&mut self.has_rounded_operand);
        let result = task(self);
        let is_rounded = result
            .as_ref()
            .is_ok_and(|value| value.last.holds_approximation());
        if self.has_rounded_operand
            && let Ok(value) = &result
        {
            let hides_rounding = !is_rounded && !self.only_selects(expr, &value.last);
            self.caveats.rounded |= hides_rounding || value.leading.is_some();
        }
        self.has_rounded_operand = had_rounded_operand || is_rounded;
        result
    }

    /// Whether `expr` arranges, counts or passes on its operands, without computing with them.
    fn only_selects(&self, expr: &Expr, value: &Value) -> bool {
        match &expr.kind {
            ExprKind::Index(..) | ExprKind::Field(..) | ExprKind::Group(_) | ExprKind::If(_) => {
                true
            }
            ExprKind::Collection(..) | ExprKind::Comprehension(..) => {
                !matches!(value, Value::Ideal(_))
            }
            // The body of a user's function is watched on its own.
            ExprKind::Call(call) => {
                let name = &call.name.text;
                name == "len"
                    || self.env.command(name).is_none()
                    || matches!(value, Value::Text(_) | Value::Nothing)
            }
            _ => false,
        }
    }
}
