//! What the running computation may use, and how it is stopped.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use super::error::{Error, Result};
use super::interrupt::Interrupt;
use super::progress::Progress;
use crate::system;

/// A monotonic clock: the time since some fixed moment.
pub(crate) type Clock = fn() -> Duration;

/// Raises the interrupt if there is a reason to. It is also given the limit on memory.
pub(crate) type Watch = Arc<dyn Fn(&Interrupt, Option<usize>) + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) interrupt: Interrupt,
    pub(crate) clock: Clock,
    /// The reading of `clock` at which the computation times out.
    pub(crate) deadline: Option<Duration>,
    /// `None` uses every core.
    pub(crate) threads: Option<usize>,
    /// The most bytes that one allocation may ask for.
    pub(crate) memory: Option<usize>,
    /// The bytes that the process has now, or 0 if the host does not tell.
    pub(crate) memory_in_use: fn() -> usize,
    pub(crate) progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    /// It is called before each look at the interrupt, for a host that has no second thread.
    pub(crate) watch: Option<Watch>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            interrupt: Interrupt::new(),
            clock: system::clock::now,
            deadline: None,
            threads: None,
            memory: None,
            memory_in_use: || 0,
            progress: None,
            watch: None,
        }
    }
}

impl Settings {
    /// These settings, timing out after `time` from now unless they do so sooner.
    pub(crate) fn limited_to(mut self, time: Option<Duration>) -> Self {
        let own = time.and_then(|time| (self.clock)().checked_add(time));
        self.deadline = self.deadline.into_iter().chain(own).min();
        self
    }
}

thread_local! {
    static SETTINGS: RefCell<Settings> = RefCell::default();
}

/// The settings in force on this thread.
pub(crate) fn settings() -> Settings {
    SETTINGS.with_borrow(Settings::clone)
}

/// Puts `settings` in force, and returns those that were.
pub(super) fn replace(settings: Settings) -> Settings {
    SETTINGS.replace(settings)
}

/// The reading of the clock in force.
pub(crate) fn now() -> Duration {
    SETTINGS.with_borrow(|settings| (settings.clock)())
}

/// The number of threads that may be used.
pub(crate) fn threads() -> usize {
    let chosen = SETTINGS.with_borrow(|settings| settings.threads);
    chosen.unwrap_or_else(system::threads::available).max(1)
}

/// Fails if the interrupt was raised or the deadline has passed. It counts no work.
pub(crate) fn poll() -> Result<()> {
    SETTINGS.with_borrow(|settings| {
        if let Some(watch) = &settings.watch {
            watch(&settings.interrupt, settings.memory);
        }
        settings.interrupt.check()?;
        match settings.deadline {
            Some(deadline) if (settings.clock)() >= deadline => Err(Error::TimedOut),
            _ => Ok(()),
        }
    })
}

/// Refuses an allocation that alone would pass the memory limit.
pub(crate) fn reserve(bytes: usize) -> Result<()> {
    let limit = SETTINGS.with_borrow(|settings| settings.memory);
    if bytes > limit.unwrap_or(isize::MAX as usize) {
        return Err(Error::OutOfMemory);
    }
    Ok(())
}

/// Refuses new memory that would pass the limit together with what is in use.
pub(crate) fn make_room(bytes: usize) -> Result<()> {
    // Asking the system takes microseconds, so less than this is left to the host's watch.
    const WORTH_ASKING: usize = 1 << 20;
    if bytes < WORTH_ASKING {
        return Ok(());
    }
    let in_use = SETTINGS.with_borrow(|settings| (settings.memory_in_use)());
    reserve(bytes.saturating_add(in_use))
}

pub(crate) fn report(progress: Progress) {
    if let Some(listener) = SETTINGS.with_borrow(|settings| settings.progress.clone()) {
        listener(progress);
    }
}
