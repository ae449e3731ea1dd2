//! Divisions whose rule a user supplies.

use std::any::Any;
use std::sync::Arc;

use super::rule::{Rule, variables_where};
use crate::engine::{Monomial, Result, Ring};

/// A division that a user defines.
pub(crate) trait UserRule: Send + Sync + Any {
    /// The multiplicative variables of `u` in `set`.
    fn multiplicative(&self, ring: &Ring, u: &[u32], set: &[Monomial]) -> Result<Vec<usize>>;
    /// Whether it is defined on pairs only, so that it stands inside a closure.
    fn is_on_pairs(&self) -> bool;
    /// The expression that makes its division.
    fn source(&self) -> String;
}

/// A user's rule, which is equal only to itself.
#[derive(Clone)]
pub(crate) struct User(pub(crate) Arc<dyn UserRule>);

impl PartialEq for User {
    fn eq(&self, User(other): &Self) -> bool {
        let User(rule) = self;
        Arc::ptr_eq(rule, other)
    }
}

/// A user's rule, applied to one ring.
pub(super) struct Supplied {
    pub(super) ring: Ring,
    pub(super) rule: Arc<dyn UserRule>,
}

impl Rule for Supplied {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        let multiplicative = self.rule.multiplicative(&self.ring, u, set)?;
        Ok(variables_where(u.len(), |x| !multiplicative.contains(&x)))
    }

    fn is_pairwise(&self) -> bool {
        false
    }
}
