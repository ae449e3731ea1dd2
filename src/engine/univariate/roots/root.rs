//! Isolated roots, which narrow themselves as far as they are asked to.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::disc::{Differentiated, Disc};
use super::interval::Interval;
use super::{aberth, descartes};
use crate::engine::Result;
use crate::engine::number::ball::Ball;
use crate::engine::univariate::integral::Integral;
use crate::engine::work::Lazy;

/// The roots of a squarefree polynomial that has no rational ones.
#[derive(Debug)]
pub(crate) struct Roots {
    polynomial: Arc<Differentiated>,
    real: Vec<Root>,
    upper: Lazy<Vec<Root>>,
}

impl Roots {
    /// Isolates the real roots. The others wait until they are asked for.
    pub(crate) fn new(f: Integral) -> Result<Self> {
        let polynomial = Arc::new(Differentiated::new(f)?);
        let intervals = descartes::isolate(&polynomial.f)?.into_iter();
        let real = intervals.map(|interval| Root::new(&polynomial, Place::Real(interval)));
        Ok(Self {
            real: real.collect(),
            polynomial,
            upper: Lazy::default(),
        })
    }

    pub(crate) fn polynomial(&self) -> &Integral {
        &self.polynomial.f
    }

    /// The real roots, rising.
    pub(crate) fn real(&self) -> &[Root] {
        &self.real
    }

    /// The roots with a positive imaginary part.
    pub(crate) fn upper(&self) -> Result<&[Root]> {
        let roots = self.upper.get_or(|| {
            let enclose = |index: usize, accuracy| self.real[index].enclose(accuracy);
            let discs = aberth::isolate(&self.polynomial, self.real.len(), &enclose)?;
            let root = |disc| Root::new(&self.polynomial, Place::Upper(disc));
            Ok(discs.into_iter().map(root).collect())
        })?;
        Ok(roots)
    }

    /// The roots that are not real.
    pub(crate) fn nonreal(&self) -> Result<Vec<Root>> {
        let pair = |root: &Root| [root.conjugate(), root.clone()];
        Ok(self.upper()?.iter().flat_map(pair).collect())
    }
}

/// One irrational root. Its clones and its conjugate share what is known of its place.
#[derive(Debug, Clone)]
pub(crate) struct Root {
    polynomial: Arc<Differentiated>,
    place: Arc<Mutex<Place>>,
    is_conjugated: bool,
}

#[derive(Debug, Clone)]
enum Place {
    Real(Interval),
    Upper(Disc),
}

impl Root {
    fn new(polynomial: &Arc<Differentiated>, place: Place) -> Self {
        Self {
            polynomial: polynomial.clone(),
            place: Arc::new(Mutex::new(place)),
            is_conjugated: false,
        }
    }

    fn place(&self) -> MutexGuard<'_, Place> {
        self.place.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn is_real(&self) -> bool {
        matches!(*self.place(), Place::Real(_))
    }

    /// The bits that its polynomial has been seen to lose near it, by cancellation.
    pub(crate) fn loss(&self) -> usize {
        match &*self.place() {
            Place::Real(interval) => interval.loss,
            Place::Upper(disc) => disc.loss,
        }
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self {
            is_conjugated: !self.is_conjugated,
            ..self.clone()
        }
    }

    /// A disc around the root, with at least this accuracy.
    pub(crate) fn enclose(&self, accuracy: usize) -> Result<Ball> {
        let ball = match &mut *self.place() {
            Place::Real(interval) => interval.enclose(&self.polynomial.f, accuracy)?,
            Place::Upper(disc) => disc.enclose(&self.polynomial, accuracy)?,
        };
        Ok(if self.is_conjugated {
            ball.conjugate()
        } else {
            ball
        })
    }

    /// Whether a real root is one of `divisor`, which divides its polynomial.
    pub(crate) fn is_real_root_of(&self, divisor: &Integral) -> Result<bool> {
        match &*self.place() {
            Place::Real(interval) => interval.is_root_of(divisor),
            Place::Upper(_) => Ok(false),
        }
    }
}
