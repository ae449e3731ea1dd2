//! What goes into a reduction, and what comes out.

use crate::engine::Polynomial;

/// Names the divisor that cancels a monomial, or `None` to leave the term in the remainder.
pub(crate) type Choose<'a> = &'a mut dyn FnMut(&[u32]) -> Option<usize>;

/// What is reduced.
#[derive(Clone, Copy)]
pub(crate) enum Dividend<'a> {
    Polynomial(&'a Polynomial),
    /// The divisor with this number, times a monomial.
    Multiple(usize, &'a [u32]),
}

/// A term that was cancelled, and the number of the divisor that did it.
pub(crate) struct Step {
    pub(crate) cancelled: Polynomial,
    pub(crate) divisor: usize,
}

/// Whether a reduction keeps its steps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Steps {
    Kept,
    Forgotten,
}

pub(crate) struct Reduced {
    pub(crate) remainder: Polynomial,
    /// Empty unless they were asked for.
    pub(crate) steps: Vec<Step>,
}
