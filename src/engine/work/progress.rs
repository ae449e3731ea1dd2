//! How far a long computation has come, for a line of progress.

/// How far a long computation has come.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Progress {
    Pairs {
        degree: u64,
        waiting: usize,
        basis: usize,
    },
    Matrix {
        degree: u64,
        waiting: usize,
        rows: usize,
        columns: usize,
    },
    Primes {
        used: usize,
        lifted: usize,
        of: usize,
    },
    Isolating {
        found: usize,
        degree: usize,
    },
    Solutions {
        done: usize,
        of: usize,
    },
    Walk {
        visited: usize,
        of: usize,
    },
}
