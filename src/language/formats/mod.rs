//! Other systems' files, in and out. A foreign file is data: nothing in it is run, and what is not
//! understood is refused with its place.

mod cursor;
mod declarations;
mod detect;
pub(crate) mod export;
mod four_ti_two;
mod macaulay2;
mod msolve;
mod ordinary;
mod phcpack;
mod polynomial;
mod singular;
mod symbolic_data;

use std::sync::Arc;

use crate::engine::{Integer, Polynomial, Ring};
use crate::language::syntax::{Outcome, Source, Span};
pub(crate) use ordinary::read_polynomials;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Msolve,
    Singular,
    Macaulay2,
    Phcpack,
    SymbolicData,
    FourTiTwo,
}

/// What a file holds.
pub(crate) enum Data {
    System(Ring, Vec<Polynomial>),
    Matrix(Vec<Vec<Integer>>),
}

impl Format {
    /// The data in a source, and notes on what was passed over.
    pub(crate) fn read(self, source: &Arc<Source>) -> Outcome<(Data, Vec<String>)> {
        let mut notes = Vec::new();
        let data = match self {
            Self::Msolve => msolve::read(source),
            Self::Singular => singular::read(source, &mut notes),
            Self::Macaulay2 => macaulay2::read(source, &mut notes),
            Self::Phcpack => phcpack::read(source, &mut notes),
            Self::SymbolicData => symbolic_data::read(source),
            Self::FourTiTwo => four_ti_two::read(source),
        };
        // An error about the whole file points at its start.
        let data = data.map_err(|failure| failure.at(Span::default()).within(source))?;
        Ok((data, notes))
    }
}
