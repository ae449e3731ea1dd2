//! When two values are equal, and the sets that rest on that.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};

use super::convert::constant;
use super::room::make_room_for;
use super::{Items, Value};
use crate::engine::division::partition::Partition;
use crate::engine::ideal::{Ideal, Options};
use crate::engine::{Caveats, Monomial, Result, Ring, work};

/// The work that is counted for a look-up and for a comparison, so that both can be interrupted.
const LOOKUP_COST: usize = 100;
const COMPARISON_COST: usize = 10;

/// Compares values. Equality of ideals needs their bases, and values that differ may be equal at
/// some values of the parameters, so a comparison can rest on something.
pub(crate) struct Comparer<'a> {
    /// A number equals the constant that it gives here.
    pub(crate) ring: Option<&'a Ring>,
    pub(crate) options: Options,
    pub(crate) caveats: &'a mut Caveats,
}

impl Comparer<'_> {
    /// `None` if values of these types cannot be compared.
    pub(crate) fn equal(&mut self, a: &Value, b: &Value) -> Result<Option<bool>> {
        work::spend(COMPARISON_COST)?;
        Ok(match (a, b) {
            _ if let Some((a, b)) = a.with_algebraic(b) => Some(a.is_equal_to(&b)?),
            (Value::Algebraic(_), Value::Polynomial(f))
            | (Value::Polynomial(f), Value::Algebraic(_)) => {
                // An adjoined root stands for no one complex number.
                let is_root = f.is_constant() && f.ring().field().algebraic().is_some();
                (!is_root).then_some(false)
            }
            (Value::Polynomial(f), other) | (other, Value::Polynomial(f)) => {
                match other.as_polynomial(f.ring())? {
                    Some(g) => Some(!self.caveats.differ(f, &g)?),
                    None => None,
                }
            }
            (Value::Ideal(ideal), other) | (other, Value::Ideal(ideal)) => {
                self.generates(other, ideal)?
            }
            (Value::Module(module), other) | (other, Value::Module(module)) => {
                let rank = other.space().map(Ring::rank).or(other.length_of_vectors());
                match rank {
                    Some(rank) if rank != module.ring().rank() => Some(false),
                    _ => self.generates(other, module)?,
                }
            }
            (Value::List(a), Value::List(b)) => Some(self.equal_in_order(a, b)?),
            (Value::Record(a), Value::Record(b)) if a.names == b.names => {
                Some(self.equal_in_order(&a.values, &b.values)?)
            }
            (Value::Verdict(a), Value::Verdict(b)) => Some(a.holds == b.holds),
            (Value::Text(a), Value::Text(b)) => Some(a == b),
            (Value::Order(a), Value::Order(b)) => Some(a == b),
            (Value::Division(a), Value::Division(b)) => Some(a == b),
            (Value::Function(a), Value::Function(b)) => Some(Arc::ptr_eq(a, b)),
            (Value::Approximation(a), Value::Approximation(b)) => Some(a.parts() == b.parts()),
            (Value::Partition(a), Value::Partition(b)) => {
                Some(a.iter().map(cones).eq(b.iter().map(cones)))
            }
            _ if let (Some(left), Some(right)) = (a.elements(), b.elements()) => {
                Some(self.equal_as_sets(&left, &right, a.ring().or(b.ring()))?)
            }
            _ => a.as_number().zip(b.as_number()).map(|(a, b)| a == b),
        })
    }

    /// The set of `values` in the order given. If there is a polynomial among them, numbers become
    /// constants of its ring.
    pub(crate) fn set(&mut self, values: Vec<Value>) -> Result<Value> {
        // Each value is copied into the lookup and into the set.
        make_room_for(values.iter().chain(&values))?;
        let own_ring = values.iter().find_map(|value| match value {
            Value::Polynomial(f) => Some(f.ring()),
            _ => None,
        });
        let mut seen = Lookup::of(&[], own_ring.or(self.ring));
        let mut kept = Vec::new();
        for value in &values {
            let value = match (value, own_ring) {
                (Value::Number(q), Some(ring)) => constant(ring, q)?.into(),
                _ => value.clone(),
            };
            if !self.finds(&seen, &value)? {
                seen.insert(&value);
                kept.push(value);
            }
        }
        Items::new(kept).map(Value::Set)
    }

    pub(crate) fn is_among(&mut self, value: &Value, others: &[Value]) -> Result<bool> {
        self.finds(&Lookup::of(others, self.ring), value)
    }

    /// Those of `values` that are not among `others`.
    pub(crate) fn difference(&mut self, values: &[Value], others: &[Value]) -> Result<Vec<Value>> {
        let others = Lookup::of(others, self.ring);
        let mut missing = Vec::new();
        for value in values {
            if !self.finds(&others, value)? {
                missing.push(value.clone());
            }
        }
        Ok(missing)
    }

    /// Whether an ideal, list, set or basis generates `ideal`; `None` for any other value.
    fn generates(&mut self, value: &Value, ideal: &Ideal) -> Result<Option<bool>> {
        if !value.is_several_in(ideal.ring()) {
            return Ok(None);
        }
        let Some(other) = value.as_ideal(ideal.ring())? else {
            return Ok(None);
        };
        Ok(Some(
            ideal
                .is_equal_to(&other, &self.options)?
                .noted_in(self.caveats),
        ))
    }

    fn equal_in_order(&mut self, a: &[Value], b: &[Value]) -> Result<bool> {
        if a.len() != b.len() {
            return Ok(false);
        }
        for (x, y) in a.iter().zip(b) {
            if self.equal(x, y)? != Some(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn equal_as_sets(&mut self, a: &[Value], b: &[Value], ring: Option<&Ring>) -> Result<bool> {
        for (own, others) in [(b, a), (a, b)] {
            let others = Lookup::of(others, ring);
            for value in own {
                if !self.finds(&others, value)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn finds(&mut self, lookup: &Lookup<'_>, value: &Value) -> Result<bool> {
        work::spend(LOOKUP_COST)?;
        for other in lookup.alike(value) {
            if self.equal(value, other)? == Some(true) {
                return Ok(true);
            }
        }
        // The fingerprints tell generic values apart. Only a comparison tells where they stay so.
        let rivals = if value.has_parameters() {
            &lookup.all
        } else {
            &lookup.parametric
        };
        for other in rivals {
            self.equal(value, other)?;
        }
        Ok(false)
    }
}

/// Values, indexed for finding one that equals a given one.
struct Lookup<'a> {
    ring: Option<&'a Ring>,
    all: Vec<Value>,
    /// Those in which a parameter occurs.
    parametric: Vec<Value>,
    /// The places in `all`, by fingerprint.
    buckets: FxHashMap<u64, Vec<usize>>,
}

impl<'a> Lookup<'a> {
    fn of(values: &[Value], ring: Option<&'a Ring>) -> Self {
        let mut lookup = Self {
            ring,
            all: Vec::new(),
            parametric: Vec::new(),
            buckets: FxHashMap::default(),
        };
        for value in values {
            lookup.insert(value);
        }
        lookup
    }

    fn insert(&mut self, value: &Value) {
        let bucket = self.buckets.entry(self.fingerprint(value)).or_default();
        bucket.push(self.all.len());
        self.all.push(value.clone());
        if value.has_parameters() {
            self.parametric.push(value.clone());
        }
    }

    /// The values that might equal this one.
    fn alike(&self, value: &Value) -> impl Iterator<Item = &Value> {
        let places = self.buckets.get(&self.fingerprint(value));
        places.into_iter().flatten().map(|&place| &self.all[place])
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
}

impl Value {
    /// Whether a parameter occurs in the value.
    fn has_parameters(&self) -> bool {
        if self
            .ring()
            .is_none_or(|ring| ring.field().parameters().is_empty())
        {
            return false;
        }
        match self {
            Self::Polynomial(f) => f.has_parameters(),
            Self::Record(record) => record.values.iter().any(Self::has_parameters),
            other => other
                .members()
                .is_some_and(|members| members.iter().any(Self::has_parameters)),
        }
    }
}

/// What is nonmultiplicative for each monomial, in whatever order they were listed.
fn cones(partition: &Partition) -> BTreeMap<&Monomial, &Vec<Monomial>> {
    partition
        .monomials
        .iter()
        .zip(&partition.nonmultiplicative)
        .collect()
}
