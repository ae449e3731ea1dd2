//! How a computation is run.

use std::time::Duration;

use crate::engine::work::{self, Interrupt, Settings};
use crate::engine::{Caveats, Proof, Qualified, Result};

/// How a computation is run.
///
/// ```
/// let mut options = gbshell::Options::default();
/// options.proof = true;
/// options.threads = Some(1);
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// Forbids results that rest on random choices. Large computations then take much longer.
    pub proof: bool,
    /// The number of threads; `None` uses every core. The result does not depend on it.
    pub threads: Option<usize>,
    /// The time after which the computation returns [`Error::TimedOut`](crate::Error::TimedOut).
    pub timeout: Option<Duration>,
    /// Stops the computation from another thread.
    pub interrupt: Interrupt,
}

impl Options {
    /// The options that leave the interrupt, the deadline and the threads as they are now.
    pub(crate) fn in_force(proof: bool) -> Self {
        let settings = work::settings();
        Self {
            proof,
            threads: settings.threads,
            timeout: None,
            interrupt: settings.interrupt,
        }
    }

    pub(crate) fn proof(&self) -> Proof {
        if self.proof {
            Proof::Required
        } else {
            Proof::Optional
        }
    }

    /// Runs `task` under these options. An enclosing deadline stays in force.
    pub(crate) fn apply<T>(&self, task: impl FnOnce() -> T) -> T {
        let settings = Settings {
            interrupt: self.interrupt.clone(),
            threads: self.threads,
            ..work::settings().limited_to(self.timeout)
        };
        work::with_settings(settings, task)
    }

    /// Runs a computation under these options, and gives its value with the caveats that it writes.
    pub(crate) fn qualified<T>(
        &self,
        computation: impl FnOnce(&mut Caveats) -> Result<T>,
    ) -> Result<Qualified<T>> {
        self.apply(|| Qualified::collect(computation))
    }
}
