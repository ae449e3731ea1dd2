//! Involutive divisions and essential multiplications: which multiples of a set of monomials are whose.
//!
//! Every division is described by the minimal nonmultiplicative monomials of each element. For an involutive division
//! these are variables. The cone of `u` is then `u` times every monomial that none of them divides.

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
pub(crate) mod search;
mod slices;
mod thomas;
pub(crate) mod tree;

use std::fmt;
use std::sync::Arc;

use self::tree::JanetTree;
use crate::engine::polynomial::{monomial, order};
use crate::engine::{Monomial, Order, Result, Ring};

/// A division, applied to the variables of one ring.
pub(crate) trait Rule {
    /// The minimal nonmultiplicative monomials of `u` in `set`, which holds `u` and no repeats.
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>>;

    /// Whether a cone in any set is known to be the intersection of its cones in pairs.
    fn is_pairwise(&self) -> bool {
        true
    }

    /// An empty search tree, if one serves this division.
    fn tree(&self) -> Option<JanetTree> {
        None
    }

    /// The least complete set over the minimal generators of a monomial ideal, if a formula gives it. An error if it
    /// is infinite or too large.
    fn minimal_completion(&self, _generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        Ok(None)
    }
}

/// A division that a user defines.
pub(crate) trait UserRule: Send + Sync + std::any::Any {
    /// The multiplicative variables of `u` in `set`.
    fn multiplicative(&self, ring: &Ring, u: &[u32], set: &[Monomial]) -> Result<Vec<usize>>;
    /// Whether it is defined on pairs only, so that it stands inside a closure.
    fn is_on_pairs(&self) -> bool;
    /// The expression that makes its division.
    fn source(&self) -> String;
}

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

#[derive(Clone)]
pub(crate) struct User(pub(crate) Arc<dyn UserRule>);

impl PartialEq for User {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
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

    pub(crate) fn rule(&self, ring: &Ring) -> Result<Box<dyn Rule>> {
        let sequence = self.sequence_in(ring)?;
        Ok(match &self.kind {
            DivisionKind::Janet => Box::new(janet::Janet {
                sequence,
                by_powers: false,
            }),
            DivisionKind::JanetLike => Box::new(janet::Janet {
                sequence,
                by_powers: true,
            }),
            DivisionKind::Thomas => Box::new(thomas::Thomas),
            DivisionKind::Pommaret => Box::new(pommaret::Pommaret {
                ring: ring.clone(),
                sequence,
            }),
            DivisionKind::DivisionOne => Box::new(division_one::DivisionOne),
            DivisionKind::Induced(order) => Box::new(induced::Induced {
                order: order.compile(ring.variables())?,
                sequence,
            }),
            DivisionKind::Essential(order) => {
                Box::new(essential::Essential(order.compile(ring.variables())?))
            }
            DivisionKind::User(User(rule)) => Box::new(Supplied {
                ring: ring.clone(),
                rule: rule.clone(),
            }),
            DivisionKind::Closure(inner) => Box::new(closure::Closure(inner.rule(ring)?)),
        })
    }
}

struct Supplied {
    ring: Ring,
    rule: Arc<dyn UserRule>,
}

impl Rule for Supplied {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        let multiplicative = self.rule.multiplicative(&self.ring, u, set)?;
        Ok(variables_where(u.len(), |i| !multiplicative.contains(&i)))
    }

    fn is_pairwise(&self) -> bool {
        false
    }
}

/// The variables that pass `test`, as monomials.
pub(crate) fn variables_where(variables: usize, test: impl Fn(usize) -> bool) -> Vec<Monomial> {
    (0..variables)
        .filter(|&i| test(i))
        .map(|i| monomial::power(variables, i, 1))
        .collect()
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
        self.sequence
            .iter()
            .try_for_each(|names| write!(f, "({})", names.join(" > ")))
    }
}

impl fmt::Debug for Division {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
