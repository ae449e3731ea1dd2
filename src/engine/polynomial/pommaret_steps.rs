//! The steps by which an invariant is read off a Pommaret basis, for `explain`.

use crate::engine::Polynomial;

#[derive(Debug, Clone)]
pub(crate) enum PommaretStep {
    /// The image of each variable, in coordinates where the basis is finite.
    Coordinates(Vec<Polynomial>),
    /// No such coordinates were found, so the Betti numbers give the answer.
    FieldTooSmall,
    Basis(Vec<ClassRow>),
    Regularity(u64),
    Depth(usize),
    ProjectiveDimension(usize),
}

/// An element of a Pommaret basis.
#[derive(Debug, Clone)]
pub(crate) struct ClassRow {
    pub(crate) element: Polynomial,
    /// With the shift of its position.
    pub(crate) degree: u64,
    /// The number of its multiplicative variables.
    pub(crate) class: usize,
}
