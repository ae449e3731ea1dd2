//! Algorithms that compute bases, one to a file or folder. [`route`] picks among them.

pub(crate) mod binomial;
pub(crate) mod check;
pub(crate) mod conversion;
pub(crate) mod f4;
pub(crate) mod modular;
mod pairs;
mod parameters;
pub(crate) mod plan;
mod proof;
pub(crate) mod reduce;
pub(crate) mod teaching;

use std::sync::Arc;
use std::time::Duration;

use crate::engine::division::Division;
use crate::engine::work::{self, Caveats};
use crate::engine::{Monomial, Order, Polynomial, Result, Ring};

/// An algorithm for Gröbner bases.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Buchberger's loop as lectures give it: no criteria, and the generators are kept.
    Textbook,
    /// Buchberger's algorithm with both criteria.
    Buchberger,
    /// GB_E of Pankratiev and Semenov.
    Asymmetric,
    /// Galkin's SimpleSignatureGroebner.
    Signature,
    /// The involutive algorithm of Gerdt and Blinkov.
    Involutive,
    /// Faugère's F4.
    F4,
}

impl Method {
    pub(crate) const ALL: [Method; 6] = [
        Self::Textbook,
        Self::Buchberger,
        Self::Asymmetric,
        Self::Signature,
        Self::Involutive,
        Self::F4,
    ];
    pub(crate) const NAMES: [&str; 6] = [
        "textbook",
        "buchberger",
        "asymmetric",
        "signature",
        "involutive",
        "f4",
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// Which pair or prolongation goes next.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// The least lcm in the ring's order.
    Normal,
    /// The least degree that the S-polynomial would have if the input were homogenised.
    Sugar,
    /// The least lcm in another order.
    Order(Order),
}

/// What an algorithm did.
#[derive(Debug, Clone, Default)]
pub(crate) struct Counts {
    pub(crate) reductions: usize,
    pub(crate) zero_reductions: usize,
    /// Pairs or prolongations that a criterion ruled out.
    pub(crate) skipped: usize,
    /// The signature of each reduction, for the method that has them.
    pub(crate) signatures: Option<Vec<Monomial>>,
}

impl Counts {
    fn count(&mut self, remainder: &Polynomial) {
        self.reductions += 1;
        self.zero_reductions += usize::from(remainder.is_zero());
    }
}

/// What an algorithm returns.
#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) elements: Vec<Polynomial>,
    /// The algorithms that ran, joined by `+`.
    pub(crate) method: String,
    pub(crate) counts: Counts,
}

impl Run {
    pub(crate) fn new(elements: Vec<Polynomial>, method: &str, counts: Counts) -> Self {
        Self {
            elements,
            method: method.into(),
            counts,
        }
    }

    /// The outcome of a further step.
    pub(crate) fn then(self, step: &str, elements: Vec<Polynomial>) -> Self {
        Self {
            elements,
            method: format!("{}+{step}", self.method),
            ..self
        }
    }
}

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
    pub(crate) method: String,
    pub(crate) counts: Counts,
    pub(crate) caveats: Caveats,
    pub(crate) time: Duration,
}

impl Basis {
    /// Runs an algorithm, and keeps its time and caveats with its result.
    pub(crate) fn compute(
        ring: &Ring,
        kind: Kind,
        algorithm: impl FnOnce() -> Result<Run>,
    ) -> Result<Self> {
        let start = work::now();
        let (run, caveats) = work::collect_caveats(algorithm);
        let Run {
            elements,
            method,
            counts,
        } = run?;
        work::rest_on(&caveats);
        Ok(Self::from_parts(
            ring,
            kind,
            elements,
            Stats {
                method,
                counts,
                caveats,
                time: work::now().saturating_sub(start),
            },
        ))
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

    /// This basis as the start of a further computation, which then rests on the same caveats.
    pub(crate) fn resume(&self) -> Run {
        work::rest_on(&self.stats.caveats);
        Run::new(
            self.elements.to_vec(),
            &self.stats.method,
            self.stats.counts.clone(),
        )
    }

    /// The ring, whose order the basis belongs to.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The polynomials. Those of a reduced or involutive basis are monic, with rising leading monomials.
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
