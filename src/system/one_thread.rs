//! What stands for the pool of threads in WebAssembly, which can start none.

pub(crate) fn available() -> usize {
    1
}

/// Maps `job` over `items` in order, and stops at an error.
pub(crate) fn try_map<I: Send, T: Send, E: Send>(
    _threads: usize,
    items: Vec<I>,
    job: &(dyn Fn(I) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    items.into_iter().map(job).collect()
}
