//! The user's wish to stop the running statement.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_PRESSED: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C stops the running statement, and no longer the process.
pub(crate) fn take_over() {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // If no handler can be set, Ctrl-C still ends the process.
        let _ = ctrlc::set_handler(press);
    });
}

/// Has the effect of the key.
pub(crate) fn press() {
    IS_PRESSED.store(true, Ordering::Relaxed);
}

/// Whether the key was pressed since this was last asked.
pub(crate) fn take() -> bool {
    IS_PRESSED.swap(false, Ordering::Relaxed)
}
