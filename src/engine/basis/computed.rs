//! A finished basis, with the record of how it was computed.

use std::sync::Arc;
use std::time::Duration;

use super::run::{Algorithms, Counts, Run};
use crate::engine::division::Division;
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring, work};

/// What a basis is known to be.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Kind {
    Groebner,
    Minimal,
    Reduced,
    /// A minimal involutive basis.
    Involutive(Division),
}

/// A Gröbner or involutive basis, with how it was computed. Cloning is cheap.
///
/// ```
/// use gbshell::{Ideal, Options, Ring};
/// let ring: Ring = "QQ[x, y] deglex".parse()?;
/// let ideal = Ideal::new(&ring, ring.polynomials("x^3 - 2xy, x^2y - 2y^2 + x")?)?;
/// let basis = ideal.reduced_basis(&Options::default())?;
/// assert_eq!(basis.elements(), ring.polynomials("y^2 - x/2, xy, x^2")?);
/// assert!(basis.is_proved());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Basis {
    ring: Ring,
    elements: Arc<[Polynomial]>,
    pub(crate) kind: Kind,
    pub(crate) stats: Arc<Stats>,
}

#[derive(Debug, Clone)]
pub(crate) struct Stats {
    pub(crate) method: Algorithms,
    pub(crate) counts: Counts,
    pub(crate) caveats: Caveats,
    pub(crate) time: Duration,
}

impl Basis {
    /// Runs an algorithm, and keeps its record and its time with its result.
    pub(crate) fn compute(
        ring: &Ring,
        kind: Kind,
        algorithm: impl FnOnce() -> Result<Run>,
    ) -> Result<Qualified<Self>> {
        let start = work::now();
        let run = algorithm()?;
        let (elements, caveats) = run.elements.into_parts();
        let stats = Stats {
            method: run.algorithms,
            counts: run.counts,
            caveats,
            time: work::now().saturating_sub(start),
        };
        Ok(Self::from_parts(ring, kind, elements, stats).qualified())
    }

    pub(crate) fn from_parts(
        ring: &Ring,
        kind: Kind,
        elements: Vec<Polynomial>,
        stats: Stats,
    ) -> Self {
        Self {
            ring: ring.clone(),
            elements: elements.into(),
            kind,
            stats: Arc::new(stats),
        }
    }

    /// This basis as a result that rests on what its computation did.
    pub(crate) fn qualified(self) -> Qualified<Self> {
        let caveats = self.stats.caveats.clone();
        Qualified::new(self, caveats)
    }

    /// This basis as the start of a further computation.
    pub(crate) fn resume(&self) -> Run {
        Run {
            elements: Qualified::new(self.elements.to_vec(), self.stats.caveats.clone()),
            algorithms: self.stats.method.clone(),
            counts: self.stats.counts.clone(),
        }
    }

    /// The ring, whose order the basis belongs to.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The polynomials. Those of a reduced or involutive basis are monic, with rising leading
    /// monomials.
    pub fn elements(&self) -> &[Polynomial] {
        &self.elements
    }

    /// The division of an involutive basis.
    pub fn division(&self) -> Option<&Division> {
        if let Kind::Involutive(division) = &self.kind {
            Some(division)
        } else {
            None
        }
    }

    /// Whether the result is certain. If not, it rests on random choices.
    pub fn is_proved(&self) -> bool {
        !self.stats.caveats.probable
    }

    /// Polynomials in the parameters that the computation took to be nonzero.
    pub fn assumed_nonzero(&self) -> &[Polynomial] {
        &self.stats.caveats.nonzero
    }

    pub(crate) fn is_whole_ring(&self) -> bool {
        self.elements.iter().any(Polynomial::is_constant)
    }
}
