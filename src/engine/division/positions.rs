//! A division in a free module: the monomials of each position are divided among themselves.

use super::rule::Rule;
use super::tree::JanetTree;
use crate::engine::{Error, Monomial, Result, Ring};

pub(super) struct ByPosition {
    /// A ring of vectors.
    pub(super) ring: Ring,
    /// The division on its scalars.
    pub(super) inner: Box<dyn Rule>,
}

impl Rule for ByPosition {
    fn nonmultiplicative(&self, u: &[u32], set: &[Monomial]) -> Result<Vec<Monomial>> {
        let scalar = |monomial: &[u32]| self.ring.split(monomial).1;
        let rivals = set.iter().filter(|v| self.ring.have_one_position(u, v));
        let rivals: Vec<Monomial> = rivals.map(|v| scalar(v)).collect();
        let blockers = self.inner.nonmultiplicative(&scalar(u), &rivals)?;
        Ok(blockers.iter().map(|w| self.ring.padded(w)).collect())
    }

    fn is_pairwise(&self) -> bool {
        self.inner.is_pairwise()
    }

    fn tree(&self) -> Option<JanetTree> {
        Some(self.inner.tree()?.after_slots(self.ring.slots()))
    }

    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        let mut completion = Vec::new();
        for (position, own) in self.ring.by_position(generators).iter().enumerate() {
            let completed = self.inner.minimal_completion(own);
            let Some(completed) = completed.map_err(|error| in_position(error, position))? else {
                return Ok(None);
            };
            for monomial in completed {
                completion.push(self.ring.in_position(position, &monomial)?);
            }
        }
        Ok(Some(completion))
    }
}

fn in_position(error: Error, position: usize) -> Error {
    match error {
        Error::NoFiniteBasis(reason) => {
            Error::NoFiniteBasis(format!("in position {}, {reason}", position + 1))
        }
        other => other,
    }
}
