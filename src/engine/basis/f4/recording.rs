//! The matrices of a run, cut down to the rows that gave something new.

use super::rows::{Goal, Layout, Rows};
use super::shape::{Shape, renumber};

/// One elimination, and how its result was laid out.
pub(super) struct Step {
    pub(super) shape: Shape,
    pub(super) goal: Goal,
    pub(super) layout: Layout,
}

/// Elements are numbered as in the run's store: the generators, then the results of each step.
#[derive(Default)]
pub(super) struct Recording {
    pub(super) steps: Vec<Step>,
    /// The elements of the reduced basis.
    pub(super) basis: Vec<usize>,
}

impl Recording {
    /// Adds the elimination of `shape`, unless nothing came of it.
    pub(super) fn record<E>(
        &mut self,
        mut shape: Shape,
        tails: &[Vec<E>],
        result: &Rows<E>,
        goal: Goal,
    ) {
        debug_assert!(!result.caveats.probable, "the useful rows must be known");
        if goal != Goal::Remainders {
            shape.rows = result.useful.iter().map(|&i| shape.rows[i]).collect();
        }
        if shape.rows.is_empty() {
            return;
        }
        let (shape, new_column) = shape.pruned(tails);
        let mut layout = result.layout.clone();
        for row in &mut layout.rows {
            row.lead = renumber(&new_column, row.lead);
        }
        for column in layout.supports.iter_mut().flatten() {
            *column = new_column[*column as usize];
        }
        self.steps.push(Step {
            shape,
            goal,
            layout,
        });
    }
}
