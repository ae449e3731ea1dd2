//! When two values are equal, and the sets that rest on that.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};

use super::convert::constant;
use super::{Items, Value};
use crate::engine::division::partition::Partition;
use crate::engine::ideal::Ideal;
use crate::engine::{Monomial, Result, Ring, work};

/// The work that is counted for a look-up and for a comparison, so that both can be interrupted.
const LOOKUP_COST: usize = 100;
const COMPARISON_COST: usize = 10;

/// Values, looked up by equality. A number equals the constant that it gives in `ring`.
pub(crate) struct Lookup<'a> {
    ring: Option<&'a Ring>,
    /// The values, by their fingerprints.
    buckets: FxHashMap<u64, Vec<Value>>,
}

impl<'a> Lookup<'a> {
    pub(crate) fn of(values: &[Value], ring: Option<&'a Ring>) -> Self {
        let mut lookup = Self {
            ring,
            buckets: FxHashMap::default(),
        };
        for value in values {
            lookup.insert(value);
        }
        lookup
    }

    fn insert(&mut self, value: &Value) {
        let bucket = self.buckets.entry(self.fingerprint(value)).or_default();
        bucket.push(value.clone());
    }

    /// Equal values have equal fingerprints. Order is ignored, since a list can equal a set.
    fn fingerprint(&self, value: &Value) -> u64 {
        let mut hasher = FxHasher::default();
        if let Some(elements) = value.elements() {
            let mut inner: Vec<u64> = elements.iter().map(|item| self.fingerprint(item)).collect();
            inner.sort_unstable();
            inner.dedup();
            inner.hash(&mut hasher);
        } else if let Value::Text(text) = value {
            text.hash(&mut hasher);
        } else if let Some(ring) = self.ring
            && let Ok(Some(f)) = value.as_polynomial(ring)
        {
            f.hash(&mut hasher);
        } else if let Some(q) = value.as_number() {
            (q.numer(), q.denom()).hash(&mut hasher);
        }
        hasher.finish()
    }

    pub(crate) fn contains(&self, value: &Value) -> Result<bool> {
        work::spend(LOOKUP_COST)?;
        let Some(bucket) = self.buckets.get(&self.fingerprint(value)) else {
            return Ok(false);
        };
        for other in bucket {
            if value.equals(other)? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Those of `values` that are not here.
    pub(crate) fn missing(&self, values: &[Value]) -> Result<Vec<Value>> {
        let mut missing = Vec::new();
        for value in values {
            if !self.contains(value)? {
                missing.push(value.clone());
            }
        }
        Ok(missing)
    }
}

impl Value {
    /// The set of `values` in the order given. If there is a polynomial among them, numbers become
    /// constants of its ring.
    pub(crate) fn set(values: Vec<Value>, ring: Option<&Ring>) -> Result<Self> {
        let own_ring = values.iter().find_map(|value| match value {
            Self::Polynomial(f) => Some(f.ring()),
            _ => None,
        });
        let mut seen = Lookup::of(&[], own_ring.or(ring));
        let mut kept = Vec::new();
        for value in &values {
            let value = match (value, own_ring) {
                (Self::Number(q), Some(ring)) => constant(ring, q)?.into(),
                _ => value.clone(),
            };
            if !seen.contains(&value)? {
                seen.insert(&value);
                kept.push(value);
            }
        }
        Items::new(kept).map(Self::Set)
    }

    /// `None` if values of these types cannot be compared.
    pub(crate) fn equals(&self, other: &Self) -> Result<Option<bool>> {
        work::spend(COMPARISON_COST)?;
        Ok(match (self, other) {
            (Self::Polynomial(f), other) | (other, Self::Polynomial(f)) => {
                other.as_polynomial(f.ring())?.map(|g| *f == g)
            }
            (Self::Ideal(ideal), other) | (other, Self::Ideal(ideal)) => generates(other, ideal)?,
            (Self::List(a), Self::List(b)) => Some(are_equal_in_order(a, b)?),
            (Self::Record(a), Self::Record(b)) if a.names == b.names => {
                Some(are_equal_in_order(&a.values, &b.values)?)
            }
            (Self::Verdict(a), Self::Verdict(b)) => Some(a.holds == b.holds),
            (Self::Text(a), Self::Text(b)) => Some(a == b),
            (Self::Order(a), Self::Order(b)) => Some(a == b),
            (Self::Division(a), Self::Division(b)) => Some(a == b),
            (Self::Function(a), Self::Function(b)) => Some(Arc::ptr_eq(a, b)),
            (Self::Approximation(a), Self::Approximation(b)) => Some(a.parts() == b.parts()),
            (Self::Partition(a), Self::Partition(b)) => {
                Some(a.iter().map(cones).eq(b.iter().map(cones)))
            }
            _ if let (Some(a), Some(b)) = (self.elements(), other.elements()) => {
                Some(are_equal_as_sets(&a, &b, self.ring().or(other.ring()))?)
            }
            _ => self.as_number().zip(other.as_number()).map(|(a, b)| a == b),
        })
    }
}

/// Whether an ideal, list, set or basis generates `ideal`; `None` for any other value.
fn generates(value: &Value, ideal: &Ideal) -> Result<Option<bool>> {
    if !matches!(
        value,
        Value::Ideal(_) | Value::List(_) | Value::Set(_) | Value::Basis(_)
    ) {
        return Ok(None);
    }
    let Some(other) = value.as_ideal(ideal.ring())? else {
        return Ok(None);
    };
    Ok(Some(ideal.basis()?.elements() == other.basis()?.elements()))
}

fn are_equal_in_order(a: &[Value], b: &[Value]) -> Result<bool> {
    for (x, y) in a.iter().zip(b) {
        if x.equals(y)? != Some(true) {
            return Ok(false);
        }
    }
    Ok(a.len() == b.len())
}

fn are_equal_as_sets(a: &[Value], b: &[Value], ring: Option<&Ring>) -> Result<bool> {
    Ok(Lookup::of(a, ring).missing(b)?.is_empty() && Lookup::of(b, ring).missing(a)?.is_empty())
}

/// What is nonmultiplicative for each monomial, in whatever order they were listed.
fn cones(partition: &Partition) -> BTreeMap<&Monomial, &Vec<Monomial>> {
    partition
        .monomials
        .iter()
        .zip(&partition.nonmultiplicative)
        .collect()
}
