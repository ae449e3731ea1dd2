//! Involutive divisions and essential multiplications, which share out the multiples of a set of
//! monomials among its elements.
//!
//! Every division is described by the minimal nonmultiplicative monomials of each element, its
//! *blockers*. For an involutive division these are variables. The *cone* of `u` is `u` times every
//! monomial that no blocker of `u` divides.

pub(crate) mod axioms;
mod closure;
pub(crate) mod completion;
pub(crate) mod cones;
mod division_one;
mod essential;
mod induced;
mod janet;
pub(crate) mod partition;
mod pommaret;
mod positions;
mod rule;
pub(crate) mod search;
mod slices;
mod thomas;
pub(crate) mod tree;
mod user;

use std::fmt;

use self::closure::Closure;
use self::division_one::DivisionOne;
use self::essential::Essential;
use self::induced::Induced;
use self::janet::Janet;
use self::pommaret::Pommaret;
pub(crate) use self::pommaret::obstructions;
use self::positions::ByPosition;
use self::rule::Rule;
pub(crate) use self::rule::variables_where;
use self::thomas::Thomas;
use self::tree::Variant;
use self::user::Supplied;
pub(crate) use self::user::{User, UserRule};
use crate::engine::polynomial::order;
use crate::engine::{Order, Result, Ring};

/// An involutive division or an essential multiplication.
///
/// ```
/// use gbshell::{Division, Order};
/// assert_eq!(Division::janet().over(["z", "y", "x"]).to_string(), "Janet(z > y > x)");
/// assert_eq!(Division::induced(Order::deglex()).to_string(), "Induced(deglex)");
/// ```
#[derive(Clone, PartialEq)]
pub struct Division {
    pub(crate) kind: DivisionKind,
    /// The variables, largest first, if they are not taken as the order has them.
    pub(crate) sequence: Option<Vec<String>>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum DivisionKind {
    Janet,
    JanetLike,
    Thomas,
    Pommaret,
    DivisionOne,
    Induced(Order),
    Essential(Order),
    User(User),
    /// The pairwise closure of what a division does on pairs.
    Closure(Box<Division>),
}

impl Division {
    pub(crate) fn of(kind: DivisionKind) -> Self {
        Self {
            kind,
            sequence: None,
        }
    }

    /// Janet division, which looks at the largest variable first.
    pub fn janet() -> Self {
        Self::of(DivisionKind::Janet)
    }

    /// Janet-like division, with nonmultiplicative powers in place of variables.
    pub fn janet_like() -> Self {
        Self::of(DivisionKind::JanetLike)
    }

    /// Thomas division.
    pub fn thomas() -> Self {
        Self::of(DivisionKind::Thomas)
    }

    /// Pommaret division: the last variable that occurs and all after it are multiplicative.
    pub fn pommaret() -> Self {
        Self::of(DivisionKind::Pommaret)
    }

    /// Division I of Gerdt and Blinkov.
    pub fn division_i() -> Self {
        Self::of(DivisionKind::DivisionOne)
    }

    /// The involutive ≻-division of an order.
    pub fn induced(order: Order) -> Self {
        Self::of(DivisionKind::Induced(order))
    }

    /// The essential ≻-multiplication of an order: a monomial belongs to its greatest divisor.
    pub fn essential(order: Order) -> Self {
        Self::of(DivisionKind::Essential(order))
    }

    /// This division with its own sequence of variables, largest first, in place of the order's.
    pub fn over<S: Into<String>>(self, variables: impl IntoIterator<Item = S>) -> Self {
        Self {
            sequence: Some(variables.into_iter().map(Into::into).collect()),
            ..self
        }
    }

    /// Whether a user supplied the rule, so that nothing is known of its properties.
    pub(crate) fn is_user_defined(&self) -> bool {
        matches!(self.kind, DivisionKind::User(_) | DivisionKind::Closure(_))
    }

    /// The variables in the sequence that the division looks at them.
    pub(crate) fn sequence_in(&self, ring: &Ring) -> Result<Vec<usize>> {
        match (&self.sequence, &self.kind) {
            (Some(names), _) => order::permutation(names, ring.variables()),
            (None, DivisionKind::Induced(order)) => {
                Ok(order.compile(ring.variables())?.sequence().to_vec())
            }
            (None, _) => Ok(ring.comparator().sequence().to_vec()),
        }
    }

    /// This division, applied to the variables of a ring.
    pub(crate) fn rule(&self, ring: &Ring) -> Result<Box<dyn Rule>> {
        if ring.is_of_vectors() {
            return Ok(Box::new(ByPosition {
                ring: ring.clone(),
                inner: self.rule(ring.scalars())?,
            }));
        }
        let sequence = self.sequence_in(ring)?;
        Ok(match &self.kind {
            DivisionKind::Janet => Box::new(Janet {
                sequence,
                variant: Variant::Janet,
            }),
            DivisionKind::JanetLike => Box::new(Janet {
                sequence,
                variant: Variant::JanetLike,
            }),
            DivisionKind::Thomas => Box::new(Thomas),
            DivisionKind::Pommaret => Box::new(Pommaret {
                ring: ring.clone(),
                sequence,
            }),
            DivisionKind::DivisionOne => Box::new(DivisionOne),
            DivisionKind::Induced(order) => Box::new(Induced {
                order: order.compile(ring.variables())?,
                sequence,
            }),
            DivisionKind::Essential(order) => Box::new(Essential {
                order: order.compile(ring.variables())?,
            }),
            DivisionKind::User(User(rule)) => Box::new(Supplied {
                ring: ring.clone(),
                rule: rule.clone(),
            }),
            DivisionKind::Closure(inner) => Box::new(Closure {
                on_pairs: inner.rule(ring)?,
            }),
        })
    }
}

impl fmt::Display for Division {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            DivisionKind::Janet => f.write_str("Janet"),
            DivisionKind::JanetLike => f.write_str("JanetLike"),
            DivisionKind::Thomas => f.write_str("Thomas"),
            DivisionKind::Pommaret => f.write_str("Pommaret"),
            DivisionKind::DivisionOne => f.write_str("DivisionI"),
            DivisionKind::Induced(order) => write!(f, "Induced({order})"),
            DivisionKind::Essential(order) => write!(f, "Essential({order})"),
            DivisionKind::User(User(rule)) => f.write_str(&rule.source()),
            DivisionKind::Closure(inner) => match &inner.kind {
                DivisionKind::User(User(rule)) if rule.is_on_pairs() => f.write_str(&rule.source()),
                _ => write!(f, "Closure({inner})"),
            },
        }?;
        if let Some(names) = &self.sequence {
            write!(f, "({})", names.join(" > "))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Division {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
