//! Regularity, depth and projective dimension, from a Pommaret basis or from the Betti numbers.

use super::pommaret::{self, Reading};
use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::polynomial::event;
use crate::engine::polynomial::pommaret_steps::PommaretStep;
use crate::engine::polynomial::worked::Operation;
use crate::engine::work::{self, Share, Turns};
use crate::engine::{Caveats, Error, Qualified, Result};

/// The first round is about ten milliseconds, within which either route does an exercise.
const TURNS: Turns = Turns {
    budget: 4_000_000,
    growth: 4,
};

/// The Pommaret basis costs nearly nothing if the coordinates suit it, and a basis for each move if
/// they do not. A resolution grows exponentially with the number of variables.
const ROUTES: [(Route, Share); 2] = [
    (Route::Pommaret, Share::DividedBy(2)),
    (Route::Betti, Share::WHOLE),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Route {
    Pommaret,
    Betti,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Invariant {
    Regularity,
    Depth,
    ProjectiveDimension,
}

impl Invariant {
    /// The invariant with its article.
    pub(crate) fn described(self) -> &'static str {
        match self {
            Self::Regularity => "the regularity",
            Self::Depth => "the depth",
            Self::ProjectiveDimension => "the projective dimension",
        }
    }

    fn operation(self) -> Operation {
        match self {
            Self::Regularity => Operation::Regularity,
            Self::Depth => Operation::Depth,
            Self::ProjectiveDimension => Operation::ProjectiveDimension,
        }
    }
}

impl Ideal {
    /// The Castelnuovo–Mumford regularity of a nonzero homogeneous ideal. That of R/I is one less.
    pub fn regularity(&self, options: &Options) -> Result<Qualified<u64>> {
        self.invariant(Invariant::Regularity, None, options)
    }

    /// The depth of R/I, for a homogeneous ideal that is not the whole ring.
    pub fn depth(&self, options: &Options) -> Result<Qualified<usize>> {
        let depth = self.invariant(Invariant::Depth, None, options)?;
        Ok(depth.map(|depth| depth as usize))
    }

    /// The length of the minimal resolution of R/I, for a homogeneous ideal that is not the whole
    /// ring.
    pub fn projective_dimension(&self, options: &Options) -> Result<Qualified<usize>> {
        let length = self.invariant(Invariant::ProjectiveDimension, None, options)?;
        Ok(length.map(|length| length as usize))
    }

    /// Whether the depth of R/I is its dimension, for a homogeneous ideal that is not the whole
    /// ring.
    pub fn is_cohen_macaulay(&self, options: &Options) -> Result<Qualified<bool>> {
        self.depth(options)?.and_then(|depth, caveats| {
            Ok(self.dimension(options)?.noted_in(caveats) == Some(depth))
        })
    }

    /// An invariant by the route that is given, or else by the quicker. A working goes by the
    /// Pommaret basis.
    pub(crate) fn invariant(
        &self,
        invariant: Invariant,
        route: Option<Route>,
        options: &Options,
    ) -> Result<Qualified<u64>> {
        options.qualified(|caveats| {
            let graded = self.graded(invariant.described(), options, caveats)?;
            let by = |route| graded.reading(invariant, route, options);
            let reading = match route {
                Some(route) => by(route)?,
                None if work::is_explaining() => match by(Route::Pommaret)? {
                    None => work::quietly(|| by(Route::Betti))?,
                    reading => reading,
                },
                None => Some({ TURNS }.race(&ROUTES, by)?),
            };
            let reading = reading.ok_or_else(|| self.field_too_small())?;
            self.read_off(invariant, reading.noted_in(caveats), caveats)
        })
    }

    fn reading(
        &self,
        invariant: Invariant,
        route: Route,
        options: &Options,
    ) -> Result<Option<Qualified<Reading>>> {
        let mut caveats = Caveats::default();
        let reading = match route {
            Route::Pommaret => {
                pommaret::reading(self, invariant.operation(), options, &mut caveats)?
            }
            Route::Betti => {
                let table = self.betti(options)?.noted_in(&mut caveats);
                let variables = self.ring().scalars().arity();
                Some(Reading {
                    regularity: table.regularity(),
                    // This is the formula of Auslander and Buchsbaum.
                    depth: table
                        .projective_dimension()
                        .map(|length| variables - length),
                })
            }
        };
        Ok(reading.map(|reading| Qualified::new(reading, caveats)))
    }

    fn read_off(&self, invariant: Invariant, reading: Reading, caveats: &Caveats) -> Result<u64> {
        let refusal = |reason: String| Error::Undefined(reason + &caveats.aside());
        if invariant == Invariant::Regularity {
            let zero = || refusal(format!("the zero {} has no regularity", self.noun()));
            let regularity = reading.regularity.ok_or_else(zero)?;
            event::tell(PommaretStep::Regularity(regularity))?;
            return Ok(regularity);
        }
        let zero =
            || refusal("the quotient is zero, and has no depth or projective dimension".into());
        let depth = reading.depth.ok_or_else(zero)?;
        event::tell(PommaretStep::Depth(depth))?;
        if invariant == Invariant::Depth {
            return Ok(depth as u64);
        }
        let length = self.ring().scalars().arity() - depth;
        event::tell(PommaretStep::ProjectiveDimension(length))?;
        Ok(length as u64)
    }
}
