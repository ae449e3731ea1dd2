//! Other systems' files, in and out. A foreign file is data: nothing in it is run, and what is not
//! understood is refused with its place.

mod cursor;
mod data;
mod detect;
pub(crate) mod export;
mod four_ti_two;
mod macaulay2;
mod msolve;
mod ordinary;
mod phcpack;
mod polynomial;
pub(crate) mod printed;
mod script;
mod singular;
pub(crate) mod stacked;
mod symbolic_data;

use std::sync::Arc;

use crate::engine::Ring;
use crate::language::syntax::{Outcome, Source, Span};
pub(crate) use data::Data;
pub(crate) use four_ti_two::{COMPANIONS, Companion, sized_rows};
pub(crate) use ordinary::read_polynomials;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Msolve,
    Singular,
    Macaulay2,
    Phcpack,
    SymbolicData,
    FourTiTwo,
    /// Polynomials as some program prints them.
    Printed,
}

/// What a reader is told besides the text.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// The name of the ideal to take from a script, if not the last.
    pub(crate) ideal: Option<&'a str>,
    /// The ring for a text that states none.
    pub(crate) ring: Option<&'a Ring>,
}

impl Format {
    /// Whether its files are scripts, in which ideals have names.
    pub(crate) fn has_names(self) -> bool {
        matches!(self, Self::Singular | Self::Macaulay2)
    }

    /// The data in a source, and notes on what was passed over.
    pub(crate) fn read(
        self,
        source: &Arc<Source>,
        request: Request<'_>,
    ) -> Outcome<(Data, Vec<String>)> {
        let mut notes = Vec::new();
        let data = match self {
            Self::Msolve => msolve::read(source),
            Self::Singular => singular::read(source, request.ideal, &mut notes),
            Self::Macaulay2 => macaulay2::read(source, request.ideal, &mut notes),
            Self::Phcpack => phcpack::read(source, &mut notes),
            Self::SymbolicData => symbolic_data::read(source),
            Self::FourTiTwo => four_ti_two::read(source, &mut notes),
            Self::Printed => printed::read(source, request.ring),
        };
        // An error about the whole file points at its start.
        let data = data.map_err(|failure| failure.at(Span::default()).within(source))?;
        Ok((data, notes))
    }
}
