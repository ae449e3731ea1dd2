//! The matrices of a run, cut down to the rows that gave something new.

use super::eliminate::eliminate_by;
use super::rows::{Goal, Layout, Rows};
use super::shape::{Shape, renumber};
use super::witness::Witness;
use crate::engine::number::WordPrime;
use crate::engine::{Result, work};

/// What an elimination costs besides the work that it counts, and the same for each of its rows.
const MATRIX_WORK: usize = 3000;
const ROW_WORK: usize = 300;

/// One elimination, and how its result was laid out.
pub(super) struct Step {
    pub(super) shape: Shape,
    pub(super) goal: Goal,
    pub(super) layout: Layout,
}

impl Step {
    /// The part of a matrix that its rows reach.
    fn new<E>(shape: &Shape, tails: &[Vec<E>], layout: &Layout, goal: Goal) -> Self {
        let (shape, new_column) = shape.pruned(tails);
        let mut layout = layout.clone();
        for row in &mut layout.rows {
            row.lead = renumber(&new_column, row.lead);
        }
        for column in layout.supports.iter_mut().flatten() {
            *column = new_column[*column as usize];
        }
        Self {
            shape,
            goal,
            layout,
        }
    }

    /// Appends the results at another prime to `tails`. Returns whether they lie as at the first.
    pub(super) fn replay(&self, k: WordPrime, tails: &mut Vec<Vec<i32>>) -> Result<bool> {
        work::spend(MATRIX_WORK + ROW_WORK * self.shape.rows.len())?;
        let rows = eliminate_by(self.layout.made_by, k, &self.shape, tails, self.goal)?;
        debug_assert!(!rows.caveats.probable);
        tails.extend(rows.tails);
        Ok(rows.layout == self.layout)
    }

    /// The most entries that reducing each row on its own can meet.
    pub(super) fn most_entries<E>(&self, tails: &[Vec<E>]) -> usize {
        let pivots = self.shape.pivots.iter().filter(|pivot| pivot.is_present());
        let entries: usize = pivots.map(|pivot| pivot.tail(tails).len()).sum();
        entries.saturating_mul(self.shape.rows.len())
    }
}

/// Elements are numbered as in the run's store: the generators, then the results of each step.
#[derive(Default)]
pub(super) struct Recording {
    pub(super) steps: Vec<Step>,
    /// The elements of the reduced basis.
    pub(super) basis: Vec<usize>,
    /// It is dropped as soon as the run goes otherwise at its prime.
    pub(super) witness: Option<Witness>,
}

impl Recording {
    /// Adds the elimination of `shape`, unless nothing came of it.
    pub(super) fn record<E>(
        &mut self,
        mut shape: Shape,
        tails: &[Vec<E>],
        result: &Rows<E>,
        goal: Goal,
    ) -> Result<()> {
        debug_assert!(!result.caveats.probable, "the useful rows must be known");
        let mut others = Vec::new();
        if goal != Goal::Remainders {
            let mut rows: Vec<_> = shape.rows.iter().copied().map(Some).collect();
            shape.rows = result
                .useful
                .iter()
                .filter_map(|&i| rows[i].take())
                .collect();
            others.extend(rows.into_iter().flatten());
        }
        let step = (!shape.rows.is_empty()).then(|| Step::new(&shape, tails, &result.layout, goal));
        if let Some(mut witness) = self.witness.take() {
            shape.rows = others;
            // No budget may stop a matrix between its elimination and its record.
            let follows = work::uncounted(|| -> Result<bool> {
                if let Some(step) = &step
                    && !step.replay(witness.k, &mut witness.tails)?
                {
                    return Ok(false);
                }
                Ok(shape.rows.is_empty() || witness.spans(&result.layout, shape)?)
            })?;
            self.witness = follows.then_some(witness);
        }
        self.steps.extend(step);
        Ok(())
    }
}
