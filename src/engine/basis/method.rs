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
    /// The change of order of Faugère, Gianni, Lazard and Mora, for finitely many solutions. It
    /// starts from the basis in degrevlex, or in lex if degrevlex is the ring's own order.
    Fglm,
}

impl Method {
    /// The methods that take any ideal.
    pub(crate) const GENERAL: [Method; 6] = [
        Self::Textbook,
        Self::Buchberger,
        Self::Asymmetric,
        Self::Signature,
        Self::Involutive,
        Self::F4,
    ];
    pub(crate) const ALL: [Method; 7] = [
        Self::Textbook,
        Self::Buchberger,
        Self::Asymmetric,
        Self::Signature,
        Self::Involutive,
        Self::F4,
        Self::Fglm,
    ];
    pub(crate) const NAMES: [&str; 7] = [
        "textbook",
        "buchberger",
        "asymmetric",
        "signature",
        "involutive",
        "f4",
        "fglm",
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
    /// The order that FGLM starts from.
    pub(crate) source: Option<Order>,
}

impl From<Method> for Request {
    fn from(method: Method) -> Self {
        Self {
            method,
            strategy: None,
            division: None,
            source: None,
        }
    }
}
