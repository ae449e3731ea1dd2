//! Whether the steps of the running computation are being shown.

use std::cell::Cell;

thread_local! {
    static IS_EXPLAINING: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn is_explaining() -> bool {
    IS_EXPLAINING.get()
}

fn scoped<T>(is_explaining: bool, task: impl FnOnce() -> T) -> T {
    let outer = IS_EXPLAINING.replace(is_explaining);
    let result = task();
    IS_EXPLAINING.set(outer);
    result
}

/// Runs a computation whose steps are shown.
pub(crate) fn explaining<T>(task: impl FnOnce() -> T) -> T {
    scoped(true, task)
}

/// Ends the working, so that the rest of the running computation shows no steps.
pub(crate) fn stop_explaining() {
    IS_EXPLAINING.set(false);
}

/// Runs a side computation whose steps are no part of the working.
pub(crate) fn quietly<T>(task: impl FnOnce() -> T) -> T {
    scoped(false, task)
}
