//! Work that is shared among threads.

use super::budget::{uncounted, with_settings};
use super::error::Result;
use super::explaining::quietly;
use super::settings::{self, Settings};
use crate::system;

/// Maps `job` over `items` on all threads.
///
/// Jobs can be interrupted, but they show no steps and spend from no budget. The caller counts
/// their work, so that a budget runs out at the same point on any number of threads.
pub(crate) fn parallel_map<I: Send, T: Send>(
    items: Vec<I>,
    job: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    // The threads go to the jobs if there are several, and else to the inside of the only one.
    let (among_jobs, within_job) = match items.len() {
        0 | 1 => (1, settings::threads()),
        _ => (settings::threads(), 1),
    };
    let inner = Settings {
        threads: Some(within_job),
        progress: None,
        ..settings::settings()
    };
    let run = |item| uncounted(|| with_settings(inner.clone(), || quietly(|| job(item))));
    system::threads::try_map(among_jobs, items, &run)
}
