//! When two values are equal, and the sets that rest on that.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};

use super::{Items, Value};
use crate::engine::ideal::Ideal;
use crate::engine::{Polynomial, Result, Ring, work};

/// Values, looked up by equality. A number equals the constant that it gives in `ring`.
pub(crate) struct Lookup<'a> {
    ring: Option<&'a Ring>,
    buckets: FxHashMap<u64, Vec<Value>>,
}

impl<'a> Lookup<'a> {
    pub(crate) fn of(values: &[Value], ring: Option<&'a Ring>) -> Self {
        let mut lookup = Self {
            ring,
            buckets: FxHashMap::default(),
        };
        values.iter().for_each(|value| lookup.insert(value));
        lookup
    }

    fn insert(&mut self, value: &Value) {
        self.buckets
            .entry(self.fingerprint(value))
            .or_default()
            .push(value.clone());
    }

    /// Equal values have equal fingerprints. Order is ignored, since a list can equal a set.
    fn fingerprint(&self, value: &Value) -> u64 {
        let mut hasher = FxHasher::default();
        let in_ring = || value.as_polynomial(self.ring?).ok().flatten();
        match (value, value.elements()) {
            (_, Some(items)) => {
                let mut inner: Vec<u64> = items.iter().map(|item| self.fingerprint(item)).collect();
                inner.sort_unstable();
                inner.dedup();
                inner.hash(&mut hasher);
            }
            (Value::Text(text), _) => text.hash(&mut hasher),
            _ if let Some(f) = in_ring() => f.hash(&mut hasher),
            _ => value
                .as_number()
                .iter()
                .for_each(|q| (q.numer(), q.denom()).hash(&mut hasher)),
        }
        hasher.finish()
    }

    pub(crate) fn contains(&self, value: &Value) -> Result<bool> {
        work::spend(100)?;
        for other in self
            .buckets
            .get(&self.fingerprint(value))
            .into_iter()
            .flatten()
        {
            if value.equals(other)? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Those of `values` that are not here.
    pub(crate) fn missing(&self, values: &[Value]) -> Result<Vec<Value>> {
        values
            .iter()
            .filter_map(|value| {
                self.contains(value)
                    .map(|is_here| (!is_here).then(|| value.clone()))
                    .transpose()
            })
            .collect()
    }
}

impl Value {
    /// The set of `values` in the order given. Numbers become constants if there is a polynomial among them.
    pub(crate) fn set(values: Vec<Value>, ring: Option<&Ring>) -> Result<Self> {
        let own = values.iter().find_map(|value| {
            if let Self::Polynomial(f) = value {
                Some(f.ring())
            } else {
                None
            }
        });
        let mut seen = Lookup::of(&[], own.or(ring));
        let mut kept = Vec::new();
        for value in &values {
            let value = match (value, own) {
                (Self::Number(_), Some(ring)) => {
                    value.as_polynomial(ring)?.map_or(Self::Nothing, Self::from)
                }
                _ => value.clone(),
            };
            if !seen.contains(&value)? {
                seen.insert(&value);
                kept.push(value);
            }
        }
        Items::new(kept).map(Self::Set)
    }

    /// The polynomials of a list, set, basis or ideal; a single one stands for its list.
    pub(crate) fn as_polynomials(&self, ring: &Ring) -> Result<Option<Vec<Polynomial>>> {
        match (self, self.elements()) {
            (Self::Ideal(ideal), _) => ideal
                .generators()
                .iter()
                .map(|f| f.carried_to(ring).map(Some))
                .collect(),
            (_, Some(items)) => items.iter().map(|item| item.as_polynomial(ring)).collect(),
            _ => Ok(self.as_polynomial(ring)?.map(|f| vec![f])),
        }
    }

    /// An ideal, or the ideal that polynomials generate.
    pub(crate) fn as_ideal(&self, ring: &Ring) -> Result<Option<Ideal>> {
        match self {
            Self::Ideal(ideal) if ideal.ring() == ring => Ok(Some(ideal.clone())),
            Self::Basis(basis) if basis.ring() == ring => Ideal::of_basis(basis).map(Some),
            _ => self
                .as_polynomials(ring)?
                .map(|generators| Ideal::new(ring, generators))
                .transpose(),
        }
    }

    /// `None` if values of these types cannot be compared.
    pub(crate) fn equals(&self, other: &Self) -> Result<Option<bool>> {
        work::spend(10)?;
        let pairwise = |a: &[Value], b: &[Value]| {
            let differs = a
                .iter()
                .zip(b)
                .map(|(a, b)| a.equals(b))
                .find(|outcome| !matches!(outcome, Ok(Some(true))));
            Ok(Some(a.len() == b.len() && differs.transpose()?.is_none()))
        };
        Ok(match (self, other) {
            (Self::Polynomial(f), other) | (other, Self::Polynomial(f)) => {
                other.as_polynomial(f.ring())?.map(|g| *f == g)
            }
            (Self::Ideal(ideal), other) | (other, Self::Ideal(ideal))
                if other.elements().is_some() || matches!(other, Self::Ideal(_)) =>
            {
                other
                    .as_ideal(ideal.ring())?
                    .map(|other| {
                        Ok::<_, crate::engine::Error>(
                            ideal.basis()?.elements() == other.basis()?.elements(),
                        )
                    })
                    .transpose()?
            }
            (Self::List(a), Self::List(b)) => return pairwise(a, b),
            (Self::Record(a), Self::Record(b)) if a.names == b.names => {
                return pairwise(&a.values, &b.values);
            }
            (Self::Verdict(a), Self::Verdict(b)) => Some(a.holds == b.holds),
            (Self::Text(a), Self::Text(b)) => Some(a == b),
            (Self::Order(a), Self::Order(b)) => Some(a == b),
            (Self::Division(a), Self::Division(b)) => Some(a == b),
            (Self::Function(a), Self::Function(b)) => Some(Arc::ptr_eq(a, b)),
            (Self::Approximation(a), Self::Approximation(b)) => Some(a.parts() == b.parts()),
            (Self::Partition(a), Self::Partition(b)) => {
                let cones = |all: &[crate::engine::division::partition::Partition]| -> Vec<std::collections::BTreeMap<_, _>> {
                    all.iter()
                        .map(|p| p.monomials.iter().cloned().zip(p.nonmultiplicative.iter().cloned()).collect())
                        .collect()
                };
                Some(cones(a) == cones(b))
            }
            _ => match (self.elements(), other.elements()) {
                (Some(a), Some(b)) => {
                    let ring = self.ring().or(other.ring());
                    Some(
                        Lookup::of(&a, ring).missing(&b)?.is_empty()
                            && Lookup::of(&b, ring).missing(&a)?.is_empty(),
                    )
                }
                _ => self.as_number().zip(other.as_number()).map(|(a, b)| a == b),
            },
        })
    }
}
