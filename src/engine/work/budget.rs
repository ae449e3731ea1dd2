//! Counted work. A unit is about one multiplication of words.
//!
//! Every automatic choice goes by this count and never by the clock, so an input takes the same
//! route on every machine.

use std::cell::Cell;
use std::time::Duration;

use super::error::{Error, Result};
use super::explaining::quietly;
use super::settings::{self, Settings, poll};

/// Units of work between two looks at the interrupt: well under a millisecond.
const POLL_INTERVAL: u64 = 30_000;

/// A budget that never runs out.
pub(crate) const UNLIMITED: u64 = u64::MAX;

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    /// The value of `SPENT` past which the innermost budget has run out.
    static CEILING: Cell<u64> = const { Cell::new(UNLIMITED) };
    /// The value of `SPENT` at which the interrupt and the ceiling are next looked at.
    static NEXT_POLL: Cell<u64> = const { Cell::new(0) };
}

/// Counts work. It fails if the computation was stopped or is over its budget.
#[inline]
pub(crate) fn spend(units: usize) -> Result<()> {
    let spent = SPENT.get().saturating_add(units as u64);
    SPENT.set(spent);
    if spent < NEXT_POLL.get() {
        Ok(())
    } else {
        check(spent)
    }
}

#[cold]
fn check(spent: u64) -> Result<()> {
    poll()?;
    if spent > CEILING.get() {
        return Err(Error::OverBudget);
    }
    NEXT_POLL.set(spent.saturating_add(POLL_INTERVAL).min(CEILING.get()));
    Ok(())
}

/// Runs `task` under other settings, which the first work that it counts will look at.
pub(crate) fn with_settings<T>(settings: Settings, task: impl FnOnce() -> T) -> T {
    NEXT_POLL.set(0);
    let outer = settings::replace(settings);
    let result = task();
    settings::replace(outer);
    result
}

/// Runs `task`, and gives up with `None` after `units` of work. If an enclosing budget runs out
/// first, the error goes on to that one.
pub(crate) fn within_budget<T>(units: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let outer = CEILING.get();
    CEILING.set(outer.min(SPENT.get().saturating_add(units)));
    NEXT_POLL.set(0);
    let result = task();
    CEILING.set(outer);
    match result {
        Err(Error::OverBudget) if SPENT.get() <= outer => Ok(None),
        other => other.map(Some),
    }
}

/// Runs a task that a result can do without. It is not explained, and gives `None` after `units` of
/// work or at a limit.
pub(crate) fn attempt<T>(units: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    match quietly(|| within_budget(units, task)) {
        Err(Error::Limit(_)) => Ok(None),
        result => result,
    }
}

/// The result of `task`, and the work that it counted.
pub(crate) fn measured<T>(task: impl FnOnce() -> Result<T>) -> Result<(T, u64)> {
    let before = SPENT.get();
    let result = task()?;
    Ok((result, SPENT.get() - before))
}

/// Runs `task` without charging its work to any budget.
pub(crate) fn uncounted<T>(task: impl FnOnce() -> T) -> T {
    let spent = SPENT.get();
    let ceiling = CEILING.replace(UNLIMITED);
    let result = task();
    SPENT.set(spent);
    CEILING.set(ceiling);
    NEXT_POLL.set(0);
    result
}

/// Runs `task`, and gives up with `None` after `time`. It is for measurements, not for choices.
pub(crate) fn within_time<T>(
    time: Duration,
    task: impl FnOnce() -> Result<T>,
) -> Result<Option<T>> {
    match with_settings(settings::settings().limited_to(Some(time)), task) {
        // The caller's own deadline may be the one that passed.
        Err(Error::TimedOut) => poll().map(|()| None),
        other => other.map(Some),
    }
}
