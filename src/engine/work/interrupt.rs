//! Stopping a computation from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use super::error::{Error, Result};

/// A handle that stops a computation from another thread.
///
/// ```
/// let interrupt = gbshell::Interrupt::new();
/// interrupt.clone().raise();
/// assert!(interrupt.is_raised());
/// ```
#[derive(Debug, Clone, Default)]
pub struct Interrupt(Arc<AtomicU8>);

/// The state of a handle that has not been raised. Any other state is a [`Cause`].
const LOWERED: u8 = 0;

/// Why an [`Interrupt`] was raised.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Cause {
    User = 1,
    Time = 2,
    Memory = 3,
}

impl Interrupt {
    /// A handle that has not been raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every computation that holds this handle return [`Error::Interrupted`].
    pub fn raise(&self) {
        self.raise_for(Cause::User);
    }

    /// Whether the handle has been raised.
    pub fn is_raised(&self) -> bool {
        self.check().is_err()
    }

    pub(crate) fn raise_for(&self, cause: Cause) {
        // The first cause stands.
        let _ = self
            .0
            .compare_exchange(LOWERED, cause as u8, Ordering::Relaxed, Ordering::Relaxed);
    }

    pub(crate) fn check(&self) -> Result<()> {
        match self.0.load(Ordering::Relaxed) {
            LOWERED => Ok(()),
            cause if cause == Cause::Time as u8 => Err(Error::TimedOut),
            cause if cause == Cause::Memory as u8 => Err(Error::OutOfMemory),
            _ => Err(Error::Interrupted),
        }
    }
}
