//! Which element reduces a monomial that several could.
//!
//! The sparsest suits nearly every system. But in many variables its multiples can reach ever more
//! monomials, while a newer element has that chain of reductions behind it. So now and then a very
//! wide matrix is built both ways, and the run goes on with the one that took less work.

/// A matrix is very wide if it has this many columns, and this many for each row to be reduced.
const WIDE_COLUMNS: usize = 1 << 13;
const WIDE_COLUMNS_PER_ROW: usize = 256;

/// The work of a matrix must grow by this factor between trials, so that they stay a small share.
const GROWTH: u64 = 4;

/// The other preference must save one part in this many.
const LEAST_GAIN: u64 = 8;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Preference {
    #[default]
    Sparsest,
    Newest,
}

/// The preference of a run.
#[derive(Default)]
pub(super) struct Trials {
    pub(super) preference: Preference,
    /// The work of building the matrix of the last trial.
    last_work: u64,
}

impl Trials {
    /// The other preference and the work that it may take, if a matrix that took `work` to build is
    /// due for a trial.
    pub(super) fn challenger(
        &mut self,
        rows: usize,
        columns: usize,
        work: u64,
    ) -> Option<(Preference, u64)> {
        let is_wide = columns >= WIDE_COLUMNS.max(rows.saturating_mul(WIDE_COLUMNS_PER_ROW));
        let other = match self.preference {
            Preference::Sparsest if is_wide => Preference::Newest,
            Preference::Sparsest => return None,
            Preference::Newest => Preference::Sparsest,
        };
        (work / GROWTH >= self.last_work).then(|| {
            self.last_work = work;
            (other, work - work / LEAST_GAIN)
        })
    }
}
