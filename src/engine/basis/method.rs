//! The algorithms that a user can name, and their options.

use crate::engine::division::Division;
use crate::engine::{Order, Ring};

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

impl Strategy {
    /// The strategy that suits the ring's order.
    pub(super) fn usual(ring: &Ring) -> Self {
        if ring.comparator().grading().is_some() {
            Self::Normal
        } else {
            Self::Sugar
        }
    }
}

/// A method, and the options that some methods take.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    pub(crate) method: Method,
    pub(crate) strategy: Option<Strategy>,
    pub(crate) division: Option<Division>,
}

impl From<Method> for Request {
    fn from(method: Method) -> Self {
        Self {
            method,
            strategy: None,
            division: None,
        }
    }
}
