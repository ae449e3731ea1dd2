//! The pool of worker threads.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Some algorithms recurse once for each variable, and a ring can have thousands.
const WORKER_STACK_BYTES: usize = 16 << 20;

/// The number of cores that this process may use.
pub(crate) fn available() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// The pool of this size. Only the last one asked for is kept.
fn pool(threads: usize) -> Option<Arc<ThreadPool>> {
    static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let size = pool.as_ref().map(|pool| pool.current_num_threads());
    if size != Some(threads) {
        let builder = ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(WORKER_STACK_BYTES);
        *pool = builder.build().ok().map(Arc::new);
    }
    pool.clone()
}

/// Maps `job` over `items` in order, and stops at an error. It runs on the calling thread if one
/// thread is asked for, or if no others can be started.
pub(crate) fn try_map<I: Send, T: Send, E: Send>(
    threads: usize,
    items: Vec<I>,
    job: &(dyn Fn(I) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    if threads > 1
        && let Some(pool) = pool(threads)
    {
        return pool.install(|| items.into_par_iter().with_max_len(1).map(job).collect());
    }
    items.into_iter().map(job).collect()
}
