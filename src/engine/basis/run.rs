//! What an algorithm returns.

use std::fmt;

use crate::engine::{Caveats, Monomial, Polynomial, Qualified, Result};

/// A step on the way to a basis.
#[derive(Debug, Clone)]
pub(crate) enum Algorithm {
    /// The input was a basis already.
    Given,
    Textbook,
    Buchberger,
    Asymmetric,
    Signature,
    Involutive,
    F4,
    Binomial,
    Toric,
    Fglm,
    /// That of Buchberger and Möller.
    Points,
    Homogenisation,
    Modular,
    Verification,
    /// The involutive completion of a reduced basis.
    Completion,
    /// Whatever a saved file says.
    Recorded(String),
}

impl Algorithm {
    /// The name that `stats`, JSON and saved files give.
    fn name(&self) -> &str {
        match self {
            Self::Given => "given",
            Self::Textbook => "textbook",
            Self::Buchberger => "buchberger",
            Self::Asymmetric => "asymmetric",
            Self::Signature => "signature",
            Self::Involutive => "involutive",
            Self::F4 => "f4",
            Self::Binomial => "binomial",
            Self::Toric => "toric",
            Self::Fglm => "fglm",
            Self::Points => "points",
            Self::Homogenisation => "homogenization",
            Self::Modular => "modular",
            Self::Verification => "verification",
            Self::Completion => "completion",
            Self::Recorded(name) => name,
        }
    }
}

/// The algorithms that ran, in order. They are shown as `f4+fglm+modular`.
#[derive(Debug, Clone)]
pub(crate) struct Algorithms(Vec<Algorithm>);

impl From<Algorithm> for Algorithms {
    fn from(algorithm: Algorithm) -> Self {
        Self(vec![algorithm])
    }
}

impl fmt::Display for Algorithms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().map(Algorithm::name).collect();
        f.write_str(&names.join("+"))
    }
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
    /// Counts a reduction that left this remainder.
    pub(super) fn count(&mut self, remainder: &Polynomial) {
        self.reductions += 1;
        self.zero_reductions += usize::from(remainder.is_zero());
    }

    pub(super) fn add(&mut self, later: &Self) {
        self.reductions += later.reductions;
        self.zero_reductions += later.zero_reductions;
        self.skipped += later.skipped;
    }
}

/// The polynomials that an algorithm found, and how it found them.
#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) elements: Qualified<Vec<Polynomial>>,
    pub(crate) algorithms: Algorithms,
    pub(crate) counts: Counts,
}

impl Run {
    pub(crate) fn new(
        elements: Qualified<Vec<Polynomial>>,
        algorithm: Algorithm,
        counts: Counts,
    ) -> Self {
        Self {
            elements,
            algorithms: algorithm.into(),
            counts,
        }
    }

    /// The run after a further step on its elements.
    pub(crate) fn and_then(
        self,
        step: impl FnOnce(Vec<Polynomial>, &mut Caveats) -> Result<Vec<Polynomial>>,
    ) -> Result<Self> {
        Ok(Self {
            elements: self.elements.and_then(step)?,
            ..self
        })
    }

    /// The run with one more algorithm on its record.
    pub(crate) fn followed_by(mut self, algorithm: Algorithm) -> Self {
        self.algorithms.0.push(algorithm);
        self
    }
}
