//! How far a long computation has come, for a line of progress.

use std::fmt;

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
    Syzygies {
        level: usize,
        of: usize,
        degree: u64,
        count: usize,
    },
    Walk {
        visited: usize,
        of: usize,
    },
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match *self {
            Self::Pairs {
                degree,
                waiting,
                basis,
            } => format!("degree {degree}, {waiting} pairs waiting, {basis} elements"),
            Self::Matrix {
                degree,
                waiting,
                rows,
                columns,
            } => format!("degree {degree}, {waiting} pairs, matrix {rows} x {columns}"),
            Self::Primes { used, lifted, of } => {
                format!("{used} primes, {lifted} of {of} polynomials lifted")
            }
            Self::Isolating { found, degree } => {
                format!("{found} roots isolated, of a polynomial of degree {degree}")
            }
            Self::Solutions { done, of } => format!("{done} of {of} solutions rounded"),
            Self::Syzygies {
                level,
                of,
                degree,
                count,
            } => format!("step {level} of {of}, {count} syzygies of degree {degree}"),
            Self::Walk { visited, of } => {
                format!("changing the order: {visited} of {of} monomials")
            }
        };
        f.write_str(&text)
    }
}
